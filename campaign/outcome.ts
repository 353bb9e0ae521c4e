import { testVerdict, type TestVerdict } from '../core/judge/result.js';
import { isLineTest } from '../matrix/index.js';
import { doubtsOf } from './doubts.js';
import type { Fingerprint } from './fingerprint.js';
import type { Campaign } from './index.js';
import type { Records } from './ledger.js';
import { confirmedAttempts, questionsOf, withAnswers, type Question } from './questions.js';
import {
  entriesOf,
  groupBy,
  type Doubt,
  type Entry,
  type EntryOf,
  type RunEntry,
  type StoredRun,
} from './records.js';
import { isDenial, withTestimony, type StepOutcome } from './testimony.js';
import { timingOf, type Timing } from './timing.js';

export type { StepOutcome } from './testimony.js';

/** A run together with what people have said about it. */
export interface Outcome {
  run: StoredRun;
  fingerprint: Fingerprint;
  timing: Timing;
  /** A person has stated that it was no attempt at its test. */
  withdrawal?: EntryOf<'withdrawal'> | undefined;
  /** It does not count while it has one of these. */
  doubts: Doubt[];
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
  if (analysis && isLineTest(run.test) && (analysis.compatibility || (deviates && isSetUp))) {
    return analysed(steps, analysis);
  }
  const withWitness = steps.filter(({ witness }) => witness);
  const isDenied = withWitness.some((step) => step.verdict === 'failed');
  return isDenied || (hasStarted(run) && (withWitness.length > 0 || verdict === 'inconclusive'))
    ? testVerdict(steps)
    : { verdict, reason };
}

function withdrawalIn(entries: readonly Entry[]): EntryOf<'withdrawal'> | undefined {
  const last = entriesOf(entries, 'withdrawal').at(-1);
  return last?.undone ? undefined : last;
}

function outcomeOf(campaign: Campaign, run: StoredRun, entries: RunEntry[], questions: Question[]): Outcome {
  const initial = withTestimony(run.judgement.initial, entries, hasStarted(run));
  const steps = run.judgement.steps.map((step) => withTestimony(step, entries, hasStarted(run)));
  const all = [initial, ...steps];
  const deviates = all.some(({ verdict }) => verdict === 'failed');

  // A note explains a deviation only if it was written after the deviation was known, and is not about another step.
  const known = [
    ...all.flatMap(({ step, measured }) =>
      measured === 'failed' ? { step, recordedAt: run.recordedAt } : [],
    ),
    ...entries.filter(isDenial),
    ...confirmedAttempts(run, questions).repeated.flatMap(({ step, decision }) =>
      decision?.run === run.id ? { step, recordedAt: decision.recordedAt } : [],
    ),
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
  const verdict = withAnswers(verdictOf(run, all, analysis), run, questions);
  return {
    ...{ run, ...verdict, initial, steps, entries, analysis, questions, deviates, lacksNote },
    fingerprint: campaign.fingerprintOf(run),
    timing: timingOf(run, entries),
    withdrawal: withdrawalIn(entries),
    doubts: doubtsOf(run, entries, campaign.settings),
  };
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
export function outcomesOf(
  campaign: Campaign,
  { runs, entries }: Pick<Records, 'runs' | 'entries'>,
): Outcome[] {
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
  const entriesAbout = ({ id }: StoredRun): RunEntry[] => about.get(id)?.map(({ entry }) => entry) ?? [];
  const ofTest = groupBy(
    runs.filter((run) => !withdrawalIn(entriesAbout(run))),
    ({ test }) => test,
  );
  const decisions = entriesOf(entries, 'decision');
  return runs
    .filter(({ id }) => !joinsOf.has(id))
    .map((run) =>
      outcomeOf(campaign, run, entriesAbout(run), questionsOf(run, ofTest.get(run.test) ?? [], decisions)),
    );
}

export { resultKey, resultsOf, standingOutcome, type Result } from './results.js';
