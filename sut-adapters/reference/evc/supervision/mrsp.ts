import { boundaries, covers } from './steps.js';
import type { CeilingSpeed, Mrsp, MrspElement, SpeedRestriction, SupervisedTrain } from './types.js';

/**
 * Subset-026 3.13.7. `ceilings` hold everywhere, like the speed of a mode or of an override. The train's own
 * maximum speed is always among them, with the source `train`.
 */
export function mostRestrictiveSpeedProfile(
  restrictions: readonly SpeedRestriction[],
  train: Pick<SupervisedTrain, 'lengthM' | 'maxSpeedKmh'>,
  ceilings: readonly CeilingSpeed[] = [],
): Mrsp {
  const ceiling = ceilings.reduce(lower, { speedKmh: train.maxSpeedKmh, source: 'train' });
  const stretches = restrictions.map(({ fromM, toM, speedKmh, source, trainLengthDelay }) => ({
    fromM,
    toM: trainLengthDelay ? toM + train.lengthM : toM,
    speedKmh,
    source,
  }));
  const mrsp: MrspElement[] = [];
  for (const fromM of boundaries(stretches)) {
    let lowest = ceiling;
    for (const stretch of stretches) if (covers(stretch, fromM)) lowest = lower(lowest, stretch);
    const { speedKmh, source } = lowest;
    if (speedKmh !== mrsp.at(-1)?.speedKmh) mrsp.push({ fromM, speedKmh, source });
  }
  return mrsp;
}

function lower(first: CeilingSpeed, second: CeilingSpeed): CeilingSpeed {
  return second.speedKmh < first.speedKmh ? second : first;
}

/** The lowest speed of the profile between two locations, both included. */
export function lowestSpeedKmh(mrsp: Mrsp, fromM: number, toM: number): number {
  let lowestKmh = Infinity;
  for (const element of mrsp) {
    if (element.fromM > toM) break;
    if (element.fromM <= fromM || element.speedKmh < lowestKmh) lowestKmh = element.speedKmh;
  }
  return lowestKmh;
}
