// What the log shows in place of evidence that never came: other events, a halted train, or a value that stays wrong.
import { MODES } from '../../etcs/index.js';
import type { Channel } from '../../trace/events.js';
import { momentOf, summaryOf } from '../evidence.js';
import type { Seen } from '../normalise/observation.js';
import type { Context, Occurrence, Row, State } from '../plan.js';
import type { Problem } from '../problems.js';
import type { Reason } from '../reasons.js';
import { LIMITS, messageRule } from '../rulebook.js';
import { mismatchOf, moments, within, type SearchRange, type DecidedResult } from './search.js';

type Missing = Extract<Reason, { rule: 'missing' }>;

const MAX_INSTEAD = 3;

function isAlike({ channel, messages }: Occurrence, { event, content, isCopy }: Seen): boolean {
  if (event.kind !== channel || isCopy) return false;
  if (event.kind === 'brake') return event.service || event.emergency;
  if (event.kind !== 'radio') return event.kind === 'connection';
  return event.from === messages?.from && messageRule(content?.id ?? 0).traffic !== 'cyclic';
}

/** The first events of the same channel and sender, such as a service brake where an emergency brake was due. */
export function cameInstead(claim: Occurrence, range: SearchRange, context: Context): Missing['instead'] {
  const others = new Map<string, Seen>();
  for (const seen of within(context, range.after + 1, range)) {
    if (range.taken.has(seen.index) || !isAlike(claim, seen)) continue;
    if (!others.has(summaryOf(seen))) others.set(summaryOf(seen), seen);
    if (others.size === MAX_INSTEAD) break;
  }
  return others.size > 0 ? [...others].map(([text, seen]) => ({ ...momentOf(seen), text })) : undefined;
}

const isTripped = ({ situation: { dmi, report } }: Seen): boolean =>
  dmi?.event.kind === 'dmi'
    ? dmi.event.dmi.mode === 'TR'
    : MODES[report?.content?.packets[0]?.first('M_MODE') ?? -1] === 'TR';

const isBraked = ({ situation: { brake } }: Seen): boolean =>
  brake?.event.kind === 'brake' && (brake.event.emergency || brake.event.service);

/**
 * Finds a trip, or a brake that is never released, which may explain why the train did not arrive. The on-board is not
 * blamed for it, because a correct one looks the same: after an overrun, a faulty balise group or a silent RBC.
 */
export function haltIn(events: readonly Seen[]): Missing['halt'] {
  const trip = events.find(isTripped);
  if (trip && trip !== events[0]) return { ...momentOf(trip), by: 'trip' };
  const brake = events[events.findLastIndex((seen) => !isBraked(seen)) + 1];
  return brake && { ...momentOf(brake), by: 'brake' };
}

const shownMode = ({ situation: { dmi } }: Seen) =>
  dmi?.event.kind === 'dmi' ? dmi.event.dmi.mode : undefined;

/** Whether a position report gives a mode that the DMI did not show at that time, nor just before or after it. */
export function misreportsMode(range: SearchRange, context: Context): boolean {
  const { seen } = context;
  return [...within(context, range.after + 1, range)].some((report) => {
    if (report.situation.report?.index !== report.index || shownMode(report) === undefined) return false;
    const mode = MODES[report.content?.packets[0]?.first('M_MODE') ?? -1];
    if (mode === undefined || shownMode(report) === mode) return false;
    // The display may follow a moment later, so the log must go on.
    const marginS = LIMITS.reaction.s;
    const first = seen.findLastIndex(({ t }) => t < report.t - marginS);
    const last = seen.findIndex(({ t }) => t > report.t + marginS);
    return (
      seen.slice(Math.max(first, 0), last < 0 ? undefined : last).every((one) => shownMode(one) !== mode) &&
      (seen.at(-1)?.t ?? 0) > report.t + 1
    );
  });
}

/** What each row finds at each moment at which the state may have changed. */
function* findingsOverTime(claim: State, channel: Channel, range: SearchRange, context: Context) {
  for (const moment of moments(channel, range, context)) {
    const subject = claim.subject(moment, channel, context);
    if (!subject) continue;
    const findings = claim.rows.map((row) => ({ row, finding: row(moment, context) }));
    const wrong = findings.flatMap(({ finding }) => (finding && 'wrong' in finding ? finding : []));
    const isInPlace = findings.every(({ row, finding }) => !row.isPosition || !finding);
    yield { seen: moment.t > subject.t ? moment : subject, t: moment.t, findings, wrong, isInPlace };
  }
}

const problemsOf = (wrong: { wrong: Problem }[]): Problem[] => wrong.map((finding) => finding.wrong);

/**
 * Where the driver sets the pace, a state that does not come may only mean that the train never got there. A value that
 * does not depend on the train's movement is another matter. If all the other rows hold, and it stays wrong, it fails:
 * - soon, where a row shows that the train has arrived. That row gives the train's place, or has come true since the cause.
 * - after minutes, where no row shows that, but the wrong value is there to be seen.
 */
export function stayingWrong(
  claim: State,
  channel: Channel,
  range: SearchRange,
  context: Context,
  nowS: number,
  patienceS: number = LIMITS.driversPause.s,
): DecidedResult | undefined {
  const wasWrong = new Set<Row>();
  let since: { seen: Seen; problems: Problem[]; limitS: number } | undefined;
  const failureAt = (t: number): DecidedResult | undefined => {
    if (!since || t - since.seen.t < since.limitS) return undefined;
    const why = {
      rule: 'stays-wrong',
      seen: mismatchOf(since.seen, since.problems),
      forS: t - since.seen.t,
    } as const;
    return { is: 'contradicted', side: claim.side, nearest: since.seen, why };
  };
  for (const { seen, t, findings, wrong, isInPlace } of findingsOverTime(claim, channel, range, context)) {
    const hasArrived = findings.some(({ row, finding }) => !finding && (row.isPosition ?? wasWrong.has(row)));
    for (const { row, finding } of findings)
      if (finding && 'wrong' in finding && !finding.isSteady) wasWrong.add(row);
    const isWrong =
      isInPlace &&
      wrong.every(({ isSteady }) => isSteady) &&
      (hasArrived || wrong.some(({ isAbsent }) => !isAbsent));
    if (isWrong)
      since ??= {
        seen,
        problems: problemsOf(wrong),
        limitS: hasArrived ? LIMITS.wrongValue.s : patienceS,
      };
    else if (failureAt(t)) return failureAt(t);
    else since = undefined;
  }
  return failureAt(nowS);
}

/** Fails a sentence that says where the train must be, if the train has been there and has left again. */
export function passedWithout(
  claim: State,
  channel: Channel,
  range: SearchRange,
  context: Context,
): DecidedResult | undefined {
  if (!claim.rows.some(({ isPosition }) => isPosition)) return undefined;
  const all = [...findingsOverTime(claim, channel, range, context)];
  const there = all.filter(({ isInPlace }) => isInPlace);
  const [last, end] = [there.at(-1), all.at(-1)];
  const hasLeft = end?.findings.some(({ row, finding }) => row.isPosition && finding && 'wrong' in finding);
  // Between two samples of a short stay, the display may have been right.
  if (!last || !hasLeft || last.t - (there[0]?.t ?? last.t) < LIMITS.reaction.s) return undefined;
  const why = { rule: 'never-in-place', seen: mismatchOf(last.seen, problemsOf(last.wrong)) } as const;
  return { is: 'contradicted', side: claim.side, nearest: last.seen, why };
}
