import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { holds, type KeptFile } from './files.js';
import type { Campaign } from './index.js';
import { entriesOf, filesOf } from './records.js';
import { SETTINGS_FILE } from './settings.js';
import type { Damage } from './record-store.js';

/** How closely files are checked. The refresh after each run checks only the `size`, since logs may have gigabytes. */
export type Depth = 'size' | 'content';

export function keptFiles(campaign: Campaign): KeptFile[] {
  const files = [...campaign.runs(), ...campaign.entries()].flatMap(filesOf);
  return [...new Map(files.map((file) => [file.path, file])).values()];
}

function problemOf(dir: string, file: KeptFile, depth: Depth): string | undefined {
  const stats = statSync(join(dir, file.path), { throwIfNoEntry: false });
  if (!stats?.isFile()) return 'missing';
  return stats.size !== file.bytes || (depth === 'content' && !holds(dir, file)) ? 'changed' : undefined;
}

const runFile = (id: string): string => `runs/${id}.json`;

/** The records that others name, and that the folder lacks. */
function missingRecords(campaign: Campaign): string[] {
  const [runs, entries] = [campaign.runs(), campaign.entries()];
  const held = new Set([
    ...runs.map(({ id }) => runFile(id)),
    ...entries.map(({ id }) => `entries/${id}.json`),
  ]);
  // An extension brings only a part of the earlier campaign.
  const extensions = entriesOf(entries, 'extension');
  const brought = new Set(extensions.flatMap((it) => [...it.runs, ...(it.entries ?? [])]));
  const named = [
    ...[...runs, ...entries].flatMap(({ id, follows = [] }) => (brought.has(id) ? [] : follows)),
    ...entries.flatMap((entry) => ('run' in entry ? runFile(entry.run) : [])),
    ...entriesOf(entries, 'join').map(({ record }) => runFile(record)),
    ...extensions.flatMap((it) => [
      ...it.runs.map(runFile),
      ...(it.entries ?? []).map((id) => `entries/${id}.json`),
    ]),
  ];
  return [...new Set(named)].filter((path) => !held.has(path));
}

/** Every record and kept file that is changed or missing. */
export function findDamage(campaign: Campaign, depth: Depth): Damage[] {
  const damage = campaign.damagedRecords();
  for (const file of keptFiles(campaign)) {
    const problem = problemOf(campaign.dir, file, depth);
    if (problem) damage.push({ path: file.path, problem });
  }
  for (const path of missingRecords(campaign)) {
    if (!damage.some((it) => it.path === path)) damage.push({ path, problem: 'missing' });
  }
  return damage;
}

/** Traces that no run names: a process was killed between the two files, or a run's record was deleted. */
export function strayLogs(campaign: Campaign): string[] {
  const folder = join(campaign.dir, 'logs');
  if (!existsSync(folder)) return [];
  return readdirSync(folder)
    .filter((name) => /^[^.].*\.jsonl$/.test(name))
    .filter((name) => !existsSync(join(campaign.dir, 'runs', name.replace(/l$/, ''))))
    .map((name) => `logs/${name}`);
}

/** The reports that are older than the campaign's last change. No command refreshes these by itself. */
export function staleReports(campaign: Campaign): string[] {
  const writtenMs = (name: string): number | undefined =>
    statSync(join(campaign.dir, name), { throwIfNoEntry: false })?.mtimeMs;
  const changedMs = [...campaign.runs(), ...campaign.entries()].reduce(
    (latest, { recordedAt }) => Math.max(latest, Date.parse(recordedAt)),
    writtenMs(SETTINGS_FILE) ?? 0,
  );
  return ['report.pdf', 'report.xlsx', 'junit.xml'].filter(
    (name) => (writtenMs(name) ?? Infinity) < changedMs,
  );
}
