// The table's initial conditions: how things stand, and what has last been sent, when the test starts.
import { channelFor, isStale, unseenBy } from './channels.js';
import { BEFORE_ALL, type Observation, type Seen } from './observation.js';
import type { Outcome } from './outcome.js';
import { findingsOf, type Context, type Statement } from './plan.js';
import { outcomeOf } from './ruling.js';
import { review } from './search.js';

function judgeCondition(statement: Statement, at: Seen, context: Context): Outcome {
  const { claim, excluded } = statement;
  const open = (reason: string): Outcome => ({ statement, verdict: 'unobserved', reason, evidence: [] });
  if (claim?.type !== 'state' && claim?.type !== 'occurrence') {
    return { statement, verdict: 'not-applicable', reason: excluded ?? '', evidence: [] };
  }
  const channel = channelFor(claim, context.header);
  if (!channel) return open(unseenBy(claim));
  const unshown = `The log does not show that, before the test, ${statement.text}.`;
  if (claim.type === 'occurrence') {
    for (let index = at.index, seen; (seen = context.seen[index]); index--) {
      if (claim.is(seen, context) && findingsOf(claim.rows, seen, context).wrong.length === 0) {
        return outcomeOf(statement, review(claim.rows, 'bench', seen, context));
      }
    }
    return open(unshown);
  }
  const subject = claim.subject(at, channel, context);
  if (!subject) return open(unshown);
  // A test that starts from the wrong conditions was set up wrongly: that says nothing against the on-board.
  const outcome = outcomeOf(statement, review(claim.rows, 'bench', at, context, subject));
  if (channel === claim.channels[0] || !isStale(subject, at, context)) return outcome;
  return { ...open(`${unshown} The last position report is too old to tell.`), evidence: outcome.evidence };
}

/** Judges each condition as things stand just after the event at `index`. */
export function judgeInitial(
  conditions: readonly Statement[],
  observation: Observation,
  index: number,
): Outcome[] {
  const names = new Map<string, Seen | undefined>();
  const { header, geography, seen } = observation;
  const context: Context = { header, geography, seen, named: (name) => names.get(name) };
  return conditions.map((statement) => {
    const outcome = judgeCondition(statement, seen[index] ?? BEFORE_ALL, context);
    if (statement.name !== undefined && statement.claim) names.set(statement.name, outcome.evidence[0]);
    return outcome;
  });
}
