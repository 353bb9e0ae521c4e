// What the log has shown so far of the state of the train. All monitors share it, and none changes it.
//
// A picture lasts until the on-board restarts or the log has a gap. What it does not know is undefined: a log may
// begin anywhere, so nothing is assumed, not even the default national values.
import type { Mode, SystemVersion, Telegram, TrackPacket, TrainPacket } from '../etcs/index.js';
import { NO_BRAKE, type DmiState, type Level } from '../trace/dmi.js';
import { SETTLING_S } from './limits.js';
import { Motion } from './motion.js';
import { Session } from './session.js';

export interface Report {
  t: number;
  message: number;
  T_TRAIN: number;
  packet: TrainPacket<0 | 1>;
  mode: Mode | undefined;
  level: Level | undefined;
  speedKmh: number;
  /** One step of Q_SCALE. */
  stepM: number;
  /** From the LRBG to the front end, in the direction in which the train faces. NaN if the report does not say. */
  aheadM: number;
  overM: number;
  underM: number;
}

/** One passage over a balise group. */
export interface Group {
  id: number;
  /** When its last telegram came. */
  t: number;
  firstS: number;
  telegrams: Telegram[];
  /** As Q_DIR: 1 if it was passed in its nominal direction. It is undefined for a single balise. */
  direction: number | undefined;
  /** Those for the direction in which it was passed, without the infill information. */
  packets: TrackPacket[];
  /** All its telegrams were read, and they fit together. */
  isSound: boolean;
  /** It has a marker for a virtual balise cover, so the on-board may have to ignore it. */
  mayBeCovered: boolean;
}

/** What linking has said about a group (packet 5). */
export interface Link {
  /** The group from which the linking was measured, and the distance from there. */
  from: number;
  distanceM: number;
  orientation: number;
  /** Every Q_LOCACC that was given for it. */
  lowAccuracyM: number;
  highAccuracyM: number;
}

export const hasAuthority = (mode: Mode | undefined): boolean =>
  mode === 'FS' || mode === 'OS' || mode === 'LS';
export const isRadioLevel = (level: Level | undefined): boolean => level === '2' || level === '3';
export const groupName = (id: number): string => `${id >> 14}/${id & 0x3fff}`;

/** A distance of a packet. It is NaN if Q_SCALE has its spare value. */
export const metres = (raw: number, Q_SCALE: number): number => raw * ([0.1, 1, 10][Q_SCALE] ?? NaN);

const MAX_GROUPS = 200;

/** Keeps a map from growing with the log. */
export function remember<K, V>(map: Map<K, V>, key: K, value: V): void {
  if (map.size >= MAX_GROUPS && !map.has(key)) map.delete(map.keys().next().value as K);
  map.set(key, value);
}

export class Picture {
  nowS: number;
  readonly rbc: Session;
  readonly riu: Session;
  motion = new Motion();
  /** The log tells forward from backward. Many give the speed alone. */
  hasDirection = false;
  /** When the train last moved in a mode in which it may reverse, while the log did not give the direction. */
  undirectedS = -Infinity;
  brake = NO_BRAKE;
  /** When a brake, and the emergency brake, was last seen commanded. */
  brakedS = -Infinity;
  emergencyS = -Infinity;
  dmi: DmiState | undefined;
  /** From the DMI while it shows one, and otherwise from the position reports. */
  mode: Mode | undefined;
  level: Level | undefined;
  modeSinceS = -Infinity;
  levelSinceS = -Infinity;
  /** The picture began with the on-board in SB, so it has the whole mission. */
  isFromStandBy = false;
  report: Report | undefined;
  /** L_TRAIN of the latest train data that the on-board has sent. */
  trainLengthM: number | undefined;
  /** The latest T_CYCLOC that the RBC has sent, or 0. The log may well be silent for so long. */
  cycleS = 0;
  group: Group | undefined;
  /** When a telegram or a group was last unreadable, incomplete or of an unsupported version. */
  flawedGroupS = -Infinity;
  readonly links = new Map<number, Link>();
  /** The last few sets, since any of them may be in force: new values apply only from a place that we may not know. */
  nationalValues: TrackPacket<3>[] = [];
  /** By NID_PACKET, when the trackside last gave it for the train's direction. */
  readonly packetS = new Float64Array(256).fill(-Infinity);
  /** By `actionName`. */
  readonly driverS = new Map<string, number>();
  /** When each mode was last seen, on the DMI or in a report. */
  readonly modeSeenS = new Map<Mode, number>();

  constructor(
    readonly startS: number,
    version: SystemVersion,
  ) {
    this.nowS = startS;
    this.rbc = new Session('RBC', version);
    this.riu = new Session('RIU', version);
  }

  get isBraking(): boolean {
    return this.brake.service || this.brake.emergency;
  }

  /** Whether an event at `t` may be the effect of one from before the picture began. */
  isSettling(t: number): boolean {
    return t - this.startS < SETTLING_S && !this.isFromStandBy;
  }

  brakedSince(t: number): boolean {
    return this.isBraking || this.brakedS >= t;
  }

  emergencySince(t: number): boolean {
    return this.brake.emergency || this.emergencyS >= t;
  }

  /** Whether the driver has done one of these at `t` or later, as in `did(t, 'press start')`. */
  did(t: number, ...actions: string[]): boolean {
    return actions.some((action) => (this.driverS.get(action) ?? -Infinity) >= t);
  }

  got(t: number, ...packets: number[]): boolean {
    return packets.some((id) => (this.packetS[id] ?? -Infinity) >= t);
  }

  wasIn(mode: Mode, t: number): boolean {
    return this.mode === mode || (this.modeSeenS.get(mode) ?? -Infinity) >= t;
  }

  /** Whether mode and level have stayed the same since `t`. */
  isSteadySince(t: number): boolean {
    return this.modeSinceS < t && this.levelSinceS < t;
  }

  /** The largest that a national value may be at present. It is undefined if the log has given none. */
  highest(read: (values: TrackPacket<3>) => number): number | undefined {
    return this.nationalValues.length > 0 ? Math.max(...this.nationalValues.map(read)) : undefined;
  }

  /** How far group `to` lies beyond group `from`, by the linking. NaN if the linking does not say. */
  between(from: number, to: number): number {
    if (from === to) return 0;
    const [a, b] = [this.links.get(from), this.links.get(to)];
    if (b?.from === from) return b.distanceM;
    if (a?.from === to) return -a.distanceM;
    return a && a.from === b?.from ? b.distanceM - a.distanceM : NaN;
  }
}
