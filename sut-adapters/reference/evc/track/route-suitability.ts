import type { TrackPacket } from '../../../../core/etcs/index.js';
import type { Source } from '../status.js';
import type { TrainData } from '../train-data.js';
import { located, replacedFromM } from './profiles.js';

type Requirement = NonNullable<TrackPacket<70>['suitabilities']>[number];

// Subset-026 3.12.2.3
function suits(train: TrainData['coded'], requirement: Requirement): boolean {
  const { M_LINEGAUGE, M_AXLELOADCAT, M_VOLTAGE, NID_CTRACTION } = requirement;
  if (M_LINEGAUGE !== undefined) return ((M_LINEGAUGE << 1) & (1 << train.M_LOADINGGAUGE)) !== 0;
  if (M_AXLELOADCAT !== undefined) return train.M_AXLELOADCAT <= M_AXLELOADCAT;
  // A train that needs no supply runs under any.
  if (train.tractions.length === 0) return true;
  return train.tractions.some(
    (system) => system.M_VOLTAGE === M_VOLTAGE && system.NID_CTRACTION === NID_CTRACTION,
  );
}

/** The locations beyond which the route does not suit this train (Subset-026 3.12.2). */
export class RouteSuitability {
  private unsuitable: readonly { readonly Q_SUITABILITY: number; readonly atM: number }[] = [];

  constructor(private readonly trainData: TrainData) {}

  /** An EOA and SvL; infinite if the route suits. */
  get closestM(): number {
    let closestM = Infinity;
    for (const { atM } of this.unsuitable) closestM = Math.min(closestM, atM);
    return closestM;
  }

  /** Subset-026 3.7.3.1 h) to j), and 3.7.3.2 d) */
  accept(packet: TrackPacket<70>, { originM }: Source): void {
    const elements = located(packet.suitabilities ?? [], 'D_SUITABILITY', originM, packet.Q_SCALE);
    if (packet.Q_TRACKINIT === 1) {
      const fromM = replacedFromM(packet, elements, originM);
      this.unsuitable = this.unsuitable.filter(({ atM }) => atM < fromM);
    }
    const replaced = new Set(elements.map(([{ Q_SUITABILITY }]) => Q_SUITABILITY));
    const fresh = elements
      .filter(([requirement]) => !suits(this.trainData.coded, requirement))
      .map(([{ Q_SUITABILITY }, atM]) => ({ Q_SUITABILITY, atM }));
    this.unsuitable = [
      ...this.unsuitable.filter(({ Q_SUITABILITY }) => !replaced.has(Q_SUITABILITY)),
      ...fresh,
    ];
  }

  deleteBeyond(locationM: number): void {
    this.unsuitable = this.unsuitable.filter(({ atM }) => atM <= locationM);
  }

  clear(): void {
    this.unsuitable = [];
  }
}
