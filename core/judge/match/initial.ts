// The table's initial conditions: how things stand, and what has last been sent, when the test starts.
import { channelFor, channelMissing, isStale } from './channels.js';
import { withImplication } from './implied.js';
import { BEFORE_ALL, type Observation, type Seen } from '../normalise/observation.js';
import type { Outcome } from './outcome.js';
import { findingsOf, type Context, type Occurrence, type Statement } from '../plan.js';
import type { Reason } from '../reasons.js';
import { CUMULATIVE_PACKETS } from '../rulebook.js';
import { outcomeOf } from './ruling.js';
import { review } from './search.js';

/** One copy of the event for each of its packets with this number. Each copy has only one of those packets. */
function narrowed(seen: Seen, id: number): Seen[] {
  const { content } = seen;
  const own = content?.packets.filter((packet) => packet.id === id) ?? [];
  if (!content || own.length < 2) return [seen];
  return own.map((kept) => {
    const packets = content.packets.filter((packet) => packet.id !== id || packet === kept);
    return { ...seen, content: Object.create(content, { packets: { value: packets } }) as typeof content };
  });
}

const cumulativePacketOf = ({ packets }: Occurrence): number | undefined =>
  packets?.find((id) => CUMULATIVE_PACKETS.includes(id));

/** The events that a condition may mean, the latest first. */
function* candidates(claim: Occurrence, at: Seen, context: Context): Generator<Seen> {
  const cumulative = cumulativePacketOf(claim);
  for (let index = at.index, seen; (seen = context.seen[index]); index--) {
    if (seen.isCopy || !claim.is(seen, context) || findingsOf(claim.rows, seen, context).wrong.length > 0)
      continue;
    yield* cumulative === undefined ? [seen] : narrowed(seen, cumulative);
    if (cumulative === undefined) return;
  }
}

function judgeCondition(statement: Statement, at: Seen, context: Context, meant?: Seen): Outcome {
  const { claim, excluded } = statement;
  const open = (why: Reason): Outcome => ({ statement, verdict: 'unobserved', why, evidence: [] });
  if (claim?.type !== 'state' && claim?.type !== 'occurrence') {
    return {
      statement,
      verdict: 'not-applicable',
      why: { rule: 'excluded', text: excluded ?? '' },
      evidence: [],
    };
  }
  const channel = channelFor(claim, context.header);
  if (!channel) return open(channelMissing(claim));
  const unshown: Reason = { rule: 'condition-unshown' };
  if (claim.type === 'occurrence') {
    const [seen] = meant ? [meant] : candidates(claim, at, context);
    return seen ? outcomeOf(statement, review(claim.rows, 'bench', seen, context)) : open(unshown);
  }
  const subject = claim.subject(at, channel, context);
  if (!subject) return open(unshown);
  // If the initial conditions do not hold, the test was set up wrongly. That is no error of the on-board.
  const outcome = outcomeOf(statement, review(claim.rows, 'bench', at, context, subject));
  if (channel === claim.channels[0] || !isStale(subject, at, context)) return outcome;
  return { ...open({ ...unshown, isReportOld: true }), evidence: outcome.evidence };
}

/** Judges each condition as things stand just after the event at `index`. */
export function judgeInitial(
  conditions: readonly Statement[],
  observation: Observation,
  index: number,
  meant?: { statement: Statement; seen: Seen },
): Outcome[] {
  const names = new Map<string, Seen | undefined>();
  const { header, geography, seen } = observation;
  const context: Context = { header, geography, seen, named: (name) => names.get(name) };
  return conditions.map((statement) => {
    const outcome = judgeCondition(
      statement,
      seen[index] ?? BEFORE_ALL,
      context,
      meant?.statement === statement ? meant.seen : undefined,
    );
    if (statement.name !== undefined && statement.claim) names.set(statement.name, outcome.evidence[0]);
    return outcome;
  });
}

/**
 * Judges the states among the conditions again, now that the feature's names are tied. The operator may have acted
 * before the test's first message, so each earlier state of the trackside since `since` is tried too.
 */
export function judgedAgain(
  conditions: readonly Outcome[],
  { header, geography, seen }: Observation,
  since: number,
  index: number,
): Outcome[] {
  const named = (name: string): Seen | undefined =>
    conditions.find(({ statement }) => statement.name === name && statement.claim)?.evidence[0];
  const context: Context = { header, geography, seen, named };
  const judgedAt = (at: number): Outcome[] =>
    conditions.map((outcome) =>
      outcome.statement.claim?.type === 'state' && outcome.verdict === 'unobserved'
        ? judgeCondition(outcome.statement, seen[at] ?? BEFORE_ALL, context)
        : outcome,
    );
  const holds = (outcomes: Outcome[]): boolean => outcomes.every(({ verdict }) => verdict !== 'failed');
  const latest = judgedAt(index);
  for (let at = index; at > since && !holds(latest); at--) {
    const earlier = seen[at]?.event.kind === 'trackside' && judgedAt(at - 1);
    if (earlier && holds(earlier)) return earlier;
  }
  return latest;
}

/** The conditions, with those passed that the messages up to the event at `index` prove. */
export const withImplications = (
  conditions: readonly Outcome[],
  index: number,
  context: Context,
): Outcome[] => conditions.map((outcome) => withImplication(outcome, index, -1, context));

/** No test has more restrictions than this in force at once. */
const MAX_READINGS = 16;

/**
 * Each way to read the conditions, the likeliest first. There are several where a condition names one of many
 * things that are in force together, as "the restriction" does when the train has been given two.
 */
export function* readingsOf(
  conditions: readonly Statement[],
  observation: Observation,
  index: number,
): Generator<Outcome[]> {
  yield judgeInitial(conditions, observation, index);
  const { header, geography, seen: all } = observation;
  const context: Context = { header, geography, seen: all, named: () => undefined };
  for (const statement of conditions) {
    const { claim } = statement;
    if (claim?.type !== 'occurrence' || cumulativePacketOf(claim) === undefined) continue;
    if (!channelFor(claim, header)) continue;
    const others = [...candidates(claim, all[index] ?? BEFORE_ALL, context)].slice(1, MAX_READINGS);
    for (const seen of others) yield judgeInitial(conditions, observation, index, { statement, seen });
  }
}
