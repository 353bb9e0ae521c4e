import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { fileError, InputError, messageOf } from '../input-error.js';
import { unpackingProblem } from './limits.js';

const CHUNK_BYTES = 64 * 1024;

/** Told how many bytes of the file on disk have been read. */
export type Progress = (readBytes: number) => void;

/** What has become of the lines of a text file, so that each can be accounted for. */
export interface LineCount {
  all: number;
  /** They have no cell with anything in it. */
  empty: number;
  /** They are the rest of a quoted cell. */
  continued: number;
}

/** A file's bytes, unpacked if it is gzip. It is read once, so a pipe serves as well as a file. */
export interface Source {
  path: string;
  gzip: boolean;
  /** `path` is a file that has these very bytes, so it can be read in any order. */
  isOnDisk: boolean;
  /** It grows while the lines are read. */
  lines: LineCount;
  /** The first 64 kB, or all of a smaller file. `chunks` starts with them again. */
  head: Buffer;
  chunks: AsyncIterable<Buffer>;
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

async function* unpack(
  path: string,
  packed: AsyncIterable<Buffer>,
  storedBytes: number,
): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  // An error of either stream ends the loop below, so the callback has nothing left to do.
  pipeline(packed, gunzip, () => undefined);
  let unpackedBytes = 0;
  try {
    for await (const chunk of gunzip) {
      const problem = unpackingProblem(
        Math.min(gunzip.bytesWritten, storedBytes),
        (unpackedBytes += (chunk as Buffer).length),
      );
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

/** `storedBytes` is the room that the chunks take in an archive. The limit for unpacking holds for both steps together. */
export async function sourceOf(
  path: string,
  chunks: AsyncGenerator<Buffer>,
  storedBytes = Infinity,
): Promise<Source> {
  const close = async (): Promise<void> => void (await chunks.return(undefined));
  try {
    const stored = await withHead(chunks);
    const gzip = stored.head[0] === 0x1f && stored.head[1] === 0x8b;
    const content = gzip ? await withHead(unpack(path, stored.chunks, storedBytes)) : stored;
    return { path, gzip, isOnDisk: false, lines: { all: 0, empty: 0, continued: 0 }, ...content, close };
  } catch (error) {
    await close();
    throw error;
  }
}

export async function openSource(path: string, progress: Progress = () => undefined): Promise<Source> {
  const source = await sourceOf(path, fileChunks(path, progress));
  return Object.assign(source, { isOnDisk: !source.gzip });
}
