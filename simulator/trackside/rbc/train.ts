// What the RBC knows of the train in one session. It learns it from messages and track circuits alone.
import {
  MODES,
  packetOf,
  toMetres,
  UNKNOWN_LRBG,
  type Mode,
  type TrainMessage,
  type TrainPacket,
} from '../../../core/etcs/index.js';
import { LEVELS, type Level } from '../../../core/trace/dmi.js';
import { SPECIAL_DISTANCE } from '../packets/values.js';
import type { Session } from '../radio.js';
import type { Group, Signal, Track } from '../track.js';
import type { Authority } from './authority.js';

export interface Position {
  group: Group;
  /** The group has sent its switched NID_BG. */
  switched: boolean;
  frontM: number;
  minFrontM: number;
  maxFrontM: number;
  speedKmh: number;
}

const NOMINAL = 1;
const UNKNOWN_DIRECTION = 2;
const MAX_SCALE = 2;
const MAX_RAW_SPEED = 120;
const VALID = 1;
/** How long a report may have been on its way. */
const REPORT_AGE_S = 3;

function positionOf(report: TrainPacket<0 | 1>, track: Track): Position | undefined {
  const { NID_LRBG, Q_SCALE, D_LRBG, L_DOUBTOVER, L_DOUBTUNDER, Q_DIRLRBG, Q_DLRBG, V_TRAIN } = report;
  const group = track.groupWithId(NID_LRBG);
  const unknown =
    [D_LRBG, L_DOUBTOVER, L_DOUBTUNDER].includes(SPECIAL_DISTANCE) || Q_DLRBG >= UNKNOWN_DIRECTION;
  if (!group || unknown || Q_DIRLRBG !== NOMINAL || Q_SCALE > MAX_SCALE) return undefined;
  const frontM = group.atM + toMetres(D_LRBG, Q_SCALE) * (Q_DLRBG === NOMINAL ? 1 : -1);
  return {
    group,
    switched: track.idsOf(group)[0] !== NID_LRBG,
    frontM,
    minFrontM: frontM - toMetres(L_DOUBTOVER, Q_SCALE),
    maxFrontM: frontM + toMetres(L_DOUBTUNDER, Q_SCALE),
    speedKmh: V_TRAIN > MAX_RAW_SPEED ? 0 : V_TRAIN * 5,
  };
}

export class Train {
  mode?: Mode;
  level?: Level;
  position?: Position;
  /** The index of the furthest track circuit that is taken to be occupied by this train. */
  reach = 0;
  lengthM = 0;
  /** Its running number, in digits. */
  number?: string;
  data: 'none' | 'received' | 'accepted' = 'none';
  authority?: Authority;
  /** The driver has pressed Start and has had no answer yet. */
  starting = false;
  /** The signal that its driver has overridden an authority to pass. It gets no other before that signal. */
  overriding?: Signal;
  /** It has been told to end the session. */
  leaving = false;

  private distrusted = false;

  constructor(
    readonly session: Session,
    private readonly track: Track,
  ) {}

  get isSupervised(): boolean {
    return this.mode === 'FS' || this.mode === 'OS';
  }

  /** It runs in another level, towards the level 2 area. */
  get isEntering(): boolean {
    const { position, track, level } = this;
    return level !== '2' && !!position && !!track.entry && position.minFrontM < track.entry.signal.atM;
  }

  hear(message: TrainMessage): void {
    if (message.NID_MESSAGE === 157) this.distrusted = message.Q_STATUS !== VALID;
    const data = packetOf(message, 11);
    if (data) this.lengthM = data.L_TRAIN;
    const digits = (packetOf(message, 5) ?? data)?.NID_OPERATIONAL?.toString(16).padStart(8, '0');
    this.number = digits?.match(/^\d+/)?.[0] ?? this.number;
    const report = packetOf(message, 0) ?? packetOf(message, 1);
    if (report) this.locate(report);
  }

  private locate(report: TrainPacket<0 | 1>): void {
    const mode = MODES[report.M_MODE];
    const level = LEVELS[report.M_LEVEL];
    const before = this.mode;
    if (mode !== 'SR') this.overriding = undefined;
    else if (this.isSupervised && this.position)
      this.overriding = this.track.sectionAt(this.position.frontM).exit;
    this.mode = mode;
    this.level = level;
    // Subset-026 4.10: only FS and OS keep an authority.
    if (mode !== before && !this.isSupervised && !this.isEntering) this.authority = undefined;
    // Subset-026 5.4.3.2 A24: once accepted, the train deletes a position that was not valid.
    if (report.NID_LRBG === UNKNOWN_LRBG || mode !== 'SB') this.distrusted = false;
    this.position = this.distrusted ? undefined : positionOf(report, this.track);
    // Subset-026 3.6.2.2.2.2: a group that was reported stays the reference, even if the train's direction is in doubt.
    this.session.NID_LRBG = this.distrusted ? UNKNOWN_LRBG : report.NID_LRBG;
    if (!this.position) {
      this.authority = undefined;
      return;
    }
    const { minFrontM, maxFrontM, speedKmh } = this.position;
    const furthest = this.track.circuitAt(maxFrontM + (speedKmh / 3.6) * REPORT_AGE_S).index;
    this.reach = Math.max(this.track.circuitAt(minFrontM).index, Math.min(this.reach, furthest));
  }
}
