import type { Trace } from '../../core/trace/events.js';
import { parseTraceLines } from '../trace-file.js';
import { LINE_SCHEMAS } from '../trace-schema.js';
import type { Form } from '../form.js';
import type { Batches, Reading } from '../log.js';
import { lineOf } from '../order.js';
import { headLines, type Lines, readLines } from '../../io/table/lines.js';
import type { Source } from '../../io/table/source.js';

export const TRACE_FORM = 'esc-check trace';

/** A supplier's JSON may have a key "kind" too. A trace that has lost its header must not pass for such a log. */
function isOwnTrace(source: Source): boolean {
  const first = headLines(source).find((line) => line.trim() !== '') ?? '';
  const [, kind = ''] = /^\s*\{[^[]*?"kind"\s*:\s*"([^"]*)"/.exec(first) ?? [];
  const isHeader = /^\s*\{.*"kind"\s*:\s*"header"/.test(first);
  return isHeader || (LINE_SCHEMAS.has(kind) && /"t"\s*:/.test(first));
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

async function* read(_: true, source: Source, { facts, account }: Reading): Batches {
  facts.form = TRACE_FORM;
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

export const ownTrace: Form<true> = { recognise: (source) => isOwnTrace(source) || undefined, read };
