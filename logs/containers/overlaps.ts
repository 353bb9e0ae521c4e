// Exports that overlap, in one file or in several, have some rows twice. The second copy is dropped before it is read,
// because a repeated row about the display or the brake would put an old state back.
//
// Two equal rows with the same time need not be a copy: a clock that writes whole seconds can show a brake going on,
// off and on again. So copies are sought only where the time has gone back, or where a new export begins.
import type { Reading } from '../log.js';

/** An overlap may reach back over so many rows. They take 12 bytes each. */
export const MAX_OVERLAP_ROWS = 2 ** 20;
const MAX_TIES = 1000;
const MAX_LATE = 10_000;

/** FNV-1a */
export function hashOf(content: string | Uint8Array): number {
  let hash = 0x811c9dc5 | 0;
  if (typeof content === 'string')
    for (let at = 0; at < content.length; at++) hash = Math.imul(hash ^ content.charCodeAt(at), 16_777_619);
  else for (let at = 0; at < content.length; at++) hash = Math.imul(hash ^ (content[at] ?? 0), 16_777_619);
  return hash;
}

export class Overlaps {
  /** A ring of the rows that came in order of time. It grows up to its limit. */
  private times = new Float64Array(1024);
  private hashes = new Int32Array(1024);
  private count = 0;
  private latestS = -Infinity;
  /** The rows that came a little out of order. */
  private readonly late = new Set<string>();
  /** Within an overlap, the number of the first row that has not been repeated yet. */
  private next: number | undefined;

  constructor(private readonly reading: Reading) {}

  /** A new export begins, so the next row may be a copy though the time does not go back. */
  expect(): void {
    this.next = 0;
  }

  /** Whether an earlier export has had this row. A copy is accounted for as skipped. */
  isCopy(t: number, hash: number, line: number): boolean {
    const mayBeCopy = t < this.latestS || (t === this.latestS && this.next !== undefined);
    if (mayBeCopy && this.find(t, hash)) {
      this.reading.account.skip(line, 'the same rows again, from an export that overlaps');
      return true;
    }
    if (t >= this.latestS) {
      if (this.count === this.times.length && this.count < MAX_OVERLAP_ROWS) this.grow();
      const slot = this.count++ % MAX_OVERLAP_ROWS;
      this.times[slot] = this.latestS = t;
      this.hashes[slot] = hash;
      this.next = undefined;
    } else if (this.late.size < MAX_LATE) this.late.add(`${t} ${hash}`);
    return false;
  }

  private grow(): void {
    const { times, hashes, count } = this;
    (this.times = new Float64Array(4 * count)).set(times);
    (this.hashes = new Int32Array(4 * count)).set(hashes);
  }

  private timeOf = (row: number): number => this.times[row % MAX_OVERLAP_ROWS] ?? 0;

  private find(t: number, hash: number): boolean {
    let [low, high] = [Math.max(this.count - MAX_OVERLAP_ROWS, 0), this.count];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.timeOf(middle) < t) low = middle + 1;
      else high = middle;
    }
    // Each earlier row stands for one copy only, unless the time goes back again.
    const { next = 0 } = this;
    const from = next > low && this.timeOf(next - 1) === t ? next : low;
    for (let row = from; row < Math.min(this.count, from + MAX_TIES) && this.timeOf(row) === t; row++) {
      if (this.hashes[row % MAX_OVERLAP_ROWS] !== hash) continue;
      this.next = row + 1;
      return true;
    }
    return this.next !== undefined && this.late.has(`${t} ${hash}`);
  }
}
