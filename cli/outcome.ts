// What `run` and `check` print, and how they exit.
import type { FinishedRun } from '../app/run/index.js';
import type { Judgement, TestVerdict } from '../core/judge/result.js';
import { visibleLine } from '../io/visible.js';
import { shortId } from '../matrix/index.js';
import { findingNotes } from './findings-output.js';

/** A log's text must not begin a line of its own. */
export const printable = visibleLine;

/** Who erred, if not the on-board, and where to look. */
export function failureNotes({ initial, steps }: Judgement): string[] {
  const failures = [initial, ...steps]
    .flatMap(({ checks }) => checks)
    .filter(({ verdict }) => verdict === 'failed');
  const {
    blame = 'on-board',
    nearest,
    why,
  } = failures.find((one) => one.blame === 'on-board') ?? failures[0] ?? {};
  // If the bench waited in vain, either side may be at fault.
  const isOpen = why?.rule === 'bench-stopped' || why?.rule === 'on-board-lacks';
  return [
    ...(blame === 'on-board' || isOpen ? [] : [`The ${blame} erred, not the on-board.`]),
    ...(nearest ? [`See ${nearest.at}`] : []),
  ];
}

export function describeRun({ test, line, variant, judgement, warnings, findings }: FinishedRun): string {
  const { verdict, reason } = judgement;
  const notes = [
    reason,
    ...failureNotes(judgement),
    ...findingNotes(findings),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  const head = `${verdict.padEnd(12)} ${shortId(test)}${variant === undefined ? '' : ` (${variant})`} on ${line}`;
  return [head, ...notes.flatMap((note) => (note ? `${' '.repeat(13)}${note}` : []))]
    .map(printable)
    .join('\n');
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
