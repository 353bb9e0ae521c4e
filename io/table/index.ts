import { InputError, unknownName } from '../input-error.js';
import { detectEncoding } from '../encoding.js';
import { delimitedRows, type Separator, SEPARATORS, splitCells } from './delimited.js';
import { LIMITS } from './limits.js';
import { ENCODING_NAMES, headLines } from './lines.js';
import { spreadMerges, type Merge } from './merged-cells.js';
import { isEmpty, type Row } from './row.js';
import { openSource, peek, type Source } from './source.js';

export { plainWord, type Row } from './row.js';

export interface TableOptions {
  /** Tells the row of headings from the titles above it. */
  isHeader(cells: string[]): boolean;
  /** Without it, the first sheet that has such a row. */
  sheet?: string;
  /** People fill the table in, and may paste a date into a cell of text format. */
  hasDatesInText?: boolean;
}

export interface Table {
  /** How it was saved, for a person: `Windows-1252 text with semicolons`. */
  saved: string;
  header: Row;
  /** The rows above the headings that are not empty. */
  titles: Row[];
  /** Further sheets with such headings, which are not read. */
  otherSheets: string[];
  /** The rows below the headings, without the empty ones. */
  batches: AsyncIterable<Row[]>;
  /** The merged cells of a workbook, once all its rows have been read. */
  merges?: Merge[];
}

export const isWorkbook = ({ head }: Source): boolean => head.toString('latin1', 0, 4) === 'PK\x03\x04';
const isOldWorkbook = ({ head }: Source): boolean => head.toString('hex', 0, 4) === 'd0cf11e0';

type Found = Pick<Table, 'header' | 'titles' | 'batches'> & { stop(): Promise<unknown> };

async function findHeader(batches: AsyncGenerator<Row[]>, options: TableOptions): Promise<Found | undefined> {
  const { seen, all } = await peek(batches, (read) => read.flat().length > LIMITS.titleRows);
  const top = seen.flat().slice(0, LIMITS.titleRows + 1);
  const header = top.find(({ cells }) => options.isHeader(cells));
  const stop = (): Promise<unknown> => batches.return(undefined);
  if (!header) return void (await stop());
  async function* below(line: number): AsyncGenerator<Row[]> {
    for await (const rows of all) yield rows.filter((row) => row.line > line && !isEmpty(row));
  }
  const titles = top.filter((row) => row.line < header.line && !isEmpty(row));
  return { header, titles, batches: below(header.line), stop };
}

/** The separator that gives a row of headings with the most cells. */
function findSeparator(source: Source, options: TableOptions): Separator | undefined {
  const lines = headLines(source).slice(0, LIMITS.titleRows + 1);
  const widths = (Object.keys(SEPARATORS) as Separator[]).map((separator) => {
    const header = lines.map((line) => splitCells(line, separator)).find((cells) => options.isHeader(cells));
    return { separator, width: header?.length ?? 0 };
  });
  return widths.filter(({ width }) => width > 0).sort((a, b) => b.width - a.width)[0]?.separator;
}

async function textTable(source: Source, options: TableOptions): Promise<Table | undefined> {
  const separator = findSeparator(source, options);
  if (!separator) return undefined;
  const found = await findHeader(delimitedRows(source, separator), options);
  const saved = `${ENCODING_NAMES[detectEncoding(source.head)]} text with ${SEPARATORS[separator]}`;
  return found && { ...found, saved, otherSheets: [] };
}

async function workbookTable(source: Source, options: TableOptions): Promise<Table | undefined> {
  const workbook = await (await import('./workbook.js')).openWorkbook(source, options.hasDatesInText);
  const closeFile = source.close.bind(source);
  source.close = () => (workbook.close(), closeFile());
  const names = workbook.sheets.map(({ name }) => name);
  if (options.sheet !== undefined && !names.includes(options.sheet))
    throw new InputError(`${source.path}: ${unknownName('sheet', options.sheet, names)}.`);
  let table: Table | undefined;
  for (const sheet of workbook.sheets.filter(({ name }) => name === (options.sheet ?? name))) {
    const found = await findHeader(sheet.rows(), options);
    if (found && table) {
      table.otherSheets.push(sheet.name);
      await found.stop();
    } else if (found)
      table = { ...found, saved: `xlsx, sheet "${sheet.name}"`, otherSheets: [], merges: sheet.merges };
  }
  return table;
}

/** The table in a source, streamed. There is none if no row near the top passes for its headings. */
export function openTable(source: Source, options: TableOptions): Promise<Table | undefined> {
  if (isOldWorkbook(source))
    throw new InputError(`${source.path}: an xls or password-protected workbook; save it as xlsx or CSV.`);
  return isWorkbook(source) ? workbookTable(source, options) : textTable(source, options);
}

/**
 * Reads a small table whole. `expected` names its headings in the error for a file that has none. A merged cell holds
 * for all its rows, and in a table that `isGrid` also for all its columns.
 */
export async function readTable(
  path: string,
  options: TableOptions & { expected: string; isGrid?: boolean },
): Promise<Omit<Table, 'batches'> & { rows: Row[] }> {
  const source = await openSource(path);
  try {
    const table = await openTable(source, { hasDatesInText: true, ...options });
    if (!table) throw new InputError(`${path}: found no row of headings with ${options.expected}.`);
    const rows: Row[] = [];
    for await (const batch of table.batches) {
      for (const row of batch) rows.push(row);
      if (rows.length > LIMITS.smallTableRows)
        throw new InputError(`${path}: more than the limit of ${LIMITS.smallTableRows} rows.`);
    }
    const { saved, header, titles, otherSheets } = table;
    spreadMerges(options.isGrid ? [header, ...rows] : rows, table.merges ?? [], options.isGrid ?? false);
    return { saved, header, titles, otherSheets, rows };
  } finally {
    await source.close();
  }
}
