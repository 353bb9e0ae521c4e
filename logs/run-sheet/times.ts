// The times of a run sheet, as people type them and as spreadsheets save them.
import { quote, RowError } from '../account.js';
import type { Origin } from '../log.js';
import { readNumber } from '../readers/clock.js';
import { DAY_S, readDate } from '../readers/dates.js';
import { timeShowing } from '../time/zone.js';

export interface SheetTime {
  /** As it was typed. */
  text: string;
  /** The time of day. It is absent for a bare number that can only be seconds. */
  secondOfDay?: number;
  /** The text as plain seconds, if it is a bare number. It is used for a log that counts plain seconds. */
  seconds?: number;
  /** Days since 1970, under each order of day and month. */
  days: number[];
}

/** `8:30`, `08.30.15`, `8h30`, `2:05 pm`, each perhaps after a date. */
const TIME =
  /^(?:(.{6,40}?)(?:T|[ ,]+))?(\d\d?) ?[:.,h] ?(\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?\s?(?:([ap])\.?m\.?|h|z)?$/i;
/** Words and signs for "at about". */
const FILLERS = /^(?:ore|h\.?|alle|at|ca\.?|circa|about|~)\s*|\s*(?:ca\.?|circa)$/gi;

export const daysOf = (text: string): number[] =>
  [...new Set(Object.values(readDate(text.replace(/[ T]00:00(:00(\.0+)?)?$/, ''))))].filter(
    (day) => day !== undefined,
  );

function ofDay(hours: number, minutes: number, seconds = 0): number | undefined {
  return hours <= 24 && minutes < 60 && seconds < 60 ? hours * 3600 + minutes * 60 + seconds : undefined;
}

/** A spreadsheet makes the number 8.3 of "8.30", 9 of "9.00", 830 of "0830", and 0.354167 of a time that lost its format. */
function numberAsTime(text: string, number: number): number | undefined {
  if (/^\d{3,4}$/.test(text)) return ofDay(Math.floor(number / 100), number % 100);
  if (/^\d\d?(?:[.,]\d)?$/.test(text)) return ofDay(Math.floor(number), Math.round((number % 1) * 100));
  return number > 0 && number < 1 ? Math.round(number * DAY_S) : undefined;
}

export function readSheetTime(text: string): SheetTime {
  const bare = text.replace(FILLERS, '');
  const seconds = readNumber(bare);
  const [, date, hours, minutes, second = '0', half] = TIME.exec(bare) ?? [];
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const secondOfDay =
    hours !== undefined
      ? ofDay(hour, Number(minutes), Number(second))
      : seconds === undefined
        ? undefined
        : numberAsTime(bare, seconds);
  const days = date === undefined ? [] : daysOf(date);
  if ((secondOfDay ?? seconds) === undefined || (date !== undefined && days.length === 0))
    throw new RowError(`${quote(text)} is no time; write it like 08:30`);
  const isPlain = seconds !== undefined && !/[.,].*[.,]/.test(bare) && !/^0\d/.test(bare);
  return { text, days, ...(secondOfDay !== undefined && { secondOfDay }), ...(isPlain && { seconds }) };
}

/**
 * The `t` of a time of the sheet. `firstDays` is the sheet's own first date, which stands for the log's if that has
 * none. A log of plain seconds takes a bare number as it is, and a time of day as seconds since midnight.
 */
export function secondsOf(time: SheetTime, origin: Origin | undefined, firstDays: readonly number[]): number {
  const { text, secondOfDay, seconds, days } = time;
  if (!origin) return seconds ?? secondOfDay ?? 0;
  if (secondOfDay === undefined) throw new RowError(`${quote(text)} is no time of day; write it like 08:30`);
  const t = secondOfDay - origin.secondOfDay;
  const starts = origin.days.length > 0 ? origin.days : firstDays;
  const steps = days.flatMap((day) => starts.map((start) => day - start));
  // Without a date, a time well before the log's first is of the next day.
  if (steps.length === 0) return timeShowing(origin, t < -DAY_S / 2 ? t + DAY_S : t);
  const isBetter = (a: number, b: number): boolean =>
    a >= 0 === b >= 0 ? Math.abs(a) < Math.abs(b) : a >= 0;
  return timeShowing(origin, t + steps.reduce((best, step) => (isBetter(step, best) ? step : best)) * DAY_S);
}
