import { packetOf } from '../../../core/etcs/index.js';
import { withoutPackets, withPacket } from '../edits.js';
import type { Fault } from '../fault.js';

const LEVEL_2 = 3;

export const faults: Fault[] = [
  {
    name: 'stops-at-limit-of-authority',
    defect: 'It takes the speed at the end of a level 2 MA for zero (Subset-026 3.8.1.1).',
    aims: { L2NTC_001: '5', L2NTC_002: '7', LINEA_L2NTC_002: '5', L2L1_001: '1' },
    tamper: () => ({ hears: (message) => withPacket(message, 15, () => ({ V_EMA: 0 })) }),
  },
  {
    name: 'keeps-speed-of-withdrawn-exit',
    defect:
      'Once an MA has ended at speed, it lets the later ones end at that speed too (Subset-026 3.8.5.1).',
    // Before a crossing that is not protected the planning ends at a stop anyway, so there it shows a step later.
    aims: { L2NTC_001: ['11', '17'], L2NTC_002: '13' },
    tamper() {
      let kept = 0;
      return {
        hears: (message) => withPacket(message, 15, ({ V_EMA }) => ({ V_EMA: (kept = V_EMA || kept) })),
      };
    },
  },
  {
    name: 'keeps-cancelled-exit',
    defect: 'An order for the level that it is in does not replace the one announced (Subset-026 5.10.1.6).',
    aims: { L2NTC_002: '21' },
    tamper: (inside) => ({
      hears: (message) =>
        inside.dmi.level?.level === '2' && packetOf(message, 41)?.levels[0]?.M_LEVELTR === LEVEL_2
          ? withoutPackets(message, 41)
          : undefined,
    }),
  },
  {
    name: 'keeps-session-after-exit',
    defect: "In level 1 or NTC it ignores the RBC's order to end the session (Subset-026 3.5.5.1).",
    aims: { LINEA_L2NTC_002: '12', L2L1_001: '5' },
    tamper: (inside) => ({
      hears: (message) =>
        ['1', 'NTC'].includes(inside.dmi.level?.level ?? '') ? withoutPackets(message, 42) : undefined,
    }),
  },
  {
    name: 'drops-mode-profile-at-exit',
    defect: 'It takes the MA of a level 1 border without its mode profile, and enters FS (Subset-026 4.8.3).',
    aims: { L2L1_001: '2' },
    tamper: (inside) => ({
      reads: (telegram) => (inside.dmi.level?.level === '2' ? withoutPackets(telegram, 80) : undefined),
    }),
  },
  {
    name: 'runs-on-towards-failed-class-b',
    defect: 'It sets no stop at the border of a national system that has failed (Subset-035 10.12.1.3).',
    aims: { NTR_001: '2' },
    tamper: () => ({
      setup: (setup) => (setup.classB === 'failed' ? { ...setup, classB: 'working' } : setup),
    }),
  },
  {
    name: 'runs-on-towards-absent-class-b',
    defect:
      'It sets no stop at the border of a national system that is configured and not there (Subset-035 10.12.1.3).',
    aims: { NTR_001: '2' },
    tamper: () => ({
      setup: (setup) => (setup.classB === 'absent' ? { ...setup, classB: 'working' } : setup),
    }),
  },
];
