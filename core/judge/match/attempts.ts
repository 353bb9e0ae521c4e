// Stage 3 of the judge. It finds every attempt at one plan in one episode, and judges the steps of each.
import type { Trace } from '../../trace/events.js';
import type { Episode, EpisodeSpan } from '../episodes/episode.js';
import { isCyclic, type Plan } from '../plan.js';
import type { Course, Judgement, OpenQuestion } from '../result.js';
import { LIMITS } from '../rulebook.js';
import type { Cause } from './cause.js';
import { fitOf, type Fit } from './fit.js';
import { readingsOf } from './initial.js';
import type { Outcome } from './outcome.js';
import { AttemptBounds, restartsIn } from './bounds.js';
import { StartFinder, type Start } from './starts.js';
import { courseOf, faultBeforeStart, isFailed, judgementOf, matchSteps, withFault } from './steps.js';
import type { Outcomes } from './steps.js';

/** A part of an episode that begins like the test. Stage 4 decides whether it was meant as one. */
export interface Candidate {
  plan: Plan;
  episode: EpisodeSpan;
  /** The events that the judgement's evidence points into. */
  trace: Trace;
  /** The time of its first message. */
  fromS: number;
  toS: number;
  course: Course;
  /** It is made when it is first read, since most candidates are never shown to anyone. */
  readonly judgement: Judgement;
  fit: Fit;
  /** The log, or the user, says that the test starts here. */
  isMarked?: boolean;
  /** An initial condition that the on-board's own messages contradict. */
  denied?: string;
  /** What this part of the log may be instead of an attempt. Stage 4 sets it if the on-board may have erred. */
  otherwise?: OpenQuestion['otherwise'] | undefined;
}

type Outline = Pick<Candidate, 'plan' | 'episode' | 'trace'>;

function candidateOf(outline: Outline, outcomes: Outcomes, fromS: number, judged?: Judgement): Candidate {
  const all = outcomes.steps.flat();
  const fit = fitOf(outcomes, outline.trace.header);
  const failuresS = all.flatMap((one) => (isFailed(one) && one.nearest ? one.nearest.t : []));
  let judgement = judged;
  return {
    ...{ ...outline, fromS, fit, course: judged?.course ?? courseOf(outcomes) },
    toS: Math.max(fromS, fit.whole.lastS, ...failuresS),
    get judgement() {
      return (judgement ??= judgementOf(outline.plan, outcomes));
    },
  };
}

/**
 * The candidate at the start mark of a trace that names this test. A fault before the mark says why it never started.
 */
function markedIn(outline: Outline, bounds: AttemptBounds, isStartGiven: boolean): Candidate | undefined {
  const { plan } = outline;
  const { observation } = bounds;
  const { header, seen, faults } = observation;
  const { test, variant } = plan;
  if (!isStartGiven && (header.test !== test || header.variant !== variant)) return undefined;
  const mark = seen.find(({ event }) => event.kind === 'mark' && event.mark === 'start');
  if (!mark && isStartGiven) return undefined;
  // The stored trace must give the same verdict when it is checked again.
  const trace = isStartGiven ? { ...outline.trace, header: { ...header, test, variant } } : outline.trace;
  const fault = faults.find(({ isOfClock }) => !isOfClock);
  const finish = (outcomes: Outcomes, fromS: number, judgement: Judgement): Candidate =>
    Object.assign(candidateOf({ ...outline, trace }, outcomes, fromS, judgement), {
      isMarked: true,
      toS: seen.at(-1)?.t ?? 0,
    });
  if (fault && fault.seen.index < (mark?.index ?? Infinity))
    return finish({ conditions: [], steps: [] }, 0, faultBeforeStart(plan, fault));
  if (!mark || mark.index > bounds.lastOfFirstEpisode) return undefined;

  const start: Cause = { index: mark.index, t: mark.t, timing: 'slow', exact: true, unshown: [] };
  const horizonFor = bounds.horizonsOf(plan, mark.index);
  const held = { at: mark.index, since: mark.index };
  let outcomes: Outcomes | undefined;
  for (const conditions of readingsOf(plan.initial, observation, mark.index)) {
    const reading = matchSteps(plan, observation, { start, conditions, held, horizonFor });
    if (!outcomes || courseOf(reading) !== 'diverged') outcomes = reading;
    if (courseOf(outcomes) !== 'diverged') break;
  }
  if (!outcomes) return undefined;
  const judgement = judgementOf(plan, outcomes);
  return finish(outcomes, mark.t, fault ? withFault(judgement, fault) : judgement);
}

const isNotCyclic = ({ statement: { claim }, evidence }: Outcome): boolean =>
  claim?.type === 'occurrence' && !isCyclic(claim) && evidence.length > 0;

