import type { Mode } from '../status.js';

/** The conditions of Subset-026 4.6.3 that are events. The function that sees one raises it. */
export type ModeEvent =
  | 4
  | 5
  | 6
  | 7
  | 8
  | 15
  | 17
  | 18
  | 19
  | 20
  | 29
  | 35
  | 36
  | 37
  | 41
  | 43
  | 46
  | 49
  | 50
  | 52
  | 54
  | 58
  | 59
  | 60
  | 62
  | 63
  | 65
  | 66
  | 67
  | 68
  | 70;

/** The conditions of Subset-026 4.6.3 that are read from the state of the on-board. */
export type ModeState =
  | 2
  | 3
  | 10
  | 12
  | 14
  | 16
  | 21
  | 25
  | 27
  | 28
  | 31
  | 32
  | 34
  | 38
  | 39
  | 40
  | 42
  | 44
  | 45
  | 47
  | 51
  | 56
  | 61
  | 69
  | 71
  | 72
  | 73
  | 74;

export type ModeCondition = ModeEvent | ModeState;

type Row = readonly [from: string, to: Mode, priority: number, conditions: readonly ModeCondition[]];

/** Subset-026 4.6.2, without PS, SF and IS, which no input of the contract can lead to. */
const TABLE: readonly Row[] = [
  ['SB SH FS LS SR OS SL NL UN TR PT SN RV', 'NP', 2, [29]],
  ['NP', 'SB', 2, [4]],
  ['SH', 'SB', 5, [19, 27]],
  ['FS LS SR OS', 'SB', 5, [28]],
  ['SL', 'SB', 3, [2, 3]],
  ['NL', 'SB', 3, [28, 47]],
  ['UN SN', 'SB', 6, [28]],
  ['PT RV', 'SB', 4, [28]],
  ['SB', 'SH', 7, [5, 6, 50]],
  ['FS LS OS', 'SH', 6, [5, 6, 50, 51]],
  ['SR', 'SH', 6, [5, 6, 51]],
  ['UN SN', 'SH', 7, [5, 61]],
  ['TR', 'SH', 4, [68]],
  ['PT', 'SH', 5, [5, 6, 50]],
  ['SB', 'FS', 7, [10]],
  ['LS SR OS', 'FS', 6, [31, 32]],
  ['UN SN', 'FS', 7, [25]],
  ['PT', 'FS', 5, [31]],
  ['SB', 'LS', 7, [70]],
  ['FS', 'LS', 6, [70, 72]],
  ['SR', 'LS', 6, [72]],
  ['OS', 'LS', 6, [70, 74]],
  ['UN SN', 'LS', 7, [71]],
  ['PT', 'LS', 5, [70]],
  ['SB', 'SR', 7, [8, 37]],
  ['FS LS OS', 'SR', 6, [37]],
  ['UN SN', 'SR', 4, [44, 45]],
  ['PT', 'SR', 5, [8, 37]],
  ['SB', 'OS', 7, [15]],
  ['FS', 'OS', 6, [15, 40]],
  ['LS', 'OS', 6, [15, 73]],
  ['SR', 'OS', 6, [40]],
  ['UN SN', 'OS', 7, [34]],
  ['PT', 'OS', 5, [15]],
  ['SB', 'SL', 5, [14]],
  ['SB FS LS SR OS', 'NL', 6, [46]],
  ['SH', 'NL', 5, [46]],
  ['SB', 'UN', 7, [60]],
  ['FS LS SR OS', 'UN', 6, [21]],
  ['TR', 'UN', 4, [62]],
  ['SN', 'UN', 7, [21]],
  ['SB', 'TR', 4, [20]],
  ['SH', 'TR', 4, [49, 52, 65]],
  ['FS LS OS', 'TR', 4, [12, 16, 17, 18, 20, 41, 65, 66, 69]],
  ['SR', 'TR', 4, [18, 20, 42, 43, 36, 54, 65]],
  ['UN', 'TR', 5, [67, 39, 20]],
  ['SN', 'TR', 5, [67, 39, 38, 35, 20]],
  ['TR', 'PT', 4, [7]],
  ['SB', 'SN', 7, [58]],
  ['FS LS SR OS', 'SN', 6, [56]],
  ['UN', 'SN', 7, [56]],
  ['TR', 'SN', 4, [63]],
  ['FS LS OS', 'RV', 6, [59]],
];

export interface Transition {
  readonly to: Mode;
  readonly condition: ModeCondition;
}

const exits: Partial<Record<Mode, readonly Transition[]>> = {};

/** The ways out of a mode, the highest priority first. */
export function transitionsFrom(mode: Mode): readonly Transition[] {
  return (exits[mode] ??= TABLE.filter(([from]) => from.includes(mode))
    .sort((a, b) => a[2] - b[2])
    .flatMap(([, to, , conditions]) => conditions.map((condition) => ({ to, condition }))));
}
