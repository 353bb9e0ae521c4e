// The states, modes, buttons and codes of a national system. Names in Italian are RFI's identifiers.

/** NID_NTC of SCMT, with or without SSC. */
export const SCMT = 11;

/** Subset-035 chapter 8. */
export const STM_STATES = ['NP', 'PO', 'CO', 'DE', 'CS', 'HS', 'DA', 'FA'] as const;
export type StmState = (typeof STM_STATES)[number];

/** The modes in which a leading locomotive runs. */
export const RUNNING_MODES = [
  'PredCMT',
  'CMT',
  'CMTe',
  'RSC',
  'RSCe',
  'CMT+RSC',
  'CMTe+RSC',
  'CMT+RSCe',
  'CMTe+RSCe',
] as const;
export type RunningMode = (typeof RUNNING_MODES)[number];

export const SCMT_MODES = [
  'Test',
  'Manutenzione',
  'Configurazione',
  'Diagnostica',
  'Attesa',
  'Inserzione SSB',
  'Introduzione dati',
  'Attesa calibrazione',
  'Misura diametri',
  'Modifica diametri',
  'Manovra',
  'Spinta MS',
  'Comp AP',
  ...RUNNING_MODES,
  'Gestione errori',
] as const;
export type ScmtMode = (typeof SCMT_MODES)[number];

export const SSC_MODES = ['PredSSC_Non_Attivo', 'PredSSC_Attivo', 'SSC', 'SSCe'] as const;
export type SscMode = (typeof SSC_MODES)[number];

export const CLASS_B_BUTTONS = [
  'DATI',
  'MAN',
  'CMT',
  'RSC',
  'RIC',
  'PRE',
  'RF',
  'SR',
  'VMC',
  'OK',
  'SU',
  'GIU',
  'G',
  'N',
] as const;
export type ClassBButton = (typeof CLASS_B_BUTTONS)[number];

/** From the least restrictive. AC is the absence of a code. */
export const RSC_CODES = ['270**', '270*', '270', '180*', '180', '120**', '120*', '120', '75', 'AC'] as const;
export type RscCode = (typeof RSC_CODES)[number];

/** Table 2-10 of the operating modes document. */
// prettier-ignore
export const ERROR_CODES = [
  1, 2, 3, 4, 6, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 19, 20, 21, 22, 23, 24, 25, 28, 29, 30, 31, 32, 33, 34, 35, 36,
  37, 38, 39, 40, 41, 42, 43, 44, 45,
] as const;

/** The function blocks that a mode can switch on (Table 2-3). */
export const CLASS_B_FUNCTIONS = [
  'points',
  'codes',
  'infill',
  'signals',
  'line',
  'slowdowns',
  'train trip',
  'supero rosso',
  'vehicle',
  'vigilance',
  'calibration',
  'maintenance',
  'configuration',
  'diagnostics',
  'data entry',
] as const;
