// The rule for an event or a state that must follow its cause within a time limit.
import type { Channel } from '../../trace/events.js';
import { momentOf } from '../evidence.js';
import type { Seen } from '../normalise/observation.js';
import { isCyclic, type Context, type Occurrence, type State } from '../plan.js';
import type { Doubt, Moment } from '../reasons.js';
import { LIMITS } from '../rulebook.js';
import { allowedS, inexact, type Cause } from './cause.js';
import { cameInstead, haltIn, misreportsMode, passedWithout, stayingWrong } from './missing.js';
import type { Outcome } from './outcome.js';
import { endedByFault, outcomeOf, type Horizon, type PlacedSentence, type Ruling } from './ruling.js';
import { findOccurrence, findState, mismatchOf, type SearchResult, type SearchRange } from './search.js';

type Found = Extract<SearchResult, { is: 'found' }>;
type Missing = Extract<SearchResult, { is: 'missing' }>;

const POSITION_REPORT = 136;

export const isDisplay = (claim: State): boolean =>
  claim.channels.length === 1 && claim.channels[0] === 'dmi';

/** One sentence's wait for its evidence. The bench asks after every event, and only what is new is searched. */
export class EvidenceWait {
  /** Position reports come late and only now and then. They can confirm a state, but cannot refute it or time it. */
  private readonly isInferredFromReports: boolean;
  /**
   * It is a lab or line run. Only our own bench records events in their true order, and has a driver who never pauses.
   */
  private readonly isReal: boolean;
  /** The range that has been searched without a result, while the sentence has no verdict yet. */
  private searched: SearchRange | undefined;

  constructor(
    readonly claim: Occurrence | State,
    private readonly channel: Channel,
    private readonly optional: boolean,
    private readonly context: Context,
  ) {
    this.isInferredFromReports = claim.type !== 'occurrence' && channel !== claim.channels[0];
    this.isReal = context.header.environment !== 'simulated';
  }

  rule(placed: PlacedSentence): Ruling | undefined {
    const { statement, cause, horizon, taken } = placed;
    const limitS = this.limitS(placed, cause);
    const { last, closed } = horizon;
    const range: SearchRange = { after: cause.index, last, deadlineS: cause.t + limitS, closed, taken };
    const shared = statement.mayBe === undefined ? undefined : this.context.named(statement.mayBe)?.index;
    if (shared !== undefined) range.taken = new Set([...taken].filter((index) => index !== shared));
    this.searched = undefined;

    const inTime =
      this.isReal && (cause.exact || cause.presumedTiming) ? this.findWithTies(range) : this.find(range);
    const result = (inTime.is === 'missing' && this.findLate(range, limitS)) || inTime;
    const reached =
      result.is === 'found' ? result.seen : result.is === 'contradicted' ? result.nearest : undefined;
    const fault = placed.faultBefore(reached?.index ?? last, range.deadlineS, reached !== undefined);
    if (fault) return endedByFault(placed, fault);
    if (result.is === 'found') return this.found(placed, this.timed(placed, result));
    if (result.is === 'contradicted') {
      const next = this.following(cause, { seen: result.nearest, unknown: [] });
      return { outcome: outcomeOf(statement, result), next, isDoneWrongly: result.side === 'on-board' };
    }
    if (horizon.nowS > range.deadlineS || closed) return this.missed(placed, result, range, limitS);
    this.searched = range;
    return undefined;
  }

  /** Searches only the events that are new since `rule` returned nothing. If it returns false, call `rule` again. */
  isStillMissing({ last, nowS, closed }: Horizon): boolean {
    const { searched } = this;
    if (!searched || closed || nowS > searched.deadlineS) return false;
    if (last === searched.last) return true;
    searched.resumeAt = searched.last + 1;
    searched.last = last;
    return this.find(searched).is === 'missing';
  }

  private limitS({ statement: { withinS } }: PlacedSentence, cause: Cause): number {
    const { claim, optional, isInferredFromReports, isReal } = this;
    return isInferredFromReports ? Infinity : allowedS(cause, claim, { withinS, optional, isReal });
  }

  private find(range: SearchRange): SearchResult {
    const { claim, channel, context } = this;
    return claim.type === 'occurrence'
      ? findOccurrence(claim, range, context)
      : findState(claim, channel, range, context);
  }

  /** A logger with a coarse clock, or two channels, may write an event before its cause, with the same time. */
  private findWithTies(range: SearchRange): SearchResult {
    const { claim } = this;
    const { seen } = this.context;
    const result = this.find(range);
    const causeS = seen[range.after]?.t;
    if (claim.type !== 'occurrence' || causeS === undefined) return result;
    let after = range.after - 1;
    while (seen[after]?.t === causeS) after--;
    const tie = this.find({ ...range, after, last: range.after });
    // An answer quotes what it answers, and so proves the order.
    if (claim.answers !== undefined) return tie.is === 'missing' ? result : tie;
    if (result.is !== 'missing' || tie.is !== 'found') return result;
    return { ...tie, unknown: [...tie.unknown, { doubt: 'listed-before-cause' }] };
  }

  /**
   * A limit of minutes includes the driver or a journey, and a real run may take longer. Late evidence is then a doubt.
   */
  private findLate(range: SearchRange, limitS: number): Found | undefined {
    if (!this.isReal || limitS < LIMITS.driversPause.s || limitS === Infinity) return undefined;
    const result = this.find({ ...range, deadlineS: Infinity });
    const doubt: Doubt = { doubt: 'after-pause', limitS };
    return result.is === 'found' ? { ...result, unknown: [...result.unknown, doubt] } : undefined;
  }

