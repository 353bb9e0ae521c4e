// Judges all the steps of a plan from one start, and makes the judgement.
import { BEFORE_ALL, type Fault, type Observation } from '../normalise/observation.js';
import { isCyclic, trafficOf, type Context, type Plan, type Statement } from '../plan.js';
import type { Reason, RuleId } from '../reasons.js';
import { testVerdict, type Course, type Judgement, type StepResult } from '../result.js';
import { wordsOf } from '../words.js';
import { blameBenchForGuess } from './blind.js';
import type { Cause } from './cause.js';
import { judgedAgain, withImplications } from './initial.js';
import { stepResult, type Outcome } from './outcome.js';
import type { Horizon } from './ruling.js';
import { checkAbsence } from './search.js';
import { StepMatcher, notReached } from './step-matcher.js';
import { tiesFor } from './ties.js';

/** The outcome of each sentence of a plan. */
export interface Outcomes {
  conditions: Outcome[];
  steps: Outcome[][];
  /** The named events and the ties of the match, if it was made. */
  context?: Context;
}

/** Where an attempt starts, and how far it may reach. */
export interface AttemptStart {
  start: Cause;
  conditions: Outcome[];
  /** The index at which the conditions were judged, and the one since which they have held. */
  held: { at: number; since: number };
  horizonFor(statement: Statement): Horizon;
}

const INITIAL = 'initial';

/** A matcher for a test's steps, which knows what the initial conditions have named. */
export function openMatcher(
  observation: Observation,
  start: Cause,
  initial: readonly Outcome[],
  skipped?: Statement,
  passedOver?: ReadonlySet<Statement>,
): StepMatcher {
  const matcher = new StepMatcher(observation, start, skipped, passedOver);
  for (const { statement, evidence } of initial) {
    if (statement.name !== undefined && statement.claim) matcher.remember(statement.name, evidence[0]);
  }
  return matcher;
}

export const isFailed = ({ verdict }: Outcome): boolean => verdict === 'failed';

function unreached({ steps }: Plan): Outcome[][] {
  return steps.map(({ excluded, statements }) =>
    statements.map((statement): Outcome => {
      const text = excluded ?? statement.excluded;
      return text === undefined
        ? { statement, verdict: 'not-reached', evidence: [] }
        : { statement, verdict: 'not-applicable', why: { rule: 'excluded', text }, evidence: [] };
    }),
  );
}

/**
 * A run is often stopped after a failure. A sentence with one of these reasons was then not reached, so no witness can
 * confirm it.
 */
const LACKING: (RuleId | undefined)[] = ['action-unshown', 'period-unshown', 'period-start-unknown'];

const isCutOff = ({ ends, cutShort, verdict }: Outcome): boolean =>
  verdict === 'not-reached' || (verdict === 'unobserved' && (ends === true || cutShort === true));

function matchSentences(
  plan: Plan,
  matcher: StepMatcher,
  attempt: AttemptStart,
  untilFailure: boolean,
): Outcome[][] {
  let hasFailed = false;
  return plan.steps.map((step) =>
    step.statements.flatMap((statement) => {
      const isSetUp = !statement.claim && statement.excluded === undefined;
      if (isSetUp || (hasFailed && untilFailure)) return [];
      const outcome = matcher.take(statement, step, attempt.horizonFor(statement));
      if (!outcome) return [];
      hasFailed ||= isFailed(outcome);
      return blameBenchForGuess(outcome, attempt.start.index, matcher);
    }),
  );
}

function afterFirstFailure(steps: Outcome[][]): Outcome[] {
  const all = steps.flat();
  const first = all.findIndex(isFailed);
  return first < 0 ? [] : all.slice(first + 1);
}

/** The sentence at which the attempt seems cut off, if it is one that the on-board may simply have left out. */
function mayBeSkipped(steps: Outcome[][]): Statement | undefined {
  const { statement, why, nearest } = steps.flat().find((one) => isFailed(one) || one.ends) ?? {};
  const claim = statement?.claim;
  if (why?.rule !== 'ends-without-evidence' || !claim || !('side' in claim) || claim.side !== 'on-board')
    return undefined;
  if (claim.type !== 'occurrence') return statement;
  // An answer has a deadline of its own, and other messages may overtake it.
  return claim.answers === undefined && (nearest ?? !isCyclic(claim)) ? statement : undefined;
}

/** Whether the sentence has new evidence after `sinceS`. A state that held all the time does not count. */
function showsProgress({ statement: { claim }, evidence: [seen], stamp }: Outcome, sinceS: number): boolean {
  if (!seen || seen.t <= sinceS) return false;
  return claim?.type === 'occurrence' ? !isCyclic(claim) : claim?.type === 'state' && stamp === seen;
}

/** Routine messages and displays come in any case. Anything rarer shows that the test has reached a later stage. */
function showsNextStage(outcome: Outcome, sinceS: number): boolean {
  const { claim } = outcome.statement;
  const traffic = claim?.type === 'occurrence' && trafficOf(claim);
  return (traffic === 'procedure' || traffic === 'distinctive') && showsProgress(outcome, sinceS);
}

