// Finds where a test starts in an episode that does not say so. A start is the test's first message or telegram (its
// "trigger"), at a time when the initial conditions hold or have only just ended.
import type { TraceHeader } from '../../trace/events.js';
import { BEFORE_ALL, type Observation, type Seen } from '../normalise/observation.js';
import { findingsOf, isCyclic, mandatoryClaims } from '../plan.js';
import type { Action, Claim, Context, Occurrence, Plan, Statement } from '../plan.js';
import { LIMITS } from '../rulebook.js';
import { channelFor } from './channels.js';
import { judgeInitial, readingsOf } from './initial.js';
import type { Outcome } from './outcome.js';

const UNJUDGED = -1;

export interface Start {
  /** The index since which the states among the initial conditions have held. */
  since: number;
  /** Evidence lies after this index. */
  after: number;
  /** The index at which the initial conditions are judged. */
  conditionsAt: number;
  conditions: Outcome[];
  trigger: Seen;
}

const isSameKind = (a: Occurrence, b: Occurrence): boolean =>
  a.channel === b.channel && JSON.stringify(a.messages) === JSON.stringify(b.messages);

const canTrigger = (claim: Claim, header: TraceHeader): boolean =>
  claim.type === 'occurrence' &&
  (claim.channel === 'radio' || claim.channel === 'balise') &&
  claim.answers === undefined &&
  channelFor(claim, header) !== undefined;

/** Whether a log with these channels could show the test starting. */
export const canStartIn = (plan: Plan, header: TraceHeader): boolean =>
  mandatoryClaims(plan).some((claim) => canTrigger(claim, header));

export class StartFinder {
  readonly trigger: Occurrence | undefined;
  /**
   * The test has expectations, or the train departs, before the trigger. The trigger may then come long after the
   * start.
   */
  readonly hasLeadIn: boolean;
  /** The driver's action that opens the test, where the on-board's first message must follow it at once. */
  private readonly openingAction: Action | undefined;
  /** The driver's actions with which the train departs before the trigger. */
  private readonly departures: Action[];
  /**
   * The test's messages and telegrams after the trigger. It is filled only if the log cannot show an event before it.
   */
  private readonly laterOnAirGap: Occurrence[];
  /** The operator's command that brings the trigger about, if the log has commands. */
  private readonly commands: Action[];
  private readonly states: Statement[];
  /** The cached results of `statesAt`, since each candidate looks back over mostly the same events. */
  private judged: Int32Array | undefined;
  /** The test has only one event like its trigger, so another one means another attempt. */
  private readonly isUnique: boolean;

  /** A trigger lies at or before the index `last`. */
  constructor(
    private readonly plan: Plan,
    private readonly observation: Observation,
    private readonly last: number,
  ) {
    const claims = mandatoryClaims(plan);
    const isTrigger = (claim: Claim): claim is Occurrence => canTrigger(claim, observation.header);
    const trigger = (this.trigger = claims.find(isTrigger));
    const before = trigger ? claims.slice(0, claims.indexOf(trigger)) : [];
    this.states = plan.initial.filter(({ claim }) => claim?.type === 'state');
    const isLacking = before.some(
      (claim) => claim.type === 'occurrence' && !channelFor(claim, observation.header),
    );
    this.laterOnAirGap = isLacking ? claims.filter(isTrigger).slice(1) : [];
    const openingAction = before.findLast((claim) => claim.type === 'action');
    this.openingAction =
      trigger?.side === 'on-board' && openingAction?.by === 'driver' && !openingAction.slow
        ? openingAction
        : undefined;
    this.departures = before.flatMap((claim) => (claim.type === 'action' && claim.isDeparture ? claim : []));
    const isCommanded = observation.header.observes.includes('operator') && trigger && !isCyclic(trigger);
    this.commands = isCommanded && openingAction?.by === 'operator' ? [openingAction] : [];
    const travels = before.some((claim) => claim.type !== 'action' && 'slow' in claim && claim.slow);
    this.hasLeadIn = travels || this.departures.length > 0;
    this.isUnique =
      trigger !== undefined &&
      !isCyclic(trigger) &&
      claims.filter((claim) => isTrigger(claim) && isSameKind(claim, trigger)).length === 1;
  }

