// Every type here is computed from the tables.
import type { Shape } from './layout.js';
import type {
  BALISE_HEADER,
  LOOP_HEADER,
  TRACK_HEADER,
  TRACK_MESSAGES,
  TRAIN_HEADER,
  TRAIN_MESSAGES,
} from './messages.js';
import type { COVER_MARKER, TRACK_PACKETS } from './track-packets.js';
import type { TRAIN_PACKETS } from './train-packets.js';

export type Direction = 'track-to-train' | 'train-to-track';

export const CARRIER_KINDS = ['balise', 'loop', 'radio-track-to-train', 'radio-train-to-track'] as const;
export type CarrierKind = (typeof CARRIER_KINDS)[number];

export type TrackPacketId = keyof typeof TRACK_PACKETS;
export type TrainPacketId = keyof typeof TRAIN_PACKETS;
export type TrackMessageId = keyof typeof TRACK_MESSAGES;
export type TrainMessageId = keyof typeof TRAIN_MESSAGES;

type TrackPackets = {
  [N in TrackPacketId]: Shape<
    (typeof TRACK_PACKETS)[N]['fields'],
    N extends typeof COVER_MARKER ? { NID_PACKET: N; Q_DIR?: undefined } : { NID_PACKET: N; Q_DIR: number }
  >;
};
type TrainPackets = { [N in TrainPacketId]: Shape<(typeof TRAIN_PACKETS)[N]['fields'], { NID_PACKET: N }> };
type TrackMessages = {
  [N in TrackMessageId]: Shape<
    [...typeof TRACK_HEADER, ...(typeof TRACK_MESSAGES)[N]['fields']],
    { NID_MESSAGE: N; packets: TrackPacket[] }
  >;
};
type TrainMessages = {
  [N in TrainMessageId]: Shape<
    [...typeof TRAIN_HEADER, ...(typeof TRAIN_MESSAGES)[N]['fields']],
    { NID_MESSAGE: N; packets: TrainPacket[] }
  >;
};

export type TrackPacket<N extends TrackPacketId = TrackPacketId> = TrackPackets[N];
export type TrainPacket<N extends TrainPacketId = TrainPacketId> = TrainPackets[N];
export type TrackMessage<N extends TrackMessageId = TrackMessageId> = TrackMessages[N];
export type TrainMessage<N extends TrainMessageId = TrainMessageId> = TrainMessages[N];
export type RadioMessage = TrackMessage | TrainMessage;
export type Telegram = Shape<typeof BALISE_HEADER, { packets: TrackPacket[] }>;
export type LoopMessage = Shape<typeof LOOP_HEADER, { packets: TrackPacket[] }>;

/** What the encoder takes: `packets` may be left out. */
export type Draft<T> = T extends { packets: (infer P)[] }
  ? Omit<T, 'packets'> & { packets?: readonly P[] }
  : never;

/** Anything that holds packets. */
export type Carrier = Draft<RadioMessage | Telegram | LoopMessage>;

/** NID_RADIO and OTHER_DATA are strings, everything else a number. */
export type Raw = number | string;

/** Something that the receiver may have to reject, in bits that could be read all the same. */
export interface Finding {
  kind: 'unknown-packet' | 'spare-value';
  /** NID_PACKET for an unknown packet. */
  variable: string;
  raw: Raw;
  bitOffset: number;
  text: string;
}
