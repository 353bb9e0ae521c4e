import { useEffect, useState } from 'preact/hooks';

export interface Loaded<T> {
  value?: T;
  error?: string;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Loads something when `key` changes. When only `version` changes, the old value stays until the new one is there. */
export function useLoaded<T>(
  load: (signal: AbortSignal) => Promise<T>,
  key: string,
  version?: unknown,
): Loaded<T> {
  const [state, setState] = useState<Loaded<T> & { key: string }>({ key });
  useEffect(() => {
    const control = new AbortController();
    const settle = (loaded: Loaded<T>): void => {
      if (!control.signal.aborted) setState({ key, ...loaded });
    };
    load(control.signal).then(
      (value) => settle({ value }),
      (error: unknown) => settle({ error: messageOf(error) }),
    );
    return () => control.abort();
  }, [key, version]);
  return state.key === key ? state : {};
}
