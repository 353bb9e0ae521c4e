// Shares tasks between this thread and others. Tasks and results are plain data.
import { availableParallelism } from 'node:os';
import { setImmediate as breathe } from 'node:timers/promises';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { InputError } from '../input/input-error.js';

/** It may give any number of results for one task. */
export type Work<Task, Result> = (task: Task, give: (result: Result) => void) => Promise<void>;

interface Pile<Task> {
  /** `import.meta.url` of a module that exports the other threads' `work`. */
  module: string;
  tasks: readonly Task[];
  /** The index of the next task, in shared memory, so that no thread waits for another to hand it one. */
  next: Int32Array;
}

interface Sharing<Task, Result> extends Omit<Pile<Task>, 'next'> {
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
    worker.on('message', (reply: Reply<Result>) =>
      'result' in reply ? take(reply.result) : reject(new InputError(reply.inputError)),
    );
  });
}

export async function share<Task, Result>({
  module,
  tasks,
  work,
  threads,
  take,
}: Sharing<Task, Result>): Promise<void> {
  const pile: Pile<Task> = { module, tasks, next: new Int32Array(new SharedArrayBuffer(4)) };
  // A thread does not inherit the loader that runs TypeScript from a checkout.
  const others = module.endsWith('.ts') ? 0 : Math.min(threads, availableParallelism(), tasks.length) - 1;
  const workers = Array.from(
    { length: others },
    () => new Worker(new URL(import.meta.url), { workerData: { pile } }),
  );
  try {
    await Promise.all([workThrough(pile, work, take), ...workers.map((worker) => resultsOf(worker, take))]);
  } finally {
    Atomics.store(pile.next, 0, tasks.length);
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

async function serve(pile: Pile<unknown>): Promise<void> {
  const reply = (message: Reply<unknown>): void => parentPort?.postMessage(message);
  try {
    const { work } = (await import(pile.module)) as { work: Work<unknown, unknown> };
    await workThrough(pile, work, (result) => reply({ result }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply({ inputError: error.message });
  }
}

const { pile } = (isMainThread ? {} : (workerData ?? {})) as { pile?: Pile<unknown> };
if (pile) void serve(pile);
