// Checks hex logs of 100 MB and of 1 GB with the real command, and holds that against csv-parse reading them.
// LOG_MB=10 makes the larger log smaller, for a quick look.
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { packagePath } from '../../io/package-path.js';
import { CSV_HEADINGS, csvRow, talk } from '../sample-traffic.js';
import { measure } from './measure.js';

const LARGE_MB = Number(process.env.LOG_MB ?? 1000);
const MAX_MEMORY_MB = 300;
const MAX_TIMES_CSV_PARSE = 2;
/** How much more a megabyte may cost in the large log than in the small. */
const MAX_GROWTH = 1.25;
const ESC = packagePath('dist', 'cli', 'esc.js');
const ATTEMPTS = 3;
const BAR_FROM_MB = 20;

/** Reports and keep-alives, an authority with its acknowledgement every minute, and EOM_001 three times. */
function writeLog(path: string, megabytes: number): void {
  const train = talk({ clockS: 0 });
  const file = openSync(path, 'w');
  let bytes = writeSync(file, CSV_HEADINGS);
  for (let t = 0, attempts = 0; bytes < megabytes * 1e6; t += 64) {
    const isDue = bytes > ((attempts + 0.9) * megabytes * 1e6) / ATTEMPTS;
    const messages = isDue
      ? train.endOfMission(t + 10)
      : [...train.idle(t, t + 64), ...train.authority(t + 61)];
    if (isDue) attempts++;
    bytes += writeSync(file, messages.map(csvRow).join(''));
  }
  closeSync(file);
}

const PARSE_ONLY =
  "require('fs').createReadStream(process.argv[1]).pipe(require('csv-parse').parse()).resume()";

function bench(megabytes: number): { sPerMb: number; isGood: boolean } {
  const folder = mkdtempSync(join(tmpdir(), 'esc-bench-'));
  try {
    const log = join(folder, 'log.csv');
    writeLog(log, megabytes);
    const check = measure(
      [ESC, 'check', log, '--test', 'EOM_001', '--line', 'NOPD', '--out', folder],
      folder,
    );
    const parse = measure(['-e', PARSE_ONLY, log], packagePath());
    const found = check.stdout.match(/Attempt \d of/g)?.length;
    const hasEvidence = /"message": ?39/.test(readFileSync(join(folder, 'results.json'), 'utf8'));
    const hasBar = megabytes < BAR_FROM_MB || /Reading \[.*\] \d+%/.test(check.stderr);
    // Processor time, since other work on the machine stretches the time on the clock.
    const ratio = check.cpuS / parse.cpuS;
    console.log(
      `${megabytes} MB: esc check ${check.cpuS.toFixed(1)} s and ${check.peakMb.toFixed(0)} MB, ${found} attempts, ${hasBar ? '' : 'no progress bar, '}` +
        `csv-parse alone ${parse.cpuS.toFixed(1)} s; ratio ${ratio.toFixed(2)}`,
    );
    const isGood =
      found === ATTEMPTS &&
      hasEvidence &&
      hasBar &&
      check.peakMb <= MAX_MEMORY_MB &&
      ratio <= MAX_TIMES_CSV_PARSE;
    return { sPerMb: check.cpuS / megabytes, isGood };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** DIT_001 opens with an authority, so no part of the log can be passed over and all of it is decoded. */
function isBusyTestGood(megabytes: number): boolean {
  const folder = mkdtempSync(join(tmpdir(), 'esc-bench-'));
  try {
    const log = join(folder, 'log.csv');
    writeLog(log, megabytes);
    const args = [ESC, 'check', log, '--test', 'DIT_001', '--line', 'NOPD', '--out', folder];
    const { cpuS, peakMb } = measure(args, folder);
    const ratio = cpuS / measure(['-e', PARSE_ONLY, log], packagePath()).cpuS;
    console.log(
      `${megabytes} MB, every message decoded: ${cpuS.toFixed(1)} s and ${peakMb.toFixed(0)} MB; ratio ${ratio.toFixed(2)}`,
    );
    return peakMb <= MAX_MEMORY_MB && ratio <= MAX_TIMES_CSV_PARSE;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (!isBusyTestGood(LARGE_MB / 10)) process.exitCode = 1;
const small = bench(LARGE_MB / 10);
const large = bench(LARGE_MB);
const growth = large.sPerMb / small.sPerMb;
console.log(`a megabyte of the larger costs ${growth.toFixed(2)} times one of the smaller`);
console.log(`targets: ${MAX_MEMORY_MB} MB, ratio ${MAX_TIMES_CSV_PARSE}, growth ${MAX_GROWTH}`);
if (!small.isGood || !large.isGood || growth > MAX_GROWTH) process.exitCode = 1;
