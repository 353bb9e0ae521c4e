// Finds where a test starts in a log that does not say so.
import { JOURNEY_S } from './cause.js';
import { channelFor } from './channels.js';
import { judgeInitial } from './initial.js';
import { BEFORE_ALL, type Observation, type Seen } from './observation.js';
import type { Outcome } from './outcome.js';
import {
  findingsOf,
  type Action,
  type Claim,
  type Context,
  type Occurrence,
  type Plan,
  type Statement,
} from './plan.js';

/** The test's first message may itself end the initial conditions, or come just after the report that does. */
export const GRACE_S = 30;
const START_OF_MISSION = 157;
const UNJUDGED = -1;

export interface Start {
  /** The index since which the states among the initial conditions have held. */
  since: number;
  /** Evidence lies after this index. */
  after: number;
  /** The index at which the initial conditions are judged. */
  conditionsAt: number;
  /** The first message or telegram. */
  trigger: Seen;
}

export class StartFinder {
  private readonly trigger: Occurrence | undefined;
  /** The driver's action that opens the test, where the on-board's first message must follow it at once. */
  private readonly call: Action | undefined;
  /** What the driver does to set off before the first message. */
  private readonly departures: Action[];
  private readonly states: Statement[];
  /** What the test has after its first message. */
  private readonly later: Claim[];
  /** Each candidate looks back over much the same events, so what `statesAt` finds is kept. */
  private readonly judged: Int32Array;
  private readonly graceS: number;
  /** The first message is of a sort that the test has only once, so that another one means another attempt. */
  private readonly unique: boolean;

  constructor(
    private readonly plan: Plan,
    private readonly observation: Observation,
  ) {
    const claims = plan.steps
      .filter((step) => step.excluded === undefined && !step.optional)
      .flatMap((step) => step.statements.flatMap(({ claim }) => claim ?? []));
    const isTrigger = (claim: Claim): claim is Occurrence =>
      claim.type === 'occurrence' &&
      (claim.channel === 'radio' || claim.channel === 'balise') &&
      claim.answers === undefined &&
      channelFor(claim, observation.header) !== undefined;
    const trigger = claims.find(isTrigger);
    const before = trigger ? claims.slice(0, claims.indexOf(trigger)) : [];
    this.states = plan.initial.filter(({ claim }) => claim?.type === 'state');
    this.later = claims.slice(before.length + 1);
    this.judged = new Int32Array(2 * (observation.seen.length + 1)).fill(UNJUDGED);
    this.trigger = trigger;
    const call = before.findLast((claim) => claim.type === 'action');
    this.call = trigger?.side === 'on-board' && call?.by === 'driver' && !call.slow ? call : undefined;
    this.departures = before.flatMap((claim) => (claim.type === 'action' && claim.setsOff ? claim : []));
    const travels = before.some((claim) => claim.type !== 'action' && 'slow' in claim && claim.slow);
    this.graceS = travels || this.departures.length > 0 ? JOURNEY_S : GRACE_S;
    this.unique =
      !trigger?.cyclic &&
      claims.filter((claim) => isTrigger(claim) && claim.sort === trigger?.sort).length === 1;
  }

  /** The first start whose evidence lies after the index `after`. */
  next(after: number): Start | undefined {
    const { trigger, observation } = this;
    if (!trigger) return undefined;
    for (let index = after + 1, seen; (seen = observation.seen[index]); index++) {
      if (seen.isCopy || !trigger.is(seen, this.contextAt(-1))) continue;
      const conditionsAt = this.lastHolding(seen, after);
      if (conditionsAt === undefined) continue;
      const context = this.contextAt(conditionsAt);
      // Wrong values from the trackside make another test. From the on-board, in a message of one purpose, a fault.
      const isOwed = trigger.side === 'on-board' && trigger.contradicts?.(seen, context);
      if (!isOwed && findingsOf(trigger.rows, seen, context).wrong.length > 0) continue;
      let first = conditionsAt;
      while (first > after && seen.t - (observation.seen[first]?.t ?? 0) < JOURNEY_S && this.holds(first - 1))
        first--;
      const sent = judgeInitial(this.plan.initial, observation, conditionsAt).flatMap(
        ({ statement, evidence }) =>
          statement.claim?.type === 'occurrence' ? evidence.map(({ index }) => index) : [],
      );
      return { since: first, after: Math.max(first, ...sent), conditionsAt, trigger: seen };
    }
    return undefined;
  }

  /** The index of the last event that the attempt may draw on. One that was given up must not borrow from the next. */
  lastOf(start: Start): number {
    const { seen } = this.observation;
    const before = this.rival(start)?.trigger.index ?? seen.length;
    for (let index = start.trigger.index + 1, one; index < before && (one = seen[index]); index++)
      if (this.isRestart(one)) return index - 1;
    return before - 1;
  }

