// Subset-026 6.6.3: what a trackside of system version 1 sends, in the terms of version 2, and the other way round.
import { nidOperationalOf, type TrackPacket, type TrainPacket } from '../../../core/etcs/index.js';

type Category = TrackPacket<27>['speeds'][number]['categories'][number];

/** NC_CDDIFF by NC_DIFF of version 1; 9 to 11 are the other train categories (6.6.3.2.3 [3]). */
const CANT_DEFICIENCIES = [9, 0, 1, 2, 3, 4, 5, 7, 10, undefined, undefined, undefined, 8, 6];

/** M_AXLELOAD, in half tonnes, by M_AXLELOADCAT (6.6.3.4.5 [3d]). */
const AXLE_LOADS = [32, 34, 36, 36, 40, 40, 40, 45, 45, 45, 45, 50, 50];
const CATEGORY_E4 = 11;

/** M_VOLTAGE and NID_CTRACTION by M_TRACTION (6.6.3.2.3 [13]). */
// prettier-ignore
const TRACTION_SYSTEMS: Readonly<Record<number, readonly [number, number?]>> = {
  0: [0], 1: [3, 10], 2: [1, 12], 3: [1, 13], 5: [4, 14], 6: [4, 1], 7: [1, 2], 8: [1, 3], 11: [2, 19],
  12: [2, 20], 13: [2, 21], 15: [2, 22], 26: [1, 11], 31: [1, 18], 32: [3, 15], 33: [3, 16], 34: [1, 17],
  41: [2, 4], 42: [2, 5], 43: [2, 6], 44: [2, 7], 45: [2, 8], 46: [2, 9],
};

function speedCategory({ NC_DIFF = 0, V_DIFF }: Category): Category {
  const NC_CDDIFF = CANT_DEFICIENCIES[NC_DIFF];
  return NC_CDDIFF === undefined
    ? { Q_DIFF: 1, NC_DIFF: NC_DIFF - 9, V_DIFF }
    : { Q_DIFF: 0, NC_CDDIFF, V_DIFF };
}

// 6.6.3.2.3 [5]
function axleLoadCategory(M_AXLELOAD = 0): number {
  const category = AXLE_LOADS.findIndex((load) => M_AXLELOAD <= load);
  return category < 0 ? CATEGORY_E4 : category;
}

function axleLoadProfile(packet: TrackPacket<51>): TrackPacket<51> {
  const restrictions = packet.restrictions?.map((restriction) => ({
    ...restriction,
    categories: restriction.categories.map(({ M_AXLELOAD, V_AXLELOAD }) => ({
      M_AXLELOADCAT: axleLoadCategory(M_AXLELOAD),
      V_AXLELOAD,
    })),
  }));
  return { ...packet, D_TRACKINIT: 0, restrictions };
}

// 6.6.3.2.3 [11] and [12]: only the traction system can be translated.
function routeSuitability(packet: TrackPacket<70>): TrackPacket<70> {
  let skipped = 0;
  const suitabilities = packet.suitabilities?.flatMap(({ D_SUITABILITY, Q_SUITABILITY, M_TRACTION = -1 }) => {
    const system = TRACTION_SYSTEMS[M_TRACTION];
    const distance = skipped + D_SUITABILITY;
    skipped = system ? 0 : distance;
    return system
      ? [{ D_SUITABILITY: distance, Q_SUITABILITY, M_VOLTAGE: system[0], NID_CTRACTION: system[1] }]
      : [];
  });
  return { ...packet, suitabilities };
}

// 6.6.3.2.3 [10]: version 1 may put the filler F anywhere. All F is "unknown", which version 2 lacks.
function trainNumber(packet: TrackPacket<140>): TrackPacket<140> | [] {
  const digits = packet.NID_OPERATIONAL.toString(16).padStart(8, '0').replaceAll('f', '');
  return /^\d+$/.test(digits) ? { ...packet, NID_OPERATIONAL: nidOperationalOf(digits) } : [];
}

const sameDirection = (a: TrackPacket, b: TrackPacket) =>
  a.Q_DIR === b.Q_DIR || a.Q_DIR === 2 || b.Q_DIR === 2;

/** Translates packets that came in `message`, the packets of a whole radio message or balise group (6.6.3.2). */
export function fromVersion1(packets: readonly TrackPacket[], message = packets): TrackPacket[] {
  return packets.flatMap((packet): TrackPacket | [] => {
    const beside = (id: number) => message.find((p) => p.NID_PACKET === id && sameDirection(p, packet));
    switch (packet.NID_PACKET) {
      case 3:
        return { ...beside(203), ...packet };
      case 27:
        return {
          ...packet,
          speeds: packet.speeds.map((s) => ({ ...s, categories: s.categories.map(speedCategory) })),
        };
      case 51:
        return axleLoadProfile(packet);
      case 68:
        return beside(206) ? [] : packet;
      case 70:
        return beside(207) ? [] : routeSuitability(packet);
      case 80:
        return { ...packet, modes: packet.modes.map((mode) => ({ ...mode, Q_MAMODE: 1 })) };
      case 140:
        return trainNumber(packet);
      case 206: {
        const conditions = packet.conditions?.map((c) => ({ ...c, M_TRACKCOND: c.M_TRACKCONDBC }));
        return { ...packet, NID_PACKET: 68, conditions };
      }
      case 207:
        return { ...packet, NID_PACKET: 70 };
      default:
        return packet;
    }
  });
}

/** 6.6.3.4.5 [3] */
export function trainDataForVersion1(packet: TrainPacket<11>, NID_OPERATIONAL = 0xffffffff): TrainPacket<11> {
  const {
    NC_CDTRAIN,
    NC_TRAIN,
    L_TRAIN,
    V_MAXTRAIN,
    M_AXLELOADCAT = 0,
    M_AIRTIGHT,
    nationalSystems,
  } = packet;
  return {
    NID_PACKET: 11,
    NID_OPERATIONAL,
    NC_TRAIN: (1 << CANT_DEFICIENCIES.indexOf(NC_CDTRAIN)) | (NC_TRAIN << 9),
    L_TRAIN,
    V_MAXTRAIN,
    M_LOADINGGAUGE: 0,
    M_AXLELOAD: AXLE_LOADS[M_AXLELOADCAT],
    M_AIRTIGHT,
    tractions: [],
    nationalSystems,
  };
}

/** 6.6.3.4.5 [2]: undefined for an error that version 1 cannot report. */
export const errorForVersion1 = (M_ERROR: number): number | undefined => (M_ERROR < 6 ? M_ERROR : undefined);

/** 6.6.3.4.5 [5] */
export const emergencyAnswerForVersion1 = (Q_EMERGENCYSTOP: number): number =>
  [0, 0, 2, 1][Q_EMERGENCYSTOP] ?? 2;