  /** The first start whose trigger lies after the index `from`, and whose evidence lies after `floor`. */
  next(from: number, floor = from): Start | undefined {
    const { trigger, observation, plan } = this;
    if (!trigger) return undefined;
    const plain = this.contextOf([]);
    for (let index = from + 1, seen; index <= this.last && (seen = observation.seen[index]); index++) {
      if (seen.isCopy || !trigger.is(seen, plain)) continue;
      const conditionsAt = this.lastHolding(seen, floor);
      if (conditionsAt === undefined) continue;
      const conditions = this.readingFor(trigger, seen, readingsOf(plan.initial, observation, conditionsAt));
      if (!conditions) continue;
      const earliestS = this.hasLeadIn ? -Infinity : seen.t - LIMITS.journey.s;
      let since = conditionsAt;
      while (since > floor && (observation.seen[since]?.t ?? 0) > earliestS && this.holds(since - 1)) since--;
      const sent = conditions.flatMap(({ statement, evidence }) =>
        statement.claim?.type === 'occurrence' ? evidence.map((one) => one.index) : [],
      );
      return { since, after: Math.max(since, ...sent), conditionsAt, conditions, trigger: seen };
    }
    return undefined;
  }

  /**
   * If the trackside sends other values, it is running another test. If the on-board sends wrong values in a message
   * that has only one purpose, it has erred in this test.
   */
  private mayBeTrigger(trigger: Occurrence, seen: Seen, context: Context): boolean {
    const isOwed = trigger.side === 'on-board' && trigger.contradicts?.(seen, context) === true;
    return isOwed || findingsOf(trigger.rows, seen, context).wrong.length === 0;
  }

  private readingFor(trigger: Occurrence, seen: Seen, readings: Iterable<Outcome[]>): Outcome[] | undefined {
    let refuted: Outcome[] | undefined;
    for (const conditions of readings) {
      if (!this.mayBeTrigger(trigger, seen, this.contextOf(conditions))) continue;
      if (conditions.every(({ verdict }) => verdict !== 'failed')) return conditions;
      refuted ??= conditions;
    }
    return refuted;
  }

  /**
   * The next attempt in the same episode. It is recognised only if the initial conditions have ended and hold again.
   */
  successorOf(start: Start): Start | undefined {
    if (!this.isUnique || this.states.length === 0) return undefined;
    for (let bound = start.trigger.index, next; (next = this.next(bound)); bound = next.trigger.index) {
      if (next.since > bound) return next;
    }
    return undefined;
  }

  /** The initial condition that the on-board's own messages contradict, if any. */
  denied({ trigger, conditionsAt, conditions }: Start): string | undefined {
    const moments = [conditionsAt, trigger.index - 1].map(
      (index) => this.observation.seen[index] ?? BEFORE_ALL,
    );
    const context = this.contextOf(conditions);
    return this.plan.initial.find(
      ({ claim }) => claim?.type === 'state' && moments.some((seen) => claim.isDenied?.(seen, context)),
    )?.text;
  }

  /** The plan for one start. If its trigger has wrong values, a later message with the right values does not count. */
  planFor({ trigger: seen, since }: Start): Plan {
    const { plan, trigger } = this;
    if (!trigger) return plan;
    const claim: Occurrence = {
      ...trigger,
      is: (one, context) => one.index >= seen.index && trigger.is(one, context),
      decisive: (one, context) => one === seen || (trigger.decisive?.(one, context) ?? false),
    };
    const slackS = this.observation.header.byClock ? LIMITS.clocks.s : 0;
    const changed = new Map<Claim | undefined, Claim>([[trigger, claim]]);
    // If the log lacks an event, the later ones have no cause to follow. They must not be found in the preparation.
    for (const other of this.laterOnAirGap)
      changed.set(other, {
        ...other,
        is: (one, context) => one.t >= seen.t - LIMITS.reaction.s && other.is(one, context),
      });
    // The train has departed before the attempt, so a later action of the driver must not count as the departure.
    if (this.hasDeparted(since)) {
      for (const action of this.departures)
        changed.set(action, { ...action, is: (one: Seen) => one.index < seen.index && action.is(one) });
    }
    // An event log also has the commands of the preparation, and those for other trains. The last one is the test's.
    for (const command of this.commands) {
      const last = this.observation.seen.findLast((one) => one.t <= seen.t + slackS && command.is(one));
      if (last && last.index > since) changed.set(command, { ...command, is: (one: Seen) => one === last });
    }
    const steps = plan.steps.map((step) => ({
      ...step,
      statements: step.statements.map((one) => ({ ...one, claim: changed.get(one.claim) ?? one.claim })),
    }));
    return { ...plan, steps };
  }

