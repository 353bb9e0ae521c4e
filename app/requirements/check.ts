// The standing of each requirement, from running its scenarios here and now.
import type { Judgement } from '../../core/judge/result.js';
import { runPlan, type RunOptions } from '../../simulator/run.js';
import { defaultLineOf, planOf, type Scenario } from '../../steps/plans.js';
import { advance, type JobOptions } from '../job.js';
import { DOCUMENTS, type Requirement } from './catalogue.js';

export const STATUSES = ['checked', 'not-testable', 'not-implemented', 'failed', 'inconclusive'] as const;

export interface Standing {
  id: string;
  status: (typeof STATUSES)[number];
  document: string;
  section?: string;
  kind: Requirement['kind'];
  /** Those that ran and passed. */
  scenarios?: string[];
  reason?: string;
}

function standingOf(requirement: Requirement, judgements: ReadonlyMap<Scenario, Judgement>): Standing {
  const { id, document, section, kind, exemption, scenarios } = requirement;
  const standing: Standing = {
    id,
    status: 'checked',
    document: DOCUMENTS[document],
    ...(section && { section }),
    kind,
  };
  if (exemption) return { ...standing, ...exemption };
  const verdictOf = (scenario: Scenario) => judgements.get(scenario)?.verdict;
  const passed = scenarios.filter((one) => verdictOf(one) === 'passed').map(({ pickle }) => pickle.name);
  const worst =
    scenarios.find((one) => verdictOf(one) === 'failed') ??
    scenarios.find((one) => verdictOf(one) !== 'passed');
  if (!worst) return { ...standing, scenarios: passed };
  return {
    ...standing,
    status: verdictOf(worst) === 'failed' ? 'failed' : 'inconclusive',
    scenarios: passed,
    reason: `${worst.pickle.name}: ${judgements.get(worst)?.reason ?? 'It did not pass.'}`,
  };
}

/** A requirement is checked only if every one of its scenarios passes. Each scenario runs once. */
export async function checkRequirements(
  requirements: readonly Requirement[],
  options: RunOptions,
  job: JobOptions = {},
): Promise<Standing[]> {
  const judgements = new Map<Scenario, Judgement>();
  const all = new Set(requirements.flatMap(({ scenarios }) => scenarios));
  for (const scenario of all) {
    advance(job, { stage: 'running', done: judgements.size, total: all.size });
    const { judgement } = await runPlan(planOf(scenario, defaultLineOf(scenario)), options);
    judgements.set(scenario, judgement);
  }
  return requirements.map((requirement) => standingOf(requirement, judgements));
}
