import { InvalidArgumentError, Option, type Command } from 'commander';
import { collect, dataOption, suiteOption, timeoutOption, wholeNumber } from '../options.js';
import { startEarly } from '../../app/workers.js';
import type { RunFlags } from '../run-output.js';
import { tuneForManyRuns } from '../tuning.js';
import { isWitnessed, witnessOptions } from '../witness/options.js';

function shard(text: string): NonNullable<RunFlags['shard']> {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count) throw new InvalidArgumentError('It must be I/N, with I from 1 to N.');
  return { index, count };
}

export function register(program: Command): void {
  const command: Command = program
    .command('run')
    .description('run tests against an on-board and the simulated trackside')
    .addOption(
      new Option('--all', 'every test on every line that it applies to').conflicts(['escType', 'line']),
    )
    .addOption(new Option('--esc-type <id>', 'the tests of one ESC Type').conflicts('line'))
    .option('--line <case>', 'the tests of one line, such as NOPD')
    .option('--test <id>', 'only this test (repeatable)', collect)
    .addOption(suiteOption())
    .option(
      '--sut <sut>',
      "the on-board: reference, a module's path, exec:COMMAND, tcp:HOST:PORT or witness",
      'reference',
    )
    .addOption(timeoutOption())
    .option('--fault <name>', 'give the reference a defect; `esc selfcheck --list` has the names')
    .addOption(
      new Option(
        '--baseline <release>',
        'the Baseline 3 release that the reference plays (default: R2, or by the seed)',
      ).choices(['MR1', 'R2']),
    )
    .option(
      '--train <name>',
      'regional, commuter, high-speed, freight, or a file (default: regional, or by the seed)',
    )
    .option('--seed <n>', 'vary what the standard leaves free; 0 is the nominal run', wholeNumber, 0)
    .addOption(dataOption())
    .option('--shard <i/n>', 'only the i-th of n equal shares', shard)
    .option('--strict', 'exit with 1 if the audit has a finding, even where every test has passed')
    .option('--resume', 'skip the runs that the folder already holds; go on with a witness record')
    .requiredOption('--out <dir>', 'the campaign folder to add to')
    .addHelpText(
      'after',
      `
Examples:
  esc run --line NOPD --test MEI_001 --out out
  esc run --esc-type RFI_B3_L2s_HR_01 --baseline MR1 --train freight --out out
  esc run --all --out out
  esc run --sut "exec:python3 adapter.py" --line NOPD --out out
  esc run --sut witness --test MEI_001 --line MOCH --by "Test engineer" --out campaign`,
    )
    .action(async (request: RunFlags) => {
      if (isWitnessed(command)) {
        process.exitCode = await (await import('../witness/index.js')).watchTests(request);
        return;
      }
      tuneForManyRuns();
      if (request.all && !request.test && request.sut === 'reference')
        startEarly(import.meta.resolve('../../app/run/batch.js'));
      const { runAndPrint } = await import('../run-output.js');
      process.exitCode = await runAndPrint(request);
    });
  for (const option of witnessOptions()) command.addOption(option);
}
