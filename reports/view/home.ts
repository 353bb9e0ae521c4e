// The first screen of the workbench. A large campaign takes seconds to read, so the last one is kept in the folder.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nextStepsOf, type NextStep } from '../../campaign/next-steps.js';
import { packageVersion } from '../../io/package-path.js';
import { writeWhole } from '../../io/safe-write.js';
import type { Report } from '../model.js';
import { runLabel } from '../run-view.js';
import { overviewOf, type Overview } from './overview.js';

export interface Todo {
  is: NextStep['is'];
  count: number;
  /** The first few of what it is about. A test that has no run has no id. */
  items: { label: string; id?: string }[];
}

export interface Home {
  overview: Overview;
  todos: Todo[];
  /** The records that are missing, and that a person may give up. */
  missing: string[];
}

const FILE = '.first-screen.json';
const KEPT_FROM_RUNS = 300;
const MAX_ITEMS = 30;

function todoOf(step: NextStep): Todo {
  const items =
    'runs' in step
      ? step.runs.map((run) => ({ label: runLabel(run), id: run.id }))
      : 'tests' in step
        ? step.tests.map((label) => ({ label }))
        : [];
  return { is: step.is, count: items.length, items: items.slice(0, MAX_ITEMS) };
}

export const homeOf = (report: Report): Home => ({
  overview: overviewOf(report),
  todos: nextStepsOf(report.status).map(todoOf),
  missing: report.status.damage.flatMap(({ path, problem }) =>
    problem === 'missing' && /^(runs|entries)\//.test(path) ? path : [],
  ),
});

export function keepHome(report: Report): void {
  if (report.out === report.dir && report.status.outcomes.length >= KEPT_FROM_RUNS)
    writeWhole(join(report.dir, FILE), JSON.stringify({ tool: packageVersion(), home: homeOf(report) }));
}

/** It may be out of date, so whoever shows it must say that the folder has not been checked yet. */
export function keptHome(dir: string): Home | undefined {
  try {
    const { tool, home } = JSON.parse(readFileSync(join(dir, FILE), 'utf8')) as { tool: string; home: Home };
    return tool === packageVersion() ? home : undefined;
  } catch {
    return undefined;
  }
}
