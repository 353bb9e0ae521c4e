// Judges a feature's sentences one by one, each from its cause on (design rule 6).
//
// The bench asks as the trace grows, and gets no answer while the evidence may still come. The verdict of record
// is always made afterwards from the finished trace, by the same code, so a run and its log cannot disagree.
import type { Channel } from '../trace/events.js';
import { allowedS, lastOf, type Cause } from './cause.js';
import { channelFor, unseenBy } from './channels.js';
import { timeOf } from './evidence.js';
import type { Observation, Seen } from './observation.js';
import type { Outcome } from './outcome.js';
import { findingsOf, START } from './plan.js';
import type { Absence, Action, Context, Occurrence, PlanStep, Review, State, Statement } from './plan.js';
import {
  checkAbsence,
  checkInvariant,
  findOccurrence,
  findState,
  review,
  type Result,
  type Stretch,
} from './search.js';

/** How far the trace can be seen. */
export interface Horizon {
  /** The index of the last event. */
  last: number;
  nowS: number;
  closed: boolean;
}

interface Named {
  cause: Cause;
  seen?: Seen | undefined;
  skipped?: boolean;
}

interface Ruling {
  outcome: Outcome;
  /** The cause that the sentence gives to those after it. */
  next: Cause;
}

const expectation = ({ text, details }: Statement): string =>
  `Expected that ${text}${details ? ` (${details.join('; ')})` : ''}`;

export class Sequence implements Context {
  readonly header;
  readonly geography;
  readonly seen;
  private readonly names = new Map<string, Named>();
  private readonly taken = new Set<number>();
  private readonly skippedSteps = new Map<PlanStep, string>();
  private readonly begunSteps = new Set<PlanStep>();
  private lead: Cause;
  private lastDisplay: Cause | undefined;
  private ended = false;
  private searched: { statement: Statement; last: number } | undefined;
  /** The index of the latest evidence so far. */
  latest: number;

  constructor(
    private readonly observation: Observation,
    private readonly start: Cause,
  ) {
    ({ header: this.header, geography: this.geography, seen: this.seen } = observation);
    this.lead = start;
    this.latest = start.index;
    this.names.set(START, { cause: start });
  }

  named(name: string): Seen | undefined {
    return this.names.get(name)?.seen;
  }

  /** Gives a name to what an initial condition found. */
  remember(name: string, seen: Seen | undefined): void {
    this.names.set(name, { cause: this.start, seen });
  }

  /** Why a sentence is left out, if it is. */
  exclusion(statement: Statement, step?: PlanStep): string | undefined {
    const fixed = step?.excluded ?? (step && this.skippedSteps.get(step)) ?? statement.excluded;
    if (fixed !== undefined) return fixed;
    const subject = step?.condition && this.named(step.condition.of);
    if (subject && step.condition && findingsOf([step.condition.row], subject, this).wrong.length > 0) {
      return `The step applies only if ${step.condition.text}.`;
    }
    const { claim } = statement;
    const about =
      claim?.type === 'review' ? claim.of : claim?.type === 'occurrence' ? claim.answers : undefined;
    return about !== undefined && this.names.get(about)?.skipped
      ? `"${about}" was optional and not seen.`
      : undefined;
  }

