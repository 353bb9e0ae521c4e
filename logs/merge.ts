// Joins several logs of one run on the clock of the first.
import { T_TRAIN_UNKNOWN, tTrainOf } from '../core/etcs/peek.js';
import { InputError } from '../io/input-error.js';
import { CHANNELS, type Channel, type Coverage, type EventOf } from '../core/trace/events.js';
import type { Trace, TraceEvent, TraceHeader } from '../core/trace/events.js';
import { plural } from './account.js';
import { eventLogOffset, isEventLog } from './event-log.js';
import { onClockOf, shiftBetween } from './joined-clock.js';
import type { Origin } from './log.js';

/** The times of the same message in two logs differ by at most this much. */
const TRANSIT_S = 10;
/** The offset between the clocks is measured again after this many shared messages, since a clock may drift. */
const BLOCK = 40;

export interface NamedTrace extends Trace {
  path: string;
  origin?: Origin | undefined;
  clockAheadS?: number | undefined;
}

interface Joined extends NamedTrace {
  coverage: Coverage;
}

/** A telegram is recognised by its header and first packet, since loggers fill its end differently. */
const keyOf = (event: TraceEvent): string | undefined =>
  event.kind === 'radio' ? event.hex : event.kind === 'balise' ? event.hex.slice(0, 14) : undefined;

function byKey(events: TraceEvent[]): Map<string, TraceEvent[]> {
  const groups = new Map<string, TraceEvent[]>();
  for (const event of events) {
    const key = keyOf(event);
    if (key !== undefined && !groups.get(key)?.push(event)) groups.set(key, [event]);
  }
  return groups;
}

const median = (values: number[]): number | undefined => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The offsets between the two clocks, each with the time in the other log from which it applies. */
function offsetsOf(
  base: Map<string, TraceEvent[]>,
  other: Map<string, TraceEvent[]>,
): { fromS: number; offsetS: number }[] {
  const shared = [...other].flatMap(([key, [event, ...repeats]]) => {
    const [twin, ...more] = base.get(key) ?? [];
    const isUp = event?.kind === 'radio' && event.from === 'SSB';
    return event && twin && repeats.length === more.length
      ? { t: event.t, offsetS: twin.t - event.t, isUp }
      : [];
  });
  const blocks = Math.max(Math.floor(shared.length / BLOCK), Math.min(shared.length, 1));
  return Array.from({ length: blocks }, (_, index) => {
    const block = shared.slice(index * BLOCK, index === blocks - 1 ? undefined : (index + 1) * BLOCK);
    // The radio's delay adds to the offset in one direction and takes from it in the other.
    const ways = [true, false].flatMap(
      (way) => median(block.filter(({ isUp }) => isUp === way).map(({ offsetS }) => offsetS)) ?? [],
    );
    return { fromS: block[0]?.t ?? 0, offsetS: ways.reduce((sum, way) => sum + way) / ways.length };
  });
}

function shifted(events: TraceEvent[], offsets: { fromS: number; offsetS: number }[]): TraceEvent[] {
  let [block, lastS] = [0, -Infinity];
  return events.map((event) => {
    while (event.t >= (offsets[block + 1]?.fromS ?? Infinity)) block++;
    lastS = Math.max(lastS, Math.round((event.t + (offsets[block]?.offsetS ?? 0)) * 1000) / 1000);
    return { ...event, t: lastS };
  });
}

const isCoarse = ({ events }: Trace): boolean => events.every(({ t }) => Number.isInteger(t));
const showsOnBoard = ({ header }: Trace): boolean =>
  header.observes.some((one) => one === 'dmi' || one === 'driver');

/**
 * Which log's copy of a shared message is kept. Normally it is the earlier copy, which is the sender's. Times in whole
 * seconds are too coarse to merge the order of two logs, so the log with the on-board's events then keeps its copies.
 */
function logToKeep(base: Trace, other: Trace): 'base' | 'other' | 'earlier' {
  if (showsOnBoard(base) === showsOnBoard(other) || !(isCoarse(base) || isCoarse(other))) return 'earlier';
  return showsOnBoard(base) ? 'base' : 'other';
}

/** For each message that both logs hold, the copy that is left out. */
function duplicates(
  base: Map<string, TraceEvent[]>,
  other: Map<string, TraceEvent[]>,
  keeper: ReturnType<typeof logToKeep>,
): Set<TraceEvent> {
  const later = new Set<TraceEvent>();
  for (const [key, events] of other) {
    const twins = base.get(key) ?? [];
    let next = 0;
    for (const event of events) {
      while ((twins[next]?.t ?? Infinity) < event.t - TRANSIT_S) next++;
      const twin = twins[next];
      if (!twin || twin.t > event.t + TRANSIT_S) continue;
      later.add(keeper === 'other' || (keeper === 'earlier' && event.t < twin.t - 0.05) ? twin : event);
      next++;
    }
  }
  return later;
}

