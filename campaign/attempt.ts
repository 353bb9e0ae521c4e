// When an attempt took place, and whether two stored runs are checks of the same attempt.
import type { Evidence, Judgement } from '../core/judge/result.js';
import type { LogTime, StoredRun } from './records.js';

export const DAY_S = 86_400;

const evidenceOf = ({ steps }: Judgement): Evidence[] =>
  steps.flatMap(({ evidence, checks }) => [...evidence, ...checks.flatMap(({ nearest }) => nearest ?? [])]);

/** The time in the middle of an attempt's evidence. `origin` is what the log's clock showed at time 0. */
export function heldAt(judgement: Judgement, origin: LogTime | undefined): LogTime | undefined {
  const times = judgement.steps.flatMap(({ evidence }) => evidence.map(({ time }) => time));
  if (!origin || times.length === 0) return undefined;
  const seconds = Math.round(origin.secondOfDay + (Math.min(...times) + Math.max(...times)) / 2);
  const daysOn = Math.floor(seconds / DAY_S);
  return { secondOfDay: seconds - daysOn * DAY_S, days: origin.days.map((day) => day + daysOn) };
}

/** Seconds since 1970 by the log's clock. There are two values if day and month could be either way round. */
export const possibleTimesS = ({ secondOfDay, days }: LogTime): number[] =>
  days.map((day) => day * DAY_S + secondOfDay);

/** `2026-03-05 14:02:31`, or the time alone. */
export function logTimeText(time: LogTime): string {
  const text = (seconds: number): string =>
    new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ');
  return time.days.length > 0
    ? possibleTimesS(time).map(text).join(' or ')
    : text(time.secondOfDay).slice(11);
}

/** Whether the evidence of the two runs has an event in common. */
export function shareEvidence(a: StoredRun, b: StoredRun): boolean {
  const key = ({ kind, message, tTrain, clock, time }: Evidence): string =>
    [kind, message, tTrain ?? clock ?? time].join();
  const keys = new Set(evidenceOf(a.judgement).map(key));
  return evidenceOf(b.judgement).some((evidence) => keys.has(key(evidence)));
}

/** Whether the two runs are checks of the same part of the same log. */
export function isSameAttempt(a: StoredRun, b: StoredRun): boolean {
  return a.sources.some(({ sha256 }) => b.sources.some((it) => it.sha256 === sha256)) && shareEvidence(a, b);
}

/** The times of two checks of one attempt differ by at most this much, if one of them stops at a failed step. */
const SAME_TIME_S = 120;

/** Whether `a` took place before `b` by the dates in their logs, in either order of day and month. */
export function isHeldBefore(a: StoredRun, b: StoredRun): boolean {
  const [first, second] = [a, b].map((run) => (run.heldAt ? possibleTimesS(run.heldAt) : []));
  if (!first?.length || !second?.length || isSameAttempt(a, b)) return false;
  const isAlike = first.length === second.length;
  return first.every((one, i) =>
    second.every((other, j) => (isAlike && i !== j) || one < other - SAME_TIME_S),
  );
}
