// The sheet on which witnesses answer. The form of the lab pack has the same columns, and no run yet.
import { existsSync } from 'node:fs';
import { isSameAttempt } from '../campaign/fingerprint.js';
import type { Outcome } from '../campaign/outcome.js';
import { needOf } from '../campaign/witness-questions.js';
import { LANGUAGES, type Language, type Words } from '../core/trace/language.js';
import { InputError } from '../io/input-error.js';
import { printable } from '../io/markup.js';
import { writeWhole } from '../io/safe-write.js';
import { plainWord, readTable } from '../io/table/index.js';
import { findTest, shortId } from '../matrix/index.js';
import { sayVariant } from '../steps/wording/index.js';
import { ROLE_WORDS, runMomentText, type QuestionSubject, type WitnessQuestion } from './questions.js';
import { testName } from './run-view.js';
import { textOf, type Table } from './tables.js';
import { addReply, noReplies, type Replies } from './witness-answers.js';

const YES = ['yes', 'y', 'si', 's', 'ok', 'true', 'vero'];
const NO = ['no', 'n', 'ko', 'false', 'falso'];

const WIDTHS = {
  test: 14,
  line: 7,
  step: 6,
  who: 11,
  time: 8,
  text: 56,
  seen: 8,
  by: 14,
  remark: 24,
  name: 12,
  run: 14,
  code: 12,
};
export type SheetColumn = keyof typeof WIDTHS;

const HEADINGS: Words<Record<SheetColumn, string>> = {
  en: {
    ...{ test: 'Test', line: 'Line', step: 'Step', who: 'Who', time: 'Look at', text: 'To confirm' },
    ...{
      seen: 'Seen (yes/no)',
      by: 'By',
      remark: 'Remark',
      name: 'Name on site',
      run: 'Run',
      code: 'Question',
    },
  },
  it: {
    ...{
      test: 'Prova',
      line: 'Linea',
      step: 'Step',
      who: 'Chi',
      time: 'Guardare alle',
      text: 'Da confermare',
    },
    ...{
      seen: 'Visto (sì/no)',
      by: 'Testimone',
      remark: 'Osservazioni',
      name: 'Nome in impianto',
      run: 'Corsa',
      code: 'Domanda',
    },
  },
};

const INITIAL: Words<string> = { en: 'initial', it: 'iniziale' };
export const stepCell = (step: string, language: Language): string =>
  step === 'initial' ? INITIAL[language] : step;

export const testCell = (
  { test, line, variant }: Omit<QuestionSubject, 'run' | 'step'>,
  language: Language,
): string => shortId(testName(test, line)) + (variant ? ` (${sayVariant(variant, language)})` : '');

/** A column that no row fills is left out, unless the sheet is known by it. */
export function sheetOf(rows: readonly Partial<Record<SheetColumn, string>>[], language: Language): Table {
  const keys = (Object.keys(WIDTHS) as SheetColumn[]).filter(
    (key) => ['test', 'step', 'seen', 'by', 'remark', 'run'].includes(key) || rows.some((row) => key in row),
  );
  return {
    heading: { en: 'Witness', it: 'Testimoni' }[language],
    columns: keys.map((key) => ({ label: HEADINGS[language][key], width: WIDTHS[key] })),
    rows: rows.map((row) => keys.map((key) => row[key] ?? '')),
  };
}

export function alsoText({ also }: WitnessQuestion, language: Language): string {
  const steps = also
    .map((one) => `${testCell(one, language)} step ${stepCell(one.step, language)}`)
    .join(', ');
  return (
    steps && { en: `The answer also settles ${steps}.`, it: `La risposta vale anche per ${steps}.` }[language]
  );
}

export function witnessTable(questions: readonly WitnessQuestion[], language: Language): Table {
  const rows = questions.map((question) => {
    const { line, step, role, lookFrom, text, places, run, id } = question;
    return {
      ...{
        test: testCell(question, language),
        line,
        step: stepCell(step, language),
        who: ROLE_WORDS[language][role],
      },
      time: lookFrom && !places ? runMomentText(lookFrom) : '',
      text: [text, alsoText(question, language)].filter(Boolean).join('\n'),
      ...{ ...(places && { name: '' }), run, code: id.split(' ').at(-1) },
    };
  });
  return sheetOf(rows, language);
}

function csvOf({ columns, rows }: Table): string {
  // The apostrophe keeps a spreadsheet from taking the cell for a formula.
  const field = (text: string): string =>
    `"${printable(text)
      .replace(/^[\s]*[=+\-@]/, "'$&")
      .replaceAll('"', '""')}"`;
  const lines = [columns.map(({ label }) => label), ...rows.map((row) => row.map(textOf))];
  return `\ufeff${lines.map((cells) => `${cells.map(field).join(',')}\r\n`).join('')}`;
}

