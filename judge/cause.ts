import type { Outcome } from './outcome.js';
import type { Occurrence, State } from './plan.js';

/** How long equipment may take to react. Subset-041 allows 1.5 s; the rest is room for radio and loggers. */
const REACTION_S = 15;
/** A cyclic message may have to wait for its turn. */
const CYCLE_S = 35;
/** How long a train may take to get somewhere. */
export const JOURNEY_S = 20 * 60;

/** The point in the trace that a piece of evidence must follow. */
export interface Cause {
  index: number;
  t: number;
  /** `slow` while the train is on its way; `open` when the true cause is not in the log and may be much later. */
  timing: 'prompt' | 'slow' | 'open';
  /** The event at `index` is the cause itself, and not just something before it. */
  exact: boolean;
  /** Actions that the source does not show, and that what follows may yet show. */
  unshown: readonly Outcome[];
}

/** Evidence that has several causes follows the last of them. */
export function lastOf(causes: readonly [Cause, ...Cause[]]): Cause {
  const last = causes.reduce((a, b) => (b.index >= a.index ? b : a));
  const vague = causes.some(({ exact }) => !exact);
  return {
    ...last,
    ...(vague && { timing: 'open', exact: false }),
    unshown: [...new Set(causes.flatMap(({ unshown }) => unshown))],
  };
}

export function allowedS(
  cause: Cause,
  claim: Occurrence | State,
  withinS: number | undefined,
  optional: boolean,
): number {
  if (withinS !== undefined && cause.exact) return withinS;
  if (cause.timing === 'open') return Infinity;
  if (claim.slow) return JOURNEY_S;
  if (cause.timing === 'slow') return optional ? CYCLE_S : JOURNEY_S;
  return claim.type === 'occurrence' && claim.cyclic ? CYCLE_S : REACTION_S;
}
