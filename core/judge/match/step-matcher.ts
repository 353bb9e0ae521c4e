// Judges the sentences of a feature one by one. The evidence for each is searched from its cause on.
//
// The bench asks while the trace grows, and gets no answer as long as the evidence may still come. The recorded verdict
// is always made afterwards from the finished trace, by the same code, so a run and its log cannot disagree.
import type { EventKind, Side } from '../../trace/events.js';
import type { Reason } from '../reasons.js';
import { isDisplay, EvidenceWait } from './awaited.js';
import { isPrompt, lastOf, inexact, type Cause } from './cause.js';
import { channelFor, channelMissing } from './channels.js';
import { isJoinedByClock, narrowed, widened } from './clock-join.js';
import { withImplication } from './implied.js';
import { ruleOverPeriod } from './lasting.js';
import type { Fault, Observation, Seen } from '../normalise/observation.js';
import type { Outcome } from './outcome.js';
import { findingsOf, START } from '../plan.js';
import type { Action, Claim, Context, PlanStep, Review, Statement } from '../plan.js';
import {
  endedByFault,
  outcomeOf,
  unobserved,
  type PlacedSentence,
  type Horizon,
  type Ruling,
} from './ruling.js';
import { withLostTelegrams } from './lost-telegram.js';
import { review } from './search.js';

interface Named {
  cause: Cause;
  seen?: Seen | undefined;
  skipped?: boolean;
  /** Its sentence has failed, and the event never came. */
  isLost?: boolean;
  /** It is a state that the log cannot show in full, so `seen` may be too early. */
  isUnsure?: boolean;
}

export const notReached = (statement: Statement): Outcome => ({
  ...{ statement, verdict: 'not-reached', evidence: [] },
  why: { rule: 'follows-failure' },
});

function asSkipped({ outcome: { statement, why, nearest }, next }: Ruling): Ruling {
  const absent = why?.rule === 'ends-without-evidence' ? why : {};
  return {
    outcome: {
      statement,
      verdict: 'failed',
      blame: 'on-board',
      why: { ...absent, rule: 'skipped' },
      evidence: [],
      nearest,
    },
    next,
  };
}

/** What the trackside shows its own operator cannot have misled the on-board. */
const isUnseenByOnBoard = (claim: Claim): boolean => 'channels' in claim && claim.channels[0] === 'trackside';

export class StepMatcher implements Context {
  readonly header;
  readonly geography;
  readonly seen;
  private readonly names = new Map<string, Named>();
  private readonly taken = new Set<number>();
  private readonly skippedSteps = new Set<PlanStep>();
  private readonly begunSteps = new Set<PlanStep>();
  private lead: Cause;
  private lastDisplay: Cause | undefined;
  private ended = false;
  private hasFailed = false;
  private wait: EvidenceWait | undefined;
  /** Since the latest evidence, the test has waited long for something that the log does not show. */
  private hasGap = false;
  /** Who made the first error that the other side could notice. */
  private firstErrorBy: Side | undefined;
  private readonly latestOfKind = new Map<EventKind, number>();
  /** The index of the latest evidence so far. */
  private latest: number;
  private earliest: number | undefined;

