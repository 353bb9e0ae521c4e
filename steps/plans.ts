// The feature files, and the plans that they give on each line.
import { readdirSync, statSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { AstBuilder, compile as pickle, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import {
  IdGenerator,
  type GherkinDocument,
  type Pickle,
  type RuleChild,
  type Step,
} from '@cucumber/messages';
import { InputError, messageOf } from '../io/input-error.js';
import { packagePath } from '../io/package-path.js';
import { readText } from '../io/text.js';
import { findTest, TEST_PREFIX } from '../matrix/index.js';
import type { ScriptedPlan } from '../simulator/script.js';
import { compile } from './compile.js';
import { rolesIn } from './roles.js';
import { BUILT_IN, type Vocabulary } from './vocabulary.js';

/** A scenario, or one row of an outline. */
export interface Scenario {
  test: string;
  variant?: string;
  title: string;
  tags: string[];
  path: string;
  /** The line of the file on which it starts. */
  fileLine: number;
  document: GherkinDocument;
  pickle: Pickle;
}

/** The backgrounds and scenarios, those under a `Rule` too. */
const childrenOf = ({ feature }: GherkinDocument): RuleChild[] =>
  feature?.children.flatMap((child) => child.rule?.children ?? child) ?? [];

export function scenarioOf(document: GherkinDocument, from: Pickle, path: string): Scenario {
  const [, test = from.name, variant] = /^(\S+) \((.+)\)$/.exec(from.name) ?? [];
  const scenarios = childrenOf(document).flatMap(({ scenario }) => scenario ?? []);
  const nodes = [
    ...scenarios,
    ...scenarios.flatMap(({ examples }) => examples.flatMap(({ tableBody }) => tableBody)),
  ];
  return {
    test,
    ...(variant !== undefined && { variant }),
    title: (document.feature?.name ?? test).replace(/^[A-Z0-9_]+_\d{3} /, ''),
    tags: from.tags.map(({ name }) => name.slice(1)),
    path,
    fileLine: nodes.find(({ id }) => id === from.astNodeIds.at(-1))?.location.line ?? 1,
    document,
    pickle: from,
  };
}

const USUAL_LINE = 'NOPD';

/** A file is parsed again only when its text has changed. */
const parsed = new Map<string, { text: string; scenarios: Scenario[] }>();

export function scenariosIn(path: string): Scenario[] {
  const known = parsed.get(path);
  const text = known && path.startsWith(packagePath('features')) ? known.text : readText(path);
  let scenarios = known?.text === text ? known.scenarios : undefined;
  if (!scenarios) {
    const newId = IdGenerator.incrementing();
    let document: GherkinDocument;
    try {
      document = new Parser(new AstBuilder(newId), new GherkinClassicTokenMatcher()).parse(text);
    } catch (error) {
      const [, line = '1', cause = messageOf(error)] = /\((\d+):\d+\): (.*)/.exec(messageOf(error)) ?? [];
      throw new InputError(`${path}:${line}: not valid Gherkin: ${cause}.`);
    }
    scenarios = pickle(document, path, newId).map((one) => scenarioOf(document, one, path));
    parsed.set(path, { text, scenarios });
  }
  return scenarios;
}

/** At any depth, but for installed packages and hidden files. */
export function filesIn(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules' && !name.startsWith('.'))
    .flatMap((entry) => (entry.isDirectory() ? filesIn(join(folder, entry.name)) : join(folder, entry.name)))
    .sort();
}

export const featureFilesIn = (folder: string): string[] =>
  filesIn(folder).filter((file) => file.endsWith('.feature'));

let catalogue: Map<string, string> | undefined;

/** RFI's tests by id. Each has a file of its own name. */
function featureFiles(): Map<string, string> {
  const paths = () => ['lab', 'linea'].flatMap((folder) => featureFilesIn(packagePath('features', folder)));
  return (catalogue ??= new Map(paths().map((path) => [TEST_PREFIX + basename(path, '.feature'), path])));
}

export const availableTests = (): string[] => [...featureFiles().keys()];

/** The lines to which a tag such as `@only:DONO,VIVO` keeps a scenario. */
export const onlyLines = ({ tags }: Scenario): string[] | undefined =>
  tags
    .find((tag) => tag.startsWith('only:'))
    ?.slice('only:'.length)
    .split(',');

export const holdsOnLine = (scenario: Scenario, line: string): boolean =>
  onlyLines(scenario)?.includes(line) ?? true;

/** Of a suite's test that is asked for by name on a line. If it has none for the line, its tags give way. */
export function scenariosNamed(suite: readonly Scenario[], test: string, line: string): Scenario[] {
  const all = suite.filter((scenario) => scenario.test === test);
  const own = all.filter((scenario) => holdsOnLine(scenario, line));
  const areDistinct = new Set(all.map(({ variant }) => variant)).size === all.length;
  return own.length === 0 && areDistinct ? all : own;
}

export function scenariosFor(test: string, line: string): Scenario[] {
  const path = featureFiles().get(test);
  return (path === undefined ? [] : scenariosIn(path)).filter((scenario) => holdsOnLine(scenario, line));
}

export interface CompileOptions {
  /** With the user's own line profiles and layouts. */
  folders?: string[] | undefined;
  /** By default, our own sentences alone. */
  vocabulary?: Vocabulary | undefined;
}

const compiled = new WeakMap<Vocabulary, Map<Scenario, Map<string, ScriptedPlan>>>();

/** The same scenario, line and options always give the same plan, which is compiled once. */
export function planOf(scenario: Scenario, line: string, options: CompileOptions = {}): ScriptedPlan {
  const { folders = [], vocabulary = BUILT_IN } = options;
  const byScenario = compiled.get(vocabulary) ?? new Map<Scenario, Map<string, ScriptedPlan>>();
  const plans = byScenario.get(scenario) ?? new Map<string, ScriptedPlan>();
  const key = [line, ...folders].join('\n');
  const plan = plans.get(key) ?? compilePlan(scenario, line, vocabulary, folders);
  compiled.set(vocabulary, byScenario.set(scenario, plans.set(key, plan)));
  return plan;
}

function compilePlan(
  scenario: Scenario,
  line: string,
  vocabulary: Vocabulary,
  folders: string[],
): ScriptedPlan {
  const { test, variant, title, document, path } = scenario;
  const children = childrenOf(document);
  const background = children.flatMap((child) => child.background?.steps ?? []);
  const steps: Step[] = [...background, ...children.flatMap((child) => child.scenario?.steps ?? [])];
  const byId = new Map(steps.map((step) => [step.id, step]));
  const shownPath = path.startsWith(packagePath()) ? relative(packagePath(), path) : path;
  const lines = scenario.pickle.steps.map((step) => {
    const source = byId.get(step.astNodeIds[0] ?? '');
    const inBackground = source !== undefined && background.includes(source);
    return { pickle: step, at: `${shownPath}:${source?.location.line ?? 1}`, inBackground };
  });
  const script = compile(lines, line, vocabulary, folders);
  return {
    test,
    title,
    line,
    ...(variant !== undefined && { variant }),
    ...script,
    roles: () => rolesIn(script, folders),
  };
}

/** One plan for each variant that the test has on the line. */
export const plansFor = (test: string, line: string): ScriptedPlan[] =>
  scenariosFor(test, line).map((scenario) => planOf(scenario, line));

/** The line on which a scenario runs when none is chosen. */
export function defaultLineOf(scenario: Scenario): string {
  return usualLineAmong(onlyLines(scenario) ?? [...(findTest(scenario.test)?.lines.keys() ?? [])]);
}

export const usualLineAmong = (lines: readonly string[]): string =>
  lines.includes(USUAL_LINE) ? USUAL_LINE : (lines[0] ?? USUAL_LINE);
