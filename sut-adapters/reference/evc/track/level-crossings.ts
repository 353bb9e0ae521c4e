import { toMetres, type TrackPacket } from '../../../../core/etcs/index.js';
import type { Position } from '../location/position.js';
import type { Source } from '../status.js';
import type { SpeedMonitor, SpeedRestriction } from '../supervision/index.js';
import { speedKmh } from '../values.js';

interface Crossing extends SpeedRestriction {
  /** The start of the stopping area, where a stop is required. */
  readonly stopFromM: number | undefined;
  /** From where its speed has taken the place of the stop in rear of it. */
  passableFromM?: number;
  shown?: boolean;
}

/** The level crossings that are not protected (Subset-026 3.12.5 and 5.16). */
export class LevelCrossings {
  private crossings: readonly Crossing[] = [];

  constructor(private readonly position: Position) {}

  get shown(): boolean {
    return this.crossings.some(({ shown }) => shown);
  }

  accept({ NID_LX, D_LX, L_LX, V_LX, L_STOPLX, Q_SCALE }: TrackPacket<88>, { originM }: Source): void {
    const source = `crossing ${NID_LX}`;
    const before = this.crossings.find((crossing) => crossing.source === source);
    this.crossings = this.crossings.filter((crossing) => crossing !== before);
    if (V_LX === undefined) return;
    const fromM = originM + toMetres(D_LX, Q_SCALE);
    const toM = fromM + toMetres(L_LX, Q_SCALE);
    const stopFromM = L_STOPLX === undefined ? undefined : fromM - toMetres(L_STOPLX, Q_SCALE);
    // Subset-026 A.3.5.1: a stop already made counts when the same crossing is sent again.
    const same = before && before.fromM <= toM && fromM <= before.toM ? before : undefined;
    this.crossings = [
      ...this.crossings,
      { ...same, source, fromM, toM, stopFromM, speedKmh: speedKmh(V_LX) },
    ];
  }

  /** The crossings whose start is an EOA and SvL. */
  stops(): { source: string; locationM: number }[] {
    return this.crossings
      .filter(({ passableFromM }) => passableFromM === undefined)
      .map(({ source, fromM }) => ({ source, locationM: fromM }));
  }

  restrictions(): SpeedRestriction[] {
    return this.crossings.flatMap((crossing) =>
      crossing.passableFromM === undefined ? [] : { ...crossing, fromM: crossing.passableFromM },
    );
  }

  /** Whether a crossing has become passable or has been passed. `stopM` is the displayed target, if it is a stop. */
  update(monitor: SpeedMonitor, stopM: number | undefined): boolean {
    const { position } = this;
    let changed = false;
    for (const crossing of this.crossings) {
      if (crossing.passableFromM === undefined && this.mayPass(crossing, monitor)) {
        crossing.passableFromM = position.estimatedFrontM;
        changed = true;
      }
      // Subset-026 5.16.1.4
      crossing.shown ||= crossing.passableFromM !== undefined || stopM === crossing.fromM;
      if (position.minSafeFrontM <= crossing.toM) continue;
      this.crossings = this.crossings.filter((other) => other !== crossing);
      changed = true;
    }
    return changed;
  }

  clear(): void {
    this.crossings = [];
  }

  // Subset-026 5.16.2.1 and 5.16.3.2
  private mayPass({ stopFromM, source, speedKmh }: Crossing, monitor: SpeedMonitor): boolean {
    const { position } = this;
    if (stopFromM === undefined) return monitor.permittedLimitPassed(source, speedKmh, position);
    return position.standstill && position.estimatedFrontM >= stopFromM;
  }
}
