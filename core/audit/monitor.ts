import type { Mode, TrackMessage, TrackPacket, TrainMessage } from '../etcs/index.js';
import type { DriverAction } from '../trace/actions.js';
import type { BrakeCommands, DmiState, Level } from '../trace/dmi.js';
import type { EventOf } from '../trace/events.js';
import type { Group, Picture, Report } from './picture.js';
import type { Referee } from './referee.js';
import type { Session } from './session.js';

/** Where a packet came from. */
export type Source =
  { by: 'balise'; group: Group } | { by: 'radio'; message: TrackMessage; session: Session };

/**
 * The rules of one subject. The picture already shows the event when a hook is called, except that a session still has
 * the state in which the message came.
 */
export interface Monitor {
  /** The on-board shows that it is still running. It is called before the picture takes the event. */
  alive?(): void;
  train?(message: TrainMessage, session: Session): void;
  /** `isSound`: the on-board has no reason to reject it as inconsistent. */
  track?(message: TrackMessage, session: Session, isSound: boolean, bytes: number): void;
  connection?(change: EventOf<'connection'>, session: Session): void;
  /** A position report to the RBC, in any message. */
  report?(report: Report, before: Report | undefined): void;
  group?(group: Group): void;
  /** Each packet of a sound message or group that is valid for the train's direction. */
  packet?(packet: TrackPacket, source: Source): void;
  /** `isShown`: both modes were on the DMI. Otherwise a report tells of the change, and may come later. */
  mode?(to: Mode, from: Mode, isShown: boolean): void;
  level?(to: Level, from: Level, isShown: boolean): void;
  dmi?(dmi: DmiState, before: DmiState | undefined): void;
  brake?(brake: BrakeCommands, before: BrakeCommands): void;
  speed?(speedKmh: number, beforeKmh: number | undefined): void;
  driver?(action: EventOf<'driver'>): void;
}

/** It is called anew for each picture, so a monitor forgets all at a restart or a gap. */
export type MonitorFactory = (log: Picture, referee: Referee) => Monitor;

/** `press start`, `acknowledge OS`, `acknowledge level`, `open desk` */
export function actionName(action: DriverAction): string {
  if (action.action === 'press') return `press ${action.button}`;
  if (action.action !== 'acknowledge') return action.action;
  return `acknowledge ${action.request.kind === 'mode' ? action.request.mode : action.request.kind}`;
}
