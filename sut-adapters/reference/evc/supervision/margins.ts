export const KMH_PER_MS = 3.6;

// Subset-026 A.3.1
export const WARNING_S = 2;
export const DRIVER_S = 4;
// Subset-026 3.4.0, A.3.1
export const PRE_INDICATION_S = 7;

const CEILING_MARGINS = {
  warning: { minKmh: 4, maxKmh: 5, fromKmh: 110, toKmh: 140 },
  sbi: { minKmh: 5.5, maxKmh: 10, fromKmh: 110, toKmh: 210 },
  ebi: { minKmh: 7.5, maxKmh: 15, fromKmh: 110, toKmh: 210 },
};

/** dV_warning, dV_sbi or dV_ebi above a ceiling speed (Subset-026 3.13.9.2.3). */
export function ceilingMarginKmh(limit: keyof typeof CEILING_MARGINS, ceilingKmh: number): number {
  const { minKmh, maxKmh, fromKmh, toKmh } = CEILING_MARGINS[limit];
  if (ceilingKmh <= fromKmh) return minKmh;
  return Math.min(minKmh + ((maxKmh - minKmh) * (ceilingKmh - fromKmh)) / (toKmh - fromKmh), maxKmh);
}

/** The speeds above which a ceiling or a target speed gives each status or command. */
export interface SpeedLimits {
  readonly permittedKmh: number;
  readonly warningKmh: number;
  readonly sbiKmh: number;
  readonly ebiKmh: number;
}

export function limitsAbove(permittedKmh: number): SpeedLimits {
  return {
    permittedKmh,
    warningKmh: permittedKmh + ceilingMarginKmh('warning', permittedKmh),
    sbiKmh: permittedKmh + ceilingMarginKmh('sbi', permittedKmh),
    ebiKmh: permittedKmh + ceilingMarginKmh('ebi', permittedKmh),
  };
}

/** A release speed, like a stop, has no tolerance (Subset-026 3.13.9.4.1). */
export function limitsAt(speedKmh: number): SpeedLimits {
  return { permittedKmh: speedKmh, warningKmh: speedKmh, sbiKmh: speedKmh, ebiKmh: speedKmh };
}

/** f41, the error allowed to a speed measurement: 2 km/h up to 30 km/h, rising to 12 at 500 (Subset-041 5.3.1.2). */
export function speedInaccuracyKmh(speedKmh: number): number {
  return 2 + (10 * Math.max(speedKmh - 30, 0)) / 470;
}
