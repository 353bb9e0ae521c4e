import type { Mode } from '../etcs/index.js';

/** In the order of M_LEVEL. */
export const LEVELS = ['0', 'NTC', '1', '2', '3'] as const;
export type Level = (typeof LEVELS)[number];

/** A level, with the NID_NTC of the national system where it is level NTC. */
export interface LevelChoice {
  level: Level;
  ntc?: number;
}

export const SYMBOLS = [
  'brake',
  'radio up',
  'radio lost',
  'override',
  'reversing permitted',
  'crossing not protected',
  'neutral section announced',
  'neutral section',
  'neutral section ended',
] as const;
export type DmiSymbol = (typeof SYMBOLS)[number];

/** The on-board's own and fixed texts, by meaning: each DMI words them in its own language. */
export const NOTICES = [
  'acknowledgement',
  'crossing not protected',
  'emergency stop',
  'unauthorised passing',
  'SR stop order',
  'SR distance exceeded',
  'SH stop order',
  'SH refused',
  'SH request failed',
  'PT distance exceeded',
  'RV distance exceeded',
  'runaway movement',
  'balise read error',
  'communication error',
  'trackside malfunction',
  'trackside not compatible',
  'train rejected',
  'no MA at level transition',
  'no track description',
  'route unsuitable',
  'entering FS',
  'entering OS',
  'NTC failed',
  'NTC not available',
] as const;
export type Notice = (typeof NOTICES)[number];

export const BUTTONS = [
  'start',
  'train data',
  'train number',
  'level',
  'shunting',
  'exit shunting',
  'non-leading',
  'override',
  'show speeds',
  'set VBC',
] as const;
export type Button = (typeof BUTTONS)[number];

/** An entry without which the start of mission does not go on (Subset-026 5.4.3.2, S1 to S3). */
export const PROMPTS = ['driver id', 'level', 'RBC contact'] as const;
export type Prompt = (typeof PROMPTS)[number];

/** Something that the driver is asked to acknowledge: on a real DMI, a flashing yellow frame. */
export type Request =
  | { kind: 'mode'; mode: Mode }
  | ({ kind: 'level' } & LevelChoice)
  | { kind: 'text'; text: string }
  | { kind: 'notice'; notice: Notice }
  | { kind: 'brake' }
  | { kind: 'track ahead free' };

/** A change of the speed profile in the planning area. The last is the end of authority. */
export interface PlannedSpeed {
  /** From the estimated front end. */
  distanceM: number;
  speedKmh: number;
}

/** What the driver sees. A value that is not displayed is absent, even if the on-board supervises it. */
export interface DmiState {
  mode?: Mode;
  level?: LevelChoice;
  announcedLevel?: LevelChoice;
  prompt?: Prompt;
  /** The buttons that are enabled. */
  buttons: Button[];
  requests: Request[];
  symbols: DmiSymbol[];
  /** Plain texts from the trackside, as sent. */
  texts: string[];
  notices: Notice[];
  permittedKmh?: number;
  targetKmh?: number;
  targetDistanceM?: number;
  releaseKmh?: number;
  lssmaKmh?: number;
  monitoring?: 'CSM' | 'TSM' | 'RSM';
  status?: 'normal' | 'indication' | 'overspeed' | 'warning' | 'intervention';
  /** Starts with the ceiling speed at distance 0, and ends with the EOA (speed 0) or the LOA. */
  planning?: PlannedSpeed[];
}

export const BLANK_DMI: DmiState = { buttons: [], requests: [], symbols: [], texts: [], notices: [] };

/** The on-board's commands to the train (Subset-034). */
export interface BrakeCommands {
  service: boolean;
  emergency: boolean;
  tractionCutOff: boolean;
}

export const NO_BRAKE: BrakeCommands = { service: false, emergency: false, tractionCutOff: false };
