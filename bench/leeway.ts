/** What the standard leaves free, and a seed therefore varies. Seed 0 is the nominal run. */
export interface Leeway {
  /** One way, for each message anew. */
  latencyS(): number;
  connectionSetUpS: number;
  /** How long the driver takes to read the DMI and press. */
  reactionS: number;
  /** The odometer's reading over the true distance. */
  odometerScale: number;
}

// The Park–Miller generator: small, and the same on every machine.
function generator(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = ((seed * 7919) % (modulus - 1)) + 1;
  const next = (): number => (state = (state * 48271) % modulus) / modulus;
  next();
  return next;
}

export function leewayFor(seed: number): Leeway {
  const random = generator(seed);
  const within = (nominal: number, low: number, high: number): number =>
    seed === 0 ? nominal : low + random() * (high - low);
  return {
    connectionSetUpS: within(2, 1, 6),
    reactionS: within(1, 0.4, 2),
    odometerScale: within(1, 0.99, 1.01),
    latencyS: () => within(0.3, 0.1, 0.8),
  };
}
