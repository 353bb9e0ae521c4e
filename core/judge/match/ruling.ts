// What the rules for each kind of sentence share: what they are given, and what they return.
import type { Fault } from '../normalise/observation.js';
import type { Context, Statement } from '../plan.js';
import type { Reason } from '../reasons.js';
import { inexact, type Cause } from './cause.js';
import type { Outcome } from './outcome.js';
import type { DecidedResult } from './search.js';

/** The end of the part of the trace in which a sentence may find its evidence. */
export interface Horizon {
  /** The index of the last event. */
  last: number;
  nowS: number;
  closed: boolean;
  /** The log goes on, but cannot show for how long after `nowS` the on-board still had power. */
  isEndUnknown?: boolean;
}

/** One sentence at its place in an attempt. */
export interface PlacedSentence {
  statement: Statement;
  cause: Cause;
  horizon: Horizon;
  context: Context;
  /** The events that already serve another sentence. */
  taken: ReadonlySet<number>;
  /** The run's first fault, if it lies within these bounds. */
  faultBefore: (last: number, deadlineS?: number, isEvidence?: boolean) => Fault | undefined;
}

export interface Ruling {
  outcome: Outcome;
  /** The cause that the sentence gives to those after it. */
  next: Cause;
  /** The on-board did what the sentence asks, but with wrong values. That fails even an optional step. */
  isDoneWrongly?: boolean;
}

export function unobserved({ statement, cause }: PlacedSentence, why: Reason): Ruling {
  return { outcome: { statement, verdict: 'unobserved', why, evidence: [] }, next: inexact(cause) };
}

/** Nothing can be judged after a fault: the run has stopped, or a message cannot be read. */
export function endedByFault({ statement, cause }: PlacedSentence, { seen, side, why }: Fault): Ruling {
  return {
    outcome: { statement, verdict: 'failed', blame: side, why, evidence: [], nearest: seen, ends: true },
    next: cause,
  };
}

export function outcomeOf(statement: Statement, result: DecidedResult): Outcome {
  if (result.is === 'contradicted') {
    const { side: blame, why, nearest } = result;
    return { statement, verdict: 'failed', blame, why, evidence: [], nearest };
  }
  const { evidence, unknown: doubts, seen: stamp } = result;
  return doubts.length === 0
    ? { statement, verdict: 'passed', evidence, stamp }
    : { statement, verdict: 'unobserved', why: { rule: 'partly-checked', doubts }, evidence, stamp };
}
