import { Option, type Command } from 'commander';
import { InputError } from '../../io/input-error.js';
import { collect, wholeNumber } from '../options.js';
import type { Progress } from '../progress.js';
import { tuneForManyRuns } from '../tuning.js';

interface Request {
  test?: string[];
  fault?: string[];
  faults: boolean;
  seeds?: number;
  firstSeed?: number;
  allLines?: boolean;
  list?: boolean;
  json?: boolean;
}

/** Enough for both releases and every train. */
const USUAL_SEEDS = 4;
const MAX_SEEDS = 10_000;
const REPORT_EVERY = 25;

async function listFaults(json: boolean | undefined): Promise<void> {
  const { allFaults } = await import('../../sut-adapters/faults/index.js');
  const { ruleFaults } = await import('../../app/selfcheck/rules.js');
  const [faults, forRules] = [await allFaults(), await ruleFaults()];
  console.log(
    json
      ? JSON.stringify({ faults, ruleFaults: forRules }, null, 2)
      : [...faults, ...forRules].map(({ name, defect }) => `${name}: ${defect}`).join('\n'),
  );
}

async function check(request: Request): Promise<void> {
  const { test: tests, fault, seeds = fault ? 0 : USUAL_SEEDS, firstSeed, allLines, json } = request;
  if (seeds > MAX_SEEDS) throw new InputError(`--seeds: at most ${MAX_SEEDS}.`);
  if (seeds === 0 && !request.faults)
    throw new InputError('with no faults and no seeds there is nothing to check.');
  const { selfcheck, uncaught } = await import('../../app/selfcheck/index.js');
  const { progress } = await import('../progress.js');
  const { selfcheckText } = await import('../selfcheck-output.js');
  tuneForManyRuns();
  let screen: Progress | undefined;
  const onProgress = ({ done, total }: { done: number; total: number }): void =>
    (screen ??= progress(total, process.stderr)).advance(
      done % REPORT_EVERY === 0 ? `${done} of ${total} pairs of test and line` : undefined,
      true,
    );
  const options = { tests, faults: request.faults ? fault : [], seeds, firstSeed, allLines, onProgress };
  const result = await selfcheck(options).finally(() => screen?.stop());
  const loose = uncaught(result, options);
  console.log(json ? JSON.stringify(result, null, 2) : selfcheckText(result, loose));
  const flaws = [
    loose,
    result.idleTests,
    result.falseAlarms,
    result.rules.filter(({ found }) => !found),
    ...result.faults.map(({ missedBy }) => missedBy),
  ];
  process.exitCode = flaws.some(({ length }) => length > 0) ? 1 : 0;
}

export function register(program: Command): void {
  program
    .command('selfcheck')
    .description('show that the tests catch wrong on-boards and spare right ones')
    .option('--test <id>', 'only this test (repeatable)', collect)
    .option('--fault <name>', 'only this fault (repeatable)', collect)
    .addOption(new Option('--no-faults', 'only the right on-boards').conflicts('fault'))
    .option(
      '--seeds <n>',
      `try n seeds as right on-boards (default: ${USUAL_SEEDS}, or 0 with --fault)`,
      wholeNumber,
    )
    .option('--first-seed <n>', 'the lowest of these seeds (default: 1)', wholeNumber)
    .option('--all-lines', 'every line of each test, not just one for each fault and seed')
    .option('--list', 'list the faults, and run nothing')
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      `
Examples:
  esc selfcheck --test MEI_001
  esc selfcheck --fault trips-without-emergency-brake
  esc selfcheck --no-faults --seeds 20 --all-lines

Exit status: 0 all is caught and nothing right is faulted, 1 if not.`,
    )
    .action((request: Request) => (request.list ? listFaults(request.json) : check(request)));
}
