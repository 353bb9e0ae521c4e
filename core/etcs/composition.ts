// Which packets a radio message must and may carry: Subset-026 8.4.4.4, 8.6 and 8.7, and 6.5.1.6 for X = 1.
import { isTrackMessage } from './carriers.js';
import type { RadioMessage, TrackMessageId, TrackPacketId, TrainMessageId, TrainPacketId } from './types.js';
import { X1, type SystemVersion } from './versions.js';

interface Composition<Id> {
  /** One packet of each inner list must be there. */
  required?: Id[][];
  optional?: Id[];
  optionalInX1?: Id[];
}

// A packet that the version lacks never gets this far, so one list serves both values of X where it can.
const COMMON: TrackPacketId[] = [
  3, 5, 39, 40, 41, 42, 44, 45, 51, 52, 57, 58, 64, 65, 66, 68, 69, 70, 71, 72, 76, 79, 88, 131, 138, 139,
  140, 180, 203, 206, 207, 239,
];
const INFILL: TrackPacketId[] = [
  5, 21, 27, 39, 40, 41, 44, 51, 52, 65, 66, 68, 69, 70, 71, 80, 88, 138, 139, 206, 207, 239,
];
const POSITION: TrainPacketId[] = [0, 1];
const positionOnly = { required: [POSITION] };

const COMPOSITIONS: Partial<
  Record<TrackMessageId, Composition<TrackPacketId>> & Record<TrainMessageId, Composition<TrainPacketId>>
> = {
  2: { optional: [63] },
  3: { required: [[15]], optional: [21, 27, 49, 80, ...COMMON] },
  9: { required: [[15]], optional: [49, 80], optionalInX1: [80] },
  24: { optional: [21, 27, 143, 254, ...COMMON] },
  28: { optional: [3, 44, 49], optionalInX1: [49, ...COMMON] },
  33: { required: [[15]], optional: [21, 27, 49, 80, ...COMMON], optionalInX1: [21, 27, 80, ...COMMON] },
  37: { required: [[136], [12]], optional: [49, ...INFILL], optionalInX1: INFILL },
  129: { required: [POSITION, [11]] },
  130: positionOnly,
  132: { required: [POSITION], optional: [9] },
  136: { required: [POSITION], optional: [4, 5, 44] },
  137: positionOnly,
  138: positionOnly,
  147: positionOnly,
  149: positionOnly,
  150: positionOnly,
  153: positionOnly,
  157: { required: [POSITION], optional: [4, 5, 44] },
  158: positionOnly,
  // Release 2 requires one of them; in Subset-026 3.4.0, 8.4.4.4.3, packet 3 is optional.
  159: { optional: [2, 3] },
};

// Subset-026 8.4.1.4 and 8.4.1.5
const REPEATABLE = new Set([44, 65, 66, 88]);
const BOTH_DIRECTIONS = 2;

export interface CompositionProblem {
  problem: 'missing' | 'forbidden' | 'repeated';
  /** Where one is missing, any of these would do. */
  packets: number[];
}

/** Each packet that is missing, out of place or repeated. Such a message still encodes and decodes. */
export function compositionProblems(message: RadioMessage, version: SystemVersion): CompositionProblem[] {
  const {
    required = [],
    optional = [],
    optionalInX1 = optional,
  }: Composition<number> = COMPOSITIONS[message.NID_MESSAGE] ?? {};
  const ids: number[] = message.packets.map((packet) => packet.NID_PACKET);
  const allowed = new Set([...required.flat(), ...(X1.includes(version) ? optionalInX1 : optional)]);
  return [
    ...required
      .filter((choice) => !choice.some((id) => ids.includes(id)))
      .map((packets) => ({ problem: 'missing' as const, packets })),
    ...[...new Set(ids)]
      .filter((id) => !allowed.has(id))
      .map((id) => ({ problem: 'forbidden' as const, packets: [id] })),
    ...repeatedPackets(message).map((id) => ({ problem: 'repeated' as const, packets: [id] })),
  ];
}

const VERBS = { missing: 'lacks', forbidden: 'may not carry', repeated: 'repeats' };

/** The same, as sentences. */
export const compositionFaults = (message: RadioMessage, version: SystemVersion): string[] =>
  compositionProblems(message, version).map(
    ({ problem, packets }) =>
      `message ${message.NID_MESSAGE} ${VERBS[problem]} packet ${packets.join(' or ')}`,
  );

function repeatedPackets(message: RadioMessage): number[] {
  const packets = isTrackMessage(message)
    ? message.packets.map(({ NID_PACKET, Q_DIR }) => ({ id: NID_PACKET, direction: Q_DIR }))
    : message.packets.map(({ NID_PACKET }) => ({ id: NID_PACKET, direction: BOTH_DIRECTIONS }));
  const repeats = packets.filter(({ id, direction }, index) =>
    packets
      .slice(0, index)
      .some(
        (earlier) =>
          earlier.id === id &&
          (earlier.direction === direction || [earlier.direction, direction].includes(BOTH_DIRECTIONS)),
      ),
  );
  return [...new Set<number>(repeats.map(({ id }) => id))].filter((id) => !REPEATABLE.has(id));
}
