import type { ScriptedPlan } from '../simulator/script.js';
import { planOf, type CompileOptions, type Scenario } from './plans.js';

/** One scenario on one line. */
export class Job {
  constructor(
    readonly scenario: Scenario,
    readonly line: string,
    private readonly options?: CompileOptions,
  ) {}

  get test(): string {
    return this.scenario.test;
  }

  /** Compiled when first asked for, by the thread that runs it. */
  get plan(): ScriptedPlan {
    return planOf(this.scenario, this.line, this.options);
  }
}
