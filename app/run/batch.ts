// Runs some scenarios and stores them. Any thread can, given an on-board of its own.
import { openCampaign, type Campaign } from '../../campaign/index.js';
import type { StoredRun } from '../../campaign/records.js';
import { Job } from '../../steps/job.js';
import type { RunOptions } from '../../simulator/run.js';
import { auditAttempt } from '../audit/attempt.js';
import type { Work } from '../workers.js';
import { scenariosIn } from '../../steps/plans.js';
import { vocabularyOfSuite } from '../../steps/suite.js';
import type { AdapterFactory } from '../../sut-adapters/contract.js';
import { createFaulty, faultNamed } from '../../sut-adapters/faults/index.js';
import { createReference } from '../../sut-adapters/reference/index.js';
import { selectAdapter } from '../../sut-adapters/select.js';

export const MODULE = import.meta.url;

export interface Order {
  /** Of the feature file. */
  path: string;
  fileLine: number;
  line: string;
  variants?: string[] | undefined;
  warning?: string | undefined;
}

export interface Batch {
  orders: Order[];
  options: Omit<RunOptions, 'adapter'>;
  sut: string;
  timeoutS: number | undefined;
  fault: string | undefined;
  /** Each thread loads the suite's own steps for itself. */
  suite: string | undefined;
  out: string;
}

export interface Done {
  run: StoredRun;
}

export async function referenceWith(faultName: string | undefined): Promise<AdapterFactory> {
  const fault = faultName === undefined ? undefined : await faultNamed(faultName);
  return fault ? () => createFaulty(fault) : createReference;
}

export const workWith =
  (adapter: AdapterFactory, campaign: Campaign): Work<Batch, Done> =>
  async ({ orders, options, suite }, give) => {
    // A program that only reads logs should not have to load cucumber.
    const { runJobs } = await import('../../steps/cucumber/run-jobs.js');
    const vocabulary = await vocabularyOfSuite(suite);
    const jobs = orders.map((order) => {
      const scenario = scenariosIn(order.path).find(({ fileLine }) => fileLine === order.fileLine);
      if (!scenario) throw new Error(`${order.path} has changed during the run.`);
      return new Job(scenario, order.line, { folders: options.folders, vocabulary });
    });
    return runJobs(jobs, { ...options, adapter }, ({ plan, trace, judgement }) => {
      const { test, title, line, variant } = plan;
      const { variants, warning } = orders[jobs.findIndex((job) => job.plan === plan)] ?? {};
      const run = campaign.add({
        ...{ test, title, line, trace, ...auditAttempt(trace, judgement) },
        ...(variant !== undefined && { variant, variants }),
        ...(warning !== undefined && { warnings: [warning] }),
      });
      give({ run });
    });
  };

async function onBoardFor({ sut, timeoutS, fault }: Batch): Promise<AdapterFactory> {
  if (sut === 'reference') return referenceWith(fault);
  const chosen = await selectAdapter(sut, { timeoutS });
  process.once('beforeExit', () => void chosen.dispose());
  return chosen.create;
}

let onBoard: Promise<AdapterFactory> | undefined;

/** For a thread that has nothing but its batches. */
export const work: Work<Batch, Done> = async (batch, give) =>
  workWith(await (onBoard ??= onBoardFor(batch)), openCampaign(batch.out))(batch, give);
