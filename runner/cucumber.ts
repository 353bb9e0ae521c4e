// Runs scenarios through cucumber's own runtime, a line at a time.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join, normalize, relative } from 'node:path';
import { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { loadConfiguration, loadSupport, runCucumber } from '@cucumber/cucumber/api';
import { packagePath } from '../input/package-path.js';
import { readText } from '../input/text.js';
import type { Scenario, ScriptedPlan } from '../steps/plans.js';
import type { Finished, RunOptions } from './run.js';
import { current } from './session.js';

export interface Job {
  scenario: Scenario;
  plan: ScriptedPlan;
}

const root = packagePath();
const glue = relative(root, fileURLToPath(new URL(`glue${extname(import.meta.url)}`, import.meta.url)));
const keyOf = (uri: string, { fileLine }: Scenario): string => `${normalize(uri)}:${fileLine}`;

// A second load would find the module cached, and so no steps at all.
let support: ReturnType<typeof loadSupport> | undefined;

/** Where cucumber finds the features. It takes a path for a glob, so it is given plain names under `cwd`. */
interface Sources {
  cwd: string;
  uriOf(path: string): string;
}

/** Cucumber reads only UTF-8, and a user's file may have any name and encoding. */
function copiesIn(cwd: string, jobs: readonly Job[]): Sources {
  const paths = [...new Set(jobs.map(({ scenario }) => scenario.path))];
  const uriOf = (path: string): string => `${paths.indexOf(path)}.feature`;
  for (const path of paths) writeFileSync(join(cwd, uriOf(path)), readText(path));
  return { cwd, uriOf };
}

async function runFrom(
  sources: Sources,
  jobs: readonly Job[],
  options: RunOptions,
  finished: (result: Finished) => void,
): Promise<void> {
  const plans = new Map(
    jobs.map(({ scenario, plan }) => [keyOf(sources.uriOf(scenario.path), scenario), plan]),
  );
  const errors: unknown[] = [];
  let count = 0;
  current.session = {
    options,
    planFor(scenario) {
      const key = keyOf(scenario.pickle.uri, scenario);
      const plan = errors.length === 0 ? plans.get(key) : undefined;
      if (!plan) throw new Error(`No plan for ${key}.`);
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
  const environment = { cwd: sources.cwd, env: {}, stdout };
  const provided = { paths: [...plans.keys()], import: [glue.replaceAll('\\', '/')], format: ['summary'] };
  const { runConfiguration } = await loadConfiguration({ file: false, provided }, environment);
  support ??= loadSupport(runConfiguration, { ...environment, cwd: root });
  try {
    await runCucumber({ ...runConfiguration, support: await support }, environment);
  } finally {
    current.session = undefined;
  }
  if (errors.length > 0) throw errors[0];
  // Cucumber calls it a success when it has found nothing to run.
  if (count !== jobs.length) throw new Error(`Cucumber ran ${count} of ${jobs.length} scenarios.`);
}

/** The jobs are those of one line, since cucumber runs a scenario only once. */
export async function runJobs(
  jobs: readonly Job[],
  options: RunOptions,
  finished: (result: Finished) => void,
): Promise<void> {
  const ours = jobs.every(({ scenario }) => scenario.path.startsWith(packagePath('features')));
  const scratch = ours ? undefined : mkdtempSync(join(tmpdir(), 'esc-features-'));
  try {
    const sources = scratch
      ? copiesIn(scratch, jobs)
      : { cwd: root, uriOf: (path: string) => relative(root, path) };
    await runFrom(sources, jobs, options, finished);
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
}
