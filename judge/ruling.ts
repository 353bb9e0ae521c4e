// What the rules for each sort of sentence share: what they are given, and what they return.
import type { Cause } from './cause.js';
import type { Fault } from './observation.js';
import type { Outcome } from './outcome.js';
import type { Context, Statement } from './plan.js';
import type { Result } from './search.js';

/** How far the trace can be seen. */
export interface Horizon {
  /** The index of the last event. */
  last: number;
  nowS: number;
  closed: boolean;
}

/** One sentence at its place in a run. */
export interface Hearing {
  statement: Statement;
  cause: Cause;
  horizon: Horizon;
  context: Context;
  /** The events that already serve another sentence. */
  taken: ReadonlySet<number>;
  /** The run's first fault, if it lies within these bounds. */
  faultBefore: (last: number, deadlineS?: number) => Fault | undefined;
}

export interface Ruling {
  outcome: Outcome;
  /** The cause that the sentence gives to those after it. */
  next: Cause;
  /** The on-board did the thing, and did it wrongly, which counts in an optional step too. */
  botched?: boolean;
}

export const expectation = ({ text, details }: Statement): string =>
  `Expected that ${text}${details ? ` (${details.join('; ')})` : ''}`;

export const vague = (cause: Cause): Cause => ({
  ...cause,
  timing: 'open',
  exact: false,
  presumed: undefined,
});

export function unobserved({ statement, cause }: Hearing, reason: string): Ruling {
  return { outcome: { statement, verdict: 'unobserved', reason, evidence: [] }, next: vague(cause) };
}

export function faulted({ statement, cause }: Hearing, { seen, side, reason }: Fault): Ruling {
  return {
    outcome: { statement, verdict: 'failed', blame: side, reason, evidence: [], nearest: seen },
    next: cause,
  };
}

export function outcomeOf(statement: Statement, result: Result): Outcome {
  if (result.is === 'found') {
    const { evidence, unknown } = result;
    return unknown.length === 0
      ? { statement, verdict: 'passed', evidence }
      : {
          statement,
          verdict: 'unobserved',
          reason: `Not all can be checked: ${unknown.join('; ')}.`,
          evidence,
        };
  }
  const problem = result.is === 'contradicted' ? result.problem : result.problem?.();
  const reason = `${expectation(statement)}. Seen: ${problem ?? 'nothing of the kind'}.`;
  const blame = result.is === 'contradicted' ? result.side : 'bench';
  return {
    statement,
    verdict: 'failed',
    blame,
    reason,
    evidence: [],
    ...(result.nearest && { nearest: result.nearest }),
  };
}
