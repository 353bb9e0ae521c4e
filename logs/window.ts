import { InputError } from '../io/input-error.js';
import { quote } from './account.js';
import type { Origin } from './log.js';
import { readNumber } from './readers/clock.js';
import { DAY_S, readDate } from './readers/dates.js';
import { timeShowing } from './time/zone.js';

const MOMENT = /^(?:(\d{4}-\d\d-\d\d)[T ])?([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?Z?$/;

/** The `t` of a moment that the user names: seconds as in the evidence, a time of day, or an ISO date and time. */
export function secondsAt(text: string, option: string, origin: Origin | undefined): number {
  const refuse = (cause: string): InputError => new InputError(`${option} ${quote(text)}: ${cause}.`);
  const [, date, hours, minutes, seconds = '0'] = MOMENT.exec(text) ?? [];
  if (hours === undefined) {
    const number = readNumber(text);
    if (number === undefined) throw refuse('give seconds, a time such as 09:15:20, or 2026-03-04T09:15:20');
    return number;
  }
  if (!origin) throw refuse('the log counts plain seconds, so give seconds');
  const t =
    Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds.replace(',', '.')) - origin.secondOfDay;
  // A time of day well before the log's first means the next day.
  if (date === undefined) return timeShowing(origin, t < -DAY_S / 2 ? t + DAY_S : t);
  const day = readDate(date)['day-first'];
  if (day === undefined) throw refuse('no such date');
  const [first, other] = origin.days;
  if (first === undefined) throw refuse('the log has no dates, so give the time alone');
  if (other !== undefined)
    throw refuse(
      "the log's day and month could be either way round; give --dates day-first or --dates month-first",
    );
  return timeShowing(origin, (day - first) * DAY_S + t);
}
