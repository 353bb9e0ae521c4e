// Looks for the evidence of one expectation, given where its cause lies.
import type { Channel, Side } from '../../trace/events.js';
import { isStale } from './channels.js';
import { GroupContent } from '../normalise/content.js';
import { momentOf } from '../evidence.js';
import type { Problem } from '../problems.js';
import type { Doubt, Mismatch, Reason } from '../reasons.js';
import type { Seen } from '../normalise/observation.js';
import { findingsOf, type Absence, type Context, type Occurrence, type Row, type State } from '../plan.js';

/** The part of the episode in which evidence may lie. */
export interface SearchRange {
  /** The index of the cause. -1 is before the first event. */
  after: number;
  /** The index at which to continue a search that has found nothing before it. */
  resumeAt?: number;
  /** The index of the last event that may count. */
  last: number;
  deadlineS: number;
  /** No more events will come. */
  closed: boolean;
  /** The events that already serve another expectation. */
  taken: ReadonlySet<number>;
}

export type SearchResult =
  /** `seen` is the moment at which the sentence holds. */
  | { is: 'found'; seen: Seen; evidence: Seen[]; unknown: Doubt[] }
  | { is: 'contradicted'; side: Side; nearest: Seen; why: Extract<Reason, { seen: unknown }> }
  /** `faulty`: the nearest event is wrong, whether or not the time is up. */
  | { is: 'missing'; nearest?: Seen; problems?: Problem[]; faulty?: boolean };

export type DecidedResult = Exclude<SearchResult, { is: 'missing' }>;

class Nearest {
  private best: { seen: Seen; wrong: Problem[] } | undefined;

  /** Of two that are equally near, an occurrence keeps the first and a state the last. */
  offer(seen: Seen, wrong: Problem[], preferLater = false): void {
    const margin = (this.best?.wrong.length ?? Infinity) - wrong.length;
    if (margin > 0 || (margin === 0 && preferLater)) this.best = { seen, wrong };
  }

  missing(faulty = false): SearchResult {
    const { best } = this;
    return best ? { is: 'missing', nearest: best.seen, problems: best.wrong, faulty } : { is: 'missing' };
  }
}

export const mismatchOf = (seen: Seen, problems: Problem[]): Mismatch => ({ ...momentOf(seen), problems });

const contradicted = (side: Side, nearest: Seen, wrong: Problem[]): DecidedResult => ({
  ...{ is: 'contradicted', side, nearest },
  why: { rule: 'wrong-value', seen: mismatchOf(nearest, wrong) },
});

export function* within(
  { seen }: Context,
  from: number,
  { resumeAt = 0, last, deadlineS }: SearchRange,
): Generator<Seen> {
  for (let index = Math.max(from, resumeAt); index <= last; index++) {
    const one = seen[index];
    if (!one || one.t > deadlineS) return;
    yield one;
  }
}

export function findOccurrence(claim: Occurrence, range: SearchRange, context: Context): SearchResult {
  const nearest = new Nearest();
  let faulty = false;
  for (const seen of within(context, range.after + 1, range)) {
    if (range.taken.has(seen.index) || seen.isCopy || !claim.is(seen, context)) continue;
    const mayGoOn = !range.closed || seen.index === context.seen.length - 1;
    if (mayGoOn && seen.content instanceof GroupContent && !seen.content.complete) continue;
    const { wrong, unknown } = findingsOf(claim.rows, seen, context);
    if (wrong.length === 0) return { is: 'found', seen, evidence: [seen], unknown };
    if (claim.decisive?.(seen, context)) return contradicted(claim.side, seen, wrong);
    nearest.offer(seen, wrong);
    faulty ||= claim.contradicts?.(seen, context) ?? false;
  }
  return nearest.missing(faulty);
}

