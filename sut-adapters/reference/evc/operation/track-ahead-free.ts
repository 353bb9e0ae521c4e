import { toMetres, type TrackMessage } from '../../../../core/etcs/index.js';
import type { Position } from '../location/position.js';
import type { RbcLink } from '../radio/rbc-link.js';
import type { Source } from '../status.js';
import type { DistanceRange } from '../supervision/index.js';

/** The RBC's request that the driver confirm a free track (Subset-026 3.15.5). */
export class TrackAheadFree {
  private window: DistanceRange | undefined;

  constructor(
    private readonly position: Position,
    private readonly rbc: RbcLink,
  ) {}

  get requested(): boolean {
    const frontM = this.position.estimatedFrontM;
    return this.window !== undefined && this.window.fromM <= frontM && frontM <= this.window.toM;
  }

  accept({ D_TAFDISPLAY, L_TAFDISPLAY, Q_SCALE }: TrackMessage<34>, { originM }: Source): void {
    const fromM = originM + toMetres(D_TAFDISPLAY, Q_SCALE);
    this.window = { fromM, toM: fromM + toMetres(L_TAFDISPLAY, Q_SCALE) };
  }

  acknowledge(): void {
    if (!this.requested) return;
    this.clear();
    this.rbc.report({ NID_MESSAGE: 149 });
  }

  clear(): void {
    this.window = undefined;
  }
}
