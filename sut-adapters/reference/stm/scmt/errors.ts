// The errors: severity (Table 2-6), where they apply (Table 2-9), code and icon (Table 2-10).
import type { ScmtMode } from '../../../../core/trace/class-b.js';
import { isRunning, runs, type Block } from './modes.js';

export type Severity = 'non-vital' | 'vital' | 'fatal';

/** An error with blocks arises only where they all run. */
type ErrorRow = readonly [severity: Severity, icon: string | undefined, ...blocks: Block[]];

const ERRORS: Record<number, ErrorRow> = {
  1: ['vital', 'Ico_errore_tabelle_Kr', 'signals'],
  2: ['vital', 'Ico_errore_tabelle_PGOS', 'signals'],
  3: ['vital', 'Ico_errore_roll_away'],
  4: ['vital', 'Ico_errore_RSC_non_disinserita'],
  6: ['vital', 'Ico_errore_RSC_non_inserita'],
  8: ['vital', 'Ico_errore_PdC_RSC'],
  9: ['non-vital', 'Ico_errore_Sequenze_RSC', 'codes'],
  10: ['non-vital', 'Ico_errore_Itinerario', 'codes', 'line'],
  11: ['non-vital', 'Ico_errore_appuntamento', 'line'],
  12: ['non-vital', 'Ico_errore_appuntamento_prima', 'line'],
  13: ['non-vital', 'Ico_errore_appuntamento_rallentamenti', 'line'],
  14: ['non-vital', 'Ico_errore_consistenza_dati', 'points'],
  15: ['non-vital', 'Ico_errore_consistenza_dati_direzione_non_nota', 'points'],
  16: ['non-vital', 'Ico_errore_consistenza_dati_reverse', 'points'],
  18: ['non-vital', 'Ico_errore_perso_PI', 'line'],
  19: ['non-vital', undefined, 'points'],
  20: ['vital', 'Ico_Errore_No_TF'],
  21: ['fatal', 'Ico_errore_test_cabina'],
  22: ['fatal', 'Ico_errore_canale_odometrico'],
  23: ['vital', 'Ico_errore_canale_RSC'],
  24: ['vital', 'Ico_errore_canale_RSC'],
  25: ['vital', 'Ico_errore_canale_RSDD'],
  28: ['fatal', 'Ico_errore_frenatura_emergenza'],
  29: ['fatal', 'Ico_errore_piastra'],
  30: ['non-vital', 'Ico_errore_modulo_ridondato'],
  31: ['vital', 'Ico_errore_tasto'],
  32: ['non-vital', 'Ico_errore_RCEC_non_presente'],
  33: ['fatal', 'Ico_errore_test_EV'],
  34: ['fatal', 'Ico_errore_test_interno'],
  35: ['non-vital', 'Ico_errore_test_interni_non_vitale'],
  36: ['vital', 'Ico_errore_test_tachimetri'],
  37: ['vital', 'Ico_errore_appuntamento_vitale', 'line'],
  38: ['vital', 'Ico_errore_test_LDV'],
  39: ['vital', 'Ico_errore_2_PI_consecutivi_in_errore', 'line'],
  40: ['non-vital', 'Ico_errore_TTT'],
  41: ['vital', 'Ico_errore_test_interni_vitale'],
  42: ['vital', 'Ico_errore_prestazioni_frenanti_vitale'],
  43: ['non-vital', 'Ico_errore_prestazioni_frenanti'],
  44: ['vital', 'Ico_errore_PI_rallentamento', 'line'],
  45: ['vital', 'Ico_Errore_appuntamento_prima_vitale', 'line'],
};

/** The codes that the logic names. */
export const CODE = {
  krTables: 1,
  pgosTables: 2,
  rollAway: 3,
  rscNotRemoved: 4,
  rscNotInserted: 6,
  rearmButton: 8,
  link: 11,
  notAtStandstill: 20,
  desk: 21,
  odometer: 22,
  rscChannelA: 23,
  rscChannelB: 24,
  antenna: 25,
  plate: 29,
  spareModule: 30,
  button: 31,
  recorder: 32,
  valves: 33,
  internal: 34,
  internalNonVital: 35,
  speedometer: 36,
  vitalLink: 37,
  vehicleLogic: 38,
  twoBadPoints: 39,
  trainRadio: 40,
  failingBrakes: 42,
  weakBrakes: 43,
} as const;

/** NRD_SSB_SE_28: the vital errors that stay vital when they arise outside state DA. */
export const VITAL_IN_STANDBY = [23, 24, 37, 39];

export const rscChannelOf = (cab: string): number => (cab === 'B' ? CODE.rscChannelB : CODE.rscChannelA);

export const errorIcon = (code: number): string | undefined => ERRORS[code]?.[1];

/** Absent where the error does not apply. */
export function severityOf(code: number, mode: ScmtMode, cab: string): Severity | undefined {
  const [severity, , ...blocks] = ERRORS[code] ?? [];
  if (!blocks.every((block) => runs(mode, block))) return undefined;
  if ((code === CODE.failingBrakes || code === CODE.weakBrakes) && !isRunning(mode)) return undefined;
  if (code === CODE.antenna) return runs(mode, 'line') ? 'vital' : 'non-vital';
  if (code === CODE.rscChannelA || code === CODE.rscChannelB) {
    return runs(mode, 'codes') && code === rscChannelOf(cab) ? 'vital' : 'non-vital';
  }
  return severity;
}