const isContradicted = ({ blame, why }: Outcome): boolean =>
  blame === 'on-board' && why?.rule !== 'missing' && why?.rule !== 'stays-wrong';

/** The sentences after a failure that the log lacks, and all that lie beyond the point where the test stopped. */
function notReachedAfterFailure(steps: Outcome[][]): Set<Outcome> {
  const later = afterFirstFailure(steps);
  const gap = later.findIndex(({ ends }) => ends);
  const gapS = Math.max(...steps.flat().flatMap((one) => (later.indexOf(one) < gap && one.stamp?.t) || []));
  const stop =
    gap < 0
      ? Infinity
      : Math.max(
          gap,
          later.findLastIndex((one) => showsProgress(one, gapS)),
        );
  const isStopped = later.some(isCutOff);
  return new Set(
    later.filter((one, index) => {
      const { verdict, why } = one;
      if (verdict === 'not-applicable') return isStopped && why?.rule === 'optional-step-not-taken';
      return index > stop || (verdict === 'unobserved' && (isCutOff(one) || LACKING.includes(why?.rule)));
    }),
  );
}

/** Whether an addition of ours is merely unobserved. A wrong message in its place is more than that. */
const mayBeWaived = ({ statement, verdict, isSuspect, nearest }: Outcome): boolean =>
  statement.isAddition === true &&
  verdict === 'unobserved' &&
  !(isSuspect && nearest && statement.claim?.type === 'occurrence');

/** An action that the log lacks, and that no later sentence has shown, passes if its effect is in the log all the same. */
function withEffect(outcome: Outcome, { seen }: Context, attempt: AttemptStart): Outcome {
  const { statement, why, cause } = outcome;
  const { claim } = statement;
  if (why?.rule !== 'action-unshown' || !cause || claim?.type !== 'action' || !claim.isShownBy)
    return outcome;
  const effect = seen
    .slice(cause.index + 1, attempt.horizonFor(statement).last + 1)
    .find((one) => claim.isShownBy?.(one));
  return effect
    ? { statement, verdict: 'passed', why: { rule: 'shown-by-what-follows' }, evidence: [effect] }
    : outcome;
}

/** Nobody is asked about a state at the start of an optional step that was not taken after all. */
function withoutUndecided(outcomes: Outcome[]): Outcome[] {
  const leftOut = outcomes.find(({ why }) => why?.rule === 'optional-step-not-taken');
  return outcomes.map((one) =>
    leftOut && one.why?.rule === 'channel-missing' && one.statement.claim?.type === 'state'
      ? { ...leftOut, statement: one.statement }
      : one,
  );
}

/** The attempt ended before a sentence such as `since "the MA" the on-board sends no…`, but that message had come. */
function isBreached({ statement, verdict }: Outcome, attempt: AttemptStart, context: Context): boolean {
  const { claim, since } = statement;
  if (verdict !== 'not-reached' || claim?.type !== 'absence' || claim.side !== 'on-board') return false;
  const from = since === undefined ? undefined : context.named(since);
  if (!from) return false;
  const { last, closed } = attempt.horizonFor(statement);
  const range = { after: from.index, last, closed, deadlineS: Infinity, taken: new Set<number>() };
  return checkAbsence(claim, range, context)?.is === 'contradicted';
}

function matchOnce(
  plan: Plan,
  observation: Observation,
  attempt: AttemptStart,
  untilFailure: boolean,
): Outcomes {
  const { start, conditions } = attempt;
  if (conditions.some(isFailed)) return { conditions, steps: unreached(plan) };
  const isReal = observation.header.environment !== 'simulated';
  const passedOver = new Set<Statement>();
  const match = (skipped?: Statement): { steps: Outcome[][]; context: Context } => {
    const context = openMatcher(observation, start, conditions, skipped, passedOver);
    return { steps: matchSentences(plan, context, attempt, untilFailure && !skipped), context };
  };
  let { steps, context } = match();
  for (;;) {
    // A driver may take any time. But if a later part of the test has taken place, the time for this sentence is over.
    const skipped = mayBeSkipped(steps);
    if (skipped) {
      const sinceS = Math.max(start.t, ...steps.flat().flatMap(({ stamp }) => stamp?.t ?? []));
      const without = match(skipped);
      const later = afterFirstFailure(without.steps);
      if (later.some((one) => showsNextStage(one, sinceS) || isContradicted(one)))
        ({ steps, context } = without);
    }
    const end = isReal ? steps.flat().find((one) => isFailed(one) || one.ends) : undefined;
    if (!end || !mayBeWaived(end)) break;
    passedOver.add(end.statement);
    ({ steps, context } = match());
  }

  const cut = steps.flat().find(({ ends }) => ends);
  if (cut?.verdict === 'unobserved' && steps.flat().some((one) => isBreached(one, attempt, context)))
    cut.isSuspect = true;

  const unreachable = notReachedAfterFailure(steps);
  const final = (one: Outcome): Outcome => {
    if (unreachable.has(one)) return notReached(one.statement);
    if (!isReal) return one;
    return mayBeWaived(one) ? { ...one, isWaived: true } : withEffect(one, context, attempt);
  };
  return {
    conditions: withImplications(conditions, attempt.held.at, context).map(final),
    steps: steps.map((outcomes) => withoutUndecided(outcomes).map(final)),
    context,
  };
}

