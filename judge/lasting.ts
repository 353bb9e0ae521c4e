// The rule for what must last, or must not come, over a stretch of the trace.
import type { Channel } from '../trace/events.js';
import type { Seen } from './observation.js';
import type { Outcome } from './outcome.js';
import type { Absence, Context, State } from './plan.js';
import { faulted, outcomeOf, unobserved, type Hearing, type Ruling } from './ruling.js';
import { checkAbsence, checkInvariant, type Stretch } from './search.js';

/** Where a stretch with `since` ends. */
export interface Reach {
  /** The index of the latest evidence. */
  latest: number;
  /** Nothing that the log lacks may have come long after it. */
  isSure: boolean;
}

/** A real log keeps the order within one channel, but of two channels it may list either first. */
function mayFollow(breach: Seen, last: number, { header, seen }: Context): boolean {
  const end = seen[last];
  return header.environment !== 'simulated' && breach.t === end?.t && breach.event.kind !== end.event.kind;
}

export function ruleLasting(
  hearing: Hearing,
  claim: State | Absence,
  channel: Channel,
  reach: Reach,
): Ruling | undefined {
  const { statement, cause, horizon, context, taken } = hearing;
  if (!cause.exact) return unobserved(hearing, 'The log does not show from when this must hold.');
  const { forS } = statement;
  const untilS = forS === undefined ? Infinity : cause.t + forS;
  const last = forS === undefined ? reach.latest : horizon.last;
  const stretch: Stretch = { after: cause.index, last, deadlineS: untilS, closed: horizon.closed, taken };
  // What one cycle of the on-board puts out has no order, so a state holds from the end of that cycle.
  while (
    claim.type === 'invariant' &&
    stretch.after < horizon.last &&
    context.seen[stretch.after + 1]?.t === cause.t
  ) {
    stretch.last = Math.max(stretch.last, ++stretch.after);
  }
  const result =
    claim.type === 'absence'
      ? checkAbsence(claim, stretch, context)
      : checkInvariant(claim, channel, stretch, context);
  const fault = hearing.faultBefore(result?.is === 'contradicted' ? result.nearest.index : last, untilS);
  if (fault) return faulted(hearing, fault);
  if (result?.is === 'contradicted') {
    if (forS === undefined && mayFollow(result.nearest, last, context))
      return unobserved(hearing, `Seen: ${result.problem}. The stretch ends at that time, perhaps before.`);
    return { outcome: outcomeOf(statement, result), next: cause };
  }
  if (forS !== undefined && horizon.nowS <= untilS) {
    if (!horizon.closed) return undefined;
    const { outcome, next } = unobserved(hearing, `The log ends before the ${forS} s are over.`);
    return { outcome: { ...outcome, cutShort: true }, next };
  }
  if (result?.is === 'missing' || (forS === undefined && !reach.isSure)) {
    return unobserved(hearing, 'The log does not show the whole stretch in which this must hold.');
  }
  const outcome: Outcome = result
    ? outcomeOf(statement, result)
    : { statement, verdict: 'passed', evidence: [] };
  return { outcome, next: cause };
}
