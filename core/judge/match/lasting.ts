// The rule for what must last, or must not come, over a period of the attempt.
import type { Channel, EventKind } from '../../trace/events.js';
import type { Seen } from '../normalise/observation.js';
import type { Absence, Context, State } from '../plan.js';
import type { Outcome } from './outcome.js';
import { endedByFault, outcomeOf, unobserved, type PlacedSentence, type Ruling } from './ruling.js';
import { checkAbsence, checkInvariant, type SearchRange } from './search.js';

/** Where a period that is written with `since` ends. */
export interface PeriodEnd {
  /** The index of the latest evidence. */
  latest: number;
  /** The index of the latest evidence on each channel. */
  latestOfKind: ReadonlyMap<EventKind, number>;
  /** The end is certain: no event that the log cannot show may have come long after the latest evidence. */
  isSure: boolean;
}

/**
 * Whether the breach may lie after the end of the period. A real log keeps the order of events within one channel, but
 * not between two channels. A breach with the same time as the last evidence may therefore have come after it, unless
 * evidence on the breach's own channel follows.
 */
function mayLieAfter(breach: Seen, { latest, latestOfKind }: PeriodEnd, { header, seen }: Context): boolean {
  const isBeforeOwnChannel = breach.index <= (latestOfKind.get(breach.event.kind) ?? -1);
  return header.environment !== 'simulated' && breach.t === seen[latest]?.t && !isBeforeOwnChannel;
}

export function ruleOverPeriod(
  placed: PlacedSentence,
  claim: State | Absence,
  channel: Channel,
  end: PeriodEnd,
): Ruling | undefined {
  const { statement, cause, horizon, context, taken } = placed;
  if (!cause.exact) return unobserved(placed, { rule: 'period-start-unknown' });
  const { forS } = statement;
  const untilS = forS === undefined ? Infinity : cause.t + forS;
  const last = forS === undefined ? end.latest : horizon.last;
  const range: SearchRange = { after: cause.index, last, deadlineS: untilS, closed: horizon.closed, taken };
  // The outputs of one cycle of the on-board have no order, so a state must hold only from the end of that cycle.
  while (
    claim.type === 'invariant' &&
    range.after < horizon.last &&
    context.seen[range.after + 1]?.t === cause.t
  ) {
    range.last = Math.max(range.last, ++range.after);
  }
  const result =
    claim.type === 'absence'
      ? checkAbsence(claim, range, context)
      : checkInvariant(claim, channel, range, context);
  const fault = placed.faultBefore(result?.is === 'contradicted' ? result.nearest.index : last, untilS);
  if (fault) return endedByFault(placed, fault);
  if (result?.is === 'contradicted') {
    if (forS !== undefined || !mayLieAfter(result.nearest, end, context))
      return { outcome: outcomeOf(statement, result), next: cause };
    return unobserved(placed, {
      rule: 'breach-at-period-end',
      seen: { problems: [{ is: 'came' }], ...result.why.seen },
    });
  }
  if (forS !== undefined && horizon.nowS <= untilS) {
    if (!horizon.closed) return undefined;
    if (horizon.isEndUnknown) return unobserved(placed, { rule: 'period-unshown' });
    const { outcome, next } = unobserved(placed, { rule: 'ends-within-period', forS });
    return { outcome: { ...outcome, cutShort: true }, next };
  }
  if (result?.is === 'missing' || (forS === undefined && !end.isSure))
    return unobserved(placed, { rule: 'period-unshown' });
  const outcome: Outcome = result
    ? outcomeOf(statement, result)
    : { statement, verdict: 'passed', evidence: [] };
  return { outcome, next: cause };
}
