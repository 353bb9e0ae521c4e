// What an on-board has said or shown that explains why a run did not go as planned.
import type { Awaited, BenchStop, Sent, Symptom } from '../../trace/bench-stop.js';
import type { Notice } from '../../trace/dmi.js';
import { describe, momentOf } from '../evidence.js';
import { LIMITS } from '../rulebook.js';
import { MessageContent } from './content.js';
import type { Seen } from './observation.js';

/** M_ERROR of a radio message that was not consistent, or not in sequence. */
const RADIO_ERRORS = [3, 4];
const ACKNOWLEDGEMENT = 146;
const KEEP_ALIVE = 24;
/** How long after a brake command the DMI may give the reason for it. */
const NOTICE_S = 3;

const isFromTrackside = ({ event, content }: Seen): boolean =>
  event.kind === 'radio' && event.from !== 'SSB' && content !== undefined;

/** An empty message 24 only keeps the link alive. */
const saysSomething = (seen: Seen): boolean =>
  isFromTrackside(seen) && (seen.content?.id !== KEEP_ALIVE || seen.content.packetIds.length > 0);

const sentIn = ({ content }: Seen): Sent => ({
  message: content?.id ?? 0,
  packets: [...(content?.packetIds ?? [])],
});

const noticesAt = ({ situation: { dmi } }: Seen): Notice[] =>
  dmi?.event.kind === 'dmi' ? dmi.event.dmi.notices : [];

/** The messages that asked for an acknowledgement, and got none though there was the time. */
function unacknowledged(seen: readonly Seen[]): Seen[] {
  const stamps = (one: Seen): unknown[] => one.content?.head.all('T_TRAIN') ?? [];
  const quoted = new Set(
    seen.flatMap((one) => (one.content?.id === ACKNOWLEDGEMENT ? [stamps(one)[1]] : [])),
  );
  const dueS = (seen.at(-1)?.t ?? 0) - LIMITS.crossing.s;
  return seen.filter(
    (one) =>
      isFromTrackside(one) &&
      one.content?.head.first('M_ACK') === 1 &&
      one.t < dueS &&
      !quoted.has(stamps(one)[0]),
  );
}

function errorReport(seen: readonly Seen[], open: readonly Seen[]): Symptom | undefined {
  const errorIn = ({ event, content }: Seen): number | undefined =>
    event.kind === 'radio' && event.from === 'SSB'
      ? content?.packets.find(({ id }) => id === 4)?.first('M_ERROR')
      : undefined;
  const report = seen.find((one) => errorIn(one) !== undefined);
  if (!(report?.content instanceof MessageContent)) return undefined;
  const M_ERROR = errorIn(report) ?? 0;
  const isRecent = ({ index, t }: Seen): boolean => index < report.index && report.t - t <= LIMITS.reaction.s;
  // An on-board acknowledges only what it could read.
  const about = open.findLast(isRecent) ?? seen.findLast((one) => isRecent(one) && saysSomething(one));
  return {
    symptom: 'error-report',
    ...momentOf(report),
    M_ERROR,
    version: report.content.version,
    ...(about && RADIO_ERRORS.includes(M_ERROR) && { about: sentIn(about) }),
  };
}

/** The first of the events at the end of `seen` for which `holds` is true without a break. */
function lastingSince(seen: readonly Seen[], holds: (one: Seen) => boolean): Seen | undefined {
  return seen[seen.findLastIndex((one) => !holds(one)) + 1];
}

/** A trip or a brake counts only if it lasts to the end, since many tests have one on purpose. */
function halt(seen: readonly Seen[]): Symptom | undefined {
  const trip = lastingSince(
    seen,
    ({ situation: { dmi } }) => dmi?.event.kind === 'dmi' && ['TR', 'PT'].includes(dmi.event.dmi.mode ?? ''),
  );
  const isOrdered = seen.some(({ event, content }) => event.kind === 'radio' && content?.id === 16);
  if (trip) return isOrdered ? undefined : { symptom: 'trip', ...momentOf(trip), notices: noticesAt(trip) };
  const braked = lastingSince(
    seen,
    ({ situation: { brake } }) =>
      brake?.event.kind === 'brake' && (brake.event.service || brake.event.emergency),
  );
  if (!braked) return undefined;
  // A notice that was there already, or that comes much later, does not explain the brake.
  const before = noticesAt(seen.findLast(({ t }) => t < braked.t) ?? braked);
  const soon = seen.findLast(({ t }) => t <= braked.t + NOTICE_S) ?? braked;
  const notices = noticesAt(soon).filter((notice) => !before.includes(notice));
  return { symptom: 'brake', ...momentOf(braked), notices };
}

/** The symptoms among these events, the earliest first. */
export function symptomsIn(seen: readonly Seen[]): Symptom[] {
  const open = unacknowledged(seen);
  const error = errorReport(seen, open);
  const [ignored] = open;
  const silence: Symptom | undefined = ignored && {
    symptom: 'unacknowledged',
    ...momentOf(ignored),
    about: sentIn(ignored),
  };
  // A message that was reported as wrong needs no second mention.
  const isReported =
    error?.symptom === 'error-report' &&
    error.about &&
    silence &&
    error.time - silence.time <= LIMITS.reaction.s;
  return [error, isReported ? undefined : silence, halt(seen)]
    .filter((one) => one !== undefined)
    .sort((a, b) => a.time - b.time);
}

/** `seen` ends with the event in which the bench gave up. */
export function benchStopIn(seen: readonly Seen[], awaited: Awaited): BenchStop {
  const { dmi, train } = seen.at(-1)?.situation ?? {};
  const acted = seen.findLast(({ event }) => event.kind === 'driver' || event.kind === 'operator');
  const sent = seen.findLast(
    (one) => saysSomething(one) || (one.event.kind === 'balise' && one.content !== undefined),
  );
  const last = [acted, sent].filter((one) => one !== undefined).sort((a, b) => a.index - b.index);
  const shown = dmi?.event.kind === 'dmi' ? dmi.event.dmi : undefined;
  return {
    isEarly: !seen.some(({ event }) => event.kind === 'mark'),
    awaited,
    last: last.map((one) => ({ ...momentOf(one), text: describe(one) })),
    symptoms: symptomsIn(seen),
    ...(shown && {
      display: {
        ...(shown.mode && { mode: shown.mode }),
        ...(shown.prompt && { prompt: shown.prompt }),
        requests: shown.requests,
        buttons: shown.buttons,
        notices: shown.notices,
      },
    }),
    ...(train?.event.kind === 'train' && { speedKmh: train.event.speedKmh }),
  };
}
