import { CodecError } from './codec-error.js';
import { wireVariablesOf, type WireVariable } from './flatten.js';
import { LONG_TELEGRAM_BITS, SHORT_TELEGRAM_BITS } from './messages.js';
import { OTHER_DATA } from './names.js';
import type { Draft, LoopMessage, RadioMessage, Telegram } from './types.js';
import { nearestVersion, type SystemVersion } from './versions.js';

const bitsOf = (variables: readonly WireVariable[]): number =>
  variables.reduce((sum, { bits }) => sum + bits, 0);

/** Fills with ones up to `filledBits`, and then with zeros to a whole byte. */
function hexOf(variables: readonly WireVariable[], filledBits = bitsOf(variables)): string {
  const bytes = Buffer.alloc(Math.ceil(filledBits / 8));
  let at = 0;
  const put = (bit: number): void => {
    if (bit !== 0) bytes[at >> 3] = (bytes[at >> 3] ?? 0) | (0x80 >> (at & 7));
    at++;
  };
  for (const { name, raw, bits } of variables) {
    // No number is wider than 32 bits: those that are come as text.
    if (typeof raw === 'number') for (let left = bits - 1; left >= 0; left--) put((raw >>> left) & 1);
    else
      for (const digit of name === OTHER_DATA ? raw : BigInt(raw).toString(2).padStart(bits, '0'))
        put(Number(digit));
  }
  while (at < filledBits) put(1);
  return bytes.toString('hex').toUpperCase();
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
  return hexOf(variables, bits > SHORT_TELEGRAM_BITS ? LONG_TELEGRAM_BITS : SHORT_TELEGRAM_BITS);
}

export const encodeLoopMessage = (message: Draft<LoopMessage>): string => hexOf(transmitted(message));
