import { brakeModel, serviceBrakeUsable } from './brake-model.js';
import { Curve } from './curve.js';
import { ceilingMarginKmh, KMH_PER_MS, speedInaccuracyKmh } from './margins.js';
import type { SupervisionValues } from './national-values.js';
import type { SupervisedTrain } from './types.js';
import { gradientMs2 } from './zones.js';

/** One section of packet 52. */
export interface PermittedBrakingDistance {
  /** D_PBD */
  readonly distanceM: number;
  /** G_PBDSR, positive uphill */
  readonly gradientPermille: number;
  /** Q_PBDSR */
  readonly brake: 'emergency' | 'service';
}

// T41, from a balise to the brake command (Subset-041 5.2.1.1)
const PROCESSING_S = 1;
const SPEED_STEP_KMH = 5;
const MAX_SPEED_KMH = 600;

/** The speed restriction, a multiple of 5 km/h, that lets a train stop within a distance (Subset-026 3.11.11). */
export function permittedBrakingDistanceKmh(
  { distanceM, gradientPermille, brake }: PermittedBrakingDistance,
  train: SupervisedTrain,
  values: SupervisionValues,
  /** By how much the result may exceed the braking curve. 3.11.11.6 allows 1 km/h either way. */
  errorKmh = 0,
): number {
  const brakes = brakeModel(train, values);
  const zones = [
    { fromM: -Infinity, gradientMs2: gradientMs2(gradientPermille, train), adhesionMs2: Infinity },
  ];
  const ebd = new Curve({ brake: brakes.safe, zones, limitedByAdhesion: false }, distanceM, 0, Infinity);
  const sbd = new Curve({ brake: brakes.service, zones, limitedByAdhesion: false }, distanceM, 0, Infinity);
  // T_traction + T_berem, as if there were no traction cut-off interface (3.11.11.4)
  const buildUpS = Math.max(train.braking.tractionCutOffS, brakes.emergencyBuildUpS);
  const serviceS = brake === 'service' && serviceBrakeUsable(train, values) ? brakes.serviceBuildUpS : 0;
  const errorMs = errorKmh / KMH_PER_MS;

  const stopsInTime = (restrictionKmh: number): boolean => {
    const speedKmh = restrictionKmh + ceilingMarginKmh(brake === 'service' ? 'sbi' : 'ebi', restrictionKmh);
    const speedMs = speedKmh / KMH_PER_MS;
    const safeMs = speedMs + (values.Q_NVINHSMICPERM ? 0 : speedInaccuracyKmh(speedKmh) / KMH_PER_MS);
    const leadM = train.antennaToFrontM + speedMs * serviceS;
    // 3.11.11.6 and 3.11.11.8
    if (leadM + safeMs * (PROCESSING_S + buildUpS) > ebd.locationM(safeMs - errorMs)) return false;
    // 3.11.11.9
    return brake === 'emergency' || leadM + speedMs * PROCESSING_S <= sbd.locationM(speedMs - errorMs);
  };

  let restrictionKmh = 0;
  while (restrictionKmh < MAX_SPEED_KMH && stopsInTime(restrictionKmh + SPEED_STEP_KMH)) {
    restrictionKmh += SPEED_STEP_KMH;
  }
  return restrictionKmh;
}
