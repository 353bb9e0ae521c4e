// Temporary speed restrictions and level crossings, as level 1 sends them.
import { packetOf } from '../../../core/etcs/index.js';
import { withoutPackets, withPacket } from '../edits.js';
import type { Fault } from '../fault.js';

const FRONT_END_ONLY = 1;
const SYMBOL = 'crossing not protected';

export const faults: Fault[] = [
  {
    name: 'ignores-tsr-from-balise',
    defect: 'It takes no temporary speed restriction from a balise (Subset-026 3.11.5).',
    aims: { TSR_004: '7' },
    tamper: () => ({ reads: (telegram) => withoutPackets(telegram, 65) }),
  },
  {
    name: 'ends-tsr-with-front-end',
    defect:
      'It lifts a restriction from a balise before the rear of the train has left it (Subset-026 3.11.5.3).',
    aims: { TSR_004: '11' },
    tamper: () => ({ reads: (telegram) => withPacket(telegram, 65, () => ({ Q_FRONT: FRONT_END_ONLY })) }),
  },
  {
    name: 'takes-protected-crossing-for-open',
    defect:
      'It takes every crossing that a balise tells of for one that is not protected (Subset-026 3.12.5).',
    aims: { PL_001: '11' },
    tamper: () => ({
      reads: (telegram) =>
        withPacket(telegram, 88, ({ Q_LXSTATUS }) =>
          Q_LXSTATUS === 0 ? { Q_LXSTATUS: 1, V_LX: 2, Q_STOPLX: 0 } : {},
        ),
    }),
  },
  {
    name: 'warns-of-protected-crossing',
    defect:
      'Once infill has named a crossing, it shows it as not protected, whatever its status (Subset-026 5.16.1.4).',
    aims: { PL_001: '11' },
    tamper() {
      let named = false;
      return {
        hears(message) {
          if (message.NID_MESSAGE === 37) named = packetOf(message, 88) !== undefined;
          return undefined;
        },
        shows: (dmi) =>
          named && !dmi.symbols.includes(SYMBOL) ? { ...dmi, symbols: [...dmi.symbols, SYMBOL] } : undefined,
      };
    },
  },
  {
    name: 'ignores-crossing-in-infill',
    defect: 'It takes the authority of a message 37 without its crossings (Subset-026 5.16.1.4).',
    aims: { PL_002: '4' },
    tamper: () => ({
      hears: (message) => (message.NID_MESSAGE === 37 ? withoutPackets(message, 88) : undefined),
    }),
  },
  {
    name: 'drops-crossing-symbol-at-stop',
    defect:
      'It removes the symbol of a crossing that is not protected once the train has stopped in OS (Subset-026 5.16.1.5).',
    aims: { PL_002: ['9', '10'] },
    tamper(inside) {
      let stopped = false;
      return {
        shows(dmi) {
          stopped =
            dmi.symbols.includes(SYMBOL) &&
            (stopped || (dmi.mode === 'OS' && inside.odometry.speedKmh === 0));
          return stopped ? { ...dmi, symbols: dmi.symbols.filter((symbol) => symbol !== SYMBOL) } : undefined;
        },
      };
    },
  },
];
