// The event log of an RBC or an interlocking has no messages, so only its clock joins it with the other logs.
import { messageNumberOf } from '../core/etcs/peek.js';
import type { Channel, Trace, TraceEvent } from '../core/trace/events.js';
import { InputError } from '../io/input-error.js';
import { shiftBetween } from './joined-clock.js';
import type { NamedTrace } from './merge.js';
import { DAY_S } from './readers/dates.js';

const CHANNELS: readonly Channel[] = ['trackside', 'operator', 'connection'];
/** Two logs that tell the same moment differ by no more than this. The judge allows for as much. */
const AGREEING_S = 2;
/** So many sessions must agree before they correct a clock. */
const ENOUGH_SESSIONS = 3;
/** Sessions are matched by trying each pair, so only the first ones are. */
const MAX_SESSIONS = 200;

export const isEventLog = ({ header: { observes } }: Trace): boolean =>
  observes.length > 0 && observes.every((channel) => CHANNELS.includes(channel));

const spanOf = (events: readonly TraceEvent[]): [number, number] => [
  events[0]?.t ?? 0,
  events.at(-1)?.t ?? 0,
];

/** What puts the event log's times on those of `clock`, if both were written by the same time of day. */
function offsetByClock(clock: NamedTrace, log: NamedTrace): number {
  if ((clock.origin === undefined) !== (log.origin === undefined))
    throw new InputError(
      `${log.path}: it has no messages, so it is joined by its clock, but only one of it and ${clock.path} tells the time of day.`,
    );
  const offsetS = -shiftBetween(clock.origin, log.origin, 0) - (log.clockAheadS ?? 0);
  const [[fromS, toS], [firstS, lastS]] = [spanOf(clock.events), spanOf(log.events)];
  const sharedS = (one: number): number => Math.min(toS, lastS + one) - Math.max(fromS, firstS + one);
  const isUndated = [clock, log].some(({ origin }) => origin?.days.length === 0);
  const readings = isUndated ? [offsetS, offsetS - DAY_S, offsetS + DAY_S] : [offsetS];
  return readings.reduce((a, b) => (sharedS(b) > sharedS(a) ? b : a));
}

/** How much later the radio has the start of each session than the event log, and how many sessions agree on that. */
function sessionLag(radio: readonly TraceEvent[], events: readonly TraceEvent[]) {
  const [fromS, toS] = spanOf(radio);
  const sent = radio.flatMap((one) =>
    one.kind === 'radio' && messageNumberOf(one.hex) === 159 ? one.t : [],
  );
  const logged = events.flatMap((one) =>
    one.kind === 'trackside' && /^(RIU )?session$/.test(one.item) && one.value === 'established' ? one.t : [],
  );
  const near = logged.filter((t) => t > fromS - DAY_S / 6 && t < toS + DAY_S / 6).slice(0, MAX_SESSIONS);
  const lags = sent
    .slice(0, MAX_SESSIONS)
    .flatMap((t) => near.map((own) => t - own))
    .sort((a, b) => a - b);
  const asItIs = lags.filter((lagS) => Math.abs(lagS) <= AGREEING_S).length;
  let best = { lagS: 0, count: asItIs };
  for (let first = 0, last = 0; last < lags.length; last++) {
    while ((lags[last] ?? 0) - (lags[first] ?? 0) > AGREEING_S) first++;
    if (last - first + 1 > best.count)
      best = { lagS: lags[(first + last) >> 1] ?? 0, count: last - first + 1 };
  }
  return { ...best, asItIs, possible: Math.min(sent.length, near.length, MAX_SESSIONS) };
}

/**
 * The offset from the event log's times to those of `clock`, which is the log of the trackside's radio if there is one.
 * If both logs have the starts of sessions, those check the clocks, and correct them where enough of them agree.
 */
export function eventLogOffset(clock: NamedTrace, log: NamedTrace, warnings: string[]): number {
  const offsetS = offsetByClock(clock, log);
  const moved = log.events.map((event) => ({ ...event, t: event.t + offsetS }));
  const { lagS, count, asItIs, possible } = sessionLag(clock.events, moved);
  const isOff = possible > 0 && asItIs < possible / 2;
  if (isOff && count >= ENOUGH_SESSIONS && count > possible / 2) {
    const byS = Math.round(lagS * 10) / 10;
    warnings.push(
      `${log.path}: its times are moved by ${byS} s onto those of ${clock.path}, as the starts of ${count} sessions show.`,
    );
    return offsetS + lagS;
  }
  const advice = 'if its clock is off, say by how much with clockAheadS in the mapping';
  const [[fromS, toS], [firstS, lastS]] = [spanOf(clock.events), spanOf(moved)];
  if (lastS < fromS || firstS > toS)
    throw new InputError(`${log.path}: it is of another time than ${clock.path}; ${advice}.`);
  // On a wrong clock, it could make a step pass or fail by what happened at another moment.
  if (isOff && asItIs === 0 && log.clockAheadS === undefined)
    throw new InputError(`${log.path}: its sessions start at other times than in ${clock.path}; ${advice}.`);
  warnings.push(
    `${log.path}: it has no messages, so its clock is taken to agree with that of ${clock.path}.`,
  );
  return offsetS;
}
