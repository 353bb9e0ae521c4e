// Part of the schemas' source: run `node scripts/schemas.js` after a change.
import type { Area, Metres, SignalKind, SpeedKmh } from './layout-types.js';
import type { Byte, DistanceM, NationalValues, Text, TimerS } from './profile-types.js';

/** What a group of role "level 1" does besides serving a signal: see docs/reference/trackside-level-1.md. */
export type GroupTask =
  | 'distant'
  | 'line'
  | 'infill'
  | 'description'
  | 'repositioning'
  | 'buffer stop'
  | 'restriction'
  | 'shunting limit'
  | 'registration'
  | 'announcement'
  | 'disconnection'
  | 'national values'
  | 'foreign values'
  | 'cover order'
  | 'covered';

export interface SpeedArea extends Area {
  speedKmh: SpeedKmh;
}

export interface AxleLoadArea extends SpeedArea {
  /** The limit holds for trains of this category and heavier ones. */
  M_AXLELOADCAT: Byte;
}

export interface TractionChange {
  atM: Metres;
  M_VOLTAGE: Byte;
  NID_CTRACTION: number;
}

export interface Level1Layout {
  /** By the name of the group. */
  tasks?: Record<string, GroupTask[]>;
  /** By the name of a signal that cannot tell its routes apart: where the shortest of them ends. */
  approximateEnds?: Record<string, Metres>;
  /** On a line in full supervision: the signal that orders LS, and L_ACKMAMODE. */
  limitedSupervisionFrom?: { signal: string; ackM: DistanceM };
  /** The last signal of the layout is a buffer stop. */
  endsAtBufferStop?: boolean;
  /** Planned temporary speed restrictions. */
  restrictions?: SpeedArea[];
  axleLoadLimits?: AxleLoadArea[];
  tractionChanges?: TractionChange[];
}

export interface Level1StoppingPoint {
  dangerPointM: DistanceM;
  release: SpeedKmh | 'on board';
}

export interface Level1AuthorityRules {
  /** With it, an authority goes on over a clear signal, in sections with this timer. */
  sectionTimerS?: TimerS;
  /** V_EMA at a clear signal. By default the line speed there. */
  openEndKmh?: SpeedKmh;
  /** Sent with every track description that is not infill. */
  packets: (3 | 46 | 52 | 70)[];
  linking: { Q_LINKREACTION: 0 | 1 | 2; Q_LOCACC: Byte };
  /** By the kind of signal at the end of authority. */
  stoppingPoints: Partial<Record<SignalKind | 'buffer stop', Level1StoppingPoint>> & {
    other: Level1StoppingPoint;
  };
}

export interface BorderRules {
  /** L_ACKLEVELTR. */
  ackM: DistanceM;
  /** The transition is announced 5 % and 5 m late, so that the border's own group always comes first. */
  late: boolean;
}

export interface RadioInfillRules {
  /**
   * @asType integer
   * @minimum 0
   * @maximum 16383
   */
  NID_RIU: number;
  /** @pattern ^[0-9]{1,16}$ */
  telephone: string;
  /** @pattern ^[0-9]{1,6}$ */
  network: string;
  /**
   * The time between two messages 37.
   * @minimum 1
   */
  cycleS: number;
  /** The infill of an exit signal repeats the level transition order. */
  announcesExit: boolean;
}

export interface LimitedSupervisionRules {
  /** Packets 180 and 181 show the LSSMA before a stop or a lower speed. Otherwise the on-board decides. */
  togglesLssma: boolean;
  /** A signal of these kinds that warns of a stop wants a fixed text acknowledged, before both limits are passed. */
  warning?: { at: SignalKind[]; lengthM: DistanceM; timeS: TimerS };
}

export interface Level1Rules {
  authority: Level1AuthorityRules;
  onSight: { speedKmh: SpeedKmh; ackM: DistanceM };
  /** For a crossing that is not protected: V_LX and L_STOPLX. */
  crossings: { speedKmh: SpeedKmh; stopM: DistanceM };
  /** The limit of authority before a buffer stop. */
  bufferStop: { speedKmh: SpeedKmh; shortByM: DistanceM };
  /** D_PBD, to be met with the emergency brake. */
  brakingDistanceM: DistanceM;
  restrictionText: Text;
  entry: BorderRules;
  /** An authority ends `beyondM` past a clear signal that leads into level NTC. */
  exit: BorderRules & { beyondM: DistanceM };
  /** D_LEVELTR at a border. */
  immediateOrder: 'now' | 'zero';
  radioInfill?: RadioInfillRules;
  limitedSupervision?: LimitedSupervisionRules;
  /** The virtual balise cover. Packet 200 is the marker in a telegram of version 1.1. */
  cover?: { NID_VBCMK: Byte; T_VBC: Byte; marker: 0 | 200 };
  /** The neighbouring network, and the national values in which it differs. */
  foreign?: { NID_C: number; nationalValues: Partial<NationalValues> };
}
