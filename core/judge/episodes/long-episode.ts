// The judge works in memory. An episode that is too long for that is cut into the parts in which a test could lie.
import { messageNumberOf, modeAndLevelOf } from '../../etcs/peek.js';
import type { TraceEvent } from '../../trace/events.js';
import { isCyclic, mandatoryClaims, type Occurrence, type Plan } from '../plan.js';

export const LONG_EPISODE = {
  /** An episode of up to so many events is judged whole. */
  events: 40_000,
  /** Each part repeats so many events of the one before, so that no attempt is cut in two. */
  overlap: 10_000,
  /** How far a part reaches back before the first event that a test waits for. */
  leadS: 30 * 60,
  /** The longest pause that a test can have in such an episode. */
  pauseS: 60 * 60,
};

/** The hex digits of a message 24 with no packet. */
const KEEP_ALIVE_DIGITS = 20;
const [GENERAL_MESSAGE, POSITION_REPORT] = [24, 136];

/** The radio messages of which every attempt has at least one. Answers are left out, since they follow these. */
function radioClaimsOf(plan: Plan): Occurrence[] {
  const all = mandatoryClaims(plan).flatMap((claim) =>
    claim.type === 'occurrence' && claim.channel === 'radio' && claim.answers === undefined ? claim : [],
  );
  const rare = all.filter((claim) => !isCyclic(claim));
  return rare.length > 0 ? rare : all;
}

/** Makes a function that says whether an event may matter to the plans. Call it with every event, in order. */
export function relevanceTo(plans: readonly Plan[]): (event: TraceEvent) => boolean {
  const claims = plans.flatMap(radioClaimsOf);
  const numbers = new Set(claims.flatMap(({ messages }) => messages?.ids ?? []));
  const open = claims.filter(({ messages }) => !messages?.ids);
  const takesAny = (isUp: boolean): boolean =>
    open.some(({ messages }) => messages?.from === undefined || (messages.from === 'SSB') === isUp);
  const [anyUp, anyDown] = [takesAny(true), takesAny(false)];
  const takesKeepAlive = claims.some(
    ({ messages, packets = [] }) =>
      packets.length === 0 && (messages?.ids?.includes(GENERAL_MESSAGE) ?? true),
  );
  const takesTelegrams = plans
    .flatMap(mandatoryClaims)
    .some((claim) => claim.type === 'occurrence' && claim.channel === 'balise');
  let reported: number | undefined;
  let shown: string | undefined;
  return (event) => {
    if (event.kind === 'radio') {
      const number = messageNumberOf(event.hex);
      const isWanted = numbers.has(number) || (event.from === 'SSB' ? anyUp : anyDown);
      if (number === GENERAL_MESSAGE)
        return isWanted && (takesKeepAlive || event.hex.length > KEEP_ALIVE_DIGITS);
      if (number !== POSITION_REPORT || isWanted) return isWanted;
      const before = reported;
      reported = modeAndLevelOf(event.hex);
      return reported === undefined || reported !== before;
    }
    if (event.kind !== 'dmi') return event.kind === 'balise' ? takesTelegrams : event.kind !== 'train';
    const before = shown;
    shown = `${event.dmi.mode} ${event.dmi.level?.level}`;
    return shown !== before;
  };
}
