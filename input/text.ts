import { readFileSync, statSync } from 'node:fs';
import iconv from 'iconv-lite';
import { fileError, InputError } from './input-error.js';

export type TextEncoding = 'utf8' | 'utf16le' | 'utf16be' | 'windows-1252';

const MAX_SMALL_FILE_BYTES = 16 * 1024 * 1024;

/** Tells the encoding from a file's first bytes. They may end in the middle of a character. */
export function detectEncoding(head: Uint8Array): TextEncoding {
  const [first, second] = head;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf16be';
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: true });
    return 'utf8';
  } catch {
    return 'windows-1252';
  }
}

/** Reads a settings file or a feature whole, with no byte-order mark and with `\n` line ends. */
export function readText(path: string): string {
  let bytes: Buffer | undefined;
  try {
    if (statSync(path).size <= MAX_SMALL_FILE_BYTES) bytes = readFileSync(path);
  } catch (error) {
    throw fileError(path, error);
  }
  if (!bytes) throw new InputError(`${path}: larger than the 16 MB that such a file may have.`);
  return iconv.decode(bytes, detectEncoding(bytes)).replace(/\r\n?/g, '\n');
}
