import type { EventKind, Side } from '../trace/events.js';

export type StepVerdict = 'passed' | 'failed' | 'unobserved' | 'witnessed' | 'not-applicable' | 'not-reached';
export type TestVerdict = 'passed' | 'failed' | 'inconclusive' | 'not-executed' | 'not-applicable';

/** The columns of RFI's tables. */
export type Column = 'action' | 'SST' | 'SSB' | 'messages';

export interface Evidence {
  time: number;
  kind: EventKind;
  /** The time as the log wrote it, where that is not plain seconds. */
  clock?: string;
  message?: number;
  packets?: number[];
  tTrain?: number;
  /** `file:line` */
  at: string;
  /** One line for a person: `RBC → SSB message 16 (Unconditional Emergency Stop)`. */
  text: string;
  /** The index in the trace's events. */
  event: number;
}

/** The verdict on one sentence of a feature. */
export interface CheckResult {
  text: string;
  /** The rows of the sentence's table that hold on this line. */
  details?: string[];
  column: Column;
  verdict: StepVerdict;
  /** Why it has not passed: what was expected, what was seen, and where. */
  reason?: string;
  /** Who erred, where it has failed. */
  blame?: Side;
  evidence: Evidence[];
  /** The event that came nearest, where it has failed. */
  nearest?: Evidence;
  /** It is unobserved because the log, which could have shown it, ends without it. */
  cutShort?: true;
}

export interface StepResult {
  /** The table's own number, such as `3` or `13bis`. */
  step: string;
  verdict: StepVerdict;
  reason?: string;
  blame?: Side;
  evidence: Evidence[];
  checks: CheckResult[];
}

export interface Judgement {
  verdict: TestVerdict;
  reason?: string;
  /** The table's initial conditions, judged like a step. */
  initial: StepResult;
  steps: StepResult[];
}

/** A test passes only if no step is in doubt, and fails only through the on-board. */
export function testVerdict(steps: readonly StepResult[]): Pick<Judgement, 'verdict' | 'reason'> {
  const about = ({ step, reason, verdict }: StepResult): string =>
    `${/^\d/.test(step) ? `Step ${step}` : 'Initial conditions'}: ${reason ?? verdict}`;
  const failed = steps.find(({ verdict }) => verdict === 'failed');
  if (failed)
    return { verdict: failed.blame === 'on-board' ? 'failed' : 'inconclusive', reason: about(failed) };
  const doubt =
    steps.find(({ verdict }) => verdict === 'unobserved') ??
    steps.find(({ verdict }) => verdict === 'not-reached');
  if (doubt) return { verdict: 'inconclusive', reason: about(doubt) };
  const shown = steps.some(({ step, verdict }) => /^\d/.test(step) && verdict !== 'not-applicable');
  return shown ? { verdict: 'passed' } : { verdict: 'inconclusive', reason: 'No step was checked.' };
}
