// The runs of one test on one line: with each fault, and as each right on-board.
import { auditTrace } from '../../core/audit/index.js';
import type { Judgement, TestVerdict } from '../../core/judge/result.js';
import { runPlan, type Finished } from '../../simulator/run.js';
import type { Work } from '../workers.js';
import { plansFor } from '../../steps/plans.js';
import { allFaults, createFaulty } from '../../sut-adapters/faults/index.js';
import { createReference } from '../../sut-adapters/reference/index.js';
import type { DeclaredBaseline } from '../../core/trace/events.js';
import { Recording } from './recording.js';

export const MODULE = import.meta.url;

export interface Task {
  test: string;
  line: string;
  faults: string[];
  seeds: number[];
}

export interface Trial {
  test: string;
  line: string;
  variant?: string;
  /** Absent for a right on-board. */
  fault?: string;
  seed: number;
  baseline?: DeclaredBaseline;
  train?: string;
  verdict: TestVerdict;
  /** The step that failed. */
  step?: string;
  reason?: string;
  /** Of a right on-board: the rules of the audit that gave a finding, if any did. */
  findings?: string[];
}

const failedStep = ({ initial, steps }: Judgement): string | undefined =>
  [initial, ...steps].find(({ verdict }) => verdict === 'failed')?.step;

function trialOf({ plan: { test, line, variant }, trace, judgement }: Finished): Trial {
  const { header } = trace;
  const { verdict, reason } = judgement;
  const { fault, baseline } = header.onBoard;
  const { seed = 0, train } = header;
  const findings = fault === undefined ? auditTrace(trace).findings.map(({ rule }) => rule) : [];
  return {
    test,
    line,
    variant,
    fault,
    seed,
    baseline,
    train: train?.name,
    verdict,
    step: failedStep(judgement),
    reason,
    ...(findings.length > 0 && { findings }),
  };
}

/** Gives the trials of each task at once. A fault that changes nothing in a run has none. */
export const work: Work<Task, Trial[]> = async ({ test, line, faults, seeds }, give) => {
  const chosen = (await allFaults()).filter(({ name }) => faults.includes(name));
  const trials: Trial[] = [];
  for (const plan of plansFor(test, line)) {
    const recording = new Recording();
    if (chosen.length > 0) trials.push(trialOf(await runPlan(plan, { adapter: () => recording })));
    for (const fault of chosen.filter((one) => recording.isChangedBy(one)))
      trials.push(trialOf(await runPlan(plan, { adapter: () => createFaulty(fault) })));
    for (const seed of seeds) trials.push(trialOf(await runPlan(plan, { adapter: createReference, seed })));
  }
  give(trials);
};
