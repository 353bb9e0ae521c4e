import type { EventOf } from '../trace/events.js';
import { KMH } from './limits.js';

const KEPT_S = 40;

/** The train's movement, as far as the log has samples of it. */
export class Motion {
  /** Negative in reverse. It is undefined until the first sample. */
  speedKmh: number | undefined;
  private samples: { t: number; speedKmh: number; runM: number }[] = [];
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

  /** The lowest and the highest speed that the train may have had in a recent time, whatever its direction. */
  range(fromS: number, toS: number): { lowKmh: number; highKmh: number } | undefined {
    const { samples } = this;
    const first = samples.findLastIndex(({ t }) => t <= fromS);
    if (first < 0) return undefined;
    const last = samples.findIndex(({ t }) => t >= toS);
    const speeds = samples
      .slice(first, last < 0 ? undefined : Math.max(last, first) + 1)
      .map(({ speedKmh }) => Math.abs(speedKmh));
    return { lowKmh: Math.min(...speeds), highKmh: Math.max(...speeds) };
  }
}
