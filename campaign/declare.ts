// The declarations that a person can make about a run, and how that run is chosen.
import { InputError, unknownName } from '../io/input-error.js';
import { findTest, isLineTest, resolveLine, resolveTest, shortId } from '../matrix/index.js';
import { callsForAnalysis } from './anomalies.js';
import type { Campaign } from './index.js';
import { hasStarted, outcomesOf, type Outcome, type StepOutcome } from './outcome.js';
import { attemptKey, type Declaration } from './records.js';
import { isCutShort, standingDenials } from './testimony.js';

/** Names one run: by its id or the end of its id, or else by its test, line and variant. */
export interface RunChoice {
  run?: string;
  test?: string;
  line?: string;
  variant?: string;
}

export function allOutcomes(campaign: Campaign): Outcome[] {
  return outcomesOf(campaign, { runs: campaign.runs(), entries: campaign.entries() });
}

/** Refuses an empty name or text, since a declaration must say who states what. */
export function stated(text: string | undefined, what: string): string {
  if (!text?.trim()) throw new InputError(`${what} is empty.`);
  return text.trim();
}

export function matching(outcomes: readonly Outcome[], choice: RunChoice): Outcome[] {
  // A user's own tests and lines are known only by their runs.
  const held = (key: 'test' | 'line', text: string): string | undefined =>
    outcomes.find(({ run }) => run[key].toLowerCase() === text.toLowerCase())?.run[key];
  const test =
    choice.test === undefined
      ? undefined
      : (findTest(choice.test)?.id ?? held('test', choice.test) ?? resolveTest(choice.test));
  const line =
    choice.line === undefined ? undefined : (held('line', choice.line) ?? resolveLine(choice.line));
  return outcomes.filter(
    ({ run }) =>
      run.id.endsWith(choice.run ?? '') &&
      run.test === (test ?? run.test) &&
      run.line === (line ?? run.line) &&
      run.variant === (choice.variant ?? run.variant),
  );
}

export function latestOf(outcomes: readonly Outcome[]): Outcome[] {
  return [...new Map(outcomes.map((outcome) => [attemptKey(outcome.run), outcome])).values()];
}

/** The lab and line runs. Rehearsals are returned only if there is no such run. */
export function preferReal(outcomes: readonly Outcome[]): readonly Outcome[] {
  const real = outcomes.filter(({ run }) => run.environment !== 'simulated');
  return real.length > 0 ? real : outcomes;
}

/** The one attempt that `needs` the declaration, or else the latest. If several fit, the user must choose. */
export function chooseRun(
  campaign: Campaign,
  choice: RunChoice,
  needs?: (outcome: Outcome) => boolean,
): Outcome {
  if (!choice.run && choice.test === undefined) throw new InputError('Name the run with --test or --run.');
  const found = preferReal(matching(allOutcomes(campaign), choice));
  const inNeed = needs ? found.filter(needs) : [];
  const [only, ...others] = choice.run ? found : inNeed.length > 0 ? inNeed : latestOf(found);
  const asked = [choice.run, choice.test, choice.line, choice.variant].filter(Boolean).join(', ');
  if (!only) throw new InputError(`${campaign.dir}: it holds no run of ${asked}.`);
  if (others.length > 0) {
    const ids = [only, ...others].map(({ run }) => run.id).join(', ');
    throw new InputError(`${asked} may be any of ${ids}; choose one with --run.`);
  }
  return only;
}

function stepNamed({ initial, steps }: Outcome, name: string): StepOutcome {
  const all = [initial, ...steps];
  const step = all.find((it) => it.step === name.trim().toLowerCase());
  if (!step)
    throw new InputError(
      `${unknownName(
        'step',
        name,
        all.map((it) => it.step),
      )}.`,
    );
  return step;
}

/** The unobserved steps that a witness could confirm, and that nobody has confirmed yet. */
export function unwitnessed(outcome: Outcome): StepOutcome[] {
  if (!hasStarted(outcome.run)) return [];
  return [outcome.initial, ...outcome.steps].filter(
    (step) => step.verdict === 'unobserved' && !isCutShort(step),
  );
}

