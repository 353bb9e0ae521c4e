// Runs scenarios through cucumber's own runtime, a line at a time.
import { extname, relative } from 'node:path';
import { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { loadConfiguration, loadSupport, runCucumber } from '@cucumber/cucumber/api';
import { packagePath } from '../input/package-path.js';
import type { Scenario, ScriptedPlan } from '../steps/plans.js';
import type { Finished, RunOptions } from './run.js';
import { current } from './session.js';

export interface Job {
  scenario: Scenario;
  plan: ScriptedPlan;
}

const cwd = packagePath();
const glue = relative(cwd, fileURLToPath(new URL(`glue${extname(import.meta.url)}`, import.meta.url)));
const keyOf = ({ path, fileLine }: Scenario): string => `${path}:${fileLine}`;

// A second load would find the module cached, and so no steps at all.
let support: ReturnType<typeof loadSupport> | undefined;

async function runLine(
  jobs: readonly Job[],
  options: RunOptions,
  finished: (result: Finished) => void,
): Promise<void> {
  const plans = new Map(jobs.map(({ scenario, plan }) => [keyOf(scenario), plan]));
  const errors: unknown[] = [];
  let count = 0;
  current.session = {
    options,
    planFor(scenario) {
      const plan = errors.length === 0 ? plans.get(keyOf(scenario)) : undefined;
      if (!plan) throw new Error(`No plan for ${keyOf(scenario)}.`);
      return plan;
    },
    finished(result) {
      finished(result);
      count++;
    },
    crashed: (error) => void errors.push(error),
  };
  // The user's environment must not turn on publishing, and our report replaces cucumber's.
  const stdout = new Writable({ write: (_chunk, _encoding, done) => done() });
  const environment = { cwd, env: {}, stdout };
  const provided = { paths: [...plans.keys()], import: [glue.replaceAll('\\', '/')], format: ['summary'] };
  const { runConfiguration } = await loadConfiguration({ file: false, provided }, environment);
  support ??= loadSupport(runConfiguration, environment);
  try {
    await runCucumber({ ...runConfiguration, support: await support }, environment);
  } finally {
    current.session = undefined;
  }
  if (errors.length > 0) throw errors[0];
  // Cucumber calls it a success when it has found nothing to run.
  if (count !== jobs.length) throw new Error(`Cucumber ran ${count} of ${jobs.length} scenarios.`);
}

export async function runJobs(
  jobs: readonly Job[],
  options: RunOptions,
  finished: (result: Finished) => void,
): Promise<void> {
  for (const line of new Set(jobs.map(({ plan }) => plan.line))) {
    await runLine(
      jobs.filter(({ plan }) => plan.line === line),
      options,
      finished,
    );
  }
}
