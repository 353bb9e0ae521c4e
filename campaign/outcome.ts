import { standing } from '../core/judge/choose/standing.js';
import { testVerdict, type TestVerdict } from '../core/judge/result.js';
import { isLineTest } from '../matrix/index.js';
import { isSameAttempt } from './attempt.js';
import { questionsOf, withAnswers, type Question } from './questions.js';
import { entriesOf, groupBy, type Entry, type EntryOf, type RunEntry, type StoredRun } from './records.js';
import { isDenial, withTestimony, type StepOutcome } from './testimony.js';

export type { StepOutcome } from './testimony.js';

/** A run together with what people have said about it. */
export interface Outcome {
  run: StoredRun;
  verdict: TestVerdict;
  reason?: string;
  initial: StepOutcome;
  steps: StepOutcome[];
  /** Everything said about it and in the witness records joined with it, oldest first, superseded entries included. */
  entries: RunEntry[];
  analysis?: EntryOf<'analysis'>;
  /** Other parts of its log that may be failed attempts at the test. */
  questions: Question[];
  /** A step has failed, whichever side erred. */
  deviates: boolean;
  /** A step has failed, or a witness has denied one, and no execution note (§4.2.3) explains that yet. */
  lacksNote: boolean;
}

type Verdict = Pick<Outcome, 'verdict' | 'reason'>;

function analysed(steps: readonly StepOutcome[], analysis: EntryOf<'analysis'>): Verdict {
  if (analysis.compatibility) {
    return { verdict: 'failed', reason: 'The log analysis found a cause in compatibility (§4.3.2).' };
  }
  // The analysis covers the failed step and the steps that were not reached. It does not cover unobserved steps.
  const unseen = steps.filter(({ verdict }) => verdict === 'unobserved');
  if (unseen.length > 0) return testVerdict(unseen);
  const cut = steps.filter(({ verdict }) => verdict === 'not-reached').map(({ step }) => step);
  const rest = cut.length > 0 ? ` These steps were not judged: ${cut.join(', ')}.` : '';
  return { verdict: 'passed', reason: `The log analysis found no cause in compatibility (§4.3.2).${rest}` };
}

/**
 * Whether the log shows the test starting from its initial conditions. If not, no declaration can make the run pass.
 */
export function hasStarted({ judgement, watch }: StoredRun): boolean {
  const { initial, course, reason } = judgement;
  // In a record without a course, a test that was not found has the same reason as its initial conditions.
  const isFound = course ? course !== 'not-found' : reason === undefined || initial.reason !== reason;
  return !watch && initial.verdict !== 'failed' && isFound;
}

function verdictOf(run: StoredRun, steps: readonly StepOutcome[], analysis?: EntryOf<'analysis'>): Verdict {
  const { verdict, reason } = run.judgement;
  const deviates = steps.some((step) => step.verdict === 'failed');
  const isSetUp = hasStarted(run) && steps[0]?.verdict !== 'failed';
  if (analysis && deviates && isLineTest(run.test) && (analysis.compatibility || isSetUp)) {
    return analysed(steps, analysis);
  }
  const withWitness = steps.filter(({ witness }) => witness);
  const isDenied = withWitness.some((step) => step.verdict === 'failed');
  return isDenied || (hasStarted(run) && (withWitness.length > 0 || verdict === 'inconclusive'))
    ? testVerdict(steps)
    : { verdict, reason };
}

function outcomeOf(run: StoredRun, entries: RunEntry[]): Outcome {
  const initial = withTestimony(run.judgement.initial, entries, hasStarted(run));
  const steps = run.judgement.steps.map((step) => withTestimony(step, entries, hasStarted(run)));
  const all = [initial, ...steps];
  const questions = questionsOf(run, entries);
  const deviates = all.some(({ verdict }) => verdict === 'failed');

  // A note explains a deviation only if it was written after the deviation was known, and is not about another step.
  const known = [
    ...all.flatMap(({ step, measured }) =>
      measured === 'failed' ? { step, recordedAt: run.recordedAt } : [],
    ),
    ...entries.filter(isDenial),
  ];
  const lacksNote = known.some(
    ({ step, recordedAt }) =>
      !entriesOf(entries, 'note').some(
        (note) => note.recordedAt >= recordedAt && (note.step ?? step) === step,
      ),
  );
  const last = entriesOf(entries, 'analysis').at(-1);
  const isCurrent = last && (last.compatibility || known.every((it) => it.recordedAt <= last.recordedAt));
  const analysis = isCurrent ? last : undefined;
  const verdict = withAnswers(verdictOf(run, all, analysis), questions);
  return { run, ...verdict, initial, steps, entries, analysis, questions, deviates, lacksNote };
}

