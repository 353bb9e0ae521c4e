// Raw values that several packets share. Every distance is sent in metres.

export const NOMINAL = { Q_DIR: 1 } as const;
export const BOTH_WAYS = { Q_DIR: 2 } as const;
export const IN_METRES = { Q_SCALE: 1 } as const;
export const NOMINAL_IN_METRES = { ...NOMINAL, ...IN_METRES } as const;

/** In a distance: infinite, now, or no limit. */
export const SPECIAL_DISTANCE = 32767;
export const INFINITE_TIME = 1023;
/** Subset-026 7.3.2.10: N_ITER has five bits. */
export const MAX_ITERATIONS = 31;

export const rawSpeed = (speedKmh: number): number => Math.floor(speedKmh / 5);

/** What lies in rear of the reference starts at the reference. */
export const distance = (fromM: number, toM: number): number =>
  Math.max(0, Math.round(toM) - Math.round(fromM));

/** Pairs each element with its distance from the one before, the first from the reference. */
export function chained<T>(
  referenceM: number,
  items: readonly T[],
  placeOf: (item: T) => number,
): [number, T][] {
  let lastM = referenceM;
  return items.map((item) => {
    const stepM = distance(lastM, placeOf(item));
    lastM += stepM;
    return [stepM, item];
  });
}
