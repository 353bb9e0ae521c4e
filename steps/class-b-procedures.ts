// How the bench works an SCMT on-board, and takes it into each mode as a driver and the track would.
import type { Bench } from '../simulator/bench/bench.js';
import { DEFAULT_SETTINGS, type WindowS } from '../core/trace/class-b-settings.js';
import {
  SCMT,
  type ClassBButton,
  type ClassBInputBody,
  type ScmtMode,
  type Tool,
} from '../core/trace/class-b.js';

/** How long the on-board has to react before the bench looks. */
const SETTLE_S = 1;
const CYCLE_S = 0.2;

export async function feed(bench: Bench, input: ClassBInputBody, thenS = CYCLE_S): Promise<void> {
  bench.feedClassB({ ntc: SCMT, ...input });
  await bench.wait(thenS);
}

export async function press(
  bench: Bench,
  button: ClassBButton,
  heldS: number,
  cab?: 'A' | 'B',
): Promise<void> {
  await feed(bench, { input: 'button', button, pressed: true, cab }, heldS);
  await feed(bench, { input: 'button', button, pressed: false, cab });
}

export async function readOut(bench: Bench): Promise<void> {
  await bench.wait(SETTLE_S);
  await feed(bench, { input: 'readout' }, 0);
}

type Move = (bench: Bench) => Promise<void>;

export const middleOf = ([minS, maxS]: WindowS): number => (minS + maxS) / 2;
const { T_Funzione, T_Inserzione, T_Esclusione, selfTestS } = DEFAULT_SETTINGS;

const pressing =
  (button: ClassBButton, window: WindowS): Move =>
  (bench) =>
    press(bench, button, middleOf(window));
const feeding =
  (input: ClassBInputBody): Move =>
  (bench) =>
    feed(bench, input);
const entering = (locomotive: 'In testa' | 'Spinta MS' | 'Comp AP'): Move =>
  feeding({
    input: 'data',
    data: { time: '09:30', brakePercentage: 100, lengthM: 200, rank: 'B', locomotive },
  });
const testing: Move = (bench) => bench.wait(selfTestS + SETTLE_S);
const switchingOn: Move = (bench) => bench.act({ action: 'power on' });
const openingDesk: Move = (bench) => bench.act({ action: 'open desk' });
const withTool = (tool: Tool): Move[] => [feeding({ input: 'tool', tool }), switchingOn, testing];
const STARTING_CMT = feeding({ input: 'point', point: { NID_PACCHETTO: 'S', M_SST: 'CMT' } });

/** For each mode: the mode before it, and the moves that lead from there to it. */
const WAYS: Record<ScmtMode, readonly [ScmtMode | 'off', ...Move[]]> = {
  Test: ['off', switchingOn],
  Manutenzione: ['off', ...withTool('maintenance')],
  Configurazione: ['off', ...withTool('configuration')],
  Diagnostica: ['off', ...withTool('diagnostic')],
  Attesa: ['Test', testing],
  'Inserzione SSB': ['Attesa', openingDesk, testing],
  'Introduzione dati': ['Inserzione SSB', pressing('DATI', T_Funzione)],
  'Attesa calibrazione': [
    'off',
    feeding({ input: 'settings', settings: { Flag_Calibrazione: true } }),
    switchingOn,
    testing,
  ],
  'Misura diametri': [
    'Attesa calibrazione',
    openingDesk,
    testing,
    feeding({ input: 'report', report: 'Nuova_misura_diametri' }),
  ],
  'Modifica diametri': ['Misura diametri', feeding({ input: 'report', report: 'Fine_misura_diametri' })],
  Manovra: ['Inserzione SSB', pressing('MAN', T_Funzione)],
  'Spinta MS': ['Introduzione dati', entering('Spinta MS')],
  'Comp AP': ['Introduzione dati', entering('Comp AP')],
  PredCMT: ['Introduzione dati', entering('In testa')],
  CMT: ['PredCMT', STARTING_CMT],
  CMTe: ['PredCMT', pressing('CMT', T_Esclusione)],
  RSC: ['PredCMT', pressing('RSC', T_Inserzione)],
  RSCe: ['PredCMT', pressing('RSC', T_Esclusione)],
  'CMT+RSC': ['CMT', pressing('RSC', T_Inserzione)],
  'CMTe+RSC': ['CMTe', pressing('RSC', T_Inserzione)],
  'CMT+RSCe': ['CMT', pressing('RSC', T_Esclusione)],
  'CMTe+RSCe': ['CMTe', pressing('RSC', T_Esclusione)],
  'Gestione errori': ['PredCMT', feeding({ input: 'error', code: 41 })],
};

/**
 * The moves from one mode to another, or undefined if the way does not lead through `from`. They assume our default
 * times for the buttons.
 */
export function movesBetween(from: ScmtMode | 'off', to: ScmtMode | 'off'): Move[] | undefined {
  if (from === to) return [];
  if (to === 'off') return undefined;
  const [before, ...moves] = WAYS[to];
  return movesBetween(from, before)?.concat(moves);
}
