import { type Command, Option } from 'commander';
import type { CheckOptions } from '../../app/check/index.js';
import { InputError } from '../../io/input-error.js';
import { type ReadFlags, reading, withReadOptions } from '../read-options.js';
import { collect, dataOption, suiteOption } from '../options.js';

interface Flags extends ReadFlags {
  test?: string[];
  variant?: string;
  runSheet?: string;
  draftRunSheet?: string;
  dryRun?: boolean;
  suite?: string;
  start?: string;
  environment?: 'lab' | 'line';
  joinedBy?: string;
  out: string;
}

async function loadSuite(name: string): Promise<CheckOptions['suite']> {
  const scenarios = (await import('../../app/run/selection.js')).suiteNamed(name);
  await (await import('../../steps/own-scripts.js')).loadOwnSteps(name);
  return scenarios;
}

async function check(paths: [string, ...string[]], all: Flags): Promise<void> {
  const { test: tests, suite: suiteName, draftRunSheet, dryRun, joinedBy, out, ...flags } = all;
  const { judgeLogs } = await import('../../app/check/index.js');
  const { refuseToOverwrite, writeDraftSheet } = await import('../../app/check/draft.js');
  const { recordRun } = await import('../../app/check/record.js');
  const { isRegularFile } = await import('../../logs/open.js');
  const { openCampaign } = await import('../../campaign/index.js');
  const { refreshReports } = await import('../../reports/index.js');
  const { describeCheck } = await import('../check-output.js');
  const { exitStatus } = await import('../outcome.js');
  const { joinAndTell } = await import('../witness/after-check.js');
  if (joinedBy?.trim() === '') throw new InputError('The name (--joined-by) is empty.');
  if (draftRunSheet !== undefined) refuseToOverwrite(draftRunSheet);

  const suite = suiteName === undefined ? undefined : await loadSuite(suiteName);
  const sources = [...paths, ...(flags.runSheet === undefined ? [] : [flags.runSheet])].filter(isRegularFile);
  const checked = await reading(flags, (options) =>
    judgeLogs(paths, { ...options, tests, suite, folders: flags.data }),
  );
  const { runs, missingRows, proposals } = checked;
  const campaign = dryRun || runs.length === 0 ? undefined : openCampaign(out);
  const stored = runs.map((run) => campaign && recordRun(campaign, run, checked, sources));
  console.log(describeCheck(checked));
  if (draftRunSheet !== undefined) {
    await writeDraftSheet(draftRunSheet, checked);
    console.log(`Draft run sheet: ${draftRunSheet}. Correct it, and give it with --run-sheet.`);
  } else if (proposals.length > 0)
    console.log(
      'To answer, write the proposal with --draft-run-sheet FILE, correct it, and give it with --run-sheet.',
    );
  const verdicts = runs.flatMap(({ stands }, index) =>
    campaign ? joinAndTell(campaign, stored[index] ?? [], joinedBy) : stands.judgement.verdict,
  );
  if (campaign) console.log(`Report: ${(await refreshReports(campaign)).reportPath}`);
  else if (dryRun) console.log('This was a dry run, so nothing is stored.');
  const isOpen = missingRows.length + proposals.length > 0;
  process.exitCode = exitStatus(isOpen ? [...verdicts, 'inconclusive'] : verdicts);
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
