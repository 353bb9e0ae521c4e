// The times and distances that the rules allow. A log is taken at the RBC, on the train or in between, and does not
// say where. So every limit that spans the air gap allows for the radio's delay, in each direction that it crosses.

/** One way. GSM-R takes about half a second for a short message, and over a second for a long MA. */
export const RADIO_S = 2;
/** From an event to its indication or its message (Subset-041 5.2.1.3, 5.2.1.4 and 5.2.1.6). */
export const REACTION_S = 1.5;
/** From an event to the brake command (Subset-041 5.2.1.1 and 5.2.1.6). */
export const BRAKE_S = 1;
/** From something on board to the report of it in a log at the RBC. */
export const REPORT_S = REACTION_S + RADIO_S;
/** An answer for which the standard gives no time. It covers the radio both ways, and a queue of messages. */
export const ANSWER_S = 8;
/** The on-board repeats a message after 15 s (Subset-026 A.3.1), so an answer of the trackside is missing by then. */
export const TRACK_ANSWER_S = 20;
/** The driver's time to acknowledge (Subset-026 A.3.1). */
export const ACKNOWLEDGE_S = 5;
/** A recorder writes the speed at least so often (Subset-027 4.3). */
export const SAMPLE_S = 5;
/** A log that has no event at all for longer than this, and than the cycle of the reports, may have lost some. */
export const GAP_S = 15;
/** After the start of a log or a gap, an event may be the effect of one that the log lacks. */
export const SETTLING_S = 15;

/** The antenna is at most 12.5 m behind the first axle (Subset-040 4.1.2.2), and the front end may overhang that. */
export const ANTENNA_M = 18;

export const T_TRAIN_PER_S = 100;
export const KMH = 1 / 3.6;

/** How far `a` is ahead of `b`, in seconds. T_TRAIN may wrap round (Subset-026 3.16.3.2.3). */
export const stampsApartS = (a: number, b: number): number => ((a - b) | 0) / T_TRAIN_PER_S;

/** The error of a measured speed (Subset-041 5.3.1.2). */
export const speedErrorKmh = (speedKmh: number): number => 2 + (Math.max(speedKmh - 30, 0) * 10) / 470;

export const tenths = (value: number): number => Math.round(value * 10) / 10;

/** For `got` and `had`: at any time in this picture. What never came has the time minus infinity. */
export const EVER = -Number.MAX_VALUE;
