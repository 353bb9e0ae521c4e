import type { Side } from '../trace/events.js';
import { evidenceOf } from './evidence.js';
import type { Seen } from './observation.js';
import type { Statement } from './plan.js';
import type { CheckResult, StepResult, StepVerdict } from './result.js';

/** The verdict on one sentence, while the judge is still at work. */
export interface Outcome {
  statement: Statement;
  verdict: StepVerdict;
  reason?: string;
  blame?: Side;
  evidence: Seen[];
  nearest?: Seen;
  /** Nothing after it can be judged. */
  ends?: boolean;
  /** The log ends too early for it, though later sentences may still have their evidence. */
  cutShort?: boolean;
}

function checkOf({
  statement,
  verdict,
  reason,
  blame,
  evidence,
  nearest,
  ends,
  cutShort,
}: Outcome): CheckResult {
  const { text, details, column } = statement;
  return {
    text,
    ...(details && { details }),
    column,
    verdict,
    ...(reason !== undefined && { reason }),
    ...(blame && { blame }),
    evidence: evidence.map(evidenceOf),
    ...(nearest && { nearest: evidenceOf(nearest) }),
    ...((ends || cutShort) && verdict === 'unobserved' && { cutShort: true }),
  };
}

const GRAVEST_FIRST: StepVerdict[] = ['failed', 'unobserved', 'not-reached', 'passed', 'not-applicable'];

/** A step is as good as its worst sentence. With no sentence it is `otherwise`. */
export function stepResult(
  step: string,
  outcomes: readonly Outcome[],
  otherwise: Partial<StepResult>,
): StepResult {
  const checks = outcomes.map(checkOf);
  const [worst] = GRAVEST_FIRST.flatMap((verdict) => checks.filter((check) => check.verdict === verdict));
  const events = new Map(checks.flatMap(({ evidence }) => evidence.map((one) => [one.event, one] as const)));
  const evidence = [...events.values()].sort((a, b) => a.event - b.event);
  if (!worst) return { step, verdict: 'not-applicable', ...otherwise, evidence, checks };
  const { verdict, reason, blame } = worst;
  return {
    step,
    verdict,
    ...(reason !== undefined && verdict !== 'passed' && { reason }),
    ...(blame && { blame }),
    evidence,
    checks,
  };
}
