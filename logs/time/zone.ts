// Time zones: the names that logs write after a time, and the zone that the user gives.
import { createRequire } from 'node:module';
import type * as Luxon from 'luxon';
import { InputError, unknownName } from '../../io/input-error.js';
import type { Origin } from '../log.js';

export const HOUR_S = 3600;

/** The hours ahead of UTC for the names that are used in Europe. */
const NAMED: Record<string, number> = {
  ...{ Z: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1 },
  ...{ CET: 1, CEST: 2, MEZ: 1, MESZ: 2, EET: 2, EEST: 3 },
};
export const ZONE_NAME = Object.keys(NAMED).join('|');
/** A zone that is named after a city, such as `Europe/Rome`. */
export const REGION = String.raw`(?:Europe|Africa|America|Asia|Atlantic|Australia|Etc)/[a-z_]{3,20}`;
const WRITTEN = new RegExp(`^(${ZONE_NAME})? ?(?:([+-])(\\d\\d?)(?::?(\\d\\d))?)?$`, 'i');

/** The seconds ahead of UTC for `CEST`, `+02:00` or `UTC+2`. */
export function writtenOffsetS(text: string): number | undefined {
  const [, name, sign, hours, minutes = '0'] = WRITTEN.exec(text) ?? [];
  if (sign)
    return Number(hours) > 14
      ? undefined
      : Number(`${sign}1`) * (Number(hours) * HOUR_S + Number(minutes) * 60);
  return name === undefined ? undefined : (NAMED[name.toUpperCase()] ?? 0) * HOUR_S;
}

/** The seconds that a zone is ahead of UTC at a moment, which is given in seconds since 1970. */
export type Zone = (epochS: number) => number;

/** Reads `Europe/Rome`, `UTC` or `+01:00`. */
export function zoneNamed(name: string): Zone {
  const fixedS = writtenOffsetS(name);
  // People write CET for the zone that has summer time, and the database of zones has it under that name.
  if (fixedS !== undefined && !/^[CEW]ET$/i.test(name)) return () => fixedS;
  const zone = regionNamed(name);
  if (zone) return zone;
  throw new InputError(`--time-zone: ${unknownName('zone', name, Intl.supportedValuesOf('timeZone'))}.`);
}

/** The zone of that name in the database of zones, if there is one. */
export function regionNamed(name: string): Zone | undefined {
  // Few logs need the library, so it is loaded only now.
  const { IANAZone } = createRequire(import.meta.url)('luxon') as typeof Luxon;
  if (!IANAZone.isValidZone(name)) return undefined;
  const zone = IANAZone.create(name);
  // Looking a zone up is slow, and no zone changes within a quarter of an hour.
  const known = new Map<number, number>();
  return (epochS) => {
    const quarter = Math.floor(epochS / 900);
    if (known.size > 1000) known.clear();
    if (!known.has(quarter)) known.set(quarter, zone.offset(quarter * 900_000) * 60);
    return known.get(quarter) ?? 0;
  };
}

/** The offsets with which a clock in the zone can show this time, the earlier moment first. In autumn there are two. */
export function offsetsShowing(zone: Zone, shownS: number): number[] {
  const near = [...new Set([zone(shownS - 24 * HOUR_S), zone(shownS + 24 * HOUR_S)])];
  const valid = near.filter((offsetS) => zone(shownS - offsetS) === offsetS);
  return valid.length > 0 ? valid : near;
}

/** What the log's clock shows at `t`, in seconds from what it showed at time 0. */
export const shownAt = ({ changes = [] }: Origin, t: number): number =>
  changes.reduce((shown, change) => (t >= change.t ? shown + change.byS : shown), t);

/** The opposite of `shownAt`. A time that the clock shows twice is taken the first time. */
export const timeShowing = ({ changes = [] }: Origin, shown: number): number =>
  changes.reduce((t, change) => (t >= change.t ? Math.max(change.t, t - change.byS) : t), shown);
