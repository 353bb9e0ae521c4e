// The override at a level 1 signal at stop.
import { packetOf } from '../../../core/etcs/index.js';
import type { Fault } from '../fault.js';

export const faults: Fault[] = [
  {
    name: 'brakes-at-signal-despite-override',
    defect:
      'Under the override it stays in SR at a signal at stop, yet brakes to a stand (Subset-026 5.8.3.6).',
    aims: { OV_002: '15', OV_003: '3' },
    tamper(inside) {
      let braking = false;
      return {
        reads(telegram) {
          braking ||= packetOf(telegram, 12)?.V_MAIN === 0 && inside.dmi.symbols.includes('override');
          return undefined;
        },
        brakes(commands) {
          braking &&= inside.odometry.speedKmh > 0;
          return braking ? { ...commands, emergency: true } : undefined;
        },
      };
    },
  },
  {
    name: 'keeps-override-symbol',
    defect: 'It shows the override for as long as it stays in SR (Subset-026 5.8.4.1).',
    aims: { OV_003: '3' },
    tamper() {
      let shown = false;
      return {
        shows(dmi) {
          const active = dmi.symbols.includes('override');
          shown = dmi.mode === 'SR' && (shown || active);
          return shown && !active ? { ...dmi, symbols: [...dmi.symbols, 'override'] } : undefined;
        },
      };
    },
  },
];
