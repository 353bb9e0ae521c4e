import { KMH_PER_MS, PRE_INDICATION_S } from './margins.js';
import type { Target } from './target.js';
import type { Baseline, Mrsp, TrainState } from './types.js';

/** A location fixed in advance, once from the SBD and once from the EBD. Infinity where there is none. */
export interface ApproachLocation {
  readonly estimatedFrontM: number;
  readonly maxSafeFrontM: number;
}

/** The distance left to such a location, negative once passed. */
export function distanceToM(location: ApproachLocation, state: TrainState): number {
  return Math.min(
    location.estimatedFrontM - state.estimatedFrontM,
    location.maxSafeFrontM - state.maxSafeFrontM,
  );
}

/**
 * Where a train that runs at the speeds of the MRSP meets the target's indication limit, less `leadS` at that
 * speed (Subset-026 3.13.11.5 and 3.13.11.6). Elements no faster than `aboveKmh` call for no braking.
 */
function approach(target: Target, mrsp: Mrsp, leadS: number, aboveKmh: number): ApproachLocation {
  const walk = (sbiM: (speedKmh: number) => number): number => {
    for (const [index, { fromM, speedKmh }] of mrsp.entries()) {
      if (fromM >= target.place.locationM) break;
      const indicationM = sbiM(speedKmh) - target.indicationLeadM(speedKmh);
      if (speedKmh <= aboveKmh || indicationM > (mrsp[index + 1]?.fromM ?? Infinity)) continue;
      const arrivalKmh = indicationM > fromM ? speedKmh : (mrsp[index - 1]?.speedKmh ?? speedKmh);
      return Math.max(indicationM, fromM) - (arrivalKmh / KMH_PER_MS) * leadS;
    }
    return Infinity;
  };
  return {
    estimatedFrontM: walk((speedKmh) => target.sbi1M(speedKmh)),
    maxSafeFrontM: walk((speedKmh) => target.predictedSbi2M(speedKmh)),
  };
}

/** Where MR1 starts target speed monitoring (Subset-026 3.4.0, 3.13.9.5). */
export function preIndication(target: Target, mrsp: Mrsp): ApproachLocation {
  return approach(target, mrsp, PRE_INDICATION_S, target.place.speedKmh);
}

/** What T_MAR counts back from: the perturbation location, or in MR1 the pre-indication location. */
export function requestReference(end: Target, mrsp: Mrsp, baseline: Baseline): ApproachLocation {
  return approach(end, mrsp, baseline === 'MR1' ? PRE_INDICATION_S : 0, -Infinity);
}
