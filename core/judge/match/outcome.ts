// The verdict on one sentence while the judge is at work, and the results that are made from it at the end.
import type { Side } from '../../trace/events.js';
import { evidenceOf } from '../evidence.js';
import type { Seen } from '../normalise/observation.js';
import type { Context, Statement } from '../plan.js';
import type { Reason } from '../reasons.js';
import type { CheckResult, StepResult, StepVerdict } from '../result.js';
import { wordsOf } from '../words.js';
import type { Cause } from './cause.js';
import { lookFor, namesIn } from './look.js';

export interface Outcome {
  statement: Statement;
  verdict: StepVerdict;
  why?: Reason;
  blame?: Side;
  evidence: Seen[];
  /** The first moment at which the whole sentence holds. No evidence gets an earlier time stamp. */
  stamp?: Seen;
  nearest?: Seen;
  /** Nothing after it can be judged. */
  ends?: boolean;
  /** The episode ends too early for it, though later sentences may still have their evidence. */
  cutShort?: boolean;
  /** It has not failed for certain, but the on-board has sent a wrong message, or the evidence is minutes overdue. */
  isSuspect?: boolean;
  /** It is unobserved, and is an addition of ours in a lab or line run. So its step does not depend on it. */
  isWaived?: boolean;
  /** For an unobserved sentence, what it had to follow. */
  cause?: Cause;
}

const WAIVED = { verdict: 'not-applicable', why: { rule: 'addition-unobserved' } } as const;

function checkOf(outcome: Outcome, context: Context | undefined): CheckResult {
  const { statement, blame, stamp, nearest, ends, cutShort, isWaived } = outcome;
  const { verdict, why } = isWaived ? WAIVED : outcome;
  const evidence = isWaived ? [] : outcome.evidence;
  const { text, details, column, isAddition, addedRows } = statement;
  const names = context && namesIn(statement, context);
  const look = context && verdict === 'unobserved' && lookFor(outcome, context);
  return {
    text,
    ...(details && { details }),
    column,
    verdict,
    ...(why && { why, reason: wordsOf(why, statement, { language: 'en', names }) }),
    ...(blame && { blame }),
    evidence: evidence.map((seen) => evidenceOf(seen, stamp)),
    ...(nearest && { nearest: evidenceOf(nearest) }),
    ...((ends || cutShort) && verdict === 'unobserved' && { cutShort: true }),
    ...(isAddition && { isAddition }),
    ...(addedRows && { addedRows }),
    ...(names && { names }),
    ...(look && { look }),
  };
}

const WORST_FIRST: StepVerdict[] = ['unobserved', 'not-reached', 'passed', 'not-applicable'];

/**
 * A step gets the verdict of its worst sentence. A step with no sentence is not applicable, for the reason `ifEmpty`.
 */
export function stepResult(
  step: string,
  outcomes: readonly Outcome[],
  ifEmpty: Reason,
  context?: Context,
): StepResult {
  const checks = outcomes.map((outcome) => checkOf(outcome, context));
  const [worst] = [
    ...checks.filter(({ blame }) => blame === 'on-board'),
    ...checks.filter(({ verdict }) => verdict === 'failed'),
    ...checks.filter(({ cutShort }) => cutShort),
    ...WORST_FIRST.flatMap((verdict) => checks.filter((check) => check.verdict === verdict)),
  ];
  // An event that serves two sentences is listed once, at the moment when both hold.
  const stamped = checks.flatMap(({ evidence }) => evidence).sort((a, b) => a.time - b.time);
  const evidence = [...new Map(stamped.map((one) => [one.event, one])).values()].sort(
    (a, b) => a.time - b.time || a.event - b.event,
  );
  if (!worst)
    return { step, verdict: 'not-applicable', why: ifEmpty, reason: wordsOf(ifEmpty), evidence, checks };
  const { verdict, why, reason, blame } = worst;
  return {
    step,
    verdict,
    ...(why && verdict !== 'passed' && { why, reason }),
    ...(blame && { blame }),
    evidence,
    checks,
  };
}
