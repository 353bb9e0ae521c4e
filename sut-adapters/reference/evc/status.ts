import type { Mode as ReportedMode } from '../../../core/etcs/index.js';
import type { Level, LevelChoice } from '../../../core/trace/dmi.js';
import type { Habits } from '../habits.js';
import type { ModeEvent } from './tables/mode-transitions.js';

/** No Power has no M_MODE, since nobody can report it. */
export type Mode = ReportedMode | 'NP';

/** What every function of the on-board may read. Only the cycle writes it. */
export interface Status {
  readonly nowS: number;
  readonly mode: Mode;
  readonly level: LevelChoice;
  readonly deskOpen: boolean;
  readonly habits: Habits;
}

/** Reports a condition of the mode table, which is evaluated before the next input. */
export type Raise = (event: ModeEvent) => void;

/** Where a piece of trackside information comes from. */
export interface Source {
  readonly medium: 'balise' | 'RBC' | 'RIU';
  /** The location that its distances count from. */
  readonly originM: number;
  /** The time that its timers count from (Subset-026 3.8.4.2.1). */
  readonly timeS: number;
  /** NID_C of the reference group, which holds until a packet names another country. An unknown group has none. */
  readonly country: number | undefined;
  readonly infill: boolean;
}

// Subset-026 A.3.1
export const ACKNOWLEDGEMENT_TIME_S = 5;

export const isRadioLevel = (level: Level): boolean => level === '2' || level === '3';
export const isEtcsLevel = (level: Level): boolean => level !== '0' && level !== 'NTC';
export const sameLevel = (a: LevelChoice, b: LevelChoice): boolean => a.level === b.level && a.ntc === b.ntc;

/** The modes that run on a movement authority. */
export const hasAuthority = (mode: Mode): boolean => mode === 'FS' || mode === 'OS' || mode === 'LS';
