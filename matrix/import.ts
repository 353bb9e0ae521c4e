import { basename } from 'node:path';
import { findEscType, findLine } from '../esc-types/catalogue.js';
import { InputError } from '../io/input-error.js';
import { plainWord, readTable, type Row } from '../io/table/index.js';
import type { Mark, OfficialMatrix } from './applicability.js';
import { findTest, shortId } from './index.js';

export interface ImportOptions {
  sheet?: string;
  /** Further texts that only mark a cell, and are no equivalence code. */
  marks?: readonly string[];
  /** Equivalence codes that look like words. */
  codes?: readonly string[];
}

export interface Imported {
  matrix: OfficialMatrix;
  /** What the file holds that was not taken. */
  warnings: string[];
}

const BLANKS = [
  'no',
  'n',
  'na',
  'nonapplicabile',
  'notapplicable',
  'nonapplicable',
  'nonrichiesto',
  'notrequired',
  'false',
  'falso',
  '0',
  'pm',
];
const MARK_WORDS =
  'x|v|si|y|yes|ok|true|vero|applicabile|applicable|named|inferred|lab|laboratorio|linea|line|campo|ic|obbligatorio|mandatory|richiesto|required|opzionale|optional';
// One or more such words, as in "Lab o linea".
const MARK = new RegExp(`^(?:(?:${MARK_WORDS})(?:[eo]|or|and)?)+$`);
const FOOTNOTE = /\s*(\(\s*(?:not[ae]\s*)?\d+\s*\)|\bnot[ae][ _]*\d+|[*¹²³⁴-⁹]+)$/i;

function columnOf(heading: string): string | undefined {
  // A heading may be wrapped inside an id, or have words around it.
  for (const names of [[heading.replace(/\s+/g, '')], heading.split(/[\s()]+/)]) {
    const types = names.flatMap((name) => findEscType(name)?.id ?? []);
    const lines = names.flatMap((name) => findLine(name)?.id ?? []);
    const found = new Set(lines.length === 1 ? lines : types);
    if (found.size === 1) return [...found][0];
  }
  return undefined;
}

