import { InputError } from '../io/input-error.js';
import type { Batches, LogEvent, Reading } from './log.js';
import { withJumpsFound } from './time/jumps.js';
import { peek } from '../io/table/source.js';

/** Two channels of one logger may be written a little out of step. */
const SLACK_S = 10;
/** The most events of a log that must be held in memory as a whole. */
export const MAX_HELD_EVENTS = 1_000_000;
const MAX_WAITING = 10_000;

export const lineOf = ({ at = '' }: Pick<LogEvent, 'at'>): number =>
  Number(at.slice(at.lastIndexOf(':') + 1));

/** An event may be from an earlier part of the log than the one that is being read. */
export const errorAt = ({ at }: LogEvent, cause: string): InputError => new InputError(`${at}: ${cause}.`);

function wentBack(byS: number): string {
  const advice =
    byS > 3000 && byS <= 3600
      ? 'give --time-zone Europe/Rome if summer time ended here, or --sort if the rows are in another order'
      : 'give --sort if the rows are in another order, or split the file here if the clock was set';
  return `the time goes back by ${Math.round(byS)} s; ${advice}`;
}

const byTime = (a: LogEvent, b: LogEvent): number => a.t - b.t;

function isNewestFirst(events: LogEvent[]): boolean {
  const steps = events.slice(1).map((event, index) => Math.sign(event.t - (events[index]?.t ?? 0)));
  return (
    steps.includes(-1) &&
    steps.filter((step) => step > 0).length < steps.filter((step) => step < 0).length / 10
  );
}

async function sortedWhole(batches: Batches, reverse: boolean, { facts }: Reading): Promise<LogEvent[]> {
  const events: LogEvent[] = [];
  for await (const batch of batches) {
    for (const event of batch) events.push(event);
    const last = events[MAX_HELD_EVENTS];
    if (last)
      throw errorAt(last, `over ${MAX_HELD_EVENTS} events are too many to sort; export them oldest first`);
  }
  if (reverse) events.reverse();
  events.sort(byTime);
  // Times count from the minute of the earliest row, wherever that stood.
  const shiftS = Math.floor((events[0]?.t ?? 0) / 60) * 60;
  if (facts.origin) {
    facts.origin.secondOfDay += shiftS;
    for (const event of [...events, ...(facts.origin.changes ?? [])])
      event.t = Math.round((event.t - shiftS) * 1000) / 1000;
  }
  return events;
}

/** Puts events in order of time. Those of one time keep the order of their rows. */
export async function* inOrder(batches: Batches, reading: Reading): Batches {
  const { account, options, facts } = reading;
  const { seen, all } = await peek(batches, (read) => read.flat().length >= 100);
  const reverse = isNewestFirst(seen.flat().slice(0, 100));
  if (reverse) account.note('the newest row comes first, so the rows are read from the last');
  if (reverse || options.sort) {
    // A row about the display changes the state that the row before it left, so such rows cannot be reordered.
    const events = await sortedWhole(all, reverse, reading);
    const stateful = events.find(({ kind }) => kind === 'dmi' || kind === 'brake');
    if (stateful)
      throw errorAt(
        stateful,
        `a ${facts.form} with DMI or brake events must be in order of time; sort it first`,
      );
    yield* withJumpsFound([events], reading, reverse);
    return;
  }
  let waiting: LogEvent[] = [];
  let latestS = -Infinity;
  let givenS = -Infinity;
  for await (const batch of withJumpsFound(all, reading, true)) {
    let isSorted = true;
    for (const event of batch) {
      if (event.t < latestS - SLACK_S || event.t < givenS) throw errorAt(event, wentBack(latestS - event.t));
      if (event.t < latestS) isSorted = false;
      else latestS = event.t;
    }
    const events = waiting.concat(batch);
    if (!isSorted) account.note('some rows stand a little out of order, and are taken by their time');
    if (!isSorted) events.sort(byTime);
    const ready = events.findLastIndex(({ t }) => t < latestS - SLACK_S) + 1;
    waiting = events.splice(Math.max(ready, events.length - MAX_WAITING));
    givenS = events.at(-1)?.t ?? givenS;
    yield events;
  }
  yield waiting;
}
