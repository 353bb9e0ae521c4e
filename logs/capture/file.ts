// The files of Wireshark and tcpdump: pcap and pcapng. The number of a packet stands for its line, as Wireshark counts.
import type { Source } from '../../io/table/source.js';
import { RowError } from '../account.js';
import type { Form } from '../form.js';
import { type Batches, type Reading, shared } from '../log.js';
import { Traffic } from './traffic.js';

/** Wireshark's own limit is 262,144 bytes for a packet. A block may also hold names or keys. */
export const MAX_BLOCK_BYTES = 16 * 1024 * 1024;

interface Captured {
  epochS: number;
  linkType: number;
  bytes: Buffer;
}

/** Reads a file block by block. */
interface Blocks {
  /** So many bytes of a block tell its length. */
  readonly leastBytes: number;
  lengthAt(bytes: Buffer, at: number): number;
  /** The packet in the block, if it has one. */
  packetIn(block: Buffer): Captured | undefined;
}

class ByteOrder {
  isLittle = true;
  u16 = (bytes: Buffer, at: number): number =>
    this.isLittle ? bytes.readUInt16LE(at) : bytes.readUInt16BE(at);
  u32 = (bytes: Buffer, at: number): number =>
    this.isLittle ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
}

const PCAP_TICKS: Record<number, number> = { 0xa1b2c3d4: 1e6, 0xa1b23c4d: 1e9 };

class Pcap extends ByteOrder implements Blocks {
  readonly leastBytes = 16;
  private file: { ticksPerS: number; linkType: number } | undefined;

  lengthAt = (bytes: Buffer, at: number): number => (this.file ? 16 + this.u32(bytes, at + 8) : 24);

  packetIn(block: Buffer): Captured | undefined {
    const { file, u32 } = this;
    if (file)
      return {
        epochS: u32(block, 0) + u32(block, 4) / file.ticksPerS,
        linkType: file.linkType,
        bytes: block.subarray(16),
      };
    this.isLittle = block.readUInt32LE(0) in PCAP_TICKS;
    this.file = { ticksPerS: PCAP_TICKS[u32(block, 0)] ?? 1e6, linkType: u32(block, 20) & 0xffff };
    return undefined;
  }
}

const BLOCK = { section: 0x0a0d0d0a, interface: 1, oldPacket: 2, simplePacket: 3, packet: 6 };
const OPTION = { resolution: 9, offset: 14 };
const MAX_INTERFACES = 10_000;

class Pcapng extends ByteOrder implements Blocks {
  readonly leastBytes = 12;
  private interfaces: { linkType: number; ticksPerS: number; offsetS: number }[] = [];

  lengthAt(bytes: Buffer, at: number): number {
    if (bytes.readUInt32LE(at) === BLOCK.section) this.isLittle = bytes.readUInt32LE(at + 8) === 0x1a2b3c4d;
    return this.u32(bytes, at + 4);
  }

  packetIn(block: Buffer): Captured | undefined {
    const { u16, u32 } = this;
    const type = u32(block, 0);
    if (u32(block, block.length - 4) !== block.length)
      throw new RowError('a block does not end with its length');
    if (type === BLOCK.simplePacket) throw new RowError('its packets have no times');
    if (type === BLOCK.section) this.interfaces = [];
    if (type === BLOCK.interface && block.length >= 20 && this.interfaces.length < MAX_INTERFACES)
      this.addInterface(block);
    if (type !== BLOCK.packet && type !== BLOCK.oldPacket) return undefined;
    const from =
      block.length < 32 ? undefined : this.interfaces[type === BLOCK.packet ? u32(block, 8) : u16(block, 8)];
    if (!from || 32 + u32(block, 20) > block.length)
      throw new RowError('a packet does not fit its block or its interface');
    const epochS =
      from.offsetS + u32(block, 12) * (2 ** 32 / from.ticksPerS) + u32(block, 16) / from.ticksPerS;
    return { epochS, linkType: from.linkType, bytes: block.subarray(28, 28 + u32(block, 20)) };
  }

  private addInterface(block: Buffer): void {
    const added = { linkType: this.u16(block, 8), ticksPerS: 1e6, offsetS: 0 };
    for (let at = 16; at + 12 <= block.length; at += 4 + 4 * Math.ceil(this.u16(block, at + 2) / 4)) {
      const [code, first = 0] = [this.u16(block, at), block[at + 4]];
      if (code === OPTION.resolution) added.ticksPerS = first >= 128 ? 2 ** (first - 128) : 10 ** first;
      if (code === OPTION.offset)
        added.offsetS = Number(this.isLittle ? block.readBigInt64LE(at + 4) : block.readBigInt64BE(at + 4));
    }
    this.interfaces.push(added);
  }
}

async function* read(kind: 'pcap' | 'pcapng', source: Source, reading: Reading): Batches {
  const { account, facts } = reading;
  const traffic = shared(reading, Traffic);
  const blocks = kind === 'pcap' ? new Pcap() : new Pcapng();
  facts.saved = kind;
  let held: Buffer[] = [];
  let [heldBytes, neededBytes, count] = [0, 0, 0];
  const damaged = (cause: string): Error =>
    account.error(count + 1, `the capture is damaged from here on: ${cause}`);
  for await (const chunk of source.chunks) {
    held.push(chunk);
    if ((heldBytes += chunk.length) < neededBytes) continue;
    const bytes = Buffer.concat(held);
    let at = 0;
    for (neededBytes = 0; bytes.length - at >= blocks.leastBytes; at += neededBytes, neededBytes = 0) {
      neededBytes = blocks.lengthAt(bytes, at);
      if (neededBytes < blocks.leastBytes || neededBytes > MAX_BLOCK_BYTES)
        throw damaged(`a block claims to have ${neededBytes} bytes`);
      if (at + neededBytes > bytes.length) break;
      let packet: Captured | undefined;
      try {
        packet = blocks.packetIn(bytes.subarray(at, at + neededBytes));
      } catch (error) {
        throw error instanceof RowError ? damaged(error.message) : error;
      }
      if (packet) traffic.takeFrame(packet.bytes, packet.linkType, packet.epochS, ++count);
    }
    held = [bytes.subarray(at)];
    heldBytes = bytes.length - at;
    yield traffic.drain();
  }
  if (heldBytes > 0) account.unreadable(count + 1, new RowError('the last packet is cut short'));
  yield traffic.finish();
}

export const captureFile: Form<'pcap' | 'pcapng'> = {
  recognise({ head }) {
    if (head.length < 12) return undefined;
    if (head.readUInt32LE(0) in PCAP_TICKS || head.readUInt32BE(0) in PCAP_TICKS) return 'pcap';
    const hasOrder = [head.readUInt32LE(8), head.readUInt32BE(8)].includes(0x1a2b3c4d);
    return head.readUInt32LE(0) === BLOCK.section && hasOrder ? 'pcapng' : undefined;
  },
  read,
};
