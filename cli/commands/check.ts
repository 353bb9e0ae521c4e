import { type Command, Option } from 'commander';
import { heldAt } from '../../campaign/attempt.js';
import type { Campaign, StoredRun } from '../../campaign/index.js';
import { InputError } from '../../input/input-error.js';
import type { Found } from '../../logs/attempts.js';
import type { Checked, CheckOptions, TestFindings } from '../../logs/check.js';
import { type ReadFlags, reading, withReadOptions } from '../../logs/command-options.js';
import { collect, dataOption, suiteOption } from '../options.js';

interface Flags extends ReadFlags {
  test?: string[];
  variant?: string;
  suite?: string;
  start?: string;
  environment?: 'lab' | 'line';
  joinedBy?: string;
  out: string;
}

function startOf({ trace, fromS }: Found): string {
  const start = trace.events.find(({ t }) => t >= fromS);
  return `${start?.clock ?? `${fromS} s`} (${start?.at})`;
}

function describeAttempt(found: Found, { attempts, stands }: TestFindings): string {
  const { verdict, reason } = found.judgement;
  const title = `Attempt ${attempts.indexOf(found) + 1} of ${attempts.length}, from ${startOf(found)}`;
  return `${title}: ${verdict}${found === stands ? ', and this one stands.' : `. ${reason ?? ''}`}`.trim();
}

/** Stores every attempt. The one that stands goes last, since the latest run is the one that counts. */
function store(
  campaign: Campaign,
  findings: TestFindings,
  sources: string[],
  { warnings, origin }: Checked,
): StoredRun[] {
  const { plan, variants, attempts, stands } = findings;
  const add = (found: Found) =>
    campaign.add({
      ...{ test: plan.test, title: plan.title, line: plan.line, variant: plan.variant },
      ...(variants.length > 0 && { variants }),
      ...{ trace: found.trace, judgement: found.judgement, sources, heldAt: heldAt(found.judgement, origin) },
      warnings: [
        ...warnings,
        ...found.warnings,
        ...(attempts.length > 1 ? [describeAttempt(found, findings)] : []),
      ],
    });
  return [...attempts.filter((found) => found !== stands), stands].map(add);
}

async function loadSuite(name: string): Promise<CheckOptions['suite']> {
  const scenarios = (await import('../../runner/selection.js')).suiteNamed(name);
  await (await import('../../runner/own-steps.js')).loadOwnSteps(name);
  return scenarios;
}

async function check(
  paths: [string, ...string[]],
  { test: tests, suite: suiteName, variant, start, environment, joinedBy, out, ...flags }: Flags,
): Promise<void> {
  const { checkLogs } = await import('../../logs/check.js');
  const { isRegularFile } = await import('../../logs/open.js');
  const { shortId } = await import('../../matrix/index.js');
  const { openCampaign } = await import('../../campaign/index.js');
  const { refreshReports } = await import('../../reports/index.js');
  const { exitStatus, printable, printRun } = await import('../outcome.js');
  const { joinAndTell } = await import('../witness/after-check.js');
  if (joinedBy?.trim() === '') throw new InputError('The name (--joined-by) is empty.');

  const suite = suiteName === undefined ? undefined : await loadSuite(suiteName);
  const sources = paths.filter(isRegularFile);
  const checked = await reading(flags, (options) =>
    checkLogs(paths, { ...options, tests, suite, folders: flags.data, variant, start, environment }),
  );
  const { line, findings, doubtful, begun, warnings } = checked;
  for (const found of doubtful)
    console.log(
      printable(
        `If ${shortId(found.plan.test)} was run from ${startOf(found)}, it failed; name it with --test to record that. ${found.judgement.reason}`,
      ),
    );
  if (begun.length > 0)
    console.log(
      `The log fits only a part of these tests; name one with --test to judge it: ${begun.map(shortId).join(', ')}.`,
    );
  if (findings.length === 0) {
    for (const warning of warnings) console.error(printable(`Warning: ${warning}`));
    console.log(`The log holds none of the tests of line ${line}.`);
    process.exitCode = exitStatus(['inconclusive']);
    return;
  }
  const campaign = openCampaign(out);
  const verdicts = findings.flatMap((one) => {
    const stored = store(campaign, one, sources, checked);
    stored.slice(-1).forEach(printRun);
    for (const found of one.attempts)
      if (found !== one.stands) console.log(printable(`  ${describeAttempt(found, one)}`));
    return joinAndTell(campaign, stored, joinedBy);
  });
  console.log(`Report: ${(await refreshReports(campaign)).reportPath}`);
  process.exitCode = exitStatus(doubtful.length > 0 ? [...verdicts, 'inconclusive'] : verdicts);
}

export function register(program: Command): void {
  const command = program
    .command('check')
    .description('judge the logs of a run that has taken place')
    .argument('<log...>', "one log, or several of one run (the on-board's and the RBC's)")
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
    .option('--out <dir>', 'the campaign folder to add to', 'out');
  withReadOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  esc check lab-run.csv --test EOM_001 --line NOPD --out out
  esc check recorder.jru rbc.xlsx --test MEI_001 --line MOCH --environment line --out out
  esc check rbc-day.csv.gz --line BOFI --engine 70431 --from 09:00 --to 12:30 --out out
  esc check ring.csv --suite my-tests --data my-tests/data --line TEST_RING --test STOP_TWICE --out out`,
    )
    .action(check);
}
