// Finding one's way in messages and telegrams.
import { directionOf } from './grammar.js';
import type { Definition } from './layout.js';
import { TRACK_MESSAGES, TRAIN_MESSAGES } from './messages.js';
import { END_OF_INFORMATION, TRACK_PACKETS } from './track-packets.js';
import { TRAIN_PACKETS } from './train-packets.js';
import type { Direction, RadioMessage, TrackMessage, TrainMessage } from './types.js';

const MESSAGES: Record<number, Definition> = { ...TRACK_MESSAGES, ...TRAIN_MESSAGES };
const PACKETS: Record<Direction, Record<number, { name: string }>> = {
  'track-to-train': { ...TRACK_PACKETS, [END_OF_INFORMATION]: { name: 'End of information' } },
  'train-to-track': TRAIN_PACKETS,
};

/** Undefined where no version has such a message. */
export const messageName = (nid: number): string | undefined => MESSAGES[nid]?.name;

/** Undefined where no version has such a packet. */
export const packetName = (nid: number, direction: Direction): string | undefined =>
  PACKETS[direction][nid]?.name;

export const isTrackMessage = (message: RadioMessage): message is TrackMessage =>
  directionOf(message.NID_MESSAGE) === 'track-to-train';

export const isTrainMessage = (message: RadioMessage): message is TrainMessage => !isTrackMessage(message);

interface Holder {
  readonly packets?: readonly { NID_PACKET: number }[];
}
type PacketIn<H extends Holder> = NonNullable<H['packets']>[number];

export const packetsOf = <H extends Holder, N extends PacketIn<H>['NID_PACKET']>(carrier: H, nid: N) =>
  (carrier.packets ?? []).filter((packet) => packet.NID_PACKET === nid) as Extract<
    PacketIn<H>,
    { NID_PACKET: N }
  >[];

/** The first packet of that number. */
export const packetOf = <H extends Holder, N extends PacketIn<H>['NID_PACKET']>(
  carrier: H,
  nid: N,
): Extract<PacketIn<H>, { NID_PACKET: N }> | undefined => packetsOf(carrier, nid)[0];
