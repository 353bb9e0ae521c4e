// The job behind `esc run`: it plays tests against an on-board and the simulated trackside, and stores each run.
import { openCampaign, type StoredRun } from '../../campaign/index.js';
import { groupBy } from '../../campaign/records.js';
import type { CauseGroup } from '../../core/judge/first-cause.js';
import type { Baseline } from '../../core/trace/events.js';
import { InputError } from '../../io/input-error.js';
import { refreshReports } from '../../reports/index.js';
import { stage } from '../../simulator/run.js';
import type { Job } from '../../steps/job.js';
import { vocabularyOfSuite } from '../../steps/suite.js';
import { selectAdapter } from '../../sut-adapters/select.js';
import { abortable, advance, type JobOptions } from '../job.js';
import { share } from '../workers.js';
import { inBatches } from './batch-order.js';
import { MODULE, referenceWith, workWith, type Batch, type Done, type Order } from './batch.js';
import { causesOf } from './causes.js';
import { doneAlready } from './resume.js';
import { pairKey, select, type Selected } from './selection.js';

/** One run, as it was stored. */
export type FinishedRun = Pick<
  StoredRun,
  'id' | 'test' | 'line' | 'variant' | 'judgement' | 'warnings' | 'findings'
>;

/** Each option is the flag of the same name on the command line. */
export interface RunTestsOptions extends JobOptions {
  all?: boolean | undefined;
  escType?: string | undefined;
  line?: string | undefined;
  tests?: string[] | undefined;
  suite?: string | undefined;
  /** By default, the reference on-board. */
  sut?: string | undefined;
  timeoutS?: number | undefined;
  fault?: string | undefined;
  baseline?: Baseline | undefined;
  train?: string | undefined;
  seed?: number | undefined;
  data?: string[] | undefined;
  shard?: { index: number; count: number } | undefined;
  resume?: boolean | undefined;
  /** The campaign folder to add to. */
  out: string;
  /** Called for each run as soon as it is stored. */
  onRun?: ((run: FinishedRun) => void) | undefined;
}

export interface RunTestsResult {
  /** Those that `resume` has kept come first. */
  runs: FinishedRun[];
  /** The runs that have not passed, by the first thing that went wrong. The largest group comes first. */
  causes: CauseGroup<FinishedRun>[];
  reportPath: string;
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

function shardOf({ jobs }: Selected, shard: RunTestsOptions['shard']): Job[] {
  const own = jobs.filter((_, index) => !shard || index % shard.count === shard.index - 1);
  if (own.length > 0) return own;
  throw new InputError(`--shard: only ${jobs.length} runs are selected, so this share is empty.`);
}

async function play(request: RunTestsOptions): Promise<RunTestsResult> {
  const {
    sut = 'reference',
    seed = 0,
    data: folders = [],
    fault,
    baseline,
    train,
    timeoutS,
    suite,
    out,
  } = request;
  const ours = sut === 'reference';
  if (fault !== undefined && !ours)
    throw new InputError('--fault: only the reference can be given a fault; leave out --sut.');
  const vocabulary = await vocabularyOfSuite(suite);
  const selected = select({ ...request, test: request.tests, folders, vocabulary });
  const wanted = shardOf(selected, request.shard);
  const options = { seed, folders, ...(baseline && { baseline }), ...(train !== undefined && { train }) };
  // What is wrong must show before anything runs. The catalogue as shipped is known to be sound.
  const isShipped = request.all && suite === undefined && train === undefined && folders.length === 0;
  if (!isShipped) for (const plan of wanted.map((job) => job.plan)) stage(plan, options);

  const chosen = await selectAdapter(sut, { timeoutS });
  try {
    const adapter = ours ? await referenceWith(fault) : chosen.create;
    const campaign = openCampaign(out);
    const kept = request.resume ? await doneAlready(campaign, wanted, { ...options, adapter }) : undefined;
    const runs = [...(kept?.values() ?? [])];
    const report = (): void =>
      advance(request, { stage: 'running', done: runs.length, total: wanted.length });
    const jobs = wanted.filter((job) => !kept?.has(job));
    const setting = { options, sut, timeoutS, fault, suite, out };
    const playAll = (some: Job[]): Promise<void> =>
      share<Batch, Done>({
        module: MODULE,
        tasks: inBatches(ordersFor(some, selected)).map((orders) => ({ orders, ...setting })),
        work: workWith(adapter, campaign),
        threads: chosen.isParallel() && some.length >= RUNS_FOR_TWO_THREADS ? 2 : 1,
        take({ run }) {
          campaign.know(run);
          runs.push(run);
          request.onRun?.(run);
          report();
        },
      });
    report();
    try {
      // Only its first run tells whether a foreign on-board may be used twice at once.
      if (!ours) await playAll(jobs.splice(0, 1));
      await playAll(jobs);
    } catch (error) {
      if (request.signal?.aborted) await refreshReports(campaign);
      throw error;
    }
    const { reportPath } = await refreshReports(campaign);
    return { runs, causes: causesOf(campaign, runs), reportPath };
  } finally {
    await chosen.dispose();
  }
}

/** An abort takes effect when the present run has ended. The runs until then are kept, and `resume` goes on from them. */
export const runTests = (options: RunTestsOptions): Promise<RunTestsResult> =>
  abortable(options, () => play(options));
