import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../io/input-error.js';
import { writeWhole } from '../io/safe-write.js';
import { protectLineEnds } from './git-attributes.js';
import { existingCampaign, openCampaign, type Campaign } from './index.js';
import type { Entry, StoredRun } from './records.js';
import { differences, SETTINGS_FILE, subjectOf } from './settings.js';
import { findDamage } from './verify.js';

/** Opens a campaign, and refuses it if any of its files is changed or missing. */
export function undamagedCampaign(dir: string): Campaign {
  const campaign = existingCampaign(dir);
  const [first] = findDamage(campaign, 'content');
  if (first)
    throw new InputError(
      `${join(dir, first.path)}: ${first.problem}; "esc verify ${dir}" lists all such files.`,
    );
  return campaign;
}

/** The records that `into` lacks. */
export function lackingIn(into: Campaign, offered: readonly { record: StoredRun | Entry; from: Campaign }[]) {
  const held = new Map([...into.runs(), ...into.entries()].map((record) => [record.id, record]));
  return offered.filter(({ record, from }) => {
    const twin = held.get(record.id);
    if (twin && JSON.stringify(twin) !== JSON.stringify(record)) {
      throw new InputError(`${from.dir}: its record ${record.id} differs from the one in ${into.dir}.`);
    }
    held.set(record.id, record);
    return !twin;
  });
}

function checkSameSubject(campaigns: readonly Campaign[]): void {
  const described = campaigns.flatMap(({ dir, settings }) => (settings ? { dir, settings } : []));
  for (const [index, a] of described.entries()) {
    for (const b of described.slice(index + 1)) {
      const [difference] = differences(subjectOf(b.settings), subjectOf(a.settings));
      const revision =
        a.settings.revision !== b.settings.revision &&
        `revision ${b.settings.revision}, not ${a.settings.revision}`;
      const problem = difference?.text ?? revision;
      if (problem)
        throw new InputError(
          `${b.dir} is a campaign of ${problem} as ${a.dir} is; "esc extend" carries results across such a change.`,
        );
    }
  }
}

export interface Merged {
  campaign: Campaign;
  runs: number;
  entries: number;
}

/** Joins folders into `out`, which may hold runs already. Doing it twice adds nothing. */
export function merge(dirs: readonly string[], out: string): Merged {
  const sources = dirs.map(undamagedCampaign);
  const settingsPath = join(out, SETTINGS_FILE);
  checkSameSubject([...(existsSync(settingsPath) ? [existingCampaign(out)] : []), ...sources]);
  const described = sources.find(({ settings }) => settings);
  if (described && !existsSync(settingsPath))
    writeWhole(settingsPath, readFileSync(join(described.dir, SETTINGS_FILE)));

  const campaign = openCampaign(out);
  if (described) protectLineEnds(out);
  const offered = sources.flatMap((from) =>
    [...from.entries(), ...from.runs()].map((record) => ({ record, from })),
  );
  const lacking = lackingIn(campaign, offered);
  const held = new Set(campaign.records().ledger.map(({ id }) => id));
  campaign.adopt(
    lacking,
    sources.flatMap((from) => from.records().ledger).filter(({ id }) => !held.has(id)),
  );
  const runs = lacking.filter(({ record }) => 'log' in record).length;
  return { campaign, runs, entries: lacking.length - runs };
}
