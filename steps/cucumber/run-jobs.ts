// Runs scenarios through cucumber's own runtime.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join, relative } from 'node:path';
import { Writable } from 'node:stream';
import { supportCodeLibraryBuilder } from '@cucumber/cucumber';
import { loadConfiguration, runCucumber } from '@cucumber/cucumber/api';
import { IdGenerator } from '@cucumber/messages';
import { packagePath } from '../../io/package-path.js';
import { readText } from '../../io/text.js';
import type { Job } from '../job.js';
import type { Finished, RunOptions } from '../../simulator/run.js';
import { defineAnyStep, defineHooks, type Session } from './definitions.js';
import { keyOf } from './order-plugin.js';

const root = packagePath();
const beside = (name: string): URL => new URL(`${name}${extname(import.meta.url)}`, import.meta.url);

/** The step definitions for one session. They are made anew each time, so that no run depends on another. */
function supportFor(session: Session) {
  const coordinates = { requireModules: [], requirePaths: [], importPaths: [], loaders: [] };
  supportCodeLibraryBuilder.reset(root, IdGenerator.uuid(), coordinates);
  defineHooks(session);
  defineAnyStep();
  return supportCodeLibraryBuilder.finalize();
}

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
  const uris = jobs.map(({ scenario }) => sources.uriOf(scenario.path));
  const keys = jobs.map(({ scenario }, index) => keyOf(uris[index] ?? '', scenario.fileLine));
  const errors: unknown[] = [];
  let count = 0;
  const session: Session = {
    options,
    planFor({ pickle, fileLine }) {
      const key = keyOf(pickle.uri, fileLine);
      const plan = errors.length === 0 && keys[count] === key ? jobs[count]?.plan : undefined;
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
  const provided = { paths: [...new Set(uris)], format: ['summary'] };
  const { runConfiguration } = await loadConfiguration({ file: false, provided }, environment);
  const plugins = { specifiers: [beside('order-plugin').href], options: { keys } };
  await runCucumber({ ...runConfiguration, plugins, support: supportFor(session) }, environment);
  if (errors.length > 0) throw errors[0];
  // Cucumber calls it a success when it has found nothing to run.
  if (count !== jobs.length) throw new Error(`Cucumber ran ${count} of ${jobs.length} scenarios.`);
}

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