const testIn = (cell = ''): string | undefined =>
  (
    findTest(cell.replace(/\s+/g, '')) ??
    findTest(cell.replace(/[\s-]+/g, '_')) ??
    findTest(cell.split(/[\s(*]/)[0] ?? '')
  )?.id;

type Meaning = 'blank' | 'mark' | 'code' | 'unclear';

function meaningOf(text: string, { marks = [], codes = [] }: ImportOptions = {}): Meaning {
  const word = plainWord(text);
  if (marks.some((mark) => mark.toLowerCase() === text.toLowerCase())) return 'mark';
  if (codes.some((code) => code.toLowerCase() === text.toLowerCase())) return 'code';
  // An unknown sign taken for a blank would drop a test that is owed.
  if (word === '')
    return /[✓✔✅√☑☒●•■×✗+]/.test(text) ? 'mark' : /^[\p{Pd}−_/\\.☐□\s]*$/u.test(text) ? 'blank' : 'unclear';
  if (BLANKS.includes(word)) return 'blank';
  if (MARK.test(word)) return 'mark';
  // A word such as "previsto" or "TBD" taken for a code would carry passes between ESC Types.
  const isCode =
    /^[\w./-]{1,24}$/.test(text.replace(/ (?=\d+$)/, '')) && !/^(?:[a-z]{4,}|tb[cd])$/i.test(text);
  return isCode ? 'code' : 'unclear';
}

/** A cell without its footnote, and without a mark that stands before a code. */
const cleaned = (cell: string): string =>
  (cell.replace(FOOTNOTE, '') || cell).replace(/^[x✓✔]\s*(?:\((.+)\)|[ /:-]\s*(\w.*))$/i, '$1$2').trim();

/** Under a heading of ESC Types there may be a second one of lines. */
function columnsOf(header: Row, [second]: readonly Row[]): (string | undefined)[] {
  const below = second && !second.cells.some(testIn) ? second.cells : [];
  const length = Math.max(header.cells.length, below.length);
  return Array.from(
    { length },
    (_, index) => columnOf(below[index] ?? '') ?? columnOf(header.cells[index] ?? ''),
  );
}

function marksOf(
  path: string,
  rows: readonly (Row & { test: string })[],
  columns: (string | undefined)[],
  options: ImportOptions,
): Mark[] {
  const cells = rows.flatMap(({ test, line, cells }) =>
    columns.flatMap((column, index) =>
      column ? { test, line, column, text: cleaned(cells[index] ?? '') } : [],
    ),
  );
  const stated = options.marks ?? [];
  const codes = new Set(
    cells.filter(({ text }) => meaningOf(text, options) === 'code').map(({ text }) => text),
  );
  // A lone sign such as 1 or A, with no other code beside it, is the sheet's way of marking.
  const marks = codes.size === 1 ? [...stated, ...[...codes].filter(({ length }) => length === 1)] : stated;
  const found = new Map<string, Mark>();
  for (const { test, line, column, text } of cells) {
    const meaning = meaningOf(text, { ...options, marks });
    if (meaning === 'blank') continue;
    if (meaning === 'unclear') {
      throw new InputError(
        `${path}:${line}: ${JSON.stringify(text)} under ${column} is neither a mark nor an equivalence code; if it is one, name it with --mark or --code.`,
      );
    }
    const earlier = found.get(`${test} ${column}`)?.code;
    const code = meaning === 'code' ? text.toUpperCase() : earlier;
    if (earlier !== undefined && earlier !== code) {
      throw new InputError(
        `${path}:${line}: ${shortId(test)} has two codes under ${column}, ${earlier} and ${code}.`,
      );
    }
    found.set(`${test} ${column}`, { test, column, ...(code !== undefined && { code }) });
  }
  return [...found.values()];
}

/** Reads Allegato 3 as the user has it: tests in rows, ESC Types or lines in columns. */
export async function readOfficialMatrix(path: string, options: ImportOptions = {}): Promise<Imported> {
  const { header, rows, otherSheets } = await readTable(path, {
    isHeader: (cells) => cells.slice(1).some(columnOf),
    expected: 'an ESC Type or a line',
    sheet: options.sheet,
    isGrid: true,
  });
  const columns = columnsOf(header, rows);
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const indexes = Array.from({ length: width }, (_, index) => index);
  const testCounts = indexes.map((index) => rows.filter(({ cells }) => testIn(cells[index])).length);
  const testIndex = testCounts.indexOf(Math.max(1, ...testCounts));
  if (testIndex < 0)
    throw new InputError(
      `${path}: no row below line ${header.line} names a test, such as RFI_ESC_TEST_MEI_001.`,
    );

  const known = rows.flatMap((row) => {
    const test = testIn(row.cells[testIndex]);
    return test ? { ...row, test } : [];
  });
  const marks = marksOf(path, known, columns, options);
  if (marks.length === 0) throw new InputError(`${path}: no cell under an ESC Type or a line is marked.`);

  const strangers = rows
    .filter(({ cells }) => !testIn(cells[testIndex]))
    .filter(
      ({ cells }) =>
        /_\d/.test(cells[testIndex] ?? '') ||
        cells.some((cell, index) => columns[index] && meaningOf(cell) === 'mark'),
    )
    .map(({ cells, line }) => cells[testIndex] || `number ${line}`);
  const unread = indexes
    .filter((index) => !columns[index] && index !== testIndex)
    .filter(
      (index) =>
        /RFI|ESC-IT/i.test(header.cells[index] ?? '') ||
        known.some(({ cells }) => meaningOf(cells[index] ?? '') === 'mark'),
    )
    .map((index) => header.cells[index] || `number ${index + 1}`);
  const listed = (what: string, names: string[]): string[] =>
    names.length > 0 ? [`${what}: ${names.join(', ')}.`] : [];
  return {
    matrix: {
      name: basename(path),
      tests: [...new Set(known.map(({ test }) => test))],
      columns: [...new Set(columns.flatMap((column) => column ?? []))],
      marks,
    },
    warnings: [
      ...listed('Rows left out, which are no test of revision H', strangers),
      ...listed('Columns left out, which are no ESC Type or line of revision H', unread),
      ...listed('Sheets not read (choose with --sheet)', otherSheets),
    ],
  };
}
