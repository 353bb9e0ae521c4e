import { readFileSync, statSync } from 'node:fs';
import { decodeText } from './encoding.js';
import { fileError, InputError } from './input-error.js';

const MAX_SMALL_FILE_BYTES = 16 * 1024 * 1024;

/** Reads a settings file or a feature whole, with no byte-order mark and with `\n` line ends. */
export function readText(path: string): string {
  let bytes: Buffer | undefined;
  try {
    if (statSync(path).size <= MAX_SMALL_FILE_BYTES) bytes = readFileSync(path);
  } catch (error) {
    throw fileError(path, error);
  }
  if (!bytes) throw new InputError(`${path}: larger than the 16 MB that such a file may have.`);
  return decodeText(bytes).replace(/\r\n?/g, '\n');
}
