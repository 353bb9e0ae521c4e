// One log as a stream of events: its files are read in their form, put in order, and cut to one train and one window.
import { statSync } from 'node:fs';
import { type SystemVersion, versionOf } from '../core/etcs/index.js';
import { isOfLaterBaseline } from '../core/etcs/versions.js';
import { fileError, InputError } from '../io/input-error.js';
import {
  CHANNELS,
  type Environment,
  TRACE_FORMAT,
  UNNAMED_ON_BOARD,
  type TraceEvent,
  type TraceHeader,
} from '../core/trace/events.js';
import { ReadingNotes, RowError } from './account.js';
import { messageNumberOf, mVersionOf32, mVersionOfTelegram } from '../core/etcs/peek.js';
import { type Member, membersOf } from './containers/members.js';
import { Overlaps } from './containers/overlaps.js';
import { type LogFiles, logsIn } from './containers/parts.js';
import { NO_FORM, readForm } from './forms.js';
import { type Batches, blankFacts, type LogEvent, type Reading, type ReadOptions, shared } from './log.js';
import { inOrder } from './order.js';
import { TRACE_FORM } from './readers/own-trace.js';
import { peek } from '../io/table/source.js';
import { type Zone, zoneNamed } from './time/zone.js';
import { TrainPicker } from './trains.js';
import { noteUnsupportedVersion } from './unsupported-version.js';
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

/** The events of one file, in its own order. */
async function* eventsIn(member: Member, reading: Reading): Batches {
  const { account, facts, options } = reading;
  const source = await member.open(options.progress?.(member.file));
  try {
    account.path = member.path;
    if (source.head.length === 0) throw new InputError(`${member.path}: the file is empty.`);
    const found = await readForm(source, reading);
    if (!found) throw new InputError(`${member.path}: ${NO_FORM}.`);
    yield* found.batches;
    if (source.gzip) facts.saved += ', gzip';
    if (source.lines.all === 0 || facts.form === TRACE_FORM) return;
    const sum = (facts.lines ??= { all: 0, empty: 0, continued: 0 });
    for (const key of ['all', 'empty', 'continued'] as const) sum[key] += source.lines[key];
  } finally {
    await source.close();
  }
}

/** One log, for one train and one window of time. It is read once. */
export class Log implements Reading {
  readonly account: ReadingNotes;
  readonly facts = blankFacts();
  zone: Zone | undefined;
  hasMoreParts = false;
  picker: TrainPicker;
  private announcedVersion: SystemVersion | undefined;
  private telegramVersion: SystemVersion | undefined;
  private readonly senders = new Set<string>();

  /** Without `files`, they are looked for behind the path, which must then hold one log. */
  constructor(
    readonly path: string,
    readonly options: LogOptions,
    private readonly files?: LogFiles,
  ) {
    this.account = new ReadingNotes(path, options.skipUnreadable ?? false);
    this.picker = new TrainPicker(this.account, options.engine);
  }

  async *batches(): AsyncGenerator<TraceEvent[]> {
    const { timeZone, engine = 'any' } = this.options;
    this.zone = timeZone === undefined ? undefined : zoneNamed(timeZone);
    const { all } = await peek(this.eventsOfParts(), (seen) => seen.length > 0);
    const isTrace = this.facts.form === TRACE_FORM;
    // A trace is of one train, even if a faulty on-board gives several identities.
    if (isTrace) this.picker = new TrainPicker(this.account, engine);
    yield* this.marked(this.select(isTrace ? all : inOrder(all, this)));
    if (this.facts.edition !== undefined) this.account.note(`it is read as Subset-027 ${this.facts.edition}`);
    if (this.senders.size === 1 && this.facts.header.kind === undefined)
      this.account.note(
        `every message comes from the ${[...this.senders].join()}, so the log may lack the other direction`,
      );
  }

  private async *eventsOfParts(): Batches {
    const logs = this.files ? [this.files] : await logsIn([this.path], this.options);
    const [{ parts, notes, doubts }, other] = logs as [LogFiles, ...LogFiles[]];
    if (other)
      throw new InputError(
        `${this.path}: it holds ${logs.length} logs; name one of them, such as ${parts[0].path} or ${other.parts[0].path}.`,
      );
    for (const note of notes) this.account.note(note);
    for (const doubt of doubts) this.account.unreadable(undefined, new RowError(doubt));
    for (const [index, part] of parts.entries()) {
      this.hasMoreParts = index < parts.length - 1;
      if (index > 0) shared(this, Overlaps).expect();
      yield* eventsIn(part, this);
    }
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
      ...(facts.unsupportedVersion !== undefined && { unsupportedVersion: facts.unsupportedVersion }),
    };
  }

  private async *select(batches: Batches): AsyncGenerator<TraceEvent[]> {
    const { from, to, marginS = 0 } = this.options;
    let toS = Infinity;
    let last: LogEvent | undefined;
    let keptS: number | undefined;
    const states = new Map<string, LogEvent>();
    for await (const batch of batches) {
      if (batch.length === 0) continue;
      const at = (text: string | undefined, option: string): number | undefined =>
        text === undefined ? undefined : secondsAt(text, option, this.facts.origin);
      // They are worked out for each batch, since the log's clock may have changed to summer time meanwhile.
      const fromS = (at(from, '--from') ?? -Infinity) - marginS;
      toS = (at(to, '--to') ?? Infinity) + marginS;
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
    const endS = Math.min(last?.t ?? 0, toS);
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
        if (messageNumberOf(event.hex) === 32) {
          const M_VERSION = mVersionOf32(event.hex);
          this.announcedVersion ??= versionOf(M_VERSION);
          if (!versionOf(M_VERSION)) noteUnsupportedVersion(this, M_VERSION);
        }
      } else if (event.kind === 'balise') {
        const M_VERSION = mVersionOfTelegram(event.hex);
        this.telegramVersion ??= versionOf(M_VERSION);
        if (isOfLaterBaseline(M_VERSION)) noteUnsupportedVersion(this, M_VERSION);
      }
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
  // A workbook never says it, and is slow to open.
  const mayState = ({ isPipe, path: name }: Member): boolean => !isPipe && !/\.xlsx$/i.test(name);
  for (const member of (await membersOf(path)).filter(mayState)) {
    const reading = { options: {}, account: new ReadingNotes(member.path, true), facts: blankFacts() };
    const { facts } = reading;
    try {
      // Our exports name their line in the first record, and their test only where that starts.
      for await (const batch of eventsIn(member, reading)) {
        const { line, test, kind } = facts.header;
        if (line === undefined || (batch.length > 0 && (kind !== undefined || test !== undefined))) break;
      }
    } catch (error) {
      // Another form may need the user's options. If it is unreadable with them too, the reading itself says so.
      if (!(error instanceof InputError) || (facts.form === TRACE_FORM && !member.isFound)) throw error;
    }
    if (facts.header.line !== undefined) return facts.header;
  }
  return {};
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
