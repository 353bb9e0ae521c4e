import { toMetres, type TrackPacket } from '../../../../core/etcs/index.js';
import type { Position } from '../location/position.js';
import type { Source } from '../status.js';
import {
  OverlapTimer,
  supervisedEnd,
  type AuthorityEnd,
  type ReleaseSpeed,
  type SpeedRestriction,
} from '../supervision/index.js';
import { speedKmh, timeoutS, ROUNDING_M } from '../values.js';
import { cutAt } from './profiles.js';

interface Section {
  readonly fromM: number;
  readonly toM: number;
  /** Until it is stopped. */
  timer?: { readonly expiresS: number; readonly stopM: number };
}

/** A movement authority, with its distances turned into locations and its time-outs into times. */
export interface MovementAuthority {
  readonly sections: readonly Section[];
  readonly end: AuthorityEnd;
  readonly speedExpiresS: number;
  readonly endTimer?: { readonly startM: number; readonly timeoutS: number };
}

type AuthorityPacket = TrackPacket<12 | 15>;

const releaseSpeed = (raw = 0): ReleaseSpeed =>
  raw === 126 ? 'calculated' : raw === 127 ? 'national' : speedKmh(raw);

function endOf(packet: AuthorityPacket, endM: number): AuthorityEnd {
  const metres = (raw = 0) => toMetres(raw, packet.Q_SCALE);
  const dangerPoint = {
    locationM: endM + metres(packet.D_DP),
    releaseSpeed: releaseSpeed(packet.V_RELEASEDP),
  };
  const overlap = {
    locationM: endM + metres(packet.D_OL),
    releaseSpeed: releaseSpeed(packet.V_RELEASEOL),
    timerStartM: endM - metres(packet.D_STARTOL),
    timeoutS: timeoutS(packet.T_OL ?? 0),
  };
  return {
    endM,
    speedKmh: speedKmh(packet.V_EMA),
    dangerPoint: packet.Q_DANGERPOINT === 1 ? dangerPoint : undefined,
    overlap: packet.Q_OVERLAP === 1 ? overlap : undefined,
  };
}

/** Subset-026 3.8.3 */
export function authorityOf(packet: AuthorityPacket, { originM, timeS }: Source): MovementAuthority {
  const metres = (raw = 0) => toMetres(raw, packet.Q_SCALE);
  let endM = originM;
  const sections = [...packet.sections, { L_SECTION: packet.L_ENDSECTION, ...packet }].map(
    ({ L_SECTION, T_SECTIONTIMER, D_SECTIONTIMERSTOPLOC }): Section => {
      const fromM = endM;
      endM += metres(L_SECTION);
      if (T_SECTIONTIMER === undefined) return { fromM, toM: endM };
      const timer = {
        expiresS: timeS + timeoutS(T_SECTIONTIMER),
        stopM: fromM + metres(D_SECTIONTIMERSTOPLOC),
      };
      return { fromM, toM: endM, timer };
    },
  );
  const endTimer = {
    startM: endM - metres(packet.D_ENDTIMERSTARTLOC),
    timeoutS: timeoutS(packet.T_ENDTIMER ?? 0),
  };
  return {
    sections,
    end: endOf(packet, endM),
    speedExpiresS: packet.V_EMA > 0 ? timeS + timeoutS(packet.T_EMA) : Infinity,
    endTimer: packet.Q_ENDTIMER === 1 ? endTimer : undefined,
  };
}

/** The SvL, or the LOA where there is none. */
export function furthestM(end: AuthorityEnd): number {
  const supervised = supervisedEnd(end);
  return supervised.kind === 'EOA' ? supervised.svlM : supervised.locationM;
}

function shifted({ endM, dangerPoint, overlap, ...rest }: AuthorityEnd, byM: number): AuthorityEnd {
  return {
    ...rest,
    endM: endM + byM,
    dangerPoint: dangerPoint && { ...dangerPoint, locationM: dangerPoint.locationM + byM },
    overlap: overlap && {
      ...overlap,
      locationM: overlap.locationM + byM,
      timerStartM: overlap.timerStartM + byM,
    },
  };
}

/** The movement authority on board and its timers (Subset-026 3.8.4 and 3.8.5). */
export class Authority {
  /** The signalling related speed restriction (Subset-026 3.11.6). */
  signalSpeeds: readonly SpeedRestriction[] = [];
  private current: MovementAuthority | undefined;
  private endTimerStartedS: number | undefined;
  private readonly overlapTimer = new OverlapTimer();

  constructor(private readonly position: Position) {}

  get end(): AuthorityEnd | undefined {
    return this.current?.end;
  }

