// Table 2-2 of RFI TC.PATC SR CM 03 M 85, rebuilt from its conditions (the numbers in the comments) and from the
// algorithms of each mode.
import type {
  ClassBButton,
  InformationPoint,
  NationalData,
  ScmtMode,
} from '../../../../core/trace/class-b.js';
import { half, isRunning } from './modes.js';

export type Window = 'T_Funzione' | 'T_Inserzione' | 'T_Disinserzione' | 'T_Esclusione';

export interface ButtonMove {
  button: ClassBButton;
  window: Window;
  standstill: boolean;
  to: ScmtMode;
  sound?: string;
}

export const RSC_SOUND = 'Suono_3';
const CMT_BEGINS = 'Suono_6';
const CMT_ENDS = 'Suono_7';

// 11, 12, 18, 19
const use = (button: ClassBButton, to: ScmtMode): ButtonMove => ({
  button,
  window: 'T_Funzione',
  standstill: true,
  to,
});
// 20, 21
const exclude = (button: ClassBButton, to: ScmtMode): ButtonMove => ({
  button,
  window: 'T_Esclusione',
  standstill: true,
  to,
});
// 31, 33
const readmit = (button: ClassBButton, to: ScmtMode): ButtonMove => ({
  button,
  window: 'T_Disinserzione',
  standstill: false,
  to,
});
// 23
const insertRsc = (to: ScmtMode): ButtonMove => ({
  button: 'RSC',
  window: 'T_Inserzione',
  standstill: false,
  to,
  sound: RSC_SOUND,
});
// 33
const removeRsc = (to: ScmtMode): ButtonMove => ({ ...readmit('RSC', to), sound: RSC_SOUND });

const DATA = use('DATI', 'Introduzione dati');
const LEAVE = [DATA, use('MAN', 'Manovra')];

// prettier-ignore
export const BUTTON_MOVES: Partial<Record<ScmtMode, readonly ButtonMove[]>> = {
  'Inserzione SSB': LEAVE,
  'Manovra':   [use('MAN', 'Inserzione SSB')],
  'Spinta MS': [DATA],
  'Comp AP':   [DATA],
  'PredCMT':   [...LEAVE, exclude('CMT', 'CMTe'),      insertRsc('RSC'),      exclude('RSC', 'RSCe')],
  'CMT':       [...LEAVE, exclude('CMT', 'CMTe'),      insertRsc('CMT+RSC'),  exclude('RSC', 'CMT+RSCe')],
  'CMTe':      [...LEAVE, readmit('CMT', 'PredCMT'),   insertRsc('CMTe+RSC'), exclude('RSC', 'CMTe+RSCe')],
  'RSC':       [...LEAVE, exclude('CMT', 'CMTe+RSC'),  removeRsc('PredCMT'),  exclude('RSC', 'RSCe')],
  'RSCe':      [...LEAVE, exclude('CMT', 'CMTe+RSCe'), insertRsc('RSC'),      readmit('RSC', 'PredCMT')],
  'CMT+RSC':   [...LEAVE, exclude('CMT', 'CMTe+RSC'),  removeRsc('CMT'),      { ...exclude('RSC', 'RSCe'), sound: CMT_ENDS }],
  'CMTe+RSC':  [...LEAVE, readmit('CMT', 'RSC'),       removeRsc('CMTe'),     exclude('RSC', 'CMTe+RSCe')],
  'CMT+RSCe':  [...LEAVE, exclude('CMT', 'CMTe+RSCe'), insertRsc('CMT+RSC'),  readmit('RSC', 'CMT')],
  'CMTe+RSCe': [...LEAVE, readmit('CMT', 'RSCe'),      insertRsc('CMTe+RSC'), readmit('RSC', 'CMTe')],
};

/** 28, 29, 56: the mode without the protection by information points. */
export const WITHOUT_CMT: Partial<Record<ScmtMode, ScmtMode>> = {
  CMT: 'PredCMT',
  'CMT+RSC': 'RSC',
  'CMT+RSCe': 'RSCe',
};

const MIN_BRAKE_PERCENTAGE = 50;

type Moves = Partial<Record<'PredCMT' | 'CMT' | 'RSC' | 'CMT+RSC', readonly [ScmtMode, ScmtMode?]>>;

