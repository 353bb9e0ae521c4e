import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError, InputError } from './input-error.js';

/**
 * Writes beside the target and renames, so that a reader, a kill or a full disk never meets half a file.
 * `durable` also survives a power cut, at the price of waiting for the disk.
 * `finalPath` is for a name that depends on the content.
 */
export function replaceFile(
  path: string,
  durable: boolean,
  fill: (descriptor: number) => void,
  finalPath = () => path,
): void {
  const partial = join(dirname(path), `.${randomUUID()}.partial`);
  let created = false;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const descriptor = openSync(partial, 'wx');
    created = true;
    try {
      fill(descriptor);
      if (durable) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(partial, finalPath());
  } catch (error) {
    if (created) rmSync(partial, { force: true });
    throw error instanceof InputError ? error : fileError(path, error);
  }
}

export function writeWhole(path: string, data: string | Uint8Array, { durable = false } = {}): void {
  replaceFile(path, durable, (descriptor) => writeFileSync(descriptor, data));
}
