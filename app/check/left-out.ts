// A window of time, or a run sheet, must not hide a failed attempt at a test that it records.
import { isAccusing } from '../../core/judge/choose/explain.js';
import { questionOf, withMoreQuestions } from '../../core/judge/choose/select.js';
import { EpisodeJudge } from '../../core/judge/index.js';
import type { Candidate } from '../../core/judge/match/attempts.js';
import type { Plan } from '../../core/judge/plan.js';
import type { OpenQuestion } from '../../core/judge/result.js';
import { refuseTooMany } from './by-name.js';
import type { LogSearch } from './search.js';
import type { CheckedAttempt, CheckedRun } from './types.js';

/** A failed attempt that nothing else explains. */
export interface Failure {
  plan: Plan;
  fromS: number;
  toS: number;
  question: OpenQuestion;
}

export const failuresAmong = (candidates: readonly Candidate[]): Failure[] =>
  candidates
    .filter((one) => isAccusing(one) && one.otherwise === undefined && one.denied === undefined)
    .map((one) => {
      const { plan, fromS, toS } = one;
      return { plan, fromS, toS, question: questionOf({ ...one, otherwise: { is: 'left-out' } }) };
    });

/** `tests` has the plans of each test's variants. */
export const failuresIn = (judge: EpisodeJudge, tests: readonly Plan[][], search: LogSearch): Failure[] =>
  tests.flatMap(([first, ...others]) =>
    first ? failuresAmong(judge.candidatesFor([first, ...others], search.rivalsOn(first.line))) : [],
  );

export async function allFailures(search: LogSearch, runs: readonly CheckedRun[]): Promise<Failure[]> {
  const names = new Map(runs.map(({ test, line }) => [`${test} ${line}`, [test, line] as const]));
  const tests = [...names.values()].map(([test, line]) => search.catalogue.plansOf(test, line));
  const failures: Failure[] = [];
  for await (const episode of search.episodes(tests.flat()))
    refuseTooMany(failures.push(...failuresIn(new EpisodeJudge(episode), tests, search)));
  return failures;
}

function isKnown({ plan, fromS, toS }: Failure, runs: readonly CheckedRun[]): boolean {
  return runs.some(({ test, attempts, stands }) => {
    const isAsked = stands.judgement.questions?.some(({ time }) => time >= fromS && time <= toS);
    const accountsFor = ({ judgement: { course }, ...one }: CheckedAttempt): boolean =>
      one.fromS <= toS &&
      fromS <= one.toS &&
      (course === 'failed' || course === 'suspect' || (test !== plan.test && course === 'complete'));
    return (test === plan.test && isAsked) || attempts.some(accountsFor);
  });
}

/** Each failure that the runs do not account for becomes an open question of the last run of its test. */
export function askAbout(failures: readonly Failure[], runs: readonly CheckedRun[]): void {
  for (const failure of failures) {
    const { test, line, variant } = failure.plan;
    const own = runs.filter((run) => run.test === test && run.line === line);
    const run = own.findLast((it) => it.variant === variant) ?? own.at(-1);
    if (run && !isKnown(failure, runs))
      run.stands.judgement = withMoreQuestions(run.stands.judgement, [failure.question]);
  }
}
