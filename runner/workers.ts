// Shares tasks between threads. Tasks and results are plain data.
import { availableParallelism } from 'node:os';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { InputError } from '../input/input-error.js';

/** What a module exports as `work` to be run in threads. It may give any number of results for one task. */
export type Work<Task, Result> = (task: Task, give: (result: Result) => void) => Promise<void>;

type Reply<Result> = { result: Result } | { done: true } | { inputError: string };

interface Sharing<Task, Result> {
  /** `import.meta.url` of the module that exports `work`. */
  module: string;
  tasks: readonly Task[];
  /** At most; never more than there are cores. */
  threads: number;
  take(result: Result): void;
}

/** A young generation large enough for a whole run's garbage saves a tenth of the time. */
const LIMITS = { maxYoungGenerationSizeMb: 48 };

const workIn = async <Task, Result>(module: string): Promise<Work<Task, Result>> =>
  ((await import(module)) as { work: Work<Task, Result> }).work;

function serve<Task, Result>(worker: Worker, queue: Task[], take: (result: Result) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const next = (): void => (queue.length > 0 ? worker.postMessage(queue.shift()) : resolve());
    worker.on('error', reject).on('exit', () => reject(new Error('A worker thread ended early.')));
    worker.on('message', (reply: Reply<Result>) => {
      try {
        if ('inputError' in reply) throw new InputError(reply.inputError);
        if ('result' in reply) take(reply.result);
        else next();
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
      }
    });
    next();
  });
}

export async function share<Task, Result>(sharing: Sharing<Task, Result>): Promise<void> {
  const { module, tasks } = sharing;
  const take = (result: Result): void => sharing.take(result);
  // A thread does not inherit the loader that runs TypeScript from a checkout.
  const count = module.endsWith('.ts') ? 1 : Math.min(sharing.threads, availableParallelism(), tasks.length);
  if (count <= 1) {
    const work = await workIn<Task, Result>(module);
    for (const task of tasks) await work(task, take);
    return;
  }
  const queue = [...tasks];
  const options = { workerData: { escWork: module }, resourceLimits: LIMITS };
  const workers = Array.from({ length: count }, () => new Worker(new URL(import.meta.url), options));
  try {
    await Promise.all(workers.map((worker) => serve(worker, queue, take)));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

const { escWork } = (isMainThread ? {} : (workerData ?? {})) as { escWork?: string };
if (escWork !== undefined) {
  const reply = (message: Reply<unknown>): void => parentPort?.postMessage(message);
  const perform = async (task: unknown): Promise<void> => {
    try {
      const work = await workIn(escWork);
      await work(task, (result) => reply({ result }));
      reply({ done: true });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reply({ inputError: error.message });
    }
  };
  parentPort?.on('message', (task) => void perform(task));
}
