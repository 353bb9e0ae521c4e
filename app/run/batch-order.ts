// The order in which runs are handed to the threads.

/** Large enough that starting cucumber costs little. */
const BATCH_RUNS = 32;
/** Each of the first two batches takes one run in this many. */
const SAMPLE_STRIDE = 14;
/** Fewer runs end before V8 has optimised much, so they keep their order. */
const RUNS_FOR_SAMPLES = 200;

/**
 * Each thread starts with a sample of the whole. V8 throws optimised code away whenever it meets a new sort of
 * data, which in the catalogue's order goes on to the end. The last batches shrink, so that the threads end together.
 */
export function inBatches<T>(runs: readonly T[]): T[][] {
  const offsets = runs.length < RUNS_FOR_SAMPLES ? [] : [0, SAMPLE_STRIDE / 2];
  const batches = offsets.map((offset) => runs.filter((_, index) => index % SAMPLE_STRIDE === offset));
  const rest = runs.filter((_, index) => !offsets.includes(index % SAMPLE_STRIDE));
  while (rest.length > 0) batches.push(rest.splice(0, Math.min(BATCH_RUNS, 2 + Math.floor(rest.length / 4))));
  return batches;
}
