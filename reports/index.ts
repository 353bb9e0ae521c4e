import { join } from 'node:path';
import { writeWhole } from '../campaign/files.js';
import type { Campaign } from '../campaign/index.js';
import { htmlReport } from './html/index.js';
import { buildReport, type Report } from './model.js';
import { resultsJson } from './results-json.js';

/** Writes results.json and report.html from all that the folder holds. */
export async function refreshReports(campaign: Campaign): Promise<{ reportPath: string; report: Report }> {
  const reportPath = join(campaign.dir, 'report.html');
  const report = buildReport(campaign, { depth: 'size' });
  writeWhole(join(campaign.dir, 'results.json'), resultsJson(report));
  writeWhole(reportPath, htmlReport(report));
  return Promise.resolve({ reportPath, report });
}
