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

const CONSENT = ['none', 'accepted', 'refused'];
const ACTIVITY = ['active', 'inactive'];

/** The values of each kind of indication. `*` is any other: a mode, a level, or the place where an authority ends. */
export const INDICATION_VALUES: Readonly<Record<string, readonly string[]>> = {
  signal: ['stop', 'clear', 'on sight'],
  section: ['none', 'OS', 'FS'],
  route: ['free', 'locked'],
  'release request': ACTIVITY,
  'release consent': CONSENT,
  'stop consent': CONSENT,
  'release timer': ['stopped', 'running'],
  'track circuit': ['free', 'occupied'],
  crossing: ['open', 'protected', 'failed', 'overridden'],
  'shunting area': ACTIVITY,
  'shunting route': ['none', 'set'],
  TSR: ['active', 'revoked'],
  CCON: ACTIVITY,
  CMA: ACTIVITY,
  RMA: ['absent', 'present'],
  session: ['none', 'established'],
  'RIU session': ['none', 'established'],
  train: ['shown', 'not shown'],
  'train position': ['unknown', 'valid'],
  'reference group': ['none', 'ahead', 'in rear'],
  'train data': ['none', 'accepted'],
  'train number': ['none', 'known'],
  'train mode': ['none', '*'],
  'train level': ['none', '*'],
  'first window': ['inside', 'outside'],
  'train at next signal': ['none', 'this train'],
  'SR check': ['none', 'positive', 'negative'],
  MA: ['none', '*'],
  border: ['none', 'entry', 'exit'],
  'emergency stop': ['none', 'conditional', 'unconditional'],
  shunting: ['none', 'granted', 'refused'],
  alarm: ['none', 'train not located', 'shunting refused', 'unreadable message'],
};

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
