// Pairs the items of two logs.
import { align } from './align.js';
import { byLane, type Item } from './item.js';

export type Pair<T> = [a: T | undefined, b: T | undefined];

/** Pairs the items that have the same key. The items between two such pairs are passed to `between`. */
function pairUp<T>(
  a: T[],
  b: T[],
  keyOf: (item: T) => number,
  between: (a: T[], b: T[]) => Pair<T>[],
): Pair<T>[] {
  const pairs: Pair<T>[] = [];
  let [i, j] = [0, 0];
  const matches = a.length > 0 && b.length > 0 ? align(a.map(keyOf), b.map(keyOf)) : [];
  for (const [x, y] of [...matches, [a.length, b.length] as const]) {
    if (x > i || y > j) for (const pair of between(a.slice(i, x), b.slice(j, y))) pairs.push(pair);
    if (x < a.length) pairs.push([a[x], b[y]]);
    [i, j] = [x + 1, y + 1];
  }
  return pairs;
}

const unpaired = <T>(a: T[], b: T[]): Pair<T>[] => [
  ...a.map((item): Pair<T> => [item, undefined]),
  ...b.map((item): Pair<T> => [undefined, item]),
];

/** Pairs the items of one lane: first those with the same meaning, and between them those of the same sort. */
export const pairLane = <T extends Item>(a: T[], b: T[]): Pair<T>[] =>
  pairUp(
    a,
    b,
    ({ meaning }) => meaning,
    (restA, restB) => pairUp(restA, restB, ({ sort }) => sort, unpaired),
  );

export function pairLanes<T extends Item>(
  a: readonly T[],
  b: readonly T[],
  pair: (a: T[], b: T[]) => Pair<T>[] = pairLane,
): Pair<T>[] {
  const [lanesA, lanesB] = [byLane(a), byLane(b)];
  const names = new Set([...lanesA.keys(), ...lanesB.keys()]);
  return [...names].flatMap((name) => pair(lanesA.get(name) ?? [], lanesB.get(name) ?? []));
}

/** In the order of A. An extra item stands after the item of A that is paired with the last one before it in B. */
export function inOrder<T extends Item>(pairs: Pair<T>[], a: readonly T[], b: readonly T[]): Pair<T>[] {
  const places = new Map(a.map((item, index) => [item, index]));
  const partners = new Map(pairs.map(([inA, inB]) => [inB, inA && places.get(inA)]));
  let place = -1;
  b.forEach((item, index) =>
    places.set(item, (place = partners.get(item) ?? place) + (index + 1) / (b.length + 1)),
  );
  const placeOf = ([inA, inB]: Pair<T>): number => places.get((inA ?? inB) as T) ?? 0;
  return pairs.sort((one, other) => placeOf(one) - placeOf(other));
}
