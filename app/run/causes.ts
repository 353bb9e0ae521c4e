// Sorts the runs that have not passed by the first thing that went wrong in them.
import { join } from 'node:path';
import type { Campaign, StoredRun } from '../../campaign/index.js';
import { firstCauseOf, groupByCause, type CauseGroup } from '../../core/judge/first-cause.js';
import { Observation } from '../../core/judge/normalise/observation.js';
import { InputError } from '../../io/input-error.js';
import { readTraceFile } from '../../logs/trace-file.js';

/** A run that `resume` has kept may have lost its trace. The report says so, and the judgement must do here. */
function observationOf({ dir }: Campaign, { log }: StoredRun): Observation | undefined {
  try {
    return new Observation(readTraceFile(join(dir, log)));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export const causesOf = (campaign: Campaign, runs: readonly StoredRun[]): CauseGroup<StoredRun>[] =>
  groupByCause(
    runs.filter(({ judgement }) => judgement.verdict !== 'passed'),
    (run) => firstCauseOf(run.judgement, observationOf(campaign, run)),
  );
