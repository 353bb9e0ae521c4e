import type { EventOf } from '../trace/events.js';
import { KMH } from './limits.js';

const KEPT_S = 40;

interface Sample {
  t: number;
  speedKmh: number;
  runM: number;
}

/**
 * The speed may rise and fall again between two samples, and the distance shows that. A train that has 27 km/h at both
 * and a mean speed of 30 km/h between them has reached about 33 km/h.
 */
function turnKmh(before: Sample | undefined, after: Sample): number[] {
  // Over less than a second, the rounding of the places would outweigh the change of speed.
  if (!before || before.speedKmh === 0 || after.t - before.t < 1) return [];
  const meanKmh = (after.runM - before.runM) / (after.t - before.t) / KMH;
  return [Math.abs(2 * meanKmh - (before.speedKmh + after.speedKmh) / 2)];
}

/** The train's movement, as far as the log has samples of it. */
export class Motion {
  /** Negative in reverse. It is undefined until the first sample. */
  speedKmh: number | undefined;
  private samples: Sample[] = [];
  private frontM: number | undefined;

  /** `isMeasured`: the places are the true ones. In a recorder's log they are the on-board's, and jump at balises. */
  take({ t, speedKmh, frontM }: EventOf<'train'>, isMeasured: boolean): void {
    const last = this.samples.at(-1);
    // A standing train may have no samples, so it is taken to start at most a few seconds before it is seen to move.
    const spanS = last ? Math.min(t - last.t, last.speedKmh === 0 ? 2 : Infinity) : 0;
    const movedM =
      isMeasured && frontM !== undefined && this.frontM !== undefined
        ? frontM - this.frontM
        : (((last?.speedKmh ?? 0) + speedKmh) / 2) * KMH * spanS;
    this.samples.push({ t, speedKmh, runM: (last?.runM ?? 0) + movedM });
    this.frontM = frontM;
    this.speedKmh = speedKmh;
    while ((this.samples[1]?.t ?? t) < t - KEPT_S) this.samples.shift();
  }

  /** The distance run forward since the first sample, at a recent time. */
  runM(t: number): number {
    const index = this.samples.findLastIndex((sample) => sample.t <= t);
    const [before, after] = [this.samples[Math.max(index, 0)], this.samples[index + 1]];
    if (!before) return NaN;
    if (!after || index < 0) return before.runM + before.speedKmh * KMH * (t - before.t);
    if (before.speedKmh === 0) return before.runM;
    return before.runM + ((after.runM - before.runM) * (t - before.t)) / (after.t - before.t);
  }

  /** How long before or after `t` the nearest sample lies. It is 0 for a standing train, which needs none. */
  unsampledS(t: number): number {
    const index = this.samples.findLastIndex((sample) => sample.t <= t);
    const around = this.samples.slice(Math.max(index, 0), index + 2);
    if (around.every(({ speedKmh }) => speedKmh === 0)) return 0;
    return Math.min(...around.map((sample) => Math.abs(sample.t - t)));
  }

  /** The lowest and the highest speed that the train may have had in a recent time, whatever its direction. */
  range(fromS: number, toS: number, withTurns = false): { lowKmh: number; highKmh: number } | undefined {
    const { samples } = this;
    const first = samples.findLastIndex(({ t }) => t <= fromS);
    if (first < 0) return undefined;
    const last = samples.findIndex(({ t }) => t >= toS);
    const within = samples.slice(first, last < 0 ? undefined : Math.max(last, first) + 1);
    const speeds = within.map(({ speedKmh }) => Math.abs(speedKmh));
    if (withTurns) speeds.push(...within.flatMap((sample, index) => turnKmh(within[index - 1], sample)));
    return { lowKmh: Math.min(...speeds), highKmh: Math.max(...speeds) };
  }
}
