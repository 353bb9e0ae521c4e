import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../../io/package-path.js';
import { scratchFolder } from '../../../dev/testing/esc.js';

/** Test options that skip where there is no Python. In CI such a test runs and fails. */
export const needsPython = {
  skip: process.env.CI !== 'true' && spawnSync('python3', ['-V']).status !== 0 && 'python3 is missing',
};

/** An orphan that nobody has waited for is dead, yet still listed. */
function isAlive(pid: string) {
  if (existsSync('/proc/self')) {
    try {
      return !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    } catch {
      return false;
    }
  }
  return /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim());
}

export function unruly(fault: string, atS = 11) {
  const folder = scratchFolder();
  const script = packagePath('sut-adapters', 'remote', 'testing', 'unruly.py');
  const path = join(folder, 'pids');
  const pids = () => (existsSync(path) ? (readFileSync(path, 'utf8').match(/\d+/g) ?? []) : []);
  return {
    sut: `exec:python3 "${script}" "${fault}" "${folder}" ${atS}`,
    starts: () => pids().length / 2,
    alive: () => pids().filter(isAlive),
  };
}

/** Fails the test if it never comes about. */
export async function eventually(holds: () => boolean) {
  for (let tries = 0; !holds(); tries++) {
    if (tries === 1200) throw new Error(`It never came about that ${String(holds)}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}