/** The joins that are in force. A join that a person declares replaces all earlier joins of that witness record. */
export function standingJoins(entries: readonly Entry[]): EntryOf<'join'>[] {
  return [...groupBy(entriesOf(entries, 'join'), ({ record }) => record).values()].flatMap((joins) =>
    joins.slice(
      Math.max(
        0,
        joins.findLastIndex(({ basis }) => basis === 'declared'),
      ),
    ),
  );
}

/** A witness record that is joined with a log has no outcome of its own: the two are one attempt. */
export function outcomesOf(runs: readonly StoredRun[], entries: readonly Entry[]): Outcome[] {
  const ids = new Set(runs.map(({ id }) => id));
  const joins = standingJoins(entries).filter(({ run }) => ids.has(run));
  const joinsOf = groupBy(joins, ({ record }) => record);
  const about = groupBy(
    entries.flatMap((entry) => {
      if (!('run' in entry) || (entry.kind === 'join' && !joins.includes(entry))) return [];
      const owners = new Set(joinsOf.get(entry.run)?.map(({ run }) => run) ?? [entry.run]);
      return [...owners].map((owner) => ({ owner, entry }));
    }),
    ({ owner }) => owner,
  );
  return runs
    .filter(({ id }) => !joinsOf.has(id))
    .map((run) => outcomeOf(run, about.get(run.id)?.map(({ entry }) => entry) ?? []));
}

/** One test on one line, over all its variants. */
export interface Result {
  test: string;
  line: string;
  verdict: TestVerdict;
  reason?: string;
  /** The attempt that decides each variant. */
  outcomes: Outcome[];
}

const WORST_FIRST: TestVerdict[] = ['failed', 'inconclusive', 'not-executed', 'passed', 'not-applicable'];

/**
 * Only a pass lifts a failure. If both are checks of the same attempt, a witness must not have decided the failed step
 * in either of them.
 */
function lifts(later: Outcome, failure: Outcome): boolean {
  if (later.verdict !== 'passed') return false;
  if (!isSameAttempt(later.run, failure.run)) return true;
  return failure.steps.every(({ step, verdict, witness }) => {
    const again = later.steps.find((it) => it.step === step);
    return verdict !== 'failed' || (!witness && again?.verdict !== 'witnessed');
  });
}

/** The outcome that stands among the runs of one variant. `attempts` are oldest first. */
export function standingOutcome(attempts: readonly Outcome[]): Outcome | undefined {
  // A rehearsal may use any on-board and any injected fault, so only the latest one matters.
  const isRehearsal = ({ run }: Outcome): boolean => run.environment === 'simulated';
  return standing(
    attempts,
    (one) => {
      const counts = isRehearsal(one) || one.questions.some(({ decision }) => !decision);
      return {
        verdict: one.verdict,
        course: counts || one.verdict === 'passed' ? undefined : one.run.judgement.course,
      };
    },
    (later, failure) => isRehearsal(later) || lifts(later, failure),
  );
}

function resultOf(attempts: readonly Outcome[], last: Outcome): Result {
  const { test, line, variants = [] } = last.run;
  const latest = groupBy(attempts, ({ run }) => run.variant ?? '');
  const outcomes = [...latest.values()].flatMap((ofVariant) => standingOutcome(ofVariant) ?? []);
  const rank = ({ verdict }: Outcome): number => WORST_FIRST.indexOf(verdict);
  // §4.3.2: a repeat does not lift a failure whose cause is in compatibility.
  const worst =
    attempts.find(({ analysis, verdict }) => analysis?.compatibility && verdict === 'failed') ??
    outcomes.reduce((a, b) => (rank(b) < rank(a) ? b : a));
  if (!outcomes.includes(worst)) outcomes.unshift(worst);
  const missing = variants.length > 1 ? variants.filter((variant) => !latest.has(variant)) : [];
  if (worst.verdict === 'passed' && missing.length > 0) {
    return { test, line, verdict: 'inconclusive', reason: `Not yet run: ${missing.join(', ')}.`, outcomes };
  }
  const reason = worst.reason && (worst.run.variant ? `${worst.run.variant}: ${worst.reason}` : worst.reason);
  return { test, line, verdict: worst.verdict, reason, outcomes };
}

export const resultKey = ({ test, line }: { test: string; line: string }): string => `${test} ${line}`;

/** A test with several variants passes only when all of them do. `outcomes` are oldest first. */
export function resultsOf(outcomes: readonly Outcome[]): Map<string, Result> {
  const results = new Map<string, Result>();
  for (const [key, attempts] of groupBy(outcomes, ({ run }) => resultKey(run))) {
    const last = attempts.at(-1);
    if (last) results.set(key, resultOf(attempts, last));
  }
  return results;
}
