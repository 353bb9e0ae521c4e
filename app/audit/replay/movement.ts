// The train's movement between the log's samples, and the odometry that is made from it.
import { KMH } from '../../../core/audit/limits.js';
import type { TraceEvent } from '../../../core/trace/events.js';
import type { Odometry } from '../../../sut-adapters/contract.js';

/** The cycle in which the reference is stepped. It is that of our bench. */
export const STEP_S = 0.2;

const MAX_ACCELERATION_MS2 = 1.3;

interface Sample {
  t: number;
  speedMs: number;
  /** From the start of the stretch, forward. */
  runM: number;
  /** The same, to and fro. */
  travelledM: number;
}

export interface Moment extends Sample {
  /** The least and the most that the acceleration may be. */
  lowMs2: number;
  highMs2: number;
  /** How wrong the speed may be, because it lies between two samples. */
  unsureMs: number;
}

/** The index of the last of the rising `values` that is not above `value`, or -1. */
function lastAtOrBelow(count: number, valueAt: (index: number) => number, value: number): number {
  let [low, high] = [-1, count - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (valueAt(middle) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export class Movement {
  /** The true place of the front end at the start, if the log has it. */
  readonly startM: number | undefined;
  private readonly samples: Sample[] = [];
  private readonly corrections: { fromM: number; toM: number; addedM: number; earlierM: number }[] = [];

  /** `isMeasured`: the log has the true place of the train, and a sample whenever it starts or stops. */
  constructor(events: readonly TraceEvent[], isMeasured: boolean) {
    const { samples } = this;
    let pressedS = -Infinity;
    for (const event of events) {
      if (!isMeasured && event.kind === 'driver' && event.action === 'press') pressedS = event.t;
      if (event.kind !== 'train') continue;
      const { frontM } = event;
      let { t } = event;
      const speedMs = event.speedKmh * KMH;
      if (isMeasured) this.startM ??= frontM;
      let last = samples.at(-1);
      if (last && t <= last.t) continue;
      // It starts as late as it can have, so that it does not move before the driver's action that let it.
      // In a log with whole seconds, an override and the start may even have the same time.
      const standsUntilS = Math.max(
        t - (isMeasured ? STEP_S : Math.abs(speedMs) / MAX_ACCELERATION_MS2),
        pressedS + 2 * STEP_S,
      );
      if (last?.speedMs === 0 && speedMs !== 0 && standsUntilS > last.t) {
        samples.push((last = { ...last, t: standsUntilS }));
        t = Math.max(t, standsUntilS + STEP_S);
      }
      const runM =
        frontM !== undefined && this.startM !== undefined
          ? frontM - this.startM
          : last
            ? last.runM + ((last.speedMs + speedMs) / 2) * (t - last.t)
            : 0;
      samples.push({ t, speedMs, runM, travelledM: last ? last.travelledM + Math.abs(runM - last.runM) : 0 });
    }
  }

  /** Adds a distance to the way between two times, evenly. Call it in order of time. */
  correct(fromS: number, toS: number, addedM: number): void {
    const last = this.corrections.at(-1);
    const [fromM, toM] = [
      Math.max(this.sampledAt(fromS).travelledM, last?.toM ?? 0),
      this.sampledAt(toS).travelledM,
    ];
    // The train must not seem to move backwards.
    if (addedM > 0.8 * (fromM - toM) && toM > fromM)
      this.corrections.push({ fromM, toM, addedM, earlierM: (last?.earlierM ?? 0) + (last?.addedM ?? 0) });
  }

  at(t: number): Moment {
    const { corrections } = this;
    const moment = this.sampledAt(t);
    const one =
      corrections[lastAtOrBelow(corrections.length, (at) => corrections[at]?.fromM ?? 0, moment.travelledM)];
    if (!one) return moment;
    const addedM =
      one.earlierM + one.addedM * Math.min((moment.travelledM - one.fromM) / (one.toM - one.fromM), 1);
    moment.runM += addedM;
    moment.travelledM += addedM;
    return moment;
  }

  private sampledAt(t: number): Moment {
    const { samples } = this;
    const index = lastAtOrBelow(samples.length, (at) => samples[at]?.t ?? 0, t + 1e-6);
    const [from, to] = [samples[Math.max(index, 0)], samples[index + 1]];
    if (!from) return { t, speedMs: 0, runM: 0, travelledM: 0, lowMs2: 0, highMs2: 0, unsureMs: 0 };
    const slope = this.slope(index) ?? 0;
    const slopes = [slope, this.slope(index - 1) ?? slope, this.slope(index + 1) ?? slope];
    const [lowMs2, highMs2] = [Math.min(...slopes), Math.max(...slopes)];
    // A stand of one step must not be lost to the rounding of the time.
    const sinceS = t - from.t > 1e-6 ? t - from.t : 0;
    const spanS = to && index >= 0 ? to.t - from.t : Infinity;
    const speedMs = from.speedMs + slope * sinceS;
    // What the speeds do not explain of the distance between two samples is spread evenly over the time.
    const restM = to && index >= 0 ? to.runM - from.runM - ((from.speedMs + to.speedMs) / 2) * spanS : 0;
    const movedM = ((from.speedMs + speedMs) / 2) * sinceS + (restM * sinceS) / spanS;
    const unsureMs = to ? (highMs2 - lowMs2) * Math.min(sinceS, spanS - sinceS) : sinceS;
    return {
      t,
      speedMs,
      runM: from.runM + movedM,
      travelledM: from.travelledM + Math.abs(movedM),
      lowMs2,
      highMs2,
      unsureMs,
    };
  }

  private slope(index: number): number | undefined {
    const [from, to] = [this.samples[index], this.samples[index + 1]];
    return from && to && (to.speedMs - from.speedMs) / (to.t - from.t);
  }
}

/** How one copy of the reference measures the movement. */
export interface OdometerHabit {
  /** Its reading over the true distance. */
  scale: number;
  /** The errors that it admits to, as shares of the distance. */
  over: number;
  under: number;
  /** 1 takes the train to be further on and faster than the samples say, and -1 the opposite. */
  lean: number;
  /** How wrong the log's speeds may be. */
  speedMarginMs: number;
}

/** An on-board may add this much for the error in finding a balise (Subset-041 5.3.1.1). */
const LEAN_M = 5;
/** While the speed changes unevenly, the acceleration may for a moment be this much above what the samples show. */
const JERK_MS2 = 0.4;
const SPEED_ERROR = 0.01;

export class Odometer {
  /** `balisesM` is how far the train had travelled at each telegram. */
  constructor(
    private readonly habit: OdometerHabit,
    private readonly balisesM: readonly number[],
  ) {}

  read({ speedMs, runM, travelledM, lowMs2, highMs2, unsureMs }: Moment): Odometry {
    const { balisesM, habit } = this;
    const { scale, lean } = habit;
    // The lean fades out towards each balise, or it would cancel itself when the on-board finds its place there.
    const passed = lastAtOrBelow(balisesM.length, (index) => balisesM[index] ?? 0, travelledM);
    const freeM = Math.min(
      travelledM - (balisesM[passed] ?? 0),
      (balisesM[passed + 1] ?? Infinity) - travelledM,
    );
    const speedScale = Math.min(Math.max(scale, 1 - SPEED_ERROR), 1 + SPEED_ERROR);
    const sizeMs = Math.max(Math.abs(speedMs) * speedScale + lean * (unsureMs + habit.speedMarginMs), 0.01);
    const speedKmh = speedMs === 0 ? 0 : (Math.sign(speedMs) * sizeMs) / KMH;
    return {
      distanceM: runM * scale + lean * Math.min(LEAN_M, 0.25 * freeM),
      overReadM: travelledM * habit.over,
      underReadM: travelledM * habit.under,
      speedKmh,
      speedErrorKmh: Math.abs(speedKmh) * SPEED_ERROR,
      accelerationMs2:
        speedMs === 0
          ? 0
          : lean > 0
            ? highMs2 + (highMs2 - lowMs2 > 0.02 ? JERK_MS2 : 0)
            : lean < 0
              ? lowMs2
              : (lowMs2 + highMs2) / 2,
    };
  }
}
