// Level crossings that come with a level 2 authority.
import { packetOf, type TrackPacket } from '../../../core/etcs/index.js';
import { withoutPackets, withPacket } from '../edits.js';
import type { Fault, Tampering } from '../fault.js';

type Crossing = TrackPacket<88>;

const misreads = (Q_LXSTATUS: number, values: Partial<Crossing>): Tampering => ({
  hears: (message) =>
    withPacket(message, 88, (crossing) => (crossing.Q_LXSTATUS === Q_LXSTATUS ? values : {})),
});

export const faults: Fault[] = [
  {
    name: 'restricts-protected-crossing',
    defect: 'It treats a crossing that the RBC gives as protected as one that is not (Subset-026 5.16.1.1).',
    aims: { PL_004: '2' },
    tamper: () => misreads(0, { Q_LXSTATUS: 1, V_LX: 30 / 5, Q_STOPLX: 0 }),
  },
  {
    name: 'shows-crossing-without-supervising',
    defect:
      'In OS it shows a crossing as not protected, and does not stop the train for it (Subset-026 5.16.1.1).',
    aims: { PL_005: '4' },
    tamper() {
      let unprotected = false;
      return {
        hears(message) {
          unprotected ||= packetOf(message, 88)?.Q_LXSTATUS === 1;
          return withoutPackets(message, 88);
        },
        shows: (dmi) =>
          unprotected && dmi.mode === 'OS'
            ? { ...dmi, symbols: [...dmi.symbols, 'crossing not protected'] }
            : undefined,
      };
    },
  },
  {
    name: 'ignores-stopping-area',
    defect:
      'A stop before a crossing does not bring in its speed, as if none had been asked for (Subset-026 5.16.2.1).',
    aims: { PL_005: '5' },
    tamper: () => misreads(1, { Q_STOPLX: 0, L_STOPLX: undefined }),
  },
  {
    name: 'crosses-at-on-sight-speed',
    defect: "After the stop before a crossing it allows the mode's speed, not V_LX (Subset-026 5.16.2.1).",
    aims: { PL_005: '5' },
    tamper: () => misreads(1, { V_LX: 160 / 5 }),
  },
];
