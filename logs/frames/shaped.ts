// Tells a shaped telegram from user bits and from a radio message, which may have the same length.
import { CodecError } from '../../core/etcs/codec-error.js';
import { messageName } from '../../core/etcs/carriers.js';
import { decodeTelegram } from '../../core/etcs/decode.js';
import { messageNumberOf } from '../../core/etcs/peek.js';
import { deshapeTelegram, hasShapedLength, resemblesShaped } from '../../core/etcs/shaping.js';
import { isTelegram, isWholeMessage } from './hex.js';

const LONG_TELEGRAM_DIGITS = 208;
const MAX_REMEMBERED = 2000;
/** A train passes the same balises again and again, and the check is slow. */
const remembered = new Map<string, string>();

function attempt<T>(read: () => T): T | CodecError {
  try {
    return read();
  } catch (error) {
    if (error instanceof CodecError) return error;
    throw error;
  }
}

/**
 * The user bits, if the hex is a shaped telegram. A shaped telegram that is damaged or cut gives its error. Anything
 * else gives `undefined`.
 */
export function userBitsOf(hex: string, isFromBalise: boolean): string | CodecError | undefined {
  const isMessage = !isFromBalise && isWholeMessage(hex) && messageName(messageNumberOf(hex)) !== undefined;
  if (!hasShapedLength(hex) && (isMessage || !resemblesShaped(hex))) return undefined;
  const known = remembered.get(hex);
  if (known !== undefined) return known;
  // The few shaped telegrams that begin like a message must not cost every message of that length a whole check.
  if (isMessage && !resemblesShaped(hex)) return undefined;
  const result = attempt(() => deshapeTelegram(hex));
  if (typeof result === 'string') {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    // The copy lets go of the chunk of the file from which the hex was cut.
    remembered.set(` ${hex}`.slice(1), result);
    return result;
  }
  if (isMessage) return undefined;
  const mayBeUserBits = isTelegram(hex) && hex.length <= LONG_TELEGRAM_DIGITS;
  if (mayBeUserBits && !(attempt(() => decodeTelegram(hex)) instanceof CodecError)) return undefined;
  const isKnownByLength = hasShapedLength(hex) && !mayBeUserBits && (isFromBalise || isTelegram(hex));
  return isKnownByLength || resemblesShaped(hex) ? result : undefined;
}