  constructor(
    private readonly observation: Observation,
    private readonly start: Cause,
    /** A sentence that has no evidence, and is taken as failed to see whether the test went on without it. */
    private readonly skipped?: Statement,
    /** Additions of ours that have no evidence, and that the test goes on without. */
    private readonly passedOver: ReadonlySet<Statement> = new Set(),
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
  exclusion(statement: Statement, step?: PlanStep): Reason | undefined {
    if (step && this.skippedSteps.has(step)) return { rule: 'optional-step-not-taken' };
    const text = step?.excluded ?? statement.excluded;
    if (text !== undefined) return { rule: 'excluded', text };
    const subject = step?.condition && this.named(step.condition.of);
    if (subject && step.condition && findingsOf([step.condition.row], subject, this).wrong.length > 0) {
      return { rule: 'condition-unmet', condition: step.condition.text };
    }
    const { claim } = statement;
    const about =
      claim?.type === 'review' ? claim.of : claim?.type === 'occurrence' ? claim.answers : undefined;
    return about !== undefined && this.names.get(about)?.skipped
      ? { rule: 'optional-event-missing', name: about }
      : undefined;
  }

  /** The verdict on the next sentence, or nothing while the trace is too short to tell. */
  take(statement: Statement, step: PlanStep | undefined, horizon: Horizon): Outcome | undefined {
    const { claim, name } = statement;
    const { wait } = this;
    if (wait && wait.claim === claim && !this.faultBefore(horizon.last) && wait.isStillMissing(horizon))
      return undefined;
    const excluded = this.exclusion(statement, step);
    const cause = this.causeOf(statement);
    if (excluded !== undefined || !claim) {
      if (name !== undefined && !this.names.has(name)) this.names.set(name, { cause, skipped: true });
      return {
        statement,
        verdict: 'not-applicable',
        why: excluded ?? { rule: 'excluded', text: '' },
        evidence: [],
      };
    }
    if (this.ended) return { statement, verdict: 'not-reached', evidence: [] };

    const mayBeLeftOut = step?.optional === true && !this.begunSteps.has(step);
    const { taken, faultBefore } = this;
    const isLoose = isJoinedByClock(claim, this);
    const from = isLoose ? widened(cause, claim, this.start.index, horizon.last, this) : cause;
    const placed = { statement, cause: from, horizon, context: this, taken, faultBefore };
    let ruled = this.rule(placed, claim, mayBeLeftOut);
    if (!ruled) return undefined;
    if (isLoose) ruled = narrowed(ruled, cause, this);
    if (this.passedOver.has(statement)) ruled.outcome.ends = false;
    if (statement === this.skipped) ruled = asSkipped(ruled);
    const ruling = withLostTelegrams(ruled, placed, this.observation.faults);
    const { isDoneWrongly } = ruling;
    const { outcome, next } = this.afterError(ruling);
    // A state that the log cannot show leaves it to the step's messages and telegrams whether the step was taken.
    const isUndecided =
      mayBeLeftOut &&
      claim.type === 'state' &&
      outcome.why?.rule === 'channel-missing' &&
      step.statements.some((one) => one.claim?.type === 'occurrence' && channelFor(one.claim, this.header));
    if (
      mayBeLeftOut &&
      !isUndecided &&
      !isDoneWrongly &&
      outcome.evidence.length === 0 &&
      outcome.verdict !== 'passed' &&
      !this.faultBefore(horizon.last)
    ) {
      this.skippedSteps.add(step);
      return this.take(statement, step, horizon);
    }
    if (step && claim.type !== 'action' && !isUndecided) this.begunSteps.add(step);

    const isFailed = ruling.outcome.verdict === 'failed';
    // A message with wrong values is still the message that the later sentences speak of.
    const found =
      outcome.evidence[0] ?? (isFailed && next !== cause && next.exact ? outcome.nearest : undefined);
    const isUnidentified = claim.type === 'occurrence' && claim.isUnidentified?.(this);
    if (name !== undefined)
      this.names.set(name, {
        cause: next,
        seen: isUnidentified ? undefined : found,
        isLost: (isFailed || outcome.ends === true) && !found,
        isUnsure: claim.type === 'state' && outcome.verdict === 'unobserved',
      });
    if (found && next.exact) this.note(found);
    this.earliest ??= found?.index;
    if (claim.type === 'occurrence' && found) this.taken.add(found.index);
    if (claim.type === 'action' || ('leads' in claim && claim.leads && !step?.optional)) this.lead = next;
    if (claim.type === 'state' && isDisplay(claim) && found) this.lastDisplay = next;
    if (next.exact && next.index > this.latest) {
      this.latest = next.index;
      this.hasGap = false;
    }
    const isAwaited = claim.type === 'occurrence' || claim.type === 'state';
    if (isAwaited && !next.exact && !isPrompt(cause, claim, statement.withinS)) this.hasGap = true;
    if (isFailed && isAwaited && !found) this.hasGap = true;
    if (isFailed && !isUnseenByOnBoard(claim)) this.firstErrorBy ??= ruling.outcome.blame;
    // After a failure, one more missing event does not end the test, since the later steps may still have evidence.
    this.ended = outcome.ends === true && !(this.hasFailed && outcome.verdict === 'unobserved');
    this.hasFailed ||= isFailed;
    if (outcome.verdict !== 'unobserved') return outcome;
    outcome.cause = cause;
    return withImplication(outcome, cause.index, horizon.last, this);
  }

  private note({ event: { kind }, index }: Seen): void {
    this.latestOfKind.set(kind, Math.max(index, this.latestOfKind.get(kind) ?? -1));
  }

  /**
   * After one side has erred, the other side lacks the input that the table gives it, so it is not blamed for what
   * follows. For example, an RBC that never got the report in PT need not send message 6.
   */
  private afterError(ruling: Ruling): Ruling {
    const { outcome, next } = ruling;
    const { firstErrorBy } = this;
    const isOtherSide =
      firstErrorBy !== undefined && outcome.verdict === 'failed' && outcome.blame !== firstErrorBy;
    if (!isOtherSide) return ruling;
    return { outcome: { ...notReached(outcome.statement), ends: outcome.ends }, next: inexact(next) };
  }

  private withoutEvent(placed: PlacedSentence, name: string): Ruling {
    const ruling = unobserved(placed, { rule: 'event-unobserved', name });
    const isLost = this.names.get(name)?.isLost === true;
    return isLost ? { ...ruling, outcome: notReached(placed.statement) } : ruling;
  }

  private causeOf({ claim, after = [], since }: Statement): Cause {
    const answers =
      claim?.type === 'occurrence' ? claim.answers : claim?.type === 'review' ? claim.of : undefined;
    const causes = after
      .concat(answers ?? [], since ?? [])
      .map((name) => this.names.get(name)?.cause ?? this.lead);
    const first = causes[0];
    // The message must be answered at once, even if it is not the one that the step meant.
    if (
      first &&
      causes.length === 1 &&
      claim?.type === 'occurrence' &&
      first.presumedTiming &&
      answers !== undefined
    )
      return { ...first, timing: 'prompt', exact: true, presumedTiming: undefined };
    if (first) return lastOf([first, ...causes.slice(1)]);
    const display = claim && 'channels' in claim && isDisplay(claim) ? this.lastDisplay : undefined;
    if (!display || display.index <= this.lead.index) return this.lead;
    return { ...this.lead, index: display.index, t: display.t };
  }

  /** A jump of the log's clock ends no run. It matters only between two pieces of evidence, or within a time limit. */
  private readonly faultBefore = (
    last: number,
    deadlineS = Infinity,
    isEvidence = false,
  ): Fault | undefined => {
    const { earliest } = this;
    const isAcross = ({ index }: Seen): boolean =>
      index > (earliest ?? -1) && (deadlineS < Infinity || (isEvidence && earliest !== undefined));
    return this.observation.faults.find(
      ({ seen, isOfClock }) =>
        seen.index > this.start.index &&
        seen.index <= last &&
        seen.t <= deadlineS &&
        (!isOfClock || isAcross(seen)),
    );
  };

  private rule(placed: PlacedSentence, claim: Claim, optional: boolean): Ruling | undefined {
    if (claim.type === 'action') return this.ruleAction(placed, claim);
    if (claim.type === 'review') return this.ruleReview(placed, claim);
    const channel = channelFor(claim, this.header);
    if (!channel) return unobserved(placed, channelMissing(claim));
    if (claim.type === 'occurrence' && claim.answers !== undefined && !this.named(claim.answers)) {
      return this.withoutEvent(placed, claim.answers);
    }
    if (claim.type === 'occurrence' || claim.type === 'state') {
      if (this.wait?.claim !== claim) this.wait = new EvidenceWait(claim, channel, optional, this);
      const ruling = this.wait.rule(placed);
      if (ruling?.outcome.blame !== 'on-board' || claim.type !== 'state') return ruling;
      // The train moves on, so its place at an event cannot be wrong if the log lacks that event.
      const unseen = placed.statement.after?.find((name) => this.names.get(name)?.cause.exact === false);
      const isPlace = claim.rows.every(({ isPosition }) => isPosition);
      return isPlace && unseen !== undefined ? this.withoutEvent(placed, unseen) : ruling;
    }
    return ruleOverPeriod(placed, claim, channel, {
      latest: this.latest,
      latestOfKind: this.latestOfKind,
      isSure: this.lead.exact && !this.hasGap,
    });
  }

  private ruleAction(placed: PlacedSentence, claim: Action): Ruling {
    const { statement, cause, horizon } = placed;
    let done: Seen | undefined;
    for (
      let index = cause.index + 1, seen;
      !done && index <= horizon.last && (seen = this.seen[index]);
      index++
    )
      if (claim.is(seen) && !this.taken.has(index)) done = seen;
    const fault = this.faultBefore(done?.index ?? horizon.last, Infinity, done !== undefined);
    // A fault that the bench recorded explains a missing action; bits that do not decode, further on in a log, do not.
    if (fault && (done || fault.seen.event.kind === 'fault')) return endedByFault(placed, fault);
    if (!done) {
      const { outcome, next } = unobserved(placed, { rule: 'action-unshown' });
      const isRecorded = claim.isAlwaysRecorded && this.header.observes.includes('driver');
      const mayBeInferred = !isRecorded && !claim.hasNoEffect;
      return { outcome, next: { ...next, unshown: [...cause.unshown, ...(mayBeInferred ? [outcome] : [])] } };
    }
    this.taken.add(done.index);
    const timing = claim.slow ? 'slow' : 'prompt';
    const next: Cause = { index: done.index, t: done.t, timing, exact: true, unshown: cause.unshown };
    return { outcome: { statement, verdict: 'passed', evidence: [done] }, next };
  }

  private ruleReview(placed: PlacedSentence, claim: Review): Ruling {
    const seen = this.named(claim.of);
    if (!seen) return this.withoutEvent(placed, claim.of);
    const side =
      claim.side ?? (seen.event.kind === 'radio' && seen.event.from === 'SSB' ? 'on-board' : 'trackside');
    const outcome = outcomeOf(placed.statement, review(claim.rows, side, seen, this));
    return outcome.verdict === 'failed' && this.names.get(claim.of)?.isUnsure
      ? this.withoutEvent(placed, claim.of)
      : { outcome, next: placed.cause };
  }
}
