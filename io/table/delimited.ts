import { type Options, parse } from 'csv-parse/sync';
import { InputError } from '../input-error.js';
import { LIMITS } from './limits.js';
import { readLines } from './lines.js';
import { isEmpty, type Row } from './row.js';
import type { Source } from './source.js';

/** The last stands for columns lined up with two or more spaces. */
export const SEPARATORS = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'bars',
  '~': 'tildes',
  '^': 'carets',
  '¦': 'broken bars',
  '§': 'section signs',
  '\x1f': 'unit separators',
  '  ': 'spaces',
};
export type Separator = keyof typeof SEPARATORS;

const quoted = (separator: string): Options => ({
  delimiter: separator,
  record_delimiter: '\n',
  relax_column_count: true,
  relax_quotes: true,
  ltrim: separator !== '\t',
});

/** Whether a quoted cell is still open at the end of the line. A quote inside a bare cell opens nothing. */
function endsInQuotes(line: string, separator: string, startsInQuotes: boolean): boolean {
  let inQuotes = startsInQuotes;
  for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
    if (inQuotes && line[at + 1] === '"') at++;
    else if (inQuotes) inQuotes = false;
    else {
      let before = at - 1;
      while (line[before] === ' ') before--;
      inQuotes = before < 0 || line[before] === separator;
    }
  }
  return inQuotes;
}

const EQUALS = 0x3d;
const APOSTROPHE = 0x27;

/** `="0602"` and `'0602` are how exporters keep a spreadsheet from reading digits as a number. */
function tidy(cell: string): string {
  const text = cell.trim();
  if (text.charCodeAt(0) !== EQUALS && text.charCodeAt(0) !== APOSTROPHE) return text;
  if (text.startsWith('="') && text.endsWith('"')) return text.slice(2, -1);
  return text.startsWith("'") && !text.includes("'", 1) ? text.slice(1) : text;
}

function bareCells(line: string, separator: Separator): string[] {
  if (separator === '  ') return line.trim().split(/ {2,}/).map(tidy);
  // Faster than `split`, which matters for millions of rows.
  const cells: string[] = [];
  let start = 0;
  for (let end; (end = line.indexOf(separator, start)) >= 0; start = end + 1)
    cells.push(tidy(line.slice(start, end)));
  cells.push(tidy(line.slice(start)));
  return cells;
}

/** The cells of one line. Quotes that make no sense are taken as text. */
export function splitCells(line: string, separator: Separator): string[] {
  if (separator === '  ' || !line.includes('"')) return bareCells(line, separator);
  try {
    const records = parse(line, quoted(separator));
    return records.flat().map(tidy);
  } catch {
    return bareCells(line, separator);
  }
}

/** Fills in rows that have quotes. Setting up the parser is slow, so it gets them all at once if it can. */
function fillQuoted(rows: { row: Row; text: string }[], separator: Separator): void {
  let records: string[][];
  try {
    records = parse(rows.map(({ text }) => text).join('\n'), quoted(separator));
  } catch {
    records = [];
  }
  rows.forEach(({ row, text }, index) => {
    const record = records.length === rows.length ? records[index] : undefined;
    row.cells = record?.map(tidy) ?? splitCells(text, separator);
  });
}

/** `14:02:10,130` and `9:15:00,5` have one shape. A cell with no digit has none, since any remark could look like it. */
const shapeOf = (cell: string): string | undefined =>
  /\d/.test(cell)
    ? cell
        .replaceAll('"', '')
        .replace(/\d+/g, '9')
        .replace(/\p{L}+/gu, 'a')
    : undefined;

/** Whether the only quotes of the line are ditto marks, which fill a cell alone and mean "as above". */
const hasOnlyDittos = (cells: string[]): boolean =>
  cells.every((cell) => cell === '"' || !cell.includes('"'));

const opensQuote = (cell: string): boolean => cell.startsWith('"') && cell.split('"').length % 2 === 0;

