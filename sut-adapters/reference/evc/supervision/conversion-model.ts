import type { BrakePosition } from '../../../train.js';
import type { Step } from './steps.js';

// Subset-026 A.3.7.6: a3, a2, a1 and a0, by the speed up to which they hold.
const POLYNOMIALS = [
  { toKmh: 100, a: [-6.3e-7, 6.1e-5, 4.72e-3, 0.0663] },
  { toKmh: 120, a: [2.73e-7, -4.54e-6, 5.14e-3, 0.13] },
  { toKmh: 150, a: [5.58e-8, -6.76e-6, 5.81e-3, 0.0479] },
  { toKmh: 180, a: [3e-8, -3.85e-6, 5.52e-3, 0.048] },
  { toKmh: Infinity, a: [3.23e-9, 1.66e-6, 5.06e-3, 0.0559] },
];

const MAX_SERVICE_PERCENTAGE = 135;

// Subset-026 A.3.7
function basicDeceleration(lambda: number): Step[] {
  const steps = [{ from: 0, value: 0.0075 * lambda + 0.076 }];
  let from = 16.85 * lambda ** 0.428;
  for (const { toKmh, a } of POLYNOMIALS) {
    if (toKmh <= from) continue;
    steps.push({ from, value: a.reduce((sum, coefficient) => sum * lambda + coefficient) });
    from = toKmh;
  }
  return steps;
}

function quadratic(lengthM: number, a: number, b: number, c: number): number {
  return a + b * (lengthM / 100) + c * (lengthM / 100) ** 2;
}

// Subset-026 A.3.8
function emergencyBuildUpS(position: BrakePosition, lengthM: number): number {
  if (position !== 'passenger-P' && lengthM > 900) return quadratic(lengthM, -0.4, 1.6, 0.03);
  if (position === 'freight-G') return quadratic(lengthM, 12, 0, 0.05);
  return quadratic(Math.max(lengthM, 400), 2.3, 0, 0.17);
}

// Subset-026 A.3.9
function serviceBuildUpS(position: BrakePosition, lengthM: number): number {
  if (position === 'passenger-P') return quadratic(lengthM, 3, 1.5, 0.1);
  if (lengthM > 900) return quadratic(lengthM, 10.5, 0.32, 0.18);
  return quadratic(position === 'freight-G' ? Math.max(lengthM, 400) : lengthM, 3, 2.77, 0);
}

/** The nominal brakes of a train that is known by its brake percentage (Subset-026 3.13.3). */
export function convert(brakePercentage: number, position: BrakePosition, lengthM: number) {
  return {
    emergency: basicDeceleration(brakePercentage),
    service: basicDeceleration(Math.min(brakePercentage, MAX_SERVICE_PERCENTAGE)),
    emergencyBuildUpS: emergencyBuildUpS(position, lengthM),
    serviceBuildUpS: serviceBuildUpS(position, lengthM),
    kto: position === 'freight-G' ? 1.16 : 1.2,
  };
}
