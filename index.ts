// What a program or an adapter may rely on. The ETCS language is at `esc-check/etcs`.
export { InputError } from './input/input-error.js';
export type { Attempt } from './judge/index.js';
export type {
  CheckResult,
  Column,
  Evidence,
  Judgement,
  StepResult,
  StepVerdict,
  TestVerdict,
} from './judge/result.js';
export { linesOf, resolveLine, resolveTest, testsOn } from './matrix/index.js';
export { judge, judgeAttempts, plansFor, runPlan, type Finished, type Plan } from './runner/library.js';
export type { RunOptions } from './runner/run.js';
export type { BenchControls } from './steps/own-actions.js';
export type { Expectation, Observed } from './steps/own-expectations.js';
export { Given, Then, When } from './steps/own.js';
export { availableTests } from './steps/plans.js';
export type * from './sut-adapters/contract.js';
export { createReference, type ReferenceAdapter } from './sut-adapters/reference/index.js';
export type { Remark } from './sut-adapters/remote/screen.js';
export { selectAdapter, type AdapterOptions, type SelectedAdapter } from './sut-adapters/select.js';
export type * from './sut-adapters/train.js';
export type * from './trace/actions.js';
export type { ClassBInput, ClassBState } from './trace/class-b.js';
export type { InformationPoint, MissedLink, NationalData, SscTelegram } from './trace/class-b-inputs.js';
export type { ClassBButton, RscCode, SscMode, StmState } from './trace/class-b-names.js';
export type { ClassBSettings } from './trace/class-b-settings.js';
export type { ClassBDiagnosis, ClassBDisplay, ClassBTarget } from './trace/class-b-state.js';
export type {
  BrakeCommands,
  Button,
  DmiState,
  DmiSymbol,
  Level,
  LevelChoice,
  Notice,
  PlannedSpeed,
  Prompt,
  Request,
} from './trace/dmi.js';
export type {
  Baseline,
  Channel,
  Environment,
  EventBody,
  EventKind,
  EventOf,
  OnBoardIdentity,
  Party,
  Side,
  Survey,
  Trace,
  TraceEvent,
  TraceHeader,
} from './trace/events.js';
export { readTraceFile, serialiseTrace } from './trace/file.js';
