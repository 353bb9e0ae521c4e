// Packets that are not tied to an authority.
import type { LineProfile, NationalValues, Text } from '../../../esc-types/profile-types.js';
import { MODES, type TrackPacket } from '../../../core/etcs/index.js';
import { factsOf } from '../../../core/etcs/versions.js';
import { LEVELS, type LevelChoice } from '../../../core/trace/dmi.js';
import { BOTH_WAYS, IN_METRES, INFINITE_TIME, NOMINAL, rawSpeed, SPECIAL_DISTANCE } from './values.js';

const ANY_MODE = 15;
const ANY_LEVEL = 5;

/** Valid at once. */
export function nationalValues(profile: LineProfile, changes: Partial<NationalValues> = {}): TrackPacket<3> {
  const values = { ...profile.nationalValues, ...changes };
  const raw = Object.entries(values).map(([name, value]) => [
    name,
    name.startsWith('V_') ? rawSpeed(value) : value,
  ]);
  return {
    NID_PACKET: 3,
    ...BOTH_WAYS,
    ...IN_METRES,
    D_VALIDNV: factsOf(profile.systemVersion).hasValidNow ? SPECIAL_DISTANCE : 0,
    countries: [{ NID_C: profile.NID_C }],
    ...(Object.fromEntries(raw) as NationalValues),
    Q_NVKINT: 0,
  };
}

const levelFields = ({ level, ntc }: LevelChoice) => ({ M_LEVELTR: LEVELS.indexOf(level), NID_NTC: ntc });

/** The levels are in order of priority. */
export function levelOrder(D_LEVELTR: number, levels: readonly LevelChoice[], ackM: number): TrackPacket<41> {
  const choices = levels.map((level) => ({ ...levelFields(level), L_ACKLEVELTR: ackM }));
  return { NID_PACKET: 41, ...NOMINAL, ...IN_METRES, D_LEVELTR, levels: choices };
}

export function conditionalLevelOrder(levels: readonly LevelChoice[]): TrackPacket<46> {
  return { NID_PACKET: 46, ...NOMINAL, levels: levels.map(levelFields) };
}

/** `distanceM` is from the reference to where the display begins. */
export function plainText(text: Text, distanceM = 0): TrackPacket<72> {
  // Subset-040 4.2.4.10: a length counts from the start location, so it needs one.
  const isPlaced = text.from !== undefined || text.lengthM !== undefined;
  // Baseline 3 does not say when a text without any start event begins. One that the profile leaves open gets an event
  // that holds already.
  const isOpen = !isPlaced && !text.inMode && text.allConditions === undefined;
  return {
    NID_PACKET: 72,
    ...(isPlaced ? NOMINAL : BOTH_WAYS),
    ...IN_METRES,
    Q_TEXTCLASS: text.important ? 1 : 0,
    Q_TEXTDISPLAY: text.allConditions ? 1 : 0,
    D_TEXTDISPLAY: isPlaced ? distanceM : SPECIAL_DISTANCE,
    M_MODETEXTDISPLAY: text.inMode ? MODES.indexOf(text.inMode) : ANY_MODE,
    M_LEVELTEXTDISPLAY: (text.inLevel2 ?? isOpen) ? LEVELS.indexOf('2') : ANY_LEVEL,
    L_TEXTDISPLAY: text.lengthM ?? SPECIAL_DISTANCE,
    T_TEXTDISPLAY: text.timeS ?? INFINITE_TIME,
    M_MODETEXTDISPLAY_END: ANY_MODE,
    M_LEVELTEXTDISPLAY_END: ANY_LEVEL,
    Q_TEXTCONFIRM: text.confirm ? 1 : 0,
    Q_CONFTEXTDISPLAY: 0,
    Q_TEXTREPORT: 0,
    X_TEXT: text.text,
  };
}
