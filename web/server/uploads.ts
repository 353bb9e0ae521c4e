import { createWriteStream } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Request } from 'express';
import { fileName, type Inbox } from '../../app/day/inbox.js';
import { fileError, InputError } from '../../io/input-error.js';

export const MAX_UPLOAD_BYTES = 2e9;

export class TooLarge extends InputError {}

/** Streams the body of the request into the inbox, and returns its path there. */
export async function receive(request: Request, inbox: Inbox): Promise<string> {
  const name = fileName(typeof request.query.name === 'string' ? request.query.name : '');
  // The parser of HTTP reads no more than the length that is stated.
  const bytes = Number(request.headers['content-length']);
  if (Number.isNaN(bytes)) throw new InputError(`${name}: the request does not state its length.`);
  if (bytes > MAX_UPLOAD_BYTES)
    throw new TooLarge(`${name}: it is larger than the limit of ${MAX_UPLOAD_BYTES / 1e9} GB.`);
  const path = inbox.stagingPath(name);
  try {
    await pipeline(request, createWriteStream(path));
    return path;
  } catch (error) {
    inbox.discard(path);
    throw fileError(name, error);
  }
}

/** What the page calls a file that it has sent. */
export const uploadId = (path: string): string => `${basename(dirname(path))}/${basename(path)}`;

function uploadPath(inbox: Inbox, id: string): string {
  const [, folder, name] = /^([\da-f-]{36})\/(.+)$/.exec(id) ?? [];
  if (folder === undefined || name === undefined) throw new InputError(`"${id}" is no file that was sent.`);
  return join(inbox.root, 'new', folder, fileName(name));
}

/** The files that were sent for a statement are kept with it, and then leave the inbox. */
export async function withUploads(
  inbox: Inbox,
  ids: string[] = [],
  use: (paths: string[]) => Promise<unknown>,
): Promise<void> {
  const paths = ids.map((id) => uploadPath(inbox, id));
  await use(paths);
  for (const path of paths) inbox.discard(path);
}

/** Receives a file that is needed only for a moment. An error names it as the user knows it. */
export async function withUpload<T>(
  request: Request,
  inbox: Inbox,
  use: (path: string) => Promise<T>,
): Promise<T> {
  const path = await receive(request, inbox);
  try {
    return await use(path);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.message.replaceAll(path, basename(path)))
      : error;
  } finally {
    inbox.discard(path);
  }
}
