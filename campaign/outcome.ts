import { testVerdict, type StepResult, type TestVerdict } from '../judge/result.js';
import { isLineTest } from '../matrix/index.js';
import { entriesOf, groupBy, type Entry, type EntryOf, type StoredRun } from './records.js';

export interface StepOutcome extends StepResult {
  /** The judge's verdict, before anybody's word. */
  measured: StepResult['verdict'];
  witness?: EntryOf<'witness'>;
}

/** A run together with what people have said about it. */
export interface Outcome {
  run: StoredRun;
  verdict: TestVerdict;
  reason?: string;
  initial: StepOutcome;
  steps: StepOutcome[];
  /** Everything said about it, oldest first, superseded entries included. */
  entries: EntryOf<'witness' | 'note' | 'analysis'>[];
  analysis?: EntryOf<'analysis'>;
  /** A step went otherwise than the table says, whoever erred. */
  deviates: boolean;
}

type Verdict = Pick<Outcome, 'verdict' | 'reason'>;

function witnessed(step: StepResult, witness: EntryOf<'witness'> | undefined): StepOutcome {
  const measured = step.verdict;
  if (!witness || measured !== 'unobserved') return { ...step, measured };
  if (witness.confirmed) return { ...step, verdict: 'witnessed', reason: undefined, measured, witness };
  const unseen = step.checks.filter(({ verdict }) => verdict === 'unobserved');
  const onBoard = unseen.some(({ column }) => column === 'SSB' || column === 'messages');
  const trackside = unseen.some(({ column }) => column === 'SST');
  const blame = onBoard ? 'on-board' : trackside ? 'trackside' : 'bench';
  const reason = `${witness.by} saw otherwise: ${witness.text}`;
  return { ...step, verdict: 'failed', blame, reason, measured, witness };
}

function analysed(steps: readonly StepOutcome[], analysis: EntryOf<'analysis'>): Verdict {
  if (analysis.compatibility) {
    return { verdict: 'failed', reason: 'The log analysis found a cause in compatibility (§4.3.2).' };
  }
  // The analysis answers for the deviation and what it cut short, not for what nobody saw.
  const unseen = steps.filter(({ verdict }) => verdict === 'unobserved');
  if (unseen.length > 0) return testVerdict(unseen);
  const cut = steps.filter(({ verdict }) => verdict === 'not-reached').map(({ step }) => step);
  const rest = cut.length > 0 ? ` These steps were not judged: ${cut.join(', ')}.` : '';
  return { verdict: 'passed', reason: `The log analysis found no cause in compatibility (§4.3.2).${rest}` };
}

/** Whether the run is one of the test at all. If it is not, nobody's word can make it pass. */
export function hasStarted({ judgement }: StoredRun): boolean {
  const { initial, steps, reason } = judgement;
  return initial.verdict !== 'failed' && testVerdict([initial, ...steps]).reason === reason;
}

function verdictOf(run: StoredRun, steps: readonly StepOutcome[], analysis?: EntryOf<'analysis'>): Verdict {
  const { verdict, reason } = run.judgement;
  const deviates = steps.some((step) => step.verdict === 'failed');
  if (analysis && deviates && isLineTest(run.test) && (analysis.compatibility || hasStarted(run))) {
    return analysed(steps, analysis);
  }
  return hasStarted(run) && steps.some(({ witness }) => witness) ? testVerdict(steps) : { verdict, reason };
}

export function outcomeOf(run: StoredRun, entries: Outcome['entries']): Outcome {
  const witnesses = entriesOf(entries, 'witness');
  const withWitness = (step: StepResult): StepOutcome =>
    witnessed(
      step,
      witnesses.findLast((witness) => witness.step === step.step),
    );
  const initial = withWitness(run.judgement.initial);
  const steps = run.judgement.steps.map(withWitness);
  const analysis = entriesOf(entries, 'analysis').at(-1);
  const deviates = [initial, ...steps].some(({ verdict }) => verdict === 'failed');
  return {
    run,
    ...verdictOf(run, [initial, ...steps], analysis),
    initial,
    steps,
    entries,
    analysis,
    deviates,
  };
}

export function outcomesOf(runs: readonly StoredRun[], entries: readonly Entry[]): Outcome[] {
  const about = groupBy(
    entries.filter((entry) => 'run' in entry),
    ({ run }) => run,
  );
  return runs.map((run) => outcomeOf(run, about.get(run.id) ?? []));
}

/** One test on one line, over all its variants. */
export interface Result {
  test: string;
  line: string;
  verdict: TestVerdict;
  reason?: string;
  /** The latest attempt of each variant. */
  outcomes: Outcome[];
}

const WORST_FIRST: TestVerdict[] = ['failed', 'inconclusive', 'not-executed', 'passed', 'not-applicable'];

function resultOf(attempts: readonly Outcome[], last: Outcome): Result {
  const { test, line, variants = [] } = last.run;
  const latest = new Map(attempts.map((outcome) => [outcome.run.variant, outcome]));
  const outcomes = [...latest.values()];
  const rank = ({ verdict }: Outcome): number => WORST_FIRST.indexOf(verdict);
  // §4.3.2: no repeat makes up for a cause in compatibility.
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
