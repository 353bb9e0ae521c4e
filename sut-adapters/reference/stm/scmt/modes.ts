// What each operating mode switches on: Tables 2-3, 2-4 and 2-5-0 of RFI TC.PATC SR CM 03 M 85. Their columns are
// lost in our copy, so the rows are rebuilt from the requirements of each mode's own section.
import {
  RUNNING_MODES,
  type CLASS_B_FUNCTIONS,
  type ClassBButton,
  type RunningMode,
  type ScmtMode,
} from '../../../../core/trace/class-b.js';

export type Block = (typeof CLASS_B_FUNCTIONS)[number];

interface ModeRow {
  blocks: readonly Block[];
  buttons: readonly ClassBButton[];
  icon?: string;
  blueLamp: boolean;
  /** Traction is cut off, and any movement is an error. */
  standing: boolean;
}

const DRIVING = ['vehicle', 'vigilance'] as const;
const SIGNALS = ['signals', 'train trip', 'supero rosso', ...DRIVING] as const;
const POINTS = ['points', 'line', 'slowdowns', ...SIGNALS] as const;
const ARROWS = ['OK', 'SU', 'GIU'] as const;

function running(blocks: readonly Block[], ...buttons: ClassBButton[]): ModeRow {
  return {
    blocks,
    buttons: ['DATI', 'MAN', 'CMT', 'RSC', 'RF', ...buttons],
    blueLamp: true,
    standing: false,
  };
}

// prettier-ignore
export const MODES: Record<ScmtMode, ModeRow> = {
  'Test':                { blocks: [],                buttons: [],              icon: 'Ico_Test',                blueLamp: false, standing: true },
  'Manutenzione':        { blocks: ['maintenance'],   buttons: [],              icon: 'Ico_Manutenzione',        blueLamp: false, standing: true },
  'Configurazione':      { blocks: ['configuration'], buttons: [],              icon: 'Ico_Configurazione',      blueLamp: false, standing: true },
  'Diagnostica':         { blocks: ['diagnostics'],   buttons: [],              icon: 'Ico_Diagnostica',         blueLamp: false, standing: true },
  'Attesa':              { blocks: [],                buttons: [],              icon: 'Ico_Attesa',              blueLamp: true,  standing: true },
  'Inserzione SSB':      { blocks: [],                buttons: ['DATI', 'MAN'], icon: 'Ico_inserzione',          blueLamp: true,  standing: true },
  'Introduzione dati':   { blocks: ['data entry'],    buttons: ['DATI', ...ARROWS], icon: 'Ico_Dati_treno',      blueLamp: true,  standing: true },
  'Attesa calibrazione': { blocks: ['calibration'],   buttons: [],              icon: 'Ico_Attesa_Calibrazione', blueLamp: false, standing: true },
  'Modifica diametri':   { blocks: ['calibration'],   buttons: ARROWS,                                           blueLamp: false, standing: true },
  'Gestione errori':     { blocks: [],                buttons: ['RIC', 'RF'],   icon: 'Ico_errore',              blueLamp: true,  standing: true },
  'Misura diametri':     { blocks: ['points', 'calibration', 'vigilance'], buttons: ['RF'], icon: 'Ico_Misura_Diametri', blueLamp: false, standing: false },
  'Manovra':             { blocks: DRIVING,           buttons: ['MAN', 'RF'],   icon: 'Ico_Manovra',             blueLamp: true,  standing: false },
  'Spinta MS':           { blocks: DRIVING,           buttons: ['DATI', 'RF'],  icon: 'Ico_loc_spinta',          blueLamp: true,  standing: false },
  'Comp AP':             { blocks: ['vigilance'],     buttons: ['DATI', 'RF'],  icon: 'Ico_comp_ap',             blueLamp: false, standing: false },
  'PredCMT':   running([...POINTS, 'infill'],          'RIC', 'SR', 'VMC'),
  'CMT':       running([...POINTS, 'infill'],          'RIC', 'SR'),
  'CMTe':      running(DRIVING,                        'VMC'),
  'RSC':       running([...POINTS, 'infill', 'codes'], 'RIC', 'SR', 'PRE', 'VMC'),
  'RSCe':      running(POINTS,                         'RIC', 'SR', 'VMC'),
  'CMT+RSC':   running([...POINTS, 'infill', 'codes'], 'RIC', 'SR', 'PRE'),
  'CMTe+RSC':  running([...SIGNALS, 'codes'],          'RIC', 'SR', 'PRE', 'VMC'),
  'CMT+RSCe':  running(POINTS,                         'RIC', 'SR'),
  'CMTe+RSCe': running(DRIVING,                        'VMC'),
};

export function isRunning(mode: ScmtMode): mode is RunningMode {
  return (RUNNING_MODES as readonly string[]).includes(mode);
}

export function isToolState(mode: ScmtMode): boolean {
  return mode === 'Manutenzione' || mode === 'Configurazione' || mode === 'Diagnostica';
}

export function runs(mode: ScmtMode, block: Block): boolean {
  return MODES[mode].blocks.includes(block);
}

/** A running mode is the state of its two halves: each is on, off, or excluded. */
export function half(mode: ScmtMode, name: 'CMT' | 'RSC'): 'on' | 'off' | 'excluded' {
  const parts = mode.split('+');
  if (parts.includes(name)) return 'on';
  return parts.includes(`${name}e`) ? 'excluded' : 'off';
}
