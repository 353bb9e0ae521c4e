// What `run` and `check` print, and how they exit.
import type { StoredRun } from '../campaign/index.js';
import type { TestVerdict } from '../judge/result.js';
import { shortId } from '../matrix/index.js';

/** A log's text must not steer the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

export function describeRun({ test, line, variant, judgement, warnings }: StoredRun): string {
  const { verdict, reason, initial, steps } = judgement;
  const failed = [initial, ...steps]
    .flatMap(({ checks }) => checks)
    .find((check) => check.verdict === 'failed');
  const notes = [
    reason,
    failed?.blame && failed.blame !== 'on-board' && `The ${failed.blame} erred, not the on-board.`,
    failed?.nearest && `See ${failed.nearest.at}`,
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  const head = `${verdict.padEnd(12)} ${shortId(test)}${variant === undefined ? '' : ` (${variant})`} on ${line}`;
  return [head, ...notes.flatMap((note) => (note ? `${' '.repeat(13)}${note}` : []))]
    .map(printable)
    .join('\n');
}

export function printRun(run: StoredRun): void {
  console.log(describeRun(run));
}

export function tally(verdicts: readonly TestVerdict[]): string {
  const count = (wanted: TestVerdict): string =>
    `${verdicts.filter((verdict) => verdict === wanted).length} ${wanted}`;
  return [count('passed'), count('failed'), count('inconclusive')].join(', ');
}

/** Nothing passes by default, so no verdict at all is inconclusive. */
export function exitStatus(verdicts: readonly TestVerdict[]): number {
  if (verdicts.includes('failed')) return 1;
  return verdicts.length > 0 && verdicts.every((verdict) => verdict === 'passed') ? 0 : 3;
}
