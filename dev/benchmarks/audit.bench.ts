// Audits a hex log of 1 GB with the real command, and holds that against only reading and decoding the same log.
// LOG_MB=50 makes the log smaller, for a quick look.
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../io/package-path.js';
import { CSV_HEADINGS, csvRow, talk } from '../sample-traffic.js';
import { measure } from './measure.js';

const LOG_MB = Number(process.env.LOG_MB ?? 1000);
const MAX_MEMORY_MB = 300;
const MAX_RATIO = 2;
const WRONG_ANSWERS = 3;

/** Reports, keep-alives and an acknowledged MA every minute. Three messages 146 that nobody asked for must be found. */
function writeLog(path: string): void {
  const train = talk({ clockS: 0 });
  const file = openSync(path, 'w');
  let bytes = writeSync(file, CSV_HEADINGS);
  for (let t = 0, wrong = 0; bytes < LOG_MB * 1e6; t += 64) {
    const messages = [...train.idle(t, t + 64), ...train.authority(t + 61)];
    if (bytes > ((wrong + 0.9) * LOG_MB * 1e6) / WRONG_ANSWERS && ++wrong)
      messages.push(train.ack(t + 63, t + 60));
    bytes += writeSync(file, messages.map(csvRow).join(''));
  }
  closeSync(file);
}

const url = (...path: string[]): string => JSON.stringify(pathToFileURL(packagePath('dist', ...path)).href);
const READ_AND_DECODE = `
  const { openLogs } = await import(${url('logs', 'stream.js')});
  const { decodeMessage } = await import(${url('core', 'etcs', 'index.js')});
  for await (const batch of (await openLogs([process.argv[1]], { version: '2.1' })).batches)
    for (const event of batch) if (event.kind === 'radio') decodeMessage(event.hex, '2.1');`;

const folder = mkdtempSync(join(tmpdir(), 'esc-bench-'));
try {
  const log = join(folder, 'log.csv');
  writeLog(log);
  const audit = measure(
    [packagePath('dist', 'cli', 'esc.js'), 'audit', log, '--line', 'NOPD', '--json'],
    folder,
  );
  const read = measure(['--input-type=module', '-e', READ_AND_DECODE, log], folder);
  const { findings } = JSON.parse(audit.stdout) as { findings: { rule: string; count: number }[] };
  const found = findings.map(({ rule, count }) => `${count} ${rule}`).join(', ');
  const ratio = audit.cpuS / read.cpuS;
  console.log(
    `${LOG_MB} MB: esc audit ${audit.cpuS.toFixed(1)} s and ${audit.peakMb.toFixed(0)} MB, found ${found}; ` +
      `reading and decoding alone ${read.cpuS.toFixed(1)} s; ratio ${ratio.toFixed(2)}`,
  );
  console.log(`targets: ${MAX_MEMORY_MB} MB, ratio ${MAX_RATIO}`);
  const isRight = found === `${WRONG_ANSWERS} ack-unrequested` && read.status === 0;
  if (!isRight || audit.peakMb > MAX_MEMORY_MB || ratio > MAX_RATIO) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
