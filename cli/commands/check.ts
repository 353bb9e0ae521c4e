import { type Command, Option } from 'commander';
import type { CheckOptions } from '../../app/check/index.js';
import { collect, dataOption, suiteOption } from '../options.js';
import { reading, withReadOptions } from '../read-options.js';

type Flags = Omit<CheckOptions, 'tests'> & {
  test?: string[];
  strict?: boolean;
  out: string;
};

async function check(paths: string[], { test: tests, dryRun, strict, out, ...flags }: Flags): Promise<void> {
  const { checkLogs } = await import('../../app/check/index.js');
  const { findingSummary } = await import('../findings-output.js');
  const { findingsOf, describeCheck, joiningLines, notCountedLines } = await import('../check-output.js');
  const { say } = await import('../campaign-text.js');
  const { exitStatus } = await import('../outcome.js');
  const checked = await reading((job) => checkLogs(paths, { ...flags, ...job, tests, out, dryRun }));
  const { proposals, joinings, reportPath, verdict } = checked;
  const findings = checked.runs.flatMap(findingsOf).length;
  say(
    describeCheck(checked),
    findingSummary(findings, strict),
    flags.draftRunSheet !== undefined
      ? `Draft run sheet: ${flags.draftRunSheet}. Correct it, and give it with --run-sheet.`
      : proposals.length > 0 &&
          'To answer, write the proposal with --draft-run-sheet FILE, correct it, and give it with --run-sheet.',
    ...joiningLines(joinings, out, flags.joinedBy !== undefined),
    ...notCountedLines(checked),
    ...checked.toAnalyse.map((id) => `${id} needs a log analysis (§4.3.2). "esc analyse --draft" drafts it.`),
    reportPath === undefined
      ? dryRun && 'This was a dry run, so nothing is stored.'
      : `Report: ${reportPath}`,
  );
  process.exitCode = strict && findings > 0 ? 1 : exitStatus([verdict]);
}

export function register(program: Command): void {
  const command = program
    .command('check')
    .description('judge the logs of a run, or of a whole day')
    .argument('<log...>', "one log, or several of the same time (the on-board's and the RBC's)")
    .option('--run-sheet <file>', 'which test was run when (CSV or xlsx); each row gives one run')
    .option(
      '--test <id>',
      "the test (repeatable); without it, whichever of the line's the log holds",
      collect,
    )
    .option('--line <case>', 'the line, unless the log is a trace that names it')
    .addOption(suiteOption())
    .addOption(dataOption())
    .option('--variant <name>', 'the variant of the test; without it, the one that fits best')
    .option('--start <time>', 'when the initial conditions were reached; without it, every attempt is found')
    .option('--layout <file>', 'where signals and balise groups lie, so that places can be judged')
    .addOption(
      new Option('--environment <where>', 'where the run took place (default: lab)').choices(['lab', 'line']),
    )
    .option(
      '--joined-by <name>',
      'who states that the log is of the attempt in the witness record, where the clocks do not show it',
    )
    .option(
      '--draft-run-sheet <file>',
      'write the runs that were found as a run sheet to correct (CSV or xlsx)',
    )
    .option('--strict', 'exit with 1 if the audit has a finding, even where every test has passed')
    .option('--dry-run', 'judge and print, but store nothing')
    .option('--out <dir>', 'the campaign folder to add to', 'out');
  withReadOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  esc check rbc.csv recorder.jru --run-sheet sheet.xlsx --line NOPD --out campaign
  esc check rbc.csv recorder.jru --line NOPD --dry-run --draft-run-sheet sheet.csv
  esc check lab-run.csv --test EOM_001 --line NOPD --out out
  esc check recorder.jru rbc.xlsx --test MEI_001 --line MOCH --environment line --out out
  esc check rbc-day.csv.gz --line BOFI --engine 70431 --from 09:00 --to 12:30 --out out
  esc check ring.csv --suite my-tests --data my-tests/data --line TEST_RING --test STOP_TWICE --out out`,
    )
    .action(check);
}
