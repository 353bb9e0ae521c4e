// An attempt is known by its events, and not by the bytes of the file that it came in. A log that is saved again, cut,
// exported in another form or recorded at the other end of the radio link still shows the same attempt.
//
// Radio messages carry T_TRAIN, so two real attempts never have one in common. Balise telegrams are the same in every
// attempt, so there the intervals and the logs' clocks must agree as well.
import { hash } from 'node:crypto';
import { bitsAt, engineOf, isFromTrain, messageNumberOf } from '../core/etcs/peek.js';
import type { Evidence, Judgement } from '../core/judge/result.js';
import type { Trace, TraceEvent } from '../core/trace/events.js';
import type { StoredRun } from './records.js';
import { clockShiftS, isSameLog, spanOf } from './timing.js';

export interface Fingerprint {
  /** The values of NID_ENGINE in the attempt's messages. */
  engines: number[];
  /** The part of the log that `events` cover. */
  fromS: number;
  toS: number;
  /** `TIME:KEY` for each event, with spaces between them. A key is a letter of `CHANNEL`, a message's number and a digest. */
  events: string;
}

export interface Fingerprinted {
  run: StoredRun;
  fingerprint: Fingerprint;
}

const CHANNEL = { fromTrain: 'S', fromTrack: 'R', balise: 'B', other: 'E' };
/** What made an attempt fail may lie beyond its last evidence. */
const AROUND = { beforeS: 30, afterS: 120, events: 300 };
/** Two logs of one attempt differ by the delay of the radio, and by the steps of their clocks. */
const DELAY_S = 5;
const INTERVAL_S = 1.5;
/** Subset-026 8.4.2.1: the header names the group and the balise. Forms differ in how they pad the rest. */
const TELEGRAM_HEADER_BITS = [25, 24] as const;

const DIGEST_LENGTH = 10;
const digest = (text: string): string => hash('sha256', text).slice(0, DIGEST_LENGTH);
/** An export may leave out one direction, or one kind of message, such as the position reports. */
const kindOf = (key: string): string => key.slice(0, -DIGEST_LENGTH);

function keyOf(event: TraceEvent): string | undefined {
  if (event.kind === 'radio') {
    const channel = isFromTrain(event.hex) ? CHANNEL.fromTrain : CHANNEL.fromTrack;
    return `${channel}${messageNumberOf(event.hex)}${digest(event.hex.toLowerCase())}`;
  }
  if (event.kind !== 'balise') return undefined;
  return (
    CHANNEL.balise + digest([bitsAt(event.hex, ...TELEGRAM_HEADER_BITS), bitsAt(event.hex, 9, 3)].join())
  );
}

const evidenceOf = ({ steps }: Judgement): Evidence[] => steps.flatMap(({ evidence }) => evidence);

export function fingerprintOf({ events }: Pick<Trace, 'events'>, judgement: Judgement): Fingerprint {
  const [firstS, lastS] = spanOf(judgement) ?? [Infinity, -Infinity];
  const near = events.filter(({ t }) => t >= firstS - AROUND.beforeS && t <= lastS + AROUND.afterS);
  const all = near.flatMap((event) => {
    const key = keyOf(event);
    return key === undefined ? [] : { t: event.t, key };
  });
  const keyed = all.some(({ t }) => t >= firstS && t <= lastS)
    ? all
    : evidenceOf(judgement).map(({ time, text }) => ({ t: time, key: CHANNEL.other + digest(text) }));
  const engines = near.flatMap((event) =>
    event.kind === 'radio' && isFromTrain(event.hex) ? engineOf(event.hex) : [],
  );
  return {
    engines: [...new Set(engines)],
    fromS: near[0]?.t ?? 0,
    toS: (keyed[AROUND.events] ?? near.at(-1))?.t ?? 0,
    events: keyed
      .slice(0, AROUND.events)
      .map(({ t, key }) => `${Number(t.toFixed(2))}:${key}`)
      .join(' '),
  };
}

