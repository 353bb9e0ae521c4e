// Joins several logs of one run on the clock of the first.
import { InputError } from '../input/input-error.js';
import { CHANNELS, type EventOf, type Trace, type TraceEvent, type TraceHeader } from '../trace/events.js';
import { plural } from './account.js';

/** The longest that a message may take from one log to the other. */
const TRANSIT_S = 10;
/** The offset is taken anew for every so many shared messages, which follows a clock that drifts. */
const BLOCK = 40;

export interface NamedTrace extends Trace {
  path: string;
}

/** A telegram is told by its header and first packet, since loggers fill its end differently. */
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

/** From which time of the other log on each offset holds. */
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

/** Of each message that both logs hold, the later sighting. The earlier is the sender's, from which effects follow. */
function echoes(base: Map<string, TraceEvent[]>, other: Map<string, TraceEvent[]>): Set<TraceEvent> {
  const later = new Set<TraceEvent>();
  for (const [key, events] of other) {
    const twins = base.get(key) ?? [];
    let next = 0;
    for (const event of events) {
      while ((twins[next]?.t ?? Infinity) < event.t - TRANSIT_S) next++;
      const twin = twins[next];
      if (!twin || twin.t > event.t + TRANSIT_S) continue;
      later.add(event.t < twin.t - 0.05 ? twin : event);
      next++;
    }
  }
  return later;
}

function joinedHeader(first: TraceHeader, other: TraceHeader): TraceHeader {
  const display = first.observes.includes('dmi') ? first : other;
  return {
    ...other,
    ...first,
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
  lone.forEach(({ missing }, index) => {
    if (missing[0])
      warnings.push(
        `${sides[1 - index]?.path}: it lacks ${plural(missing.length, 'message')} of ${sides[index]?.path} (the first at ${missing[0].at}), which count all the same.`,
      );
  });
}

function join(base: NamedTrace, other: NamedTrace, warnings: string[]): NamedTrace {
  const baseKeys = byKey(base.events);
  const byRadio = offsetsOf(baseKeys, byKey(other.events.filter(({ kind }) => kind === 'radio')));
  const hasRadio = [base, other].every(({ header }) => header.observes.includes('radio'));
  // The same telegrams are read in every run, so they align only logs that could share nothing else.
  const offsets = hasRadio ? byRadio : offsetsOf(baseKeys, byKey(other.events));
  if (offsets.length === 0)
    throw new InputError(
      `${other.path}: no message is also in ${base.path}, so their clocks cannot be aligned; if they are different runs, check each alone.`,
    );
  const aligned = shifted(other.events, offsets);
  checkAgreement([base, { ...other, events: aligned }], warnings);
  const twice = echoes(baseKeys, byKey(aligned));
  const offsetS = Math.round((offsets[0]?.offsetS ?? 0) * 100) / 100;
  warnings.push(
    `${other.path}: its times are moved by ${offsetS} s onto those of ${base.path}; ${plural(twice.size, 'message')} in both count once.`,
  );

  // Two sources of one state would contradict each other, so the first that shows it speaks alone.
  const isNew = (event: TraceEvent): boolean =>
    keyOf(event) !== undefined ||
    (event.kind === 'mark'
      ? event.mark === 'end'
      : !base.header.observes.some((channel) => channel === event.kind));
  let events = [...base.events, ...aligned.filter(isNew)]
    .filter((event) => !twice.has(event))
    .sort((a, b) => a.t - b.t);

  // Where the only log with a channel has ended or not yet begun, its silence would pass for an observation.
  for (const [one, rest, own] of [
    [base, other, base.events],
    [other, base, aligned],
  ] as const) {
    if (one.header.observes.every((channel) => rest.header.observes.includes(channel))) continue;
    const [fromS, toS] = spanOf(own);
    const covered = events.filter(({ t }) => t >= fromS - TRANSIT_S && t <= toS + TRANSIT_S);
    if (covered.length < events.length)
      warnings.push(
        `${rest.path}: ${plural(events.length - covered.length, 'event')} outside the time of ${one.path} left out.`,
      );
    events = covered;
  }
  return { path: base.path, header: joinedHeader(base.header, other.header), events };
}

export function mergeLogs([first, ...others]: [NamedTrace, ...NamedTrace[]]): {
  trace: Trace;
  warnings: string[];
} {
  const warnings: string[] = [];
  const { header, events } = others.reduce((base, other) => join(base, other, warnings), first);
  return { trace: { header, events }, warnings };
}