  /** A loss of power, or a start of mission, for which the test has no place. */
  private isRestart(seen: Seen): boolean {
    const { event, content } = seen;
    const isPower = event.kind === 'driver' && event.action.startsWith('power');
    if (seen.isCopy || (!isPower && content?.id !== START_OF_MISSION)) return false;
    const powerOn: Seen = { ...seen, event: { t: seen.t, kind: 'driver', action: 'power on' } };
    return !this.later.some((claim) =>
      claim.type === 'action'
        ? claim.is(powerOn)
        : claim.type === 'occurrence' && claim.is(seen, this.contextAt(-1)),
    );
  }

  /** The next attempt, where one can be told: the initial conditions have ended, come back, and been acted on. */
  private rival(start: Start): Start | undefined {
    if (!this.unique || this.states.length === 0) return undefined;
    for (let bound = start.trigger.index, next; (next = this.next(bound)); bound = next.trigger.index) {
      if (next.since > bound) return next;
    }
    return undefined;
  }

  /** The initial condition that the on-board denies, if any. */
  denied({ trigger, conditionsAt }: Start): string | undefined {
    const moments = [conditionsAt, trigger.index - 1].map(
      (index) => this.observation.seen[index] ?? BEFORE_ALL,
    );
    const context = this.contextAt(conditionsAt);
    return this.plan.initial.find(
      ({ claim }) => claim?.type === 'state' && moments.some((seen) => claim.isDenied?.(seen, context)),
    )?.text;
  }

  /** The plan for one start. A first message with wrong values settles the matter, and no later one makes up for it. */
  planFor({ trigger: seen, since }: Start): Plan {
    const { plan, trigger } = this;
    if (!trigger) return plan;
    const claim: Occurrence = {
      ...trigger,
      decisive: (one, context) => one === seen || (trigger.decisive?.(one, context) ?? false),
    };
    const changed = new Map<Claim | undefined, Claim>([[trigger, claim]]);
    // The driver's setting off lies before the attempt, and no later act may stand in for it.
    if (this.hasSetOff(since, seen)) {
      for (const action of this.departures)
        changed.set(action, { ...action, is: (one: Seen) => one.index < seen.index && action.is(one) });
    }
    const steps = plan.steps.map((step) => ({
      ...step,
      statements: step.statements.map((one) => ({ ...one, claim: changed.get(one.claim) ?? one.claim })),
    }));
    return { ...plan, steps };
  }

  /** After a long pause, or where a coarse clock lists it just before the initial conditions. */
  private hasSetOff(since: number, trigger: Seen): boolean {
    const { seen } = this.observation;
    const sinceS = seen[since]?.t ?? trigger.t;
    for (let index = since, one; (one = seen[index]) && one.t === sinceS; index--)
      for (const action of this.departures) if (action.is(one)) return true;
    return trigger.t - sinceS >= JOURNEY_S;
  }

  /** Where the driver did what calls for the on-board's first message, in the initial conditions, and none came. */
  unanswered(): Start[] {
    const { call, trigger, observation } = this;
    if (!call || !trigger) return [];
    const context = this.contextAt(-1);
    const answers = observation.seen.filter((seen) => trigger.is(seen, context));
    return observation.seen
      .filter((seen) => call.is(seen) && !answers.some(({ t }) => t >= seen.t && t - seen.t <= GRACE_S))
      .filter(({ index }) =>
        judgeInitial(this.plan.initial, observation, index - 1).every(({ verdict }) => verdict !== 'failed'),
      )
      .map((seen) => ({
        since: seen.index - 1,
        after: seen.index - 1,
        conditionsAt: seen.index - 1,
        trigger: seen,
      }));
  }

  /** Which of the states are refuted just after an event, and which have no evidence, as a bit for each. */
  private statesAt(index: number): { refuted: number; unshown: number } {
    const { judged } = this;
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

  private lastHolding(trigger: Seen, after: number): number | undefined {
    const { seen } = this.observation;
    let everRefuted = 0;
    for (let index = trigger.index - 1; index >= after; index--) {
      // A state lasts until the next event, so that is the time that counts.
      if (trigger.t - (seen[index + 1]?.t ?? 0) > this.graceS) return undefined;
      const { refuted, unshown } = this.statesAt(index);
      // Once the log has shown a wrong condition, its silence before that is no excuse.
      if (refuted === 0 && (unshown & everRefuted) === 0) return index;
      everRefuted |= refuted;
    }
    return undefined;
  }

  private contextAt(index: number): Context {
    const { header, geography, seen } = this.observation;
    const named = (name: string): Seen | undefined =>
      judgeInitial(this.plan.initial, this.observation, index).find(
        ({ statement }) => statement.name === name && statement.claim,
      )?.evidence[0];
    return { header, geography, seen, named };
  }
}
