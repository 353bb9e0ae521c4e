import { CodecError } from './codec-error.js';
import type { Step } from './grammar.js';
import type { Finding, Raw } from './types.js';

/** The most that L_MESSAGE can say. */
const MAX_BYTES = 1023;

const SPACE = 16;
const INVALID = 17;
const DIGITS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[\da-f]/i.test(character) ? parseInt(character, 16) : /\s/.test(character) ? SPACE : INVALID;
});

/** Reads variables, most significant bit first. One instance is loaded again and again, to spare the allocations. */
export class BitReader {
  position = 0;
  /** The bit that reading must not pass. */
  end = 0;
  /** The packet whose L_PACKET sets `end`, or -1. */
  packet = -1;
  findings: Finding[] = [];
  // The extra bytes let the last variable be read with one 32-bit access like any other.
  private readonly bytes = new Uint8Array(MAX_BYTES + 4);
  private readonly view = new DataView(this.bytes.buffer);

  load(input: string | Uint8Array): this {
    this.position = 0;
    this.packet = -1;
    this.findings = [];
    this.end = 8 * (typeof input === 'string' ? this.loadHex(input) : this.loadBytes(input));
    return this;
  }

  /** The next variable, with a finding if its value is spare. */
  read(step: Step): number {
    const { bits, isSpare } = step;
    this.need(bits, step.name);
    const raw = bits > 24 ? this.takeWord() : this.take(bits);
    if (isSpare !== undefined && isSpare(raw)) this.reportSpare(step, raw);
    return raw;
  }

  /** The next 64 bits, in decimal. */
  readLong(step: Step): string {
    this.need(step.bits, step.name);
    const high = this.takeWord();
    const low = this.takeWord();
    const raw = String((BigInt(high) << 32n) | BigInt(low));
    if (step.isSpare?.(high) || step.isSpare?.(low)) this.reportSpare(step, raw);
    return raw;
  }

  /** Everything up to `end`, as 0 and 1. */
  readRest(): string {
    let rest = '';
    while (this.position < this.end) rest += this.take(1);
    return rest;
  }

  private need(bits: number, variable: string): void {
    if (this.position + bits <= this.end) return;
    const limit = this.packet < 0 ? 'the data ends' : `L_PACKET ends packet ${this.packet}`;
    throw new CodecError(variable, this.position, `it takes ${bits} bits, but ${limit} at bit ${this.end}`);
  }

  private take(bits: number): number {
    const { position } = this;
    this.position = position + bits;
    return (this.view.getInt32(position >> 3) << (position & 7)) >>> (32 - bits);
  }

  private takeWord(): number {
    return this.take(16) * 0x10000 + this.take(16);
  }

  private reportSpare({ name, bits }: Step, raw: Raw): void {
    const text = `${name} = ${raw} is a spare value`;
    this.findings.push({ kind: 'spare-value', variable: name, raw, bitOffset: this.position - bits, text });
  }

  private loadBytes(bytes: Uint8Array): number {
    if (bytes.length > MAX_BYTES) throw tooLong();
    this.bytes.set(bytes);
    return bytes.length;
  }

  private loadHex(hex: string): number {
    const { bytes } = this;
    let count = 0;
    let byte = 0;
    for (let index = 0; index < hex.length; index++) {
      const digit = DIGITS[hex.charCodeAt(index)] ?? INVALID;
      if (digit < SPACE) {
        byte = ((byte << 4) | digit) & 0xff;
        bytes[count++ >> 1] = byte;
      } else if (digit === INVALID) {
        throw new CodecError('hex', count * 4, `${JSON.stringify(hex[index])} is not a hexadecimal digit`);
      }
    }
    if (count > 2 * MAX_BYTES) throw tooLong();
    if (count % 2 === 1) throw new CodecError('hex', count * 4, 'the last byte has only one digit');
    return count / 2;
  }
}

const tooLong = () =>
  new CodecError('L_MESSAGE', MAX_BYTES * 8, `no message is longer than ${MAX_BYTES} bytes`);
