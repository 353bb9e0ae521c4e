// The rule for an event or a state that must follow its cause, in time.
import { MODES } from '../etcs/index.js';
import type { Channel } from '../trace/events.js';
import { allowedS, type Cause } from './cause.js';
import { timeOf } from './evidence.js';
import type { Seen } from './observation.js';
import type { Outcome } from './outcome.js';
import type { Context, Occurrence, State } from './plan.js';
import { expectation, faulted, outcomeOf, vague, type Hearing, type Horizon, type Ruling } from './ruling.js';
import { findOccurrence, findState, type Result, type Stretch } from './search.js';

type Found = Extract<Result, { is: 'found' }>;
type Missing = Extract<Result, { is: 'missing' }>;

/** No reaction of equipment is given this long. */
const PATIENCE_S = 300;

export const isDisplay = (claim: State): boolean =>
  claim.channels.length === 1 && claim.channels[0] === 'dmi';

/** One sentence's wait for its evidence. The bench asks after every event, and only what is new is searched. */
export class Wait {
  /** Position reports tell of the train late and now and then: enough to confirm a state, never to refute or time it. */
  private readonly hearsay: boolean;
  /** Our bench records events in their true order, and its driver never dawdles. */
  private readonly isReal: boolean;
  /** What has been searched in vain, while there is no ruling. */
  private searched: Stretch | undefined;

  constructor(
    readonly claim: Occurrence | State,
    private readonly channel: Channel,
    private readonly optional: boolean,
    private readonly context: Context,
  ) {
    this.hearsay = claim.type !== 'occurrence' && channel !== claim.channels[0];
    this.isReal = context.header.environment !== 'simulated';
  }

  rule(hearing: Hearing): Ruling | undefined {
    const { statement, cause, horizon, taken } = hearing;
    const limitS = this.limitS(hearing, cause);
    const { last, closed } = horizon;
    const stretch: Stretch = { after: cause.index, last, deadlineS: cause.t + limitS, closed, taken };
    const shared = statement.mayBe === undefined ? undefined : this.context.named(statement.mayBe)?.index;
    if (shared !== undefined) stretch.taken = new Set([...taken].filter((index) => index !== shared));
    this.searched = undefined;

    const inTime =
      this.isReal && (cause.exact || cause.presumed) ? this.findWithTies(stretch) : this.find(stretch);
    const result = (inTime.is === 'missing' && this.findBelated(stretch, limitS)) || inTime;
    const reached =
      result.is === 'found' ? result.seen : result.is === 'contradicted' ? result.nearest : undefined;
    const fault = hearing.faultBefore(reached?.index ?? last, stretch.deadlineS);
    if (fault) return faulted(hearing, fault);
    if (result.is === 'found') return this.found(hearing, this.timed(hearing, result));
    if (result.is === 'contradicted') {
      return { outcome: outcomeOf(statement, result), next: cause, botched: result.side === 'on-board' };
    }
    if (horizon.nowS > stretch.deadlineS || closed) return this.missed(hearing, result, limitS);
    this.searched = stretch;
    return undefined;
  }

  /** A quick look at what is new since `rule` gave no ruling. Unless it holds, ask `rule` again. */
  isStillMissing({ last, nowS, closed }: Horizon): boolean {
    const { searched } = this;
    if (!searched || closed || nowS > searched.deadlineS) return false;
    if (last === searched.last) return true;
    searched.resumeAt = searched.last + 1;
    searched.last = last;
    return this.find(searched).is === 'missing';
  }

  private limitS({ statement: { withinS } }: Hearing, cause: Cause): number {
    const { claim, optional, hearsay, isReal } = this;
    return hearsay ? Infinity : allowedS(cause, claim, { withinS, optional, isReal });
  }

  private find(stretch: Stretch): Result {
    const { claim, channel, context } = this;
    return claim.type === 'occurrence'
      ? findOccurrence(claim, stretch, context)
      : findState(claim, channel, stretch, context);
  }

  /** A logger with a coarse clock, or two channels, may write an event before its cause, with the same time. */
  private findWithTies(stretch: Stretch): Result {
    const { claim } = this;
    const { seen } = this.context;
    const result = this.find(stretch);
    const causeS = seen[stretch.after]?.t;
    if (claim.type !== 'occurrence' || causeS === undefined) return result;
    let after = stretch.after - 1;
    while (seen[after]?.t === causeS) after--;
    const tie = this.find({ ...stretch, after, last: stretch.after });
    // An answer quotes what it answers, and so proves the order.
    if (claim.answers !== undefined) return tie.is === 'missing' ? result : tie;
    if (result.is !== 'missing' || tie.is !== 'found') return result;
    return { ...tie, unknown: [...tie.unknown, 'it has the time of its cause, and stands before it'] };
  }

  /** A limit of minutes allows for a driver or a journey, and a real one may have taken longer still. */
  private findBelated(stretch: Stretch, limitS: number): Found | undefined {
    if (!this.isReal || limitS < PATIENCE_S || limitS === Infinity) return undefined;
    const result = this.find({ ...stretch, deadlineS: Infinity });
    const doubt = `it came after more than ${limitS} s, which a pause of the driver may explain`;
    return result.is === 'found' ? { ...result, unknown: [...result.unknown, doubt] } : undefined;
  }

