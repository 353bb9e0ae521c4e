// `esc check --test`: every attempt at the named tests.
import { InputError } from '../../io/input-error.js';
import { isAccusing, isRoutine, weightOf } from '../../core/judge/choose/explain.js';
import type { EpisodeSpan } from '../../core/judge/episodes/episode.js';
import { EpisodeJudge, selectNamed } from '../../core/judge/index.js';
import type { Candidate } from '../../core/judge/match/attempts.js';
import type { Plan } from '../../core/judge/plan.js';
import { detachedCandidate, type LogSearch } from './search.js';
import type { CheckedRun } from './types.js';

export const MAX_ATTEMPTS = 1000;

export function refuseTooMany(count: number): void {
  if (count > MAX_ATTEMPTS)
    throw new InputError(
      `The log holds more than the limit of ${MAX_ATTEMPTS} attempts; take a part with --from and --to.`,
    );
}

/** It only begins like the test, as much of any journey does. Of these, only the likeliest is ever of use. */
const isSlight = (one: Candidate): boolean => one.course !== 'complete' && !isAccusing(one) && isRoutine(one);

function withFound(kept: Candidate[], found: Candidate[]): Candidate[] {
  const all = [...kept, ...found];
  const best = all
    .filter(isSlight)
    .sort((a, b) => weightOf(a) - weightOf(b))
    .at(-1);
  return all.filter((one) => !isSlight(one) || one === best).map(detachedCandidate);
}

/** `tests` has the plans of each test's variants. With `isStartGiven`, the log's start mark is about these tests. */
export async function checkByName(
  search: LogSearch,
  tests: Plan[][],
  isStartGiven: boolean,
): Promise<CheckedRun[]> {
  const found = tests.map((): Candidate[] => []);
  const spans: EpisodeSpan[] = [];
  const stated = (variants: Plan[]): Plan[] => {
    const { test, variant } = search.stream.header();
    const own = variants.filter((plan) => plan.test === test && plan.variant === variant);
    return own.length > 0 ? own : variants;
  };
  for await (const episode of search.episodes(tests.flat())) {
    const { number, begins, fromS, toS } = episode.parts;
    if (spans.at(-1)?.number !== number) spans.push({ number, begins, fromS, toS });
    const judge = new EpisodeJudge(episode, isStartGiven);
    tests.forEach((variants, index) => {
      const candidates = judge.candidatesFor(stated(variants), search.rivalsOn(search.line));
      found[index] = withFound(found[index] ?? [], candidates);
    });
    refuseTooMany(found.flat().length);
  }

  return tests.flatMap((variants, index) => {
    const candidates = found[index] ?? [];
    const isGuessed = stated(variants).length > 1;
    const whole = selectNamed(candidates, spans);
    const [first] = stated(variants);
    // Each variant that has an attempt gets a verdict of its own.
    const shown = variants.filter((plan) =>
      [...whole.attempts, ...whole.questions].some((one) => one.plan === plan),
    );
    if (shown.length <= 1) return first ? search.runOf(shown[0] ?? first, whole, isGuessed) : [];
    const selectionOf = (plan: Plan) =>
      selectNamed(
        candidates.filter((one) => one.plan === plan),
        spans,
      );
    return shown.map((plan) => search.runOf(plan, selectionOf(plan), isGuessed));
  });
}