/** With `untilFailure` it stops at the first failure, which is enough to tell whether a start is worth a closer look. */
export function matchSteps(
  plan: Plan,
  observation: Observation,
  attempt: AttemptStart,
  untilFailure = false,
): Outcomes {
  const untied = matchOnce(plan, observation, attempt, untilFailure);
  const { header, seen } = observation;
  if (!untied.context || (header.environment === 'simulated' && header.layout && !header.layout.site))
    return untied;
  const { since } = attempt.held;
  // A test that opens with a command starts with it, though routine messages may have opened the attempt long before.
  const [command] = untied.steps.flat().find(({ statement }) => statement.claim)?.evidence ?? [];
  const at = Math.max(attempt.held.at, command?.event.kind === 'operator' ? command.index - 1 : -1);
  const all = [...untied.conditions, ...untied.steps.flat()];
  let outcomes = untied;
  for (const ties of tiesFor(plan, all, untied.context, seen[at] ?? BEFORE_ALL)) {
    if (ties.names.size + ties.spots.size === 0) return untied;
    const tied = observation.withTies(ties);
    const conditions = judgedAgain(attempt.conditions, tied, since, at);
    outcomes = matchOnce(plan, tied, { ...attempt, conditions }, untilFailure);
    if (courseOf(outcomes) === 'complete') break;
  }
  return outcomes;
}

export function courseOf({ conditions, steps }: Outcomes): Course {
  const all = [...conditions, ...steps.flat()];
  if (all.some(({ blame }) => blame === 'on-board')) return 'failed';
  if (all.some(isFailed)) return 'diverged';
  if (all.some(({ isSuspect, isWaived }) => isSuspect && !isWaived)) return 'suspect';
  return all.some(({ ends, cutShort, isWaived }) => !isWaived && (ends === true || cutShort === true))
    ? 'aborted'
    : 'complete';
}

function conclude(initial: StepResult, steps: StepResult[], course: Course): Judgement {
  return { ...testVerdict([initial, ...steps]), course, initial, steps };
}

export function judgementOf(plan: Plan, outcomes: Outcomes): Judgement {
  const initial = stepResult(
    INITIAL,
    outcomes.conditions,
    { rule: 'no-initial-conditions' },
    outcomes.context,
  );
  const steps = plan.steps.map(({ step, excluded = '' }, index) =>
    stepResult(step, outcomes.steps[index] ?? [], { rule: 'excluded', text: excluded }, outcomes.context),
  );
  return conclude(initial, steps, courseOf(outcomes));
}

const failedBy = (step: StepResult, { side, why }: Fault): StepResult => ({
  ...step,
  ...{ verdict: 'failed', blame: side, why, reason: wordsOf(why) },
});
const courseAfter = ({ side }: Fault): Course => (side === 'on-board' ? 'failed' : 'diverged');

/** The bench never reached the initial conditions. */
export function faultBeforeStart(plan: Plan, fault: Fault): Judgement {
  const { initial, steps } = judgementOf(plan, { conditions: [], steps: unreached(plan) });
  return conclude(failedBy(initial, fault), steps, courseAfter(fault));
}

/** A fault that no step has met, such as one after the last evidence, still belongs to the run. */
export function withFault(judgement: Judgement, fault: Fault): Judgement {
  const { initial, steps } = judgement;
  const last = steps.findLast(({ verdict }) => verdict !== 'not-applicable');
  if (!last || [initial, ...steps].some(({ verdict }) => verdict === 'failed')) return judgement;
  const changed = steps.map((step) => (step === last ? failedBy(step, fault) : step));
  return conclude(initial, changed, courseAfter(fault));
}

/** The judgement for a log that has no attempt at the test. Its steps say what was looked for. */
export function notFound(plan: Plan): Judgement {
  const conditions = plan.initial.flatMap(({ claim, text, isAddition }) =>
    claim && !isAddition ? text : [],
  );
  const why: Reason = { rule: 'not-found', conditions };
  const reason = wordsOf(why);
  const unshown = plan.initial.flatMap((statement): Outcome[] =>
    statement.claim
      ? [{ statement, verdict: 'unobserved', why: { rule: 'condition-unshown' }, evidence: [] }]
      : [],
  );
  const { initial, steps } = judgementOf(plan, { conditions: unshown, steps: unreached(plan) });
  return {
    ...{ verdict: 'inconclusive', why, reason, course: 'not-found' },
    initial: { ...initial, verdict: 'unobserved', why, reason },
    steps,
  };
}
