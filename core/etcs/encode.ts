import { CodecError } from './codec-error.js';
import { wireVariablesOf, type WireVariable } from './flatten.js';
import { LONG_TELEGRAM_BITS, SHORT_TELEGRAM_BITS } from './messages.js';
import { OTHER_DATA } from './names.js';
import type { Draft, LoopMessage, RadioMessage, Telegram } from './types.js';
import { nearestVersion, type SystemVersion } from './versions.js';

const bitsOf = (variables: readonly WireVariable[]): number =>
  variables.reduce((sum, { bits }) => sum + bits, 0);

const BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0').toUpperCase());

class HexWriter {
  private readonly bytes: string[] = [];
  /** The bits that do not fill a byte yet, and their number. */
  private rest = 0;
  private restBits = 0;

  /** At most 32 bits. */
  put(value: number, bits: number): void {
    if (bits > 24) {
      this.put(value >>> 16, bits - 16);
      return this.put(value & 0xffff, 16);
    }
    this.rest = (this.rest << bits) | value;
    for (this.restBits += bits; this.restBits >= 8; this.restBits -= 8)
      this.bytes.push(BYTES[(this.rest >>> (this.restBits - 8)) & 0xff] ?? '');
    this.rest &= 0xff;
  }

  /** Fills the last byte with zeros. */
  finish(): string {
    if (this.restBits > 0) this.put(0, 8 - this.restBits);
    return this.bytes.join('');
  }
}

/** Ends with `ones` filling bits. */
function hexOf(variables: readonly WireVariable[], ones = 0): string {
  const writer = new HexWriter();
  for (const { name, raw, bits } of variables) {
    // No number is wider than 32 bits: those that are come as text.
    if (typeof raw === 'number') writer.put(raw, bits);
    else
      for (const digit of name === OTHER_DATA ? raw : BigInt(raw).toString(2).padStart(bits, '0'))
        writer.put(Number(digit), 1);
  }
  for (let left = ones; left > 0; left -= 16)
    writer.put(0xffff >> Math.max(16 - left, 0), Math.min(left, 16));
  return writer.finish();
}

// An M_VERSION that we lack still encodes, so that an on-board's reaction to it can be tested.
const transmitted = (carrier: Draft<Telegram | LoopMessage>) =>
  wireVariablesOf(carrier, nearestVersion(carrier.M_VERSION));

export const encodeMessage = (message: Draft<RadioMessage>, version: SystemVersion): string =>
  hexOf(wireVariablesOf(message, version));

/** The bits that header, packets and packet 255 take, whether or not a balise can hold them. */
export const telegramBits = (telegram: Draft<Telegram>): number => bitsOf(transmitted(telegram));

/** Fills with ones up to a short telegram where that is enough, or else a long one. */
export function encodeTelegram(telegram: Draft<Telegram>): string {
  const variables = transmitted(telegram);
  const bits = bitsOf(variables);
  if (bits > LONG_TELEGRAM_BITS)
    throw new CodecError(
      'packets',
      LONG_TELEGRAM_BITS,
      `the telegram takes ${bits} bits; a balise holds ${LONG_TELEGRAM_BITS}`,
    );
  return hexOf(variables, (bits > SHORT_TELEGRAM_BITS ? LONG_TELEGRAM_BITS : SHORT_TELEGRAM_BITS) - bits);
}

export const encodeLoopMessage = (message: Draft<LoopMessage>): string => hexOf(transmitted(message));
