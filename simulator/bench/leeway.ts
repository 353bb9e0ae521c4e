import { seeded } from '../../sut-adapters/seeded.js';

/** What the standard leaves free on the bench, and a seed therefore varies. Seed 0 is the nominal run. */
export interface Leeway {
  /** One way, for each message anew. */
  latencyS(): number;
  connectionSetUpS: number;
  /** How long the driver takes to read the DMI and press. */
  reactionS: number;
  /** The share of the service brake with which the driver plans to stop. */
  braking: number;
  /** The error that it admits to, as a share of the distance, and its reading over the true distance. */
  odometer: { error: number; scale: number };
}

/** Subset-037 allows 40 s, and the confirmation must still travel to the train. */
const SLOWEST_SET_UP_S = 39;

/** `odometerTolerance` is what the on-board has declared, if anything. */
export function leewayFor(seed: number, odometerTolerance?: number): Leeway {
  const random = seeded(seed, 'bench');
  const within = (nominal: number, low: number, high: number): number =>
    seed === 0 ? nominal : low + random() * (high - low);
  // Subset-041 allows 5 %.
  const usual = within(0.02, 0.005, 0.05);
  const error = odometerTolerance ?? usual;
  const isNetworkSlow = seeded(seed, 'network')() < 0.5;
  return {
    connectionSetUpS: within(2, 1, isNetworkSlow ? SLOWEST_SET_UP_S : 6),
    reactionS: within(1, 0.4, 2),
    braking: within(0.6, 0.45, 0.7),
    odometer: { error, scale: 1 + error * within(0, -0.8, 0.8) },
    latencyS: () => within(0.3, 0.1, 0.8),
  };
}
