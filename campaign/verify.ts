import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { holds, originalLineEnd, restoreLineEnds, type KeptFile } from './files.js';
import { protectLineEnds } from './git-attributes.js';
import type { Campaign } from './index.js';
import { missingRecords, type Records } from './ledger.js';
import { filesOf } from './records.js';
import type { Damage } from './record-store.js';

/** How closely files are checked. The refresh after each run checks only the `size`, since logs may have gigabytes. */
export type Depth = 'size' | 'content';

export function keptFiles({ runs, entries }: Records): KeptFile[] {
  const files = [...runs, ...entries].flatMap(filesOf);
  return [...new Map(files.map((file) => [file.path, file])).values()];
}

const LINE_ENDS =
  'only its line ends differ, as git changes them with core.autocrlf; "esc verify --restore-line-ends" mends that';

function damageTo(dir: string, file: KeptFile, depth: Depth): Damage[] {
  const { path } = file;
  const stats = statSync(join(dir, path), { throwIfNoEntry: false });
  if (!stats?.isFile()) return [{ path, problem: 'missing' }];
  if (stats.size === file.bytes && (depth === 'size' || holds(dir, file))) return [];
  const isConverted = depth === 'content' && originalLineEnd(dir, file) !== undefined;
  return [{ path, problem: 'changed', ...(isConverted && { detail: LINE_ENDS }) }];
}

/** Gives back their line ends to the files in which nothing else has changed, and returns their paths. */
export function mendLineEnds(campaign: Campaign): string[] {
  const { dir } = campaign;
  protectLineEnds(dir);
  return keptFiles(campaign.records()).flatMap((file) => {
    const lineEnd = existsSync(join(dir, file.path)) && !holds(dir, file) && originalLineEnd(dir, file);
    if (lineEnd) restoreLineEnds(dir, file, lineEnd);
    return lineEnd ? file.path : [];
  });
}

const namesIn = (dir: string, folder: string): string[] =>
  existsSync(join(dir, folder)) ? readdirSync(join(dir, folder)) : [];

/** The name of a trace as we write it. A synchronising service gives its copies other names. */
const TRACE_NAME = /^\w.*-\d{8}T\d{6}Z-[\da-f]{8}\.jsonl$/;

/** Traces that no run names: a process was killed between the two files, or a run's record was deleted. */
export function strayLogs({ dir }: Campaign): string[] {
  const traces = namesIn(dir, 'logs');
  const records = new Set(namesIn(dir, 'runs'));
  return traces
    .filter((name) => TRACE_NAME.test(name) && !records.has(name.replace(/l$/, '')))
    .map((name) => `logs/${name}`);
}

/** Copies in `sources/` that no record names. One of them may be the log of a run that is gone. */
export function straySources(campaign: Campaign): string[] {
  const checksumIn = (path: string): string | undefined => /^sources\/([\da-f]{12})-/.exec(path)?.[1];
  const known = new Set(keptFiles(campaign.records()).map(({ path }) => checksumIn(path)));
  return namesIn(campaign.dir, 'sources')
    .map((name) => `sources/${name}`)
    .filter((path) => checksumIn(path) !== undefined && !known.has(checksumIn(path)));
}

function isOfRehearsal(path: string): boolean {
  const head = Buffer.alloc(4096);
  try {
    const descriptor = openSync(path, 'r');
    readSync(descriptor, head);
    closeSync(descriptor);
  } catch {
    return false;
  }
  return head.includes('"environment":"simulated"');
}

/** Every record and kept file that is changed or missing. */
export function findDamage(campaign: Campaign, depth: Depth, records = campaign.records()): Damage[] {
  const { dir } = campaign;
  const damage = [
    ...campaign.damagedRecords(),
    ...keptFiles(records).flatMap((file) => damageTo(dir, file, depth)),
  ];
  // A folder of format 1 may have no ledger. There, only its trace shows that the newest run is gone.
  const traced = strayLogs(campaign)
    .filter((path) => !isOfRehearsal(join(dir, path)))
    .map((path) => path.replace(/^logs(.*)l$/, 'runs$1'));
  const known = new Set(damage.map(({ path }) => path));
  const missing = missingRecords(records, traced).filter(({ path }) => !known.has(path));
  return [
    ...damage,
    ...missing.map(({ path, about }) => ({ path, problem: 'missing', ...(about && { detail: about }) })),
  ];
}
