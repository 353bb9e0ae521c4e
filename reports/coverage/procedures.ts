// The procedures of Subset-026 chapter 5, by the marks that they leave in a trace.
import type { Mode } from '../../core/etcs/index.js';
import type { Content } from '../../core/judge/normalise/content.js';
import type { TraceEvent } from '../../core/trace/events.js';

/** One event, with what it changed. */
export interface Moment {
  event: TraceEvent;
  content?: Content;
  mode?: Mode;
  /** The mode that this event ended. */
  left?: Mode;
  changesLevel: boolean;
  turnsRound: boolean;
  /** Who last asked for mode SH. */
  shuntingBy?: 'driver' | 'trackside';
}

export interface Procedure {
  clause: string;
  name: string;
  /** In words. Absent, like `shows`, where no trace can tell. */
  sign?: string;
  shows?(moment: Moment): boolean;
}

const SHUNTING_PROFILE = 1;
const NOT_PROTECTED = 1;

const sends = ({ content }: Moment, message: number): boolean => content?.id === message;

const carries = ({ content }: Moment, packet: number, name?: string, raw?: number): boolean =>
  content?.packetIds.includes(packet) === true &&
  (name === undefined ||
    content.packets.some((part) => part.id === packet && part.all(name).includes(raw ?? 0)));

const goes = ({ left, mode }: Moment, from: Mode[] | 'any', to: Mode[]): boolean =>
  left !== undefined && mode !== undefined && to.includes(mode) && (from === 'any' || from.includes(left));

const presses = ({ event }: Moment, button: string): boolean =>
  event.kind === 'driver' && event.action === 'press' && event.button === button;

const displays = ({ event }: Moment, symbol: string): boolean =>
  event.kind === 'dmi' && event.dmi.symbols.some((shown) => shown.startsWith(symbol));

export function shuntingAskedBy(moment: Moment): Moment['shuntingBy'] {
  if (sends(moment, 130) || presses(moment, 'shunting')) return 'driver';
  return carries(moment, 80, 'M_MAMODE', SHUNTING_PROFILE) ? 'trackside' : undefined;
}

const entering = (clause: string, name: string, mode: Mode): Procedure => ({
  clause,
  name,
  sign: `Entry into ${mode}`,
  shows: (moment) => goes(moment, 'any', [mode]),
});

export const PROCEDURES: readonly Procedure[] = [
  {
    clause: '5.4',
    name: 'Start of mission',
    sign: 'Message 157, or a change from SB to FS, LS, OS, SR, NL, UN or SN',
    shows: (it) => sends(it, 157) || goes(it, ['SB'], ['FS', 'LS', 'OS', 'SR', 'NL', 'UN', 'SN']),
  },
  {
    clause: '5.5',
    name: 'End of mission',
    sign: 'Message 150, or a change to SB or SH from a mode of a mission',
    // 5.5.2. From PT it depends on whether there was a mission, which only message 150 tells.
    shows: (it) =>
      sends(it, 150) ||
      goes(it, ['FS', 'LS', 'OS', 'SR', 'SN', 'UN'], ['SB', 'SH']) ||
      goes(it, ['NL', 'RV'], ['SB']),
  },
  {
    clause: '5.6',
    name: 'Shunting by the driver',
    sign: "Message 130, or the driver's selection",
    shows: (it) => shuntingAskedBy(it) === 'driver',
  },
  {
    clause: '5.7',
    name: 'Shunting by order',
    sign: 'Entry into SH after a mode profile for it, with no request of the driver between',
    shows: (it) => it.shuntingBy === 'trackside' && goes(it, 'any', ['SH']),
  },
  {
    clause: '5.8',
    name: 'Override',
    sign: "The driver's selection, its symbol, or a change from FS, LS or OS to SR",
    // 4.6.2 has no other way from these modes to SR than condition 37.
    shows: (it) =>
      presses(it, 'override') || displays(it, 'override') || goes(it, ['FS', 'LS', 'OS'], ['SR']),
  },
  entering('5.9', 'On sight', 'OS'),
  {
    clause: '5.10',
    name: 'Level transition',
    sign: 'A change of level outside SB',
    shows: ({ changesLevel, mode, left }) => changesLevel && mode !== 'SB' && left !== 'SB',
  },
  entering('5.11', 'Train trip', 'TR'),
  {
    clause: '5.12',
    name: 'Change of orientation',
    sign: 'Q_DIRLRBG turns round between two reports on one group',
    shows: ({ turnsRound }) => turnsRound,
  },
  entering('5.13', 'Reversing', 'RV'),
  { clause: '5.14', name: 'Joining and splitting' },
  { clause: '5.15', name: 'RBC handover', sign: 'Packet 131', shows: (it) => carries(it, 131) },
  {
    clause: '5.16',
    name: 'Unprotected crossing',
    sign: 'Packet 88 for a crossing that is not protected, or its symbol',
    shows: (it) => carries(it, 88, 'Q_LXSTATUS', NOT_PROTECTED) || displays(it, 'crossing not protected'),
  },
  { clause: '5.17', name: 'Train data from other sources' },
  {
    clause: '5.18',
    name: 'Track conditions',
    sign: 'Packet 39 or 68, or the symbol of a neutral section',
    shows: (it) => carries(it, 39) || carries(it, 68) || displays(it, 'neutral section'),
  },
  entering('5.19', 'Limited supervision', 'LS'),
  { clause: '5.20', name: 'Track conditions for external functions' },
];
