// What one run exercised, read from its trace alone.
import { MODES, UNKNOWN_LRBG, type Mode } from '../../core/etcs/index.js';
import type { Part } from '../../core/judge/normalise/content.js';
import { Observation, type Seen } from '../../core/judge/normalise/observation.js';
import type { Judgement } from '../../core/judge/result.js';
import { LEVELS } from '../../core/trace/dmi.js';
import type { Trace } from '../../core/trace/events.js';
import { PROCEDURES, shuntingAskedBy, type Moment } from './procedures.js';

export const SUBJECTS = ['messages', 'trackPackets', 'trainPackets', 'procedures', 'modes'] as const;
export type Subject = (typeof SUBJECTS)[number];
export type Exercised = Record<Subject, Set<string>>;

const UNKNOWN_DIRECTION = 2;

/** The first and last event of the test itself. The way to its initial conditions, or the rest of a day's log, checks nothing. */
export function stretchOf({ header, events }: Trace, { steps }: Judgement): [number, number] {
  const cited = steps.flatMap(({ evidence }) => evidence.map(({ event }) => event));
  const start = events.findIndex((event) => event.kind === 'mark' && event.mark === 'start');
  const isBenchRun = start >= 0 && header.seed !== undefined;
  return isBenchRun ? [start, events.length - 1] : [Math.min(...cited), Math.max(...cited)];
}

const reportIn = (seen: Seen): Part | undefined =>
  seen.situation.report === seen ? seen.content?.packets.find(({ id }) => id === 0 || id === 1) : undefined;

/** Reports lag behind the display, so mixing the two would show changes that never were. */
function stateIn(seen: Seen, onDisplay: boolean): { mode?: Mode; level?: string } | undefined {
  const { event } = seen;
  if (onDisplay)
    return event.kind === 'dmi' ? { mode: event.dmi.mode, level: event.dmi.level?.level } : undefined;
  const report = reportIn(seen);
  return (
    report && { mode: MODES[report.first('M_MODE') ?? -1], level: LEVELS[report.first('M_LEVEL') ?? -1] }
  );
}

function isTurned(before: Part | undefined, now: Part | undefined): boolean {
  if (before?.id !== 0 || now?.id !== 0) return false;
  const [group, directions] = [now.first('NID_LRBG'), [before.first('Q_DIRLRBG'), now.first('Q_DIRLRBG')]];
  const isKnown = group !== UNKNOWN_LRBG && !directions.includes(UNKNOWN_DIRECTION);
  return isKnown && group === before.first('NID_LRBG') && directions[0] !== directions[1];
}

function* momentsOf(trace: Trace): Generator<Moment> {
  const onDisplay = trace.events.some((event) => event.kind === 'dmi' && event.dmi.mode !== undefined);
  let mode: Mode | undefined, level: string | undefined, report: Part | undefined;
  let shuntingBy: Moment['shuntingBy'];
  for (const seen of new Observation(trace).seen) {
    const now = stateIn(seen, onDisplay) ?? { mode, level };
    const moment: Moment = {
      ...{ event: seen.event, content: seen.content, mode: now.mode, shuntingBy },
      left: now.mode === mode ? undefined : mode,
      changesLevel: level !== undefined && now.level !== undefined && now.level !== level,
      turnsRound: isTurned(report, reportIn(seen)),
    };
    yield moment;
    ({ mode, level } = now);
    report = reportIn(seen) ?? report;
    shuntingBy = moment.left === 'SH' ? undefined : (shuntingAskedBy(moment) ?? shuntingBy);
  }
}

export function exercisedIn(trace: Trace, [first, last]: [number, number]): Exercised {
  const found = Object.fromEntries(SUBJECTS.map((subject) => [subject, new Set()])) as Exercised;
  for (const moment of [...momentsOf(trace)].slice(first, last + 1)) {
    const { event, content, mode } = moment;
    const fromTrain = event.kind === 'radio' && event.from === 'SSB';
    if (content?.id !== undefined) found.messages.add(String(content.id));
    for (const id of content?.packetIds ?? [])
      found[fromTrain ? 'trainPackets' : 'trackPackets'].add(String(id));
    if (mode) found.modes.add(mode);
    for (const procedure of PROCEDURES) if (procedure.shows?.(moment)) found.procedures.add(procedure.clause);
  }
  return found;
}
