import { toMetres, type TrackPacket } from '../../../../core/etcs/index.js';
import type { Source } from '../status.js';
import type { SpeedRestriction } from '../supervision/index.js';
import { gradientPermille, speedKmh } from '../values.js';

export const NOT_REVOCABLE = 255;

/** Temporary speed restrictions (Subset-026 3.11.5). */
export class TemporaryRestrictions {
  restrictions: readonly (SpeedRestriction & { readonly id: number })[] = [];
  /** Packet 141 */
  defaultGradientPermille: number | undefined;
  /** Packet 64: revocable TSRs from balises are rejected. */
  inhibited = false;

  accept({ NID_TSR, D_TSR, L_TSR, Q_FRONT, V_TSR, Q_SCALE }: TrackPacket<65>, { originM }: Source): void {
    this.revoke(NID_TSR);
    const fromM = originM + toMetres(D_TSR, Q_SCALE);
    const fresh = {
      id: NID_TSR,
      fromM,
      toM: fromM + toMetres(L_TSR, Q_SCALE),
      speedKmh: speedKmh(V_TSR),
      trainLengthDelay: Q_FRONT === 0,
      source: 'TSR',
    };
    // A repeated message brings a non-revocable restriction again.
    const repeats = (stored: typeof fresh | SpeedRestriction) =>
      stored.fromM === fresh.fromM && stored.toM === fresh.toM && stored.speedKmh === fresh.speedKmh;
    this.restrictions = [
      ...this.restrictions.filter((stored) => stored.id !== NID_TSR || !repeats(stored)),
      fresh,
    ];
  }

  revoke(NID_TSR: number): void {
    if (NID_TSR !== NOT_REVOCABLE) this.restrictions = this.restrictions.filter(({ id }) => id !== NID_TSR);
  }

  acceptDefaultGradient({ Q_GDIR, G_TSR }: TrackPacket<141>): void {
    this.defaultGradientPermille = gradientPermille(Q_GDIR, G_TSR);
  }

  clear(): void {
    this.restrictions = [];
    this.defaultGradientPermille = undefined;
  }
}
