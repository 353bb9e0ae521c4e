// The words in which a log says where a test starts and where the recording ends. Our exports write them.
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
