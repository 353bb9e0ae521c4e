import { setFlagsFromString } from 'node:v8';

const LESS_OPTIMISING = [
  '--max-inlined-bytecode-size-cumulative=100',
  '--max-bytecode-size-for-early-opt=0',
  '--no-turbo-loop-peeling',
  '--no-turbo-escape',
  '--always-sparkplug',
  '--no-flush-bytecode',
];

/**
 * A run of many tests spreads its time over thousands of small functions, and with its usual settings V8 spends a
 * quarter of it optimising them. Later versions of V8 lack these settings, and have a cheaper compiler instead.
 */
export function tuneForManyRuns(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  for (const flag of LESS_OPTIMISING) setFlagsFromString(flag);
}
