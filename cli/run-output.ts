// Runs the tests for `esc run`, and prints each run as it ends.
import { runTests, type RunTestsOptions } from '../app/run/index.js';
import { describeRun, exitStatus, tally } from './outcome.js';
import { progress, type Progress } from './progress.js';

export type RunFlags = Omit<RunTestsOptions, 'tests' | 'timeoutS'> & { test?: string[]; timeout?: number };

/** Returns the exit status. */
export async function runAndPrint({ test: tests, timeout: timeoutS, ...flags }: RunFlags): Promise<number> {
  let screen: Progress | undefined;
  const { runs, reportPath } = await runTests({
    ...{ ...flags, tests, timeoutS },
    onProgress({ done, total }) {
      if (!screen && done > 0) console.log(`Resuming: ${done} runs are done already.`);
      screen ??= progress(total - done);
    },
    onRun: (run) => screen?.advance(describeRun(run), run.judgement.verdict === 'passed'),
  }).finally(() => screen?.stop());
  const verdicts = runs.map(({ judgement }) => judgement.verdict);
  console.log(`\n${tally(verdicts)}\nReport: ${reportPath}`);
  return exitStatus(verdicts);
}
