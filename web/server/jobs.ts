import { fork } from 'node:child_process';
import type { Response } from 'express';
import type { JobMessage, JobName } from './job-process.js';

/** A job that is asked to stop is given this long, and is then killed. */
const GRACE_MS = 500;

/**
 * Answers with a line of JSON for each message of the job. The page cancels the job by closing the connection. `cwd` is
 * the folder of the job's files, so that its messages give their plain names.
 */
export function runJob(
  response: Response,
  name: JobName,
  input: object,
  { dir, cwd }: { dir: string; cwd: string },
): Promise<void> {
  const child = fork(new URL('job-process.js', import.meta.url), {
    cwd,
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  let isAnswered = false;
  const write = (message: JobMessage): void => {
    isAnswered ||= !('progress' in message);
    if (!response.destroyed) response.write(`${JSON.stringify(message)}\n`);
  };
  response.type('application/x-ndjson').flushHeaders();
  response.once('close', () => {
    if (child.connected) child.disconnect();
    // Recording stops by itself before it stores anything, or else it must finish.
    if (name !== 'record') setTimeout(() => child.kill(), GRACE_MS).unref();
  });
  child.on('message', write);
  child.send({ name, dir, input });
  return new Promise((resolve) => {
    const end = (): void => {
      if (!isAnswered)
        write({ error: 'The work ended unexpectedly. The terminal of "esc open" may say why.' });
      response.end();
      resolve();
    };
    child.once('error', end);
    child.once('exit', () => (child.connected ? child.once('disconnect', end) : end()));
  });
}
