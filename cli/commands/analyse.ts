import { Option, type Command } from 'commander';
import type { RunChoice } from '../../campaign/declare.js';
import { InputError } from '../../io/input-error.js';
import { aboutRun, collectPaths } from '../campaign-options.js';

interface Options extends RunChoice {
  cause?: 'compatibility' | 'other';
  by?: string;
  text?: string;
  attach?: string[];
  draft?: boolean;
}

async function analyse(dir: string, { cause, by, text, draft, ...options }: Options): Promise<void> {
  const { conclude } = await import('../campaign-text.js');
  if (draft) {
    const { draftAnalysis } = await import('../../app/audit/draft-analysis.js');
    const { printable } = await import('../outcome.js');
    return console.log((await draftAnalysis(dir, options)).map(printable).join('\n'));
  }
  if (cause === undefined || by === undefined || text === undefined)
    throw new InputError(
      'To record an analysis, give --cause, --by and --text. To see a draft of it, give --draft.',
    );
  const app = await import('../../app/declare.js');
  conclude(await app.addAnalysis(dir, { ...options, by, text, compatibility: cause === 'compatibility' }));
}

export function register(program: Command): void {
  aboutRun(program.command('analyse').alias('analyze'))
    .description('draft or record the log analysis (§4.3.2) of a line test with an anomaly')
    .addOption(
      new Option(
        '--draft',
        'print each anomaly with its cause and the events around it, and record nothing',
      ).conflicts(['cause', 'by', 'text', 'attach']),
    )
    .addOption(
      new Option('--cause <kind>', 'whether any cause of the deviation lies in compatibility').choices([
        'compatibility',
        'other',
      ]),
    )
    .option('--by <name>', 'who answers for it')
    .option('--text <finding>', 'what the logs show')
    .option('--attach <file>', 'the analysis as a document (repeatable)', collectPaths)
    .addHelpText(
      'after',
      '\nExamples:\n  esc analyse campaign --test LINEA_NTCL2_001B --draft > analysis.txt\n  esc analyse campaign --test LINEA_NTCL2_001B --cause other --by "Project lead" --text "A GSM-R cell was down."',
    )
    .action(analyse);
}
