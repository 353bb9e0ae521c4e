// Reads and compares two logs of 100,000 messages each, with every cyclic message counted.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compareTraces } from '../../logs/compare/index.js';
import { asPage } from '../../reports/comparison.js';
import { Log } from '../../logs/open.js';
import { csv, talk, type Timed } from '../sample-traffic.js';

const MESSAGES = 100_000;
const MAX_CPU_S = 30;

const journey = (train: ReturnType<typeof talk>, stepM: number): Timed[] =>
  Array.from({ length: MESSAGES / 4 }, (_, n) => [
    train.report(10 * n, 'FS', (n * stepM) % 30_000),
    train.down(10 * n + 2, 24),
    ...train.authority(10 * n + 4, 1000 + ((n * stepM) % 9000)),
  ]).flat();

const base = journey(talk(), 7);
const other = journey(talk({ engine: 5, clockS: 100 }), 7);
const cases: [name: string, messages: Timed[], leastDifferences: number][] = [
  ['equivalent', other, 0],
  ['one message in 100 missing', other.filter((_, index) => index % 100 !== 0), MESSAGES / 100],
  ['every report and authority different', journey(talk({ lrbg: 9 }), 11), MESSAGES / 2],
];

const folder = mkdtempSync(join(tmpdir(), 'esc-bench-'));
async function traceOf(name: string) {
  const log = new Log(join(folder, name), {});
  return { events: await log.all(Infinity, ''), header: log.header() };
}
try {
  writeFileSync(join(folder, 'a.csv'), csv(base));
  for (const [name, messages, leastDifferences] of cases) {
    writeFileSync(join(folder, 'b.csv'), csv(messages));
    const start = process.cpuUsage();
    const compared = compareTraces(await traceOf('a.csv'), await traceOf('b.csv'), {
      also: ['repeats', 'positions'],
      toleranceS: 2,
    });
    const pageKb = asPage({ ...compared, a: 'A', b: 'B', warnings: [] }).length / 1000;
    const { user, system } = process.cpuUsage(start);
    const cpuS = (user + system) / 1e6;
    const differences = compared.lines.filter(({ kind }) => kind !== 'same').length;
    console.log(
      `${name}: ${cpuS.toFixed(1)} s, ${differences} differences, a page of ${pageKb.toFixed(0)} kB`,
    );
    if (cpuS > MAX_CPU_S || differences < leastDifferences || differences > 2 * leastDifferences)
      process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
