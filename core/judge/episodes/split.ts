// Stage 2 of the judge. It splits a log into episodes at the on-board's restarts, as the log is read.
import { isFromTrain, messageNumberOf } from '../../etcs/peek.js';
import type { Coverage, TraceEvent, TraceHeader } from '../../trace/events.js';
import { episodeWithinCoverage } from './coverage.js';
import { Episode, type EpisodeData, type EpisodeSpan } from './episode.js';
import { LONG_EPISODE } from './long-episode.js';
import { RestartDetector, type Restart } from './restarts.js';

export interface SplitOptions {
  /** What a log shows may become known only as it is read. */
  header(): TraceHeader;
  /** The periods in which each channel was recorded, if several logs were joined. */
  coverage?: Coverage | undefined;
  /**
   * Says whether a test could be waiting for the event. Without this function, a long episode is not cut into parts.
   */
  isRelevant?: (event: TraceEvent) => boolean;
  /** Makes the copy of an event that an episode keeps. */
  keep?: (event: TraceEvent) => TraceEvent;
  /** How many following episodes each episode must keep, for tests that include a restart. It is at least one. */
  following?: number;
  /** The log is the bench's record of one test, which is never split. */
  isWhole?: () => boolean;
}

const POSITION_REPORTS = [136, 150, 153];

/**
 * The state that an event sets, and that outlasts a restart. The track and the train stay as they are. Without a loss
 * of power, so do the on-board's display, its brakes and its position. Nothing that was sent to it is carried over.
 */
function lastingState(event: TraceEvent, by: EpisodeSpan['begins']): string | undefined {
  if (event.kind === 'trackside') return `trackside ${event.item}`;
  if (event.kind === 'train') return event.kind;
  if (by === 'power') return undefined;
  if (event.kind === 'dmi' || event.kind === 'brake') return event.kind;
  if (event.kind === 'class-b') return `class-b ${event.classB.ntc}`;
  if (event.kind !== 'radio' || !isFromTrain(event.hex)) return undefined;
  return POSITION_REPORTS.includes(messageNumberOf(event.hex)) ? 'position report' : 'last message';
}

export class EpisodeSplitter {
  /** At least one episode was too long to be judged whole. */
  hasLongEpisode = false;
  private readonly finished: Episode[] = [];
  private events: TraceEvent[] = [];
  /** The index in the whole log of the first of `events`. */
  private first = 0;
  private carried: TraceEvent[] = [];
  private detector = new RestartDetector();
  private span: Pick<EpisodeSpan, 'number' | 'begins'> = { number: 0, begins: 'log' };
  /** While the episode is too long to hold: the start of the present part, and its last relevant event. */
  private long: { fromS: number; relevantS: number | undefined } | undefined;

  constructor(private readonly options: SplitOptions) {}

  /** Returns the episodes that these events have completed. */
  take(batch: readonly TraceEvent[]): Episode[] {
    const { keep, isWhole } = this.options;
    const mustStayWhole = isWhole?.() ?? false;
    for (const event of batch) {
      // An event that is not copied keeps a chunk of the file in memory. That is acceptable only in a large batch of a
      // long episode, where most events are soon dropped.
      const isSoonDropped =
        this.long !== undefined && this.long.relevantS === undefined && batch.length > 100;
      const kept = keep && !isSoonDropped ? keep(event) : event;
      if (mustStayWhole) this.events.push(kept);
      else this.add(kept);
    }
    if (this.long && this.long.relevantS === undefined)
      this.forgetBefore((this.events.at(-1)?.t ?? 0) - LONG_EPISODE.leadS);
    return this.release(Math.max(this.options.following ?? 1, 1));
  }

  finish(): Episode[] {
    for (let restart; (restart = this.detector.finish());) this.restart(restart);
    this.close(this.events);
    return this.release(0);
  }

  /** Returns all finished episodes but the last `held`, each linked to the episodes that follow it. */
  private release(held: number): Episode[] {
    const { finished } = this;
    const count = Math.max(this.options.following ?? 1, 1);
    finished.forEach((episode, index) => {
      const later = finished.slice(index + 1, index + 1 + count);
      episode.following = later[0]?.parts.number === episode.parts.number ? [] : later;
    });
    return finished.splice(0, finished.length - held);
  }

