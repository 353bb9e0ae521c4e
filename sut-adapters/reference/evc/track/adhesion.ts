import { toMetres, type TrackPacket } from '../../../../core/etcs/index.js';
import type { Source } from '../status.js';
import type { DistanceRange } from '../supervision/index.js';
import { cutAt } from './profiles.js';

/** The stretches of slippery rail that the trackside gives (Subset-026 3.18.4.6). */
export class Adhesion {
  reduced: readonly DistanceRange[] = [];

  accept({ D_ADHESION, L_ADHESION, M_ADHESION, Q_SCALE }: TrackPacket<71>, { originM }: Source): void {
    const fromM = originM + toMetres(D_ADHESION, Q_SCALE);
    const fresh = M_ADHESION === 0 ? [{ fromM, toM: fromM + toMetres(L_ADHESION, Q_SCALE) }] : [];
    this.reduced = [...cutAt(this.reduced, fromM), ...fresh];
  }

  clear(): void {
    this.reduced = [];
  }
}
