// `esc run --all` in this process, through exec: and through tcp:. The verdicts and the air gap must be the same,
// in at most five times the time. Arguments replace `--all`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../io/package-path.js';
import { readTraceFile } from '../../logs/trace-file.js';

const MAX_RATIO = 5;
const ESC = packagePath('dist', 'cli', 'esc.js');
const selection = process.argv.length > 2 ? process.argv.slice(2) : ['--all'];

interface Results {
  runs: {
    test: string;
    line: string;
    variant?: string;
    verdict: string;
    log: string;
    steps: { verdict: string }[];
  }[];
}

/** The time, and for each run all that must not differ. */
async function campaign(sut: string): Promise<{ seconds: number; runs: Map<string, string> }> {
  const out = mkdtempSync(join(tmpdir(), 'esc-bench-'));
  try {
    const startMs = performance.now();
    const args = [ESC, 'run', ...selection, '--sut', sut, '--out', out];
    await once(spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] }), 'exit');
    const seconds = (performance.now() - startMs) / 1000;
    const { runs } = JSON.parse(readFileSync(join(out, 'results.json'), 'utf8')) as Results;
    const entries = runs.map(({ test, line, variant = '', verdict, steps, log }): [string, string] => {
      const airGap = readTraceFile(join(out, log)).events.flatMap((event) =>
        'hex' in event ? [event.t, event.hex] : [],
      );
      return [
        `${test} ${line} ${variant}`,
        [verdict, ...steps.map((step) => step.verdict), ...airGap].join(),
      ];
    });
    return { seconds, runs: new Map(entries) };
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}

const server = spawn(process.execPath, [ESC, 'serve-reference', '--port', '0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
try {
  const address = /tcp:\S+/.exec(String(await once(server.stdout, 'data')))?.[0] ?? '';
  const own = await campaign('reference');
  console.log(`in process: ${own.runs.size} runs in ${own.seconds.toFixed(1)} s`);
  const ways = { exec: `exec:"${process.execPath}" "${ESC}" serve-reference --stdio`, tcp: address };
  for (const [name, sut] of Object.entries(ways)) {
    const { seconds, runs } = await campaign(sut);
    const differing = [...own.runs].filter(([key, run]) => runs.get(key) !== run).map(([key]) => key);
    const ratio = seconds / own.seconds;
    console.log(
      `${name}: ${seconds.toFixed(1)} s, ${ratio.toFixed(1)} times as long, ${differing.length} runs differ`,
    );
    for (const key of differing) console.log(`  ${key}`);
    if (differing.length > 0 || ratio > MAX_RATIO) process.exitCode = 1;
  }
} finally {
  server.kill();
}
