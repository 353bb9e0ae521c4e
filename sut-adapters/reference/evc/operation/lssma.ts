import type { TrackPacket } from '../../../../core/etcs/index.js';
import type { Source, Status } from '../status.js';

/** When LS shows the lowest supervised speed within the MA (Subset-026 4.4.19.1.4). */
export class LssmaDisplay {
  /** The generic LS function marker, packet 181. */
  marker = false;
  private shownFromS = Infinity;

  constructor(private readonly status: Status) {}

  accept({ T_LSSMA }: TrackPacket<180>, { timeS }: Source): void {
    this.shownFromS = timeS + (T_LSSMA ?? Infinity);
  }

  shows(speedsKmh: { lssma: number; target: number; modeLimit: number; train: number }): boolean {
    if (this.marker) return this.status.nowS >= this.shownFromS;
    return speedsKmh.target < speedsKmh.modeLimit && speedsKmh.lssma < speedsKmh.train;
  }

  clear(): void {
    this.shownFromS = Infinity;
  }
}
