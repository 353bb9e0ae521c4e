// Which scenarios to run on which lines.
import { resolveEscType } from '../../esc-types/catalogue.js';
import { lineNames, profileNamed } from '../../esc-types/profiles.js';
import { InputError, unknownName } from '../../io/input-error.js';
import { linesOf, resolveTest, shortId } from '../../matrix/index.js';
import {
  availableTests,
  defaultLineOf,
  holdsOnLine,
  scenariosFor,
  scenariosNamed,
  type CompileOptions,
  type Scenario,
} from '../../steps/plans.js';
import { scenariosOfSuite } from '../../steps/suite.js';
import { Job } from '../../steps/job.js';

export interface Selection extends CompileOptions {
  all?: boolean;
  escType?: string;
  line?: string;
  test?: string[];
  suite?: string;
}

export interface Selected {
  jobs: Job[];
  /** By test and line. */
  warnings: Map<string, string>;
}

export const pairKey = ({ test, line }: { test: string; line: string }): string => `${test} ${line}`;

function linesChosen({ escType, line, folders }: Selection): string[] | undefined {
  if (line !== undefined) return [profileNamed(line, folders).line];
  return escType === undefined ? undefined : [...resolveEscType(escType).lines];
}

function suiteJobs(scenarios: Scenario[], selection: Selection): Job[] {
  const names = [...new Set(scenarios.map(({ test }) => test))];
  const wanted = selection.test?.map((given) => {
    const name = names.find((known) => known.toLowerCase() === given.toLowerCase());
    if (name === undefined) throw new InputError(`${unknownName('test', given, names)}.`);
    return name;
  });
  const lines = linesChosen(selection);
  const runsOn = (scenario: Scenario, line: string): boolean =>
    wanted ? scenariosNamed(scenarios, scenario.test, line).includes(scenario) : holdsOnLine(scenario, line);
  return scenarios
    .filter(({ test }) => wanted?.includes(test) ?? true)
    .flatMap((scenario) =>
      (lines ?? [defaultLineOf(scenario)])
        .filter((line) => runsOn(scenario, line))
        .map((line) => new Job(scenario, line, selection)),
    );
}

function escJobs(selection: Selection, warnings: Selected['warnings']): Job[] {
  const chosen = linesChosen(selection);
  const profiled = lineNames(selection.folders);
  const named = selection.test?.map(resolveTest);

  return [...new Set(named ?? availableTests())].flatMap((test) => {
    const owed = linesOf(test);
    // A test and a line that are both named are run even where the matrix does not pair them.
    const forced = named && selection.line !== undefined ? chosen : undefined;
    return (forced ?? owed.filter((line) => (chosen ?? profiled).includes(line))).flatMap((line) => {
      if (!owed.includes(line)) {
        warnings.set(pairKey({ test, line }), `The matrix does not ask for ${shortId(test)} on ${line}.`);
      }
      return scenariosFor(test, line).map((scenario) => new Job(scenario, line, selection));
    });
  });
}

export function select(selection: Selection): Selected {
  const { all, escType, line, test, suite } = selection;
  if (!all && [escType, line, test, suite].every((choice) => choice === undefined)) {
    throw new InputError('say what to run: --all, --esc-type, --line, --test or --suite.');
  }
  const warnings: Selected['warnings'] = new Map();
  const jobs =
    suite === undefined ? escJobs(selection, warnings) : suiteJobs(scenariosOfSuite(suite), selection);
  const [own] = linesChosen(selection)?.filter((name) => !lineNames().includes(name)) ?? [];
  if (jobs.length === 0 && own !== undefined && suite === undefined)
    throw new InputError(`the matrix asks for no test on ${own}; name some with --test, or give a --suite.`);
  if (jobs.length === 0)
    throw new InputError('no test matches that selection; `esc list` shows which tests run on which lines.');
  return { jobs, warnings };
}
