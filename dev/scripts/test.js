// Runs every *.test.ts, or those under the paths given. Node 20's test runner takes no glob.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const skipped = new Set(['node_modules', 'dist', 'out', '.git']);

function testsUnder(path) {
  if (!statSync(path).isDirectory()) return path.endsWith('.test.ts') ? [path] : [];
  return readdirSync(path).flatMap((name) => (skipped.has(name) ? [] : testsUnder(join(path, name))));
}

const roots = process.argv.slice(2);
const files = (roots.length > 0 ? roots : ['.']).flatMap(testsUnder);
if (files.length === 0) throw new Error(`No test file under ${roots.join(', ')}.`);
const options = ['--import', 'tsx', '--test', '--test-reporter=spec', '--test-concurrency=2'];
process.exitCode = spawnSync(process.execPath, [...options, ...files], { stdio: 'inherit' }).status ?? 1;
