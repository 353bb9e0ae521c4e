// The words in which our exports say where they come from, where a test starts and where the recording ends.
import { TEST_PREFIX } from '../matrix/index.js';
import type { EventBody, TraceHeader } from '../core/trace/events.js';

const END = 'end of recording';
const START = new RegExp(`^start of (${TEST_PREFIX}\\w+)(?: \\((.+)\\))?$`, 'i');

export function wordsOfMark(mark: 'start' | 'end', { test, variant }: TraceHeader): string | undefined {
  if (mark === 'end') return END;
  return test && `start of ${test}${variant === undefined ? '' : ` (${variant})`}`;
}

/** The mark that the words stand for, if any. The test that they name goes into the header. */
export function markIn(words: string, header: Partial<TraceHeader>): EventBody | undefined {
  if (words.toLowerCase() === END) return { kind: 'mark', mark: 'end' };
  const [, test, variant] = START.exec(words) ?? [];
  if (test === undefined) return undefined;
  // The judge takes one start. In logs that were put together, it must look for every attempt itself.
  Object.assign(header, 'variant' in header ? { test: undefined } : { test: test.toUpperCase(), variant });
  return { kind: 'mark', mark: 'start' };
}

/** Opens a statement of our own in a form that has no place for words: a proprietary record, or a datagram. */
export const SIGNATURE = 'esc-check ';

export function statementOf({ environment, onBoard, line }: TraceHeader): string {
  const stated = Object.entries({ environment, ...onBoard, line }).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, value.slice(0, 60)] as [string, string]],
  );
  return new URLSearchParams(stated).toString();
}

/**
 * Takes the words after the signature: a mark, or the fields of `statementOf`. These can make a run a rehearsal, but
 * never a run on the line.
 */
export function takeStatement(words: string, header: Partial<TraceHeader>): EventBody | undefined {
  const mark = markIn(words, header);
  if (mark) return mark;
  const stated = new URLSearchParams(words);
  const [name, version, baseline, line] = ['name', 'version', 'baseline', 'line'].map(
    (key) => stated.get(key) ?? undefined,
  );
  const release = baseline === 'MR1' || baseline === 'R2' ? baseline : undefined;
  if (stated.get('environment') === 'simulated') header.environment = 'simulated';
  if (name) header.onBoard = { name, ...(version && { version }), ...(release && { baseline: release }) };
  if (line) header.line = line;
  return undefined;
}
