import { parse } from 'csv-parse/sync';
import { findLine, lineNamed, allLines, type LineKind } from '../esc-types/catalogue.js';
import { InputError, unknownName } from '../io/input-error.js';
import { once } from '../io/once.js';
import { packagePath } from '../io/package-path.js';
import { readText } from '../io/text.js';

export const TEST_PREFIX = 'RFI_ESC_TEST_';

export type Family = 'L2' | 'L1RI' | 'L1LS' | 'mixed';
/** `named`: the test's own text names the line. `inferred`: we derived it. */
export type Basis = 'named' | 'inferred';
export type Form = 'A' | 'B' | 'C';

export interface Test {
  /** With the prefix. */
  id: string;
  section: string;
  family: Family;
  title: string;
  lines: ReadonlyMap<string, Basis>;
  whyInferred: string;
}

type Row = Record<'test' | 'section' | 'title' | 'why inferred', string> & {
  family: Family;
} & Partial<Record<string, string>>;

const PATH = packagePath('matrix', 'applicability.csv');

function testOf(row: Row, index: number): Test {
  const lines = new Map<string, Basis>();
  for (const { id } of allLines()) {
    const cell = row[id];
    if (cell === 'named' || cell === 'inferred') lines.set(id, cell);
    else if (cell !== '')
      throw new InputError(`${PATH}:${index + 2}: ${id} must be named, inferred or empty.`);
  }
  const { test: id, section, family, title } = row;
  return { id, section, family, title, lines, whyInferred: row['why inferred'] };
}

/** The live tests of §6 and §7, in the specification's order. */
export const allTests = once((): readonly Test[] =>
  parse<Row>(readText(PATH), { columns: true }).map(testOf),
);

/** `MEI_001` */
export function shortId(test: string): string {
  return test.startsWith(TEST_PREFIX) ? test.slice(TEST_PREFIX.length) : test;
}

const byShortId = once(() => new Map(allTests().map((test) => [shortId(test.id), test])));

// §7.1 and §7.2, note 2
const WITH_FORMS = ['LINEA_NTCL2_001', 'LINEA_L2NTC_002'];
const FORMS: Partial<Record<LineKind, Form>> = {
  'B2 L2 AV': 'A',
  'B3 L2 overlaid': 'B',
  'B3 L2 stand-alone': 'C',
};

export function findTest(text: string): Test | undefined {
  const name = shortId(text.trim().toUpperCase());
  const stem = name.replace(/[ _]?[ABC]$/, '');
  return byShortId().get(WITH_FORMS.includes(stem) ? stem : name);
}

/** A test with or without its prefix, in any letter case, and with or without the letter of its form. */
export function testNamed(text: string): Test {
  const test = findTest(text);
  if (test) return test;
  throw new InputError(
    `${unknownName('test', text.replace(/^RFI_ESC_TEST_/i, ''), [...byShortId().keys()])}.`,
  );
}

export function resolveTest(text: string): string {
  return testNamed(text).id;
}

export function resolveLine(text: string): string {
  return lineNamed(text).id;
}

export function linesOf(test: string): string[] {
  return [...testNamed(test).lines.keys()];
}

export function testsOn(line: string): string[] {
  const id = resolveLine(line);
  return allTests()
    .filter(({ lines }) => lines.has(id))
    .map((test) => test.id);
}

/** The letter that the test's id takes on this kind of line, if it takes one. */
export function formOf(test: string, line: string): Form | undefined {
  const kind = findLine(line)?.kind;
  return kind && WITH_FORMS.includes(shortId(findTest(test)?.id ?? '')) ? FORMS[kind] : undefined;
}

/** Whether it is a test of §7, which only a vehicle on the line can pass. */
export function isLineTest(test: string): boolean {
  return findTest(test)?.section.startsWith('7.') ?? false;
}
