// Puts the attempts at one test in the order in which they were run.
import { isSameAttempt, type Fingerprinted } from './fingerprint.js';
import { isRehearsal } from './records.js';
import { isKnownAfter, type Timed } from './timing.js';

/** `attempts` are in the order of their checks, which they keep wherever nothing better is known. */
export function inOrderOfRun<T extends Timed & Fingerprinted>(attempts: readonly T[]): T[] {
  const real = attempts.filter(({ run }) => !isRehearsal(run));
  if (real.length < 2) return [...attempts];
  const visited = new Set<T>();
  const ordered: T[] = [];
  const place = (one: T): void => {
    if (visited.has(one)) return;
    visited.add(one);
    if (!isRehearsal(one.run))
      for (const other of real)
        if (!visited.has(other) && isKnownAfter(one, other) && !isSameAttempt(one, other)) place(other);
    ordered.push(one);
  };
  attempts.forEach(place);
  return ordered;
}
