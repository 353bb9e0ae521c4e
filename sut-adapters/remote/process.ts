// An adapter as a child process, in a process group of its own that reaper.ts ends.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { extname } from 'node:path';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { fileError } from '../../io/input-error.js';
import { launchOf } from './batch-file.js';
import type { Wire } from './wire.js';

const KEPT_CHARACTERS = 2000;
/** How long an adapter has to end by itself once its input is closed. */
const EXIT_MS = 1000;
/** How long its last words may take to arrive, where a process that it started holds the pipes open. */
const LAST_WORDS_MS = 200;

/** The arguments with which Node runs a program of this folder. Our sources need the loader that runs us. */
export function ownProgram(name: string): string[] {
  const extension = extname(import.meta.url);
  const loads = (option = ''): boolean => /^--(import|loader)\b/.test(option);
  const loader = process.execArgv.filter(
    (option, index, all) => loads(option) || (loads(all[index - 1]) && !all[index - 1]?.includes('=')),
  );
  return [...(extension === '.ts' ? loader : []), fileURLToPath(new URL(name + extension, import.meta.url))];
}

const closing = (child: ChildProcess): Promise<unknown> =>
  new Promise((resolve) => child.on('close', resolve));
const atMost = (ms: number, work: Promise<unknown>): Promise<unknown> =>
  Promise.race([work, sleep(ms, undefined, { ref: false })]);
const ignore = (): void => undefined;

/** With `aside`, the messages go over descriptor 3, and the standard output is the adapter's to print on. */
export async function processWire(program: string, args: string[], aside = false): Promise<Wire> {
  const launch = launchOf(program, args);
  const apart = { detached: true, windowsHide: true };
  const reaper = spawn(process.execPath, ownProgram('reaper'), {
    ...apart,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const reaped = closing(reaper);
  await once(reaper, 'spawn');
  reaper.stdin.on('error', ignore);

  let child;
  try {
    child = spawn(launch.program, launch.args, {
      ...apart,
      ...launch.options,
      stdio: Array<'pipe'>(aside ? 4 : 3).fill('pipe'),
    });
    reaper.stdin.write(String(child.pid ?? ''));
    await once(child, 'spawn');
  } catch (error) {
    reaper.stdin.end();
    throw fileError(`--sut: cannot run ${program}`, error);
  }
  const { stdin, stdout, stderr, stdio } = child;
  const channel = aside ? (stdio[3] as Socket) : undefined;
  const outgoing = channel ?? stdin;
  // A broken pipe is reported as the end of the process, which says more.
  for (const stream of stdio) stream?.on('error', ignore);

  let printed = '';
  for (const stream of aside ? [stdout, stderr] : [stderr]) {
    stream
      .setEncoding('utf8')
      .on('data', (text: string) => (printed = (printed + text).slice(-KEPT_CHARACTERS)));
  }
  for (const handle of [reaper, reaper.stdin, child, ...stdio]) (handle as Socket).unref();
  const closed = closing(child);
  const gone = once(child, 'exit').then(async ([status, signal]) => {
    await atMost(LAST_WORDS_MS, closed);
    return signal
      ? `its process was ended by ${String(signal)}`
      : `its process ended with status ${String(status)}`;
  });
  return {
    incoming: channel ?? stdout,
    outgoing,
    gone,
    printed: () => printed,
    async cut(gently) {
      for (const handle of [reaper, child, stderr]) (handle as Socket).ref();
      outgoing.end();
      if (gently) await atMost(EXIT_MS, gone);
      reaper.stdin.end();
      await reaped;
      // In case something has killed the reaper.
      child.kill('SIGKILL');
      await atMost(LAST_WORDS_MS, closed);
      for (const stream of stdio) stream?.destroy();
    },
  };
}
