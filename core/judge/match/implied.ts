// Some things that a log does not record are proved by its radio messages. For example, message 155 can travel only
// over a safe connection. Nobody is asked about them.
import type { Context, Implication } from '../plan.js';
import type { Outcome } from './outcome.js';

/** The first message from the event `from` towards the event `to` that says anything about it must prove it. */
function proofOf(implication: Implication, from: number, to: number, context: Context) {
  const step = to < from ? -1 : 1;
  for (let index = from, seen; index !== to + step && (seen = context.seen[index]); index += step) {
    const says = seen.event.kind === 'radio' && !seen.isCopy ? implication(seen, context) : undefined;
    if (says !== undefined) return says ? seen : undefined;
  }
  return undefined;
}

/** The outcome as a pass, if the log could not tell and the messages prove every row. */
export function withImplication(outcome: Outcome, from: number, to: number, context: Context): Outcome {
  const { statement, verdict, ends } = outcome;
  const { claim } = statement;
  const implications = claim && 'impliedBy' in claim ? claim.impliedBy : undefined;
  if (verdict !== 'unobserved' || ends || !implications?.length) return outcome;
  const proofs = implications.map((implication) => proofOf(implication, Math.max(from, 0), to, context));
  if (!proofs.every((proof) => proof !== undefined)) return outcome;
  return { statement, verdict: 'passed', why: { rule: 'shown-by-messages' }, evidence: [...new Set(proofs)] };
}
