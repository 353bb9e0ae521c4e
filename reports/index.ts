import { join } from 'node:path';
import { writeWhole } from '../io/safe-write.js';
import type { Campaign } from '../campaign/index.js';
import type { Language } from '../campaign/settings.js';
import type { Depth } from '../campaign/verify.js';
import type { Format } from './formats.js';
import { htmlReport } from './html/index.js';
import { buildReport, type Report } from './model.js';
import { resultsJson } from './results-json.js';
import { keepHome } from './view/home.js';

function save(report: Report, name: string, content: string | Uint8Array): string {
  const path = join(report.out, name);
  writeWhole(path, content);
  return path;
}

/** Each gives the path of what it wrote. A library is loaded only when its format is asked for. */
const WRITERS: Record<Format, (report: Report, options: ReportOptions) => string | Promise<string>> = {
  html: (report) => save(report, 'report.html', htmlReport(report)),
  pdf: async (report, { onWarning }) => {
    const path = join(report.out, 'report.pdf');
    for (const warning of (await import('./pdf/index.js')).writePdf(report, path)) onWarning?.(warning);
    return path;
  },
  xlsx: async (report) => save(report, 'report.xlsx', await (await import('./xlsx.js')).xlsxReport(report)),
  junit: async (report) => save(report, 'junit.xml', (await import('./junit.js')).junitReport(report)),
  allure: async (report) => (await import('./allure.js')).writeAllureResults(report),
  'allure-page': async (report) => (await import('./allure-page.js')).writeAllurePage(report),
};

export interface ReportOptions {
  formats: readonly Format[];
  depth: Depth;
  language?: Language;
  /** The folder to write to, if not the campaign's. */
  out?: string;
  onWritten?: (path: string) => void;
  /** Something that one format could not show as it is. */
  onWarning?: (text: string) => void;
}

/** Writes results.json and each format from one reading of the folder. */
export async function writeReports(campaign: Campaign, options: ReportOptions): Promise<Report> {
  const report = buildReport(campaign, options);
  save(report, 'results.json', resultsJson(report));
  keepHome(report);
  for (const format of options.formats) {
    const path = await WRITERS[format](report, options);
    options.onWritten?.(path);
  }
  return report;
}

/** A process that keeps adding will refresh the reports itself when it ends. */
const MAX_ROUNDS = 5;

/** Brings results.json and report.html up to date with all that the folder holds. */
export async function refreshReports(campaign: Campaign): Promise<{ reportPath: string; report: Report }> {
  for (let round = 1; ; round++) {
    const report = await writeReports(campaign, { formats: ['html'], depth: 'size' });
    // Another process may have written newer reports meanwhile, which ours have just replaced.
    const current = campaign.idOf(campaign.records()) === report.status.recordsId;
    if (current || round === MAX_ROUNDS) return { reportPath: join(campaign.dir, 'report.html'), report };
  }
}
