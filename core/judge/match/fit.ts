// How well a test fits a part of a log. Many tests begin alike, and this is what tells them apart.
import type { TraceEvent, TraceHeader } from '../../trace/events.js';
import type { Seen } from '../normalise/observation.js';
import { trafficOf } from '../plan.js';
import { highest, trafficOfAction, type TrafficClass } from '../rulebook.js';
import type { Outcome } from './outcome.js';
import { isFailed, type Outcomes } from './steps.js';

/** What one piece of evidence adds to the weight of an attempt. */
const WEIGHTS: Record<TrafficClass, number> = { cyclic: 1, routine: 2, procedure: 2, distinctive: 6 };

/** The evidence that an attempt, or a part of it, has found. */
export interface FoundEvidence {
  weight: number;
  /** The highest class among its events. */
  traffic: TrafficClass;
  events: Map<TraceEvent, TrafficClass>;
  /** The times of the first and the last event. */
  firstS: number;
  lastS: number;
}

export interface Fit {
  /** The evidence up to the first failure. */
  beforeFailure: FoundEvidence;
  /** All evidence, including that of the steps after a failure. */
  whole: FoundEvidence;
  /** The fraction that was found of the expected events and states which the log could show. */
  share: number;
  /** The fraction of all expected events and states that the log could show. */
  coverage: number;
  /**
   * The on-board did not answer a message or the driver, or sent bits that do not decode. That is wrong in any test.
   */
  isWrongInAnyTest: boolean;
  /** The first failure is a message with wrong values that is sent only once, such as message 157. */
  hasWrongMessage: boolean;
  /** The log has the driver's actions, and a distinctive one that the test needs before the failure is not among them. */
  lacksAction: boolean;
}

/** The sentence's own evidence. An action that is only inferred from its effect has none. */
function ownEvidence({
  statement: { claim },
  evidence,
  why,
  stamp,
}: Outcome): [Seen, TrafficClass] | undefined {
  const [seen] = evidence;
  if (!seen || !claim || why?.rule === 'shown-by-what-follows' || why?.rule === 'shown-by-messages')
    return undefined;
  if (claim.type === 'occurrence') return [seen, trafficOf(claim)];
  if (claim.type === 'state') return [stamp ?? seen, 'cyclic'];
  if (claim.type !== 'action') return undefined;
  return [seen, trafficOfAction(seen.event) === 'distinctive' ? 'distinctive' : 'cyclic'];
}

function foundEvidenceOf(outcomes: readonly Outcome[]): FoundEvidence {
  const found = outcomes.map(ownEvidence).filter((one) => one !== undefined);
  const events = new Map<TraceEvent, TrafficClass>();
  for (const [{ event }, traffic] of found)
    events.set(event, highest([traffic, events.get(event) ?? traffic]));
  const times = found.map(([{ t }]) => t);
  return {
    weight: [...events.values()].reduce((sum, traffic) => sum + WEIGHTS[traffic], 0),
    traffic: highest([...events.values()]),
    ...{ events, firstS: Math.min(...times), lastS: Math.max(...times) },
  };
}

function isWrongInAnyTest({ statement: { claim }, why, blame }: Outcome): boolean {
  if (blame !== 'on-board') return false;
  const isAnswer = claim?.type === 'occurrence' && claim.answers !== undefined;
  return why?.rule === 'undecodable' || (isAnswer && why?.rule === 'missing');
}

const isUnrecorded = ({ statement: { claim }, why }: Outcome): boolean =>
  claim?.type === 'action' && claim.isDistinctive === true && why !== undefined;

export function fitOf({ steps }: Outcomes, { observes }: TraceHeader): Fit {
  const all = steps.flat();
  const failure = all.findIndex(isFailed);
  const whole = foundEvidenceOf(all);
  const awaited = all.filter(
    ({ statement: { claim }, verdict }) =>
      (claim?.type === 'occurrence' || claim?.type === 'state') && verdict !== 'not-applicable',
  );
  const expected = awaited.filter(
    ({ why }) => why?.rule !== 'channel-missing' && why?.rule !== 'shown-by-messages',
  );
  const failed = all[failure];
  return {
    beforeFailure: failed ? foundEvidenceOf(all.slice(0, failure)) : whole,
    whole,
    share: expected.filter(({ evidence }) => evidence.length > 0).length / Math.max(expected.length, 1),
    coverage: expected.length / Math.max(awaited.length, 1),
    lacksAction: observes.includes('driver') && all.slice(0, Math.max(failure, 0)).some(isUnrecorded),
    hasWrongMessage: failed?.why?.rule === 'wrong-value' && failed.statement.claim?.type === 'occurrence',
    isWrongInAnyTest: failed !== undefined && isWrongInAnyTest(failed),
  };
}
