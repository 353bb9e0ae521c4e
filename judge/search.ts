// Looks for the evidence of one expectation, given where its cause lies.
import type { Channel, Side } from '../trace/events.js';
import { isStale } from './channels.js';
import { GroupContent } from './content.js';
import { timeOf } from './evidence.js';
import type { Seen } from './observation.js';
import { findingsOf, type Absence, type Context, type Occurrence, type Row, type State } from './plan.js';

/** The stretch of the trace in which evidence may lie. */
export interface Stretch {
  /** The index of the cause. -1 is before the first event. */
  after: number;
  /** Where a search goes on that has found nothing before this index. */
  resumeAt?: number;
  /** The index of the last event that may count. */
  last: number;
  deadlineS: number;
  /** No more events will come. */
  closed: boolean;
  /** The events that already serve another expectation. */
  taken: ReadonlySet<number>;
}

export type Result =
  | { is: 'found'; seen: Seen; evidence: Seen[]; unknown: string[] }
  | { is: 'contradicted'; side: Side; nearest: Seen; problem: string }
  /** `faulty`: the nearest event is wrong, whether or not the time is up. Most are never put into words. */
  | { is: 'missing'; nearest?: Seen; problem?: () => string; faulty?: boolean };

class Nearest {
  private best: { seen: Seen; wrong: string[] } | undefined;

  /** Of two that are equally near, an occurrence keeps the first and a state the last. */
  offer(seen: Seen, wrong: string[], preferLater = false): void {
    const margin = (this.best?.wrong.length ?? Infinity) - wrong.length;
    if (margin > 0 || (margin === 0 && preferLater)) this.best = { seen, wrong };
  }

  missing(faulty = false): Result {
    const { best } = this;
    return best
      ? { is: 'missing', nearest: best.seen, problem: () => problemOf(best.seen, best.wrong), faulty }
      : { is: 'missing' };
  }
}

const problemOf = (seen: Seen, wrong: string[]): string => `${timeOf(seen)}, ${wrong.join('; ')}`;

function* within(
  { seen }: Context,
  from: number,
  { resumeAt = 0, last, deadlineS }: Stretch,
): Generator<Seen> {
  for (let index = Math.max(from, resumeAt); index <= last; index++) {
    const one = seen[index];
    if (!one || one.t > deadlineS) return;
    yield one;
  }
}

export function findOccurrence(claim: Occurrence, stretch: Stretch, context: Context): Result {
  const nearest = new Nearest();
  let faulty = false;
  for (const seen of within(context, stretch.after + 1, stretch)) {
    if (stretch.taken.has(seen.index) || seen.isCopy || !claim.is(seen, context)) continue;
    const mayGoOn = !stretch.closed || seen.index === context.seen.length - 1;
    if (mayGoOn && seen.content instanceof GroupContent && !seen.content.complete) continue;
    const { wrong, unknown } = findingsOf(claim.rows, seen, context);
    if (wrong.length === 0) return { is: 'found', seen, evidence: [seen], unknown };
    if (claim.decisive?.(seen, context)) {
      return { is: 'contradicted', side: claim.side, nearest: seen, problem: problemOf(seen, wrong) };
    }
    nearest.offer(seen, wrong);
    faulty ||= claim.contradicts?.(seen, context) ?? false;
  }
  return nearest.missing(faulty);
}

/** The moments at which a state may have changed: the cause, then each later event on its channel. */
function* moments(channel: Channel, stretch: Stretch, context: Context): Generator<Seen> {
  // A state may speak of the display and the train's movement at once.
  const sampled = channel === 'dmi' || channel === 'class-b';
  const isTrainShown = context.header.observes.includes('train');
  for (const seen of within(context, stretch.after, stretch)) {
    const { kind } = seen.event;
    const moves = isTrainShown ? kind === 'train' : seen.situation.report === seen;
    if (seen.index === stretch.after || kind === channel || (sampled && moves)) yield seen;
  }
}

export function findState(claim: State, channel: Channel, stretch: Stretch, context: Context): Result {
  const nearest = new Nearest();
  for (const seen of moments(channel, stretch, context)) {
    const subject = claim.subject(seen, channel, context);
    // A display stands until it changes, but a position report from before the cause says nothing of the time after.
    if (!subject || (channel !== claim.channels[0] && subject.index < stretch.after)) continue;
    const { wrong, unknown } = findingsOf(claim.rows, seen, context);
    if (wrong.length === 0) return { is: 'found', seen, evidence: [subject], unknown };
    nearest.offer(subject, wrong, true);
  }
  return nearest.missing();
}

/** `found` means that nothing in the stretch speaks against it. Its evidence is the first and last state. */
export function checkInvariant(claim: State, channel: Channel, stretch: Stretch, context: Context): Result {
  const subjects: Seen[] = [];
  const unknowns = new Set<string>();
  for (const seen of moments(channel, stretch, context)) {
    const subject = claim.subject(seen, channel, context);
    if (!subject) {
      if (seen.index === stretch.after) unknowns.add('the source does not show how things stood at first');
      continue;
    }
    if (channel !== claim.channels[0] && subject !== seen && isStale(subject, seen, context)) {
      unknowns.add('the last position report is too old to tell');
      continue;
    }
    const { wrong, unknown } = findingsOf(claim.rows, seen, context);
    if (wrong.length > 0) {
      return { is: 'contradicted', side: claim.side, nearest: subject, problem: problemOf(subject, wrong) };
    }
    for (const reason of unknown) unknowns.add(reason);
    subjects[Math.min(subjects.length, 1)] = subject;
  }
  const [first] = subjects;
  return first
    ? { is: 'found', seen: first, evidence: [...new Set(subjects)], unknown: [...unknowns] }
    : { is: 'missing' };
}

export function checkAbsence(claim: Absence, stretch: Stretch, context: Context): Result | undefined {
  let doubt: Result | undefined;
  const [cause, next] = [context.seen[stretch.after], context.seen[stretch.after + 1]];
  const outlastsCause = claim.lingers && cause && next && next.t > cause.t;
  for (const seen of within(context, stretch.after + (outlastsCause ? 0 : 1), stretch)) {
    if (seen.isCopy || !claim.is(seen, context)) continue;
    const { wrong, unknown } = findingsOf(claim.rows, seen, context);
    if (wrong.length > 0) continue;
    if (unknown.length > 0) doubt ??= { is: 'found', seen, evidence: [], unknown };
    else return { is: 'contradicted', side: claim.side, nearest: seen, problem: `it came ${timeOf(seen)}` };
  }
  return doubt;
}

export function review(
  rows: readonly Row[],
  side: Side,
  seen: Seen,
  context: Context,
  subject = seen,
): Result {
  const { wrong, unknown } = findingsOf(rows, seen, context);
  return wrong.length === 0
    ? { is: 'found', seen, evidence: [subject], unknown }
    : { is: 'contradicted', side, nearest: subject, problem: problemOf(subject, wrong) };
}
