import type { Outcome } from './outcome.js';
import { isCyclic, type Occurrence, type State } from '../plan.js';
import { LIMITS } from '../rulebook.js';

/** The point in the trace that a piece of evidence must follow. */
export interface Cause {
  index: number;
  t: number;
  /** `slow` while the train is on its way; `open` when the true cause is not in the log and may be much later. */
  timing: 'prompt' | 'slow' | 'open';
  /** The event at `index` is the cause itself. If false, the cause is only known to lie at or after that event. */
  exact: boolean;
  /** Set if the event could not be checked in full. It is the timing that applies if that event is the right one. */
  presumedTiming?: Cause['timing'] | undefined;
  /** Actions that the source does not show, and that what follows may yet show. */
  unshown: readonly Outcome[];
}

/** Evidence that has several causes follows the last of them. */
export function lastOf(causes: readonly [Cause, ...Cause[]]): Cause {
  const last = causes.reduce((a, b) => (b.index >= a.index ? b : a));
  const isInexact = causes.some(({ exact }) => !exact);
  return {
    index: last.index,
    t: last.t,
    timing: isInexact ? 'open' : last.timing,
    exact: !isInexact,
    presumedTiming: causes.every(({ exact, presumedTiming }) => exact || presumedTiming)
      ? last.presumedTiming
      : undefined,
    unshown: [...new Set(causes.flatMap(({ unshown }) => unshown))],
  };
}

interface Terms {
  withinS?: number | undefined;
  optional?: boolean;
  /** A lab or line run, where a person sets the pace of a journey or a start of mission. */
  isReal?: boolean;
}

export function allowedS(
  cause: Cause,
  claim: Occurrence | State,
  { withinS, optional, isReal }: Terms,
): number {
  if (withinS !== undefined && cause.exact) return withinS;
  if (cause.timing === 'open') return Infinity;
  const journeyS = isReal && !optional ? Infinity : LIMITS.journey.s;
  if (claim.slow) return journeyS;
  if (cause.timing === 'slow') return optional ? LIMITS.cycle.s : journeyS;
  if (claim.type !== 'occurrence') return LIMITS.reaction.s;
  return LIMITS[claim.limit ?? (isCyclic(claim) ? 'cycle' : 'reaction')].s;
}

/** Whether the event is a reaction. It then lies close to its cause, even if the log does not show it. */
export const isPrompt = (cause: Cause, claim: Occurrence | State, withinS: number | undefined): boolean =>
  allowedS(cause, claim, { withinS }) <= Math.max(LIMITS.cycle.s, LIMITS.connection.s);

/** A cause that the log does not show, and that lies at or after this one. */
export const inexact = (cause: Cause): Cause => ({
  ...cause,
  timing: 'open',
  exact: false,
  presumedTiming: undefined,
});
