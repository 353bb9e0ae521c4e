// Which runs of a folder `--resume` may keep.
import { isDeepStrictEqual } from 'node:util';
import type { Campaign, StoredRun } from '../../campaign/index.js';
import type { Job } from '../../steps/job.js';
import { stage, type RunOptions } from '../../simulator/run.js';
import { pairKey } from './selection.js';
import type { Setup } from '../../sut-adapters/contract.js';

const identityOf = ({ name, version, baseline, fault }: StoredRun['onBoard']) => [
  name,
  version,
  baseline,
  fault,
];

/** An adapter that does not start is nobody, and its runs will say why. */
async function whoIs(options: RunOptions, setup: Setup): Promise<unknown> {
  try {
    const adapter = await options.adapter();
    const identity = await adapter.open(setup);
    await adapter.close();
    return identityOf(identity);
  } catch {
    return undefined;
  }
}

const adapterErred = ({ judgement: { initial, steps } }: StoredRun): boolean =>
  [initial, ...steps].some(({ blame }) => blame === 'adapter');

/** For each job, the latest run if it had the same on-board, seed and train, and the adapter saw it through. */
export async function doneAlready(
  campaign: Campaign,
  jobs: readonly Job[],
  options: RunOptions,
): Promise<Map<Job, StoredRun>> {
  const rehearsals = campaign.latest().filter((run) => run.environment === 'simulated' && !adapterErred(run));
  const done = new Map<Job, StoredRun>();
  let onBoard: Promise<unknown> | undefined;
  for (const job of jobs) {
    const run = rehearsals.find(
      (one) => pairKey(one) === pairKey(job.plan) && one.variant === job.plan.variant,
    );
    const { setup } = stage(job.plan, options);
    if (run?.seed !== setup.seed || run.train !== setup.train.name) continue;
    if (isDeepStrictEqual(identityOf(run.onBoard), await (onBoard ??= whoIs(options, setup))))
      done.set(job, run);
  }
  return done;
}
