// Runs each benchmark, or those named, in a process of its own so that none warms another.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const known = readdirSync('dev/benchmarks')
  .filter((file) => file.endsWith('.bench.ts'))
  .map((file) => file.replace('.bench.ts', ''));
const asked = process.argv.slice(2);

for (const name of asked.length > 0 ? asked : known) {
  if (!known.includes(name)) throw new Error(`No benchmark "${name}". There are: ${known.join(', ')}.`);
  console.log(`\n${name}`);
  const { status } = spawnSync(process.execPath, [`dist/dev/benchmarks/${name}.bench.js`], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
