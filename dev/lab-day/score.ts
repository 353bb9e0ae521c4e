// Checks a made-up lab day in each way that a user could, and holds the results against what was really run.
import type { Judgement, StepResult } from '../../core/judge/result.js';
import { writeFileSync } from 'node:fs';
import { judgeLogs } from '../../app/check/judge-logs.js';
import type { Checked, CheckedAttempt, CheckedRun } from '../../app/check/types.js';
import { DAY_S } from '../../logs/readers/dates.js';
import { shortId } from '../../matrix/index.js';
import { FIRST_DAY, saveLabDay, type DayRun, type LabDay } from './index.js';

export const SOURCES = ['both logs', 'radio', 'recorder'] as const;
export type Source = (typeof SOURCES)[number];

/** How the tests are named: by the run sheet, all at once with `--test`, or not at all. */
export const NAMINGS = ['sheet', '--test', 'no sheet'] as const;
export type Naming = (typeof NAMINGS)[number];

export interface Score {
  source: Source;
  naming: Naming;
  /** The right runs, and those of them that are recorded with every step reached. */
  right: number;
  found: number;
  /** The faulty runs, and those of them that are recorded as failed. */
  faulty: number;
  failed: number;
  /** Each is a wrong result: a right run that fails, a fault that passes, or a test that was not run. */
  errors: string[];
  /** The faulty runs that are recorded as another test, because the fault makes them look exactly like it. */
  mistaken: string[];
  /** The faulty runs that pass their step, which has an addition of ours that the log may be unable to show. */
  beyondTable: string[];
  /** The right runs that were not recorded whole. */
  missed: string[];
  questions: number;
}

const nameOf = ({ plan, kind, fault }: DayRun): string =>
  `${fault?.name ?? kind} ${shortId(plan.test)}${plan.variant ? ` (${plan.variant})` : ''}`;

const aimedSteps = ({ test }: CheckedRun, { steps }: Judgement, { fault }: DayRun): StepResult[] =>
  steps.filter(({ step }) => [fault?.aims[shortId(test)] ?? []].flat().includes(step));

const hasUnseenAddition = ({ checks }: StepResult): boolean =>
  checks.some(({ why, addedRows }) => why?.rule === 'addition-unobserved' || addedRows !== undefined);

function errorIn(
  run: CheckedRun,
  { judgement }: CheckedAttempt,
  truth: DayRun | undefined,
): string | undefined {
  const recorded = `${shortId(run.test)} is recorded as ${judgement.verdict} (${judgement.course})`;
  if (truth?.plan.test !== run.test) return `${recorded}, where ${truth ? nameOf(truth) : 'nothing'} was run`;
  if (!truth.fault)
    return judgement.verdict === 'failed' ? `${recorded}: ${nameOf(truth)}. ${judgement.reason}` : undefined;
  // A log that lacks a channel never passes a whole test, so what counts is the step that the fault should fail.
  const steps = aimedSteps(run, judgement, truth);
  const isPassed =
    judgement.course === 'complete' &&
    !run.stands.judgement.questions &&
    judgement === run.stands.judgement &&
    steps.every(({ verdict }) => verdict === 'passed');
  return isPassed
    ? `${recorded}, and passes step ${steps.map(({ step }) => step).join()} with ${nameOf(truth)}`
    : undefined;
}

function scoreOf(day: LabDay, checked: Checked, source: Source, naming: Naming): Score {
  const { secondOfDay = 0, days = [] } = checked.origin ?? {};
  const zeroS =
    ((days[0] ?? FIRST_DAY) - FIRST_DAY) * DAY_S +
    secondOfDay -
    (source === 'recorder' ? day.recorderAheadS : 0);
  const truthOf = ({ fromS }: CheckedAttempt): DayRun | undefined =>
    day.runs.find((run) => fromS + zeroS >= run.fromS - 5 && fromS + zeroS <= run.toS + 5);
  const all = checked.runs.flatMap((run) =>
    run.attempts
      .filter((attempt) => naming !== 'sheet' || attempt === run.stands)
      .map((attempt) => ({ run, attempt, truth: truthOf(attempt) })),
  );
  // `--test` asks for every attempt at a test, and the preparation of another run may well be one. It must not fail.
  const recorded = all.filter(
    ({ run, attempt, truth }) =>
      naming !== '--test' ||
      truth?.plan.test === run.test ||
      (attempt.judgement.verdict === 'failed' && !truth?.fault),
  );
  const judgementOf = (one: DayRun) =>
    recorded.findLast(({ run, truth }) => truth === one && run.test === one.plan.test)?.attempt.judgement;
  const courseOf = (one: DayRun) => judgementOf(one)?.course;
  const whyNot = (one: DayRun): string =>
    judgementOf(one)
      ?.steps.flatMap(({ checks }) => checks)
      .find((check) => check.cutShort ?? check.blame)?.reason ?? 'not recorded';
  const [right = [], faulty = []] = ['right', 'faulty'].map((kind) =>
    day.runs.filter((run) => run.kind === kind),
  );
  const isMistaken = ({ run, attempt, truth }: (typeof recorded)[number]): boolean =>
    truth?.fault !== undefined && truth.plan.test !== run.test && attempt.judgement.course === 'complete';
  const isBeyondTable = ({ run, attempt, truth }: (typeof recorded)[number]): boolean =>
    truth?.plan.test === run.test && aimedSteps(run, attempt.judgement, truth).some(hasUnseenAddition);
  const errorsOf = (some: typeof recorded): string[] =>
    some.flatMap(({ run, attempt, truth }) => errorIn(run, attempt, truth) ?? []);
  const missed = right.filter((run) => courseOf(run) !== 'complete');
  return {
    ...{ source, naming, right: right.length, found: right.length - missed.length, faulty: faulty.length },
    failed: faulty.filter((run) => courseOf(run) === 'failed').length,
    errors: errorsOf(recorded.filter((one) => !isMistaken(one) && !isBeyondTable(one))),
    mistaken: errorsOf(recorded.filter(isMistaken)),
    beyondTable: errorsOf(recorded.filter(isBeyondTable)),
    missed: missed.map((run) => `${nameOf(run)}: ${whyNot(run)}`),
    questions:
      checked.runs.flatMap(({ stands }) => stands.judgement.questions ?? []).length +
      checked.proposals.length,
  };
}

/** `folder` takes the day's files. A line without radio has only the recorder. */
export async function scoreLabDay(day: LabDay, line: string, folder: string): Promise<Score[]> {
  const { radio, recorder, sheet } = saveLabDay(day, folder);
  const hasRadio = day.radioLog.trimEnd().includes('\n');
  const logs: Record<Source, [string, ...string[]]> = {
    'both logs': [radio, recorder],
    radio: [radio],
    recorder: [recorder],
  };
  const scores: Score[] = [];
  for (const source of SOURCES.filter((one) => hasRadio || one === 'recorder')) {
    writeFileSync(sheet, day.sheet(source === 'recorder' ? day.recorderAheadS : 0));
    const tests = [...new Set(day.runs.map(({ plan }) => plan.test))];
    const options = { sheet: { runSheet: sheet }, '--test': { tests }, 'no sheet': {} };
    for (const naming of NAMINGS)
      scores.push(scoreOf(day, await judgeLogs(logs[source], { line, ...options[naming] }), source, naming));
  }
  return scores;
}
