import { setFlagsFromString } from 'node:v8';

const FLAGS = [
  // Optimise less.
  '--max-inlined-bytecode-size-cumulative=100',
  '--max-bytecode-size-for-early-opt=0',
  '--no-turbo-loop-peeling',
  // Give every function baseline code, and keep it.
  '--always-sparkplug',
  '--no-flush-bytecode',
  // Take the young generation to its usual full size at once.
  '--semi-space-growth-factor=16',
  '--min-semi-space-size=16',
];

/**
 * A run of many tests spreads its time over thousands of small functions, and with its usual settings V8 spends a
 * quarter of it optimising them. Later versions of V8 lack some of these settings, and have a cheaper compiler instead.
 */
export function tuneForManyRuns(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  for (const flag of FLAGS) setFlagsFromString(flag);
}
