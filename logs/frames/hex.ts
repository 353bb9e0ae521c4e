// The first frame around a message: the text in which a log writes its bytes. It is hex, base64, or 0 and 1.
import { CodecError, decodeMessage, messageName } from '../../core/etcs/index.js';
import { messageNumberOf, statedBytesOf } from '../../core/etcs/peek.js';
import { hasShapedLength, hexOfBits, resemblesShaped } from '../../core/etcs/shaping.js';
import { quote, RowError } from '../account.js';
import { safetyFrameOf } from './safety.js';

/**
 * A telegram's first byte has Q_UPDOWN 1 and version 1.Y, 2.Y or 3.0 (Subset-026 8.4.2.1). No message has such a
 * number.
 */
export function isTelegram(hex: string): boolean {
  const first = messageNumberOf(hex);
  return first === 0x90 || first === 0x91 || (first >= 0xa0 && first <= 0xa3) || first === 0xb0;
}

export const isWholeMessage = (hex: string): boolean => statedBytesOf(hex) * 2 === hex.length;

const PLAIN = /^[0-9A-F]+$/;
const SPREADSHEET_NUMBER = /^\d+(?:[.,]\d+e[+-]?|e[+-])\d+$/i;
const BASE64 = /^[\w+/-]{4,}={0,2}$/;
/** The lengths of a telegram, as user bits and shaped. */
const TELEGRAM_BITS = [210, 341, 830, 1023];
const SHORT_TELEGRAM_DIGITS = 53;
const MIN_DIGITS = 14;

/** Upper-case digits alone, from `88 06`, `0x8806`, `0x88,0x06` or `88:06`. Undefined for any other text. */
export function plainHex(text: string): string | undefined {
  if (PLAIN.test(text)) return text;
  const bare = (text.includes(' ') ? text.replaceAll(' ', '') : text).toUpperCase();
  if (PLAIN.test(bare)) return bare;
  const digits = bare.replace(/0X|[\s:,'"[\]{}-]|H$/g, '');
  return PLAIN.test(digits) ? digits : undefined;
}

/** The bytes of a text that is valid base64, as hex. A program may have broken it into lines. */
export function hexOfBase64(text: string): string | undefined {
  const signs = text.replace(/\s*\n\s*/g, '');
  if (!BASE64.test(signs) || signs.replace(/=+$/, '').length % 4 === 1) return undefined;
  return Buffer.from(signs, 'base64').toString('hex').toUpperCase();
}

/** Makes whole bytes of a telegram that is written as its bits, or in the 53 digits that 210 bits need. */
export function inWholeBytes(digits: string): string {
  if (digits.length >= 210 && TELEGRAM_BITS.includes(digits.length) && /^[01]+$/.test(digits))
    return hexOfBits(digits);
  if (digits.length !== SHORT_TELEGRAM_DIGITS) return digits;
  if (isTelegram(digits)) return `${digits}0`;
  // Written as one number, the telegram has the two spare bits in front.
  const shifted = (BigInt(`0x${digits}`) << 6n).toString(16).toUpperCase();
  return shifted.length === SHORT_TELEGRAM_DIGITS + 1 && isTelegram(shifted) ? shifted : digits;
}

/** Whether the bytes are a message or a telegram, bare or in a frame. */
const isAirGap = (hex: string): boolean =>
  hex.length >= MIN_DIGITS &&
  (isWholeMessage(hex) ||
    isTelegram(hex) ||
    safetyFrameOf(hex, false) !== undefined ||
    (hasShapedLength(hex) && resemblesShaped(hex)));

/** A word such as `Keep-alive` is valid base64 too, so a telegram must have one of its exact lengths. */
export function looksLikeBase64(text: string): boolean {
  const hex = (text.length >= 12 && plainHex(text) === undefined && hexOfBase64(text)) || '';
  return isAirGap(hex) && (!isTelegram(hex) || [54, 86, 208, 256].includes(hex.length));
}

/** Whether a cell could be a message or a telegram, even one that a spreadsheet has spoilt. */
export function looksLikeHex(text: string): boolean {
  if (SPREADSHEET_NUMBER.test(text)) return true;
  const hex = text.length < 12 ? '' : plainHex(text);
  return hex === undefined ? looksLikeBase64(text) : isAirGap(inWholeBytes(hex));
}

/** Whether a cell is mostly hex digits, so that it is a damaged message rather than a remark. */
export function isMostlyHex(text: string): boolean {
  const signs = text.replace(/\s/g, '');
  const digits = signs.replace(/[^\da-f]/gi, '');
  return SPREADSHEET_NUMBER.test(text) || (/\d/.test(digits) && digits.length >= 0.8 * signs.length);
}

/** The hex of a cell of a column that is in base64. */
export function readBase64(text: string): string {
  const hex = hexOfBase64(text);
  if (hex === undefined) throw new RowError(`${quote(text)} is not base64`);
  return hex;
}

/** The hex of a cell that must hold whole bytes. */
export function readHex(text: string): string {
  const digits = plainHex(text);
  if (digits?.length !== text.length && text.length < 30 && SPREADSHEET_NUMBER.test(text))
    throw new RowError(
      `a spreadsheet has turned the hex into the number ${quote(text)} and its digits are lost; use the original export, or import the column as text`,
    );
  if (digits === undefined && looksLikeBase64(text)) return readBase64(text);
  if (digits === undefined) throw new RowError(`${quote(text)} is not hex`);
  const hex = inWholeBytes(digits);
  if (hex.length % 2 === 1)
    throw new RowError(
      /^\d+$/.test(hex)
        ? `the hex ${quote(text)} has lost a digit, as when a spreadsheet reads it as a number; import the column as text`
        : `the hex ${quote(text)} has an odd number of digits`,
    );
  return hex;
}

/** Whether it is one radio message in which the codec finds nothing wrong. */
export function decodes(hex: string): boolean {
  if (!isWholeMessage(hex) || messageName(messageNumberOf(hex)) === undefined) return false;
  return (['2.1', '1.0'] as const).some((version) => {
    try {
      return decodeMessage(hex, version).findings.length === 0;
    } catch (error) {
      if (error instanceof CodecError) return false;
      throw error;
    }
  });
}
