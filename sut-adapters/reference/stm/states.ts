// The two tables of Subset-035 that move an STM: what the STM accepts (9.2.1.1), and what the control function
// orders (10.3.2.2 and 10.3.2.4). Orders and reports take no time here, so the conditions on late
// or lost reports (B16 to H16, L16 to Q16) cannot arise.
import type { StmState } from '../../../core/trace/class-b.js';
import type { Mode } from './national-system.js';

const NEXT_STATES: Record<StmState, readonly StmState[]> = {
  NP: ['PO'],
  PO: ['NP', 'CO', 'FA'],
  CO: ['NP', 'DE', 'CS', 'FA'],
  DE: ['NP', 'CS', 'FA'],
  CS: ['NP', 'HS', 'DA', 'FA'],
  HS: ['NP', 'CS', 'DA', 'FA'],
  DA: ['NP', 'CS', 'FA'],
  FA: ['NP'],
};

/** Subset-035 9.3.1.2: an order that the table does not allow ends in failure. */
export function stateAfter(state: StmState, order: StmState): StmState {
  return NEXT_STATES[state].includes(order) ? order : 'FA';
}

/** Subset-035 10.1.1.2 */
export function isAvailable(state: StmState): boolean {
  return state === 'CS' || state === 'HS' || state === 'DA';
}

/** What the conditions look at, for the STM of level NTC X. */
export interface Situation {
  mode: Mode;
  /** The mode, in the cycle in which it has been entered. */
  newMode: Mode | undefined;
  cabActive: boolean;
  override: boolean;
  level: 'X' | 'other NTC' | 'other';
  announced: 'X' | 'other' | 'none';
  /** The level has just become X at a border that was announced. */
  crossedBorder: boolean;
  request: StmState | undefined;
  tripped: boolean;
  otherInHotStandby: boolean;
  otherActive: boolean;
}

type Order = readonly [
  id: string,
  from: readonly StmState[],
  to: StmState,
  holds: (now: Situation) => boolean,
];

const POWERED = ['PO', 'CO', 'DE', 'CS', 'HS', 'DA'] as const;

// prettier-ignore
const ORDERS: readonly Order[] = [
  ['A15', [...POWERED, 'FA'], 'NP', (now) => now.mode === 'NP'],
  ['A1', ['NP'], 'PO', (now) => now.mode !== 'NP'],
  ['A17', POWERED, 'FA', (now) => now.request === 'FA'],
  ['I16', ['PO', 'CO', 'DE'], 'FA', (now) => now.crossedBorder],
  ['A2', ['PO'], 'CO', (now) => now.request === 'CO'],
  ['A3', ['CO'], 'DE', (now) => now.request === 'DE'],
  ['A4a', ['CO', 'DE'], 'CS', (now) => now.request === 'CS'],
  ['B4a, K4a', ['DA'], 'CS', (now) => now.level === 'other'],
  ['A4b, B4b', ['DA'], 'CS', (now) => now.level === 'other NTC' && !now.tripped],
  ['E4a, I4a', ['HS', 'DA'], 'CS', (now) => now.newMode === 'SB' || now.newMode === 'SH'],
  ['L4a', ['DA'], 'CS', (now) => now.newMode === 'TR'],
  ['C4a, J4a', ['HS'], 'CS', (now) => now.announced === 'other' && now.level !== 'X'],
  ['G4a', ['HS'], 'CS', (now) => now.announced !== 'X' && now.level !== 'X' && !now.override],
  ['H4a', ['HS'], 'CS', (now) => now.mode === 'SB' && !now.cabActive],
  ['A9', ['CS', 'HS'], 'DA', (now) => now.level === 'X' && !now.otherActive && ['SN', 'SL', 'NL'].includes(now.mode)],
  ['A6', ['CS'], 'HS', (now) => now.announced === 'X' && !now.otherInHotStandby && (now.cabActive || now.mode !== 'SB')],
  ['B6', ['CS'], 'HS', (now) => now.mode === 'SB' && now.cabActive && now.level === 'X' && !now.otherInHotStandby],
];

const RULES = ORDERS.map(([, from, to, holds]) => ({ from, to, holds }));

export function orderFor(state: StmState, now: Situation): StmState | undefined {
  return RULES.find(({ from, holds }) => from.includes(state) && holds(now))?.to;
}
