// A log that is read with --skip-unreadable may have a damaged telegram, of which only the time is known. A later
// telegram can then be taken for it, and a right on-board would seem not to react. So nobody is blamed after that time.
import type { Fault } from '../normalise/observation.js';
import { endedByFault, type PlacedSentence, type Ruling } from './ruling.js';

export function withLostTelegrams(ruling: Ruling, placed: PlacedSentence, faults: readonly Fault[]): Ruling {
  const { verdict, blame, ends, nearest, why, statement } = ruling.outcome;
  const isBlaming = verdict === 'failed' && blame !== 'bench';
  const lacksTelegram =
    ends && statement.claim?.type === 'occurrence' && statement.claim.channel === 'balise';
  if (!isBlaming && !lacksTelegram) return ruling;
  const { cause, horizon } = placed;
  const limitS = why?.rule === 'missing' ? why.limitS : undefined;
  const untilS = limitS === undefined ? (isBlaming && nearest?.t) || Infinity : cause.t + limitS;
  const lost = faults.find(
    ({ seen: { event, index, t } }) =>
      event.kind === 'fault' &&
      event.isTelegram &&
      index <= horizon.last &&
      t <= untilS &&
      (isBlaming || index > cause.index),
  );
  return lost ? endedByFault(placed, lost) : ruling;
}
