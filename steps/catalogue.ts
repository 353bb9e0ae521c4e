// The tests that a real run can be held against: RFI's, or else those of a suite.
import { findLine } from '../esc-types/catalogue.js';
import { InputError, unknownName } from '../io/input-error.js';
import { findTest, isLineTest, resolveTest, shortId, testsOn } from '../matrix/index.js';
import type { ScriptedPlan } from '../simulator/script.js';
import {
  holdsOnLine,
  planOf,
  type CompileOptions,
  type Scenario,
  scenariosFor,
  scenariosNamed,
} from './plans.js';
import type { Suite } from './suite.js';

export class TestCatalogue {
  private readonly suite: readonly Scenario[] | undefined;
  private readonly options: CompileOptions;

  /** `folders` hold the user's own line profiles. */
  constructor(suite?: Suite, folders?: string[]) {
    this.suite = suite?.scenarios;
    this.options = { folders, vocabulary: suite?.vocabulary };
    // Its verdict would count toward a Statement, whatever its steps are.
    const namesake = this.suite?.find(({ test }) => findTest(test));
    if (namesake)
      throw new InputError(
        `${namesake.path}:${namesake.fileLine}: ${namesake.test} is the id of one of RFI's tests; give your scenario another name.`,
      );
  }

  testNamed(text: string): string {
    if (!this.suite) return resolveTest(text);
    const names = this.suite.map(({ test }) => test);
    const name = names.find((known) => known.toLowerCase() === text.toLowerCase());
    if (name === undefined) throw new InputError(`${unknownName('test', text, names)}.`);
    return name;
  }

  /** The tests that may have been run on the line. Those of §7 are run only on the real line, and never in a lab. */
  testsOn(line: string, isOnTheLine: boolean): string[] {
    const tests = this.suite
      ? this.suite.filter((scenario) => holdsOnLine(scenario, line)).map(({ test }) => test)
      : findLine(line) && testsOn(line).filter((test) => isOnTheLine || !isLineTest(test));
    return [...new Set(tests)];
  }

  /** One for each variant, or for the one that is named. */
  plansOf(test: string, line: string, variant?: string): ScriptedPlan[] {
    const scenarios = this.suite ? scenariosNamed(this.suite, test, line) : scenariosFor(test, line);
    const plans = scenarios.map((scenario) => planOf(scenario, line, this.options));
    if (plans.length === 0) throw new InputError(`${shortId(test)} has no scenario for line ${line}.`);
    if (variant === undefined) return plans;
    const chosen = plans.filter((plan) => plan.variant?.toLowerCase() === variant.toLowerCase());
    if (chosen.length > 0) return chosen;
    const known = this.variantsOf(test, line);
    throw new InputError(
      `${shortId(test)}: ${known.length > 0 ? unknownName('variant', variant, known) : 'it has no variants'}.`,
    );
  }

  variantsOf(test: string, line: string): string[] {
    return this.plansOf(test, line).flatMap(({ variant }) => variant ?? []);
  }
}
