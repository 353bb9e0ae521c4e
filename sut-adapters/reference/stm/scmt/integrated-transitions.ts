// Table 4 of RFI TC.SCC SR CM 03 R01: the changes of mode that an integrated on-board may make.
import type { ScmtMode } from '../../../../core/trace/class-b.js';
import { isRunning, isToolState } from './modes.js';

type Node = ScmtMode | 'other';

const INTEGRATED_MOVES: Partial<Record<Node, readonly Node[]>> = {
  Test: ['Attesa'],
  Attesa: ['Inserzione SSB', 'Gestione errori'],
  'Inserzione SSB': ['Attesa', 'Introduzione dati', 'Gestione errori'],
  'Introduzione dati': ['Attesa', 'PredCMT', 'other', 'Gestione errori'],
  PredCMT: ['Attesa', 'Inserzione SSB', 'Introduzione dati', 'other', 'Gestione errori'],
  other: ['Attesa', 'Introduzione dati', 'PredCMT', 'other', 'Gestione errori'],
  'Gestione errori': ['Inserzione SSB', 'Introduzione dati', 'PredCMT', 'other'],
};

/** NRD_SSB_SE_41. The tool states are left to the supplier (Table 3, note 3). */
export function isLegalWhenIntegrated(from: ScmtMode, to: ScmtMode): boolean {
  const node = (mode: ScmtMode): Node => (isRunning(mode) && mode !== 'PredCMT' ? 'other' : mode);
  return isToolState(to) || (INTEGRATED_MOVES[node(from)]?.includes(node(to)) ?? false);
}