  /** After an event that may be the wrong one, late evidence is no failure, and no pass either. */
  private timed(hearing: Hearing, result: Found): Found {
    const { cause } = hearing;
    if (!cause.presumed) return result;
    const limitS = this.limitS(hearing, { ...cause, timing: cause.presumed, exact: true });
    if (result.seen.t <= cause.t + limitS) return result;
    const doubt = `it came over ${limitS} s after ${this.causeText(cause)}, which is late if that was its cause`;
    return { ...result, unknown: [...result.unknown, doubt] };
  }

  private found({ statement, cause }: Hearing, result: Found): Ruling {
    const unshown =
      result.seen.index > cause.index ? show(cause.unshown, this.claim, result.seen) : cause.unshown;
    const next = this.hearsay ? vague(cause) : this.following(cause, result);
    return { outcome: outcomeOf(statement, result), next: { ...next, unshown } };
  }

  private following(cause: Cause, { seen, unknown }: Found): Cause {
    const { claim, channel, context } = this;
    const previous = context.seen[seen.index - 1];
    const before =
      claim.type !== 'occurrence' && claim.sampled && previous
        ? claim.subject(previous, channel, context)
        : undefined;
    const index = Math.max(cause.index, before?.index ?? seen.index);
    const timing = claim.type === 'occurrence' && claim.cyclic ? cause.timing : 'prompt';
    const next: Cause = { index, t: Math.max(cause.t, seen.t), timing, exact: true, unshown: [] };
    // An event that could not be checked in full may be the wrong one, so no deadline may count from it.
    return unknown.length === 0 ? next : { ...vague(next), presumed: timing };
  }

  private causeText({ index }: Cause): string {
    const from = this.context.seen[index];
    return from ? `the event ${timeOf(from)}` : 'the start';
  }

  private missed({ statement, cause, horizon }: Hearing, result: Missing, limitS: number): Ruling {
    const { claim, context } = this;
    const late = horizon.nowS > cause.t + limitS;
    const nearest = result.problem === undefined ? '' : ` The nearest: ${result.problem()}.`;
    const expected = `${expectation(statement)} ${late ? `within ${limitS} s of` : 'after'} ${this.causeText(cause)}`;
    const halt = claim.slow ? haltIn(context.seen.slice(Math.max(cause.index, 0), horizon.last + 1)) : '';
    const outcome = { statement, evidence: [], ...(result.nearest && { nearest: result.nearest }) };
    if (late || (result.faulty && (limitS < Infinity || cause.timing === 'slow'))) {
      const excuse = claim.type === 'occurrence' ? claim.excuse?.(context) : undefined;
      const reason = `${expected}.${nearest || ' Nothing of the kind came.'}${excuse ? ` ${excuse}` : halt}`;
      const blame = excuse ? 'trackside' : claim.side;
      return { outcome: { ...outcome, verdict: 'failed', blame, reason }, next: cause };
    }
    const reason = `${expected}, and the log ends without it.${nearest}${halt}`;
    // A display that a person has to call up may never have been, and the test goes on without it.
    const uncalled = claim.type === 'state' && isDisplay(claim) && cause.unshown.length > 0;
    const ends = !this.hearsay && !uncalled;
    return { outcome: { ...outcome, verdict: 'unobserved', reason, ends }, next: vague(cause) };
  }
}

const isTripped = ({ situation: { dmi, report } }: Seen): boolean =>
  dmi?.event.kind === 'dmi'
    ? dmi.event.dmi.mode === 'TR'
    : MODES[report?.content?.packets[0]?.first('M_MODE') ?? -1] === 'TR';

const isBraked = ({ situation: { brake } }: Seen): boolean =>
  brake?.event.kind === 'brake' && (brake.event.emergency || brake.event.service);

/**
 * Names a trip, or a brake that is never released, where the train fails to get somewhere. It moves no blame: a rightful
 * one looks the same, after an overrun, a faulty balise group or a silent RBC.
 */
function haltIn(events: readonly Seen[]): string {
  const trip = events.find(isTripped);
  if (trip && trip !== events[0]) return ` The on-board tripped the train ${timeOf(trip)}: find out why.`;
  const brake = events[events.findLastIndex((seen) => !isBraked(seen)) + 1];
  return brake ? ` The on-board was braking ${timeOf(brake)}, and never released: find out why.` : '';
}

/** Passes the actions that this evidence shows, and returns the rest. Only the trackside can show its operator's. */
function show(unshown: readonly Outcome[], claim: Occurrence | State, seen: Seen): Outcome[] {
  return unshown.filter((outcome) => {
    const { claim: action } = outcome.statement;
    if (outcome.verdict === 'passed') return false;
    if (action?.type === 'action' && action.by === 'operator' && claim.side !== 'trackside') return true;
    Object.assign(outcome, { verdict: 'passed', reason: 'What follows shows it.', evidence: [seen] });
    return false;
  });
}
