import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { fileError, InputError, messageOf } from '../input-error.js';
import { unpackingProblem } from './limits.js';

const CHUNK_BYTES = 64 * 1024;

/** Told how many bytes of the file on disk have been read. */
export type Progress = (readBytes: number) => void;

/** A file's bytes, unpacked if it is gzip. It is read once, so a pipe serves as well as a file. */
export interface Source {
  path: string;
  gzip: boolean;
  /** The first 64 kB, or all of a smaller file. `chunks` starts with them again. */
  head: Buffer;
  chunks: AsyncIterable<Buffer>;
  progress?: Progress;
  close(): Promise<void>;
}

/** Looks at the start of a stream without using it up. */
export async function peek<T>(
  items: AsyncIterable<T>,
  isEnough: (seen: T[]) => boolean,
): Promise<{ seen: T[]; all: AsyncGenerator<T> }> {
  const iterator = items[Symbol.asyncIterator]();
  const seen: T[] = [];
  while (!isEnough(seen)) {
    const next = await iterator.next();
    if (next.done) break;
    seen.push(next.value);
  }
  async function* all(): AsyncGenerator<T> {
    try {
      yield* seen;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { seen, all: all() };
}

async function* fileChunks(path: string, progress: Progress): AsyncGenerator<Buffer> {
  try {
    const file = await open(path);
    let readBytes = 0;
    for await (const chunk of file.createReadStream({ highWaterMark: CHUNK_BYTES })) {
      progress((readBytes += (chunk as Buffer).length));
      yield chunk as Buffer;
    }
  } catch (error) {
    throw fileError(path, error);
  }
}

async function* unpack(path: string, packed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  // An error of either stream ends the loop below, so the callback has nothing left to do.
  pipeline(packed, gunzip, () => undefined);
  let unpackedBytes = 0;
  try {
    for await (const chunk of gunzip) {
      const problem = unpackingProblem(gunzip.bytesWritten, (unpackedBytes += (chunk as Buffer).length));
      if (problem) throw new InputError(`${path}: ${problem}.`);
      yield chunk as Buffer;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${path}: the gzip data is damaged or cut short (${messageOf(error)}).`);
  }
}

async function withHead(chunks: AsyncIterable<Buffer>): Promise<Pick<Source, 'head' | 'chunks'>> {
  const isEnough = (seen: Buffer[]): boolean =>
    seen.reduce((sum, { length }) => sum + length, 0) >= CHUNK_BYTES;
  const { seen, all } = await peek(chunks, isEnough);
  return { head: Buffer.concat(seen), chunks: all };
}

export async function openSource(path: string, progress?: Progress): Promise<Source> {
  const file = fileChunks(path, progress ?? (() => undefined));
  const stored = await withHead(file);
  const gzip = stored.head[0] === 0x1f && stored.head[1] === 0x8b;
  const content = gzip ? await withHead(unpack(path, stored.chunks)) : stored;
  return { path, gzip, ...content, progress, close: async () => void (await file.return(undefined)) };
}
