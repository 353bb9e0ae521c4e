// Every report states which records it was made from, so that an old report cannot pass for a current one. File times
// are not used, since copying, zipping and git all change them.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { lastMatchIn } from './files.js';
import type { Campaign } from './index.js';

export const reportStamp = (recordsId: string, isComplete: boolean): string =>
  `esc-records-${recordsId}-${isComplete ? 'complete' : 'open'}`;

const STAMP = /esc-records-([\da-f]+-[\da-f]+-(?:complete|open))/g;

/** Every command that adds to a campaign writes these again. The others are written only by `esc report`. */
export const REFRESHED = ['results.json', 'report.html'];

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

export interface StaleReport {
  name: string;
  /** It says "complete", or a command has died before it could refresh it. */
  misleads: boolean;
}

/**
 * The reports that were made from other records or settings than the folder holds. A report of a release that wrote no
 * stamp is among them if the folder has been added to since, or if it says "complete" and `isComplete` does not.
 */
export function staleReports(
  campaign: Campaign,
  isComplete: () => boolean,
  skipped: string[] = [],
): StaleReport[] {
  const { dir } = campaign;
  const records = campaign.records();
  const current = campaign.idOf(records);
  const stampIn = (file: string): string | undefined =>
    existsSync(join(dir, file)) ? lastMatchIn(join(dir, file), STAMP) : undefined;
  return REPORTS.flatMap(([name, file]): StaleReport[] => {
    if (skipped.includes(name) || !existsSync(join(dir, file))) return [];
    const stamp = stampIn(file);
    if (stamp?.startsWith(current)) return [];
    const hasOtherRecords = stamp ? stamp.split('-')[0] !== current.split('-')[0] : records.ledger.length > 0;
    const saysComplete = stamp ? stamp.endsWith('complete') : claimsComplete(dir) && !isComplete();
    const isStale =
      stamp !== undefined || hasOtherRecords || saysComplete || stampIn('results.json') !== undefined;
    return isStale ? [{ name, misleads: saysComplete || (hasOtherRecords && REFRESHED.includes(name)) }] : [];
  });
}

/** Called before anything is added. If the command dies before it has refreshed them, no report still says "complete". */
export function retractComplete(dir: string): void {
  if (!claimsComplete(dir)) return;
  for (const name of REFRESHED.toReversed()) {
    try {
      rmSync(join(dir, name), { force: true });
    } catch {
      // The file is open in another program. Its stamp still shows that it is out of date.
    }
  }
}
