import type { Command } from 'commander';
import { collect } from '../campaign-options.js';

async function coverage(dir: string, options: { escType?: string[]; json?: boolean }): Promise<void> {
  const { campaignCoverage } = await import('../../app/report.js');
  const { coverageMarkdown } = await import('../../reports/coverage/markdown.js');
  const found = await campaignCoverage(dir, options.escType);
  console.log(options.json ? JSON.stringify(found, null, 2) : coverageMarkdown(found));
}

export function register(program: Command): void {
  program
    .command('coverage')
    .description(
      "show, as Markdown, which messages, packets, procedures and modes a campaign's runs exercised (§4.2.2)",
    )
    .argument('<dir>', 'the campaign folder')
    .option(
      '--esc-type <id>',
      "only this ESC Type (repeatable; default: the campaign's, or all with a run)",
      collect,
    )
    .option('--json', 'as JSON, which also names the tests')
    .addHelpText(
      'after',
      '\nExamples:\n  esc coverage campaign\n  esc coverage out --esc-type RFI_B3_L2s_HR_01 --json',
    )
    .action(coverage);
}
