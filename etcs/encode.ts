import { CodecError } from './codec-error.js';
import { wireVariablesOf, type WireVariable } from './flatten.js';
import { LONG_TELEGRAM_BITS, SHORT_TELEGRAM_BITS } from './messages.js';
import { OTHER_DATA } from './names.js';
import type { Draft, LoopMessage, RadioMessage, Telegram } from './types.js';
import { nearestVersion, type SystemVersion } from './versions.js';

function binaryOf(variables: readonly WireVariable[]): string {
  let binary = '';
  for (const { name, raw, bits } of variables)
    binary +=
      name === OTHER_DATA
        ? raw
        : (typeof raw === 'number' ? raw : BigInt(raw)).toString(2).padStart(bits, '0');
  return binary;
}

/** Pads with zeros to whole bytes. */
function hexOf(binary: string): string {
  const bytes = Math.ceil(binary.length / 8);
  return BigInt(`0b${binary.padEnd(bytes * 8, '0')}`)
    .toString(16)
    .toUpperCase()
    .padStart(bytes * 2, '0');
}

// An M_VERSION that we lack still encodes, so that an on-board's reaction to it can be tested.
const transmitted = (carrier: Draft<Telegram | LoopMessage>) =>
  binaryOf(wireVariablesOf(carrier, nearestVersion(carrier.M_VERSION)));

export const encodeMessage = (message: Draft<RadioMessage>, version: SystemVersion): string =>
  hexOf(binaryOf(wireVariablesOf(message, version)));

/** The bits that header, packets and packet 255 take, whether or not a balise can hold them. */
export const telegramBits = (telegram: Draft<Telegram>): number => transmitted(telegram).length;

/** Fills with ones up to a short telegram where that is enough, or else a long one. */
export function encodeTelegram(telegram: Draft<Telegram>): string {
  const binary = transmitted(telegram);
  if (binary.length > LONG_TELEGRAM_BITS)
    throw new CodecError(
      'packets',
      LONG_TELEGRAM_BITS,
      `the telegram takes ${binary.length} bits; a balise holds ${LONG_TELEGRAM_BITS}`,
    );
  return hexOf(
    binary.padEnd(binary.length > SHORT_TELEGRAM_BITS ? LONG_TELEGRAM_BITS : SHORT_TELEGRAM_BITS, '1'),
  );
}

export const encodeLoopMessage = (message: Draft<LoopMessage>): string => hexOf(transmitted(message));
