const MODULUS = 2 ** 31 - 1;

/** Numbers from 0 to 1 by the Park–Miller generator, the same on every machine. Each purpose has its own series. */
export function seeded(seed: number, purpose: string): () => number {
  let state = seed % MODULUS;
  for (const letter of purpose) state = (state * 7919 + letter.charCodeAt(0)) % MODULUS;
  // The generator is linear, so neighbouring seeds must be scattered first.
  for (let round = 0; round < 2; round++) state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 1;
  state = (state % (MODULUS - 1)) + 1;
  return () => (state = (state * 48271) % MODULUS) / MODULUS;
}
