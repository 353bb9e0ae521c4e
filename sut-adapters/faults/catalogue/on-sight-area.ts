// Where an on-sight area of a level 2 authority begins and ends.
import type { TrackPacket } from '../../../core/etcs/index.js';
import { withPacket } from '../edits.js';
import type { Fault, Tampering } from '../fault.js';

type Area = TrackPacket<80>['modes'][number];

const misreads = (edit: (area: Area) => Partial<Area>): Tampering => ({
  hears: (message) =>
    withPacket(message, 80, ({ modes }) => ({ modes: modes.map((area) => ({ ...area, ...edit(area) })) })),
});

export const faults: Fault[] = [
  {
    name: 'ignores-on-sight-ahead',
    defect: 'It drops a mode profile that arrives while it is in FS (Subset-026 5.9.3).',
    aims: { MA_002: '11', MA_019: '11', PL_005: '4', RV_002: '4' },
    tamper: (inside) => ({
      hears: (message) =>
        inside.dmi.mode === 'FS'
          ? { ...message, packets: message.packets.filter(({ NID_PACKET }) => NID_PACKET !== 80) }
          : undefined,
    }),
  },
  {
    name: 'offers-on-sight-at-once',
    defect: 'It asks for mode OS however far off the area lies (Subset-026 5.9.3.2).',
    aims: { MA_019: '11' },
    tamper: () => misreads(({ D_MAMODE, L_ACKMAMODE }) => ({ L_ACKMAMODE: Math.max(D_MAMODE, L_ACKMAMODE) })),
  },
  {
    name: 'leaves-on-sight-early',
    defect: 'It returns to FS 40 m before the end of the on-sight area (Subset-026 5.9.6.1.1).',
    aims: { MA_001: '13', MA_018: '9' },
    tamper: () => misreads(({ L_MAMODE }) => ({ L_MAMODE: Math.max(L_MAMODE - 40, 1) })),
  },
];
