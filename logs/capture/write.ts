// Writes the air gap as a pcap file, with a message or a telegram in each UDP datagram. The addresses and the ports are
// those for which the Wireshark plug-in `kosztadani/etcs-wireshark` is set up.
import type { Trace } from '../../core/trace/events.js';
import { SIGNATURE, statementOf, wordsOfMark } from '../marks.js';
import { ETHERNET } from './packet.js';

/**
 * The first three bytes of the Ethernet addresses. The other three are the name of the end. So every packet shows that it
 * is of a rehearsal, and whether it is of an RBC or an RIU, even after a filter has dropped the rest.
 */
export const OWN_HARDWARE = { simulated: '02e5c5', recorded: '02e5c0' };

const ENDS = {
  SSB: { host: 10, port: 50_010 },
  BTM: { host: 30, port: 50_030 },
  RBC: { host: 40, port: 50_040 },
  RIU: { host: 41, port: 50_040 },
  /** Where our own statements come from. */
  LOG: { host: 1, port: 50_001 },
};
type EndName = keyof typeof ENDS;

/** RFC 1071 */
function checksumOf(header: Buffer): number {
  let sum = 0;
  for (let at = 0; at < header.length; at += 2) sum += header.readUInt16BE(at);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >> 16);
  return ~sum & 0xffff;
}

function frameOf(payload: Buffer, from: EndName, to: EndName, hardware: string): Buffer {
  const addressOf = (end: EndName): Buffer => Buffer.concat([Buffer.from(hardware, 'hex'), Buffer.from(end)]);
  const ip = Buffer.of(
    0x45,
    0,
    0,
    0,
    0,
    0,
    0x40,
    0,
    64,
    17,
    0,
    0,
    192,
    0,
    2,
    ENDS[from].host,
    192,
    0,
    2,
    ENDS[to].host,
  );
  ip.writeUInt16BE(28 + payload.length, 2);
  ip.writeUInt16BE(checksumOf(ip), 10);
  const udp = Buffer.alloc(8);
  [ENDS[from].port, ENDS[to].port, 8 + payload.length].forEach((value, index) =>
    udp.writeUInt16BE(value, 2 * index),
  );
  return Buffer.concat([addressOf(to), addressOf(from), Buffer.of(8, 0), ip, udp, payload]);
}

const wordsOf = (...values: number[]): Buffer =>
  values.reduce(
    (bytes, value, index) => (bytes.writeUInt32LE(value, 4 * index), bytes),
    Buffer.alloc(4 * values.length),
  );

/** A file with these frames. Its times have microseconds. */
export function pcapOf(frames: readonly { epochS: number; frame: Buffer }[], linkType = ETHERNET): Buffer {
  const packets = frames.flatMap(({ epochS, frame }) => {
    const microseconds = Math.round(epochS * 1000) * 1000;
    return [wordsOf(Math.floor(microseconds / 1e6), microseconds % 1e6, frame.length, frame.length), frame];
  });
  return Buffer.concat([wordsOf(0xa1b2c3d4, 0x0004_0002, 0, 0, 0xffff, linkType), ...packets]);
}

/** The trace's time 0 is the beginning of 1970, so Wireshark's seconds since then are those of the evidence. */
export function captureOf({ header, events }: Trace): Buffer {
  const hardware = OWN_HARDWARE[header.environment === 'simulated' ? 'simulated' : 'recorded'];
  const firstS = events[0]?.t ?? 0;
  const sent = (t: number, payload: Buffer, from: EndName, to: EndName) => ({
    epochS: t - Math.min(Math.floor(firstS), 0),
    frame: frameOf(payload, from, to, hardware),
  });
  const stated = (t: number, words: string) =>
    sent(t, Buffer.from(SIGNATURE + words).subarray(0, 1000), 'LOG', 'SSB');
  const frames = events.flatMap((event) => {
    if (event.kind === 'radio') return sent(event.t, Buffer.from(event.hex, 'hex'), event.from, event.to);
    if (event.kind === 'balise') return sent(event.t, Buffer.from(event.hex, 'hex'), 'BTM', 'SSB');
    const words = event.kind === 'mark' && wordsOfMark(event.mark, header);
    return words ? stated(event.t, words) : [];
  });
  return pcapOf([stated(firstS, statementOf(header)), ...frames]);
}
