import type { Authority, ReleaseSpeed, TrainState } from './types.js';

export interface DangerPoint {
  readonly locationM: number;
  readonly releaseSpeed: ReleaseSpeed;
}

export interface Overlap extends DangerPoint {
  /** Where the max safe front end starts the timer: D_STARTOL in rear of the end of the authority. */
  readonly timerStartM: number;
  /** T_OL; Infinity for no time-out. */
  readonly timeoutS: number;
}

/** The end of a movement authority as packets 12 and 15 give it, with its distances turned into locations. */
export interface AuthorityEnd {
  readonly endM: number;
  /** V_EMA; 0 or absent for an EOA. */
  readonly speedKmh?: number;
  readonly dangerPoint?: DangerPoint;
  readonly overlap?: Overlap;
}

/** Chooses the SvL and its release speed (Subset-026 3.8.4.5). */
export function supervisedEnd({ endM, speedKmh = 0, dangerPoint, overlap }: AuthorityEnd): Authority {
  if (speedKmh > 0) return { kind: 'LOA', locationM: endM, speedKmh };
  const beyond = overlap ?? dangerPoint;
  return { kind: 'EOA', eoaM: endM, svlM: beyond?.locationM ?? endM, releaseSpeed: beyond?.releaseSpeed };
}

/**
 * The overlap timer (Subset-026 3.8.4.4). When `update` returns true, the caller deletes the overlap and the LOA
 * speed from its `AuthorityEnd` and configures the monitor anew.
 */
export class OverlapTimer {
  private startedS: number | undefined;

  /** To be called with each new authority, before `update`. */
  accept(overlap: Overlap | undefined, state: TrainState): void {
    if (!overlap || state.maxSafeFrontM <= overlap.timerStartM) this.startedS = undefined;
    // A running timer goes on (3.8.4.4.5); one whose start nobody saw counts as run out (3.8.4.4.4).
    else this.startedS ??= -Infinity;
  }

  /** One cycle: whether the overlap has just been lost. */
  update(overlap: Overlap | undefined, { timeS, maxSafeFrontM, speedKmh }: TrainState): boolean {
    if (!overlap) return false;
    if (maxSafeFrontM > overlap.timerStartM) this.startedS ??= timeS;
    if (this.startedS === undefined) return false;
    const lost = this.startedS === -Infinity || speedKmh === 0 || timeS - this.startedS > overlap.timeoutS;
    if (lost) this.startedS = undefined;
    return lost;
  }
}