function joinedHeader(first: TraceHeader, other: TraceHeader): TraceHeader {
  const display = first.observes.includes('dmi') ? first : other;
  const incomplete = CHANNELS.filter((channel) =>
    [first, other].some((one) => one.observes.includes(channel) && one.incomplete?.includes(channel)),
  );
  return {
    ...other,
    ...first,
    ...((first.incomplete ?? other.incomplete) && { incomplete }),
    ...(!first.observes.includes('radio') && { systemVersion: other.systemVersion }),
    observes: CHANNELS.filter(
      (channel) => first.observes.includes(channel) || other.observes.includes(channel),
    ),
    dmiLacks: display.dmiLacks,
    dmiLacksValues: display.dmiLacksValues,
    environment: other.environment === 'simulated' ? 'simulated' : first.environment,
  };
}

const spanOf = (events: TraceEvent[]): [number, number] => [events[0]?.t ?? 0, events.at(-1)?.t ?? 0];

/** An on-board gives no two messages the same time stamp (Subset-026 3.16.3.3.2). */
function refuseContradiction([ours = [], theirs = []]: EventOf<'radio'>[][]): void {
  const isStamped = ({ from, hex }: EventOf<'radio'>): boolean =>
    from === 'SSB' && tTrainOf(hex) !== T_TRAIN_UNKNOWN;
  const byStamp = new Map(ours.filter(isStamped).map((event) => [tTrainOf(event.hex), event]));
  for (const event of theirs.filter(isStamped)) {
    const twin = byStamp.get(tTrainOf(event.hex));
    // Loggers may fill the last byte differently.
    if (twin && twin.hex.slice(0, -2) !== event.hex.slice(0, -2))
      throw new InputError(
        `${event.at}: this message has the same T_TRAIN as the one at ${twin.at}, but other content, so the two files are not logs of one run; check each alone.`,
      );
  }
}

/** Where both logs were recording, they must agree on most of the radio. Telegrams are alike in any run. */
function checkAgreement(sides: [NamedTrace, NamedTrace], warnings: string[]): void {
  const radio = sides.map(({ events }) => events.filter((event) => event.kind === 'radio'));
  const [fromS, toS] = [
    Math.max(...radio.map((events) => spanOf(events)[0])) - 1,
    Math.min(...radio.map((events) => spanOf(events)[1])) + 1,
  ];
  const routeOf = ({ from, to }: EventOf<'radio'>): string => from + to;
  const lone = radio.map((events, index) => {
    const others = radio[1 - index] ?? [];
    const [routes, known] = [new Set(others.map(routeOf)), new Set(others.map(({ hex }) => hex))];
    const owed = events.filter((event) => event.t >= fromS && event.t <= toS && routes.has(routeOf(event)));
    return { owed: owed.length, missing: owed.filter(({ hex }) => !known.has(hex)) };
  });
  if (lone.every(({ owed, missing }) => missing.length > owed / 2))
    throw new InputError(
      `${sides[1].path}: most of its messages differ from those of ${sides[0].path} at the same time, so they are not logs of one run; check each alone.`,
    );
  refuseContradiction(lone.map(({ missing }) => missing));
  lone.forEach(({ missing }, index) => {
    if (missing[0])
      warnings.push(
        `${sides[1 - index]?.path}: it lacks ${plural(missing.length, 'message')} of ${sides[index]?.path} (the first at ${missing[0].at}), which count all the same.`,
      );
  });
}

type Offsets = ReturnType<typeof offsetsOf>;
type Aligned = { other: NamedTrace; offsets: Offsets };

function offsetsBetween(base: NamedTrace, other: NamedTrace): Offsets {
  const hasRadio = [base, other].every(({ header }) => header.observes.includes('radio'));
  // The same telegrams are read in every run, so they align only logs that could share nothing else.
  const shared = hasRadio ? other.events.filter(({ kind }) => kind === 'radio') : other.events;
  return offsetsOf(byKey(base.events), byKey(shared));
}

/** Adds the period of a log to the coverage of each channel that it shows. */
function withSpan(coverage: Coverage, channels: readonly Channel[], events: TraceEvent[]): Coverage {
  const [firstS, lastS] = spanOf(events);
  const added = channels.map((channel) => {
    const own: [number, number] = [firstS - TRANSIT_S, lastS + TRANSIT_S];
    const spans: [number, number][] = [];
    for (const [fromS, toS] of [...(coverage[channel] ?? []), own].sort((a, b) => a[0] - b[0])) {
      const last = spans.at(-1);
      if (last && fromS <= last[1]) last[1] = Math.max(last[1], toS);
      else spans.push([fromS, toS]);
    }
    return [channel, spans];
  });
  return { ...coverage, ...(Object.fromEntries(added) as Coverage) };
}

