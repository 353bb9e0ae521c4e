// A program that ends an adapter's whole process group, whose id it reads, as soon as its own input closes. That
// happens when esc is done with the adapter, and also when esc is interrupted or killed and can do nothing itself.
import { spawnSync } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const GRACE_MS = 500;
const POLL_MS = 20;

const group = Number(await text(process.stdin));

/** Says whether any process was there to get it. */
function signal(name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-group, name);
  } catch {
    return false;
  }
}

// No id comes if the adapter did not start, and the groups 0 and 1 would stand for other processes.
if (group > 1) {
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(group), '/t', '/f']);
  else if (signal('SIGTERM')) {
    for (let waitedMs = 0; waitedMs < GRACE_MS && signal(0); waitedMs += POLL_MS) await sleep(POLL_MS);
    signal('SIGKILL');
  }
}