export function witness(
  outcome: Outcome,
  name: string,
  says: { by?: string; confirmed: boolean; text?: string },
): Extract<Declaration, { kind: 'witness' }> {
  const found = stepNamed(outcome, name);
  const { step, measured } = found;
  const { run, entries } = outcome;
  const { confirmed } = says;
  const corrects = confirmed ? standingDenials(entries, step).map(({ id }) => id) : [];
  if (measured === 'failed' || (measured !== 'unobserved' && corrects.length === 0)) {
    throw new InputError(
      `Step ${step} of ${run.id} is ${measured}; only an unobserved step can be witnessed.`,
    );
  }
  if (!hasStarted(run)) throw new InputError(`${run.id} cannot be witnessed: ${run.judgement.reason}`);
  if (confirmed && corrects.length === 0 && isCutShort(found)) {
    throw new InputError(
      `The log of ${run.id} ends within step ${step}, which no witness makes up for; check a longer one.`,
    );
  }
  const needed =
    corrects.length > 0
      ? 'The remark on why the earlier "no" was wrong'
      : 'The remark on what was seen instead';
  const text = confirmed && corrects.length === 0 ? (says.text?.trim() ?? '') : stated(says.text, needed);
  return {
    ...{ kind: 'witness', run: run.id, step, confirmed, by: stated(says.by, 'The name'), text },
    ...(corrects.length > 0 && { corrects }),
  };
}

export function note(outcome: Outcome, says: { by: string; text: string; step?: string }): Declaration {
  const step = says.step === undefined ? undefined : stepNamed(outcome, says.step).step;
  return {
    kind: 'note',
    run: outcome.run.id,
    step,
    by: stated(says.by, 'The name'),
    text: stated(says.text, 'The note'),
  };
}

/** Says whether the part of the log that an open question is about was an attempt at the test. */
export function decisions(
  { run, questions }: Outcome,
  says: { by: string; text: string; wasAttempt: boolean; questions?: number[] | undefined },
): Declaration[] {
  if (questions.length === 0) throw new InputError(`${run.id} has no open question.`);
  if (!says.questions && questions.length > 1)
    throw new InputError(`${run.id} has ${questions.length} questions; name one or more with --question.`);
  return (says.questions ?? [1]).map((question) => {
    if (!questions[question - 1])
      throw new InputError(`${run.id} has no question ${question}; its last is number ${questions.length}.`);
    const [by, text] = [stated(says.by, 'The name'), stated(says.text, 'The reason')];
    return { kind: 'decision', run: run.id, question, wasAttempt: says.wasAttempt, by, text };
  });
}

export function checkAnalysable(outcome: Outcome): void {
  const { run } = outcome;
  if (!isLineTest(run.test)) {
    throw new InputError(
      `${shortId(run.test)} is no test of §7, so no analysis changes its verdict; add a note and run it again.`,
    );
  }
  if (!callsForAnalysis(outcome))
    throw new InputError(
      `${run.id} has no failed step, brake, trip or finding against the on-board, so there is nothing to analyse.`,
    );
}

export function analysis(
  outcome: Outcome,
  says: { by: string; text: string; compatibility: boolean },
): Declaration {
  checkAnalysable(outcome);
  const { run } = outcome;
  const { compatibility } = says;
  return {
    kind: 'analysis',
    run: run.id,
    compatibility,
    by: stated(says.by, 'The name'),
    text: stated(says.text, 'The analysis'),
  };
}

export function waiver(says: {
  test: string;
  line?: string;
  verdict: 'not-executed' | 'not-applicable' | 'owed';
  by: string;
  text: string;
}): Declaration {
  const line = says.line === undefined ? undefined : resolveLine(says.line);
  const { verdict } = says;
  return {
    kind: 'waiver',
    test: resolveTest(says.test),
    line,
    verdict,
    by: stated(says.by, 'The name'),
    text: stated(says.text, 'The reason'),
  };
}
