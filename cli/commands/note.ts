import type { Command } from 'commander';
import type { RunChoice } from '../../campaign/declare.js';
import { aboutRun, collectPaths } from '../campaign-options.js';

interface Options extends RunChoice {
  step?: string;
  by: string;
  text: string;
  attach?: string[];
}

async function addNote(dir: string, options: Options): Promise<void> {
  const { existingCampaign } = await import('../../campaign/index.js');
  const { chooseRun, note } = await import('../../campaign/declare.js');
  const { conclude } = await import('../campaign-text.js');
  const campaign = existingCampaign(dir);
  const outcome = chooseRun(campaign, options, ({ lacksNote }) => lacksNote);
  campaign.enter(note(outcome, options), options.attach);
  await conclude(campaign, [outcome.run.id]);
}

export function register(program: Command): void {
  aboutRun(program.command('note'))
    .description('add an execution note (§4.2.3) to the attempt that lacks one, or else to the latest')
    .option('--step <number>', 'the step that it is about')
    .requiredOption('--by <name>', 'who writes it')
    .requiredOption('--text <note>', 'how the run differed from the table')
    .option('--attach <file>', 'a file to keep with it (repeatable)', collectPaths)
    .addHelpText(
      'after',
      '\nExample:\n  esc note campaign --test MEI_001 --step 3 --by "Test engineer" --text "Run at 40 km/h."',
    )
    .action(addNote);
}
