import { existsSync } from 'node:fs';
import { unwitnessed, witness } from '../campaign/declare.js';
import { writeWhole } from '../io/safe-write.js';
import type { Outcome } from '../campaign/outcome.js';
import { entriesOf, type Declaration } from '../campaign/records.js';
import { standingDenials, unanswered } from '../campaign/testimony.js';
import { InputError } from '../io/input-error.js';
import { plainWord, readTable } from '../io/table/index.js';
import { findTest, shortId } from '../matrix/index.js';
import { printable } from '../io/markup.js';
import { checkText, testName } from './run-view.js';
import { columns, textOf, type Table } from './tables.js';

const YES = ['yes', 'y', 'si', 's', 'ok', 'true', 'vero'];
const NO = ['no', 'n', 'ko', 'false', 'falso'];

export function witnessTable(outcomes: readonly Outcome[]): Table {
  return {
    heading: 'Witness',
    columns: columns(
      ['Test', 18],
      ['Line', 10],
      ['Step', 6],
      ['To confirm', 48],
      ['Seen (yes/no)', 12],
      ['By', 18],
      ['Remark', 32],
      ['Run', 42],
    ),
    rows: outcomes.flatMap((outcome) => {
      const { test, line, variant, id } = outcome.run;
      const name = shortId(testName(test, line)) + (variant ? ` (${variant})` : '');
      return unwitnessed(outcome).map((open) => {
        const { step, reason = '' } = open;
        const unseen = unanswered(open, outcome.entries).map(checkText);
        return [name, line, step, unseen.join('\n') || reason, '', '', '', id];
      });
    }),
  };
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

export interface FilledSheet {
  declarations: Declaration[];
  /** Rows with no answer. */
  blank: number;
  /** Rows that say what is on record already. */
  known: number;
}

/** Reads the whole sheet before anything is recorded, so that one bad row records none. */
export async function readSheet(
  path: string,
  outcomes: readonly Outcome[],
  by?: string,
): Promise<FilledSheet> {
  const indexIn = (cells: string[], name: string): number =>
    cells.findIndex((cell) => plainWord(cell).replace(/yesno$/, '') === name);
  const { header, rows } = await readTable(path, {
    isHeader: (cells) => ['run', 'step', 'seen'].every((name) => indexIn(cells, name) >= 0),
    expected: 'the columns Run, Step and Seen',
  });
  const sheet: FilledSheet = { declarations: [], blank: 0, known: 0 };
  const answered = new Map<string, number>();
  for (const { line, cells } of rows) {
    const cell = (name: string): string => cells[indexIn(header.cells, name)] ?? '';
    if (cell('seen') === '' && cell('remark') === '') {
      sheet.blank++;
      continue;
    }
    try {
      const outcome = outcomes.find(({ run }) => run.id === cell('run'));
      if (!outcome) throw new InputError(`This campaign has no run "${cell('run')}".`);
      const test = findTest(cell('test').replace(/ \(.*/, ''))?.id ?? outcome.run.test;
      if (test !== outcome.run.test)
        throw new InputError(`The row is of ${shortId(test)}, and its run of another test.`);
      const confirmed = YES.includes(plainWord(cell('seen')));
      if (!confirmed && !NO.includes(plainWord(cell('seen'))))
        throw new InputError(`Seen must be yes or no, not "${cell('seen')}".`);
      const says = { by: cell('by') || by, confirmed, text: cell('remark') };
      const step = cell('step')
        .toLowerCase()
        .replace(/^(\d+)[.,]0+$/, '$1');
      const key = `${outcome.run.id} ${step}`;
      if (answered.has(key)) throw new InputError(`Line ${answered.get(key)} answers for the same step.`);
      answered.set(key, line);
      // A sheet that is imported again must not undo what has been said since.
      const isKnown = entriesOf(outcome.entries, 'witness').some(
        (it) =>
          it.step === step &&
          it.confirmed === confirmed &&
          it.by === says.by?.trim() &&
          it.text === says.text,
      );
      const [denial] = confirmed && !isKnown ? standingDenials(outcome.entries, step) : [];
      if (denial)
        throw new InputError(
          `${denial.by} has said no to step ${step}; only "esc witness --step" corrects that.`,
        );
      if (isKnown) sheet.known++;
      else sheet.declarations.push(witness(outcome, step, says));
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${path}:${line}: ${error.message}`) : error;
    }
  }
  return sheet;
}
