import type { Odometry } from './contract.js';

/** What holds until the first `odometry` input. */
export const AT_REST: Odometry = {
  distanceM: 0,
  overReadM: 0,
  underReadM: 0,
  speedKmh: 0,
  speedErrorKmh: 0,
  accelerationMs2: 0,
};
