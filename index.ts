// What a program or an adapter may rely on. The ETCS language is at `esc-check/etcs`.
export { auditLogs, type AuditOptions, type AuditOutcome } from './app/audit/index.js';
export type { ReplayResult } from './app/audit/replay/index.js';
export {
  auditTrace,
  findingText,
  type AuditFinding,
  type AuditResult,
  type Intervention,
  type RuleOutcome,
} from './core/audit/index.js';
export { openCampaign, type CampaignFolder, type CampaignRun, type CampaignStatus } from './app/campaign.js';
export { checkLogs, type CheckOptions, type CheckOutcome } from './app/check/index.js';
export type { CheckedAttempt, CheckedRun, MissingRow, Proposal } from './app/check/types.js';
export { compareLogs, type CompareOptions, type CompareRules } from './app/compare.js';
export {
  compareCampaigns,
  compareRuns,
  type CompareCampaignsOptions,
  type RunPlace,
} from './app/compare-campaigns.js';
export { draftSurvey } from './app/draft-survey.js';
export { labPack, type LabPackOptions } from './app/lab-pack/index.js';
export type { LabPack, Procedure } from './reports/lab-pack/model.js';
export type { JobOptions, Progress } from './app/job.js';
export { readLog, type ReadOptions, type ReadResult } from './app/read.js';
export { writeReport, type ReportOptions, type WrittenReport } from './app/report.js';
export { causeText, type CauseGroup, type FirstCause } from './core/judge/first-cause.js';
export { runTests, type FinishedRun, type RunTestsOptions, type RunTestsResult } from './app/run/index.js';
export {
  answerWitnessQuestions,
  witnessQuestions,
  type WitnessAnswer,
  type WitnessQuestionOptions,
  type WitnessQuestions,
} from './app/witness.js';
export type { RunInNeed, RunMoment, WitnessQuestion } from './reports/questions.js';
export type { Language } from './core/trace/language.js';
export type { Reason, RuleId } from './core/judge/reasons.js';
export type { Compared } from './reports/comparison.js';
export type { ComparedCampaigns, ComparedTest } from './reports/comparison-campaigns.js';
export { InputError } from './io/input-error.js';
export type { Attempt } from './core/judge/index.js';
export type {
  CheckResult,
  Column,
  Course,
  Evidence,
  Judgement,
  OpenQuestion,
  StepResult,
  StepVerdict,
  TestVerdict,
} from './core/judge/result.js';
export { linesOf, resolveLine, resolveTest, testsOn } from './matrix/index.js';
export { judge, judgeAttempts, plansFor, runPlan, type Finished, type Plan } from './app/library.js';
export type { RunOptions } from './simulator/run.js';
export type { BenchControls } from './steps/own-actions.js';
export type { Expectation, Observed } from './steps/own-expectations.js';
export { Given, Then, When } from './steps/own.js';
export { availableTests } from './steps/plans.js';
export type * from './sut-adapters/contract.js';
export { createReference, type ReferenceAdapter } from './sut-adapters/reference/index.js';
export type { Remark } from './sut-adapters/remote/screen.js';
export { selectAdapter, type AdapterOptions, type SelectedAdapter } from './sut-adapters/select.js';
export type * from './sut-adapters/train.js';
export type * from './core/trace/actions.js';
export type { ClassBInput, ClassBState } from './core/trace/class-b.js';
export type { InformationPoint, MissedLink, NationalData, SscTelegram } from './core/trace/class-b-inputs.js';
export type { ClassBButton, RscCode, SscMode, StmState } from './core/trace/class-b-names.js';
export type { ClassBSettings } from './core/trace/class-b-settings.js';
export type { ClassBDiagnosis, ClassBDisplay, ClassBTarget } from './core/trace/class-b-state.js';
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
} from './core/trace/dmi.js';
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
} from './core/trace/events.js';
export { readTraceFile, serialiseTrace } from './logs/trace-file.js';
