// Checks captures and recorder data of 100 MB and of 1 GB with the real command. It also times a batch of `esc decode`,
// and the refusal of a gzip file of blank lines. LOG_MB=100 makes the larger logs smaller, for a quick look.
// FORM=recorder leaves the captures out.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

import type { Trace } from '../../core/trace/events.js';
import { packagePath } from '../../io/package-path.js';
import { captureOf } from '../../logs/capture/write.js';
import { readLog } from '../../app/read.js';
import { recordsOf } from '../../logs/recorder/write.js';
import { csv, talk, type Timed } from '../sample-traffic.js';
import { measure } from './measure.js';

const LARGE_MB = Number(process.env.LOG_MB ?? 1000);
const MAX_MEMORY_MB = 300;
/** How much more a megabyte may cost in the large log than in the small. */
const MAX_GROWTH = 1.25;
const MAX_REFUSAL_S = 2;
const ESC = packagePath('dist', 'cli', 'esc.js');
const DAY_S = 86_400;
const FIRST_DAY = Date.UTC(2026, 0, 1) / 1000 / DAY_S;
const PCAP_HEADER_BYTES = 24;

const folder = mkdtempSync(join(tmpdir(), 'esc-bench-'));
const train = talk({ clockS: 0 });
const traffic: Timed[] = [];
for (let t = 0; t < DAY_S - 64; t += 64) traffic.push(...train.idle(t, t + 64), ...train.authority(t + 61));

async function traceOf(messages: Timed[]): Promise<Trace> {
  writeFileSync(join(folder, 'day.csv'), csv(messages));
  return (await readLog(join(folder, 'day.csv'))).trace;
}

/** Each takes a trace, and gives its bytes for any day. Only the date is rewritten, since that is much faster. */
const FORMS: Record<string, (trace: Trace) => (day: number) => Buffer> = {
  pcap(trace) {
    const whole = captureOf(trace);
    return (day) => {
      const bytes = Buffer.from(whole);
      for (let at = PCAP_HEADER_BYTES; at < bytes.length; at += 16 + bytes.readUInt32LE(at + 8))
        bytes.writeUInt32LE(bytes.readUInt32LE(at) + day * DAY_S, at);
      return day === 0 ? bytes : bytes.subarray(PCAP_HEADER_BYTES);
    };
  },
  'recorder data'(trace) {
    const records = recordsOf(trace, FIRST_DAY);
    return (day) => {
      const date = new Date((FIRST_DAY + day) * DAY_S * 1000);
      const bits = ((date.getUTCFullYear() - 2000) * 16 + date.getUTCMonth() + 1) * 32 + date.getUTCDate();
      // YEAR, MONTH and DAY are the bits 19 to 34 of a record.
      for (const record of records)
        record.writeUIntBE((record.readUIntBE(2, 3) & 0xe0001f) | (bits << 5), 2, 3);
      return Buffer.concat(records);
    };
  },
};

try {
  const [busy, attempt] = [
    await traceOf(traffic),
    await traceOf([...train.idle(0, 20), ...train.endOfMission(30)]),
  ];
  for (const [name, form] of Object.entries(FORMS)) {
    if (!name.includes(process.env.FORM ?? '')) continue;
    const [busyDay, lastDay] = [form(busy), form(attempt)];
    const [small = 0, large = 0] = [LARGE_MB / 10, LARGE_MB].map((megabytes) => {
      const log = join(folder, 'log');
      let day = 0;
      writeFileSync(log, '');
      for (let bytes = 0, more; bytes < megabytes * 1e6; bytes += more.length)
        appendFileSync(log, (more = busyDay(day++)));
      appendFileSync(log, lastDay(day));
      const args = ['check', log, '--test', 'EOM_001', '--line', 'NOPD', '--out', join(folder, 'out')];
      const { cpuS, peakMb, stdout, stderr } = measure([ESC, ...args], folder);
      rmSync(join(folder, 'out'), { recursive: true, force: true });
      const isFound = /\b[1-9] steps passed/.test(stdout);
      console.log(
        `${name}, ${megabytes} MB: ${cpuS.toFixed(1)} s and ${peakMb.toFixed(0)} MB${isFound ? '' : `, no attempt: ${stdout}${stderr}`}`,
      );
      if (!isFound || peakMb > MAX_MEMORY_MB) process.exitCode = 1;
      return cpuS / megabytes;
    });
    console.log(`a megabyte of the larger costs ${(large / small).toFixed(2)} times one of the smaller`);
    if (large / small > MAX_GROWTH) process.exitCode = 1;
  }

  const blanks = gzipSync(Buffer.alloc(100e6, '\n'));
  for (const [name, top] of Object.entries({
    'only blank lines': '',
    'blank lines after a log': csv(train.idle(0, 60)),
  })) {
    writeFileSync(
      join(folder, 'blank.gz'),
      Buffer.concat([gzipSync(top), ...Array<Buffer>(10).fill(blanks)]),
    );
    const { cpuS, status } = measure([ESC, 'inspect', 'blank.gz'], folder);
    console.log(`gzip of 1 GB, ${name}: exit status ${status} after ${cpuS.toFixed(1)} s`);
    if (status !== 2 || cpuS > MAX_REFUSAL_S) process.exitCode = 1;
  }

  const lines = Array.from({ length: 100_000 }, (_, index) =>
    JSON.stringify({ hex: traffic[index % traffic.length]?.hex }),
  );
  writeFileSync(join(folder, 'batch.jsonl'), lines.join('\n'));
  const { cpuS } = measure([ESC, 'decode', '--batch', 'batch.jsonl'], folder);
  console.log(`esc decode --batch, ${lines.length} messages: ${cpuS.toFixed(1)} s`);
  console.log(`targets: ${MAX_MEMORY_MB} MB, growth ${MAX_GROWTH}, refusal within ${MAX_REFUSAL_S} s`);
} finally {
  rmSync(folder, { recursive: true });
}
