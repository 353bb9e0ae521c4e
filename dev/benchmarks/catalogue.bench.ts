// `esc run --all`, report included, against cucumber running the same scenarios with empty steps.
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../io/package-path.js';
import { select } from '../../app/run/selection.js';
import { readTraceFile } from '../../logs/trace-file.js';
import { measure, type Measured } from './measure.js';

const TARGET_RATIO = 6;
const TARGET_MB = 500;
/** On shared cores one round's ratio varies by a tenth either way. */
const ROUNDS = 9;

const root = mkdtempSync(join(tmpdir(), 'esc-catalogue-'));

function timed(...args: string[]): Measured {
  const measured = measure(args, root);
  if (measured.status !== 0) throw new Error(`${args[0]} exited with ${measured.status}. ${measured.stderr}`);
  return measured;
}

/** Plain cucumber runs a scenario once, so each line gets its own copy of the features. Returns the arguments. */
function emptyCatalogue(): string[] {
  const steps = join(root, 'empty.mjs');
  const cucumber = pathToFileURL(packagePath('node_modules', '@cucumber', 'cucumber', 'lib', 'index.js'));
  writeFileSync(
    steps,
    `import cucumber from '${cucumber.href}';
cucumber.defineStep(/^.*[^:]$/, function () {});
cucumber.defineStep(/^.*:$/, function (table) {});`,
  );
  const paths = select({ all: true }).jobs.map(({ scenario, line }) => {
    const copy = join(line, basename(scenario.path));
    mkdirSync(join(root, line), { recursive: true });
    copyFileSync(scenario.path, join(root, copy));
    return `${copy}:${scenario.fileLine}`;
  });
  const bin = packagePath('node_modules', '@cucumber', 'cucumber', 'bin', 'cucumber.js');
  return [bin, '--import', steps, '--format', 'summary', ...paths];
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? NaN;

try {
  const empty = emptyCatalogue();
  const esc = [packagePath('dist', 'cli', 'esc.js'), 'run'];
  const rounds = Array.from({ length: ROUNDS }, (_, round) => ({
    empty: timed(...empty),
    all: timed(...esc, '--all', '--out', `all-${round}`),
    one: timed(...esc, '--line', 'NOPD', '--test', 'MEI_001', '--out', `one-${round}`),
  }));
  const [emptyS = NaN, allS = NaN, oneS = NaN] = (['empty', 'all', 'one'] as const).map((what) =>
    median(rounds.map((round) => round[what].seconds)),
  );
  const ratios = rounds.map(({ all, empty }) => all.seconds / empty.seconds);
  const peakMb = Math.max(...rounds.map(({ all }) => all.peakMb));
  const logs = readdirSync(join(root, 'all-0', 'logs')).map((file) => join(root, 'all-0', 'logs', file));
  const simulatedS = logs.reduce((sum, log) => sum + (readTraceFile(log).events.at(-1)?.t ?? 0), 0);

  console.log(`Median of ${ROUNDS}; ${logs.length} runs, ${Math.round(simulatedS)} simulated seconds`);
  console.log(`cucumber, empty steps  ${emptyS.toFixed(1)} s`);
  console.log(
    `esc run --all          ${allS.toFixed(1)} s, ${Math.round(simulatedS / allS)} simulated seconds a second`,
  );
  console.log(`ratio                  ${(allS / emptyS).toFixed(2)} (target: at most ${TARGET_RATIO})`);
  console.log(
    `in single rounds       ${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)}`,
  );
  console.log(`peak memory            ${Math.round(peakMb)} MB (target: under ${TARGET_MB})`);
  console.log(`one test               ${oneS.toFixed(1)} s`);
  if (allS / emptyS > TARGET_RATIO || peakMb >= TARGET_MB) process.exitCode = 1;
} finally {
  rmSync(root, { recursive: true, force: true });
}
