// The result of one test on one line, from all the attempts at it.
import { standing } from '../core/judge/choose/standing.js';
import type { TestVerdict } from '../core/judge/result.js';
import { isSameAttempt } from './fingerprint.js';
import { inOrderOfRun } from './order.js';
import type { Outcome } from './outcome.js';
import { confirmedAttempts, isOpen } from './questions.js';
import { groupBy, isRehearsal } from './records.js';
import { isKnownAfter, isSameLog, spanOf } from './timing.js';

/** One test on one line, over all its variants. */
export interface Result {
  test: string;
  line: string;
  verdict: TestVerdict;
  reason?: string;
  /** The attempt that decides each variant. */
  outcomes: Outcome[];
  /** The failed attempts that a later pass has lifted. */
  lifted: Outcome[];
  /** The passes that do not lift the failure that stands. */
  outranked: Outranked[];
}

export interface Outranked {
  pass: Outcome;
  failure: Outcome;
  why: 'run-earlier' | 'order-unknown' | 'same-attempt';
}

const WORST_FIRST: TestVerdict[] = ['failed', 'inconclusive', 'not-executed', 'passed', 'not-applicable'];

/** Why the pass does not lift the failure, if it does not. */
function obstacleTo(pass: Outcome, failure: Outcome): Outranked['why'] | undefined {
  // A failure that a person has confirmed in another part of the log took place at the time of that part.
  const confirmed = confirmedAttempts(failure.run, failure.questions).standing.map(({ time }) => time);
  const startS = spanOf(failure.run.judgement)?.[0] ?? 0;
  const isAfter = isKnownAfter(pass, failure, Math.max(0, ...confirmed.map((time) => time - startS)));
  if (!isSameAttempt(pass, failure))
    return isAfter ? undefined : isKnownAfter(failure, pass) ? 'run-earlier' : 'order-unknown';
  // The same log may be checked again with a corrected survey or mapping. The log itself must then pass the step.
  const isMeasured = [failure.initial, ...failure.steps].every(({ step, verdict, witness }) => {
    const again = [pass.initial, ...pass.steps].find((it) => it.step === step);
    return verdict !== 'failed' || (!witness && again?.verdict !== 'witnessed');
  });
  const isCheckedAgain = isSameLog(pass.run, failure.run) && pass.run.recordedAt > failure.run.recordedAt;
  return isMeasured && confirmed.length === 0 && (isCheckedAgain || isAfter) ? undefined : 'same-attempt';
}

const lifts = (pass: Outcome, failure: Outcome): boolean =>
  pass.verdict === 'passed' && obstacleTo(pass, failure) === undefined;

/** The outcome that stands among the runs of one variant. `checked` are in the order of their checks. */
export function standingOutcome(checked: readonly Outcome[]): Outcome | undefined {
  const attempts = inOrderOfRun(checked);
  // A rehearsal may use any on-board and any injected fault, so only the latest one matters.
  if (attempts.every(({ run }) => isRehearsal(run))) return attempts.at(-1);
  const passes = attempts.filter(({ verdict }) => verdict === 'passed');
  const isLifted = (one: Outcome): boolean => passes.some((pass) => lifts(pass, one));
  const stands = standing(
    attempts.filter((one) => one.verdict !== 'failed' || !isLifted(one)),
    (one) => ({
      verdict: one.verdict,
      course: one.verdict === 'passed' || one.questions.some(isOpen) ? undefined : one.run.judgement.course,
    }),
  );
  if (stands?.verdict !== 'passed') return stands;
  // An attempt in which the on-board sent a wrong value gives way only to a pass that is known to be later.
  const isSuspect = (one: Outcome): boolean =>
    one.verdict === 'inconclusive' && one.run.judgement.course === 'suspect' && !isLifted(one);
  return attempts.findLast(isSuspect) ?? stands;
}

const OUTRANKED_WORDS: Record<Outranked['why'], string> = {
  'run-earlier': 'The attempt that passed was run before this one.',
  'order-unknown':
    'Another attempt has passed, but the logs do not show that it was run later; "esc date" states that.',
  'same-attempt': 'The run that passed is another check of the same attempt.',
};

function resultOf(attempts: readonly Outcome[], last: Outcome): Result {
  const { test, line, variants = [] } = last.run;
  const byVariant = groupBy(attempts, ({ run }) => run.variant ?? '');
  const outcomes = [...byVariant.values()].flatMap((ofVariant) => standingOutcome(ofVariant) ?? []);
  const rank = ({ verdict }: Outcome): number => WORST_FIRST.indexOf(verdict);
  // §4.3.2: a repeat does not lift a failure whose cause is in compatibility.
  const worst =
    attempts.find(({ analysis, verdict }) => analysis?.compatibility && verdict === 'failed') ??
    outcomes.reduce((a, b) => (rank(b) < rank(a) ? b : a));
  if (!outcomes.includes(worst)) outcomes.unshift(worst);

  const real = attempts.filter(({ run }) => !isRehearsal(run));
  const hasFailed = ({ verdict, run, questions }: Outcome): boolean =>
    verdict === 'failed' || confirmedAttempts(run, questions).repeated.length > 0;
  const lifted = worst.verdict === 'passed' ? real.filter(hasFailed) : [];
  const isAccused = worst.verdict === 'failed' || worst.run.judgement.course === 'suspect';
  const outranked = real
    .filter((pass) => isAccused && pass.verdict === 'passed' && pass.run.variant === worst.run.variant)
    .flatMap((pass) => {
      const why = pass === worst ? undefined : obstacleTo(pass, worst);
      return why ? { pass, failure: worst, why } : [];
    });
  const result = { test, line, outcomes, lifted, outranked };

  const missing = variants.length > 1 ? variants.filter((variant) => !byVariant.has(variant)) : [];
  if (worst.verdict === 'passed' && missing.length > 0)
    return { ...result, verdict: 'inconclusive', reason: `Not yet run: ${missing.join(', ')}.` };
  const asking = real.find(({ questions }) => questions.some(isOpen));
  if (worst.verdict === 'passed' && asking)
    return { ...result, verdict: 'inconclusive', reason: `The run ${asking.run.id} has an open question.` };
  const own = worst.reason && (worst.run.variant ? `${worst.run.variant}: ${worst.reason}` : worst.reason);
  const why = outranked.at(-1)?.why;
  return { ...result, verdict: worst.verdict, reason: why ? `${own} ${OUTRANKED_WORDS[why]}` : own };
}

export const resultKey = ({ test, line }: { test: string; line: string }): string => `${test} ${line}`;

/** A test with several variants passes only when all of them do. `outcomes` are in the order of their checks. */
export function resultsOf(outcomes: readonly Outcome[]): Map<string, Result> {
  const results = new Map<string, Result>();
  for (const [key, attempts] of groupBy(outcomes, ({ run }) => resultKey(run))) {
    const last = attempts.at(-1);
    if (last) results.set(key, resultOf(attempts, last));
  }
  return results;
}
