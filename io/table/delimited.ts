import { type Options, parse } from 'csv-parse/sync';
import { InputError } from '../input-error.js';
import { LIMITS } from './limits.js';
import type { Lines } from './lines.js';
import type { Row } from './row.js';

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

/** The rows of delimited text. Lines with no quote, nearly all of a log, are simply split. */
export async function* delimitedRows(
  path: string,
  batches: AsyncIterable<Lines>,
  separator: Separator,
): AsyncGenerator<Row[]> {
  let open: { row: Row; text: string } | undefined;
  const unclosed = (line: number): InputError =>
    new InputError(`${path}:${line}: a quote opens here and is never closed.`);
  for await (const { first, lines } of batches) {
    const rows: Row[] = [];
    const withQuotes: { row: Row; text: string }[] = [];
    let line = first - 1;
    for (const text of lines) {
      line++;
      if (!open && (separator === '  ' || !text.includes('"'))) {
        rows.push({ line, cells: bareCells(text, separator) });
        continue;
      }
      const record = open ? { ...open, text: `${open.text}\n${text}` } : { row: { line, cells: [] }, text };
      if (record.text.length > LIMITS.lineCharacters) throw unclosed(record.row.line);
      open = endsInQuotes(text, separator, open !== undefined) ? record : undefined;
      if (open) continue;
      rows.push(record.row);
      withQuotes.push(record);
    }
    if (withQuotes.length > 0) fillQuoted(withQuotes, separator);
    yield rows;
  }
  if (open) throw unclosed(open.row.line);
}
