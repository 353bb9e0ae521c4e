import type { TraceEvent } from '../core/trace/events.js';
import type { Source } from './files.js';
import type { StoredRun } from './records.js';

/** A place in a log, such as `lab/rbc.csv:12`, as that place in the campaign's own copy of the file. */
export function copyOf(at: string, { sources }: Pick<StoredRun, 'sources'>): string {
  // What follows the path is a line, a byte, or a member of an archive.
  const source = sources.find(
    ({ original }) => at.startsWith(original) && /^[^\w.-]/.test(at.slice(original.length)),
  );
  return source ? source.path + at.slice(source.original.length) : at;
}

/** The place of each event in short form: `0:12` is line 12 of the first source, and `-` is an event of no source. */
export function packPlaces(events: readonly TraceEvent[], sources: readonly Source[]): string {
  const numbered = { sources: sources.map((source, index) => ({ ...source, path: String(index) })) };
  return events
    .map(({ at = '' }) => {
      const place = copyOf(at, numbered);
      return place === at ? '-' : place;
    })
    .join('\t');
}

/** The index of each event that has a source, with its place in the campaign's copy of that source. */
export function placesOf({ places, sources }: StoredRun): [event: number, place: string][] {
  return (places?.split('\t') ?? []).flatMap((place, event) => {
    const [, index, rest] = /^(\d+)(.*)$/s.exec(place) ?? [];
    const source = sources[Number(index)];
    return source ? [[event, source.path + rest] as [number, string]] : [];
  });
}
