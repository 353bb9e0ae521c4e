// Takes the link layer, IP, and UDP or TCP off a captured frame.
import { RowError } from '../account.js';

export interface End {
  address: string;
  port: number;
}

export interface Packet {
  from: End;
  to: End;
  payload: Buffer;
  /** The capture kept only the beginning of the payload, or it is the first of several IP fragments. */
  isCut: boolean;
  /** Absent for UDP. `acknowledged` is absent if the segment acknowledges nothing. */
  tcp?: {
    sequence: number;
    acknowledged: number | undefined;
    isOpening: boolean;
    isClosing: boolean;
    isReset: boolean;
  };
  /** The sender's and the receiver's Ethernet addresses, as hex. */
  hardware?: string;
}

const [UDP, TCP] = [17, 6];
const IP_TYPES = [0x0800, 0x86dd];
const VLAN_TYPES = [0x8100, 0x88a8, 0x9100];
const typeAt = (frame: Buffer, at: number): number => ((frame[at] ?? 0) << 8) | (frame[at + 1] ?? 0);

function afterType(frame: Buffer, typeOffset: number, headerBytes = typeOffset + 2): number | undefined {
  let [type, at] = [typeAt(frame, typeOffset), headerBytes];
  for (; VLAN_TYPES.includes(type); at += 4) type = typeAt(frame, at + 2);
  return IP_TYPES.includes(type) ? at : undefined;
}

export const ETHERNET = 1;
/** For each link type of tcpdump.org, where IP begins in a frame. */
const LINK_TYPES: Record<number, (frame: Buffer) => number | undefined> = {
  0: () => 4, // loopback
  [ETHERNET]: (frame) => afterType(frame, 12),
  9: (frame) => (frame[0] === 0xff ? 4 : frame[0] === 0 ? 2 : 1), // PPP
  101: () => 0, // raw IP
  108: () => 4, // loopback
  113: (frame) => afterType(frame, 14), // Linux, any interface
  228: () => 0, // IPv4
  229: () => 0, // IPv6
  276: (frame) => afterType(frame, 0, 20), // Linux, any interface, version 2
};

/** As Wireshark writes it, with the longest run of zeros left out. */
function addressOfVersion6(ip: Buffer, at: number): string {
  const groups = Array.from({ length: 8 }, (_, index) => ip.readUInt16BE(at + 2 * index).toString(16));
  return new URL(`http://[${groups.join(':')}]`).hostname.slice(1, -1);
}

interface Datagram {
  protocol: number;
  from: string;
  to: string;
  body: Buffer;
  isCut: boolean;
}

function datagramIn(ip: Buffer): Datagram | undefined {
  const first = ip[0] ?? 0;
  if (first >> 4 === 4 && ip.length >= 20) {
    // A sender that leaves segmenting to its network card may be captured with the length 0.
    const length = typeAt(ip, 2) || ip.length;
    const fragment = typeAt(ip, 6);
    if ((fragment & 0x1fff) !== 0) return undefined;
    const [from, to] = [`${ip[12]}.${ip[13]}.${ip[14]}.${ip[15]}`, `${ip[16]}.${ip[17]}.${ip[18]}.${ip[19]}`];
    const isCut = length > ip.length || (fragment & 0x2000) !== 0;
    return { protocol: ip[9] ?? 0, from, to, body: ip.subarray(4 * (first & 15), length), isCut };
  }
  if (first >> 4 !== 6 || ip.length < 40) return undefined;
  const length = 40 + typeAt(ip, 4);
  let [protocol, at] = [ip[6] ?? 0, 40];
  // The headers for options and for routing may stand before UDP or TCP.
  for (; [0, 43, 60].includes(protocol) && at < ip.length; at += 8 + 8 * (ip[at + 1] ?? 0))
    protocol = ip[at] ?? 0;
  const [from, to] = [addressOfVersion6(ip, 8), addressOfVersion6(ip, 24)];
  return { protocol, from, to, body: ip.subarray(at, length), isCut: length > ip.length };
}

/** The UDP or TCP packet in a frame, if it has one. */
export function packetIn(frame: Buffer, linkType: number): Packet | undefined {
  const ipAt = LINK_TYPES[linkType];
  if (!ipAt)
    throw new RowError(
      `the capture has link type ${linkType}, and only Ethernet, PPP, loopback and raw IP are read`,
    );
  const at = ipAt(frame);
  const datagram = at === undefined ? undefined : datagramIn(frame.subarray(at));
  if (!datagram || (datagram.protocol !== UDP && datagram.protocol !== TCP)) return undefined;
  const { body, protocol } = datagram;
  if (body.length < (protocol === UDP ? 8 : 20))
    throw new RowError('the capture has kept too little of the packet');
  const packet: Packet = {
    from: { address: datagram.from, port: typeAt(body, 0) },
    to: { address: datagram.to, port: typeAt(body, 2) },
    payload: body.subarray(protocol === UDP ? 8 : 4 * ((body[12] ?? 0) >> 4)),
    isCut: datagram.isCut,
    tcp: protocol === TCP ? tcpFields(body.readUInt32BE(4), body.readUInt32BE(8), body[13] ?? 0) : undefined,
  };
  // Our own export has addresses that are administered locally, and says something with them.
  if (linkType === ETHERNET && frame[6] === 2)
    packet.hardware = frame.toString('hex', 6, 12) + frame.toString('hex', 0, 6);
  return packet;
}

export function tcpFields(sequence: number, acknowledged: number, flags: number): Packet['tcp'] {
  const [isClosing, isOpening, isReset] = [(flags & 1) !== 0, (flags & 2) !== 0, (flags & 4) !== 0];
  return { sequence, acknowledged: flags & 16 ? acknowledged : undefined, isOpening, isClosing, isReset };
}
