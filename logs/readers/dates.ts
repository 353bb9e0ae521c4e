import type { DateOrder } from '../log.js';

export const DAY_S = 86_400;

const MONTHS = [
  'jan gen',
  'feb',
  'mar',
  'apr',
  'may mag',
  'jun giu',
  'jul lug',
  'aug ago',
  'sep set',
  'oct ott',
  'nov',
  'dec dic',
];

/** The date in days since 1970, for each order of day and month that gives a valid date. */
export type DaysByDateOrder = Partial<Record<DateOrder, number>>;

function dayOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  const isReal = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return isReal ? date.getTime() / 1000 / DAY_S : undefined;
}

const either = (day: number | undefined): DaysByDateOrder => ({ 'day-first': day, 'month-first': day });

function readNamedMonth(text: string): DaysByDateOrder {
  // The last name of a month counts, since `mar` is also the Italian abbreviation for Tuesday.
  const month = (text.toLowerCase().match(/[a-zì]{3,}/g) ?? [])
    .map((word) => MONTHS.findIndex((names) => names.split(' ').includes(word.slice(0, 3))) + 1)
    .findLast((number) => number > 0);
  const [first, second, ...more] = (text.match(/\d+/g) ?? []).map(Number);
  if (!month || first === undefined || second === undefined || more.length > 0) return {};
  return either(first > 31 ? dayOf(first, month, second) : dayOf(second, month, first));
}

/** Reads `2026-03-05`, `20260305`, `05/03/2026`, `5.3.26`, `5-mar-2026` or `March 5, 2026`. */
export function readDate(text: string): DaysByDateOrder {
  if (text.length > 40) return {};
  const [, a = '', b, c] =
    /^(?:\p{L}+[.,]? )?(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})$/u.exec(text) ??
    /^(20\d\d)(\d\d)(\d\d)$/.exec(text) ??
    [];
  if (a === '') return readNamedMonth(text);
  if (a.length === 4) return either(dayOf(Number(a), Number(b), Number(c)));
  return {
    'day-first': dayOf(Number(c), Number(b), Number(a)),
    'month-first': dayOf(Number(c), Number(a), Number(b)),
  };
}

export const isDate = (text: string): boolean =>
  Object.values(readDate(text)).some((day) => day !== undefined);
