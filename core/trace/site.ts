// The trackside's indications and the things of a real site, as logs, surveys and features name them.

/** The indications that are about one named thing, as `signal SV3` is. The longest of two that begin alike is first. */
export const NAMED_INDICATIONS = [
  'signal',
  'section',
  'route',
  'release request',
  'release consent',
  'stop consent',
  'track circuit',
  'crossing',
  'shunting area',
  'TSR',
] as const;

/** An item taken apart: `signal SV3` is of the kind `signal`, and has the name `SV3`. */
export function indicationOf(item: string): { kind: string; name?: string } {
  const kind = NAMED_INDICATIONS.find((one) => item.startsWith(`${one} `));
  return kind === undefined ? { kind: item } : { kind, name: item.slice(kind.length + 1) };
}

export const SITE_KINDS = [
  'signal',
  'home signal',
  'starting signal',
  'track circuit',
  'crossing',
  'shunting area',
  'phase change',
  'balise group',
  'place',
] as const;
export type SiteKind = (typeof SITE_KINDS)[number];

export const isSignalKind = (kind: SiteKind): boolean => kind.endsWith('signal');

/** One thing on a real site, under the name that it has there. */
export interface SiteThing {
  name: string;
  is: SiteKind;
  /** The balise group from which it is measured, as `NID_C/NID_BG`. Without it, only the name is known. */
  group?: string;
  /** From that group to the thing or its start, in the direction of travel. By default it is 0. */
  offsetM?: number;
  lengthM?: number;
  /** From the start of a track circuit to the toe of its points. */
  pointsM?: number;
}

/** `start of TC3B` is the part `start` of the thing `TC3B`. */
export function placeParts(place: string): { name: string; part?: string } {
  const [, part, name = place] = /^(start|end|points|treadle) of (.+)$/.exec(place) ?? [];
  return { name, part };
}

const GROUPS = 2 ** 14;

/** A value of NID_LRBG as `NID_C/NID_BG`. */
export const groupText = (id: number): string => `${Math.floor(id / GROUPS)}/${id % GROUPS}`;

export function groupIdOf(text: string): number {
  const [country = 0, group = 0] = text.split('/').map(Number);
  return country * GROUPS + group;
}
