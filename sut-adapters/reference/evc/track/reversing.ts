import { toMetres, type TrackPacket } from '../../../../core/etcs/index.js';
import type { Position } from '../location/position.js';
import { hasAuthority, type Source, type Status } from '../status.js';
import type { DistanceRange } from '../supervision/index.js';
import { distanceOrInfinityM, speedKmh } from '../values.js';
import { cutAt } from './profiles.js';

/** Where, how far and how fast the train may reverse (Subset-026 3.15.4). */
export class Reversing {
  private area: DistanceRange | undefined;
  /** The end of the area as it was received (Subset-026 3.15.4.2.1). */
  private referenceM = 0;
  private limits: { readonly distanceM: number; readonly speedKmh: number } | undefined;

  constructor(
    private readonly status: Status,
    private readonly position: Position,
  ) {}

  /** Subset-026 3.15.4.7 */
  get permitted(): boolean {
    const { area, position } = this;
    if (!area || !this.limits || !position.standstill || !hasAuthority(this.status.mode)) return false;
    return area.fromM <= position.estimatedFrontM && position.estimatedFrontM <= area.toM;
  }

  get speedKmh(): number {
    return this.limits?.speedKmh ?? 0;
  }

  /** Negative once the distance is overpassed. */
  get remainingM(): number {
    return this.position.estimatedFrontM - (this.referenceM - (this.limits?.distanceM ?? 0));
  }

  acceptArea({ D_STARTREVERSE, L_REVERSEAREA, Q_SCALE }: TrackPacket<138>, { originM }: Source): void {
    const fromM = originM + toMetres(D_STARTREVERSE, Q_SCALE);
    this.referenceM = fromM + toMetres(L_REVERSEAREA, Q_SCALE);
    this.area = { fromM, toM: this.referenceM };
  }

  acceptLimits({ D_REVERSE, V_REVERSE, Q_SCALE }: TrackPacket<139>): void {
    this.limits = { distanceM: distanceOrInfinityM(D_REVERSE, Q_SCALE), speedKmh: speedKmh(V_REVERSE) };
  }

  deleteBeyond(locationM: number): void {
    this.area = this.area && cutAt([this.area], locationM)[0];
  }

  clear(): void {
    this.area = this.limits = undefined;
  }
}