  /** A coarse clock may list the departure just before the initial conditions. */
  private hasDeparted(since: number): boolean {
    const { seen } = this.observation;
    for (let index = since, one; (one = seen[index]) && one.t === seen[since]?.t; index--)
      for (const action of this.departures) if (action.is(one)) return true;
    return false;
  }

  /** The starts at which the driver acted in the initial conditions, and the on-board's first message never came. */
  unanswered(): Start[] {
    const { openingAction, trigger, observation } = this;
    if (!openingAction || !trigger) return [];
    const context = this.contextOf([]);
    const answers = observation.seen.filter(
      (seen) => trigger.is(seen, context) && this.mayBeTrigger(trigger, seen, context),
    );
    const isAnswered = (seen: Seen): boolean =>
      answers.some(({ t }) => t >= seen.t && t - seen.t <= LIMITS.conditions.s);
    return observation.seen
      .filter((seen) => seen.index <= this.last && openingAction.is(seen) && !isAnswered(seen))
      .flatMap((seen) => {
        const before = seen.index - 1;
        const conditions = judgeInitial(this.plan.initial, observation, before);
        if (conditions.some(({ verdict }) => verdict === 'failed')) return [];
        return { since: before, after: before, conditionsAt: before, conditions, trigger: seen };
      });
  }

  /**
   * Two sets with one bit for each initial state: those that are wrong just after the event, and those with no
   * evidence.
   */
  private statesAt(index: number): { refuted: number; unshown: number } {
    const judged = (this.judged ??= new Int32Array(2 * (this.observation.seen.length + 1)).fill(UNJUDGED));
    const at = 2 * (index + 1);
    if (judged[at] === UNJUDGED) {
      const outcomes = judgeInitial(this.states, this.observation, index);
      const bits = (test: (outcome: Outcome) => boolean): number =>
        outcomes.reduce((set, outcome, bit) => (test(outcome) ? set | (1 << (bit % 31)) : set), 0);
      judged[at] = bits(({ verdict }) => verdict === 'failed');
      judged[at + 1] = bits(({ evidence }) => evidence.length === 0);
    }
    return { refuted: judged[at] ?? 0, unshown: judged[at + 1] ?? 0 };
  }

  private holds(index: number): boolean {
    return this.statesAt(index).refuted === 0;
  }

  private lastHolding(trigger: Seen, floor: number): number | undefined {
    const { seen } = this.observation;
    let everRefuted = 0;
    for (let index = trigger.index - 1; index >= floor; index--) {
      // A state lasts until the next event, so that is the time that counts.
      if (!this.hasLeadIn && trigger.t - (seen[index + 1]?.t ?? 0) > LIMITS.conditions.s) return undefined;
      const { refuted, unshown } = this.statesAt(index);
      // If the log shows that a condition is wrong, an earlier time with no evidence of it does not count as right.
      if (refuted === 0 && (unshown & everRefuted) === 0) return index;
      everRefuted |= refuted;
    }
    return undefined;
  }

  private contextOf(conditions: readonly Outcome[]): Context {
    const { header, geography, seen } = this.observation;
    const named = (name: string): Seen | undefined =>
      conditions.find(({ statement }) => statement.name === name && statement.claim)?.evidence[0];
    return { header, geography, seen, named };
  }
}
