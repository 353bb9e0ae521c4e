import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { writeWhole } from '../../io/safe-write.js';
import { InputError } from '../../io/input-error.js';
import { packageVersion } from '../../io/package-path.js';
import type { Judgement } from '../../core/judge/result.js';
import { Observation } from '../../core/judge/normalise/observation.js';
import { parseTraceLines } from '../../logs/trace-file.js';
import type { Report } from '../model.js';
import type { RunView } from '../run-view.js';
import { chartData } from './chart-data.js';

/** By the run's id. Compressed, and unpacked by the page when a run is opened, so that the page loads fast. */
export type PackedCharts = ReadonlyMap<string, string>;

const CACHE_FILE = '.chart-cache.json';

function readCache(path: string): PackedCharts {
  try {
    const { tool, charts } = JSON.parse(readFileSync(path, 'utf8')) as {
      tool: string;
      charts: [string, string][];
    };
    return new Map(tool === packageVersion() ? charts.filter(([, chart]) => typeof chart === 'string') : []);
  } catch {
    return new Map();
  }
}

export function packChart(observation: Observation, { initial, steps }: Judgement): string {
  const evidence = [initial, ...steps]
    .flatMap((step) => [...step.evidence, ...step.checks.flatMap(({ nearest }) => nearest ?? [])])
    .map(({ event }) => event);
  return gzipSync(JSON.stringify(chartData(observation, new Set(evidence))), { level: 1 }).toString('base64');
}

function pack({ run }: RunView, dir: string): string | undefined {
  try {
    const lines = readFileSync(join(dir, run.log), 'utf8').split('\n');
    return packChart(new Observation(parseTraceLines(lines, run.log)), run.judgement);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * Decoding every trace is most of the page's cost, and a run never changes, so the refresh after each command
 * reuses the charts of the last, and those `drawn` as their runs ended. `esc report`, which checks every file's
 * content, draws them all anew.
 */
export function packedCharts(
  { dir, out, runs, status, depth }: Report,
  drawn: PackedCharts = new Map(),
): PackedCharts {
  const path = join(dir, CACHE_FILE);
  const cached = depth === 'size' ? new Map([...readCache(path), ...drawn]) : undefined;
  const damaged = new Set(status.damage.map((damage) => damage.path));
  const charts = new Map<string, string>();
  for (const view of runs.filter(({ run }) => !damaged.has(run.log))) {
    const chart = cached?.get(view.run.id) ?? pack(view, dir);
    if (chart !== undefined) charts.set(view.run.id, chart);
  }
  if (out === dir) writeWhole(path, JSON.stringify({ tool: packageVersion(), charts: [...charts] }));
  return charts;
}