/** By M_SST: the next mode, and another if the point can start CMT (22, 25 to 27, 30, 32, 34 to 40, 44). */
// prettier-ignore
const POINT_MOVES: Partial<Record<ScmtMode, Moves>> = {
  'PredCMT':  {                         'CMT': ['PredCMT', 'CMT'],   'RSC': ['RSC'],  'CMT+RSC': ['RSC', 'CMT+RSC'] },
  'CMT':      { 'PredCMT': ['PredCMT'],                              'RSC': ['RSC'],  'CMT+RSC': ['CMT+RSC'] },
  'RSC':      { 'PredCMT': ['PredCMT'], 'CMT': ['PredCMT', 'CMT'],                    'CMT+RSC': ['RSC', 'CMT+RSC'] },
  'RSCe':     {                         'CMT': ['RSCe', 'CMT+RSCe'] },
  'CMT+RSC':  { 'PredCMT': ['PredCMT'], 'CMT': ['CMT'],              'RSC': ['RSC'] },
  'CMT+RSCe': { 'PredCMT': ['RSCe'],                                 'RSC': ['RSCe'], 'CMT+RSC': ['RSCe'] },
};

export function startsCmt({ NID_PACCHETTO, distantAhead }: InformationPoint): boolean {
  return NID_PACCHETTO === 'S' || (NID_PACCHETTO === 'L' && distantAhead === true);
}

export function modeAfterPoint(mode: ScmtMode, point: InformationPoint, brakePercentage: number): ScmtMode {
  const { NID_PACCHETTO, M_SST } = point;
  if (NID_PACCHETTO === 'FP') return WITHOUT_CMT[mode] ?? mode; // V3A15.127
  if (M_SST === undefined) return mode;
  const equipment = M_SST === 'PredCMT' || M_SST === 'CMT' || M_SST === 'RSC' ? M_SST : 'CMT+RSC';
  const [plain = mode, started = plain] = POINT_MOVES[mode]?.[equipment] ?? [];
  return startsCmt(point) && brakePercentage >= MIN_BRAKE_PERCENTAGE ? started : plain;
}

export function cmtSound(from: ScmtMode, to: ScmtMode): string | undefined {
  const [was, is] = [from, to].map((mode) => half(mode, 'CMT') === 'on');
  if (was === is) return undefined;
  return is ? CMT_BEGINS : CMT_ENDS;
}

/** 48 to 50: the exclusions that outlast a shunting movement. */
const AFTER_SHUNTING: Partial<Record<ScmtMode, ScmtMode>> = {
  CMTe: 'CMTe',
  'CMTe+RSC': 'CMTe',
  RSCe: 'RSCe',
  'CMT+RSCe': 'RSCe',
  'CMTe+RSCe': 'CMTe+RSCe',
};

/** Algorithm 2-4. `beforeShunting` is given if the way to the data entry led through Manovra. */
export function modeAfterData(
  before: ScmtMode,
  beforeShunting: ScmtMode | undefined,
  data: NationalData,
): ScmtMode {
  const { locomotive = 'In testa', brakePercentage = 0 } = data;
  if (locomotive !== 'In testa') return locomotive; // 14, 15
  if (before === 'Inserzione SSB') return (beforeShunting && AFTER_SHUNTING[beforeShunting]) ?? 'PredCMT'; // 46 to 50
  if (!isRunning(before)) return 'PredCMT'; // 13
  return brakePercentage < MIN_BRAKE_PERCENTAGE ? (WITHOUT_CMT[before] ?? before) : before; // 5, 6, 16, 17, 41, 51, 52
}

/** 57 */
export function withRscExcluded(mode: ScmtMode): ScmtMode {
  if (!isRunning(mode)) return mode;
  return half(mode, 'CMT') === 'excluded' ? 'CMTe+RSCe' : 'RSCe';
}

/** Table 2-9b, note 9. */
export function withCmtExcluded(mode: ScmtMode): ScmtMode {
  if (!isRunning(mode)) return mode;
  return ({ on: 'CMTe+RSC', off: 'CMTe', excluded: 'CMTe+RSCe' } as const)[half(mode, 'RSC')];
}
