import { openCampaign } from '../../campaign/index.js';
import { groupBy } from '../../campaign/records.js';
import { InputError } from '../../io/input-error.js';
import type { TestVerdict } from '../../core/judge/result.js';
import { refreshReports } from '../../reports/index.js';
import type { Job } from '../../steps/job.js';
import { loadOwnSteps } from '../../steps/own-scripts.js';
import { stage } from '../../simulator/run.js';
import { pairKey, select, type Selected, type Selection } from './selection.js';
import { share } from '../workers.js';
import { selectAdapter } from '../../sut-adapters/select.js';
import type { Baseline } from '../../core/trace/events.js';
import { inBatches } from './batch-order.js';
import { describeRun, exitStatus, tally } from '../../cli/outcome.js';
import { progress } from '../../cli/progress.js';
import { doneAlready } from './resume.js';
import { MODULE, referenceWith, workWith, type Batch, type Done, type Order } from './batch.js';

export interface RunRequest extends Omit<Selection, 'folders'> {
  sut: string;
  timeout?: number;
  fault?: string;
  baseline?: Baseline;
  train?: string;
  seed: number;
  data?: string[];
  shard?: { index: number; count: number };
  resume?: boolean;
  out: string;
}

/** A second thread takes as long to start as this many runs, and a third would pass 500 MB. */
const RUNS_FOR_TWO_THREADS = 50;

function ordersFor(jobs: readonly Job[], { jobs: selected, warnings }: Selected): Order[] {
  const byPair = groupBy(selected, pairKey);
  return jobs.map((job) => ({
    path: job.scenario.path,
    fileLine: job.scenario.fileLine,
    line: job.line,
    warning: warnings.get(pairKey(job)),
    variants: byPair.get(pairKey(job))?.flatMap(({ scenario }) => scenario.variant ?? []),
  }));
}

function shardOf({ jobs }: Selected, shard: RunRequest['shard']): Job[] {
  const own = jobs.filter((_, index) => !shard || index % shard.count === shard.index - 1);
  if (own.length > 0) return own;
  throw new InputError(`--shard: only ${jobs.length} runs are selected, so this share is empty.`);
}

/** Returns the exit status. */
export async function runTests(request: RunRequest): Promise<number> {
  const { sut, fault, baseline, train, seed, data: folders = [], timeout: timeoutS, out } = request;
  const ours = sut === 'reference';
  if (fault !== undefined && !ours)
    throw new InputError('--fault: only the reference can be given a fault; leave out --sut.');
  const hasOwnSteps = request.suite !== undefined && (await loadOwnSteps(request.suite));
  const selected = select({ ...request, folders });
  const wanted = shardOf(selected, request.shard);
  const options = { seed, folders, ...(baseline && { baseline }), ...(train !== undefined && { train }) };
  // What is wrong must show before anything runs. The catalogue as shipped is known to be sound.
  const isShipped = request.all && request.suite === undefined && train === undefined && folders.length === 0;
  if (!isShipped) for (const plan of wanted.map((job) => job.plan)) stage(plan, options);

  const chosen = await selectAdapter(sut, { timeoutS });
  try {
    const adapter = ours ? await referenceWith(fault) : chosen.create;
    const campaign = openCampaign(out);
    const kept = request.resume ? await doneAlready(campaign, wanted, { ...options, adapter }) : undefined;
    const verdicts: TestVerdict[] = [...(kept?.values() ?? [])].map(({ judgement }) => judgement.verdict);
    if (verdicts.length > 0) console.log(`Resuming: ${verdicts.length} runs are done already.`);

    const jobs = wanted.filter((job) => !kept?.has(job));
    const screen = progress(jobs.length);
    const charts = new Map<string, string>();
    const setting = { options, sut, timeoutS, fault, out };
    const play = (some: Job[]): Promise<void> =>
      share<Batch, Done>({
        module: MODULE,
        tasks: inBatches(ordersFor(some, selected)).map((orders) => ({ orders, ...setting })),
        work: workWith(adapter, campaign),
        // Another thread would not know the user's own steps.
        threads: chosen.isParallel() && !hasOwnSteps && some.length >= RUNS_FOR_TWO_THREADS ? 2 : 1,
        take({ run, chart }) {
          const { verdict } = run.judgement;
          campaign.know(run);
          verdicts.push(verdict);
          charts.set(run.id, chart);
          screen.advance(describeRun(run), verdict === 'passed');
        },
      });
    try {
      // Only its first run tells whether a foreign on-board may be used twice at once.
      if (!ours) await play(jobs.splice(0, 1));
      await play(jobs);
    } finally {
      screen.stop();
    }
    const { reportPath } = await refreshReports(campaign, charts);
    console.log(`\n${tally(verdicts)}\nReport: ${reportPath}`);
    return exitStatus(verdicts);
  } finally {
    await chosen.dispose();
  }
}
