// Judges a feature's sentences one by one, each from its cause on (design rule 6).
//
// The bench asks as the trace grows, and gets no answer while the evidence may still come. The verdict of record
// is always made afterwards from the finished trace, by the same code, so a run and its log cannot disagree.
import { isDisplay, Wait } from './awaited.js';
import { isPrompt, lastOf, type Cause } from './cause.js';
import { channelFor, unseenBy } from './channels.js';
import { ruleLasting } from './lasting.js';
import type { Fault, Observation, Seen } from './observation.js';
import type { Outcome } from './outcome.js';
import { findingsOf, START } from './plan.js';
import type { Action, Claim, Context, PlanStep, Review, Statement } from './plan.js';
import { faulted, outcomeOf, unobserved, type Hearing, type Horizon, type Ruling } from './ruling.js';
import { review } from './search.js';

interface Named {
  cause: Cause;
  seen?: Seen | undefined;
  skipped?: boolean;
}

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
  private wait: Wait | undefined;
  /** Since the latest evidence, the test has waited long for something that the log does not show. */
  private hasGap = false;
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
    const { claim, name } = statement;
    const { wait } = this;
    if (wait && wait.claim === claim && !this.faultBefore(horizon.last) && wait.isStillMissing(horizon))
      return undefined;
    const excluded = this.exclusion(statement, step);
    const cause = this.causeOf(statement);
    if (excluded !== undefined || !claim) {
      if (name !== undefined && !this.names.has(name)) this.names.set(name, { cause, skipped: true });
      return { statement, verdict: 'not-applicable', reason: excluded ?? '', evidence: [] };
    }
    if (this.ended) return { statement, verdict: 'not-reached', evidence: [] };

    const mayLapse = step?.optional === true && !this.begunSteps.has(step);
    const { taken, faultBefore } = this;
    const ruling = this.rule(
      { statement, cause, horizon, context: this, taken, faultBefore },
      claim,
      mayLapse,
    );
    if (!ruling) return undefined;
    const { outcome, next, botched } = ruling;
    if (
      mayLapse &&
      !botched &&
      outcome.evidence.length === 0 &&
      outcome.verdict !== 'passed' &&
      !this.faultBefore(horizon.last)
    ) {
      this.skippedSteps.set(step, 'The step is optional, and the log does not show it taken.');
      return this.take(statement, step, horizon);
    }
    if (step && claim.type !== 'action') this.begunSteps.add(step);

    const found = outcome.evidence[0];
    const anonymous = claim.type === 'occurrence' && claim.anonymous?.(this);
    if (name !== undefined) this.names.set(name, { cause: next, seen: anonymous ? undefined : found });
    if (claim.type === 'occurrence' && found) this.taken.add(found.index);
    if (claim.type === 'action' || ('leads' in claim && claim.leads && !step?.optional)) this.lead = next;
    if (claim.type === 'state' && isDisplay(claim) && found) this.lastDisplay = next;
    if (next.exact && next.index > this.latest) {
      this.latest = next.index;
      this.hasGap = false;
    }
    const isAwaited = claim.type === 'occurrence' || claim.type === 'state';
    if (isAwaited && !next.exact && !isPrompt(cause, claim, statement.withinS)) this.hasGap = true;
    this.ended = outcome.verdict === 'failed' || outcome.ends === true;
    return outcome;
  }

  private causeOf({ claim, after = [], since }: Statement): Cause {
    const answers =
      claim?.type === 'occurrence' ? claim.answers : claim?.type === 'review' ? claim.of : undefined;
    const causes = after
      .concat(answers ?? [], since ?? [])
      .map((name) => this.names.get(name)?.cause ?? this.lead);
    const first = causes[0];
    // Whether or not it is the message that the step meant, it is owed an answer at once.
    if (
      first &&
      causes.length === 1 &&
      claim?.type === 'occurrence' &&
      first.presumed &&
      answers !== undefined
    )
      return { ...first, timing: 'prompt', exact: true, presumed: undefined };
    if (first) return lastOf([first, ...causes.slice(1)]);
    const display = claim && 'channels' in claim && isDisplay(claim) ? this.lastDisplay : undefined;
    if (!display || display.index <= this.lead.index) return this.lead;
    return { ...this.lead, index: display.index, t: display.t };
  }

  private readonly faultBefore = (last: number, deadlineS = Infinity): Fault | undefined =>
    this.observation.faults.find(
      ({ seen }) => seen.index > this.start.index && seen.index <= last && seen.t <= deadlineS,
    );

  private rule(hearing: Hearing, claim: Claim, optional: boolean): Ruling | undefined {
    if (claim.type === 'action') return this.ruleAction(hearing, claim);
    if (claim.type === 'review') return this.ruleReview(hearing, claim);
    const channel = channelFor(claim, this.header);
    if (!channel) return unobserved(hearing, unseenBy(claim));
    if (claim.type === 'occurrence' && claim.answers !== undefined && !this.named(claim.answers)) {
      return unobserved(hearing, `"${claim.answers}" was not observed.`);
    }
    if (claim.type === 'occurrence' || claim.type === 'state') {
      if (this.wait?.claim !== claim) this.wait = new Wait(claim, channel, optional, this);
      return this.wait.rule(hearing);
    }
    return ruleLasting(hearing, claim, channel, {
      latest: this.latest,
      isSure: this.lead.exact && !this.hasGap,
    });
  }

  private ruleAction(hearing: Hearing, claim: Action): Ruling {
    const { statement, cause, horizon } = hearing;
    const done = this.seen
      .slice(cause.index + 1, horizon.last + 1)
      .find((seen) => !this.taken.has(seen.index) && claim.is(seen));
    const fault = this.faultBefore(done?.index ?? horizon.last);
    // A fault that the bench recorded explains a missing action; bits that do not decode, further on in a log, do not.
    if (fault && (done || fault.seen.event.kind === 'fault')) return faulted(hearing, fault);
    if (!done) {
      const reason = `The log does not show that ${statement.text}, and nothing that follows does.`;
      const { outcome, next } = unobserved(hearing, reason);
      return { outcome, next: { ...next, unshown: [...cause.unshown, outcome] } };
    }
    this.taken.add(done.index);
    const timing = claim.slow ? 'slow' : 'prompt';
    const next: Cause = { index: done.index, t: done.t, timing, exact: true, unshown: cause.unshown };
    return { outcome: { statement, verdict: 'passed', evidence: [done] }, next };
  }

  private ruleReview(hearing: Hearing, claim: Review): Ruling {
    const seen = this.named(claim.of);
    if (!seen) return unobserved(hearing, `"${claim.of}" was not observed.`);
    const side =
      claim.side ?? (seen.event.kind === 'radio' && seen.event.from === 'SSB' ? 'on-board' : 'trackside');
    return {
      outcome: outcomeOf(hearing.statement, review(claim.rows, side, seen, this)),
      next: hearing.cause,
    };
  }
}
