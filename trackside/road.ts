import type { Road } from './contract.js';
import type { Site } from './equipment.js';
import { stepAt } from './track.js';

/** The lineside signals at stop, and the end of the track. */
export function stopsOf({ track, interlocking }: Site): number[] {
  const signals = track.layout.signals.filter(
    (signal) => signal.lineside && interlocking.aspectOf(signal) === 'stop',
  );
  return [...signals.map(({ atM }) => atM), track.layout.endM];
}

export function roadAt({ track }: Site, stopsM: readonly number[], rearM: number, frontM: number): Road {
  const { speeds, gradients, levels } = track.layout;
  let { speedKmh } = stepAt(speeds, rearM);
  const ahead: { atM: number; speedKmh: number }[] = [];
  for (const atM of stopsM) if (atM >= frontM) ahead.push({ atM, speedKmh: 0 });
  for (const step of speeds) {
    if (step.fromM > frontM) ahead.push({ atM: step.fromM, speedKmh: step.speedKmh });
    else if (step.fromM > rearM) speedKmh = Math.min(speedKmh, step.speedKmh);
  }
  const { level, ntc } = stepAt(levels, frontM);
  return {
    speedKmh,
    ahead: ahead.sort((a, b) => a.atM - b.atM),
    gradientPerMille: stepAt(gradients, (rearM + frontM) / 2).perMille,
    level: ntc === undefined ? { level } : { level, ntc },
  };
}
