import type { Trace } from '../trace/events.js';
import { GRACE_S, type Start, StartFinder } from './attempts.js';
import { excused } from './blind.js';
import type { Cause } from './cause.js';
import { judgeInitial } from './initial.js';
import { Observation, type Fault } from './observation.js';
import { stepResult, type Outcome } from './outcome.js';
import type { Plan } from './plan.js';
import { testVerdict, type Judgement, type StepResult } from './result.js';
import { Sequence } from './sequence.js';

export interface Attempt {
  fromS: number;
  toS: number;
  judgement: Judgement;
  /** An initial condition that the on-board denies. It is then the preparation, if the log has another attempt. */
  denied?: string;
}

const INITIAL = 'initial';

/** The sequence of a test's steps, knowing what its initial conditions have named. */
export function openSequence(observation: Observation, start: Cause, initial: readonly Outcome[]): Sequence {
  const sequence = new Sequence(observation, start);
  for (const { statement, evidence } of initial) {
    if (statement.name !== undefined && statement.claim) sequence.remember(statement.name, evidence[0]);
  }
  return sequence;
}

function conclude(initial: StepResult, steps: StepResult[]): Judgement {
  return { ...testVerdict([initial, ...steps]), initial, steps };
}

function unreached(plan: Plan, initial: StepResult): Judgement {
  const steps = plan.steps.map(({ step, excluded, statements }) => {
    const outcomes = statements.map((statement): Outcome => {
      const reason = excluded ?? statement.excluded;
      return {
        statement,
        evidence: [],
        ...(reason === undefined ? { verdict: 'not-reached' } : { verdict: 'not-applicable', reason }),
      };
    });
    return stepResult(step, outcomes, { reason: excluded ?? '' });
  });
  return conclude(initial, steps);
}

function judgeFrom(plan: Plan, observation: Observation, start: Cause, conditionsAt: number, last: number) {
  const conditions = judgeInitial(plan.initial, observation, conditionsAt);
  const initial = stepResult(INITIAL, conditions, { reason: 'The table states none that a log could show.' });
  if (initial.verdict === 'failed')
    return { judgement: unreached(plan, initial), latest: start.index, telling: false };

  const sequence = openSequence(observation, start, conditions);
  // Where the next attempt ends this one, the log has shown all the time until then.
  const horizon = {
    last,
    nowS: (observation.seen[last + 1] ?? observation.seen[last])?.t ?? 0,
    closed: true,
  };
  const outcomes = plan.steps.map((step) =>
    step.statements.flatMap((statement) => {
      const sets = !statement.claim && statement.excluded === undefined;
      const outcome = sets ? undefined : sequence.take(statement, step, horizon);
      return outcome ? excused(outcome, start.index, sequence) : [];
    }),
  );
  const steps = plan.steps.map(({ step, excluded }, index) =>
    stepResult(step, outcomes[index] ?? [], { reason: excluded ?? '' }),
  );
  // Cyclic messages alone are in any log, and show no attempt at a test that has more to it.
  const all = outcomes.flat();
  const telling =
    all.every(({ ends }) => !ends) ||
    all.some(
      ({ statement: { claim }, evidence }) =>
        claim?.type === 'occurrence' && !claim.cyclic && evidence.length > 0,
    );
  const latest = Math.max(
    sequence.latest,
    ...all.map(({ verdict, nearest }) => (verdict === 'failed' && nearest?.index) || -1),
  );
  return { judgement: conclude(initial, steps), latest, telling };
}

/** A fault that no step has met, as one after the last evidence, still belongs to the run. */
function withFault(judgement: Judgement, { side: blame, reason }: Fault): Judgement {
  const { initial, steps } = judgement;
  const last = steps.findLast(({ verdict }) => verdict !== 'not-applicable');
  if (!last || [initial, ...steps].some(({ verdict }) => verdict === 'failed')) return judgement;
  return conclude(
    initial,
    steps.map((step) => (step === last ? { ...step, verdict: 'failed', blame, reason } : step)),
  );
}

