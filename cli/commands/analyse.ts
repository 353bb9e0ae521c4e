import { Option, type Command } from 'commander';
import type { RunChoice } from '../../campaign/declare.js';
import { aboutRun, collectPaths } from '../campaign-options.js';

interface Options extends RunChoice {
  cause: 'compatibility' | 'other';
  by: string;
  text: string;
  attach?: string[];
}

async function addAnalysis(dir: string, options: Options): Promise<void> {
  const app = await import('../../app/declare.js');
  const { conclude } = await import('../campaign-text.js');
  conclude(await app.addAnalysis(dir, { ...options, compatibility: options.cause === 'compatibility' }));
}

export function register(program: Command): void {
  aboutRun(program.command('analyse').alias('analyze'))
    .description('record the log analysis (§4.3.2) of a line test that deviated')
    .addOption(
      new Option('--cause <kind>', 'whether any cause of the deviation lies in compatibility')
        .choices(['compatibility', 'other'])
        .makeOptionMandatory(),
    )
    .requiredOption('--by <name>', 'who answers for it')
    .requiredOption('--text <finding>', 'what the logs show')
    .option('--attach <file>', 'the analysis as a document (repeatable)', collectPaths)
    .addHelpText(
      'after',
      '\nExample:\n  esc analyse campaign --test LINEA_NTCL2_001B --cause other --by "Project lead" --text "A GSM-R cell was down."',
    )
    .action(addAnalysis);
}
