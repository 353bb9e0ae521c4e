/** Does the work when its result is first asked for. Data that we ship is read this way, and not at import. */
export function once<T>(work: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: work() }).value;
}
