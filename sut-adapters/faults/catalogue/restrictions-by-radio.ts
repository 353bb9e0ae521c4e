import { packetsOf } from '../../../core/etcs/index.js';
import { ignoresPackets, withoutPackets, withPacket } from '../edits.js';
import type { Fault } from '../fault.js';

/** V_TSR counts in steps of 5 km/h. */
const STEP_KMH = 5;
const SLOW = { TSR_001: '19', TSR_002: '9', TSR_010: '10' };

export const faults: Fault[] = [
  {
    name: 'ignores-tsr-from-rbc',
    defect:
      'It acknowledges a temporary speed restriction from the RBC, and does not apply it (Subset-026 3.11.5).',
    aims: SLOW,
    tamper: () => ({ hears: (message) => withoutPackets(message, 65) }),
  },
  {
    name: 'raises-slow-tsr-to-30',
    defect: 'It applies no temporary speed restriction below 30 km/h (Subset-026 3.11.5).',
    aims: SLOW,
    tamper: () => ({
      hears: (message) => withPacket(message, 65, ({ V_TSR }) => ({ V_TSR: Math.max(V_TSR, 30 / STEP_KMH) })),
    }),
  },
  {
    name: 'keeps-first-tsr-of-an-identity',
    defect: 'A restriction does not replace the earlier one with the same NID_TSR (Subset-026 3.11.5.9).',
    aims: { TSR_002: '9' },
    tamper() {
      const known = new Set<number>();
      return {
        hears(message) {
          const ids = packetsOf(message, 65).map(({ NID_TSR }) => NID_TSR);
          const repeated = ids.every((id) => known.has(id));
          for (const id of ids) known.add(id);
          return repeated ? withoutPackets(message, 65) : undefined;
        },
      };
    },
  },
  {
    name: 'ignores-tsr-revocation',
    defect: 'It acknowledges a revocation, and keeps the speed restriction (Subset-026 3.11.5.5).',
    aims: { TSR_007: '3' },
    tamper: () => ignoresPackets(66),
  },
  {
    name: 'supervises-revoked-tsr',
    defect:
      'A revoked speed restriction leaves the planning area, and is still supervised (Subset-026 3.11.5.5).',
    aims: { TSR_007: '3' },
    tamper() {
      const speedsKmh = new Map<number, number>();
      const revokedKmh = new Set<number | undefined>();
      return {
        hears(message) {
          for (const { NID_TSR, V_TSR } of packetsOf(message, 65)) speedsKmh.set(NID_TSR, V_TSR * STEP_KMH);
          for (const { NID_TSR } of packetsOf(message, 66)) revokedKmh.add(speedsKmh.get(NID_TSR));
          return withoutPackets(message, 66);
        },
        shows: (dmi) =>
          dmi.planning && {
            ...dmi,
            planning: dmi.planning.filter(({ speedKmh }) => !revokedKmh.has(speedKmh)),
          },
      };
    },
  },
];
