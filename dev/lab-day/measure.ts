// Scores made-up lab days on every line: `npm run lab-days -- FIRST_SEED [LAST_SEED] [--line CASE] [--missed]`.
// Each seed gives each line a day of right runs, and spreads all the faults over further days.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { allLines } from '../../esc-types/catalogue.js';
import { faultsByLine } from './faults.js';
import { makeLabDay, type DayOptions } from './index.js';
import { NAMINGS, scoreLabDay, SOURCES, type Score } from './score.js';

const options = { line: { type: 'string' }, missed: { type: 'boolean' }, keep: { type: 'string' } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const [first = 1, last = first] = positionals.map(Number);
const folder = values.keep ?? mkdtempSync(join(tmpdir(), 'esc-days-'));
const scores: Score[] = [];

async function score(day: DayOptions, name: string): Promise<void> {
  for (const one of await scoreLabDay(await makeLabDay(day), day.line, join(folder, name))) {
    const where = `${name}, ${one.source}, ${one.naming}`;
    for (const error of one.errors) console.log(`WRONG ${where}: ${error}`);
    for (const error of one.mistaken) console.log(`mistaken ${where}: ${error}`);
    for (const error of one.beyondTable) console.log(`beyond the table ${where}: ${error}`);
    if (values.missed) for (const run of one.missed) console.log(`missed ${where}: ${run}`);
    scores.push(one);
  }
}

for (let seed = first; seed <= last; seed++) {
  const faults = await faultsByLine(seed);
  for (const { id: line } of allLines().filter(({ id }) => id === (values.line ?? id))) {
    await score({ line, seed }, `${line}-${seed}`);
    const own = faults.get(line) ?? [];
    const tests = [...new Set(own.map(({ test }) => test))];
    if (own.length > 0) await score({ line, seed, tests, faults: own }, `${line}-${seed}-faulty`);
  }
}
if (!values.keep) rmSync(folder, { recursive: true });

for (const naming of NAMINGS) {
  for (const source of SOURCES) {
    const own = scores.filter((one) => one.source === source && one.naming === naming);
    const sum = (read: (one: Score) => number): number => own.reduce((total, one) => total + read(one), 0);
    console.log(
      `${naming}, ${source}: ${sum(({ found }) => found)} of ${sum(({ right }) => right)} right runs recorded whole, ` +
        `${sum(({ failed }) => failed)} of ${sum(({ faulty }) => faulty)} faulty runs failed and ${sum(({ mistaken }) => mistaken.length)} taken for another test, ` +
        `${sum(({ beyondTable }) => beyondTable.length)} beyond the table, ` +
        `${sum(({ questions }) => questions)} questions, ${sum(({ errors }) => errors.length)} wrong results`,
    );
  }
}
if (scores.some(({ errors }) => errors.length > 0)) process.exitCode = 1;
