// Measures both errors of `esc compare`: right runs that it calls different, and faulty runs that it calls equivalent.
// `npm run compare-sweep -- SEED`. The seed also chooses each test's line and each fault's test.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readLog } from '../../app/read.js';
import type { Trace } from '../../core/trace/events.js';
import { compareTraces, type CompareOptions, type Line } from '../../logs/compare/index.js';
import { EXPORTS } from '../../logs/export.js';
import { allTests, linesOf, resolveTest, shortId } from '../../matrix/index.js';
import { runPlan } from '../../simulator/run.js';
import { plansFor } from '../../steps/plans.js';
import { allFaults, createFaulty } from '../../sut-adapters/faults/index.js';
import { createReference } from '../../sut-adapters/reference/index.js';
import { withIdentities } from '../lab-day/identities.js';

const seed = Number(process.argv[2] ?? 1);
const ONE_TRAIN = { train: 'regional', baseline: 'R2' } as const;
const OTHER_TRAIN: Partial<CompareOptions> = { ignore: ['train-data', 'versions', 'speeds'] };
const folder = mkdtempSync(join(tmpdir(), 'esc-compare-'));
const scores = new Map<string, { count: number; wrong: string[]; byEnd: string[] }>();
const pick = <T>(all: readonly T[]): T | undefined => all[seed % all.length];

/** The bench stops a run at its failure. What then is missing at the end says nothing about the comparison. */
function differsBeforeEnd(lines: readonly Line[], endS: number): boolean {
  let aheadS = 0;
  return lines.some(({ kind, a, b }) => {
    if (a && b) aheadS = b.time - a.time;
    return kind === 'missing' ? (a?.time ?? 0) + aheadS <= endS : kind !== 'same';
  });
}

function score(
  what: string,
  name: string,
  [a, b]: [Trace, Trace],
  expected: boolean,
  options: Partial<CompareOptions> = {},
): void {
  const tally = scores.get(what) ?? { count: 0, wrong: [], byEnd: [] };
  scores.set(what, tally);
  tally.count++;
  const { equivalent, lines } = compareTraces(a, b, { toleranceS: 2, ...options });
  const first = lines.find(({ kind }) => kind !== 'same');
  if (equivalent !== expected) tally.wrong.push(first ? `${name}: ${first.kind} ${first.text}` : name);
  else if (!expected && !differsBeforeEnd(lines, b.events.at(-1)?.t ?? 0)) tally.byEnd.push(name);
}

async function recorded(trace: Trace): Promise<Trace> {
  const path = join(folder, 'export.jru');
  writeFileSync(path, EXPORTS.jru(trace));
  return (await readLog(path)).trace;
}

const renumbered = (trace: Trace): Trace =>
  withIdentities(trace, { engine: 7, groupShift: 1 + seed, clockShift: 999 });

try {
  for (const { id } of allTests()) {
    const line = pick(linesOf(id)) ?? '';
    for (const plan of plansFor(id, line)) {
      const name = `${shortId(id)} ${line}`;
      const run = async (options: object): Promise<Trace> =>
        (await runPlan(plan, { adapter: createReference, ...options })).trace;
      const [one, other] = [
        await run({ ...ONE_TRAIN, seed }),
        await run({ ...ONE_TRAIN, seed: seed + 1000 }),
      ];
      score('Equivalent: two seeds, one train', name, [one, other], true);
      score(
        'Equivalent: two seeds, any train and release',
        name,
        [one, await run({ seed: seed + 2000 })],
        true,
        OTHER_TRAIN,
      );
      score('Equivalent: a trace and its recorder export', name, [one, await recorded(one)], true);
      score('Equivalent: other group numbers, paired', name, [one, renumbered(one)], true, {
        pairGroups: true,
      });
    }
  }
  for (const fault of await allFaults()) {
    const aim = pick(Object.keys(fault.aims));
    if (aim === undefined) continue;
    const test = resolveTest(aim);
    const line = pick(linesOf(test).filter((one) => fault.lines?.includes(one) ?? true));
    for (const plan of line === undefined ? [] : plansFor(test, line)) {
      const faulty = await runPlan(plan, { ...ONE_TRAIN, adapter: () => createFaulty(fault) });
      if (faulty.judgement.verdict !== 'failed') continue;
      const right = (await runPlan(plan, { ...ONE_TRAIN, adapter: createReference })).trace;
      const name = `${fault.name} in ${shortId(test)} ${line}`;
      score('Different: a fault, in traces', name, [right, faulty.trace], false);
      score(
        'Different: a fault, in recorder exports',
        name,
        [await recorded(right), await recorded(faulty.trace)],
        false,
      );
      score('Different: a fault, with groups paired', name, [right, renumbered(faulty.trace)], false, {
        pairGroups: true,
      });
      break;
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
for (const [what, { count, wrong, byEnd }] of scores) {
  console.log(`${what}: ${count - wrong.length} of ${count}`);
  for (const name of wrong) console.log(`    ${name}`);
  for (const name of byEnd)
    console.log(`    Counted, but different only because its log ends early: ${name}`);
}
