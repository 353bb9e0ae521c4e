// Tells what a file is, and reads it as a stream of events.
import { statSync } from 'node:fs';
import { type SystemVersion, versionOf } from '../core/etcs/index.js';
import { fileError, InputError } from '../io/input-error.js';
import { detectEncoding } from '../io/encoding.js';
import {
  CHANNELS,
  type Environment,
  TRACE_FORMAT,
  UNNAMED_ON_BOARD,
  type TraceEvent,
  type TraceHeader,
} from '../core/trace/events.js';
import { ReadingNotes } from './account.js';
import { bitsAt, messageNumberOf, mVersionOf32 } from '../core/etcs/peek.js';
import type { Batches, Facts, LogEvent, Reading, ReadOptions } from './log.js';
import { inOrder } from './order.js';
import { isOwnTrace, readOwnTrace } from './readers/own-trace.js';
import { readHeadedTable, readOtherTable } from './readers/table-log.js';
import { isDump, isTextLog, readTextLog } from './readers/text-log.js';
import { readRecorder, recorderFormOf } from './recorder/file.js';
import { isWorkbook } from '../io/table/index.js';
import { ENCODING_NAMES } from '../io/table/lines.js';
import { openSource, type Source } from '../io/table/source.js';
import { TrainPicker } from './trains.js';
import { secondsAt } from './window.js';

export interface LogOptions extends ReadOptions {
  from?: string;
  to?: string;
  /** When the test's initial conditions were reached. */
  start?: string;
  line?: string;
  environment?: Environment;
  mayBeEmpty?: boolean;
  /** Reads this much more on either side of the window, for a log that is joined with others before it is cut. */
  marginS?: number;
}

async function eventsIn(source: Source, reading: Reading): Promise<Batches> {
  const { path, head } = source;
  if (head.length === 0) throw new InputError(`${path}: the file is empty.`);
  const isText = !isWorkbook(source);
  if (isText && isOwnTrace(source)) return readOwnTrace(source, reading);
  const recorder = isText && recorderFormOf(source);
  if (recorder) return inOrder(readRecorder(source, reading, recorder), reading);
  const isDumped = isText && isDump(source);
  const table =
    (await readHeadedTable(source, reading)) ??
    (isDumped ? undefined : await readOtherTable(source, reading));
  if (table) return inOrder(table, reading);
  if (isText && (isDumped || isTextLog(source))) return inOrder(readTextLog(source, reading), reading);
  throw new InputError(
    `${path}: found no times with ETCS messages near the top, as hex, decoded variables or recorder data; for another table, name its columns in a --mapping file (docs/reference/logs.md).`,
  );
}

/** One log, for one train and one window of time. It is read once. */
export class Log implements Reading {
  readonly account: ReadingNotes;
  readonly facts: Facts = { form: '', saved: '', unknownEvents: new Set(), observes: new Set(), header: {} };
  picker: TrainPicker;
  private announcedVersion: SystemVersion | undefined;
  private telegramVersion: SystemVersion | undefined;
  private readonly senders = new Set<string>();

  constructor(
    readonly path: string,
    readonly options: LogOptions,
  ) {
    this.account = new ReadingNotes(path, options.skipUnreadable ?? false);
    this.picker = new TrainPicker(this.account, options.engine);
  }

  async *batches(): AsyncGenerator<TraceEvent[]> {
    const source = await openSource(this.path, this.options.progress?.(this.path));
    try {
      this.facts.saved = `${ENCODING_NAMES[detectEncoding(source.head)]} text`;
      // A trace is of one train, even if a faulty on-board gives several identities.
      if (isOwnTrace(source)) this.picker = new TrainPicker(this.account, this.options.engine ?? 'any');
      yield* this.marked(this.select(await eventsIn(source, this)));
      if (source.gzip) this.facts.saved += ', gzip';
    } finally {
      await source.close();
    }
    if (this.senders.size === 1 && this.facts.header.kind === undefined)
      this.account.note(
        `every message comes from the ${[...this.senders].join()}, so the log may lack the other direction`,
      );
  }

  /** Where the system version comes from, and what it is. */
  get version(): { version: SystemVersion; source: string; isAssumed: boolean } {
    const { header } = this.facts;
    const candidates: [SystemVersion | undefined, string][] = [
      [header.kind && header.systemVersion, "the trace's header"],
      [this.announcedVersion, 'message 32'],
      [header.systemVersion, 'the log itself'],
      [this.options.version, 'the line'],
      [this.telegramVersion, 'a telegram'],
    ];
    const [version, source] = candidates.find(([found]) => found) ?? [];
    return { version: version ?? '2.1', source: source ?? 'an assumption; --line says', isAssumed: !version };
  }

  /** The header for what has been read so far. */
  header(): TraceHeader {
    const { options, facts } = this;
    const stated = facts.header;
    const layout = options.layout ?? stated.layout;
    return {
      kind: 'header',
      format: TRACE_FORMAT,
      onBoard: { name: UNNAMED_ON_BOARD },
      observes: CHANNELS.filter(
        (channel) => facts.observes.has(channel) && !facts.partial?.includes(channel),
      ),
      ...stated,
      line: options.line ?? stated.line ?? '',
      systemVersion: this.version.version,
      environment:
        stated.environment === 'simulated'
          ? 'simulated'
          : (options.environment ?? stated.environment ?? 'lab'),
      ...(layout && { layout }),
    };
  }

