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

/** The bench asks in every step, and mostly for the gradient alone, so each part is worked out when read. */
export class RoadAt implements Road {
  constructor(
    private readonly layout: Site['track']['layout'],
    private readonly stopsM: readonly number[],
    private readonly rearM: number,
    private readonly frontM: number,
  ) {}

  get speedKmh(): number {
    const {
      layout: { speeds },
      rearM,
      frontM,
    } = this;
    const under = speeds.filter(({ fromM }) => fromM > rearM && fromM <= frontM);
    return Math.min(stepAt(speeds, rearM).speedKmh, ...under.map(({ speedKmh }) => speedKmh));
  }

  get ahead(): Road['ahead'] {
    const { layout, stopsM, frontM } = this;
    const ahead = stopsM.filter((atM) => atM >= frontM).map((atM) => ({ atM, speedKmh: 0 }));
    for (const { fromM, speedKmh } of layout.speeds) if (fromM > frontM) ahead.push({ atM: fromM, speedKmh });
    return ahead.sort((a, b) => a.atM - b.atM);
  }

  get gradientPerMille(): number {
    return stepAt(this.layout.gradients, (this.rearM + this.frontM) / 2).perMille;
  }

  get level(): Road['level'] {
    const { level, ntc } = stepAt(this.layout.levels, this.frontM);
    return ntc === undefined ? { level } : { level, ntc };
  }
}
