// Puts the events of a second log on the clock of the first, so that a report never mixes two clocks.
import type { Trace, TraceEvent } from '../core/trace/events.js';
import type { Origin } from './log.js';
import { DAY_S } from './readers/dates.js';
import { shownAt, ZONE_NAME } from './time/zone.js';

/** The hours, minutes, seconds and fraction at the end of a written time, before a zone if it has one. */
const TIME_OF_DAY = new RegExp(
  String.raw`(?<![\d:])(\d\d?)([:.])(\d\d)\2(\d\d)(?:([.,:])(\d+))?(?= ?(?:${ZONE_NAME})?(?: ?[+-]\d\d:?(?:\d\d)?)?$)`,
  'i',
);

const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');

/** `09:15:20`, with so many decimals. */
export function timeOfDayText(seconds: number, decimals = 0, colon = ':', point = '.'): string {
  const units = Math.round(seconds * 1000);
  const ofDay = (((units / 1000) % DAY_S) + DAY_S) % DAY_S;
  const fraction = String(((units % 1000) + 1000) % 1000).padStart(3, '0');
  const whole = [ofDay / 3600, (ofDay / 60) % 60, (ofDay + 1e-6) % 60].map(twoDigits).join(colon);
  return decimals > 0 ? `${whole}${point}${fraction.padEnd(decimals, '0').slice(0, decimals)}` : whole;
}

/** The date as `2026-03-05`, if the log has dates and their order of day and month is certain. */
export function dateText(origin: Origin, t: number): string | undefined {
  const [day, other] = origin.days;
  if (day === undefined || other !== undefined) return undefined;
  return new Date((day * DAY_S + origin.secondOfDay + shownAt(origin, t)) * 1000).toISOString().slice(0, 10);
}

/** Writes the time `t` in the way that the first log wrote a time of the same day, and in the same zone. */
function written(t: number, origin: Origin, samples: (TraceEvent | undefined)[]): string {
  for (const { clock = '', t: sampleS } of samples.filter((sample) => sample !== undefined)) {
    const [, hours, colon, minutes, whole, point, fraction = ''] = TIME_OF_DAY.exec(clock) ?? [];
    const seconds =
      Number(hours) * 3600 + Number(minutes) * 60 + Number(`${whole}.${fraction}0`) + t - sampleS;
    if (seconds >= 0 && seconds < DAY_S)
      return clock.replace(TIME_OF_DAY, timeOfDayText(seconds, Math.max(fraction.length, 2), colon, point));
  }
  return `${dateText(origin, t) ?? ''} ${timeOfDayText(origin.secondOfDay + shownAt(origin, t), 2)}`.trim();
}

/**
 * Gives `events` their written times in the style of the first log, or none if that log counts plain seconds. Their `t`
 * must already be on the first log's clock.
 */
export function onClockOf(
  { origin, events: own }: Trace & { origin?: Origin | undefined },
  events: TraceEvent[],
): TraceEvent[] {
  let next = 0;
  return events.map((event) => {
    const moved = { ...event };
    while ((own[next]?.t ?? Infinity) < event.t) next++;
    if (origin) moved.clock = written(event.t, origin, [own[next - 1], own[next]]);
    else delete moved.clock;
    return moved;
  });
}

/**
 * What must be added to a time as the second log wrote it, to give the time of the first. Each log counts its `t` from
 * the minute of its own first row, so `offsetS`, which is between the two counts, is only a part of that.
 */
export function shiftBetween(first: Origin | undefined, other: Origin | undefined, offsetS: number): number {
  const shiftS = offsetS + (first?.secondOfDay ?? 0) - (other?.secondOfDay ?? 0);
  if (!first || !other) return shiftS;
  const byDates = first.days.flatMap((a) => other.days.map((b) => shiftS + (a - b) * DAY_S));
  const readings = byDates.length > 0 ? byDates : [shiftS, shiftS - DAY_S, shiftS + DAY_S];
  return readings.reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
}
