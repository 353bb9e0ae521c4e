// The judge works in four stages. docs/verdicts.md explains them with examples.
//
// 1. `normalise/` decodes the events of any source into one form.
// 2. `episodes/` splits a log at the on-board's restarts. No later stage can look outside an episode.
// 3. `match/` finds what begins like a test in an episode, and judges each step.
// 4. `choose/` decides which of these candidates are attempts, which are open questions, and which attempt stands.
//
// A log may be larger than the memory, so it is split first, and an episode is decoded only when it is matched.
import type { Trace, TraceHeader } from '../trace/events.js';
import { isAccusing, otherwiseOf, withoutMisreadings } from './choose/explain.js';
import { select, withQuestions, type Selection } from './choose/select.js';
import { runsOf, wholeEpisode, type Episode, type EpisodeSpan } from './episodes/episode.js';
import { EpisodeSplitter } from './episodes/split.js';
import { candidatesIn, type Candidate } from './match/attempts.js';
import { restartsIn } from './match/bounds.js';
import { notFound } from './match/steps.js';
import type { Observation } from './normalise/observation.js';
import type { Plan } from './plan.js';
import { withEvidence, type Judgement } from './result.js';

export interface Attempt {
  fromS: number;
  toS: number;
  judgement: Judgement;
  /**
   * An initial condition that the on-board's own messages contradict. If the log has another attempt, this one is taken
   * as the preparation of the test.
   */
  denied?: string;
  /** This part of the log may not be an attempt at this test. See `questions` in the result of `judge`. */
  isDoubtful?: true;
}

/** The plans of every test that may have been run on the line, with those of one test together. */
export type Rivals = () => readonly (readonly Plan[])[];

/** Matches tests against one episode, each at most once. */
export class EpisodeJudge {
  private readonly matched = new Map<Plan, Candidate[]>();

  /** `isStartGiven` means that the user has set the episode's start mark, so the mark holds for any plan. */
  constructor(
    private readonly episode: Episode,
    private readonly isStartGiven = false,
  ) {}

  /** All candidates for these plans, with none left out. */
  allFor(plans: readonly Plan[]): Candidate[] {
    return plans.flatMap((plan) => {
      const candidates = this.matched.get(plan) ?? candidatesIn(plan, this.episode, this.isStartGiven);
      this.matched.set(plan, candidates);
      return candidates;
    });
  }

  /** The candidates for the variants of one test. Other tests are matched only if the on-board seems to have erred. */
  candidatesFor(variants: readonly Plan[], rivals: Rivals): Candidate[] {
    const candidates = withoutMisreadings(this.allFor(variants));
    const others = (): Candidate[] =>
      this.allFor(rivals().flatMap((plans) => (plans[0]?.test === variants[0]?.test ? [] : plans)));
    for (const candidate of candidates.filter(isAccusing))
      candidate.otherwise ??= otherwiseOf(candidate, others);
    return candidates;
  }
}

/** Whether the trace is the bench's own record of this test. That says where the test starts, and is never split. */
export const isBenchRecordOf = ({ test, seed }: TraceHeader, plans: readonly Plan[]): boolean =>
  seed !== undefined && plans.some((plan) => plan.test === test);

/**
 * A user who names a test says that the log holds an attempt at it, but not where. If the log has one run, a doubtful
 * candidate is therefore the attempt. If it has several runs, the candidate stays an open question.
 */
export function selectNamed(candidates: readonly Candidate[], episodes: readonly EpisodeSpan[]): Selection {
  const isOneRun = new Set(runsOf(episodes).values()).size <= 1;
  return select(
    candidates,
    ({ otherwise }) => isOneRun || (otherwise?.is === 'routine' && candidates.length === 1),
  );
}

/** The judgement of the attempt that stands, with the open questions about its test. */
export const judgementFor = (plan: Plan, { stands, questions }: Selection): Judgement =>
  withQuestions(stands?.judgement ?? notFound(plan), questions);

function selectIn(plan: Plan, trace: Trace, rivals: Rivals, observation?: Observation): Selection {
  const splitter = new EpisodeSplitter({ header: () => trace.header, following: restartsIn(plan) });
  const episodes = isBenchRecordOf(trace.header, [plan])
    ? [wholeEpisode(trace, observation)]
    : [...splitter.take(trace.events), ...splitter.finish()];
  const candidates = episodes.flatMap((episode) => new EpisodeJudge(episode).candidatesFor([plan], rivals));
  return selectNamed(
    candidates,
    episodes.map(({ parts }) => parts),
  );
}

/** The judgement, with its evidence pointing into the whole trace and not into its episode. */
function inTrace(judgement: Judgement, episode: Trace | undefined, { events }: Trace): Judgement {
  if (!episode || episode.events === events) return judgement;
  const indexes = new Map(events.map((event, index) => [event, index]));
  return withEvidence(judgement, (evidence) => {
    const event = episode.events[evidence.event];
    return { ...evidence, event: (event && indexes.get(event)) ?? evidence.event };
  });
}

/** A last look at the judgement of an attempt, with the part of the trace that holds that attempt. */
export type Review = (trace: Trace, judgement: Judgement) => Judgement;
const asItIs: Review = (_, judgement) => judgement;

/** Every attempt at the test that the trace holds, in order. Those that may be something else are marked. */
export function judgeAttempts(
  plan: Plan,
  trace: Trace,
  rivals: Rivals = () => [],
  review = asItIs,
): Attempt[] {
  const { attempts, questions, preparations } = selectIn(plan, trace, rivals);
  return [...attempts, ...questions, ...preparations]
    .sort((a, b) => a.fromS - b.fromS)
    .map((one) => ({
      ...{
        fromS: one.fromS,
        toS: one.toS,
        judgement: inTrace(review(one.trace, one.judgement), one.trace, trace),
      },
      ...(one.denied !== undefined && { denied: one.denied }),
      ...(!attempts.includes(one) && { isDoubtful: true }),
    }));
}

/** One verdict for the trace: that of the attempt that stands. The bench passes the `observation` that it has made. */
export function judge(
  plan: Plan,
  trace: Trace,
  rivals: Rivals = () => [],
  observation?: Observation,
  review = asItIs,
): Judgement {
  const selection = selectIn(plan, trace, rivals, observation);
  const episode = selection.stands?.trace;
  return inTrace(review(episode ?? trace, judgementFor(plan, selection)), episode, trace);
}
