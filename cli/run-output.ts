// Runs the tests for `esc run`, and prints each run as it ends.
import { runTests, type RunTestsOptions, type RunTestsResult } from '../app/run/index.js';
import { causeText } from '../core/judge/first-cause.js';
import { shortId } from '../matrix/index.js';
import { findingSummary } from './findings-output.js';
import { describeRun, exitStatus, printable, tally } from './outcome.js';
import { progress, type Progress } from './progress.js';

export type RunFlags = Omit<RunTestsOptions, 'tests' | 'timeoutS'> & {
  test?: string[];
  timeout?: number;
  strict?: boolean;
};

const EXAMPLES = 3;

/** One run needs no summary. */
function causeLines(causes: RunTestsResult['causes']): string[] {
  const total = causes.reduce((sum, { runs }) => sum + runs.length, 0);
  if (total < 2) return [];
  const lines = causes.flatMap(({ cause, runs }) => {
    const names = runs.slice(0, EXAMPLES).map(({ test, line }) => `${shortId(test)} on ${line}`);
    const more = runs.length > EXAMPLES ? ` and ${runs.length - EXAMPLES} more` : '';
    return [
      `${String(runs.length).padStart(5)}  ${causeText(cause)}`,
      `${' '.repeat(7)}${names.join(', ')}${more}`,
    ];
  });
  return [
    `The ${total} runs that have not passed, by the first thing that went wrong:`,
    ...lines.map(printable),
  ];
}

/** Returns the exit status. */
export async function runAndPrint({
  test: tests,
  timeout: timeoutS,
  strict,
  ...flags
}: RunFlags): Promise<number> {
  let screen: Progress | undefined;
  const { runs, causes, reportPath } = await runTests({
    ...{ ...flags, tests, timeoutS },
    onProgress({ done, total }) {
      if (!screen && done > 0) console.log(`Resuming: ${done} runs are done already.`);
      screen ??= progress(total - done);
    },
    onRun: (run) =>
      screen?.advance(describeRun(run), run.judgement.verdict === 'passed' && !run.findings?.length),
  }).finally(() => screen?.stop());
  const verdicts = runs.map(({ judgement }) => judgement.verdict);
  const findings = runs.flatMap((run) => run.findings ?? []).length;
  const sorted = causeLines(causes);
  if (sorted.length > 0) console.log(`\n${sorted.join('\n')}`);
  const lines = [tally(verdicts), findingSummary(findings, strict), `Report: ${reportPath}`];
  console.log(`\n${lines.filter(Boolean).join('\n')}`);
  return strict && findings > 0 ? 1 : exitStatus(verdicts);
}
