// The trace file: JSON Lines, a header and then one event a line. See docs/reference/formats.md.
import { schemaProblem } from '../io/data-file.js';
import { InputError, messageOf, unknownName } from '../io/input-error.js';
import { readText } from '../io/text.js';
import { TRACE_FORMAT, type Trace, type TraceEvent, type TraceHeader } from '../core/trace/events.js';
import { LINE_SCHEMAS } from './trace-schema.js';

export function serialiseTrace({ header, events }: Trace): string {
  const lines = events.map((event) =>
    JSON.stringify(event.at === undefined ? event : { ...event, at: undefined }),
  );
  return `${[JSON.stringify(header), ...lines].join('\n')}\n`;
}

function parseLine(text: string, at: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${at}: not valid JSON: ${messageOf(error)}.`);
  }
  const fields = (typeof value === 'object' && value !== null ? value : {}) as Record<string, unknown>;
  if (fields.kind === 'header' && typeof fields.format === 'number' && fields.format > TRACE_FORMAT) {
    throw new InputError(`${at}: this trace has format ${fields.format}, and needs a later esc-check.`);
  }
  const schema = LINE_SCHEMAS.get(String(fields.kind));
  if (!schema)
    throw new InputError(`${at}: ${unknownName('kind', String(fields.kind), [...LINE_SCHEMAS.keys()])}.`);
  // If the header does not list its channels, the trace is taken to show only the air gap.
  if (fields.kind === 'header') fields.observes ??= ['radio', 'balise'];
  const problem = schemaProblem(schema, fields);
  if (problem)
    throw new InputError(
      `${at}: ${problem.at.length > 0 ? `${problem.at.join('.')}: ` : ''}${problem.cause}.`,
    );
  return fields;
}

/** `path` names the file in errors and in each event's `at`. */
export function parseTraceLines(lines: Iterable<string>, path: string): Trace {
  let header: TraceHeader | undefined;
  const events: TraceEvent[] = [];
  let number = 0;
  for (const text of lines) {
    const at = `${path}:${++number}`;
    if (text.trim() === '') continue;
    const fields = parseLine(text, at);
    if ((fields.kind === 'header') === (header !== undefined)) {
      throw new InputError(`${at}: a trace has one header, in its first line.`);
    }
    if (!header) header = fields as unknown as TraceHeader;
    else if (typeof fields.t !== 'number') throw new InputError(`${at}: "t" must be a number of seconds.`);
    else if (fields.t < (events.at(-1)?.t ?? -Infinity)) throw new InputError(`${at}: the time goes back.`);
    else events.push(Object.assign(fields, { at }) as unknown as TraceEvent);
  }
  if (!header) throw new InputError(`${path}: the file is empty.`);
  return { header, events };
}

export function readTraceFile(path: string): Trace {
  return parseTraceLines(readText(path).split('\n'), path);
}
