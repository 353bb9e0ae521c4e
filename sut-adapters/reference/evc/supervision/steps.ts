import type { DistanceRange } from './types.js';

/** One step of a function of speed or length. It holds above `from`, up to and including the next one's. */
export interface Step {
  readonly from: number;
  readonly value: number;
}

/** The value at `at` itself. The first step has no lower end. */
export function valueAt(steps: readonly Step[], at: number): number {
  const step = steps.findLast(({ from }) => from < at) ?? steps[0];
  if (!step) throw new RangeError('A step function needs at least one step.');
  return step.value;
}

/** The product of two step functions that start at 0. */
export function product(first: readonly Step[], second: readonly Step[]): Step[] {
  return ascending([0, ...[...first, ...second].map(({ from }) => from)]).map((from, index, starts) => {
    const end = starts[index + 1] ?? Infinity;
    return { from, value: valueAt(first, end) * valueAt(second, end) };
  });
}

function ascending(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

/** Minus infinity and every location at which one of the stretches starts or ends, in order. */
export function boundaries(stretches: readonly DistanceRange[]): number[] {
  const ends = [-Infinity];
  for (const { fromM, toM } of stretches) ends.push(fromM, toM);
  return ascending(ends).filter((atM) => atM < Infinity);
}

export function covers({ fromM, toM }: DistanceRange, atM: number): boolean {
  return fromM <= atM && atM < toM;
}
