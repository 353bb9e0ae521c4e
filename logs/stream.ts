// One log, or several of one run, as one stream of events on one clock.
import { InputError } from '../io/input-error.js';
import type { Coverage, TraceEvent, TraceHeader } from '../core/trace/events.js';
import { type LogFiles, logsIn } from './containers/parts.js';
import { isEventLog } from './event-log.js';
import type { Origin } from './log.js';
import { mergeLogs, type NamedTrace } from './merge.js';
import { Log, STATES, type LogOptions } from './open.js';
import { MAX_HELD_EVENTS } from './order.js';
import { secondsAt } from './window.js';

export interface LogStream {
  batches: AsyncIterable<TraceEvent[]> | Iterable<TraceEvent[]>;
  /** These three tell what is known from the events that have been read so far. */
  header(): TraceHeader;
  /** What the first log's clock read at time 0, if it tells the time of day. */
  origin(): Origin | undefined;
  warnings(): string[];
  /** Of joined logs. */
  coverage?: Coverage;
}

/** How much of the first log is read outside the window, to find the messages that align the clocks. */
const ALIGNING_MARGIN_S = 3600;

/** Runs of the bench can share most of their messages, and joined they would fail a right on-board. */
function refuseOtherRuns(logs: NamedTrace[]): void {
  const runOf = ({ header: { test, variant, seed } }: NamedTrace): string =>
    JSON.stringify([test, variant, seed]);
  const [first, ...rest] = logs.filter(
    ({ header }) => header.test !== undefined && header.seed !== undefined,
  );
  const other = first && rest.find((log) => runOf(log) !== runOf(first));
  if (other)
    throw new InputError(`${other.path}: it is of another run than ${first.path}; check each by itself.`);
}

async function traceOf(log: Log): Promise<NamedTrace> {
  const advice = 'logs that are joined are held in memory, so export a shorter time';
  const events = await log.all(MAX_HELD_EVENTS, advice);
  return {
    path: log.path,
    events,
    header: log.header(),
    origin: log.facts.origin,
    clockAheadS: log.options.mapping?.clockAheadS,
  };
}

const engineIn = (log: Log): number | undefined => [...log.picker.trains.keys()][0];

/** The events between two times, after those that set the states at the first. */
function inWindow(events: TraceEvent[], fromS: number, toS: number): TraceEvent[] {
  const states = new Map<string, TraceEvent>();
  for (const event of events.filter(({ t }) => t < fromS)) {
    if (event.kind === 'trackside') states.set(`trackside ${event.item}`, event);
    else if (STATES.has(event.kind)) states.set(event.kind, event);
  }
  const kept = events.filter(({ t }) => t >= fromS && t <= toS);
  if (kept.length === 0) return [];
  const after = events.find(({ t }) => t > toS);
  const end: TraceEvent[] = after ? [{ kind: 'mark', mark: 'end', t: toS, at: after.at }] : [];
  return [...[...states.values()].sort((a, b) => a.t - b.t), ...kept, ...end];
}

export const logOf = (files: LogFiles, options: LogOptions): Log =>
  new Log(files.parts[0].path, options, files);

async function joined(
  files: LogFiles,
  further: LogFiles[],
  options: LogOptions,
  turns = 0,
): Promise<LogStream> {
  const [{ path, isPipe }] = files.parts;
  const { from, to, ...whole } = options;
  const isCut = (from ?? to) !== undefined;
  let { engine } = options;
  // The window may be what picks one train out of the first log.
  if (isCut && engine === undefined && !isPipe) {
    const within = logOf(files, { ...options, start: undefined, mayBeEmpty: true });
    await traceOf(within);
    engine = engineIn(within);
  }
  const first = logOf(files, { ...options, engine, marginS: ALIGNING_MARGIN_S });
  const base = await traceOf(first);
  // An event log has no messages to align the others by, so another log's clock leads.
  const [second, ...rest] = further;
  if (isEventLog(base) && second && !isPipe && turns < further.length)
    return joined(second, [...rest, files], options, turns + 1);
  const logs = further.map((one) =>
    logOf(one, { ...whole, engine: engine ?? engineIn(first), start: undefined }),
  );
  const others: NamedTrace[] = [];
  for (const log of logs) others.push(await traceOf(log));
  refuseOtherRuns([base, ...others]);

  const { trace, coverage, warnings } = mergeLogs([base, ...others]);
  const fromS = from === undefined ? -Infinity : secondsAt(from, '--from', base.origin);
  const toS = to === undefined ? Infinity : secondsAt(to, '--to', base.origin);
  const events = isCut ? inWindow(trace.events, fromS, toS) : trace.events;
  if (events.length === 0)
    throw new InputError(`${path}: no event of the joined logs lies between --from and --to.`);
  return {
    ...{ batches: [events], coverage },
    header: () => trace.header,
    origin: () => base.origin,
    warnings: () => [...[first, ...logs].flatMap(({ account }) => account.warnings()), ...warnings],
  };
}

export async function openLogs(
  paths: readonly [string, ...string[]],
  options: LogOptions,
): Promise<LogStream> {
  const [first, ...others] = await logsIn(paths, options);
  if (others.length > 0) return joined(first, others, options);
  const log = logOf(first, options);
  return {
    batches: log.batches(),
    header: () => log.header(),
    origin: () => log.facts.origin,
    warnings: () => log.account.warnings(),
  };
}
