// What a witness needs to know about a sentence that the log could not show: when to look, and for what figures.
import { momentOf } from '../evidence.js';
import type { Claim, Context, Statement } from '../plan.js';
import type { CheckResult, Look } from '../result.js';
import type { Outcome } from './outcome.js';

export function subjectOf(claim: Claim): Look['at'] {
  if (claim.type === 'action') return claim.by;
  if (claim.type === 'review') return 'radio';
  return 'channels' in claim ? (claim.channels[0] ?? 'radio') : claim.channel;
}

/** The rows that the log could not tell, if it could tell all the rest. */
function openRows({ why }: Outcome): number[] | undefined {
  if (why?.rule !== 'partly-checked') return undefined;
  const rows = why.doubts.map((doubt) =>
    typeof doubt === 'object' && 'row' in doubt ? doubt.row : undefined,
  );
  return rows.every((row) => row !== undefined) ? [...new Set(rows)] : undefined;
}

export function lookFor(outcome: Outcome, context: Context): Look | undefined {
  const { statement, stamp, cause } = outcome;
  if (!statement.claim) return undefined;
  const seen = stamp ?? (cause && context.seen[cause.index]);
  // A place that the train passes, or anything after a cause that the log lacks, may come much later.
  const isExact = cause?.exact === true && cause.timing === 'prompt' && !('slow' in statement.claim);
  const figures = statement.figuresAt?.(seen ?? context.seen.at(-1), isExact, context) ?? {};
  const rows = openRows(outcome);
  return {
    at: subjectOf(statement.claim),
    ...(seen && cause && { [isExact ? 'moment' : 'after']: momentOf(seen) }),
    ...(rows && { rows }),
    ...(Object.keys(figures).length > 0 && { figures }),
  };
}

/** The site's own names for those that the sentence uses. */
export function namesIn({ text, details = [] }: Statement, { geography }: Context): CheckResult['names'] {
  if (!geography.ties?.names.size) return undefined;
  const words = new Set([text, ...details].join(' ').split(/[\s,:;"]+/));
  const names = [...geography.ties.names].filter(([name, own]) => own !== name && words.has(name));
  return names.length > 0 ? Object.fromEntries(names) : undefined;
}
