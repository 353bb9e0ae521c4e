import { type Command, Option } from 'commander';
import type { WithdrawOptions } from '../../app/correct.js';
import { InputError } from '../../io/input-error.js';
import { aboutRun, questionNumbers } from '../campaign-options.js';

type Flags = Omit<WithdrawOptions, 'text'> & { question?: number[]; reason?: string; text?: string };

async function withdraw(dir: string, { question, reason, text = reason, ...options }: Flags): Promise<void> {
  if (text === undefined) throw new InputError('Say why with --reason.');
  const jobs = await import('../../app/correct.js');
  const { conclude } = await import('../campaign-text.js');
  conclude(await jobs.withdraw(dir, { ...options, text, questions: question }));
}

export function register(program: Command): void {
  aboutRun(program.command('withdraw'))
    .description('say that a run, or the subject of an open question, was no attempt at that test')
    .option('--question <number>', 'an open question of the run (repeatable, or 1,2,3)', questionNumbers)
    .addOption(new Option('--undo', 'take the withdrawal of a run back').conflicts(['question', 'lost']))
    .addOption(
      new Option('--lost <record>', 'give up a record that "esc verify" reports as missing').conflicts([
        'question',
        'test',
        'run',
      ]),
    )
    .requiredOption('--by <name>', 'who states it')
    .option('--reason <text>', 'what it really was (required)')
    .addOption(new Option('--text <text>').hideHelp())
    .addHelpText(
      'after',
      `
Example:
  esc withdraw campaign --run 3fa29c01 --by "Test engineer" --reason "This is a log of SH_001, checked as MEI_001 by mistake."

The run stays in the report, and the first page counts the failures that were withdrawn.`,
    )
    .action(withdraw);
}
