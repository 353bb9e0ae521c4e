// What a program or an adapter may rely on. The ETCS language is at `esc-check/etcs`.
export { InputError } from './input/input-error.js';
export { judge, judgeAttempts, type Attempt } from './judge/index.js';
export type { Plan } from './judge/plan.js';
export type {
  CheckResult,
  Evidence,
  Judgement,
  StepResult,
  StepVerdict,
  TestVerdict,
} from './judge/result.js';
export { linesOf, resolveLine, resolveTest, testsOn } from './matrix/index.js';
export { runPlan, type Finished, type RunOptions } from './runner/run.js';
export type { BenchControls } from './steps/own-actions.js';
export type { Expectation, Observed } from './steps/own-expectations.js';
export { Given, Then, When } from './steps/own.js';
export { availableTests, plansFor } from './steps/plans.js';
export type * from './sut-adapters/contract.js';
export { createReference } from './sut-adapters/reference/index.js';
export { selectAdapter, type AdapterOptions, type SelectedAdapter } from './sut-adapters/select.js';
export type * from './sut-adapters/train.js';
export type * from './trace/actions.js';
export type { ClassBInput, ClassBState } from './trace/class-b.js';
export type * from './trace/dmi.js';
export type * from './trace/events.js';
export { readTraceFile, serialiseTrace } from './trace/file.js';
