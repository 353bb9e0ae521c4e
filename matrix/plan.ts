import { allEscTypes, resolveEscType, type EscType } from '../esc-types/catalogue.js';
import { applications, type Application, type OfficialMatrix } from './applicability.js';
import { formOf, isLineTest, shortId, testNamed, allTests, type Form, type Test } from './index.js';

/** `ic`: an ESC IC Statement. `vehicle`: an ESC Statement. */
export const STATEMENTS = ['ic', 'vehicle'] as const;
export type Statement = (typeof STATEMENTS)[number];

export interface PlanRequest {
  escTypes: readonly string[];
  statement: Statement;
  /** ESC Types sought for the same on-board elsewhere. */
  alsoSought?: readonly string[];
  official?: OfficialMatrix;
}

/** A run that would settle a due. */
export interface Option {
  test: string;
  line: string;
  /** Why it does, where it is another test or another ESC Type's line. */
  because?: string;
}

/** One pass that is owed. */
export interface Due {
  test: string;
  form?: Form;
  escTypes: string[];
  /** The lines of those ESC Types that the test applies to. Any one will do. */
  lines: string[];
  options: Option[];
  why: string;
}

export interface NotOwed {
  test?: string;
  escTypes: string[];
  why: string;
}

export interface OwedTests {
  dues: Due[];
  notOwed: NotOwed[];
}

// The preconditions of §6.25 and §6.31
const BORDER_TESTS = ['L1L2_001', 'L2L1_001'];
const BORDER_LEVEL_2 = 'RFI_B3_L2s_AF_01';
const BORDER_LEVEL_1 = ['RFI_2.0_L1_Cs_CHIASSO_01', 'RFI_B3_L1LS_NAZIONALE_01'];

// §4.3.1 i to l, and the preconditions of §7.5 to §7.8
const EQUIVALENT = [
  ['LINEA_NTCL1_005', 'LINEA_NTCL1_007'],
  ['LINEA_L1NTC_006', 'LINEA_L1NTC_008'],
];

// The precondition of §6.70
const NTR_CONDITION =
  "; if the on-board's architecture does not allow it, declare it not applicable, at no cost to the Statement";

const unique = <T>(items: readonly T[]): T[] => [...new Set(items)];

function source(test: Test, found: readonly Application[]): string {
  if (found.some(({ basis }) => basis === 'official')) return 'the official matrix marks it';
  const named = unique(found.filter(({ basis }) => basis === 'named').map(({ line }) => line));
  return named.length > 0 ? `its text names ${named.join(', ')}` : `inferred (${test.whyInferred})`;
}

/** The same check on other ESC Types, where the official matrix gives it the same code (§4.4). */
function equivalents(test: Test, found: readonly Application[], official?: OfficialMatrix): Option[] {
  const codes = new Set(found.flatMap(({ code }) => code ?? []));
  if (codes.size === 0) return [];
  return allEscTypes().flatMap((type) =>
    applications(test, type, official)
      .filter(({ code }) => code !== undefined && codes.has(code))
      .map(({ line, code }) => ({ test: test.id, line, because: `equivalence code ${code} of ${type.id}` })),
  );
}

function dueOf(test: Test, types: EscType[], why: string, more: Option[], official?: OfficialMatrix): Due[] {
  const applying = types.filter((type) => applications(test, type, official).length > 0);
  const found = applying.flatMap((type) => applications(test, type, official));
  const lines = unique(found.map(({ line }) => line));
  if (lines[0] === undefined) return [];
  const all: Option[] = [
    ...lines.map((line) => ({ test: test.id, line })),
    ...more,
    ...equivalents(test, found, official),
  ];
  const options = all.filter(
    (a, index) => all.findIndex((b) => a.test === b.test && a.line === b.line) === index,
  );
  const condition = shortId(test.id) === 'NTR_001' ? NTR_CONDITION : '';
  return [
    {
      test: test.id,
      form: formOf(test.id, lines[0]),
      escTypes: applying.map(({ id }) => id),
      lines,
      options,
      why: `§${test.section}: ${source(test, found)}${why}${condition}`,
    },
  ];
}

