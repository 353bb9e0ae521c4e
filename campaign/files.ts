import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileError, InputError } from '../io/input-error.js';
import { replaceFile } from '../io/safe-write.js';

/** A file that the campaign keeps. `path` is relative to the folder, with forward slashes. */
export interface KeptFile {
  path: string;
  sha256: string;
  bytes: number;
}

export type SourceRole = 'run sheet' | 'mapping' | 'survey';

export interface Source extends KeptFile {
  /** The path as the user gave it. */
  original: string;
  /** What it was given as, if not as a log or an attachment. */
  role?: SourceRole;
}

const CHUNK_BYTES = 1 << 20;

export const sha256 = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

/** A name that is harmless on every file system and in a link. */
export function safeName(text: string): string {
  return (
    text
      .replace(/[^\w.-]+/g, '_')
      .replace(/^[.-]+|\.+$/g, '_')
      .slice(-80) || '_'
  );
}

function* chunksOf(path: string): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    for (let size; (size = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, size);
  } catch (error) {
    throw fileError(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Reads in pieces, since a recorder's log may be larger than the memory. */
function fingerprint(path: string, onChunk?: (chunk: Buffer) => void): Omit<KeptFile, 'path'> {
  const hash = createHash('sha256');
  let bytes = 0;
  for (const chunk of chunksOf(path)) {
    hash.update(chunk);
    bytes += chunk.length;
    onChunk?.(chunk);
  }
  return { sha256: hash.digest('hex'), bytes };
}

export function holds(dir: string, file: KeptFile): boolean {
  try {
    return fingerprint(join(dir, file.path)).sha256 === file.sha256;
  } catch {
    return false;
  }
}

const LINE_ENDS = ['\n', '\r\n'] as const;

function withLineEnds(path: string, lineEnd: string, take: (bytes: Buffer) => void): void {
  let held = '';
  for (const chunk of chunksOf(path)) {
    const text = held + chunk.toString('latin1');
    held = text.endsWith('\r') ? '\r' : '';
    take(Buffer.from(text.slice(0, text.length - held.length).replace(/\r?\n/g, lineEnd), 'latin1'));
  }
  take(Buffer.from(held));
}

/** The line end with which a changed file would be as it was written, if there is one. */
export function originalLineEnd(dir: string, file: KeptFile): string | undefined {
  return LINE_ENDS.find((lineEnd) => {
    const hash = createHash('sha256');
    withLineEnds(join(dir, file.path), lineEnd, (bytes) => hash.update(bytes));
    return hash.digest('hex') === file.sha256;
  });
}

export function restoreLineEnds(dir: string, file: KeptFile, lineEnd: string): void {
  const path = join(dir, file.path);
  replaceFile(path, true, (descriptor) =>
    withLineEnds(path, lineEnd, (bytes) => writeFileSync(descriptor, bytes)),
  );
}

/** The first group of the pattern's last match in a file of any size. A match has at most 200 characters. */
export function lastMatchIn(path: string, pattern: RegExp): string | undefined {
  let [tail, found] = ['', undefined as string | undefined];
  for (const chunk of chunksOf(path)) {
    const text = tail + chunk.toString('latin1');
    found = [...text.matchAll(pattern)].at(-1)?.[1] ?? found;
    tail = text.slice(-200);
  }
  return found;
}

/** Copies `from` to its place in the folder, unless it is there already. */
export function copyInto(dir: string, file: KeptFile, from: string): void {
  if (holds(dir, file)) return;
  replaceFile(join(dir, file.path), true, (descriptor) => {
    const copied = fingerprint(from, (chunk) => writeFileSync(descriptor, chunk));
    if (copied.sha256 !== file.sha256) throw new InputError(`${from}: it changed while it was being copied.`);
  });
}

/**
 * Copies the user's file into the campaign, and reads it only once. The copy is named by its hash, so the same file is
 * never kept twice.
 */
export function keepSource(dir: string, original: string): Source {
  const name = safeName(basename(original));
  let print = { sha256: '', bytes: 0 };
  const path = (): string => `sources/${print.sha256.slice(0, 12)}-${name}`;
  const copy = (descriptor: number): void => {
    print = fingerprint(original, (chunk) => writeFileSync(descriptor, chunk));
  };
  replaceFile(join(dir, 'sources', name), true, copy, () => join(dir, path()));
  return { path: path(), ...print, original };
}

/** A text that changes whenever the file changes. The file's content is not read. */
export function changeStampOf(path: string): string {
  try {
    const { size, mtimeNs, ctimeNs, ino } = statSync(path, { bigint: true });
    return [path, size, mtimeNs, ctimeNs, ino].join();
  } catch (error) {
    throw fileError(path, error);
  }
}

export const checksumOf = (path: string): string => fingerprint(path).sha256;
