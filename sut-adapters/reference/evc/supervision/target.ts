import type { Curve } from './curve.js';
import { DRIVER_S, KMH_PER_MS, limitsAbove, limitsAt, speedInaccuracyKmh, WARNING_S } from './margins.js';
import type { SpeedLimits } from './margins.js';
import type { TrainState } from './types.js';

/** What lies between a braking curve and its supervision limits (Subset-026 3.13.9.3). */
export interface Delays {
  /** T_traction */
  readonly tractionS: number;
  /** T_berem */
  readonly remainingS: number;
  /** T_bs1 and T_bs2, which are equal without service brake feedback */
  readonly serviceS: number;
  /** T_indication */
  readonly indicationS: number;
  /** V_delta0 counts */
  readonly compensatesSpeed: boolean;
}

export interface TargetPlace {
  /** `speed` targets are dropped once passed; an EOA with its SvL is one `stop` target. */
  readonly kind: 'speed' | 'LOA' | 'stop';
  readonly source: string;
  /** The location that the EBD refers to: for a stop, the SvL. */
  readonly locationM: number;
  readonly eoaM: number | undefined;
  readonly speedKmh: number;
}

// Subset-026 3.13.9.3.2.9
const MAX_COASTING_MS2 = 0.4;

/** One supervised target with its curves. Methods take speeds in m/s where the name says so. */
export class Target {
  /** The speeds at or below which the target asks for nothing: its own, or the release speed. */
  limits: SpeedLimits;
  /** As of the last `measure`: the distances left to the limits, negative once passed. */
  toIndicationM = Infinity;
  toPermittedM = Infinity;
  toWarningM = Infinity;
  toSbiM = Infinity;
  toEbiM = Infinity;
  /** As of the last `measureSpeeds`: what a DMI would show for this target. */
  permittedKmh = Infinity;
  interventionKmh = Infinity;
  /** The permitted limit for the target speed (Subset-026 3.13.9.3.5.9). */
  readonly permittedFootM: number;

  constructor(
    readonly place: TargetPlace,
    readonly ebd: Curve,
    readonly sbd: Curve | undefined,
    readonly delays: Delays,
  ) {
    this.limits = place.kind === 'stop' ? limitsAt(0) : limitsAbove(place.speedKmh);
    this.permittedFootM = this.predictedSbi2M(place.speedKmh) - (place.speedKmh / KMH_PER_MS) * DRIVER_S;
  }

  // Subset-026 3.13.9.3.2.10 and 3.13.9.3.2.12
  ebiM(speedMs: number, inaccuracyKmh: number, accelerationMs2: number): number {
    const { tractionS, remainingS } = this.delays;
    const targetMs = this.place.speedKmh / KMH_PER_MS;
    const startMs = speedMs + this.delta0Ms(inaccuracyKmh);
    const delta1Ms = this.delta1Ms(accelerationMs2);
    const delta2Ms = this.delta2Ms(accelerationMs2);
    const cutOffMs = Math.max(startMs + delta1Ms, targetMs);
    const buildUpM =
      Math.max(startMs + delta1Ms / 2, targetMs) * tractionS + (cutOffMs + delta2Ms / 2) * remainingS;
    return this.ebd.locationM(cutOffMs + delta2Ms) - buildUpM;
  }

  // Subset-026 3.13.9.3.3.1
  sbi1M(speedKmh: number): number {
    const speedMs = speedKmh / KMH_PER_MS;
    return this.sbd ? this.sbd.locationM(speedMs) - speedMs * this.delays.serviceS : Infinity;
  }

  /** SBI2 for a steady speed measured as badly as allowed, as every location fixed in advance assumes. */
  predictedSbi2M(speedKmh: number): number {
    const speedMs = speedKmh / KMH_PER_MS;
    return this.ebiM(speedMs, speedInaccuracyKmh(speedKmh), 0) - speedMs * this.delays.serviceS;
  }

  /** From an SBI limit back to its indication limit. */
  indicationLeadM(speedKmh: number): number {
    return (speedKmh / KMH_PER_MS) * (DRIVER_S + this.delays.indicationS);
  }

  /** Sets the distances to the limits: the SvL's count from the max safe front end, the EOA's from the estimated. */
  measure(state: TrainState, speedKmh = state.speedKmh): void {
    const speedMs = speedKmh / KMH_PER_MS;
    this.toEbiM = this.ebiM(speedMs, state.speedInaccuracyKmh, state.accelerationMs2) - state.maxSafeFrontM;
    const toSbi2M = this.toEbiM - speedMs * this.delays.serviceS;
    this.toSbiM = Math.min(toSbi2M, this.sbi1M(speedKmh) - state.estimatedFrontM);
    this.toWarningM = this.toSbiM - speedMs * WARNING_S;
    this.toPermittedM = this.toSbiM - speedMs * DRIVER_S;
    this.toIndicationM = this.toSbiM - this.indicationLeadM(speedKmh);
  }

  // Subset-026 3.13.9.3.5.5, 3.13.9.3.5.7, 3.13.9.3.3.7 and 3.13.9.3.3.8
  measureSpeeds(state: TrainState): void {
    const { serviceS } = this.delays;
    this.permittedKmh = Math.max(this.speedAfterKmh(serviceS + DRIVER_S, state), this.place.speedKmh);
    this.interventionKmh = Math.max(this.speedAfterKmh(serviceS, state), this.limits.sbiKmh);
  }

  // Subset-026 3.13.10.4.7 and 3.13.10.4.8
  distanceM({ estimatedFrontM, maxSafeFrontM }: TrainState): number {
    const { kind, locationM, eoaM = Infinity } = this.place;
    if (kind !== 'stop') return Math.max(this.permittedFootM - maxSafeFrontM, 0);
    return Math.max(Math.min(eoaM - estimatedFrontM, locationM - maxSafeFrontM), 0);
  }

  /** The lower of the curves' speeds at the place where braking would begin after `leadS` more seconds. */
  private speedAfterKmh(leadS: number, state: TrainState): number {
    const { tractionS, remainingS } = this.delays;
    const speedMs = state.speedKmh / KMH_PER_MS;
    const delta0Ms = this.delta0Ms(state.speedInaccuracyKmh);
    const delta1Ms = this.delta1Ms(state.accelerationMs2);
    const delta2Ms = this.delta2Ms(state.accelerationMs2);
    const startMs = speedMs + delta0Ms;
    const buildUpM = (startMs + delta1Ms / 2) * tractionS + (startMs + delta1Ms + delta2Ms / 2) * remainingS;
    const ebdMs = this.ebd.speedMs(state.maxSafeFrontM + speedMs * leadS + buildUpM);
    const sbdMs = this.sbd ? this.sbd.speedMs(state.estimatedFrontM + speedMs * leadS) : Infinity;
    return Math.min(ebdMs - delta0Ms - delta1Ms - delta2Ms, sbdMs) * KMH_PER_MS;
  }

  private delta0Ms(inaccuracyKmh: number): number {
    return this.delays.compensatesSpeed ? inaccuracyKmh / KMH_PER_MS : 0;
  }

  private delta1Ms(accelerationMs2: number): number {
    return Math.max(accelerationMs2, 0) * this.delays.tractionS;
  }

  private delta2Ms(accelerationMs2: number): number {
    return Math.min(Math.max(accelerationMs2, 0), MAX_COASTING_MS2) * this.delays.remainingS;
  }
}
