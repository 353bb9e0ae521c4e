// Reads a run sheet: which test was run when. It is a CSV or xlsx table as people type it, in English or Italian.
import { InputError } from '../../io/input-error.js';
import { quote, RowError } from '../account.js';
import { plainWord, readTable, type Row } from '../../io/table/index.js';
import { daysOf, readSheetTime, type SheetTime } from './times.js';

/** The headings of each column, the likeliest first, without case, accents, spaces or what stands in brackets. */
const HEADINGS = {
  test: 'test testid idtest testcase testname testcode prova idprova codiceprova codicetest nomeprova casoditest casodiprova codice id',
  start:
    'start starttime timestart started begin inizio orainizio oradiinizio orarioinizio orariodiinizio inizioprova from dalle dalleore da time ora orario',
  end: 'end endtime timeend ended finish finished stop fine orafine oradifine orariofine orariodifine fineprova to until alle alleore a',
  variant: 'variant variante',
  line: 'line linea tratta',
  environment: 'environment env where ambiente luogo',
  date: 'date day data giorno',
  remark: 'remark remarks note notes comment comments nota commento commenti osservazioni annotazioni',
};
type Column = keyof typeof HEADINGS;

const FORM_HEADINGS = ['logstorecord', 'logdaregistrare'];
const NO_START = 'the row has no start';

const ENVIRONMENTS = {
  lab: ['lab', 'laboratory', 'laboratorio', 'inlaboratorio'],
  line: ['line', 'linea', 'inlinea', 'ontheline', 'field', 'campo', 'incampo', 'site', 'onsite'],
};

export interface SheetRow {
  /** `file:line` */
  at: string;
  /** The test's id, as it was typed. */
  test: string;
  start?: SheetTime;
  end?: SheetTime;
  variant?: string;
  line?: string;
  environment?: keyof typeof ENVIRONMENTS;
  remark?: string;
  /** Why the row cannot be used. The other rows are used all the same. */
  problem?: string;
}

export interface RunSheet {
  path: string;
  rows: SheetRow[];
  warnings: string[];
}

function columnsOf(cells: readonly string[]): Partial<Record<Column, number>> {
  const words = cells.map((cell) => plainWord(cell.replace(/[([].*/, '')));
  const found = Object.entries(HEADINGS).flatMap(([column, names]) => {
    const index = names
      .split(' ')
      .map((name) => words.indexOf(name))
      .find((at) => at >= 0);
    return index === undefined ? [] : [[column, index]];
  });
  return Object.fromEntries(found) as Partial<Record<Column, number>>;
}

function isHeader(cells: string[]): boolean {
  const { test, start } = columnsOf(cells);
  return test !== undefined && start !== undefined;
}

function environmentOf(text: string): SheetRow['environment'] {
  const names = Object.keys(ENVIRONMENTS) as (keyof typeof ENVIRONMENTS)[];
  const found = names.find((name) => ENVIRONMENTS[name].includes(plainWord(text)));
  if (!found) throw new RowError(`${quote(text)} is no environment; write "lab" or "line"`);
  return found;
}

/** People fill a cell that does not apply with a dash. */
const isBlank = (text: string): boolean => /^(?:[-–—/]*|n\/?a|n\.a\.)$/i.test(text);

class RowReader {
  /** A date is often written only in the first row of its day. */
  private days: number[] = [];

  constructor(
    private readonly path: string,
    private readonly columns: Partial<Record<Column, number>>,
  ) {}

  read({ line, cells }: Row): SheetRow | undefined {
    const cell = (column: Column): string | undefined => {
      const text = cells[this.columns[column] ?? -1] ?? '';
      return isBlank(text) ? undefined : text;
    };
    const [test, variant, lineName, remark] = [cell('test'), cell('variant'), cell('line'), cell('remark')];
    const row: SheetRow = { at: `${this.path}:${line}`, test: test ?? '', variant, line: lineName, remark };
    try {
      const date = cell('date');
      if (date !== undefined && (this.days = daysOf(date)).length === 0)
        throw new RowError(`${quote(date)} is no date`);
      // "08:30 - 08:45" in one cell gives both times.
      const [, start = cell('start'), end = cell('end')] =
        /^(\d\d?[:.]\d\d) ?[-–] ?(\d\d?[:.]\d\d)$/.exec(cell('start') ?? '') ?? [];
      if (isHeader(cells) || (test === undefined && start === undefined)) return undefined;
      if (test === undefined) throw new RowError('the row names no test');
      if (start === undefined) throw new RowError(NO_START);
      row.start = this.timeOf(start);
      if (end !== undefined) row.end = this.timeOf(end);
      const environment = cell('environment');
      if (environment !== undefined) row.environment = environmentOf(environment);
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      row.problem = error.message;
    }
    return row;
  }

  private timeOf(text: string): SheetTime {
    const time = readSheetTime(text);
    if (time.days.length > 0) this.days = time.days;
    return { ...time, days: this.days };
  }
}

export async function readRunSheet(path: string): Promise<RunSheet> {
  const expected = '"test" and "start" (or "prova" and "inizio")';
  const { header, rows, otherSheets } = await readTable(path, { isHeader, expected });
  const reader = new RowReader(path, columnsOf(header.cells));
  const all = rows.flatMap((row) => reader.read(row) ?? []);
  // The form of a lab pack lists the tests of a whole week, and has times only for those that have been run.
  const isForm = header.cells.some((cell) => FORM_HEADINGS.includes(plainWord(cell)));
  const read = all.filter(({ problem }) => !isForm || problem !== NO_START);
  if (read.length < all.length && read.length === 0) throw new InputError(`${path}: no run has a start yet.`);
  if (read.length === 0) throw new InputError(`${path}: the run sheet has no row below its headings.`);
  const warnings = otherSheets.map(
    (name) => `${path}: only the first sheet with runs is read, and not "${name}".`,
  );
  if (read.length < all.length)
    warnings.push(
      `${path}: the tests without a start are taken as not yet run (${all.length - read.length}).`,
    );
  return { path, rows: read, warnings };
}