export async function writeSheet(path: string, table: Table): Promise<void> {
  if (!/\.(xlsx|csv)$/i.test(path))
    throw new InputError(`${path}: the sheet's name must end in .xlsx or .csv.`);
  if (existsSync(path))
    throw new InputError(`${path}: it exists already, and may be filled in; choose another name.`);
  const isCsv = /\.csv$/i.test(path);
  writeWhole(path, isCsv ? csvOf(table) : await (await import('./workbook.js')).workbookOf([table]));
}

export interface FilledSheet extends Replies {
  /** Rows with no answer. */
  blank: number;
  /** Rows of a lab pack whose test has no run in the campaign yet. */
  waiting: number;
}

type Cells = (column: SheetColumn) => string;

function indexIn(cells: string[], column: SheetColumn): number {
  const bare = (heading: string): string => plainWord(heading).replace(/(yes|si)no$/, '');
  return cells.findIndex((cell) =>
    LANGUAGES.some((language) => bare(HEADINGS[language][column]) === bare(cell)),
  );
}

/** A row of a lab pack was printed before the run, so it is about the one attempt that the campaign has of its test. */
function outcomeFor(cell: Cells, outcomes: readonly Outcome[]): Outcome | undefined {
  const named = findTest(cell('test').replace(/ \(.*/, ''))?.id;
  if (cell('run') !== '' || cell('code') === '') {
    const outcome = outcomes.find(({ run }) => cell('run').length >= 8 && run.id.endsWith(cell('run')));
    if (!outcome) throw new InputError(`This campaign has no run "${cell('run')}".`);
    if ((named ?? outcome.run.test) !== outcome.run.test)
      throw new InputError(`The row is of ${shortId(named ?? '')}, and its run of another test.`);
    return outcome;
  }
  if (named === undefined) throw new InputError(`There is no test "${cell('test')}".`);
  const fitting = outcomes.filter(
    ({ run, withdrawal }) =>
      !withdrawal &&
      run.environment !== 'simulated' &&
      run.line === cell('line').toUpperCase() &&
      LANGUAGES.some((language) => testCell(run, language) === cell('test')),
  );
  const checkedLast = fitting.filter(
    (one, index) => !fitting.slice(index + 1).some((later) => isSameAttempt(one, later)),
  );
  const whole = checkedLast.filter(({ run }) => needOf(run) === undefined);
  const attempts = whole.length > 0 ? whole : checkedLast.slice(-1);
  if (attempts.length > 1) {
    const ids = attempts.map(({ run }) => run.id.slice(-8)).join(', ');
    throw new InputError(`${cell('test')} has several runs (${ids}); write the right one in the column Run.`);
  }
  return attempts[0];
}

/** Reads the whole sheet before anything is recorded, so that one bad row records none. */
export async function readSheet(
  path: string,
  outcomes: readonly Outcome[],
  by?: string,
): Promise<FilledSheet> {
  const { header, rows } = await readTable(path, {
    isHeader: (cells) => (['run', 'step', 'seen'] as const).every((column) => indexIn(cells, column) >= 0),
    expected: 'the columns Run, Step and Seen',
  });
  const sheet: FilledSheet = { ...noReplies(), blank: 0, waiting: 0 };
  const answered = new Map<string, number>();
  for (const { line, cells } of rows) {
    const cell: Cells = (column) => cells[indexIn(header.cells, column)] ?? '';
    if (cell('seen') === '' && cell('remark') === '') {
      sheet.blank++;
      continue;
    }
    try {
      const outcome = outcomeFor(cell, outcomes);
      const seen = YES.includes(plainWord(cell('seen')));
      if (!seen && !NO.includes(plainWord(cell('seen'))))
        throw new InputError(`Seen must be yes or no, not "${cell('seen')}".`);
      if (!outcome) {
        sheet.waiting++;
        continue;
      }
      const step = cell('step')
        .toLowerCase()
        .replace(INITIAL.it, INITIAL.en)
        .replace(/^(\d+)[.,]0+$/, '$1');
      const key = `${outcome.run.id} ${step} ${cell('code')}`;
      if (answered.has(key)) throw new InputError(`Line ${answered.get(key)} answers for the same step.`);
      answered.set(key, line);
      const says = { seen, by: cell('by') || by, remark: cell('remark'), name: cell('name') };
      addReply(sheet, { outcome, step, code: cell('code') || undefined, ...says }, outcomes);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${path}:${line}: ${error.message}`) : error;
    }
  }
  return sheet;
}