/** The moments at which a state may have changed: the cause, then each later event on its channel. */
export function* moments(channel: Channel, range: SearchRange, context: Context): Generator<Seen> {
  // A state may speak of the display and the train's movement at once.
  const sampled = channel === 'dmi' || channel === 'class-b';
  const isTrainShown = context.header.observes.includes('train');
  for (const seen of within(context, range.after, range)) {
    const { kind } = seen.event;
    const moves = isTrainShown ? kind === 'train' : seen.situation.report === seen;
    if (seen.index === range.after || kind === channel || (sampled && moves)) yield seen;
  }
}

export function findState(
  claim: State,
  channel: Channel,
  range: SearchRange,
  context: Context,
): SearchResult {
  const nearest = new Nearest();
  for (const seen of moments(channel, range, context)) {
    const subject = claim.subject(seen, channel, context);
    // A display is valid until it changes. A position report from before the cause says nothing about the time after
    // it.
    if (!subject || (channel !== claim.channels[0] && subject.index < range.after)) continue;
    const { wrong, unknown } = findingsOf(claim.rows, seen, context);
    if (wrong.length === 0) {
      // In "standing in mode TR", the mode was set long before the train came to a stand. Both events are evidence.
      const isMovement = seen !== subject && seen.index > range.after;
      return { is: 'found', seen, evidence: isMovement ? [subject, seen] : [subject], unknown };
    }
    nearest.offer(subject, wrong, true);
  }
  return nearest.missing();
}

/** `found` means that no event in the range contradicts the state. The evidence is the first and the last state. */
export function checkInvariant(
  claim: State,
  channel: Channel,
  range: SearchRange,
  context: Context,
): SearchResult {
  const subjects: Seen[] = [];
  let first: Seen | undefined;
  const unknowns = new Map<string, Doubt>();
  for (const seen of moments(channel, range, context)) {
    const subject = claim.subject(seen, channel, context);
    if (!subject) {
      if (seen.index === range.after) unknowns.set('first', { doubt: 'first-state-unknown' });
      continue;
    }
    if (channel !== claim.channels[0] && subject !== seen && isStale(subject, seen, context)) {
      unknowns.set('old', { doubt: 'report-too-old' });
      continue;
    }
    const { wrong, unknown } = findingsOf(claim.rows, seen, context);
    if (wrong.length > 0) return contradicted(claim.side, subject, wrong);
    for (const reason of unknown) unknowns.set(JSON.stringify(reason), reason);
    first ??= seen;
    subjects[Math.min(subjects.length, 1)] = subject;
  }
  return first
    ? { is: 'found', seen: first, evidence: [...new Set(subjects)], unknown: [...unknowns.values()] }
    : { is: 'missing' };
}

export function checkAbsence(
  claim: Absence,
  range: SearchRange,
  context: Context,
): DecidedResult | undefined {
  let doubt: DecidedResult | undefined;
  const [cause, next] = [context.seen[range.after], context.seen[range.after + 1]];
  const { header, geography } = context;
  const named: Context['named'] = (name) => context.named(name);
  const strict: Context = { header, geography, seen: context.seen, named, isForbidden: true };
  const outlastsCause = claim.staysInForce && cause && next && next.t > cause.t;
  for (const seen of within(context, range.after + (outlastsCause ? 0 : 1), range)) {
    if (seen.isCopy || !claim.is(seen, context)) continue;
    const { wrong, unknown } = findingsOf(claim.rows, seen, strict);
    if (wrong.length > 0) continue;
    if (unknown.length > 0) doubt ??= { is: 'found', seen, evidence: [], unknown };
    else
      return {
        is: 'contradicted',
        side: claim.side,
        nearest: seen,
        why: { rule: 'forbidden-event', seen: momentOf(seen) },
      };
  }
  return doubt;
}

export function review(
  rows: readonly Row[],
  side: Side,
  seen: Seen,
  context: Context,
  subject = seen,
): DecidedResult {
  const { wrong, unknown } = findingsOf(rows, seen, context);
  return wrong.length === 0
    ? { is: 'found', seen, evidence: [subject], unknown }
    : contradicted(side, subject, wrong);
}
