// Subset-026 4.8.3 and 4.8.4, in the standard's notation: A accepts, R rejects, and the numbers after the
// letter are the exceptions under each table.
import type { TrackPacket } from '../../../../core/etcs/index.js';
import { LEVELS, type Level } from '../../../../core/trace/dmi.js';
import type { Mode } from '../status.js';

/** Levels 0, NTC, 1, 2 and 3. */
const ALWAYS = 'A A A A A';
const NEVER = 'R R R R R';
const LEVEL_1 = 'R1 R1 A R1 R1';
const LEVEL_1_NOW = 'R R A R R';
const NOT_NTC = 'A R1,2 A A A';
const RADIO = 'R2 R2 R2 A A';
const RADIO_WITH_DATA = 'R2 R2 R2 A3 A3';
const RADIO_NOW = 'R R R A A';
const RADIO_NOW_WITH_DATA = 'R R R A3 A3';

const MODES: readonly Mode[] = ['SB', 'SH', 'FS', 'LS', 'SR', 'OS', 'SL', 'NL', 'UN', 'TR', 'PT', 'SN', 'RV'];
const ANY_MODE = 'A A A A A A A A A A A A A';
const DESCRIPTION = 'A2,4 R A A A A R R A R A1 A R';
const RESTRICTION = 'A2,4 R A A A A R R A A A1 A R';
const TEXT = 'A2 R A A A A R R A A A1 A A';
const REVERSING = 'A2,4 R A A A A R R A R A1 A A';
const SH_ANSWER = 'A2 R A A A A R R R R A1 R R';
const STAND_BY = 'A2 R R R R R R R R R R R R';
const INFILL_AREA = 'R R A A A A R R R R R R R';

type Row = readonly [notFromRbc: string, fromRbc: string, modes: string];

const PACKETS: Readonly<Record<number, Row>> = {
  2: [ALWAYS, NEVER, ANY_MODE], // System version order
  3: [ALWAYS, RADIO, 'A2 A A A A A A A A A A1 A A'], // National values
  5: [LEVEL_1, RADIO_WITH_DATA, 'A2,4 R A A A A R A A R A1 A R'], // Linking
  6: [ALWAYS, NEVER, ANY_MODE], // Virtual balise cover order
  12: [LEVEL_1, NEVER, DESCRIPTION], // Level 1 MA and signalling related speed restriction
  15: [NEVER, 'R2 R2 R2 A3,5 A3,5', DESCRIPTION], // Level 2/3 MA
  16: [LEVEL_1_NOW, NEVER, 'R R A A R A R R R R R R R'], // Repositioning
  21: [LEVEL_1, RADIO_WITH_DATA, DESCRIPTION], // Gradient profile
  27: [LEVEL_1, RADIO_WITH_DATA, DESCRIPTION], // Static speed profile
  41: [ALWAYS, ALWAYS, 'A2 A7 A A A A A A A A A1,5 A R'], // Level transition order
  42: [ALWAYS, ALWAYS, 'A A A A A A A A A A A1 A A'], // Session management
  44: [ALWAYS, ALWAYS, ANY_MODE], // Data for applications outside ETCS
  46: ['A11 A11 A11 A11 A11', NEVER, 'A2 A7 A A A A A A A A A1,5 A R'], // Conditional level transition order
  51: [LEVEL_1, RADIO_WITH_DATA, DESCRIPTION], // Axle load speed profile
  52: [LEVEL_1, RADIO_WITH_DATA, DESCRIPTION], // Permitted braking distance
  57: [NEVER, ALWAYS, 'A2 R A A A A R R A R A1 A R'], // MA request parameters
  58: [NEVER, ALWAYS, 'A2 R A A A A R A A R A1 A A'], // Position report parameters
  64: [NEVER, RADIO, 'A2 R A A A A R R A A A1 A R'], // Inhibition of revocable TSRs from balises
  65: ['A R1,2 A A8 A8', RADIO_WITH_DATA, RESTRICTION], // TSR
  66: [NOT_NTC, RADIO_WITH_DATA, RESTRICTION], // TSR revocation
  68: [LEVEL_1, RADIO_WITH_DATA, 'A2,4 R A A A A R A A A A1 A R'], // Track conditions
  70: [LEVEL_1, RADIO_WITH_DATA, DESCRIPTION], // Route suitability
  71: ['R1 R1 A R R', RADIO, DESCRIPTION], // Adhesion factor
  72: [NOT_NTC, RADIO, TEXT], // Plain text
  76: [NOT_NTC, RADIO, TEXT], // Fixed text
  88: ['R1,2 R1,2 A A A', RADIO_WITH_DATA, DESCRIPTION], // Level crossing
  90: ['A9 A9 A9 R R', NEVER, 'A2 R A A A A R R A A A A R'], // Track ahead free up to the border
  132: ['A13 A13 A A A', NEVER, 'R A R R R R R R R R R R R'], // Danger for shunting
  133: ['R R A R1 R1', NEVER, INFILL_AREA], // Radio infill area
  136: ['R R A R1 R1', NEVER, 'R R A A R R R R R R R R R'], // Infill location reference
  137: ['R R A A A', NEVER, 'R R R R A R R R R R R R R'], // Stop if in SR
  138: [LEVEL_1, RADIO_WITH_DATA, REVERSING], // Reversing area
  139: [LEVEL_1, RADIO_WITH_DATA, REVERSING], // Reversing supervision
  140: [NEVER, RADIO_NOW, 'A2 R A A A A R A R A A R A'], // Train running number
  141: [NOT_NTC, NEVER, RESTRICTION], // Default gradient for TSR
  143: [LEVEL_1_NOW, NEVER, INFILL_AREA], // Session with a neighbouring RIU
  180: [LEVEL_1, 'R2 R2 R2 A3,5 A3,5', 'R R A A A A R R A R R A R'], // LSSMA display toggle on order
  181: [ALWAYS, NEVER, ANY_MODE], // Generic LS function marker
  254: [ALWAYS, NEVER, 'A2 A A A A A A A A A A A A'], // Default balise or RIU information
};

