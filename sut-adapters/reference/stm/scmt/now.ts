import type { ClassBSettings, WindowS } from '../../../../core/trace/class-b-settings.js';

/** What every block may read in a cycle. */
export interface Now {
  settings: Readonly<ClassBSettings>;
  timeS: number;
  speedKmh: number;
  /** The distance run since power-up, in either direction. */
  runM: number;
  /** RFI's TF. */
  standstill: boolean;
  integrated: boolean;
  /** It takes in what the track sends. */
  reading: boolean;
  /** It supervises the train, and the driver works it. */
  inCharge: boolean;
  /** ETCS has the train, so that what is asked of the driver is done automatically. */
  standingBy: boolean;
}

/** In whole milliseconds, so that a sum of cycles does not fall just short of a limit. */
export function elapsedS({ timeS }: Now, sinceS: number): number {
  return Math.round((timeS - sinceS) * 1000) / 1000;
}

export function inWindow(heldS: number, [minS, maxS]: WindowS): boolean {
  return heldS >= minS && heldS < maxS;
}