function searchIn(outline: Outline, bounds: AttemptBounds): Candidate[] {
  const { observation, lastOfFirstEpisode } = bounds;
  const finder = new StartFinder(outline.plan, observation, lastOfFirstEpisode);
  const match = (start: Start, before: number | undefined, untilFailure = false): Outcomes => {
    const plan = finder.planFor(start);
    const t = observation.seen[start.after]?.t ?? 0;
    const cause: Cause = { index: start.after, t, timing: 'open', exact: false, unshown: [] };
    const horizonFor = bounds.horizonsOf(plan, start.trigger.index - 1, before);
    return matchSteps(
      plan,
      observation,
      {
        start: cause,
        conditions: start.conditions,
        held: { at: start.conditionsAt, since: start.since },
        horizonFor,
      },
      untilFailure,
    );
  };
  const candidateAt = (start: Start, outcomes: Outcomes): Candidate => {
    const denied = finder.denied(start);
    return Object.assign(candidateOf(outline, outcomes, start.trigger.t), denied && { denied });
  };

  const found: Candidate[] = [];
  let floor = -1;
  for (let start = finder.next(floor); start;) {
    const before = finder.successorOf(start)?.trigger.index;
    const quick = match(start, before, true);
    const course = courseOf(quick);
    const firstRare = quick.steps.flat().find(isNotCyclic)?.evidence[0]?.index;
    let from = start.trigger.index;
    // Every log has position reports, so they alone do not show that this test was attempted.
    if (firstRare !== undefined || course === 'complete' || course === 'failed') {
      const hasFailure = course === 'failed' || course === 'diverged';
      const candidate = candidateAt(start, hasFailure ? match(start, before) : quick);
      found.push(candidate);
      from = Math.max(from, (firstRare ?? 0) - 1);
      // Routine messages may also belong to a later attempt. The events of a complete or distinctive attempt may not.
      const { events, traffic } = candidate.fit.beforeFailure;
      if (!candidate.denied && (course === 'complete' || traffic === 'distinctive'))
        floor = from = Math.max(
          from,
          observation.seen.findLastIndex(({ event }) => events.has(event)),
        );
    } else if (course !== 'diverged') from = (before ?? lastOfFirstEpisode + 1) - 1;
    // The next attempt must not use this one's actions. The exception is a test whose first message comes long after
    // its start, since two attempts may then share their first actions.
    if (!finder.hasLeadIn) floor = from;
    start = finder.next(from, floor);
  }

  const isNew = ({ fromS }: Candidate): boolean => found.every((one) => fromS < one.fromS || fromS > one.toS);
  const unanswered = finder.unanswered().map((start) => {
    const before = observation.seen.find(
      ({ t }) => t > start.trigger.t + LIMITS.conditions.s + LIMITS.cycle.s,
    );
    const outcomes = match(start, before?.index);
    const candidate = candidateAt(start, outcomes);
    candidate.fit.isWrongInAnyTest = outcomes.steps.flat().find(isFailed)?.nearest === undefined;
    return candidate;
  });
  return [...found, ...unanswered.filter((one) => one.course === 'failed' && isNew(one))];
}

function candidatesInEpisode(plan: Plan, episode: Episode, isStartGiven: boolean): Candidate[] {
  const { number, begins, fromS, toS, owns } = episode.parts;
  const within = (bounds: AttemptBounds): Candidate[] => {
    const outline = {
      plan,
      episode: { number, begins, fromS, toS, isPart: owns !== undefined },
      trace: bounds.observation.trace,
    };
    const marked = markedIn(outline, bounds, isStartGiven);
    return marked ? [marked] : searchIn(outline, bounds);
  };
  const bounds = new AttemptBounds(plan, episode);
  const found = within(bounds);
  // The power may have been off during the pause. That would have aborted the attempt, so later errors do not count.
  const hasCrossedPause = episode.following[0]?.parts.begins === 'pause' && restartsIn(plan) > 0;
  const isInDoubt = hasCrossedPause && found.some(({ course }) => course !== 'complete');
  return (isInDoubt ? within(new AttemptBounds(plan, episode, ['power', 'pause'])) : found)
    .filter((one) => !owns || (one.fromS >= owns.fromS && one.fromS < owns.beforeS))
    .sort((a, b) => a.fromS - b.fromS);
}

/**
 * Finds the candidates in one episode. If a second log ends early, what the first log shows after that still counts.
 */
export function candidatesIn(plan: Plan, episode: Episode, isStartGiven: boolean): Candidate[] {
  const own = candidatesInEpisode(plan, episode, isStartGiven);
  if (!episode.fallback) return own;
  const { events } = episode.parts.trace;
  const [fromS, toS] = [events[episode.parts.carried]?.t ?? Infinity, events.at(-1)?.t ?? -Infinity];
  const isSame = (a: Candidate, b: Candidate): boolean => a.fromS <= b.toS && b.fromS <= a.toS;
  const isBetter = (other: Candidate, one: Candidate): boolean =>
    one.course === 'aborted' || one.course === 'suspect'
      ? other.course !== 'aborted'
      : other.course === 'failed' && one.course !== 'failed' && (other.fromS < fromS || other.toS > toS);
  const added = candidatesInEpisode(plan, episode.fallback, isStartGiven).filter((other) =>
    own.every((one) => !isSame(one, other) || isBetter(other, one)),
  );
  return [...own.filter((one) => !added.some((other) => isSame(one, other))), ...added].sort(
    (a, b) => a.fromS - b.fromS,
  );
}
