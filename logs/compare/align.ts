import { diffArrays } from 'diff';

/** Indices into the two sequences. */
export type Match = [a: number, b: number];

/** The exact alignment takes time in proportion to the length times the number of differences. */
const MAX_EDITS = 300;
const WINDOW = 100;

function exactly(a: number[], b: number[], maxEditLength = Infinity): Match[] | undefined {
  const changes = diffArrays(a, b, { maxEditLength });
  if (!changes) return undefined;
  const matches: Match[] = [];
  let [i, j] = [0, 0];
  for (const { added, removed, count } of changes) {
    if (added) j += count;
    else if (removed) i += count;
    else for (let left = count; left > 0; left--) matches.push([i++, j++]);
  }
  return matches;
}

/** Aligns one window at a time. Only the first half of each is kept, since later items may still change the second. */
function byWindows(a: number[], b: number[]): Match[] {
  const matches: Match[] = [];
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    const [windowA, windowB] = [a.slice(i, i + WINDOW), b.slice(j, j + WINDOW)];
    const shared = new Set(windowA);
    const found = windowB.some((value) => shared.has(value)) ? (exactly(windowA, windowB) ?? []) : [];
    const kept = found.filter(([x, y], index) => index === 0 || Math.max(x, y) < WINDOW / 2);
    for (const [x, y] of kept) matches.push([i + x, j + y]);
    // If the windows have nothing in common, items are skipped in the sequence that has more left.
    const surplus = a.length - i - (b.length - j);
    const skip: Match = [surplus > -WINDOW ? WINDOW / 2 - 1 : -1, surplus < WINDOW ? WINDOW / 2 - 1 : -1];
    const [x, y] = kept.at(-1) ?? skip;
    [i, j] = [i + x + 1, j + y + 1];
  }
  return matches;
}

/** A longest common subsequence, or close to one where the sequences differ in hundreds of places. */
export function align(a: number[], b: number[]): Match[] {
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < Math.min(a.length, b.length) && a.at(-1 - end) === b.at(-1 - end)) end++;
  const [middleA, middleB] = [a.slice(start, a.length - end), b.slice(start, b.length - end)];
  const middle = exactly(middleA, middleB, MAX_EDITS) ?? byWindows(middleA, middleB);
  return [
    ...Array.from({ length: start }, (_, index): Match => [index, index]),
    ...middle.map(([x, y]): Match => [start + x, start + y]),
    ...Array.from({ length: end }, (_, index): Match => [a.length - end + index, b.length - end + index]),
  ];
}
