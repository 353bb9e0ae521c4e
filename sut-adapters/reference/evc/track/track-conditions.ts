import { toMetres, type TrackPacket } from '../../../../core/etcs/index.js';
import type { DmiSymbol } from '../../../../core/trace/dmi.js';
import type { Position } from '../location/position.js';
import type { Source } from '../status.js';
import type { DistanceRange } from '../supervision/index.js';
import { ROUNDING_M } from '../values.js';
import { cutAt, located, replacedFromM } from './profiles.js';

interface Condition extends DistanceRange {
  readonly M_TRACKCOND: number;
  announced?: boolean;
  /** When the rear end left it. */
  leftS?: number;
}

const RADIO_HOLE = 4;
const NEUTRAL_SECTION = 9;
// The time to open the main switch, which Subset-026 5.18.3.2.1 leaves to the on-board.
const ANNOUNCEMENT_S = 11;
// Subset-026 A.3.1
const SHOWN_AFTER_S = 5;

/** The track conditions that show at the contract: neutral sections and radio holes (Subset-026 3.12.1). */
export class TrackConditions {
  private conditions: readonly Condition[] = [];

  constructor(private readonly position: Position) {}

  get inRadioHole(): boolean {
    const frontM = this.position.estimatedFrontM;
    for (const { M_TRACKCOND, fromM, toM } of this.conditions) {
      if (M_TRACKCOND === RADIO_HOLE && fromM <= frontM && frontM < toM) return true;
    }
    return false;
  }

  get radioHolePassed(): boolean {
    const frontM = this.position.estimatedFrontM;
    return this.conditions.some(({ M_TRACKCOND, toM }) => M_TRACKCOND === RADIO_HOLE && toM <= frontM);
  }

  accept(packet: TrackPacket<68>, { originM }: Source): void {
    const elements = located(packet.conditions ?? [], 'D_TRACKCOND', originM, packet.Q_SCALE);
    const fresh = elements.map(([{ L_TRACKCOND, M_TRACKCOND }, fromM]) => ({
      ...this.conditions.find((known) => Math.abs(known.fromM - fromM) < 1),
      M_TRACKCOND,
      fromM,
      toM: fromM + toMetres(L_TRACKCOND, packet.Q_SCALE),
    }));
    this.conditions = [
      ...cutAt(this.conditions, replacedFromM(packet, elements, originM) - ROUNDING_M),
      ...fresh,
    ];
  }

  /** Subset-026 5.18.3 */
  addSymbolsTo(symbols: DmiSymbol[]): void {
    const { maxSafeFrontM, minSafeFrontM, minSafeRearM, speedKmh, timeS } = this.position;
    for (const condition of this.conditions) {
      if (condition.M_TRACKCOND !== NEUTRAL_SECTION) continue;
      condition.announced ||= maxSafeFrontM + (speedKmh / 3.6) * ANNOUNCEMENT_S >= condition.fromM;
      if (minSafeRearM > condition.toM) condition.leftS ??= timeS;
      if (!condition.announced || timeS > (condition.leftS ?? Infinity) + SHOWN_AFTER_S) continue;
      if (minSafeFrontM >= condition.toM) symbols.push('neutral section ended');
      else symbols.push(maxSafeFrontM >= condition.fromM ? 'neutral section' : 'neutral section announced');
    }
  }

  deleteBeyond(locationM: number): void {
    this.conditions = cutAt(this.conditions, locationM);
  }

  clear(): void {
    this.conditions = [];
  }
}
