import type { Anchor, Channel, EventKind, Side } from '../trace/events.js';
import type { Moment, Reason } from './reasons.js';

export type StepVerdict = 'passed' | 'failed' | 'unobserved' | 'witnessed' | 'not-applicable' | 'not-reached';
export type TestVerdict = 'passed' | 'failed' | 'inconclusive' | 'not-executed' | 'not-applicable';

/** The columns of RFI's tables. */
export type Column = 'action' | 'SST' | 'SSB' | 'messages';

/**
 * How an attempt went.
 * - `complete`: it went on to the last step, and no step failed.
 * - `failed`: the on-board erred.
 * - `suspect`: it ended before a deadline, but after a wrong message of the on-board or minutes of waiting for it.
 * - `diverged`: the trackside or the crew did not do what the table says.
 * - `aborted`: it was cut off with nothing wrong in it.
 * - `not-found`: the log does not show the test at all.
 */
export type Course = 'complete' | 'failed' | 'suspect' | 'diverged' | 'aborted' | 'not-found';

export interface Evidence {
  /** A moment at which the whole sentence holds. A state may have been set earlier, by the event that is cited. */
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

/** What a reference in a sentence, such as `that of "the MA"`, came to in a run. */
export type Figure =
  | { speedKmh: number }
  /**
   * `aheadM` counts from the train's front at the moment of the sentence. If that moment is unknown, `earlierAheadM` counts from
   * the last one before it. `signal` is a surveyed one that stands there.
   */
  | { at: Anchor; aheadM?: number; signal?: string; earlierAheadM?: number };

/** What a witness needs to know about an unobserved sentence. */
export interface Look {
  /** Where it can be seen. */
  at: Channel;
  /** When it had to hold, if the log tells. */
  moment?: Moment;
  /** Otherwise, the last moment that is known to lie before it. */
  after?: Moment;
  /** The indexes of the details that the log could not tell. Without them, it could tell none. */
  rows?: number[];
  figures?: Record<string, Figure>;
}

/** The verdict on one sentence of a feature. */
export interface CheckResult {
  text: string;
  /** The rows of the sentence's table that hold on this line. */
  details?: string[];
  column: Column;
  verdict: StepVerdict;
  /** The rule that gave the verdict, with its values. Records of format 1 may have the words alone. */
  why?: Reason;
  /** `why` in English: what was expected, what was seen, and where. */
  reason?: string;
  /** For a failed sentence, the side that has erred. */
  blame?: Side;
  evidence: Evidence[];
  /** For a failed sentence, the event that came nearest to what was expected. */
  nearest?: Evidence;
  /** It is unobserved because the log, which could have shown it, ends without it. */
  cutShort?: true;
  /** The sentence is our own addition: RFI's row does not ask for it. */
  isAddition?: true;
  /** The indexes of the details that are our own additions. */
  addedRows?: number[];
  /** The site's own names for those in the sentence, such as SV3. */
  names?: Record<string, string>;
  look?: Look;
}

export interface StepResult {
  /** The table's own number, such as `3` or `13bis`. */
  step: string;
  verdict: StepVerdict;
  why?: Reason;
  reason?: string;
  blame?: Side;
  evidence: Evidence[];
  checks: CheckResult[];
}

/** A part of the log that is a failed attempt at the test, if it is an attempt at all. */
export interface OpenQuestion extends Moment {
  /** `file:line` of its first message. */
  at: string;
  /**
   * What else it may be: another test, traffic that any journey has, or the preparation of a test. It is `left-out` if
   * it does look like the test, but lies outside the times that the options or the run sheet give.
   */
  otherwise: { is: 'test'; test: string; variant?: string } | { is: 'routine' | 'preparation' | 'left-out' };
  /** The step that would fail. */
  step: string;
  /** The sentence that `why` is about. */
  sentence?: Pick<CheckResult, 'text' | 'details' | 'names'>;
  why?: Reason;
  reason: string;
}

export interface Judgement {
  verdict: TestVerdict;
  /** How the attempt went. It is absent in a witness record, and in some records of format 1. */
  course?: Course;
  /** The rule that gave the verdict, if the verdict does not follow from the steps alone. */
  why?: Reason;
  /** The test is not settled while one of these has no answer. */
  questions?: OpenQuestion[];
  reason?: string;
  /** The table's initial conditions, judged like a step. */
  initial: StepResult;
  steps: StepResult[];
}

/** A test passes only if no step is in doubt, and fails only through the on-board. */
export function testVerdict(steps: readonly StepResult[]): Pick<Judgement, 'verdict' | 'reason'> {
  const about = ({ step, reason, verdict }: StepResult): string =>
    `${/^\d/.test(step) ? `Step ${step}` : 'Initial conditions'}: ${reason ?? verdict}`;
  const failures = steps.filter(({ verdict }) => verdict === 'failed');
  const failed = failures.find(({ blame }) => blame === 'on-board') ?? failures[0];
  if (failed)
    return { verdict: failed.blame === 'on-board' ? 'failed' : 'inconclusive', reason: about(failed) };
  const doubt =
    steps.find(
      ({ verdict, checks }) => verdict === 'unobserved' && checks.some(({ cutShort }) => cutShort),
    ) ??
    steps.find(({ verdict }) => verdict === 'unobserved') ??
    steps.find(({ verdict }) => verdict === 'not-reached');
  if (doubt) return { verdict: 'inconclusive', reason: about(doubt) };
  const shown = steps.some(({ step, verdict }) => /^\d/.test(step) && verdict !== 'not-applicable');
  return shown ? { verdict: 'passed' } : { verdict: 'inconclusive', reason: 'No step was checked.' };
}

/** The judgement with each piece of its evidence changed, as when its trace is cut or stored. */
export function withEvidence(judgement: Judgement, change: (evidence: Evidence) => Evidence): Judgement {
  const inStep = (step: StepResult): StepResult => ({
    ...step,
    evidence: step.evidence.map(change),
    checks: step.checks.map((check) => ({
      ...check,
      evidence: check.evidence.map(change),
      ...(check.nearest && { nearest: change(check.nearest) }),
    })),
  });
  return { ...judgement, initial: inStep(judgement.initial), steps: judgement.steps.map(inStep) };
}
