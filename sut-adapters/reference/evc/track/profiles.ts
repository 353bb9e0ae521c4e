// Subset-026 3.6.3.2: location and profile data.
import { toMetres } from '../../../../core/etcs/index.js';
import type { DistanceRange } from '../supervision/index.js';
import { ROUNDING_M } from '../values.js';

/** Pairs each element with its location, where each distance counts from the element before. */
export function located<Key extends string, Element extends Record<Key, number>>(
  elements: readonly Element[],
  distance: Key,
  originM: number,
  Q_SCALE: number,
): [Element, number][] {
  let raw = 0;
  return elements.map((element) => [element, originM + toMetres((raw += element[distance]), Q_SCALE)]);
}

/** A continuous profile: each value holds up to the next, and an undefined one ends the profile. */
export function continuous<Element, Value>(
  elements: readonly [Element, number][],
  valueOf: (element: Element) => Value | undefined,
): (Value & DistanceRange)[] {
  return elements.flatMap(([element, fromM], index) => {
    const value = valueOf(element);
    return value ? [Object.assign({}, value, { fromM, toM: elements[index + 1]?.[1] ?? Infinity })] : [];
  });
}

export function cutAt<T extends DistanceRange>(stretches: readonly T[], locationM: number): T[] {
  return stretches
    .filter(({ fromM }) => fromM < locationM)
    .map((stretch) => (stretch.toM > locationM ? { ...stretch, toM: locationM } : stretch));
}

/** Where a profile of `Q_TRACKINIT` form starts to replace the stored one (Subset-026 3.7.3.1 and 3.7.3.2). */
export function replacedFromM(
  { Q_SCALE, D_TRACKINIT = 0 }: { Q_SCALE: number; D_TRACKINIT?: number },
  elements: readonly [unknown, number][],
  originM: number,
): number {
  return elements[0]?.[1] ?? originM + toMetres(D_TRACKINIT, Q_SCALE);
}

/** Whether stretches in rising order leave no gap between two locations. */
export function covers(stretches: readonly DistanceRange[], fromM: number, toM: number): boolean {
  let reachedM: number | undefined;
  for (const stretch of stretches) {
    if (stretch.fromM > (reachedM ?? fromM) + ROUNDING_M) break;
    if (stretch.toM + ROUNDING_M >= fromM) reachedM = stretch.toM;
  }
  return reachedM !== undefined && reachedM + ROUNDING_M >= toM;
}
