// An event log has no messages, so only its clock puts it in order with the other logs. Its events may therefore stand
// a little before their causes, or a little after their effects.
import { channelFor } from './channels.js';
import type { Claim, Context } from '../plan.js';
import { LIMITS } from '../rulebook.js';
import type { Cause } from './cause.js';
import type { Ruling } from './ruling.js';

export function isJoinedByClock(claim: Claim, { header }: Context): boolean {
  if (!header.byClock || claim.type === 'review') return false;
  const channel = claim.type === 'action' ? claim.by : channelFor(claim, header);
  return channel !== undefined && header.byClock.includes(channel);
}

function movedBack(index: number, floor: number, { seen }: Context): number {
  const untilS = (seen[index]?.t ?? 0) - LIMITS.clocks.s;
  let at = index;
  while (at > floor && (seen[at]?.t ?? -Infinity) >= untilS) at--;
  return Math.max(at, floor);
}

/** Evidence is sought from a little before its cause. What must last is judged from a little after it. */
export function widened(cause: Cause, claim: Claim, floor: number, last: number, context: Context): Cause {
  if (claim.type !== 'invariant' && claim.type !== 'absence')
    return { ...cause, index: movedBack(cause.index, Math.min(floor, cause.index), context) };
  let { index } = cause;
  while (index < last && (context.seen[index + 1]?.t ?? Infinity) <= cause.t + LIMITS.clocks.s) index++;
  return { ...cause, index };
}

/** What follows the evidence may stand a little before it, but never before the true cause. */
export function narrowed(ruling: Ruling, cause: Cause, context: Context): Ruling {
  return { ...ruling, next: { ...ruling.next, index: movedBack(ruling.next.index, cause.index, context) } };
}
