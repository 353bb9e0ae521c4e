// Finds the run sheet among the files of a day.
import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../io/input-error.js';
import { membersOf, type Member } from '../../logs/containers/members.js';
import { readRunSheet } from '../../logs/run-sheet/read.js';
import { inspectLog } from '../read.js';
import type { DayFile, Inbox } from './inbox.js';

/** A larger file in a zip is not looked at as a run sheet. */
const MAX_SHEET_BYTES = 1e6;

export async function ifReadable<T>(read: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export async function asSheet(path: string): Promise<DayFile | undefined> {
  const sheet = await ifReadable(() => readRunSheet(path));
  if (!sheet) return undefined;
  // A log may have columns called "id" and "time" too.
  const log = await ifReadable(() => inspectLog(path));
  return Object.keys(log?.events ?? {}).length > 0
    ? undefined
    : { name: basename(path), role: 'run sheet', rows: sheet.rows.length };
}

/** The run sheet that a zip holds beside the logs, if it has exactly one. */
export async function addSheetWithin(inbox: Inbox, zipPath: string): Promise<void> {
  const members = (await membersOf(zipPath)).filter(
    ({ isFound, path }) => isFound && /\.(csv|tsv|txt|xlsx)$/i.test(path),
  );
  const staged = members.map(({ path }) => inbox.stagingPath(path));
  try {
    const sheets: [string, DayFile][] = [];
    for (const [index, member] of members.entries()) {
      const [path = '', bytes] = [staged[index], await smallContent(member)];
      if (bytes) writeFileSync(path, bytes);
      const sheet = bytes && (await asSheet(path));
      if (sheet) sheets.push([path, sheet]);
    }
    if (sheets[0] && sheets.length === 1) inbox.accept(...sheets[0]);
  } finally {
    for (const path of staged) inbox.discard(path);
  }
}

async function smallContent(member: Member): Promise<Buffer | undefined> {
  const source = await member.open();
  try {
    const chunks: Buffer[] = [];
    let bytes = 0;
    for await (const chunk of source.chunks) {
      if ((bytes += chunk.length) > MAX_SHEET_BYTES) return undefined;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    await source.close();
  }
}
