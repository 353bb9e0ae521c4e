// The table's initial conditions: how things stand, and what has last been sent, when the test starts.
import { channelFor, unseenBy } from './channels.js';
import { BEFORE_ALL, type Observation, type Seen } from './observation.js';
import type { Outcome } from './outcome.js';
import { findingsOf, type Context, type Statement } from './plan.js';
import { review } from './search.js';
import { outcomeOf } from './sequence.js';

/** How long a position report speaks for the train, where no further one is owed. */
const FRESH_S = 10;

/** Only in a session with the RBC must a change of mode or level, or a stop, be reported (Subset-026 3.6.5.1.4). */
function isStale(report: Seen, at: Seen, { seen }: Context): boolean {
  const nowS = at.event.kind === 'mark' ? at.t : (seen[at.index + 1] ?? at).t;
  const last = at.situation.session;
  const isInSession = last?.event.kind === 'radio' && ![39, 156].includes(last.content?.id ?? 0);
  return (
    nowS - report.t > FRESH_S && !(isInSession && report.event.kind === 'radio' && report.event.to === 'RBC')
  );
}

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
  const isRefutedByOldNews =
    outcome.verdict === 'failed' && channel !== claim.channels[0] && isStale(subject, at, context);
  return isRefutedByOldNews ? open(`${unshown} The last position report is too old to tell.`) : outcome;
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
