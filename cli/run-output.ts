// Runs the tests for `esc run`, and prints each run as it ends.
import { runTests, type RunTestsOptions } from '../app/run/index.js';
import { findingSummary } from './findings-output.js';
import { describeRun, exitStatus, tally } from './outcome.js';
import { progress, type Progress } from './progress.js';

export type RunFlags = Omit<RunTestsOptions, 'tests' | 'timeoutS'> & {
  test?: string[];
  timeout?: number;
  strict?: boolean;
};

/** Returns the exit status. */
export async function runAndPrint({
  test: tests,
  timeout: timeoutS,
  strict,
  ...flags
}: RunFlags): Promise<number> {
  let screen: Progress | undefined;
  const { runs, reportPath } = await runTests({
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
  const lines = [tally(verdicts), findingSummary(findings, strict), `Report: ${reportPath}`];
  console.log(`\n${lines.filter(Boolean).join('\n')}`);
  return strict && findings > 0 ? 1 : exitStatus(verdicts);
}
