import type { StoredRun } from './records.js';

/** A place in a log, such as `lab/rbc.csv:12`, as that place in the campaign's own copy of the file. */
export function copyOf(at: string, { sources }: Pick<StoredRun, 'sources'>): string {
  // What follows the path is a line, a byte, or a member of an archive.
  const source = sources.find(
    ({ original }) => at.startsWith(original) && /^[^\w.-]/.test(at.slice(original.length)),
  );
  return source ? source.path + at.slice(source.original.length) : at;
}
