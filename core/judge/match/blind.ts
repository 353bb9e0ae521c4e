// If the adapter shows no DMI, the bench's driver has to guess. What follows from a wrong guess is blamed on the bench.
import type { Seen } from '../normalise/observation.js';
import type { Outcome } from './outcome.js';
import type { Context } from '../plan.js';

const AT_THE_DMI = /^(enter|select|set VBC|press|acknowledge)/;

/**
 * Whether the event may come from a guess: an input that the DMI may not have offered, or a brake for a speed or a
 * request that the driver could not see.
 */
function mayComeFromGuess({ event }: Seen): boolean {
  if (event.kind === 'brake') return event.service || event.emergency;
  return event.kind === 'driver' && AT_THE_DMI.test(event.action);
}

/** What the on-board owes whatever the driver does: an answer, a message that opens a session, bits that decode. */
function isOwedAnyway({ statement: { claim }, nearest }: Outcome, context: Context): boolean {
  const byRadio = nearest?.event.kind === 'radio';
  if (byRadio && !nearest.content) return true;
  if (claim?.type !== 'occurrence') return false;
  return claim.answers !== undefined || (byRadio && claim.decisive?.(nearest, context) === true);
}

/** Moves the blame to the bench where a guess since the event `from` may have caused the failure. */
export function blameBenchForGuess(outcome: Outcome, from: number, context: Context): Outcome {
  const { environment, observes } = context.header;
  const isEquipment = outcome.blame === 'on-board' || outcome.blame === 'trackside';
  if (!isEquipment || environment !== 'simulated' || observes.includes('dmi')) return outcome;
  if (isOwedAnyway(outcome, context)) return outcome;
  const braked = context.seen[from]?.situation.brake;
  if (![...(braked ? [braked] : []), ...context.seen.slice(Math.max(from, 0))].some(mayComeFromGuess))
    return outcome;
  return { ...outcome, blame: 'bench', ...(outcome.why && { why: { ...outcome.why, isAfterGuess: true } }) };
}