const covers = (coverage: Coverage, { kind, t }: TraceEvent): boolean =>
  (coverage as Record<string, Coverage[Channel]>)[kind]?.some(([from, to]) => t >= from && t <= to) ?? false;

function join(
  base: Joined,
  first: NamedTrace,
  other: NamedTrace,
  offsets: Offsets,
  warnings: string[],
): Joined {
  const aligned = onClockOf(first, shifted(other.events, offsets));
  checkAgreement([base, { ...other, events: aligned }], warnings);
  const twice = duplicates(byKey(base.events), byKey(aligned), logToKeep(base, other));
  const shiftS = Math.round(shiftBetween(first.origin, other.origin, offsets[0]?.offsetS ?? 0) * 100) / 100;
  warnings.push(
    `${other.path}: its times are moved by ${shiftS} s onto those of ${base.path}; ${plural(twice.size, 'message')} in both count once.`,
  );

  // Two logs of one state could contradict each other, so only the first log that covers that time is used.
  const isNew = (event: TraceEvent): boolean =>
    keyOf(event) !== undefined ||
    (event.kind === 'mark' ? event.mark === 'end' : !covers(base.coverage, event));
  const events = [...base.events, ...aligned.filter(isNew)]
    .filter((event) => !twice.has(event))
    .sort((a, b) => a.t - b.t);
  const coverage = withSpan(base.coverage, other.header.observes, aligned);
  return { ...base, header: joinedHeader(base.header, other.header), events, coverage };
}

/** `clock` is the log whose clock the event log shares, with the offsets that have put it on the first log's. */
function joinByClock(
  base: Joined,
  first: NamedTrace,
  log: NamedTrace,
  clock: Aligned,
  warnings: string[],
): Joined {
  const own = shifted(log.events, [{ fromS: 0, offsetS: eventLogOffset(clock.other, log, warnings) }]);
  const aligned = onClockOf(first, shifted(own, clock.offsets));
  const { observes, indications } = log.header;
  // An RBC and an interlocking tell of different things, so each adds to the channel. The connection is told once.
  const isNew = (event: TraceEvent): boolean =>
    event.kind !== 'mark' && (event.kind !== 'connection' || !covers(base.coverage, event));
  const header: TraceHeader = {
    ...joinedHeader(base.header, log.header),
    ...(indications && { indications: { ...base.header.indications, ...indications } }),
    byClock: [...new Set([...(base.header.byClock ?? []), ...observes])],
  };
  const events = [...base.events, ...aligned.filter(isNew)].sort((a, b) => a.t - b.t);
  return { ...base, header, events, coverage: withSpan(base.coverage, observes, aligned) };
}

function gapsIn({ coverage, events: all, header }: Joined): string[] {
  // An event log often runs all day, which takes nothing from the other logs.
  const events = all.filter(({ kind }) => !header.byClock?.includes(kind as Channel));
  return Object.entries(coverage).flatMap(([channel, spans]) => {
    const outside = events.filter(({ t }) => !spans.some(([fromS, toS]) => t >= fromS && t <= toS));
    return outside[0] ? `${channel} (first at ${outside[0].clock ?? `${outside[0].t} s`})` : [];
  });
}

export function mergeLogs([first, ...others]: [NamedTrace, ...NamedTrace[]]): {
  trace: Trace;
  coverage: Coverage;
  warnings: string[];
} {
  const warnings: string[] = [];
  let joined: Joined = { ...first, coverage: withSpan({}, first.header.observes, first.events) };
  const aligned: Aligned[] = [];
  // The order matters: two recorder downloads may share no message with each other, but each with the RBC's log.
  for (const waiting = others.filter((log) => !isEventLog(log)); waiting[0];) {
    const base = joined;
    const tried = waiting.map((other) => ({ other, offsets: offsetsBetween(base, other) }));
    const next = tried.find(({ offsets }) => offsets.length > 0);
    if (!next)
      throw new InputError(
        `${waiting[0].path}: no message is also in ${first.path}, so their clocks cannot be aligned; if they are different runs, check each alone.`,
      );
    waiting.splice(tried.indexOf(next), 1);
    joined = join(base, first, next.other, next.offsets, warnings);
    aligned.push(next);
  }
  const asFirst = { other: first, offsets: [] };
  const clock = [asFirst, ...aligned].find(
    ({ other }) => other.header.observes.includes('radio') && !showsOnBoard(other),
  );
  for (const log of others.filter(isEventLog))
    joined = joinByClock(joined, first, log, clock ?? asFirst, warnings);
  const gaps = gapsIn(joined);
  if (gaps.length > 0)
    warnings.push(
      `The logs do not cover the same time. These channels are unobserved for a part of it: ${gaps.join(', ')}.`,
    );
  const { header, events, coverage } = joined;
  return { trace: { header, events }, coverage, warnings };
}
