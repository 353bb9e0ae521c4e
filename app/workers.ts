// Shares tasks between this thread and others. Tasks and results are plain data.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setImmediate as breathe } from 'node:timers/promises';
import { parentPort, Worker, workerData, type MessagePort } from 'node:worker_threads';
import { InputError } from '../io/input-error.js';

/** It may give any number of results for one task. */
export type Work<Task, Result> = (task: Task, give: (result: Result) => void) => Promise<void>;

interface Pile<Task> {
  tasks: readonly Task[];
  /** The index of the next task, in shared memory, so that no thread waits for another to hand it one. */
  next: Int32Array;
}

interface Sharing<Task, Result> extends Omit<Pile<Task>, 'next'> {
  /** `import.meta.url` of a module that exports the other threads' `work`. */
  module: string;
  /** What this thread does with a task. */
  work: Work<Task, Result>;
  /** At most, this one included; never more than there are cores. */
  threads: number;
  take: (result: Result) => void;
}

type Reply<Result> = { result: Result } | { inputError: string };

async function workThrough<Task, Result>(
  { tasks, next }: Pile<Task>,
  work: Work<Task, Result>,
  give: (result: Result) => void,
): Promise<void> {
  for (let task; (task = tasks[Atomics.add(next, 0, 1)]) !== undefined; await breathe())
    await work(task, give);
}

function resultsOf<Result>(worker: Worker, take: (result: Result) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    worker.on('error', reject);
    worker.on('exit', (code) => (code === 0 ? resolve() : reject(new Error('A worker thread ended early.'))));
    worker.on('message', (reply: Reply<Result>) => {
      try {
        if ('result' in reply) take(reply.result);
        else reject(new InputError(reply.inputError));
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
      }
    });
  });
}

// A thread does not inherit the loader that runs TypeScript from a checkout.
const mostThreads = (module: string): number => (module.endsWith('.ts') ? 1 : availableParallelism());

const start = (module: string): Worker =>
  new Worker(new URL(import.meta.url), { workerData: { escWork: module } });

const waiting = new Map<string, Worker>();

/** Starts a thread for the next `share`, so that it loads its code while this one works out the tasks. */
export function startEarly(module: string): void {
  if (mostThreads(module) < 2) return;
  const worker = start(module);
  worker.unref();
  waiting.set(module, worker);
}

function hire(module: string): Worker {
  const worker = waiting.get(module) ?? start(module);
  waiting.delete(module);
  worker.ref();
  return worker;
}

export async function share<Task, Result>({
  module,
  tasks,
  work,
  threads,
  take,
}: Sharing<Task, Result>): Promise<void> {
  const pile: Pile<Task> = { tasks, next: new Int32Array(new SharedArrayBuffer(4)) };
  const others = Math.min(threads, mostThreads(module), tasks.length) - 1;
  const workers = Array.from({ length: others }, () => hire(module));
  for (const worker of workers) worker.postMessage(pile);
  const own = workThrough(pile, work, take);
  try {
    await Promise.all([own, ...workers.map((worker) => resultsOf(worker, take))]);
  } finally {
    // After an error or an abort no further task is begun, and nothing is still being written when this returns.
    Atomics.store(pile.next, 0, tasks.length);
    await Promise.allSettled([own, ...workers.map((worker) => worker.terminate())]);
  }
}

async function serve(module: string, port: MessagePort): Promise<void> {
  const reply = (message: Reply<unknown>): void => port.postMessage(message);
  const loading = import(module) as Promise<{ work: Work<unknown, unknown> }>;
  const [[pile], { work }] = await Promise.all([once(port, 'message') as Promise<[Pile<unknown>]>, loading]);
  try {
    await workThrough(pile, work, (result) => reply({ result }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply({ inputError: error.message });
  }
}

const { escWork } = (workerData ?? {}) as { escWork?: string };
if (parentPort && escWork !== undefined) void serve(escWork, parentPort);
