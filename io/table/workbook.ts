import { posix } from 'node:path';
import { InputError } from '../input-error.js';
import { LIMITS } from './limits.js';
import type { Merge } from './merged-cells.js';
import type { Row } from './row.js';
import type { Source } from './source.js';
import { openParts, type Parts } from './workbook-zip.js';

export interface Workbook {
  /** A sheet lists its merged cells after its rows, so `merges` is filled only when the last row has been read. */
  sheets: { name: string; rows(): AsyncGenerator<Row[]>; merges: Merge[] }[];
  close(): void;
}

type CellStyle = 'date' | 'text' | 'number';

/** What the cells of a sheet refer to. */
interface Tables {
  texts: string[];
  styles: CellStyle[];
  /** The serial number of 1 January 1970. */
  epochDays: number;
  hasDatesInText: boolean;
}

const DAY_MS = 86_400_000;
/** The built-in number formats that show a date or a time (ECMA-376 part 1, 18.8.30). */
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
const BUILT_IN_TEXT = '49';
/** The serial numbers of the years 2000 to 2099. */
const isRecentDate = (serial: number): boolean => serial >= 36_526 && serial < 73_051;
const isDateFormat = (code: string): boolean => /[dmyhs]/i.test(code.replace(/"[^"]*"|\[[^[\]]*]|\\./g, ''));

async function readStyles(parts: Parts): Promise<CellStyle[]> {
  const formats = new Map<string | undefined, string>();
  const styles: CellStyle[] = [];
  let inCellStyles = false;
  await parts.read('xl/styles.xml', {
    open(name, { numFmtId, formatCode = '' }) {
      if (name === 'numFmt') formats.set(numFmtId, formatCode);
      if (name === 'cellXfs') inCellStyles = true;
      if (name !== 'xf' || !inCellStyles) return;
      const code = formats.get(numFmtId);
      const isDate = code === undefined ? isBuiltInDate(Number(numFmtId)) : isDateFormat(code);
      styles.push(isDate ? 'date' : code === '@' || numFmtId === BUILT_IN_TEXT ? 'text' : 'number');
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return styles;
}

async function readTexts(parts: Parts): Promise<string[]> {
  const texts: string[] = [];
  let runs = '';
  await parts.read('xl/sharedStrings.xml', {
    close(name, text) {
      if (name === 't') runs += text;
      if (name !== 'si') return;
      texts.push(runs);
      runs = '';
    },
  });
  return texts;
}

/** A date or time as ISO text, to the millisecond: `2026-03-05`, `14:02:10.130` or both. */
function dateText(serial: number, epochDays: number): string {
  const date = new Date(Math.round((serial - epochDays) * DAY_MS));
  if (Number.isNaN(date.getTime())) return String(serial);
  const [day = '', time = ''] = date.toISOString().slice(0, -1).split('T');
  if (serial < 1) return time;
  return Number.isInteger(serial) ? day : `${day} ${time}`;
}

function cellText(
  value: string,
  { t: type = 'n', s: style }: Record<string, string>,
  tables: Tables,
): string {
  if (value === '') return '';
  if (type === 's') return tables.texts[Number(value)] ?? '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type === 'd') return value.replace(/(T00:00:00(\.0+)?)?Z?$/, '').replace('T', ' ');
  if (type !== 'n') return value;
  const number = Number(value);
  const shownAs = tables.styles[Number(style)];
  if (shownAs === 'date' || (tables.hasDatesInText && shownAs === 'text' && isRecentDate(number)))
    return dateText(number, tables.epochDays);
  // A spreadsheet keeps 15 digits. Beyond them the text must show that the rest is lost.
  return Math.abs(number) >= 1e15
    ? number.toExponential().toUpperCase()
    : String(Number(number.toPrecision(15)));
}

function columnOf(reference: string): number {
  const letters = /^[A-Z]*/.exec(reference)?.[0] ?? '';
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** Reads `B2:D3`. */
function mergeOf(reference: string): Merge {
  const [first = '', last = first] = reference.replaceAll('$', '').split(':');
  const lineOf = (cell: string): number => Number(cell.replace(/^[A-Z]*/, ''));
  return { lines: [lineOf(first), lineOf(last)], columns: [columnOf(first), columnOf(last)] };
}

async function* sheetRows(
  parts: Parts,
  part: string,
  tables: Tables,
  merges: Merge[],
): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  let row: Row = { line: 0, cells: [] };
  let cell: Record<string, string> = {};
  let value = '';
  const chunks = parts.stream(part, {
    open(name, attributes) {
      if (name === 'row') row = { line: Number(attributes.r) || row.line + 1, cells: [] };
      if (name === 'c') [cell, value] = [attributes, ''];
      if (name === 'mergeCell' && merges.length <= LIMITS.smallTableRows)
        merges.push(mergeOf(attributes.ref ?? ''));
    },
    close(name, text) {
      if (name === 'v' || name === 't') value += text;
      if (name === 'row') rows.push(row);
      if (name !== 'c') return;
      const column = cell.r === undefined ? row.cells.length : columnOf(cell.r);
      if (column >= LIMITS.columns) throw new Error(`row ${row.line} has over ${LIMITS.columns} columns`);
      while (row.cells.length < column) row.cells.push('');
      row.cells.push(cellText(value, cell, tables).replaceAll('_x000D_', '').trim());
    },
  });
  try {
    while (!(await chunks.next()).done) yield rows.splice(0);
  } finally {
    await chunks.return(undefined);
  }
}

async function readSheets(parts: Parts, hasDatesInText: boolean): Promise<Workbook['sheets']> {
  const targets = new Map<string | undefined, string>();
  await parts.read('xl/_rels/workbook.xml.rels', {
    open: (_, { Id, Target = '' }) => targets.set(Id, posix.resolve('/xl', Target).slice(1)),
  });
  const tables = {
    texts: await readTexts(parts),
    styles: await readStyles(parts),
    hasDatesInText,
    epochDays: 25_569,
  };
  const sheets: Workbook['sheets'] = [];
  await parts.read('xl/workbook.xml', {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) tables.epochDays = 24_107;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const part = name === 'sheet' ? targets.get(id) : undefined;
      const merges: Merge[] = [];
      if (part)
        sheets.push({
          name: attributes.name ?? '',
          merges,
          rows: () => sheetRows(parts, part, tables, merges),
        });
    },
  });
  return sheets;
}

/**
 * Opens an xlsx file. Its sheets are streamed, and every cell comes as text.
 *
 * A date that is pasted into a cell of text format is saved as its serial number, such as 46086, while a number that
 * is typed there is saved as text. With `hasDatesInText`, such a serial number is read as the date.
 */
export async function openWorkbook(source: Source, hasDatesInText = false): Promise<Workbook> {
  const parts = await openParts(source);
  try {
    if (parts.sizeOf('xl/workbook.xml') === undefined)
      throw new InputError(
        `${source.path}: a zip file, but no xlsx workbook; unpack it, or save it as xlsx or CSV.`,
      );
    return { sheets: await readSheets(parts, hasDatesInText), close: () => parts.close() };
  } catch (error) {
    parts.close();
    throw error;
  }
}
