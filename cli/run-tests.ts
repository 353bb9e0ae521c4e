import { openCampaign } from '../campaign/index.js';
import { InputError } from '../input/input-error.js';
import type { TestVerdict } from '../judge/result.js';
import { refreshReports } from '../reports/index.js';
import { runJobs } from '../runner/cucumber.js';
import { stage, type RunOptions } from '../runner/run.js';
import { pairKey, select, type Selection } from '../runner/selection.js';
import { createFaulty, faultNamed } from '../sut-adapters/faults/index.js';
import { selectAdapter } from '../sut-adapters/select.js';
import type { Baseline } from '../trace/events.js';
import { describeRun, exitStatus, tally } from './outcome.js';
import { progress } from './progress.js';

export interface RunRequest extends Omit<Selection, 'folders'> {
  sut: string;
  fault?: string;
  baseline?: Baseline;
  train?: string;
  seed: number;
  data?: string[];
  shard?: { index: number; count: number };
  resume?: boolean;
  out: string;
}

/** Returns the exit status. */
export async function runTests(request: RunRequest): Promise<number> {
  const { sut, baseline, train, seed, data: folders = [], shard, resume, out } = request;
  const { jobs: selected, warnings } = select({ ...request, folders });
  if (request.fault !== undefined && sut !== 'reference')
    throw new InputError('--fault: only the reference can be given a fault; leave out --sut.');
  const fault = request.fault === undefined ? undefined : await faultNamed(request.fault);
  const adapter = await selectAdapter(sut);
  const options: RunOptions = {
    adapter: fault ? () => createFaulty(fault) : adapter.create,
    seed,
    folders,
    ...(baseline && { baseline }),
    ...(train !== undefined && { train }),
  };
  const share = selected.filter((_, index) => !shard || index % shard.count === shard.index - 1);
  if (share.length === 0)
    throw new InputError(`--shard: only ${selected.length} runs are selected, so this share is empty.`);
  for (const { plan } of share) stage(plan, options);

  const campaign = openCampaign(out);
  const verdicts: TestVerdict[] = [];
  const earlier = resume
    ? campaign.latest().filter((run) => run.environment === 'simulated' && run.seed === seed)
    : [];
  const jobs = share.filter(({ plan }) => {
    const done = earlier.find((run) => pairKey(run) === pairKey(plan) && run.variant === plan.variant);
    if (done) verdicts.push(done.judgement.verdict);
    return !done;
  });
  if (verdicts.length > 0) console.log(`Resuming: ${verdicts.length} runs are done already.`);

  const screen = progress(jobs.length);
  try {
    await runJobs(jobs, options, ({ plan, trace, judgement }) => {
      const { test, title, line, variant } = plan;
      const variants = selected.flatMap((job) =>
        pairKey(job.plan) === pairKey(plan) ? (job.plan.variant ?? []) : [],
      );
      const warning = warnings.get(pairKey(plan));
      const stored = campaign.add({
        ...{ test, title, line, trace, judgement },
        ...(variant !== undefined && { variant, variants }),
        ...(warning !== undefined && { warnings: [warning] }),
      });
      verdicts.push(judgement.verdict);
      screen.advance(describeRun(stored), judgement.verdict === 'passed');
    });
  } finally {
    screen.stop();
    await adapter.dispose();
  }
  const { reportPath } = await refreshReports(campaign);
  console.log(`\n${tally(verdicts)}\nReport: ${reportPath}`);
  return exitStatus(verdicts);
}