  /** If the cause may be the wrong event, late evidence is neither a failure nor a pass. */
  private timed(placed: PlacedSentence, result: Found): Found {
    const { cause } = placed;
    if (!cause.presumedTiming) return result;
    const limitS = this.limitS(placed, { ...cause, timing: cause.presumedTiming, exact: true });
    if (result.seen.t <= cause.t + limitS) return result;
    const doubt: Doubt = { doubt: 'late-if-caused', limitS, ...this.momentOfCause(cause) };
    return { ...result, unknown: [...result.unknown, doubt] };
  }

  private found({ statement, cause }: PlacedSentence, result: Found): Ruling {
    const unshown =
      result.seen.index > cause.index
        ? passShownActions(cause.unshown, this.claim, result.seen)
        : cause.unshown;
    const next = this.isInferredFromReports ? inexact(cause) : this.following(cause, result);
    return { outcome: outcomeOf(statement, result), next: { ...next, unshown } };
  }

  private following(cause: Cause, { seen, unknown }: Pick<Found, 'seen' | 'unknown'>): Cause {
    const { claim, channel, context } = this;
    const previous = context.seen[seen.index - 1];
    const before =
      claim.type !== 'occurrence' && claim.sampled && previous
        ? claim.subject(previous, channel, context)
        : undefined;
    const index = Math.max(cause.index, before?.index ?? seen.index);
    const timing = claim.type === 'occurrence' && isCyclic(claim) ? cause.timing : 'prompt';
    const next: Cause = { index, t: Math.max(cause.t, seen.t), timing, exact: true, unshown: [] };
    // An event that could not be checked in full may be the wrong one, so no deadline may count from it.
    return unknown.length === 0 ? next : { ...inexact(next), presumedTiming: timing };
  }

  private momentOfCause({ index }: Cause): { cause?: Moment } {
    const seen = this.context.seen[index];
    return seen ? { cause: momentOf(seen) } : {};
  }

  private missed(placed: PlacedSentence, result: Missing, range: SearchRange, limitS: number): Ruling {
    const { statement, cause, horizon } = placed;
    const { claim, channel, context } = this;
    const { nearest, problems = [], faulty } = result;
    const late = horizon.nowS > range.deadlineS;
    const instead = late && !nearest && claim.type === 'occurrence' && cameInstead(claim, range, context);
    const halt = claim.slow && haltIn(context.seen.slice(Math.max(cause.index, 0), horizon.last + 1));
    const absent = {
      ...this.momentOfCause(cause),
      ...(nearest && { nearest: mismatchOf(nearest, problems) }),
      ...(instead && { instead }),
      ...(halt && { halt }),
    };
    const outcome = { statement, evidence: [], ...(nearest && { nearest }) };
    if (late || (faulty && (limitS < Infinity || cause.timing === 'slow'))) {
      const unasked = claim.type === 'occurrence' && claim.isUnasked?.(context) ? claim.answers : undefined;
      const why = {
        rule: 'missing',
        ...absent,
        ...(late && { limitS }),
        ...(unasked && { unasked }),
      } as const;
      const blame = unasked === undefined ? claim.side : 'trackside';
      return { outcome: { ...outcome, verdict: 'failed', blame, why }, next: inexact(cause) };
    }
    const wrong =
      claim.type !== 'occurrence' &&
      !this.isInferredFromReports &&
      (stayingWrong(claim, channel, range, context, horizon.nowS) ??
        passedWithout(claim, channel, range, context));
    if (wrong) return { outcome: outcomeOf(statement, wrong), next: inexact(cause) };

    // Some displays appear only when a person asks for them. Perhaps nobody did, so the test goes on without it.
    const mayNeedRequest = claim.type === 'state' && isDisplay(claim) && cause.unshown.length > 0;
    const ends = !this.isInferredFromReports && !mayNeedRequest;
    // Position reports with other values come all the time, and are wrong only once a change is due.
    const isDue = limitS < Infinity || nearest?.content?.id !== POSITION_REPORT;
    const isLongOverdue = cause.exact && horizon.nowS - cause.t >= LIMITS.driversPause.s;
    // A wrong value on the display is not yet a failure where the train may not have arrived, but it is a doubt.
    const showsWrongValue =
      claim.type === 'occurrence'
        ? nearest && (isDue || misreportsMode(range, context))
        : ends && stayingWrong(claim, channel, range, context, horizon.nowS, LIMITS.wrongValue.s);
    const isSuspect = ends && claim.side === 'on-board' && (isLongOverdue || showsWrongValue);
    const why = { rule: 'ends-without-evidence', ...absent } as const;
    return {
      outcome: { ...outcome, verdict: 'unobserved', why, ends, ...(isSuspect && { isSuspect: true }) },
      next: inexact(cause),
    };
  }
}

/**
 * An action that the log lacks passes when this evidence shows its effect. An operator's action needs evidence from the
 * trackside. Returns the actions that are still not shown.
 */
function passShownActions(unshown: readonly Outcome[], claim: Occurrence | State, seen: Seen): Outcome[] {
  return unshown.filter((outcome) => {
    const { claim: action } = outcome.statement;
    if (outcome.verdict === 'passed') return false;
    if (action?.type === 'action' && action.by === 'operator' && claim.side !== 'trackside') return true;
    Object.assign(outcome, { verdict: 'passed', why: { rule: 'shown-by-what-follows' }, evidence: [seen] });
    return false;
  });
}
