// Holds the speed against ceilings and targets. RFI's braking model (Allegato 2) is not among our documents: ours is
// a constant deceleration after a delay, with an alert a little before the emergency brake.
import type { Requester } from './brake.js';
import { CAUSE } from './logbook.js';
import type { Now } from './now.js';

export interface Limit {
  of: Requester;
  speedKmh: number;
  /** Where it must be reached. Absent for a ceiling. */
  atM?: number;
  /** The speed at which a train may draw up to a stop target. */
  releaseKmh?: number;
}

export interface Overspeed {
  level: 'alert' | 'brake';
  of: Requester;
  cause: number;
}

function permittedKmh({ speedKmh, atM }: Limit, now: Now, decelerationMs2: number): number {
  if (atM === undefined) return speedKmh;
  const leftM = Math.max(0, atM - now.runM - (now.speedKmh / 3.6) * now.settings.brakeDelayS);
  return 3.6 * Math.sqrt((speedKmh / 3.6) ** 2 + 2 * decelerationMs2 * leftM);
}

export function findOverspeed(
  limits: readonly Limit[],
  now: Now,
  decelerationMs2: number,
): Overspeed | undefined {
  const { alertMarginKmh, brakeMarginKmh } = now.settings;
  let alert: Overspeed | undefined;
  for (const limit of limits) {
    const { of, atM, releaseKmh = 0 } = limit;
    const curveKmh = permittedKmh(limit, now, decelerationMs2);
    const excessKmh = now.speedKmh - Math.max(curveKmh, releaseKmh);
    // A curve has no margin to give away: its alert comes before it, and the brake on it.
    const onCurve = atM !== undefined && curveKmh > Math.max(releaseKmh, limit.speedKmh) + brakeMarginKmh;
    const shiftKmh = onCurve ? brakeMarginKmh : 0;
    if (excessKmh + shiftKmh <= alertMarginKmh) continue;
    const kind = curveKmh < releaseKmh ? CAUSE.release : CAUSE.target;
    const cause = atM === undefined ? CAUSE.ceiling : kind;
    if (excessKmh + shiftKmh > brakeMarginKmh) return { level: 'brake', of, cause };
    alert ??= { level: 'alert', of, cause };
  }
  return alert;
}
