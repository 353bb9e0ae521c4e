// A suite: the scenarios of a folder, with the vocabulary in which they are written.
import { basename, relative, resolve, sep } from 'node:path';
import { InputError, messageOf } from '../io/input-error.js';
import { packagePath } from '../io/package-path.js';
import { isScript, loadScript } from '../io/script.js';
import { definitionsOf } from './own.js';
import { featureFilesIn, filesIn, holdsOnLine, onlyLines, scenariosIn, type Scenario } from './plans.js';
import { BUILT_IN, Vocabulary } from './vocabulary.js';

export interface Suite {
  scenarios: readonly Scenario[];
  vocabulary: Vocabulary;
}

/** On one line the later of two would count as a repeat of the earlier, and hide its failure. */
function refuseNamesakes(scenarios: readonly Scenario[]): void {
  const byName = new Map<string, Scenario[]>();
  for (const scenario of scenarios) {
    const { name } = scenario.pickle;
    const earlier = byName.get(name) ?? [];
    const other = earlier.find((one) => onlyLines(one)?.some((line) => holdsOnLine(scenario, line)) ?? true);
    if (other) {
      throw new InputError(
        `${scenario.path}:${scenario.fileLine}: "${name}" is also the name at ${other.path}:${other.fileLine}; give each a variant in brackets, as in "${scenario.test} (slow)".`,
      );
    }
    byName.set(name, [...earlier, scenario]);
  }
}

/** The scenarios of `class-b`, or of a folder. */
export function scenariosOfSuite(suite: string): Scenario[] {
  const folder = suite === 'class-b' ? packagePath('features', suite) : resolve(suite);
  const files = suite === '' ? [] : featureFilesIn(folder);
  if (files.length === 0)
    throw new InputError(`--suite: "${suite}" is neither class-b nor a folder with feature files.`);
  const scenarios = files.flatMap(scenariosIn);
  refuseNamesakes(scenarios);
  return scenarios;
}

/** Our sentences, and those of the suite's scripts that lie in a folder `steps` or are named like `radio.steps.ts`. */
export async function vocabularyOfSuite(suite: string | undefined): Promise<Vocabulary> {
  if (suite === undefined || suite === 'class-b') return BUILT_IN;
  const definesSteps = (path: string): boolean =>
    relative(suite, path).split(sep).includes('steps') || /(^|\.)steps\.\w+$/.test(basename(path));
  const own = [];
  for (const path of filesIn(suite).filter(isScript).filter(definesSteps)) {
    try {
      own.push(...(await definitionsOf(resolve(path), () => loadScript(path))));
    } catch (error) {
      throw new InputError(`${path}: ${messageOf(error).trim().replace(/\.$/, '')}.`);
    }
  }
  return own.length === 0 ? BUILT_IN : new Vocabulary(own);
}

export async function loadSuite(suite: string): Promise<Suite> {
  return { scenarios: scenariosOfSuite(suite), vocabulary: await vocabularyOfSuite(suite) };
}