  /** When the first section timer or the LOA speed timer runs out. */
  get nextTimeoutS(): number {
    let timeS = this.current?.speedExpiresS ?? Infinity;
    for (const { timer } of this.current?.sections ?? []) if (timer) timeS = Math.min(timeS, timer.expiresS);
    return timeS;
  }

  /** Subset-026 3.8.5.1.3 and 3.8.5.1.4 */
  isShortenedBy({ end }: MovementAuthority): boolean {
    if (!this.end || end.speedKmh) return false;
    return Boolean(this.end.speedKmh) || furthestM(end) < furthestM(this.end) - ROUNDING_M;
  }

  /** Subset-026 3.8.5.1 */
  accept(authority: MovementAuthority, { infill, originM }: Source): void {
    const kept = infill ? cutAt(this.current?.sections ?? [], originM) : [];
    this.current = { ...authority, sections: [...kept, ...authority.sections] };
    this.overlapTimer.accept(authority.end.overlap, this.position);
    // Subset-026 3.8.4.1.3 and 3.8.4.1.4
    const started = authority.endTimer && this.position.maxSafeFrontM > authority.endTimer.startM;
    this.endTimerStartedS = started ? (this.endTimerStartedS ?? -Infinity) : undefined;
  }

  /** Subset-026 3.11.6.2. An authority from the RBC ends the restriction. */
  acceptSignalSpeed(V_MAIN: number | undefined, { infill, originM }: Source): void {
    const fromM = infill ? originM : -Infinity;
    const fresh = V_MAIN ? [{ fromM, toM: Infinity, speedKmh: speedKmh(V_MAIN), source: 'signal' }] : [];
    this.signalSpeeds = [...cutAt(this.signalSpeeds, fromM), ...fresh];
  }

  /** Moves the end of the section that the front end is in, and all beyond it (Subset-026 3.8.5.2.2). */
  reposition(sectionEndM: number): void {
    if (!this.current) return;
    const { sections, end, endTimer } = this.current;
    const section = sections.find(({ toM }) => toM >= this.position.estimatedFrontM) ?? sections.at(-1);
    if (!section) return;
    const byM = sectionEndM - section.toM;
    const index = sections.indexOf(section);
    const moved = sections.slice(index + 1).map(({ fromM, toM, timer }) => ({
      fromM: fromM + byM,
      toM: toM + byM,
      timer: timer && { ...timer, stopM: timer.stopM + byM },
    }));
    this.current = {
      ...this.current,
      sections: [...sections.slice(0, index), { ...section, toM: sectionEndM }, ...moved],
      end: shifted(end, byM),
      endTimer: endTimer && { ...endTimer, startM: endTimer.startM + byM },
    };
  }

  /** Gives the authority an earlier end, with no timer of its own. Returns the new SvL. */
  withdraw(end: AuthorityEnd): number {
    if (this.current) {
      this.current = { sections: cutAt(this.current.sections, end.endM), end, speedExpiresS: Infinity };
    }
    return furthestM(end);
  }

  /** Subset-026 A.3.4.1.3 [11] */
  withdrawToTrain(): number {
    const { estimatedFrontM, maxSafeFrontM } = this.position;
    this.withdraw({ endM: estimatedFrontM, dangerPoint: { locationM: maxSafeFrontM, releaseSpeed: 0 } });
    return maxSafeFrontM;
  }

  /** Runs the timers. Returns the new SvL if one of them has just shortened the authority. */
  update(): number | undefined {
    const { current, position } = this;
    if (!current) return undefined;
    for (const section of current.sections) {
      if (!section.timer) continue;
      if (position.minSafeFrontM > section.timer.stopM) section.timer = undefined;
      else if (position.timeS > section.timer.expiresS) {
        const endM = section.fromM;
        return this.withdraw({ endM, dangerPoint: { locationM: endM, releaseSpeed: 'national' } });
      }
    }
    if (this.endSectionExpired(current)) return this.withdrawToTrain();
    const overlapLost = this.overlapTimer.update(current.end.overlap, position);
    if (!overlapLost && position.timeS <= current.speedExpiresS) return undefined;
    const end = { ...current.end, speedKmh: 0, overlap: overlapLost ? undefined : current.end.overlap };
    this.current = { ...current, end, speedExpiresS: Infinity };
    return furthestM(end);
  }

  clear(): void {
    this.current = undefined;
    this.signalSpeeds = [];
    this.endTimerStartedS = undefined;
    this.overlapTimer.accept(undefined, this.position);
  }

  private endSectionExpired({ endTimer }: MovementAuthority): boolean {
    if (!endTimer || this.position.maxSafeFrontM <= endTimer.startM) return false;
    this.endTimerStartedS ??= this.position.timeS;
    return this.position.timeS - this.endTimerStartedS > endTimer.timeoutS;
  }
}
