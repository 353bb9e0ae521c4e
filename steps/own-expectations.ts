// A user's sentence that the judge rules on.
import type { RadioMessage, Telegram } from '../core/etcs/index.js';
import { messageOf } from '../io/input-error.js';
import { GroupContent, MessageContent } from '../core/judge/normalise/content.js';
import type { Seen } from '../core/judge/normalise/observation.js';
import type { Claim, RowFinding } from '../core/judge/plan.js';
import { CHANNELS, type Channel, type EventOf } from '../core/trace/events.js';
import { oneOf } from './rows/words.js';
import { WordingError } from './sentence.js';

/** An event of the trace, with its bits decoded. */
export interface Observed<On extends Channel = Channel> {
  event: EventOf<On>;
  message?: RadioMessage;
  /** The telegrams of the whole balise group. Only the last telegram that was read has them. */
  telegrams?: readonly Telegram[];
}

const STATES = ['dmi', 'brake', 'train', 'class-b'] as const;

interface ExpectationOn<On extends Channel> {
  /**
   * `comes` and `never comes` are about any event. `holds` and `keeps holding` are about the channel's latest event.
   */
  that: 'comes' | 'never comes' | (On extends (typeof STATES)[number] ? 'holds' | 'keeps holding' : never);
  channel: On;
  /** The side that has erred if the expectation is not met. By default it is the on-board. */
  side?: 'on-board' | 'trackside' | 'bench';
  /** Selects the events to check, so that a failure quotes an event of the right kind. */
  select?(observed: Observed<On>): boolean;
  /**
   * Returns true if the event is right, and otherwise false or what is wrong. It is called many times, so it must keep
   * no state.
   */
  check(observed: Observed<On>): boolean | string;
}

export type Expectation = { [On in Channel]: ExpectationOn<On> }[Channel];

type Loose = Omit<ExpectationOn<Channel>, 'that' | 'channel'> & { that: string; channel: string };

function observed({ event, content }: Seen): Observed {
  return {
    event: event as EventOf<Channel>,
    ...(content instanceof MessageContent && { message: content.message }),
    ...(content instanceof GroupContent && { telegrams: content.telegrams }),
  };
}

/** Only `true` passes. A mistake in the user's code is not held against the on-board. */
function findingFor(expectation: Loose, seen: Seen): RowFinding {
  try {
    if (typeof (expectation.select ? expectation.select(observed(seen)) : true) !== 'boolean')
      return { unknown: "the step's select gave neither true nor false" };
    const answer: unknown = expectation.check(observed(seen));
    if (answer === true) return undefined;
    if (answer === false || typeof answer === 'string') return { wrong: answer || 'the check does not hold' };
    if (answer instanceof Promise) answer.catch(() => undefined);
    return { unknown: "the step's check gave neither true, false nor a text" };
  } catch (error) {
    const asserted = error instanceof Error && error.name === 'AssertionError';
    return asserted ? { wrong: error.message } : { unknown: `the step threw: ${messageOf(error)}` };
  }
}

function selected(expectation: Loose, seen: Seen): boolean {
  try {
    return expectation.select?.(observed(seen)) !== false;
  } catch {
    // The row will report it.
    return true;
  }
}

function latest({ situation }: Seen, channel: (typeof STATES)[number]): Seen | undefined {
  if (channel !== 'class-b') return situation[channel];
  return Object.values(situation.classB).sort((a, b) => b.index - a.index)[0];
}

export function claimOf(given: unknown): Claim {
  if (typeof (given as Partial<Loose> | undefined)?.check !== 'function')
    throw new WordingError('the step checks nothing: its definition must return { that, channel, check }');
  const expectation = given as Loose;
  const that = oneOf('value of "that"', String(expectation.that), [
    'comes',
    'never comes',
    'holds',
    'keeps holding',
  ]);
  const side = oneOf('side', expectation.side ?? 'on-board', ['on-board', 'trackside', 'bench']);

  if (that === 'holds' || that === 'keeps holding') {
    if (expectation.select) throw new WordingError(`"select" does not go with "${that}"`);
    const channel = oneOf('channel for a state', String(expectation.channel), STATES);
    const subject = (seen: Seen): Seen | undefined => latest(seen, channel);
    const rows = [(seen: Seen) => findingFor(expectation, subject(seen) ?? seen)];
    const moves = channel === 'train' && { slow: true, leads: true, sampled: true };
    return {
      type: that === 'holds' ? 'state' : 'invariant',
      side,
      channels: [channel],
      subject,
      rows,
      ...moves,
    };
  }
  const channel = oneOf('channel', String(expectation.channel), CHANNELS);
  const is = (seen: Seen): boolean =>
    seen.event.kind === channel &&
    (channel !== 'balise' || seen.content !== undefined) &&
    selected(expectation, seen);
  const rows = [(seen: Seen) => findingFor(expectation, seen)];
  return that === 'comes'
    ? { type: 'occurrence', side, channel, is, rows, leads: true }
    : { type: 'absence', side, channel, is, rows };
}
