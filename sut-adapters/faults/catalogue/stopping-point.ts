// Danger points, overlaps and release speeds of a level 2 authority.
import { packetOf, type TrackPacket } from '../../../core/etcs/index.js';
import { emptied, withPacket } from '../edits.js';
import type { Fault, Tampering } from '../fault.js';

type Authority = TrackPacket<15>;

const CALCULATED = 126;
const INFINITE = 1023;
const WALKING_KMH = 5;
const NO_OVERLAP = {
  Q_OVERLAP: 0,
  D_STARTOL: undefined,
  T_OL: undefined,
  D_OL: undefined,
  V_RELEASEOL: undefined,
};

const misreads = (edit: (authority: Authority) => Partial<Authority>): Tampering => ({
  hears: (message) => withPacket(message, 15, edit),
});

const misreadsRelease = (given: number, taken: number): Tampering =>
  misreads(({ V_RELEASEDP, V_RELEASEOL }) => ({
    ...(V_RELEASEDP === given && { V_RELEASEDP: taken }),
    ...(V_RELEASEOL === given && { V_RELEASEOL: taken }),
  }));

export const faults: Fault[] = [
  {
    name: 'ends-authority-at-overlap',
    defect: 'It takes the end of the overlap for the end of authority (Subset-026 3.8.1.1).',
    aims: { DPOL_001: '14', DPOL_002: ['4', '8'], DPOL_004: '5', DPOL_005: '3' },
    tamper: () => misreads(({ L_ENDSECTION, D_OL = 0 }) => ({ L_ENDSECTION: L_ENDSECTION + D_OL })),
  },
  {
    name: 'ends-authority-at-danger-point',
    defect: 'It takes the danger point for the end of authority (Subset-026 3.8.1.1).',
    aims: { DPOL_004: '3', DPOL_005: '3', DPOL_006: '3' },
    tamper: () => misreads(({ L_ENDSECTION, D_DP = 0 }) => ({ L_ENDSECTION: L_ENDSECTION + D_DP })),
  },
  {
    name: 'ignores-overlap',
    defect: 'It supervises the danger point although there is an overlap (Subset-026 3.8.4.5.1).',
    aims: { DPOL_004: '5', DPOL_005: '3' },
    tamper: () => misreads(() => NO_OVERLAP),
  },
  {
    name: 'rejects-timed-overlap',
    defect: 'It acknowledges an MA whose overlap has a timer, and does not take it (Subset-026 3.8.4.4).',
    aims: { DPOL_002: '8' },
    tamper: () => ({
      hears: (message) =>
        (packetOf(message, 15)?.T_OL ?? INFINITE) === INFINITE ? undefined : emptied(message),
    }),
  },
  {
    name: 'keeps-withdrawn-overlap',
    defect:
      'A standstill does not end its overlap, not even when a new MA has none (Subset-026 3.8.4.4, 3.8.5.1).',
    aims: { DPOL_004: '8', DPOL_005: '6' },
    tamper(inside) {
      let overlap: Partial<Authority> = {};
      return misreads(({ Q_OVERLAP, D_OL = 0, V_RELEASEOL }) => {
        if (D_OL > 0) overlap = { Q_OVERLAP, D_STARTOL: 0, T_OL: INFINITE, D_OL, V_RELEASEOL };
        return D_OL > 0 || inside.odometry.speedKmh < WALKING_KMH ? overlap : {};
      });
    },
  },
  {
    name: 'calculates-no-release-speed',
    defect: 'It has no release speed where it is told to calculate one (Subset-026 3.13.9.4.3).',
    aims: { DPOL_001: '14', DPOL_004: '5', DPOL_005: '3', DPOL_006: '3' },
    tamper: () => misreadsRelease(CALCULATED, 0),
  },
  {
    name: 'replaces-zero-release-speed',
    defect: 'It takes a release speed of zero for none given, and uses 15 km/h (Subset-026 3.13.9.4.3).',
    aims: { DPOL_004: '3', DPOL_005: '6' },
    tamper: () => misreadsRelease(0, 15 / 5),
  },
];
