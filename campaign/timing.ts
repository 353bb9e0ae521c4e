// When an attempt took place, and which of two attempts came first. The order in which logs are checked says nothing.
import type { Judgement } from '../core/judge/result.js';
import { entriesOf, type Entry, type LogTime, type StoredRun } from './records.js';

export const DAY_S = 86_400;
/** The clocks of two logs may differ by this much, so nearer times give no order. */
const CLOCK_ERROR_S = 120;
/** A recorder keeps UTC, and a log that names no zone may keep Italian summer time. A terminal's clock is no lab clock. */
const ZONE_ERROR_S = 2 * 3600 + CLOCK_ERROR_S;

/** The times of an attempt's first and last evidence, in the seconds of its log. */
export function spanOf({ steps }: Judgement): [number, number] | undefined {
  let [firstS, lastS] = [Infinity, -Infinity];
  for (const { evidence } of steps)
    for (const { time } of evidence) [firstS, lastS] = [Math.min(firstS, time), Math.max(lastS, time)];
  return firstS <= lastS ? [firstS, lastS] : undefined;
}

function middleOf(judgement: Judgement): number | undefined {
  const span = spanOf(judgement);
  return span && (span[0] + span[1]) / 2;
}

function shifted({ secondOfDay, days, utcOffsetS }: LogTime, byS: number): LogTime {
  const seconds = Math.round((secondOfDay + byS) * 1000) / 1000;
  const daysOn = Math.floor(seconds / DAY_S);
  return {
    secondOfDay: seconds - daysOn * DAY_S,
    days: days.map((day) => day + daysOn),
    ...(utcOffsetS !== undefined && { utcOffsetS }),
  };
}

/** The time in the middle of an attempt's evidence. `origin` is what the log's clock showed at time 0. */
export function heldAt(judgement: Judgement, origin: LogTime | undefined): LogTime | undefined {
  const middleS = middleOf(judgement);
  return origin && middleS !== undefined ? shifted(origin, middleS) : undefined;
}

/** What the clock of the run's log showed at its time `t`. */
export function clockAt({ heldAt, judgement }: StoredRun, t: number): LogTime | undefined {
  return heldAt && shifted(heldAt, t - (middleOf(judgement) ?? t));
}

/** Seconds since 1970 by the log's clock. There are two values if day and month could be either way round. */
export const possibleTimesS = ({ secondOfDay, days }: LogTime): number[] =>
  days.map((day) => day * DAY_S + secondOfDay);

/** How far the clocks of two logs are apart at a moment of each, at the least. It is not known if one has no clock. */
export function clockShiftS(a: [StoredRun, number], b: [StoredRun, number]): number | undefined {
  const [one, other] = [clockAt(...a), clockAt(...b)];
  if (!one || !other) return undefined;
  const shifts = possibleTimesS(one).flatMap((x) => possibleTimesS(other).map((y) => y - x));
  return shifts.sort((x, y) => Math.abs(x) - Math.abs(y))[0] ?? other.secondOfDay - one.secondOfDay;
}

const isoText = (seconds: number): string =>
  new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ');

const dayText = (day: number): string => isoText(day * DAY_S).slice(0, 10);

/** `2026-03-05 14:02:31`, or the time alone. */
export function logTimeText(time: LogTime): string {
  return time.days.length > 0
    ? possibleTimesS(time).map(isoText).join(' or ')
    : isoText(time.secondOfDay).slice(11);
}

/** With these options, one file gives other events or other times. */
const SELECTING = ['sheet', 'engine', 'timeUnit', 'timeZone', 'sort', 'within'];

/** Whether both runs were read from the same log, so that their times are on one axis. */
export function isSameLog(a: StoredRun, b: StoredRun): boolean {
  const [log] = a.sources;
  if (!log || log.role || log.sha256 !== b.sources[0]?.sha256) return false;
  if (a.sources.map(({ sha256 }) => sha256).join() !== b.sources.map(({ sha256 }) => sha256).join()) {
    // The first file of a folder need not be a log. And a part that only one of the checks had may be the earliest,
    // from which the times count.
    if (a.options?.within || Math.abs(clockShiftS([a, 0], [b, 0]) ?? 0) > 1) return false;
  }
  return SELECTING.every((option) => a.options?.[option] === b.options?.[option]);
}

