// `esc check` with no test and no run sheet: it records the tests that are certain, and proposes the rest.
import { InputError } from '../../io/input-error.js';
import { isAccusing, overlap } from '../../core/judge/choose/explain.js';
import { recognise, withSecondThoughts, type Recognition } from '../../core/judge/choose/recognise.js';
import { select } from '../../core/judge/choose/select.js';
import type { Episode } from '../../core/judge/episodes/episode.js';
import { EpisodeJudge } from '../../core/judge/index.js';
import type { Candidate } from '../../core/judge/match/attempts.js';
import type { Plan } from '../../core/judge/plan.js';
import { LIMITS } from '../../core/judge/rulebook.js';
import { refuseTooMany } from './by-name.js';
import { detachedCandidate, startOf, type LogSearch } from './search.js';
import type { Findings, Proposal, TestName } from './types.js';

/** An episode shorter than this, with nothing like a test in it, is not worth a question. */
const MIN_EPISODE_S = 30;

const nameOf = ({ plan: { test, variant } }: Candidate): TestName => ({ test, variant });

function proposalOf(best: Candidate, doubt: Proposal['doubt'], rivals: Candidate[] = []): Proposal {
  const plans = new Map([best, ...rivals].map((one) => [one.plan, nameOf(one)]));
  const { fromS, toS, course } = best;
  const reason = isAccusing(best) ? best.judgement.reason : undefined;
  return { start: startOf(best), fromS, toS, tests: [...plans.values()], doubt, course, reason };
}

/** What is kept of an episode, once it has been matched against every test. */
interface Reading extends Recognition {
  span: Pick<Proposal, 'start' | 'fromS' | 'toS'>;
  /** The next episode follows at once. */
  isFollowed: boolean;
}

function readingOf(episode: Episode, plans: readonly Plan[]): Reading {
  const { best, doubt, rivals, earlier } = recognise(new EpisodeJudge(episode).allFor(plans), episode);
  const { fromS, toS, trace, carried } = episode.parts;
  return {
    ...{ best: best && detachedCandidate(best), doubt },
    ...{ rivals: rivals.map(detachedCandidate), earlier: earlier.map(detachedCandidate) },
    span: { start: { time: fromS, clock: trace.events[carried]?.clock }, fromS, toS },
    isFollowed: (episode.following[0]?.parts.fromS ?? Infinity) - toS < LIMITS.sameRun.s,
  };
}

/** The test is certain, even if its variant is not. */
const isRecorded = ({ doubt }: Reading): boolean => doubt === undefined || doubt === 'several-variants';

function proposalsOf({ best, doubt, rivals, earlier, span, isFollowed }: Reading): Proposal[] {
  // Nobody needs to be asked about a start of mission, or a journey, that leads up to a test.
  const notable = earlier.filter(
    (one, index) =>
      one.fit.beforeFailure.traffic === 'distinctive' &&
      !earlier.slice(0, index).some((other) => overlap(one, other)),
  );
  const before = notable.map((one) => proposalOf(one, 'not-last'));
  if (isFollowed && best?.fit.beforeFailure.traffic !== 'distinctive') return before;
  if (best) return doubt ? [...before, proposalOf(best, doubt, rivals)] : before;
  return before.length > 0 || span.toS - span.fromS < MIN_EPISODE_S
    ? before
    : [{ ...span, tests: [], doubt: 'unrecognised' }];
}

export async function checkUnnamed(search: LogSearch, isOnTheLine: boolean): Promise<Findings> {
  const plans = search.rivalsOn(search.line, isOnTheLine)().flat();
  if (plans.length === 0)
    throw new InputError(`There is no test to look for on ${search.line}; name one with --test.`);
  const found: Reading[] = [];
  for await (const episode of search.episodes(plans)) {
    // A test that includes a restart has used this episode already.
    if (episode.parts.fromS < (found.at(-1)?.best?.toS ?? -Infinity) && !episode.parts.owns) continue;
    refuseTooMany(found.push(readingOf(episode, plans)));
  }
  const readings = withSecondThoughts(found);
  const certain = readings.flatMap((one) => (one.best && isRecorded(one) ? one.best : []));
  // A pass is never recorded without the failures that may be of the same test.
  const doubtful = readings
    .flatMap((one) => [...one.earlier, ...(one.best && !isRecorded(one) ? [one.best, ...one.rivals] : [])])
    .filter(isAccusing);
  for (const one of doubtful) one.otherwise = { is: 'routine' };
  const runs = plans.flatMap((plan) => {
    if (!certain.some((one) => one.plan === plan)) return [];
    const own = [...certain, ...doubtful]
      .filter((one) => one.plan === plan)
      .sort((a, b) => a.fromS - b.fromS);
    const isGuessed = readings.some(({ best, doubt }) => best?.plan === plan && doubt === 'several-variants');
    return search.runOf(
      plan,
      select(own, () => false),
      isGuessed,
    );
  });
  const all = readings.flatMap(proposalsOf);
  const isRepeated = ({ course, tests, fromS }: Proposal): boolean => {
    const next = certain.find((one) => one.fromS > fromS);
    return course === 'aborted' && tests.some(({ test }) => test === next?.plan.test);
  };
  return {
    runs,
    missingRows: [],
    aborted: all.filter(isRepeated),
    proposals: all.filter((one) => !isRepeated(one)),
  };
}
