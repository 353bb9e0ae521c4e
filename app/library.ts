// Running and judging, for other people's programs. A plan's insides are kept from them, so that they may change.
import * as judging from '../core/judge/index.js';
import type { Judgement } from '../core/judge/result.js';
import { resolveLine, resolveTest } from '../matrix/index.js';
import { TestCatalogue } from '../steps/catalogue.js';
import type { ScriptedPlan } from '../simulator/script.js';
import * as plans from '../steps/plans.js';
import type { Trace } from '../core/trace/events.js';
import * as running from '../simulator/run.js';
import { withoutFalseBlame } from './audit/attempt.js';

declare const compiled: unique symbol;

/** One variant of a test, compiled for one line. Only `plansFor` makes one. */
export interface Plan {
  readonly test: string;
  readonly title: string;
  readonly line: string;
  readonly variant?: string;
  readonly [compiled]: true;
}

export interface Finished {
  plan: Plan;
  trace: Trace;
  judgement: Judgement;
}

const opened = (plan: Plan) => plan as unknown as ScriptedPlan;

/** One plan for each variant that the test has on the line. Both are named as on the command line. */
export function plansFor(test: string, line: string): Plan[] {
  return plans.plansFor(resolveTest(test), resolveLine(line)) as unknown as Plan[];
}

/** Plays the plan on the bench, and stores nothing. */
export async function runPlan(plan: Plan, options: running.RunOptions): Promise<Finished> {
  const { trace, judgement } = await running.runPlan(opened(plan), options);
  return { plan, trace, judgement: withoutFalseBlame(trace, judgement) };
}

/** RFI's tests of the plan's line, which may explain what only begins like the plan's test. */
function rivalsOf({ line }: Plan, { header }: Trace): judging.Rivals {
  const catalogue = new TestCatalogue();
  return () =>
    catalogue.testsOn(line, header.environment === 'line').map((test) => catalogue.plansOf(test, line));
}

/** One verdict for the trace, by the same rules as `esc check --test`. Of several attempts, a failed one is never hidden. */
export function judge(plan: Plan, trace: Trace): Judgement {
  return judging.judge(opened(plan), trace, rivalsOf(plan, trace), undefined, withoutFalseBlame);
}

/** Every attempt at the test that the trace holds, in order. */
export function judgeAttempts(plan: Plan, trace: Trace): judging.Attempt[] {
  return judging.judgeAttempts(opened(plan), trace, rivalsOf(plan, trace), withoutFalseBlame);
}
