// Checks a made-up day of NOPD with its run sheet, and holds that against one test on the same files and against ten days.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { makeLabDay, saveLabDay } from '../lab-day/index.js';
import { packagePath } from '../../io/package-path.js';
import { measure } from './measure.js';

const MAX_TIMES_ONE_TEST = 5;
const MAX_TIMES_ONE_DAY = 12;
const REPEATS = 3;

const folder = mkdtempSync(join(tmpdir(), 'esc-bench-'));

/** The least processor time of a few checks, each into an empty campaign. */
async function cost(name: string, days: number, test?: string): Promise<number> {
  const { radio, recorder, sheet } = saveLabDay(
    await makeLabDay({ line: 'NOPD', seed: 1, days }),
    join(folder, name),
  );
  const what = test === undefined ? ['--run-sheet', sheet] : ['--test', test];
  const out = join(folder, 'out');
  const runs = Array.from({ length: REPEATS }, () => {
    rmSync(out, { recursive: true, force: true });
    return measure(
      [
        packagePath('dist', 'cli', 'esc.js'),
        'check',
        radio,
        recorder,
        '--line',
        'NOPD',
        ...what,
        '--out',
        out,
      ],
      folder,
    );
  });
  const cpuS = Math.min(...runs.map((run) => run.cpuS));
  const peakMb = Math.max(...runs.map((run) => run.peakMb));
  console.log(
    `${name}: ${cpuS.toFixed(1)} s and ${peakMb.toFixed(0)} MB, ${readdirSync(join(out, 'runs')).length} runs stored`,
  );
  return cpuS;
}

const [oneTest, oneDay, tenDays] = [
  await cost('one test', 1, 'MEI_001'),
  await cost('one day', 1),
  await cost('ten days', 10),
];
rmSync(folder, { recursive: true });
console.log(
  `a day costs ${(oneDay / oneTest).toFixed(1)} times one test; the target is ${MAX_TIMES_ONE_TEST}`,
);
console.log(
  `ten days cost ${(tenDays / oneDay).toFixed(1)} times one day; the target is ${MAX_TIMES_ONE_DAY}`,
);
if (oneDay > MAX_TIMES_ONE_TEST * oneTest || tenDays > MAX_TIMES_ONE_DAY * oneDay) process.exitCode = 1;
