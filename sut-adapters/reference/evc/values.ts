// Raw values of Subset-026 7.5 as quantities.
import { baliseGroupId, toMetres } from '../../../core/etcs/index.js';

/** The highest 15-bit distance, which means "infinite", "now" or "none", according to the variable. */
export const SPECIAL_DISTANCE = 32767;

// Locations and times are sums of decimal steps, and are compared with this much slack.
export const ROUNDING_M = 0.01;
export const ROUNDING_S = 0.001;

export const speedKmh = (raw: number): number => raw * 5;

export const distanceOrInfinityM = (raw: number, Q_SCALE: number): number =>
  raw === SPECIAL_DISTANCE ? Infinity : toMetres(raw, Q_SCALE);

/** For the 10-bit timers. */
export const timeoutS = (raw: number): number => (raw === 1023 ? Infinity : raw);

/** For the 8-bit timers. */
export const periodS = (raw: number): number => (raw === 255 ? Infinity : raw);

export const gradientPermille = (Q_GDIR: number, raw: number): number => (Q_GDIR === 1 ? raw : -raw);

export const countryOf = (id: number): number => id >> 14;
export const numberOf = (id: number): number => id & 0x3fff;

/** Stands for an entry that has no country, and so is the identity of no group. */
const NO_GROUP = -1;

/** The identities in a list of balise groups, where a country holds until the next is named (Subset-026 7.5.1.121). */
export function groupIds(
  groups: readonly { NID_C?: number; NID_BG: number }[],
  country: number | undefined,
): number[] {
  let current = country;
  return groups.map(({ NID_C, NID_BG }) => {
    current = NID_C ?? current;
    return current === undefined ? NO_GROUP : baliseGroupId(current, NID_BG);
  });
}