function borderPlan(test: Test, types: EscType[], { alsoSought = [], official }: PlanRequest): OwedTests {
  const sought = [...types.map(({ id }) => id), ...alsoSought];
  const level1 = BORDER_LEVEL_1.filter((id) => sought.includes(id));
  const bothSides = [BORDER_LEVEL_2, ...BORDER_LEVEL_1].flatMap((id) =>
    applications(test, resolveEscType(id), official).map(({ line }) => ({
      test: test.id,
      line,
      because: 'the same border, seen from its other side',
    })),
  );
  const why = `; the on-board seeks both ${BORDER_LEVEL_2} and ${level1.join(', ')}`;
  const dues = dueOf(test, types, why, bothSides, official);
  if (sought.includes(BORDER_LEVEL_2) && level1.length > 0) return { dues, notOwed: [] };
  const condition = `§${test.section}: owed only if the same on-board seeks both ${BORDER_LEVEL_2} and ${BORDER_LEVEL_1.join(' or ')}`;
  return { dues: [], notOwed: dues.map(({ escTypes }) => ({ test: test.id, escTypes, why: condition })) };
}

function labPlan(test: Test, types: EscType[], request: PlanRequest): OwedTests {
  if (BORDER_TESTS.includes(shortId(test.id))) return borderPlan(test, types, request);
  return { dues: types.flatMap((type) => dueOf(test, [type], '', [], request.official)), notOwed: [] };
}

/** The tests of §7 for ESC Types of one kind of line. Any line of the kind will do (§4.3.1). */
function linePlan(types: [EscType, ...EscType[]], official?: OfficialMatrix): OwedTests {
  const { kind } = types[0];
  const ofKind = allEscTypes().filter((type) => type.kind === kind);
  const dues: Due[] = [];
  for (const test of allTests().filter(({ id }) => isLineTest(id))) {
    const twin = EQUIVALENT.find((pair) => pair.includes(shortId(test.id)))?.find(
      (id) => id !== shortId(test.id),
    );
    const twinTest = twin === undefined ? undefined : testNamed(twin);
    const options = [test, ...(twinTest ? [twinTest] : [])].flatMap((it) =>
      ofKind.flatMap((type) =>
        applications(it, type, official).map(({ line }) => ({
          test: it.id,
          line,
          because: it === test ? `a line of the same kind, ${kind}` : `${twin} is equivalent (§4.3.1)`,
        })),
      ),
    );
    const why = `; on the line, once for all lines of kind ${kind}${twin ? `; ${twin} may stand for it` : ''}`;
    for (const due of dueOf(test, types, why, options, official)) {
      const earlier = dues.find((it) => it.test === twinTest?.id);
      if (earlier) earlier.escTypes = unique([...earlier.escTypes, ...due.escTypes]);
      else dues.push(due);
    }
  }
  const without = types.map(({ id }) => id).filter((id) => !dues.some((due) => due.escTypes.includes(id)));
  const why = '§7: no line test applies, since the matrix has no transition to or from level NTC there';
  return { dues, notOwed: without.length > 0 ? [{ escTypes: without, why }] : [] };
}

/** What is owed, in the specification's order. */
export function makePlan(request: PlanRequest): OwedTests {
  const types = unique(request.escTypes.map(resolveEscType));
  const parts = allTests()
    .filter(({ id }) => !isLineTest(id))
    .map((test) => labPlan(test, types, request));
  for (const kind of request.statement === 'vehicle' ? unique(types.map((type) => type.kind)) : []) {
    const [first, ...others] = types.filter((type) => type.kind === kind);
    if (first) parts.push(linePlan([first, ...others], request.official));
  }
  const dues = parts.flatMap((part) => part.dues);
  return { dues, notOwed: [...parts.flatMap(({ notOwed }) => notOwed), ...spared(request, dues)] };
}

/** What only the imported matrix frees from, so that a cell lost in the import does not go unseen. */
function spared({ official, ...request }: PlanRequest, dues: readonly Due[]): NotOwed[] {
  if (!official) return [];
  return makePlan(request).dues.flatMap(({ test, escTypes: derived }) => {
    const escTypes = derived.filter(
      (id) => !dues.some((due) => due.escTypes.includes(id) && due.options.some((it) => it.test === test)),
    );
    const why = `${official.name} does not mark it for ${escTypes.join(', ')}, unlike the derived matrix`;
    return escTypes.length > 0 ? { test, escTypes, why } : [];
  });
}
