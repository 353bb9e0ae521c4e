import { randomUUID } from 'node:crypto';
import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError, InputError } from './input-error.js';

/** What Windows answers while another program has the file open. A virus scanner or a sync client soon lets go of it. */
const LOCKED = ['EPERM', 'EBUSY', 'EACCES'];
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800, 1400];

function renameWhenFree(from: string, to: string): void {
  for (const pauseMs of [...PAUSES_MS, undefined]) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!LOCKED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      const target = statSync(to, { throwIfNoEntry: false });
      if (target?.isDirectory()) throw fileError(to, { code: 'EISDIR' });
      if (pauseMs !== undefined) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
      else if (!target) throw error;
    }
  }
  throw new InputError(
    `${to}: it cannot be replaced, and still has its old content. It is probably open in another program, such as Excel or a PDF reader, or else it is read-only. Close it and write it again.`,
  );
}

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
    renameWhenFree(partial, finalPath());
  } catch (error) {
    if (created) rmSync(partial, { force: true });
    throw error instanceof InputError ? error : fileError(path, error);
  }
}

export function writeWhole(path: string, data: string | Uint8Array, { durable = false } = {}): void {
  replaceFile(path, durable, (descriptor) => writeFileSync(descriptor, data));
}
