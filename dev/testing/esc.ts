import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../io/package-path.js';

/** The arguments that make Node run the `esc` command as it ships. `npm test` builds it first. */
export const escCommand = [packagePath('dist', 'cli', 'esc.js')];

/** Runs `esc` as a user would. */
export function esc(args: string[], options: { cwd?: string; input?: string; env?: NodeJS.ProcessEnv } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...escCommand, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    ...options,
  });
  return { status, stdout, stderr };
}

let scratch: string | undefined;

/** A new empty folder, removed when the test process ends. */
export function scratchFolder() {
  if (!scratch) {
    const root = (scratch = mkdtempSync(join(tmpdir(), 'esc-check-')));
    process.on('exit', () => rmSync(root, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratch, 'case-'));
}