  /** The verdict on the next sentence, or nothing while the trace is too short to tell. */
  take(statement: Statement, step: PlanStep | undefined, horizon: Horizon): Outcome | undefined {
    const excluded = this.exclusion(statement, step);
    const { claim, name } = statement;
    const cause = this.causeOf(statement);
    if (excluded !== undefined || !claim) {
      if (name !== undefined && !this.names.has(name)) this.names.set(name, { cause, skipped: true });
      return { statement, verdict: 'not-applicable', reason: excluded ?? '', evidence: [] };
    }
    if (this.ended) return { statement, verdict: 'not-reached', evidence: [] };

    const mayLapse = step?.optional === true && !this.begunSteps.has(step);
    const ruling = this.rule(statement, claim, cause, horizon, mayLapse);
    if (!ruling) return undefined;
    const { outcome, next } = ruling;
    if (
      mayLapse &&
      outcome.evidence.length === 0 &&
      outcome.verdict !== 'passed' &&
      !this.faultBefore(horizon.last)
    ) {
      this.skippedSteps.set(step, 'The step is optional, and the log does not show it taken.');
      return this.take(statement, step, horizon);
    }
    if (step && claim.type !== 'action') this.begunSteps.add(step);

    const [found] = outcome.evidence;
    const anonymous = claim.type === 'occurrence' && claim.anonymous?.(this);
    if (name !== undefined) this.names.set(name, { cause: next, seen: anonymous ? undefined : found });
    if (claim.type === 'occurrence' && found) this.taken.add(found.index);
    if (claim.type === 'action' || ('leads' in claim && claim.leads && !step?.optional)) this.lead = next;
    if (claim.type === 'state' && isDisplay(claim) && found) this.lastDisplay = next;
    if (next.exact) this.latest = Math.max(this.latest, next.index);
    this.ended = outcome.verdict === 'failed' || outcome.ends === true;
    return outcome;
  }

  private causeOf({ claim, after = [], since }: Statement): Cause {
    const answers =
      claim?.type === 'occurrence' ? claim.answers : claim?.type === 'review' ? claim.of : undefined;
    const [first, ...rest] = [...after, answers ?? [], since ?? []]
      .flat()
      .map((name) => this.names.get(name)?.cause ?? this.lead);
    if (first) return lastOf([first, ...rest]);
    const display = claim && 'channels' in claim && isDisplay(claim) ? this.lastDisplay : undefined;
    if (!display || display.index <= this.lead.index) return this.lead;
    return { ...this.lead, index: display.index, t: display.t };
  }

  private faultBefore(last: number, deadlineS = Infinity): Observation['faults'][number] | undefined {
    return this.observation.faults.find(
      ({ seen }) => seen.index > this.start.index && seen.index <= last && seen.t <= deadlineS,
    );
  }

  private rule(
    statement: Statement,
    claim: NonNullable<Statement['claim']>,
    cause: Cause,
    horizon: Horizon,
    optional: boolean,
  ): Ruling | undefined {
    if (claim.type === 'action') return this.ruleAction(statement, claim, cause, horizon);
    if (claim.type === 'review') return this.ruleReview(statement, claim, cause);
    const channel = channelFor(claim, this.header);
    if (!channel) return unobserved(statement, cause, unseenBy(claim));
    if (claim.type === 'occurrence' && claim.answers !== undefined && !this.named(claim.answers)) {
      return unobserved(statement, cause, `"${claim.answers}" was not observed.`);
    }
    if (claim.type === 'occurrence' || claim.type === 'state') {
      return this.ruleExpected(statement, claim, channel, cause, horizon, optional);
    }
    return this.ruleLasting(statement, claim, channel, cause, horizon);
  }

  private stretch(cause: Cause, { last, closed }: Horizon, deadlineS: number): Stretch {
    return { after: cause.index, last, deadlineS, closed, taken: this.taken };
  }

  private ruleAction(statement: Statement, claim: Action, cause: Cause, horizon: Horizon): Ruling {
    const done = this.seen
      .slice(cause.index + 1, horizon.last + 1)
      .find((seen) => !this.taken.has(seen.index) && claim.is(seen));
    const fault = this.faultBefore(done?.index ?? horizon.last);
    // A fault that the bench recorded explains a missing action; bits that do not decode, further on in a log, do not.
    if (fault && (done || fault.seen.event.kind === 'fault')) return faulted(statement, cause, fault);
    if (!done) {
      const ruling = unobserved(
        statement,
        cause,
        `The log does not show that ${statement.text}, and nothing that follows does.`,
      );
      return { ...ruling, next: { ...ruling.next, unshown: [...cause.unshown, ruling.outcome] } };
    }
    this.taken.add(done.index);
    const next: Cause = {
      ...cause,
      index: done.index,
      t: done.t,
      timing: claim.slow ? 'slow' : 'prompt',
      exact: true,
    };
    return { outcome: { statement, verdict: 'passed', evidence: [done] }, next };
  }

