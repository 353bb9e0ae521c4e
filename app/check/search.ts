// What the three ways of checking a log share: reading it episode by episode, and making runs of what is found.
import { setImmediate as breathe } from 'node:timers/promises';
import type { Selection } from '../../core/judge/choose/select.js';
import type { Episode } from '../../core/judge/episodes/episode.js';
import { relevanceTo } from '../../core/judge/episodes/long-episode.js';
import { EpisodeSplitter } from '../../core/judge/episodes/split.js';
import { isBenchRecordOf, judgementFor, type Rivals } from '../../core/judge/index.js';
import type { Candidate } from '../../core/judge/match/attempts.js';
import { restartsIn } from '../../core/judge/match/bounds.js';
import type { Plan } from '../../core/judge/plan.js';
import { withEvidence, type Judgement } from '../../core/judge/result.js';
import { momentText, wordsOf } from '../../core/judge/words.js';
import { detached } from '../../logs/open.js';
import type { LogStream } from '../../logs/stream.js';
import { findTest, shortId } from '../../matrix/index.js';
import type { TestCatalogue } from '../../steps/catalogue.js';
import type { Trace } from '../../core/trace/events.js';
import type { CheckedAttempt, CheckedRun } from './types.js';

/** An episode of up to so many events is stored whole. Of a longer one, only the attempt and this margin are. */
const STORED = { events: 3000, marginS: 120 };

export class LogSearch {
  /** Some episode was too long to be judged whole. */
  hasLongEpisode = false;
  /** The times of the episodes so far. */
  readonly spans: [fromS: number, toS: number][] = [];

  constructor(
    readonly stream: LogStream,
    readonly catalogue: TestCatalogue,
    readonly line: string,
    private readonly signal?: AbortSignal,
  ) {}

  /** The episodes in which the plans could have an attempt, as the log is read. */
  async *episodes(plans: readonly Plan[]): AsyncGenerator<Episode> {
    const { stream } = this;
    const splitter = new EpisodeSplitter({
      header: () => stream.header(),
      coverage: stream.coverage,
      isRelevant: relevanceTo(plans),
      isWhole: () => isBenchRecordOf(stream.header(), plans),
      following: Math.max(1, ...plans.map(restartsIn)),
      keep: detached,
    });
    // A reader learns what its log shows as it goes, so a log of ordinary size is read to its end first.
    const held: Episode[] = [];
    let count = 0;
    for await (const batch of stream.batches) {
      held.push(...splitter.take(batch));
      if ((count += batch.length) > 200_000) yield* this.handedOut(held.splice(0));
    }
    yield* this.handedOut([...held, ...splitter.finish()]);
    this.hasLongEpisode = splitter.hasLongEpisode;
  }

  private async *handedOut(episodes: Episode[]): AsyncGenerator<Episode> {
    const header = this.stream.header();
    // An episode holds its decoded messages, so it is let go as soon as it has been judged.
    for (let episode; (episode = episodes.shift());) {
      if (!this.stream.coverage) episode.parts.trace.header = header;
      // Judging holds the thread, so an abort can only arrive between two episodes.
      if (this.signal) await breathe(undefined, { signal: this.signal });
      this.spans.push([episode.parts.fromS, episode.parts.toS]);
      yield episode;
    }
  }

  /** The plans of each test that may have been run on a line. */
  rivalsOn(line: string, isOnTheLine = this.stream.header().environment === 'line'): Rivals {
    const { catalogue } = this;
    return () => catalogue.testsOn(line, isOnTheLine).map((test) => catalogue.plansOf(test, line));
  }

  /** `plan` serves where nothing was found. */
  runOf(plan: Plan, selection: Selection, isVariantGuessed: boolean): CheckedRun {
    const { attempts, stands, preparations } = selection;
    const { test, title, line, variant } = stands?.plan ?? plan;
    const judgement = judgementFor(plan, selection);
    const standing = stands ? attemptOf(stands, judgement) : this.absent(judgement);
    const warnings = [
      ...preparations.map(
        (one) =>
          `What starts at ${momentText(startOf(one))} is taken for the preparation, since the test needs that ${one.denied}; --to or --start makes it the attempt.`,
      ),
      stands?.denied !== undefined &&
        `The test needs that ${stands.denied}, and only the on-board's messages could show it: if that was not so, this is a log of another test.`,
      stands &&
        isVariantGuessed &&
        `Taken as variant "${variant}", which fits the log best; name the variant to choose another.`,
      findTest(test)?.lines.has(line) === false &&
        `The matrix does not list ${shortId(test)} on line ${line}; it is judged all the same.`,
    ].filter((warning) => typeof warning === 'string');
    return {
      ...{ test, title, line, variant, variants: this.catalogue.variantsOf(test, line), warnings },
      attempts: attempts.map((one) => (one === stands ? standing : attemptOf(one, one.judgement))),
      stands: standing,
    };
  }

  private absent(judgement: Judgement): CheckedAttempt {
    const trace = { header: this.stream.header(), events: [] };
    // The test may well be in the log, in messages that do not decode.
    const { unsupportedVersion: version } = trace.header;
    const why = version === undefined ? undefined : ({ rule: 'unsupported-version', version } as const);
    const explained = why ? { ...judgement, why, reason: wordsOf(why) } : judgement;
    return { judgement: explained, trace, start: { time: 0, at: '' }, fromS: 0, toS: 0 };
  }
}

export function startOf({ trace, fromS }: Candidate): CheckedAttempt['start'] {
  const { clock, at = '' } = trace.events.find(({ t }) => t >= fromS) ?? {};
  return { time: fromS, ...(clock !== undefined && { clock }), at };
}

const isWhole = ({ trace, episode }: Candidate): boolean =>
  trace.events.length <= STORED.events && !episode.isPart;

/** The indexes of the first and last event to store. */
function storedPart({ events }: Trace, judgement: Judgement, candidate: Candidate): [number, number] {
  const { fromS, toS, isMarked } = candidate;
  if (isMarked || isWhole(candidate)) return [0, events.length - 1];
  const cited = [judgement.initial, ...judgement.steps]
    .flatMap(({ checks }) => checks)
    .flatMap(({ evidence, nearest }) => [...evidence, ...(nearest ? [nearest] : [])]);
  const times = [fromS, toS, ...cited.map(({ event, time }) => events[event]?.t ?? time)];
  const [firstS, lastS] = [Math.min(...times) - STORED.marginS, Math.max(...times) + STORED.marginS];
  // One event more shows that the log went on.
  return [events.findIndex(({ t }) => t >= firstS), events.findLastIndex(({ t }) => t <= lastS) + 1];
}

function attemptOf(candidate: Candidate, judgement: Judgement): CheckedAttempt {
  const { trace, fromS, toS } = candidate;
  const [first, last] = storedPart(trace, judgement, candidate);
  return {
    ...{ start: startOf(candidate), fromS, toS },
    trace: { header: trace.header, events: trace.events.slice(first, last + 1) },
    judgement: withEvidence(judgement, (evidence) => ({ ...evidence, event: evidence.event - first })),
  };
}

/** A candidate that no longer holds on to its whole episode, for a log that is larger than the memory. */
export function detachedCandidate(candidate: Candidate): Candidate {
  if (isWhole(candidate) || candidate.isMarked) return candidate;
  const { trace, judgement } = attemptOf(candidate, candidate.judgement);
  return { ...candidate, trace, judgement };
}