const MAY_HAVE_DITTO = /(?:^|[^\w"]) *" *(?:$|[^\w"])/;

/** A row in which a quoted cell has opened. It may go on in the next lines. */
interface QuotedRow {
  row: Row;
  text: string;
  /** The first line, split as if its quotes were text. */
  bare?: string[];
}

/**
 * Whether a line within a quoted cell is more likely a row of its own. It is if it has the cells of a row, and one of
 * them has the shape of the cell above it, as a time has.
 */
function looksLikeRow(cells: string[], opening: string[], above: string[]): boolean {
  const quoted = opening.findIndex(opensQuote);
  if (opening[quoted] === '"' && cells.length === opening.length && cells.length > 1) return true;
  if (cells.length < Math.max(2, Math.min(quoted, above.length - 1))) return false;
  return cells.some((cell, index) => {
    const shape = index === quoted ? undefined : shapeOf(cell);
    return (
      shape &&
      [above[index], index < quoted ? opening[index] : ''].some((other = '') => shapeOf(other) === shape)
    );
  });
}

/**
 * The rows of delimited text, without the empty ones. Lines with no quote, nearly all of a log, are simply split. A
 * quoted cell may go on over several lines, but it never takes in a line that looks like a row.
 */
export async function* delimitedRows(source: Source, separator: Separator): AsyncGenerator<Row[]> {
  const { path, lines: count } = source;
  let open: QuotedRow | undefined;
  /** The cells of the last row, or its line if that has quotes and was not split yet. */
  let last: string[] | string = [];
  const above = (): string[] => (typeof last === 'string' ? (last = bareCells(last, separator)) : last);
  const unclosed = (line: number): InputError =>
    new InputError(`${path}:${line}: a quote opens here and is never closed.`);
  const isDitto = ({ text, bare }: QuotedRow): boolean =>
    !text.includes('\n') && hasOnlyDittos(bare ?? ['""']);

  for await (const { first, lines } of readLines(source)) {
    const rows: Row[] = [];
    const withQuotes: QuotedRow[] = [];
    let line = first - 1;
    for (const text of lines) {
      line++;
      if (
        open?.bare &&
        (looksLikeRow(bareCells(text, separator), open.bare, above()) ||
          (text === '' && isDitto(open) && open.bare.length === above().length))
      ) {
        if (!isDitto(open))
          throw new InputError(
            `${path}:${open.row.line}: a quote opens here and would take in line ${line}, which looks like a row; close the quote or remove it.`,
          );
        rows.push({ line: open.row.line, cells: open.bare });
        open = undefined;
      }
      if (open) count.continued++;
      else if (separator === '  ' || !text.includes('"')) {
        rows.push({ line, cells: text === '' ? [] : (last = bareCells(text, separator)) });
        continue;
      }
      const record = open ? { ...open, text: `${open.text}\n${text}` } : { row: { line, cells: [] }, text };
      if (record.text.length > LIMITS.lineCharacters) throw unclosed(record.row.line);
      const goesOn = endsInQuotes(text, separator, open !== undefined);
      const bare =
        open?.bare ?? (goesOn || MAY_HAVE_DITTO.test(text) ? bareCells(text, separator) : undefined);
      open = goesOn ? { ...record, bare } : undefined;
      if (open) continue;
      rows.push(record.row);
      // Two ditto marks in one line would make one cell of all that lies between them.
      if (bare && isDitto({ ...record, bare }) && bare.length === above().length) record.row.cells = bare;
      else {
        withQuotes.push(record);
        // A remark in quotes may hold separators, so the row above it is the better pattern.
        if (text.startsWith('"') && record.text === text) last = text;
      }
    }
    if (withQuotes.length > 0) fillQuoted(withQuotes, separator);
    const filled = rows.filter((row) => !isEmpty(row));
    count.empty += rows.length - filled.length;
    yield filled;
  }
  if (open?.bare && isDitto(open)) yield [{ line: open.row.line, cells: open.bare }];
  else if (open) throw unclosed(open.row.line);
}