  private ruleReview(statement: Statement, claim: Review, cause: Cause): Ruling {
    const seen = this.named(claim.of);
    if (!seen) return unobserved(statement, cause, `"${claim.of}" was not observed.`);
    const side =
      claim.side ?? (seen.event.kind === 'radio' && seen.event.from === 'SSB' ? 'on-board' : 'trackside');
    return { outcome: outcomeOf(statement, review(claim.rows, side, seen, this)), next: cause };
  }

  private ruleExpected(
    statement: Statement,
    claim: Occurrence | State,
    channel: Channel,
    cause: Cause,
    horizon: Horizon,
    optional: boolean,
  ): Ruling | undefined {
    // Position reports tell of the train late and now and then: enough to confirm a state, never to refute or time it.
    const hearsay = claim.type !== 'occurrence' && channel !== claim.channels[0];
    const limitS = hearsay ? Infinity : allowedS(cause, claim, statement.withinS, optional);
    const stretch = this.stretch(cause, horizon, cause.t + limitS);
    const shared = statement.mayBe === undefined ? undefined : this.named(statement.mayBe)?.index;
    if (shared !== undefined) stretch.taken = new Set([...this.taken].filter((index) => index !== shared));
    const find = (within: Stretch): Result =>
      claim.type === 'occurrence'
        ? findOccurrence(claim, within, this)
        : findState(claim, channel, within, this);
    if (this.stillMissing(statement, stretch, horizon, find)) return undefined;
    const result = find(stretch);
    const reached =
      result.is === 'found' ? result.seen : result.is === 'contradicted' ? result.nearest : undefined;
    const fault = this.faultBefore(reached?.index ?? horizon.last, stretch.deadlineS);
    if (fault) return faulted(statement, cause, fault);

    if (result.is === 'found') {
      const unshown =
        result.seen.index > cause.index ? show(cause.unshown, claim, result.seen) : cause.unshown;
      const next = hearsay ? vague(cause) : following(cause, claim, result, channel, this);
      return { outcome: outcomeOf(statement, result), next: { ...next, unshown } };
    }
    if (result.is === 'contradicted') return { outcome: outcomeOf(statement, result), next: cause };

    const late = horizon.nowS > stretch.deadlineS;
    if (!late && !horizon.closed) return undefined;
    const nearest = result.problem === undefined ? '' : ` The nearest: ${result.problem}.`;
    const from = this.seen[cause.index];
    const window = `${late ? `within ${limitS} s of` : 'after'} ${from ? `the event ${timeOf(from)}` : 'the start'}`;
    const outcome = { statement, evidence: [], ...(result.nearest && { nearest: result.nearest }) };
    if (late || (result.faulty && limitS < Infinity)) {
      const reason = `${expectation(statement)} ${window}.${nearest || ' Nothing of the kind came.'}`;
      return { outcome: { ...outcome, verdict: 'failed', blame: claim.side, reason }, next: cause };
    }
    const reason = `${expectation(statement)} ${window}, and the log ends without it.${nearest}`;
    // A display that a person has to call up may never have been, and the test goes on without it.
    const uncalled = claim.type === 'state' && isDisplay(claim) && cause.unshown.length > 0;
    const ends = !hearsay && !uncalled;
    return { outcome: { ...outcome, verdict: 'unobserved', reason, ends }, next: vague(cause) };
  }

  /** The bench asks after every event, and what was searched the last time need not be again. */
  private stillMissing(
    statement: Statement,
    stretch: Stretch,
    horizon: Horizon,
    find: (within: Stretch) => Result,
  ): boolean {
    const after = this.searched?.statement === statement ? this.searched.last : undefined;
    this.searched = { statement, last: horizon.last };
    if (after === undefined || horizon.closed || horizon.nowS > stretch.deadlineS) return false;
    if (this.observation.faults.length > 0) return false;
    return find({ ...stretch, after: Math.max(after, stretch.after) }).is === 'missing';
  }

