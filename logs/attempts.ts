// Chooses among what the judge finds: which variant an attempt is, and which tests a log really holds.
import { type Attempt, judgeAttempts } from '../judge/index.js';
import type { Observation } from '../judge/observation.js';
import type { Plan } from '../judge/plan.js';
import type { Evidence, Judgement, StepResult } from '../judge/result.js';
import type { Trace } from '../trace/events.js';

export interface Found extends Attempt {
  plan: Plan;
  trace: Trace;
  warnings: string[];
}

/** How much of a log is stored on either side of an attempt, where it has several. */
const MARGIN_S = 120;

export const evidenceOf = ({ steps }: Judgement): Evidence[] => steps.flatMap(({ evidence }) => evidence);
const eventsOf = ({ judgement }: Found): Set<number> =>
  new Set(evidenceOf(judgement).map(({ event }) => event));
export const isBroken = ({ judgement }: Found): boolean =>
  judgement.steps.some(({ verdict }) => verdict === 'failed' || verdict === 'not-reached');
export const overlap = (a: Found, b: Found): boolean => a.fromS <= b.toS && b.fromS <= a.toS;

/** Positive if `b` explains the log better than `a`. */
export function byFit(a: Found, b: Found): number {
  const passed = ({ judgement }: Found): number => Number(judgement.verdict === 'passed');
  return (
    Number(isBroken(a)) - Number(isBroken(b)) || passed(b) - passed(a) || eventsOf(b).size - eventsOf(a).size
  );
}

/** The attempts at one test. One run is never evidence for two variants: it counts for the one that fits best. */
export function attemptsAt(
  plans: readonly Plan[],
  log: Trace,
  observation: Observation,
  isStartGiven: boolean,
): Found[] {
  const stated = plans.filter(
    ({ test, variant }) => test === log.header.test && variant === log.header.variant,
  );
  const variants = stated.length > 0 ? stated : plans;
  const all = variants.flatMap((plan) => {
    // The judge follows a start mark if the header names the test.
    const trace = isStartGiven
      ? { ...log, header: { ...log.header, test: plan.test, variant: plan.variant } }
      : log;
    return judgeAttempts(plan, trace, trace === log ? observation : undefined).map((attempt): Found => ({
      ...attempt,
      plan,
      trace,
      warnings: [],
    }));
  });
  if (variants.length === 1) return all;
  const chosen: Found[] = [];
  for (const found of all.sort(byFit)) {
    if (chosen.some((other) => other.plan !== found.plan && overlap(other, found))) continue;
    found.warnings.push(
      `Taken as variant "${found.plan.variant}", which fits the log best; --variant chooses another.`,
    );
    chosen.push(found);
  }
  return chosen.sort((a, b) => a.fromS - b.fromS);
}

/** The attempt with its own part of the trace alone. */
export function trimmed(found: Found): Found {
  const { judgement, trace, fromS, toS } = found;
  const steps = [judgement.initial, ...judgement.steps];
  const cited = steps.flatMap(({ checks }) =>
    checks.flatMap(({ evidence, nearest }) => [...evidence, ...(nearest ? [nearest] : [])]),
  );
  const times = [fromS, toS, ...cited.map(({ time }) => time)];
  const first = trace.events.findIndex(({ t }) => t >= Math.min(...times) - MARGIN_S);
  const last = trace.events.findLastIndex(({ t }) => t <= Math.max(...times) + MARGIN_S) + 1;
  const moved = (evidence: Evidence): Evidence => ({ ...evidence, event: evidence.event - first });
  const inStep = (step: StepResult): StepResult => ({
    ...step,
    evidence: step.evidence.map(moved),
    checks: step.checks.map((check) => ({
      ...check,
      evidence: check.evidence.map(moved),
      ...(check.nearest && { nearest: moved(check.nearest) }),
    })),
  });
  return {
    ...found,
    trace: { header: trace.header, events: trace.events.slice(first, last + 1) },
    judgement: { ...judgement, initial: inStep(judgement.initial), steps: judgement.steps.map(inStep) },
  };
}

/** The attempt that stands for a test: a failed one is never hidden, and one that was given up hides no pass. */
export function standing<T extends Pick<Found, 'judgement'>>(attempts: readonly T[]): T | undefined {
  const last = (verdict: string): T | undefined =>
    attempts.findLast(({ judgement }) => judgement.verdict === verdict);
  const doubt = attempts.findLast(({ judgement }) =>
    judgement.steps.every(({ verdict }) => verdict !== 'not-reached' && verdict !== 'failed'),
  );
  return last('failed') ?? last('passed') ?? doubt ?? attempts.at(-1);
}