/** A fingerprint, ready to be compared with many others. */
class Print {
  readonly times = new Map<string, number[]>();
  readonly kinds = new Set<string>();
  /** The events from the first evidence to the last. */
  readonly own: [key: string, t: number][] = [];

  constructor(
    readonly of: Fingerprint,
    [firstS, lastS]: [number, number] = [Infinity, -Infinity],
  ) {
    for (const event of of.events.split(' ').filter(Boolean)) {
      const [time, key = ''] = event.split(':');
      const t = Number(time);
      this.times.set(key, [...(this.times.get(key) ?? []), t]);
      this.kinds.add(kindOf(key));
      if (t >= firstS - 0.01 && t <= lastS + 0.01) this.own.push([key, t]);
    }
  }

  /** Whether `other`, whose times are `shiftS` later, has each of our events that it could have. */
  isFoundIn(other: Print, shiftS: number, toleranceS: number): boolean {
    const couldHave = (t: number): boolean => t > other.of.fromS + DELAY_S && t < other.of.toS - DELAY_S;
    return [...this.times].every(
      ([key, times]) =>
        !other.kinds.has(kindOf(key)) ||
        times.every(
          (t) =>
            !couldHave(t + shiftS) ||
            other.times.get(key)?.some((theirs) => Math.abs(theirs - t - shiftS) <= toleranceS),
        ),
    );
  }
}

const prints = new WeakMap<Fingerprint, Print>();

function printOf({ run, fingerprint }: Fingerprinted): Print {
  let print = prints.get(fingerprint);
  if (!print) prints.set(fingerprint, (print = new Print(fingerprint, spanOf(run.judgement))));
  return print;
}

const isStamped = (key: string): boolean =>
  key.startsWith(CHANNEL.fromTrain) || key.startsWith(CHANNEL.fromTrack);

/** Two clocks that show the same moment differ by little, or by whole hours of a time zone. */
function mayBeOneMoment(shiftS: number | undefined): boolean {
  if (shiftS === undefined || Math.abs(shiftS) <= 120) return true;
  return Math.abs(shiftS) <= 14 * 3600 && Math.abs(shiftS - 3600 * Math.round(shiftS / 3600)) <= 3;
}

/** Whether the two runs are checks of one real attempt. */
export function isSameAttempt(a: Fingerprinted, b: Fingerprinted): boolean {
  if (a.run.id === b.run.id) return true;
  if (isSameLog(a.run, b.run)) {
    const [one, other] = [spanOf(a.run.judgement), spanOf(b.run.judgement)];
    return one !== undefined && other !== undefined && one[0] <= other[1] && other[0] <= one[1];
  }
  const [ours, theirs] = [printOf(a), printOf(b)];
  const shared = ours.own.filter(([key]) => theirs.times.has(key) && theirs.own.some(([it]) => it === key));
  const [key, t] = shared.find(([it]) => isStamped(it)) ?? shared[0] ?? [];
  if (key === undefined || t === undefined) return false;
  const toleranceS = isStamped(key) ? Infinity : INTERVAL_S;
  return (theirs.times.get(key) ?? []).some(
    (theirT) =>
      ours.isFoundIn(theirs, theirT - t, toleranceS) &&
      theirs.isFoundIn(ours, t - theirT, toleranceS) &&
      (isStamped(key) || mayBeOneMoment(clockShiftS([a.run, t], [b.run, theirT]))),
  );
}

/** Whether the evidence of the two runs has an event in common. */
export function shareEvidence(a: StoredRun, b: StoredRun): boolean {
  const key = ({ kind, message, tTrain, clock, time }: Evidence): string =>
    [kind, message, tTrain ?? clock ?? time].join();
  const keys = new Set(evidenceOf(a.judgement).map(key));
  return evidenceOf(b.judgement).some((evidence) => keys.has(key(evidence)));
}
