// The source of schemas/layout.schema.json: run `node scripts/schemas.js` after a change.
import type { Level } from '../core/trace/dmi.js';
import type { Level1Layout } from './level-1-types.js';

/**
 * Metres along the track, growing in the direction of travel.
 * @minimum 0
 */
export type Metres = number;

/**
 * @minimum 0
 * @maximum 600
 * @multipleOf 5
 */
export type SpeedKmh = number;

/**
 * Sentences join places with "to", "and" and "or", so no name holds those words.
 * @pattern ^(?!.* (to|and|or) )\S(.*\S)?$
 */
export type Name = string;

export type SignalKind =
  'block' | 'distant' | 'home' | 'starting' | 'crossing' | 'junction' | 'entry' | 'exit';

export interface LayoutSignal {
  name: Name;
  atM: Metres;
  /** Home, starting and junction signals need a route. The others clear by themselves. */
  kind: SignalKind;
  /** The driver sees its aspect. Otherwise it is a marker board. */
  lineside?: boolean;
  /** It stands at one of a tunnel's escape points. */
  escapePoint?: boolean;
  /**
   * The destinations of its routes. By default there is one, to the next signal.
   * @minItems 1
   */
  routes?: Name[];
}

/** A track circuit ends where the next begins. */
export interface LayoutCircuit {
  name: Name;
  fromM: Metres;
  /** The toe of its points, if it has any. */
  pointsM?: Metres;
}

/** What a group of each role sends is the line's choice: see docs/reference/trackside.md. */
export type GroupRole =
  | 'location'
  | 'national values'
  | 'SR speed'
  | 'stop marker'
  | 'connection'
  | 'switched connection'
  | 'announcement'
  | 'consent reset'
  | 'entry border'
  | 'exit border'
  | 'level 1';

export interface LayoutGroup {
  name: Name;
  /** The place of its first balise. The others follow at 3 m. */
  atM: Metres;
  /** By default, location. */
  role?: GroupRole;
  /**
   * By default, 2.
   * @asType integer
   * @minimum 1
   * @maximum 8
   */
  balises?: number;
}

export interface Area {
  name: Name;
  fromM: Metres;
  toM: Metres;
}

export interface LayoutCrossing extends Area {
  /** A train closes it from here. Without a treadle it closes with the route over it. */
  treadleM?: Metres;
}

export interface ReversingArea extends Area {
  /** How far back the train's front may go. */
  backToM: Metres;
  speedKmh: SpeedKmh;
}

export interface LevelArea {
  fromM: Metres;
  level: Level;
  /** NID_NTC, in level NTC. */
  ntc?: number;
}

/** One linear track from 0 to `endM`. Every list is in rising order. */
export interface LayoutFile {
  title: string;
  endM: Metres;
  /** @minItems 1 */
  levels: LevelArea[];
  /** @minItems 1 */
  speeds: { fromM: Metres; speedKmh: SpeedKmh }[];
  /**
   * Uphill is positive.
   * @minItems 1
   */
  gradients: { fromM: Metres; perMille: number }[];
  /** The last signal ends the track and never clears. */
  signals: LayoutSignal[];
  /** @minItems 1 */
  trackCircuits: LayoutCircuit[];
  baliseGroups: LayoutGroup[];
  crossings?: LayoutCrossing[];
  shuntingAreas?: Area[];
  reversingAreas?: ReversingArea[];
  phaseChanges?: Area[];
  /** Further names that features may use. */
  places?: Record<string, Metres>;
  level1?: Level1Layout;
}

export interface Layout extends LayoutFile {
  name: string;
}
