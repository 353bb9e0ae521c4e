import { runPlan } from '../runner/run.js';
import { plansFor } from '../steps/plans.js';
import { createReference } from '../sut-adapters/reference/index.js';

/** Runs the first variant of a test against the reference, in this process. */
export function rehearse(test: string, line: string, options = {}) {
  return runPlan(plansFor(`RFI_ESC_TEST_${test}`, line)[0], { adapter: createReference, ...options });
}
