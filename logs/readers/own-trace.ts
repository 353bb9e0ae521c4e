import type { Trace } from '../../core/trace/events.js';
import { parseTraceLines } from '../trace-file.js';
import type { Batches, Reading } from '../log.js';
import { lineOf } from '../order.js';
import { headLines, type Lines, readLines } from '../../io/table/lines.js';
import type { Source } from '../../io/table/source.js';

export function isOwnTrace(source: Source): boolean {
  return /^\s*\{.*"kind"\s*:/.test(headLines(source).find((line) => line.trim() !== '') ?? '');
}

/** Parses a later part of the file as a trace of its own, under the file's header. */
function parsePart(header: string, { first, lines }: Lines, path: string): Trace {
  try {
    const trace = parseTraceLines([header, ...lines], path);
    for (const event of trace.events) event.at = `${path}:${lineOf(event) + first - 2}`;
    return trace;
  } catch {
    // Parse again with empty lines in place of the earlier ones, so that the error has the right line number.
    return parseTraceLines([header, ...Array<string>(first - 2).fill(''), ...lines], path);
  }
}

export async function* readOwnTrace(source: Source, { facts, account }: Reading): Batches {
  facts.form = 'esc-check trace';
  let headerLine: string | undefined;
  let lastS = -Infinity;
  for await (const part of readLines(source)) {
    const { header, events } = headerLine
      ? parsePart(headerLine, part, source.path)
      : parseTraceLines(part.lines, source.path);
    headerLine ??= part.lines.find((line) => line.trim() !== '');
    facts.header = header;
    for (const event of events) {
      if (event.t < lastS) throw account.error(lineOf(event), 'the time goes back');
      lastS = event.t;
      if ('hex' in event) event.hex = event.hex.replace(/\s/g, '').toUpperCase();
    }
    yield events;
  }
}
