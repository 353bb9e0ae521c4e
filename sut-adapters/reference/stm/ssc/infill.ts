import type { Now } from '../scmt/now.js';
import type { Demand } from './fixed-signals.js';

/** SyRS-0121 to SyRS-0124: VInfill by the M_CONTATORE of a CD point. */
const SPEEDS_KMH: Record<number, number | undefined> = {
  110: undefined,
  111: 60,
  112: 100,
  113: Infinity,
  114: undefined,
};

/** SSC's infill: a code in the rails that lifts the last signal's restrictions up to VInfill. */
export class Infill {
  /** VInfill */
  speedKmh: number | undefined;
  /** SyRS-0136, SyRS-0137 */
  barred = false;
  /** `raisesAtM` is where the ceiling may rise. */
  private lift: { speedKmh: number; raisesAtM: number } | undefined;

  constructor(private readonly now: Now) {}

  /** SyRS-0131: the speed that the icon shows. */
  get shownKmh(): number | undefined {
    return this.speedKmh === undefined ? undefined : this.raisedKmh;
  }

  private get raisedKmh(): number | undefined {
    return this.lift && this.now.runM >= this.lift.raisesAtM ? this.lift.speedKmh : undefined;
  }

  takeCounter(M_CONTATORE: number): void {
    if (!(M_CONTATORE in SPEEDS_KMH)) return;
    this.speedKmh = SPEEDS_KMH[M_CONTATORE];
    this.lift = undefined;
  }

  /** SyRS-0133. A lift lasts as long as its code, and keeps a lower ceiling of the new point waiting (SyRS-0134). */
  passSignal(): void {
    this.speedKmh = undefined;
  }

  reset(): void {
    this.speedKmh = this.lift = undefined;
    this.barred = false;
  }

  /** Returns `lost` when the code has gone from under an active infill (SyRS-0129, SyRS-0130). */
  step(codePresent: boolean, noOtherCode: boolean, demand: Demand, trainM: number): 'lost' | undefined {
    const { speedKmh } = this;
    if (!codePresent || !noOtherCode || this.barred) {
      const lost = this.lift !== undefined && speedKmh !== undefined && !codePresent && !this.barred;
      this.lift = undefined;
      return lost ? 'lost' : undefined;
    }
    if (this.lift || speedKmh === undefined) return undefined;
    // SyRS-0125
    const { target, aspect, ceilingKmh = Infinity, countEndM } = demand;
    const aboveTarget = target !== undefined && speedKmh > target.speedKmh && aspect !== 'Gx';
    if (!aboveTarget && speedKmh <= ceilingKmh) return undefined;
    // SyRS-0126, SyRS-0128, SyRS-0135
    const { runM } = this.now;
    const waits = speedKmh > ceilingKmh && countEndM !== undefined;
    this.lift = { speedKmh, raisesAtM: waits ? Math.min(countEndM, runM + trainM) : runM };
    return undefined;
  }

  /** The demand with the lift applied. */
  apply(demand: Demand): Demand {
    const { lift, raisedKmh = 0 } = this;
    if (!lift) return demand;
    const finite = (speedKmh: number): number | undefined =>
      Number.isFinite(speedKmh) ? speedKmh : undefined;
    const { target, ceilingKmh = Infinity } = demand;
    const targetKmh = finite(Math.max(target?.speedKmh ?? Infinity, this.speedKmh ?? 0));
    return {
      ...demand,
      ceilingKmh: finite(Math.max(ceilingKmh, raisedKmh)),
      target: target && targetKmh !== undefined ? { ...target, speedKmh: targetKmh } : undefined,
    };
  }
}