/** A trace in which the bench ran this very test says where it starts, or why it never did. */
function markedAttempt(plan: Plan, observation: Observation): Attempt | undefined {
  const { header, seen, faults } = observation;
  if (header.test !== plan.test || header.variant !== plan.variant) return undefined;
  const toS = seen.at(-1)?.t ?? 0;
  const mark = seen.find(({ event }) => event.kind === 'mark' && event.mark === 'start');
  const [fault] = faults;
  if (fault && fault.seen.index < (mark?.index ?? Infinity)) {
    const { side: blame, reason } = fault;
    const initial: StepResult = { step: INITIAL, verdict: 'failed', blame, reason, evidence: [], checks: [] };
    return { fromS: 0, toS, judgement: unreached(plan, initial) };
  }
  if (!mark) return undefined;
  const start: Cause = { index: mark.index, t: mark.t, timing: 'slow', exact: true, unshown: [] };
  const { judgement } = judgeFrom(plan, observation, start, mark.index, seen.length - 1);
  return { fromS: mark.t, toS, judgement: fault ? withFault(judgement, fault) : judgement };
}

function openStart(observation: Observation, index: number): Cause {
  return { index, t: observation.seen[index]?.t ?? 0, timing: 'open', exact: false, unshown: [] };
}

function attemptsIn(plan: Plan, observation: Observation): Attempt[] {
  const marked = markedAttempt(plan, observation);
  if (marked) return [marked];
  const finder = new StartFinder(plan, observation);
  const attemptAt = (start: Start, last: number) => {
    const cause = openStart(observation, start.after);
    const judged = judgeFrom(finder.planFor(start), observation, cause, start.conditionsAt, last);
    const end = Math.max(judged.latest, start.trigger.index);
    const [fromS, denied] = [start.trigger.t, finder.denied(start)];
    const toS = observation.seen[end]?.t ?? fromS;
    const attempt: Attempt = { fromS, toS, judgement: judged.judgement, ...(denied && { denied }) };
    return { attempt, end, telling: judged.telling };
  };
  const attempts: Attempt[] = [];
  for (let start = finder.next(-1); start;) {
    const last = finder.lastOf(start);
    const { attempt, end, telling } = attemptAt(start, last);
    if (telling) attempts.push(attempt);
    start = finder.next(!telling ? last : attempt.denied ? start.trigger.index : end);
  }
  const isNew = ({ fromS }: Attempt): boolean =>
    attempts.every((one) => fromS < one.fromS || fromS > one.toS);
  const silent = finder
    .unanswered()
    .map(
      (start) =>
        attemptAt(
          start,
          observation.seen.findLastIndex(({ t }) => t <= start.trigger.t + GRACE_S),
        ).attempt,
    )
    .filter((attempt) => attempt.judgement.verdict === 'failed' && isNew(attempt));
  return [...attempts, ...silent].sort((a, b) => a.fromS - b.fromS);
}

/** Leaves out the preparation. With no other attempt, the one that denies a condition is all there is to judge. */
export function withoutPreparation<T extends Attempt>(attempts: T[]): T[] {
  const meant = attempts.filter(({ denied }) => denied === undefined);
  return meant.length > 0 ? meant : attempts;
}

/** Every attempt at the test that the trace holds, in order. */
export function judgeAttempts(plan: Plan, trace: Trace, observation = new Observation(trace)): Attempt[] {
  return attemptsIn(plan, observation);
}

/** One verdict for the trace. Of several attempts, a failed one is never hidden; else the last counts. */
export function judge(plan: Plan, trace: Trace, observation = new Observation(trace)): Judgement {
  const judgements = withoutPreparation(attemptsIn(plan, observation)).map(({ judgement }) => judgement);
  const chosen = judgements.find(({ verdict }) => verdict === 'failed') ?? judgements.at(-1);
  if (chosen) return chosen;

  // With no attempt to be found, the steps still say what was looked for.
  const { steps, initial } = judgeFrom(
    plan,
    observation,
    openStart(observation, -1),
    -1,
    observation.seen.length - 1,
  ).judgement;
  const conditions = plan.initial.flatMap(({ claim, text }) => (claim ? text : []));
  const reason = `The log does not show the test starting${conditions.length > 0 ? ` while ${conditions.join(' and ')}` : ''}.`;
  return { verdict: 'inconclusive', reason, initial: { ...initial, verdict: 'unobserved', reason }, steps };
}
