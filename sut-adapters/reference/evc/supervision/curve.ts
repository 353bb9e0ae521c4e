import { KMH_PER_MS } from './margins.js';
import type { Step } from './steps.js';
import type { Zone } from './zones.js';

/** An arc of parabola, known by its slow end. It reaches back to the next arc, and the last one without end. */
interface Arc {
  readonly endM: number;
  /** The square of the speed at `endM`, in m²/s² */
  readonly endSquare: number;
  readonly decelerationMs2: number;
}

/** What slows a train down: a brake by speed in km/h, and the track by location. */
export interface Deceleration {
  readonly brake: readonly Step[];
  readonly zones: readonly Zone[];
  /** Subset-026 3.13.6.3.1.1: the service brake's curve takes no account of adhesion. */
  readonly limitedByAdhesion: boolean;
}

// The standard has no curve for a slope that outweighs the brake. There, ours stays as good as flat.
const MIN_DECELERATION_MS2 = 1e-4;

const squareOf = (speedKmh: number): number => (speedKmh / KMH_PER_MS) ** 2;

function decelerationMs2({ limitedByAdhesion }: Deceleration, step?: Step, zone?: Zone): number {
  if (!step || !zone) throw new RangeError('A braking curve has run off its deceleration model.');
  const brakeMs2 = limitedByAdhesion ? Math.min(step.value, zone.adhesionMs2) : step.value;
  return Math.max(brakeMs2 + zone.gradientMs2, MIN_DECELERATION_MS2);
}

/** Where a train that brakes from `fromKmh` at `fromM` has slowed to `toKmh`. */
export function brakingEndM(model: Deceleration, fromM: number, fromKmh: number, toKmh: number): number {
  const { brake, zones } = model;
  let step = brake.findLastIndex(({ from }) => from < fromKmh);
  let zone = zones.findLastIndex((candidate) => candidate.fromM <= fromM);
  let atM = fromM;
  let square = squareOf(fromKmh);
  while (square > squareOf(toKmh)) {
    const twiceMs2 = 2 * decelerationMs2(model, brake[step], zones[zone]);
    const stepEndSquare = squareOf(Math.max(brake[step]?.from ?? 0, toKmh));
    const stepEndM = atM + (square - stepEndSquare) / twiceMs2;
    const zoneEndM = zones[zone + 1]?.fromM ?? Infinity;
    if (stepEndM <= zoneEndM) {
      [atM, square] = [stepEndM, stepEndSquare];
      step--;
    } else {
      [atM, square] = [zoneEndM, square - twiceMs2 * (zoneEndM - atM)];
      zone++;
    }
  }
  return atM;
}

function arcsBackFrom(model: Deceleration, footM: number, footKmh: number, topKmh: number): Arc[] {
  const { brake, zones } = model;
  let step = brake.findLastIndex(({ from }) => from <= footKmh);
  let zone = zones.findLastIndex(({ fromM }) => fromM < footM);
  let endM = footM;
  let endSquare = squareOf(footKmh);
  const arcs: Arc[] = [];
  do {
    const arc = { endM, endSquare, decelerationMs2: decelerationMs2(model, brake[step], zones[zone]) };
    arcs.push(arc);
    const stepTopSquare = squareOf(brake[step + 1]?.from ?? Infinity);
    const stepStartM = endM - (stepTopSquare - endSquare) / (2 * arc.decelerationMs2);
    const zoneStartM = zones[zone]?.fromM ?? -Infinity;
    if (stepStartM >= zoneStartM) {
      [endM, endSquare] = [stepStartM, stepTopSquare];
      step++;
    } else {
      [endM, endSquare] = [zoneStartM, endSquare + 2 * arc.decelerationMs2 * (endM - zoneStartM)];
      zone--;
    }
  } while (endSquare < squareOf(topKmh));
  return arcs;
}

/** An EBD or SBD curve (Subset-026 3.13.8.1.3), exact from its foot up to `topKmh`. Its own speeds are in m/s. */
export class Curve {
  private readonly arcs: readonly Arc[];

  constructor(
    model: Deceleration,
    private readonly footM: number,
    footKmh: number,
    topKmh: number,
  ) {
    this.arcs = arcsBackFrom(model, footM, footKmh, topKmh);
  }

  /** Where the curve has this speed. Below the speed of its foot, that is the foot. */
  locationM(speedMs: number): number {
    const square = speedMs * speedMs;
    let found: Arc | undefined;
    for (const arc of this.arcs) {
      if (arc.endSquare > square) break;
      found = arc;
    }
    return found ? found.endM - (square - found.endSquare) / (2 * found.decelerationMs2) : this.footM;
  }

  /** The curve's speed at a location. Beyond its foot, 0. */
  speedMs(atM: number): number {
    let found: Arc | undefined;
    for (const arc of this.arcs) {
      if (arc.endM < atM) break;
      found = arc;
    }
    if (!found) return 0;
    return Math.sqrt(found.endSquare + 2 * found.decelerationMs2 * (found.endM - atM));
  }
}