/** The messages from the RBC that are information in themselves. */
const MESSAGES: Readonly<Record<number, Row>> = {
  2: [NEVER, RADIO_NOW_WITH_DATA, 'A2,4 R R R A R R R R R A1 R R'], // SR authorisation
  6: [NEVER, RADIO_NOW, 'R R R R R R R R R R A R R'], // Recognition of exit from TR
  8: [NEVER, ALWAYS, 'A2 R A A A A R R A A A A A'], // Acknowledgement of train data
  9: [NEVER, 'R R R A3,5 A3,5', 'R R A A R A R R R R R R R'], // Co-operative shortening
  15: [NEVER, RADIO, 'R R A A R A R R A R R A R'], // Conditional emergency stop
  16: [NEVER, RADIO, 'A2 R A A A A R R A R R A R'], // Unconditional emergency stop
  18: [NEVER, RADIO_NOW, 'R R A A R A R R R R A1 R R'], // Revocation of emergency stop
  27: [NEVER, RADIO_NOW_WITH_DATA, SH_ANSWER], // SH refused
  28: [NEVER, RADIO_NOW_WITH_DATA, SH_ANSWER], // SH authorised
  34: [NEVER, RADIO_NOW_WITH_DATA, 'A2 R R A A A R R R R A1 R R'], // Track ahead free request
  40: [NEVER, RADIO_NOW, STAND_BY], // Train rejected
  41: [NEVER, RADIO_NOW, STAND_BY], // Train accepted
  43: [NEVER, RADIO_NOW, STAND_BY], // SoM position report confirmed
  45: [NEVER, ALWAYS, 'A2 R R R A R R A A R A1 A R'], // Assignment of co-ordinate system
};

export interface Cell {
  readonly accepted: boolean;
  readonly exceptions: readonly number[];
}

export interface Rule {
  byLevel(level: Level, fromRbc: boolean): Cell;
  byMode(mode: Mode): Cell;
}

const REJECTED: Cell = { accepted: false, exceptions: [] };

function cells(row: string): Cell[] {
  return row.split(' ').map((cell) => ({
    accepted: cell.startsWith('A'),
    exceptions: cell.length > 1 ? cell.slice(1).split(',').map(Number) : [],
  }));
}

function ruleOf(row: Row): Rule {
  const [other, rbc, modes] = [cells(row[0]), cells(row[1]), cells(row[2])];
  return {
    byLevel: (level, fromRbc) => (fromRbc ? rbc : other)[LEVELS.indexOf(level)] ?? REJECTED,
    byMode: (mode) => modes[MODES.indexOf(mode)] ?? REJECTED,
  };
}

function rules(table: Readonly<Record<number, Row>>): ReadonlyMap<number, Rule> {
  return new Map(Object.entries(table).map(([id, row]) => [Number(id), ruleOf(row)]));
}

const PACKET_RULES = rules(PACKETS);
const LSSMA_TOGGLE_OFF = ruleOf([LEVEL_1_NOW, RADIO_NOW, 'R R R A R R R R R R R R R']);

/** A packet with no rule belongs to another (49, 63, 80) or is not used. */
export function packetRule(packet: TrackPacket): Rule | undefined {
  if (packet.NID_PACKET === 180 && packet.Q_LSSMA === 0) return LSSMA_TOGGLE_OFF;
  return PACKET_RULES.get(packet.NID_PACKET);
}

/** By NID_MESSAGE. */
export const MESSAGE_RULES = rules(MESSAGES);
