import { closest } from 'fastest-levenshtein';

/** A mistake in what the user gave us. The command line prints its message alone and exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** The valid name that looks most like `given`, whatever its letter case. */
export function nearestName(given: string, valid: readonly string[]): string | undefined {
  if (valid.length === 0) return undefined;
  const lowered = valid.map((name) => name.toLowerCase());
  return valid[lowered.indexOf(closest(given.toLowerCase(), lowered))];
}

/** `unknown line "NOPX"; the nearest is "NOPD"` */
export function unknownName(what: string, given: string, valid: readonly string[]): string {
  const nearest = nearestName(given, valid);
  return `unknown ${what} "${given}"${nearest === undefined ? '' : `; the nearest is "${nearest}"`}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EBUSY: 'it is open in another program, such as Excel; close it there',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** Turns a file system error into a sentence about `path`. */
export function fileError(path: string, error: unknown): InputError {
  const code = (error as NodeJS.ErrnoException).code ?? '';
  return new InputError(`${path}: ${FILE_PROBLEMS[code] ?? messageOf(error)}.`);
}
