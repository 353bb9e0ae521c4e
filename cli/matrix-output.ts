import { importMatrix, type MatrixOptions } from '../app/plan.js';
import { groupBy } from '../campaign/records.js';
import { allEscTypes, allLines, resolveEscType } from '../esc-types/catalogue.js';
import { packagePath } from '../io/package-path.js';
import { differencesFromDerived, type OfficialMatrix } from '../matrix/applicability.js';
import { shortId, allTests } from '../matrix/index.js';
import { aligned, conclude, counted, say } from './campaign-text.js';

export function printTypes(): void {
  const rows = allEscTypes().map(({ id, kind, lines, eraId }) => [
    id,
    kind,
    eraId?.replace(/-RFI.*/, '') ?? '',
    lines.join(' '),
  ]);
  say(...aligned([['ESC Type', 'Kind of line', 'ERA id', 'Lines'], ...rows]));
}

export function printMatrix(escType?: string): void {
  const lines = escType === undefined ? allLines().map(({ id }) => id) : resolveEscType(escType).lines;
  const rows = allTests()
    .filter((test) => lines.some((line) => test.lines.has(line)))
    .map((test) => [
      shortId(test.id),
      ...lines.map((line) => ({ named: 'N', inferred: 'i', none: '.' })[test.lines.get(line) ?? 'none']),
    ]);
  say(
    ...aligned([['', ...lines], ...rows]),
    "\nN: the test's text names the line. i: inferred. This is not RFI's Allegato 3.",
    `The reasons are in ${packagePath('matrix', 'applicability.csv')}`,
  );
}

function differenceLines(matrix: OfficialMatrix): string[] {
  const differences = differencesFromDerived(matrix);
  if (differences.length === 0) return ['\nIt agrees with the derived matrix.'];
  const rows = differences.map(({ test, column, onlyIn, basis }) => [
    onlyIn === 'official' ? '+' : '-',
    shortId(test),
    column,
    basis === 'named' ? "although the test's text names the line" : '',
  ]);
  return [
    `\n${counted(rows.length, 'difference')} (+ only in the file, - only in the derived matrix):`,
    ...aligned(rows),
  ];
}

function codeLines({ marks }: OfficialMatrix): string[] {
  const shared = [...groupBy(marks, ({ test, code }) => `${test} ${code}`).values()].flatMap((group) => {
    const [{ test = '', code = undefined } = {}] = group;
    return code && group.length > 1
      ? [[shortId(test), code, group.map(({ column }) => column).join(' = ')]]
      : [];
  });
  if (shared.length === 0)
    return ['\nNo two cells of a test share an equivalence code, so no pass carries over.'];
  return [
    '\nA pass carries over within each of these (if a code is only a mark, name it with --mark):',
    ...aligned(shared),
  ];
}

export async function printImport(file: string, options: MatrixOptions): Promise<void> {
  const { matrix, warnings, change } = await importMatrix(file, options);
  const absent = allTests().length - matrix.tests.length;
  say(
    `${matrix.name}: ${counted(matrix.tests.length, 'test')}, ${counted(matrix.columns.length, 'column')}, ${counted(matrix.marks.length, 'marked cell')}.`,
    absent > 0 && `It has no row for ${counted(absent, 'test')}; there the derived matrix still holds.`,
    ...warnings,
    ...differenceLines(matrix),
    ...codeLines(matrix),
    '',
  );
  if (change) conclude(change);
  else say('Nothing was kept. Add --out DIR to make a campaign follow it.');
}
