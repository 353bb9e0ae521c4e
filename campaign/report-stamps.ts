// Every report states which records it was made from, so that an old report cannot pass for a current one. File times
// are not used, since copying, zipping and git all change them.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { lastMatchIn } from './files.js';
import type { Campaign } from './index.js';

export const reportStamp = (recordsId: string): string => `esc-records-${recordsId}`;

const STAMP = /esc-records-([\da-f]{24})/g;

/** Each report, and the file of it that holds the stamp. */
const REPORTS = [
  ...['results.json', 'report.html', 'report.pdf', 'report.xlsx', 'junit.xml'].map((name) => [name, name]),
  ['allure-results', 'allure-results/environment.properties'],
] as [name: string, file: string][];

function claimsComplete(dir: string): boolean {
  try {
    return /^ "complete": true,\r?$/m.test(readFileSync(join(dir, 'results.json'), 'latin1').slice(0, 400));
  } catch {
    return false;
  }
}

/**
 * The reports that were made from other records than the folder holds. A report of a release that wrote no stamp is
 * among them if the folder has been added to since, or if it says "complete" and `isComplete` does not.
 */
export function staleReports(
  campaign: Campaign,
  isComplete: () => boolean,
  skipped: string[] = [],
): string[] {
  const { dir } = campaign;
  const records = campaign.records();
  const current = campaign.idOf(records);
  return REPORTS.flatMap(([name, file]) => {
    if (skipped.includes(name) || !existsSync(join(dir, file))) return [];
    const stamp = lastMatchIn(join(dir, file), STAMP);
    if (stamp !== undefined) return stamp === current ? [] : name;
    const isSuperseded =
      existsSync(join(dir, 'results.json')) && lastMatchIn(join(dir, 'results.json'), STAMP);
    return records.ledger.length > 0 || isSuperseded || (claimsComplete(dir) && !isComplete()) ? name : [];
  });
}

/** Called before anything is added. If the command dies before it has refreshed them, no report still says "complete". */
export function retractComplete(dir: string): void {
  if (!claimsComplete(dir)) return;
  for (const name of ['report.html', 'results.json']) {
    try {
      rmSync(join(dir, name), { force: true });
    } catch {
      // The file is open in another program. Its stamp still shows that it is out of date.
    }
  }
}
