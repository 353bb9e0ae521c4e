// Finds where a test starts in a log that does not say so.
import { JOURNEY_S } from './cause.js';
import { channelFor } from './channels.js';
import { judgeInitial } from './initial.js';
import { BEFORE_ALL, type Observation, type Seen } from './observation.js';
import { findingsOf, type Claim, type Context, type Occurrence, type Plan } from './plan.js';

/** The test's first message may itself end the initial conditions, or come just after the report that does. */
const GRACE_S = 30;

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
    this.trigger = trigger;
    this.graceS = before.some((claim) =>
      claim.type === 'action' ? claim.setsOff : 'slow' in claim && claim.slow,
    )
      ? JOURNEY_S
      : GRACE_S;
    this.unique =
      !trigger?.cyclic &&
      claims.filter((claim) => isTrigger(claim) && claim.sort === trigger?.sort).length === 1;
  }

  /** The first start whose evidence lies after the index `after`. */
  next(after: number): Start | undefined {
    const { trigger, observation } = this;
    if (!trigger) return undefined;
    for (let index = after + 1, seen; (seen = observation.seen[index]); index++) {
      if (!trigger.is(seen, this.contextAt(-1))) continue;
      const conditionsAt = this.lastHolding(seen, after);
      if (conditionsAt === undefined) continue;
      if (findingsOf(trigger.rows, seen, this.contextAt(conditionsAt)).wrong.length > 0) continue;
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

  /** The next attempt, where one can be told: the initial conditions have ended, come back, and been acted on. */
  rival(start: Start): Start | undefined {
    if (!this.unique || !this.plan.initial.some(({ claim }) => claim?.type === 'state')) return undefined;
    for (let bound = start.trigger.index, next; (next = this.next(bound)); bound = next.trigger.index) {
      if (next.since > bound) return next;
    }
    return undefined;
  }

  /** The initial condition that the on-board denies, if any. */
  denied({ trigger }: Start): string | undefined {
    const before = this.observation.seen[trigger.index - 1] ?? BEFORE_ALL;
    const context = this.contextAt(before.index);
    return this.plan.initial.find(({ claim }) => claim?.type === 'state' && claim.isDenied?.(before, context))
      ?.text;
  }

  private holds(index: number): boolean {
    const states = this.plan.initial.filter(({ claim }) => claim?.type === 'state' && !claim.isDenied);
    return judgeInitial(states, this.observation, index).every(({ verdict }) => verdict !== 'failed');
  }

  private lastHolding(trigger: Seen, after: number): number | undefined {
    const { seen } = this.observation;
    for (let index = trigger.index - 1; index >= after; index--) {
      // A state lasts until the next event, so that is the time that counts.
      if (trigger.t - (seen[index + 1]?.t ?? 0) > this.graceS) return undefined;
      // Once the log has shown the wrong conditions, its silence before that is no excuse.
      if (index < trigger.index - 1 && !this.shown(index)) return undefined;
      if (this.holds(index)) return index;
    }
    return undefined;
  }

  private shown(index: number): boolean {
    const { situation } = this.observation.seen[index] ?? {};
    return situation !== undefined && (situation.report ?? situation.dmi) !== undefined;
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
