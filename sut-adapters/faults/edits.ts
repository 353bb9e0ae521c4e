// The changes that many faults make.
import type { Mode, Telegram, TrackMessage, TrackPacket } from '../../core/etcs/index.js';
import type { Inside, Tampering } from './fault.js';

interface Holder {
  packets: { NID_PACKET: number }[];
}
type PacketIn<H extends Holder, N> = Extract<H['packets'][number], { NID_PACKET: N }>;

export const withoutPackets = <H extends Holder>(carrier: H, ...ids: number[]): H => ({
  ...carrier,
  packets: carrier.packets.filter(({ NID_PACKET }) => !ids.includes(NID_PACKET)),
});

/** A copy in which each packet of that number has the values that `edit` returns. */
export const withPacket = <H extends Holder, N extends H['packets'][number]['NID_PACKET']>(
  carrier: H,
  id: N,
  edit: (packet: PacketIn<H, N>) => Partial<PacketIn<H, N>>,
): H => ({
  ...carrier,
  packets: carrier.packets.map((packet) =>
    packet.NID_PACKET === id ? { ...packet, ...edit(packet as PacketIn<H, N>) } : packet,
  ),
});

/** The same change to what comes by radio and by balise. */
export const fromTrack = (edit: <H extends TrackMessage | Telegram>(carrier: H) => H): Tampering => ({
  hears: edit,
  reads: edit,
});

/** The on-board takes each packet of that number to have the values that `edit` returns, however it comes. */
export const misreadsPacket = <N extends TrackPacket['NID_PACKET']>(
  id: N,
  edit: (packet: PacketIn<Telegram, N>) => Partial<PacketIn<Telegram, N>>,
): Tampering => ({
  hears: (message) => withPacket(message, id, edit),
  reads: (telegram) => withPacket(telegram, id, edit),
});

/** The on-board acknowledges the mode in the driver's place, and never shows the request. */
export const acknowledgesItself = (inside: Inside, mode: Mode): Tampering => ({
  shows(dmi) {
    const request = dmi.requests.find((one) => one.kind === 'mode' && one.mode === mode);
    if (!request) return undefined;
    inside.feed({ kind: 'driver', action: 'acknowledge', request });
    return { ...dmi, requests: dmi.requests.filter((one) => one !== request) };
  },
});

/** The on-board takes no notice of these packets, however they come. */
export const ignoresPackets = (...ids: number[]): Tampering =>
  fromTrack((carrier) => withoutPackets(carrier, ...ids));

/** A message with nothing in it, which is still acknowledged and still keeps the link alive. */
export const emptied = ({ T_TRAIN, M_ACK, NID_LRBG }: TrackMessage): TrackMessage<24> => ({
  ...{ NID_MESSAGE: 24, T_TRAIN, M_ACK, NID_LRBG },
  packets: [],
});

/** The on-board acknowledges these messages, and then takes no notice of them. */
export const ignoresMessages = (...ids: number[]): Tampering => ({
  hears: (message) => (ids.includes(message.NID_MESSAGE) ? emptied(message) : undefined),
});
