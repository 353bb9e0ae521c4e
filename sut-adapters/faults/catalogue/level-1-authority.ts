// The authority that balise groups give: its end, its release speed, its infill and its repositioning.
import { packetOf, type TrackPacket } from '../../../core/etcs/index.js';
import { withoutPackets, withPacket } from '../edits.js';
import type { Fault, Tampering } from '../fault.js';

type Authority = TrackPacket<12>;

const CALCULATED = 126;
const NATIONAL = 127;

const misreads = (edit: (authority: Authority) => Partial<Authority>): Tampering => ({
  reads: (telegram) => withPacket(telegram, 12, edit),
});

const isFixed = (V_RELEASEDP = 0): boolean => V_RELEASEDP > 0 && V_RELEASEDP < CALCULATED;

export const faults: Fault[] = [
  {
    name: 'uses-national-release-speed',
    defect:
      'In level 1 it uses V_NVREL where it is told to calculate a release speed (Subset-026 3.13.9.4.3 b).',
    aims: { RS_002: '2' },
    tamper: () =>
      misreads(({ V_RELEASEDP }) => (V_RELEASEDP === CALCULATED ? { V_RELEASEDP: NATIONAL } : {})),
  },
  {
    name: 'calculates-given-release-speed',
    defect: 'In level 1 it calculates a release speed although one is given (Subset-026 3.13.9.4.3 a).',
    aims: { MA_009: '1', MA_014: '2', MA_022: '3', RS_004: '2' },
    tamper: () => misreads(({ V_RELEASEDP }) => (isFixed(V_RELEASEDP) ? { V_RELEASEDP: CALCULATED } : {})),
  },
  {
    name: 'only-shows-release-speed',
    defect: 'It shows the release speed, and does not brake above it (Subset-026 3.13.10.5).',
    aims: { RS_004: '3' },
    tamper: (inside) => ({
      brakes: (commands) =>
        inside.dmi.monitoring === 'RSM' ? { ...commands, service: false, emergency: false } : undefined,
    }),
  },
  {
    name: 'ignores-infill-group',
    defect: 'It ignores the infill of a balise group (Subset-026 3.8.4.6).',
    aims: { MA_014: '2' },
    tamper: () => ({
      reads({ packets, ...header }) {
        const at = packets.findIndex(({ NID_PACKET }) => NID_PACKET === 136);
        return at < 0 ? undefined : { ...header, packets: packets.slice(0, at) };
      },
    }),
  },
  {
    name: 'takes-infill-in-sr',
    defect: 'In SR it takes the infill of a balise group for an authority (Subset-026 3.8.4.6.2).',
    aims: { SOM_007: '12' },
    tamper: (inside) => ({
      reads: (telegram) =>
        inside.dmi.mode === 'SR' && packetOf(telegram, 136) ? withoutPackets(telegram, 136) : undefined,
    }),
  },
  {
    name: 'ignores-repositioning',
    defect: 'It keeps the approximate end of its authority after repositioning (Subset-026 3.8.5.2).',
    aims: { MA_021: '3', MA_022: '3' },
    tamper: () => ({ reads: (telegram) => withoutPackets(telegram, 16) }),
  },
  {
    name: 'takes-slow-limit-for-stop',
    defect: 'It takes a limit of authority below 10 km/h for an end of authority (Subset-026 3.8.1.1).',
    aims: { MA_009: '3' },
    tamper: () => misreads(({ V_EMA }) => (V_EMA === 1 ? { V_EMA: 0 } : {})),
  },
  {
    name: 'ignores-slow-limit-of-authority',
    defect:
      'It ignores an authority whose target is below 10 km/h, and keeps the one before (Subset-026 3.8.5.1 a).',
    aims: { MA_009: '3' },
    tamper: () => ({
      reads: (telegram) =>
        packetOf(telegram, 12)?.V_EMA === 1 ? withoutPackets(telegram, 12, 80) : undefined,
    }),
  },
];