  private ruleLasting(
    statement: Statement,
    claim: State | Absence,
    channel: Channel,
    cause: Cause,
    horizon: Horizon,
  ): Ruling | undefined {
    if (!cause.exact) return unobserved(statement, cause, 'The log does not show from when this must hold.');
    const { forS } = statement;
    const untilS = forS === undefined ? Infinity : cause.t + forS;
    const last = forS === undefined ? this.latest : horizon.last;
    const stretch = this.stretch(cause, { ...horizon, last }, untilS);
    // What one cycle of the on-board puts out has no order, so a state holds from the end of that cycle.
    while (
      claim.type === 'invariant' &&
      stretch.after < horizon.last &&
      this.seen[stretch.after + 1]?.t === cause.t
    ) {
      stretch.last = Math.max(stretch.last, ++stretch.after);
    }
    const result =
      claim.type === 'absence'
        ? checkAbsence(claim, stretch, this)
        : checkInvariant(claim, channel, stretch, this);
    const fault = this.faultBefore(result?.is === 'contradicted' ? result.nearest.index : last, untilS);
    if (fault) return faulted(statement, cause, fault);
    if (result?.is === 'contradicted') return { outcome: outcomeOf(statement, result), next: cause };
    if (forS !== undefined && horizon.nowS <= untilS) {
      return horizon.closed
        ? unobserved(statement, cause, `The log ends before the ${forS} s are over.`)
        : undefined;
    }
    if (result?.is === 'missing' || (forS === undefined && !this.lead.exact)) {
      return unobserved(statement, cause, 'The log does not show the whole stretch in which this must hold.');
    }
    const outcome: Outcome = result
      ? outcomeOf(statement, result)
      : { statement, verdict: 'passed', evidence: [] };
    return { outcome, next: cause };
  }
}

const isDisplay = (claim: State): boolean => claim.channels.length === 1 && claim.channels[0] === 'dmi';

const vague = (cause: Cause): Cause => ({ ...cause, timing: 'open', exact: false });

function unobserved(statement: Statement, cause: Cause, reason: string): Ruling {
  return { outcome: { statement, verdict: 'unobserved', reason, evidence: [] }, next: vague(cause) };
}

function faulted(
  statement: Statement,
  cause: Cause,
  { seen, side, reason }: Observation['faults'][number],
): Ruling {
  return {
    outcome: { statement, verdict: 'failed', blame: side, reason, evidence: [], nearest: seen },
    next: cause,
  };
}

export function outcomeOf(statement: Statement, result: Result): Outcome {
  if (result.is === 'found') {
    const { evidence, unknown } = result;
    return unknown.length === 0
      ? { statement, verdict: 'passed', evidence }
      : {
          statement,
          verdict: 'unobserved',
          reason: `Not all can be checked: ${unknown.join('; ')}.`,
          evidence,
        };
  }
  const reason = `${expectation(statement)}. Seen: ${result.problem ?? 'nothing of the kind'}.`;
  const blame = result.is === 'contradicted' ? result.side : 'bench';
  return {
    statement,
    verdict: 'failed',
    blame,
    reason,
    evidence: [],
    ...(result.nearest && { nearest: result.nearest }),
  };
}

function following(
  cause: Cause,
  claim: Occurrence | State,
  { seen, unknown }: Extract<Result, { is: 'found' }>,
  channel: Channel,
  context: Context,
): Cause {
  const previous = context.seen[seen.index - 1];
  const before =
    claim.type !== 'occurrence' && claim.sampled && previous
      ? claim.subject(previous, channel, context)
      : undefined;
  const index = Math.max(cause.index, before?.index ?? seen.index);
  const cyclic = claim.type === 'occurrence' && claim.cyclic;
  // An event that could not be checked in full may be the wrong one, so no deadline may count from it.
  const timing = unknown.length > 0 ? 'open' : cyclic ? cause.timing : 'prompt';
  return { index, t: Math.max(cause.t, seen.t), timing, exact: unknown.length === 0, unshown: [] };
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
