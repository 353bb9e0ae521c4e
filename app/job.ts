// What every job has in common: it reports its progress, and it can be aborted.

/** How far a job has come. `reading` counts the bytes of `file`, and the other stages count runs or files. */
export interface Progress {
  stage: 'reading' | 'running' | 'storing' | 'writing' | 'comparing';
  done: number;
  total: number;
  file?: string;
}

export interface JobOptions {
  onProgress?: ((progress: Progress) => void) | undefined;
  /** An aborted job throws the signal's reason. What it has stored until then stays in the campaign. */
  signal?: AbortSignal | undefined;
}

/** Reports the progress, unless the job has been aborted. */
export function advance({ onProgress, signal }: JobOptions, progress: Progress): void {
  signal?.throwIfAborted();
  onProgress?.(progress);
  signal?.throwIfAborted();
}

/** Lower layers may wrap the signal's reason in an error of their own, and the caller must get the reason itself. */
export async function abortable<T>({ signal }: JobOptions, work: () => Promise<T>): Promise<T> {
  signal?.throwIfAborted();
  try {
    return await work();
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  }
}
