// Arithmetic on T_TRAIN. The clock may wrap round at any time (Subset-026 3.16.3.2.3), so two time stamps are never
// compared as plain numbers: the stamp 5 comes 0.1 s after the stamp 4294967290.

export const STAMPS_PER_S = 100;
/** The highest value of 32 bits means "unknown", so the clock has one value less. */
export const STAMP_RANGE = 2 ** 32 - 1;

const shortestWay = (difference: number, range: number): number =>
  difference - Math.round(difference / range) * range;

/** The T_TRAIN of a clock that has counted so many steps of 10 ms. */
export const wrappedStamp = (count: number): number => ((count % STAMP_RANGE) + STAMP_RANGE) % STAMP_RANGE;

/** How many steps of 10 ms `to` is later than `from`. It is negative if `to` is earlier. */
export const stampsBetween = (from: number, to: number): number => shortestWay(to - from, STAMP_RANGE);

/** How far apart two readings of a train's clock are, in seconds. Each may have had a log's time taken off it. */
export const clockGapS = (oneS: number, otherS: number): number =>
  Math.abs(shortestWay(oneS - otherS, STAMP_RANGE / STAMPS_PER_S));
