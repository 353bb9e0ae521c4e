import { allEscTypes, type EscType } from '../esc-types/catalogue.js';
import { allTests, type Basis, type Test } from './index.js';

/** A cell of the user's matrix that is marked. */
export interface Mark {
  test: string;
  /** The id of an ESC Type or of a line. */
  column: string;
  code?: string;
}

/** Allegato 3, or a part of it. What it has no row or no column for stays as we derived it. */
export interface OfficialMatrix {
  name: string;
  tests: string[];
  columns: string[];
  marks: Mark[];
}

/** That a test applies to an ESC Type on one of its lines. */
export interface Application {
  line: string;
  basis: Basis | 'official';
  /** Its equivalence code (§4.4). Only an official matrix has any. */
  code?: string;
}

/** Where `test` applies within `type`. The column of an ESC Type decides whether, that of a line where. */
export function applications(test: Test, type: EscType, official?: OfficialMatrix): Application[] {
  const covers = (column: string): boolean =>
    official !== undefined && official.tests.includes(test.id) && official.columns.includes(column);
  const markIn = (column: string): Mark | undefined =>
    official?.marks.find((mark) => mark.test === test.id && mark.column === column);

  const byLine = type.lines.flatMap((line): Application[] => {
    const basis = covers(line) ? markIn(line) && 'official' : test.lines.get(line);
    return basis ? [{ line, basis, code: markIn(line)?.code }] : [];
  });
  if (!covers(type.id)) return byLine;
  const mark = markIn(type.id);
  if (!mark) return [];
  const lines: Pick<Application, 'line' | 'code'>[] =
    byLine.length > 0 ? byLine : type.lines.map((line) => ({ line }));
  return lines.map(({ line, code }) => ({ line, basis: 'official', code: code ?? mark.code }));
}

export interface Difference {
  test: string;
  column: string;
  /** Which of the two matrices has the test there. */
  onlyIn: 'official' | 'derived';
  /** Of our entry. */
  basis?: Basis;
}

export function differencesFromDerived(official: OfficialMatrix): Difference[] {
  const marked = new Set(official.marks.map(({ test, column }) => `${test} ${column}`));
  return allTests()
    .filter(({ id }) => official.tests.includes(id))
    .flatMap((test) =>
      official.columns.flatMap((column): Difference[] => {
        const lines = allEscTypes().find(({ id }) => id === column)?.lines ?? [column];
        const bases = lines.flatMap((line) => test.lines.get(line) ?? []);
        const basis = bases.includes('named') ? 'named' : bases[0];
        if (marked.has(`${test.id} ${column}`) === (basis !== undefined)) return [];
        return [{ test: test.id, column, onlyIn: basis ? 'derived' : 'official', basis }];
      }),
    );
}
