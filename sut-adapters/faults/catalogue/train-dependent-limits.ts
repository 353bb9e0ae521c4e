// What the trackside restricts for some trains only: by axle load, braking distance and route suitability.
import { ignoresPackets, misreadsPacket } from '../edits.js';
import type { Fault } from '../fault.js';

export const faults: Fault[] = [
  {
    name: 'ignores-axle-load-profile',
    defect: 'It applies no speed limit by axle load (Subset-026 3.11.4.3).',
    aims: { ALP_001: '3' },
    tamper: () => ignoresPackets(51),
  },
  {
    name: 'applies-axle-load-limit-to-all',
    defect: 'It applies the limit for heavier trains to a light one (Subset-026 3.11.4.4).',
    aims: { ALP_001: '3' },
    tamper: () =>
      misreadsPacket(51, (packet) => ({
        restrictions: packet.restrictions?.map((one) => ({
          ...one,
          categories: one.categories.map((category) => ({ ...category, M_AXLELOADCAT: 0 })),
        })),
      })),
  },
  {
    name: 'brakes-late-above-ceiling',
    defect: 'It lets the train run 15 km/h above a ceiling speed before it brakes (Subset-026 3.13.9.2).',
    aims: { ALP_001: '4' },
    tamper: (inside) => ({
      brakes() {
        const { monitoring, permittedKmh = -Infinity } = inside.dmi;
        const tolerated =
          monitoring === 'CSM' &&
          inside.dmi.status === 'intervention' &&
          inside.odometry.speedKmh < permittedKmh + 15;
        return tolerated ? { service: false, emergency: false, tractionCutOff: false } : undefined;
      },
    }),
  },
  {
    name: 'ignores-permitted-braking-distance',
    defect: 'It derives no speed limit from the permitted braking distance (Subset-026 3.11.11).',
    aims: { PBD_001: '1' },
    tamper: () => ignoresPackets(52),
  },
  {
    name: 'keeps-nominal-brake-percentage',
    defect:
      "It works out its limits with the train's nominal brakes, whatever the driver enters (Subset-026 3.11.11.3).",
    aims: { PBD_001: '1' },
    tamper: () => ({
      takes: (input) =>
        input.kind === 'driver' && input.action === 'enter train data' && input.brakePercentage !== undefined
          ? { kind: 'driver', action: input.action }
          : undefined,
    }),
  },
  {
    name: 'ignores-route-suitability',
    defect: 'It lets an unsuitable train run on (Subset-026 3.12.2.4).',
    aims: { RSD_001: '3' },
    tamper: () => ignoresPackets(70),
  },
  {
    name: 'finds-every-traction-unsuitable',
    defect: "It does not find the line's traction system among the train's (Subset-026 3.12.2.3).",
    aims: { RSD_001: '3' },
    tamper: () =>
      misreadsPacket(70, (packet) => ({
        suitabilities: packet.suitabilities?.map((one) =>
          one.NID_CTRACTION === undefined ? one : { ...one, NID_CTRACTION: 1023 },
        ),
      })),
  },
];