  private add(event: TraceEvent): void {
    if (this.long) this.follow(event);
    this.events.push(event);
    const restart = this.detector.take(event, this.first + this.events.length - 1);
    if (restart) this.restart(restart);
    else if (!this.long && this.options.isRelevant && this.events.length > LONG_EPISODE.events) {
      this.hasLongEpisode = true;
      this.long = { fromS: -Infinity, relevantS: undefined };
      for (const held of this.events.splice(0)) {
        this.follow(held);
        this.events.push(held);
      }
    }
  }

  private restart({ by, after, upTo }: Restart): void {
    const { events, first } = this;
    const pauseBefore = (index: number): number => (events[index]?.t ?? 0) - (events[index - 1]?.t ?? 0);
    let cut = Math.max(upTo - first, 1);
    for (let index = cut - 1; index > Math.max(after - first, 0); index--)
      if (pauseBefore(index) > pauseBefore(cut)) cut = index;
    // A mark between the two episodes says where the next test starts.
    const mark = events.findLastIndex(isStartMark);
    if (mark > Math.max(after - first, 0)) cut = Math.min(cut, mark);

    const [before, rest] = [events.slice(0, cut), events.slice(cut)];
    const own = new RestartDetector();
    before.forEach((event, index) => own.take(event, index));
    const lastSignOfLife = by === 'power' ? before[own.lastSignOfLife?.index ?? -1] : undefined;
    this.close(before, { lastSignOfLife });
    this.carry(before, by);
    this.span = { number: this.span.number + 1, begins: by };
    [this.events, this.first, this.detector, this.long] = [[], first + cut, new RestartDetector(), undefined];
    for (const event of rest) this.add(event);
  }

  private carry(events: readonly TraceEvent[], by: EpisodeSpan['begins']): void {
    const states = new Map<string, TraceEvent>();
    for (const event of [...this.carried, ...events]) {
      const state = lastingState(event, by);
      if (state === undefined) continue;
      states.delete(state);
      states.set(state, event);
    }
    this.carried = [...states.values()];
  }

  private close(own: TraceEvent[], more: Partial<EpisodeData> = {}, beforeS = Infinity): void {
    const { long, options } = this;
    const [first, last] = [own[0], own.at(-1)];
    if (!first || !last || (long && long.relevantS === undefined)) return;
    const events = [...this.carried, ...own];
    const parts: EpisodeData = {
      ...{ ...this.span, fromS: first.t, toS: last.t, carried: this.carried.length },
      trace: { header: options.header(), events },
      missionEnd: own[(this.detector.missionEnd?.index ?? -Infinity) - this.first],
      ...more,
      ...(long && { owns: { fromS: long.fromS, beforeS } }),
    };
    this.finished.push(
      options.coverage ? episodeWithinCoverage(parts, options.coverage) : new Episode(parts),
    );
  }

  /**
   * Cuts a long episode into parts. A part begins before a relevant event. It ends when it is full, or when no relevant
   * event has come for a long time.
   */
  private follow(event: TraceEvent): void {
    const { long, events } = this;
    if (!long) return;
    if (long.relevantS !== undefined && event.t > long.relevantS + LONG_EPISODE.pauseS) {
      // The judge must know that the log went on, to see a deadline pass.
      this.close([...events, { kind: 'mark', mark: 'end', t: event.t, at: event.at }]);
      [long.relevantS, long.fromS] = [undefined, event.t];
    }
    if (long.relevantS !== undefined && events.length >= LONG_EPISODE.events) {
      const boundaryS = events.at(-LONG_EPISODE.overlap / 2)?.t ?? event.t;
      this.close(events, {}, boundaryS);
      long.fromS = boundaryS;
      this.forget(events.length - LONG_EPISODE.overlap);
    }
    if (!this.options.isRelevant?.(event)) return;
    if (long.relevantS === undefined) this.forgetBefore(event.t - LONG_EPISODE.leadS);
    long.relevantS = event.t;
  }

  private forgetBefore(t: number): void {
    const fresh = this.events.findIndex((event) => event.t >= t);
    this.forget(Math.max(fresh < 0 ? this.events.length : fresh, this.events.length - LONG_EPISODE.overlap));
  }

  private forget(count: number): void {
    const states = this.events.splice(0, count).filter(({ kind }) => kind !== 'radio');
    this.carried = this.carried.filter(({ kind }) => kind !== 'radio');
    this.carry(states, 'mission');
    this.first += count;
  }
}

const isStartMark = (event: TraceEvent): boolean => event.kind === 'mark' && event.mark === 'start';
