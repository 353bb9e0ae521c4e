import { setFlagsFromString } from 'node:v8';

/**
 * A run of many tests spreads its time over thousands of small functions, and with its usual settings V8 spends a
 * quarter of it optimising them. Later versions of V8 lack these settings, and have a cheaper compiler instead.
 */
export function tuneForManyRuns(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  setFlagsFromString('--interrupt-budget=500000');
}
