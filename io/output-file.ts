import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileError, InputError } from './input-error.js';

/** Writes a command's result, but never over a log that it was made from. */
export function writeOutput(path: string, content: string | Buffer, inputs: readonly string[]): void {
  try {
    const target = statSync(path, { throwIfNoEntry: false });
    const isInput = (input: string): boolean =>
      statSync(input).ino === target?.ino && statSync(input).dev === target.dev;
    if (inputs.some(isInput)) throw new InputError(`${path}: this is the log itself; name another file.`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } catch (error) {
    throw error instanceof InputError ? error : fileError(path, error);
  }
}
