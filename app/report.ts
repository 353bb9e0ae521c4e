// The jobs that write a campaign's reports.
import { existingCampaign, type Campaign } from '../campaign/index.js';
import { keepLanguage } from '../campaign/language.js';
import type { Outcome } from '../campaign/outcome.js';
import type { Language } from '../campaign/settings.js';
import type { Status } from '../campaign/status.js';
import { REFRESHED, staleReports } from '../campaign/report-stamps.js';
import { parseFormats, type Format } from '../reports/formats.js';
import { refreshReports, writeReports } from '../reports/index.js';
import { abortable, advance, type JobOptions } from './job.js';

export interface ReportOptions extends JobOptions {
  /** By default, the page alone. */
  formats?: readonly Format[] | undefined;
  /** By default, the campaign's. Unless `out` is given, the campaign keeps it from now on. */
  language?: Language | undefined;
  /** The folder to write to, if not the campaign's own. The campaign's folder is then only read. */
  out?: string | undefined;
}

export interface WrittenReport {
  /** The path of each format, in the order of `formats`. */
  files: string[];
  complete: boolean;
  /** The first sentence of the report. */
  headline: string;
  /** What a reader must know before relying on it. */
  cautions: string[];
}

/** Like `writeReport`, with the campaign's whole status for the front ends. */
export function reportCampaign(
  dir: string,
  options: ReportOptions = {},
): Promise<WrittenReport & { status: Status }> {
  return abortable(options, async () => {
    const formats = parseFormats((options.formats ?? ['html']).join());
    if (options.language && options.out === undefined)
      await keepLanguage(existingCampaign(dir), options.language);
    const files: string[] = [];
    const warnings: string[] = [];
    const { status, headline, cautions } = await writeReports(existingCampaign(dir), {
      ...{ formats, depth: 'content', language: options.language, out: options.out },
      onWarning: (text) => warnings.push(text),
      onWritten: (file) =>
        advance(options, { stage: 'writing', file, done: files.push(file), total: formats.length }),
    });
    const all = [...cautions, ...warnings];
    return { files, complete: status.complete, headline: headline.text, cautions: all, status };
  });
}

/** Checks the content of every file of the campaign, and writes `results.json` and the Check Report into its folder. */
export async function writeReport(dir: string, options: ReportOptions = {}): Promise<WrittenReport> {
  const { files, complete, headline, cautions } = await reportCampaign(dir, options);
  return { files, complete, headline, cautions };
}

/** What the runs of each ESC Type exercise. */
export async function campaignCoverage(dir: string, escTypes?: string[]) {
  return (await import('../reports/coverage/index.js')).coverageOf(existingCampaign(dir), escTypes);
}

/** Where a campaign stands after something was added to it. */
export interface CampaignChange {
  dir: string;
  status: Status;
  /** The runs that the change was about. */
  outcomes: Outcome[];
  /** The reports that only `esc report` writes again. */
  staleReports: string[];
  reportPath: string;
}

/** Brings `results.json` and the page up to date. */
export async function afterChange(
  campaign: Campaign,
  runIds: readonly string[] = [],
): Promise<CampaignChange> {
  const { report, reportPath } = await refreshReports(campaign);
  const { status } = report;
  const outcomes = status.outcomes.filter(({ run }) => runIds.includes(run.id));
  const stale = staleReports(campaign, () => status.complete, REFRESHED).map(({ name }) => name);
  return { dir: campaign.dir, status, outcomes, staleReports: stale, reportPath };
}
