// Recognises hex in the cells of a log, in the ways that people and tools write it.
import { messageNumberOf, statedBytesOf } from '../core/etcs/peek.js';
import { quote, RowError } from './account.js';

/** A telegram's first byte has Q_UPDOWN 1 and version 1.Y or 2.Y (Subset-026 8.4.2.1). No message has such a number. */
export function isTelegram(hex: string): boolean {
  const first = messageNumberOf(hex);
  return first === 0x90 || first === 0x91 || (first >= 0xa0 && first <= 0xa3);
}

const PLAIN = /^[0-9A-F]+$/;
const SPREADSHEET_NUMBER = /^\d+(?:[.,]\d+e[+-]?|e[+-])\d+$/i;

/** Upper-case digits alone, from `88 06`, `0x8806`, `0x88,0x06` or `88:06`. Undefined for any other text. */
export function plainHex(text: string): string | undefined {
  if (PLAIN.test(text)) return text;
  const bare = (text.includes(' ') ? text.replaceAll(' ', '') : text).toUpperCase();
  if (PLAIN.test(bare)) return bare;
  const digits = bare.replace(/0X|[\s:,'"[\]{}-]|H$/g, '');
  return PLAIN.test(digits) ? digits : undefined;
}

const MIN_DIGITS = 14;

/** Whether a cell could be a message or a telegram, even one that a spreadsheet has spoilt. */
export function looksLikeHex(text: string): boolean {
  const hex = plainHex(text) ?? '';
  const isWhole = statedBytesOf(hex) * 2 === hex.length || isTelegram(hex);
  return SPREADSHEET_NUMBER.test(text) || (hex.length >= MIN_DIGITS && isWhole);
}

/** Whether a cell is mostly hex digits, so that it is a damaged message rather than a remark. */
export function isMostlyHex(text: string): boolean {
  const signs = text.replace(/\s/g, '');
  const digits = signs.replace(/[^\da-f]/gi, '');
  return SPREADSHEET_NUMBER.test(text) || (/\d/.test(digits) && digits.length >= 0.8 * signs.length);
}

/** The hex of a cell that must hold whole bytes. */
export function readHex(text: string): string {
  const hex = plainHex(text);
  if (hex?.length !== text.length && text.length < 30 && SPREADSHEET_NUMBER.test(text))
    throw new RowError(
      `a spreadsheet has turned the hex into the number ${quote(text)} and its digits are lost; use the original export, or import the column as text`,
    );
  if (hex === undefined) throw new RowError(`${quote(text)} is not hex`);
  if (hex.length % 2 === 1)
    throw new RowError(
      /^\d+$/.test(hex)
        ? `the hex ${quote(text)} has lost a digit, as when a spreadsheet reads it as a number; import the column as text`
        : `the hex ${quote(text)} has an odd number of digits`,
    );
  return hex;
}
