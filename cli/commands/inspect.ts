import { Option, type Command } from 'commander';
import { InputError } from '../../io/input-error.js';
import { type ReadFlags, reading, withReadOptions } from '../read-options.js';
import { printFile } from '../output.js';
import { dataOption } from '../options.js';

async function inspect(
  path: string,
  more: string[],
  {
    json,
    draftMapping,
    draftSurvey,
    ...flags
  }: ReadFlags & Partial<Record<'json' | 'draftMapping' | 'draftSurvey', boolean>>,
): Promise<void> {
  if (draftSurvey) {
    const surveying = await import('../../app/draft-survey.js');
    return printFile(await reading((job) => surveying.draftSurvey([path, ...more], { ...flags, ...job })));
  }
  if (more.length > 0)
    throw new InputError('Only --draft-survey takes several logs; inspect each by itself.');
  const app = await import('../../app/read.js');
  if (draftMapping) return printFile(await reading((job) => app.draftMapping(path, { ...flags, ...job })));
  const { describeInspection } = await import('../../logs/inspect.js');
  const found = await reading((job) => app.inspectLog(path, { ...flags, ...job }));
  console.log(json ? JSON.stringify(found, undefined, 2) : describeInspection(found));
}

export function register(program: Command): void {
  const command = program
    .command('inspect')
    .description('say what a log holds, and what was skipped and why')
    .argument('<log>', 'a log in any form that "esc check" reads, or a folder or a zip of logs')
    .argument('[more...]', 'with --draft-survey: further logs of the same time, such as the event log')
    .option('--line <case>', 'the line, for its system version')
    .addOption(dataOption())
    .option('--json', 'print JSON')
    .option('--draft-mapping', 'print a mapping file to complete')
    .addOption(
      new Option('--draft-survey', 'print a survey of the site to complete').conflicts([
        'json',
        'draftMapping',
      ]),
    );
  withReadOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  esc inspect lab-run.xlsx
  esc inspect supplier.csv --draft-mapping > supplier.yaml
  esc inspect rbc.csv events.csv --mapping supplier.yaml --draft-survey > survey.yaml`,
    )
    .action(inspect);
}
