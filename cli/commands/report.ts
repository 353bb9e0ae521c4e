import { Option, type Command } from 'commander';
import type { Language } from '../../campaign/settings.js';
import { FORMATS, parseFormats } from '../../reports/formats.js';

const INCOMPLETE = 3;

async function report(
  dir: string,
  options: { format: string; language?: Language; out?: string; requireComplete?: boolean },
): Promise<void> {
  const formats = parseFormats(options.format);
  const { reportCampaign } = await import('../../app/report.js');
  const { say, statusLines } = await import('../campaign-text.js');
  const { status, headline, cautions } = await reportCampaign(dir, {
    ...{ formats, language: options.language, out: options.out },
    onProgress: ({ file }) => say(`Wrote ${file}`),
  });
  say(`${headline}.`, ...statusLines(status, dir), ...cautions);
  if (options.requireComplete && !status.complete) process.exitCode = INCOMPLETE;
}

export function register(program: Command): void {
  program
    .command('report')
    .description("write a campaign's Check Report")
    .argument('<dir>', 'the campaign folder')
    .option('--format <list>', `any of ${FORMATS.join(',')}`, 'html')
    .addOption(
      new Option('--language <code>', 'of the reports; the campaign keeps it, unless you give --out').choices(
        ['en', 'it'],
      ),
    )
    .option('--out <dir>', "write to this folder, and leave the campaign's as it is")
    .option('--require-complete', `exit with ${INCOMPLETE} unless the campaign is complete`)
    .addHelpText(
      'after',
      `
Examples:
  esc report campaign --format html,pdf,xlsx --language it
  esc report out --format junit,allure

allure-page needs Java; no other format does.`,
    )
    .action(report);
}
