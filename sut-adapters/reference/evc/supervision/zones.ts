import { boundaries, covers } from './steps.js';
import type { GradientSection, SupervisedTrain, SupervisionSetup } from './types.js';

/** Locations of the front end, up to the next zone, at which the track acts alike on a braking train. */
export interface Zone {
  readonly fromM: number;
  /** A_gradient, positive uphill */
  readonly gradientMs2: number;
  /** The most that adhesion lets the emergency brake give */
  readonly adhesionMs2: number;
}

// Subset-026 3.13.4.3.2 and A.3.1
export function gradientMs2(permille: number, { braking }: SupervisedTrain): number {
  const rotatingPercent = braking.rotatingMassPercent ?? (permille > 0 ? 15 : 2);
  return (9.81 * permille) / (1000 + 10 * rotatingPercent);
}

// Subset-026 3.13.2.3.7.7
function reducedAdhesionMs2({ train, nationalValues }: SupervisionSetup): number {
  if (train.brakePosition !== 'passenger-P') return nationalValues.A_NVMAXREDADH3;
  return train.braking.adhesionIndependentBrake
    ? nationalValues.A_NVMAXREDADH1
    : nationalValues.A_NVMAXREDADH2;
}

// Subset-026 3.13.4.1.3
function withGapsFilled(gradients: readonly GradientSection[], permille: number): GradientSection[] {
  const filled: GradientSection[] = [];
  let fromM = -Infinity;
  for (const section of gradients.toSorted((a, b) => a.fromM - b.fromM)) {
    if (section.fromM > fromM) filled.push({ fromM, toM: section.fromM, permille });
    filled.push(section);
    fromM = Math.max(fromM, section.toM);
  }
  if (fromM < Infinity) filled.push({ fromM, toM: Infinity, permille });
  return filled;
}

/** The worst gradient and adhesion under the train, by the location of its front (Subset-026 3.13.4.2, 3.13.5.3). */
export function trackZones(setup: SupervisionSetup, unknownPermille: number): Zone[] {
  const { train, gradients = [], reducedAdhesion = [] } = setup;
  const slopes = withGapsFilled(gradients, unknownPermille).map(({ fromM, toM, permille }) => ({
    fromM,
    toM: toM + train.lengthM,
    permille,
  }));
  const slippery = reducedAdhesion.map(({ fromM, toM }) => ({ fromM, toM: toM + train.lengthM }));
  const zones: Zone[] = [];
  for (const fromM of boundaries([...slopes, ...slippery])) {
    let permille = Infinity;
    for (const slope of slopes) if (covers(slope, fromM)) permille = Math.min(permille, slope.permille);
    const zone = {
      fromM,
      gradientMs2: gradientMs2(permille, train),
      adhesionMs2: slippery.some((stretch) => covers(stretch, fromM)) ? reducedAdhesionMs2(setup) : Infinity,
    };
    const last = zones.at(-1);
    if (last?.gradientMs2 !== zone.gradientMs2 || last.adhesionMs2 !== zone.adhesionMs2) zones.push(zone);
  }
  return zones;
}