  private async *select(batches: Batches): AsyncGenerator<TraceEvent[]> {
    const { from, to, marginS = 0 } = this.options;
    let window: { fromS: number; toS: number } | undefined;
    let last: LogEvent | undefined;
    let keptS: number | undefined;
    const states = new Map<string, LogEvent>();
    for await (const batch of batches) {
      if (batch.length === 0) continue;
      const at = (text: string | undefined, option: string): number | undefined =>
        text === undefined ? undefined : secondsAt(text, option, this.facts.origin);
      const { fromS, toS } = (window ??= {
        fromS: (at(from, '--from') ?? -Infinity) - marginS,
        toS: (at(to, '--to') ?? Infinity) + marginS,
      });
      last = batch.at(-1);
      const isLast = (last?.t ?? 0) > toS;
      const isEarly = (batch[0]?.t ?? 0) < fromS;
      // Another train outside the window is no reason to ask for one.
      const considered = isLast ? batch.filter(({ t }) => t <= toS) : batch;
      let kept = isEarly && this.options.engine === undefined ? considered : this.picker.pick(considered);
      this.learn(kept);
      if (isEarly) {
        for (const event of kept)
          if (event.t < fromS && STATES.has(event.kind)) states.set(event.kind, event);
        kept = kept.filter(({ t }) => t >= fromS);
        if (this.options.engine === undefined) kept = this.picker.pick(kept);
      }
      if (kept.length > 0)
        yield [...this.picker.pick([...states.values()].sort((a, b) => a.t - b.t)), ...kept];
      if (kept.length > 0) states.clear();
      keptS = kept.at(-1)?.t ?? keptS;
      if (isLast) break;
    }
    this.picker.finish();
    if (keptS === undefined && this.options.mayBeEmpty) return;
    if (keptS === undefined)
      throw new InputError(`${this.path}: ${last ? this.emptyWindow(last) : this.emptyLog()}.`);
    const endS = Math.min(last?.t ?? 0, window?.toS ?? 0);
    if (endS > keptS) yield [{ kind: 'mark', mark: 'end', t: endS, at: last?.at }];
  }

  /** Puts a mark where the user says that the test starts, in place of any that the log has. */
  private async *marked(batches: AsyncIterable<TraceEvent[]>): AsyncGenerator<TraceEvent[]> {
    const { start } = this.options;
    if (start === undefined) {
      yield* batches;
      return;
    }
    let isPlaced = false;
    for await (const batch of batches) {
      const t = secondsAt(start, '--start', this.facts.origin);
      const events = batch.filter((event) => event.kind !== 'mark' || event.mark !== 'start');
      const index: number = isPlaced ? -1 : events.findIndex((event) => event.t >= t);
      isPlaced ||= index >= 0;
      yield index < 0
        ? events
        : events.toSpliced(index, 0, { kind: 'mark', mark: 'start', t, at: events[index]?.at });
    }
    if (!isPlaced) throw new InputError(`${this.path}: the log ends before --start ${start}.`);
  }

  private emptyWindow({ t, clock }: LogEvent): string {
    return `no event lies between --from and --to; the last that was read is at ${clock ?? `${t} s`}`;
  }

  private emptyLog(): string {
    const [first] = this.account.skipped.toSorted((a, b) => b.count - a.count);
    return `the log holds no event${first ? ` (skipped: ${first.reason})` : ''}`;
  }

  private learn(events: LogEvent[]): void {
    const { observes } = this.facts;
    for (const event of events) {
      if (event.kind === 'radio') {
        if (this.senders.size < 2) this.senders.add(event.from === 'SSB' ? 'train' : 'track');
        if (!this.announcedVersion && messageNumberOf(event.hex) === 32)
          this.announcedVersion = versionOf(mVersionOf32(event.hex));
      } else if (event.kind === 'balise') this.telegramVersion ??= versionOf(bitsAt(event.hex, 1, 7));
      if (event.kind !== 'mark' && event.kind !== 'fault' && event.kind !== 'class-b-input')
        observes.add(event.kind);
    }
  }

  async all(limit: number, advice: string): Promise<TraceEvent[]> {
    const events: TraceEvent[] = [];
    for await (const batch of this.batches()) {
      for (const event of batch) events.push(detached(event));
      if (events.length > limit)
        throw new InputError(`${this.path}: more than the limit of ${limit} events; ${advice}.`);
    }
    return events;
  }
}

/** What a trace of ours, or our export of one, says about itself. A pipe can be read only once, so it is not asked. */
export async function statedHeader(path: string): Promise<Partial<TraceHeader>> {
  if (!isRegularFile(path)) return {};
  const source = await openSource(path);
  try {
    if (!isOwnTrace(source) && !recorderFormOf(source)) return {};
    const log = new Log(path, { skipUnreadable: true });
    // Our recorder data names its line in the first record, and its test only where that starts.
    for await (const batch of await eventsIn(source, log)) {
      const { line, test, kind } = log.facts.header;
      if (batch.length > 0 && (kind !== undefined || line === undefined || test !== undefined)) break;
    }
    return log.facts.header;
  } finally {
    await source.close();
  }
}

export function isRegularFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch (error) {
    throw fileError(path, error);
  }
}

/** The events that set a state, which still holds where a window begins. */
export const STATES = new Set(['dmi', 'brake', 'train']);

/**
 * A copy to keep. A string cut out of a chunk of the file holds the whole chunk in memory. And if the readers' own
 * objects lived long, V8 would allocate all later ones in its old space, which makes a huge log a third slower.
 */
export function detached(event: TraceEvent): TraceEvent {
  const copy = (text: string): string => ` ${text}`.slice(1);
  const kept = { ...event };
  if (kept.clock !== undefined) kept.clock = copy(kept.clock);
  if ('hex' in kept) kept.hex = copy(kept.hex);
  return kept;
}
