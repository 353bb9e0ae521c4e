// The text of a supplier's log at the places that events name.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../io/encoding.js';

/** A larger log is only linked to. */
const MAX_BYTES = 50e6;
const MAX_CHARACTERS = 2000;

export class SourceLines {
  private readonly files = new Map<string, string[]>();

  constructor(private readonly dir: string) {}

  /** `place` is `file:line`, relative to the folder. There is no text for a place in a binary or packed file. */
  at(place: string): string | undefined {
    return this.around(place, 0).lines[0];
  }

  /** The line of a place with so many before and after it. `first` is the number of the first of them. */
  around(place: string, count: number): { first: number; lines: string[] } {
    const [, file, line] = /^(.+):(\d+)$/.exec(place) ?? [];
    const first = Math.max(1, Number(line ?? 1) - count);
    if (file === undefined) return { first, lines: [] };
    // The runs of one day come one after the other, so a few files are enough to keep.
    if (!this.files.has(file) && this.files.size >= 4) this.files.clear();
    if (!this.files.has(file)) this.files.set(file, this.read(file));
    const lines = this.files.get(file)?.slice(first - 1, Number(line) + count) ?? [];
    return { first, lines: lines.map((text) => text.slice(0, MAX_CHARACTERS)) };
  }

  private read(file: string): string[] {
    const path = join(this.dir, file);
    // A file in a zip has a place such as `sources/day.zip/rbc.csv`, which is no path.
    const stats = existsSync(path) ? statSync(path) : undefined;
    if (!stats?.isFile() || stats.size > MAX_BYTES) return [];
    const text = decodeText(readFileSync(path));
    return /[^\P{Cc}\t\r\n]/u.test(text.slice(0, 2000)) ? [] : text.split(/\r\n?|\n/);
  }
}
