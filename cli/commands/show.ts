import { statSync } from 'node:fs';
import type { Command } from 'commander';
import type { RunChoice } from '../../campaign/declare.js';
import { InputError } from '../../io/input-error.js';
import { type ReadFlags, reading, withReadOptions } from '../read-options.js';
import { dataOption } from '../options.js';

interface Flags extends Omit<ReadFlags, 'line'>, RunChoice {
  all?: boolean;
  variables?: boolean;
}

async function showRun(dir: string, choice: RunChoice): Promise<void> {
  const { findRun } = await import('../../app/campaign.js');
  const { describeSteps } = await import('../show-output.js');
  console.log(describeSteps(findRun(dir, choice)));
}

async function showLogs(paths: [string, ...string[]], { all, variables, ...flags }: Flags): Promise<void> {
  const { timelineOf } = await import('../../app/timeline.js');
  const { describeEpisode } = await import('../show-output.js');
  const { printable } = await import('../outcome.js');
  await reading(async (job) => {
    let last: number | undefined;
    for await (const part of timelineOf(paths, { ...flags, ...job })) {
      if ('warnings' in part) for (const text of part.warnings) console.error(printable(`Warning: ${text}`));
      else {
        console.log(describeEpisode(part, { all, variables, isNew: part.number !== last }));
        last = part.number;
      }
    }
  });
}

async function show(paths: [string, ...string[]], flags: Flags): Promise<void> {
  const [path, other] = paths;
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const picksRun = (flags.test ?? flags.run ?? flags.variant) !== undefined;
  const { isCampaignFolder } = await import('../../logs/containers/members.js');
  if (isFolder && other === undefined && (picksRun || isCampaignFolder(path))) return showRun(path, flags);
  if (picksRun)
    throw new InputError(
      '--test, --variant and --run pick a run of one campaign folder. To judge a log, use "esc check".',
    );
  return showLogs(paths, flags);
}

export function register(program: Command): void {
  const command = program
    .command('show')
    .description('print one run step by step, or a log as a decoded timeline')
    .argument('<path...>', 'a campaign folder, or one log, or several logs of the same time')
    .option('--test <id>', 'of a campaign: the test')
    .option('--line <case>', 'the line of the run, or of the log')
    .option('--variant <name>', 'of a campaign: the variant, if the test has several')
    .option('--run <id>', 'of a campaign: one attempt, by its id or the end of its id')
    .option('--variables', 'of a log: print every variable of each message and telegram')
    .option('--all', 'of a log: also print the samples of the speed and the display')
    .addOption(dataOption());
  withReadOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  esc show campaign --test MEI_001
  esc show rbc.csv recorder.jru --from 10:32 --to 10:35`,
    )
    .action(show);
}
