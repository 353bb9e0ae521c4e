import type { IFilterablePickle } from '@cucumber/cucumber/api';
import type { ScriptedPlan } from '../../simulator/script.js';
import type { Scenario } from '../plans.js';
import type { Finished, RunOptions } from '../../simulator/run.js';

/** What the step definitions need from whoever started cucumber. */
export interface Session {
  options: RunOptions;
  /** Which of the scenarios that cucumber has found to run, in order. One may come many times. */
  order?(found: readonly IFilterablePickle[]): IFilterablePickle[];
  planFor(scenario: Scenario): ScriptedPlan;
  finished?(result: Finished): void;
  /** Cucumber swallows errors, and one of our own must not be taken for a verdict. */
  crashed?(error: unknown): void;
}

/** Set by `esc run`. Under plain cucumber-js it stays empty. */
export const current: { session?: Session | undefined } = {};
