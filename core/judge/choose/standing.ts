// The one rule for which of several attempts at a test counts. It serves a single log, a run sheet and a campaign.
import type { Course, TestVerdict } from '../result.js';

export interface Graded {
  verdict: TestVerdict;
  course?: Course | undefined;
}

/** These say nothing about the on-board, so they never take the place of an attempt that does. The best is first. */
const UNFINISHED: (Course | undefined)[] = ['diverged', 'aborted', 'not-found'];

/**
 * The attempt that stands, of some that are in order of time.
 *
 * 1. The last failure stands, unless a later attempt `lifts` it. Within one log none does. In a campaign a repeat that
 *    passes does, and the failure then needs an execution note (§4.2.3).
 * 2. Otherwise the last attempt that was carried out stands. So a pass outlives a repeat that was given up, but not
 *    one in which the on-board sent a wrong value.
 * 3. Otherwise the last attempt stands.
 */
export function standing<T>(
  attempts: readonly T[],
  grade: (attempt: T) => Graded,
  lifts: (later: T, failure: T) => boolean = () => false,
): T | undefined {
  const isLifted = (failure: T, index: number): boolean =>
    attempts.slice(index + 1).some((later) => lifts(later, failure));
  const failure = attempts.findLast((one, index) => grade(one).verdict === 'failed' && !isLifted(one, index));
  const isCarriedOut = (one: T): boolean =>
    grade(one).verdict !== 'failed' && !UNFINISHED.includes(grade(one).course);
  return failure ?? attempts.findLast(isCarriedOut) ?? attempts.at(-1);
}
