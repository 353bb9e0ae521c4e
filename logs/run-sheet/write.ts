// Writes a run sheet that `read.ts` reads back.
import { dateText, timeOfDayText } from '../joined-clock.js';
import type { Origin } from '../log.js';
import { DAY_S } from '../readers/dates.js';
import { shownAt } from '../time/zone.js';

export interface DraftRow {
  test: string;
  variant?: string | undefined;
  startS: number;
  endS: number;
  remark?: string | undefined;
}

/** The headings, and then a row for each run. A log of several days gets a column for the date. */
export function runSheetCells(rows: readonly DraftRow[], origin: Origin | undefined): string[][] {
  const time = (t: number): string =>
    origin ? timeOfDayText(origin.secondOfDay + shownAt(origin, t)) : `${Math.floor(t)} s`;
  const isDated = origin !== undefined && rows.some(({ startS }) => startS >= DAY_S / 2);
  const dated = origin && { ...origin, days: [origin.days[0] ?? 0] };
  const date = (t: number): string[] => (isDated && dated ? [dateText(dated, t) ?? ''] : []);
  return [
    ['test', 'variant', ...(isDated ? ['date'] : []), 'start', 'end', 'remark'],
    ...rows.map(({ test, variant = '', startS, endS, remark = '' }) => [
      ...[test, variant, ...date(startS)],
      ...[time(startS), time(Math.ceil(endS)), remark],
    ]),
  ];
}

/** A spreadsheet would run a cell that begins like a formula. */
function csvCell(text: string): string {
  const safe = /^[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const csvOf = (cells: readonly string[][]): string =>
  cells.map((row) => `${row.map(csvCell).join(',')}\n`).join('');
