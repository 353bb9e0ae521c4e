import type { Button, LevelChoice, Request } from './dmi.js';

/** What the driver does at the DMI. */
export type DmiAction =
  | { action: 'enter driver id'; id: string }
  | ({ action: 'select level' } & LevelChoice)
  | { action: 'enter RBC contact'; id: number; number: string }
  /** Validates the data of the train that the bench was set up with, with another brake percentage if given. */
  | { action: 'enter train data'; brakePercentage?: number }
  | { action: 'enter train number'; number: string }
  | { action: 'set VBC'; NID_VBCMK: number; NID_C: number; T_VBC: number }
  | { action: 'press'; button: Button }
  | { action: 'acknowledge'; request: Request };

export type Direction = 'forward' | 'neutral' | 'backward';

/** What the driver does at the desk. */
export type DeskAction =
  | { action: 'power on' | 'power off' | 'open desk' | 'close desk' }
  | { action: 'set direction'; direction: Direction }
  | { action: 'drive' | 'stop' };

export type DriverAction = DmiAction | DeskAction;

/** What the signaller or the RBC operator does, or makes happen. Names are those of the layout. */
export type OperatorCommand =
  /** `to` chooses among several routes from one signal; without it, the first. */
  | { command: 'set route'; signal: string; to?: string }
  /** RFI's DIT: the interlocking frees the route only with the RBC's consent. */
  | { command: 'release route'; signal: string }
  | { command: 'close signal' | 'open signal'; signal: string }
  /** The cooperative stop at a tunnel's escape point, which moves on from signal to signal. */
  | { command: 'request tunnel stop'; signal: string }
  /** `override` is the emergency command that lets a route be set over an occupied track circuit. */
  | {
      command: 'occupy track circuit' | 'free track circuit' | 'override track circuit';
      trackCircuit: string;
    }
  | { command: 'fail crossing' | 'repair crossing' | 'override crossing'; crossing: string }
  | { command: 'fail encoder'; signal: string }
  | { command: 'emergency stop' | 'revoke emergency stop' }
  | { command: 'set TSR'; name: string; fromM: number; toM: number; speedKmh: number }
  | { command: 'revoke TSR'; name: string }
  | { command: 'activate shunting area'; area: string }
  /** Traffic management expects this train number on the track in rear of the signal. */
  | { command: 'expect train'; number: string; signal: string };