/** What is known about when a run began, from its log and from people. */
export interface Timing {
  /** Empty if the date is not known. It has two values if day and month could be either way round. */
  days: number[];
  secondOfDay?: number | undefined;
  utcOffsetS?: number | undefined;
  /** A person has given the date. */
  isDeclared: boolean;
  /** The runs that a person has placed before this one, each with the time of that statement. */
  after: Map<string, string>;
}

export function timingOf(run: StoredRun, entries: readonly Entry[]): Timing {
  const datings = entriesOf(entries, 'dating');
  const after = new Map(datings.flatMap((it) => (it.after ?? []).map((id) => [id, it.recordedAt] as const)));
  const { watch, judgement } = run;
  const own = watch
    ? shifted({ secondOfDay: 0, days: [0] }, Date.parse(watch.startedAt) / 1000 + watch.utcOffsetMin * 60)
    : clockAt(run, spanOf(judgement)?.[0] ?? 0);
  const dating = datings.findLast((it) => it.day !== undefined);
  const { day, secondOfDay = own?.secondOfDay } = dating ?? {};
  return {
    days: day === undefined ? (own?.days ?? []) : [day],
    secondOfDay,
    utcOffsetS: dating?.secondOfDay === undefined ? own?.utcOffsetS : undefined,
    isDeclared: day !== undefined,
    after,
  };
}

export function timingText({ days, secondOfDay }: Pick<Timing, 'days' | 'secondOfDay'>): string | undefined {
  if (secondOfDay !== undefined) return logTimeText({ days, secondOfDay });
  return days.length > 0 ? days.map(dayText).join(' or ') : undefined;
}

export interface Timed {
  run: StoredRun;
  timing: Timing;
}

/** How much later the clock of `later` must read, before its run is known to be the later one. */
function marginS(later: Timed, earlier: Timed): number {
  const [ours, theirs] = [later.timing, earlier.timing];
  if (ours.secondOfDay === undefined || theirs.secondOfDay === undefined) return 0;
  if (!later.run.watch !== !earlier.run.watch) return ZONE_ERROR_S;
  if (ours.utcOffsetS === undefined || theirs.utcOffsetS === undefined)
    return ours.utcOffsetS === theirs.utcOffsetS ? CLOCK_ERROR_S : ZONE_ERROR_S;
  return ours.utcOffsetS - theirs.utcOffsetS + CLOCK_ERROR_S;
}

function isDatedAfter(later: Timed, earlier: Timed, delayS: number): boolean {
  const startsS = ({ days, secondOfDay }: Timing, otherwiseS: number): number[] =>
    days.map((day) => day * DAY_S + (secondOfDay ?? otherwiseS));
  const [first, second] = [startsS(earlier.timing, DAY_S - 1), startsS(later.timing, 0)];
  const leastS = delayS + marginS(later, earlier);
  // Two logs in which day and month could be either way round are taken to write their dates alike.
  const isAlike = first.length === second.length;
  return (
    first.length > 0 &&
    second.length > 0 &&
    first.every((one, i) => second.every((other, j) => (isAlike && i !== j) || other > one + leastS))
  );
}

/**
 * Whether `later` is known to have taken place after `earlier`. A person's word comes first, then the order within one
 * log, and then the dates. `delayS` moves `earlier` on, to another moment of its log.
 */
export function isKnownAfter(later: Timed, earlier: Timed, delayS = 0): boolean {
  const [stated, denied] = [later.timing.after.get(earlier.run.id), earlier.timing.after.get(later.run.id)];
  if ((stated ?? denied) !== undefined) return (stated ?? '') > (denied ?? '');
  if (!isSameLog(later.run, earlier.run)) return isDatedAfter(later, earlier, delayS);
  const [first, second] = [spanOf(earlier.run.judgement), spanOf(later.run.judgement)];
  return first !== undefined && second !== undefined && second[0] > first[1] + delayS;
}
