// The source of schemas/profile.schema.json: run `node scripts/schemas.js` after a change.
import type { SystemVersion } from '../core/etcs/versions.js';
import type { SignalKind, SpeedKmh } from './layout-types.js';
import type { Level1Rules } from './level-1-types.js';

/**
 * @asType integer
 * @minimum 0
 * @maximum 32767
 */
export type DistanceM = number;

/**
 * @asType integer
 * @minimum 0
 * @maximum 255
 */
export type Byte = number;

/**
 * 1023 is infinite.
 * @asType integer
 * @minimum 0
 * @maximum 1023
 */
export type TimerS = number;

export type Flag = 0 | 1;

/** Packet 3. Speeds are in km/h, distances in metres, times in seconds, and the rest is raw. */
export interface NationalValues {
  V_NVSHUNT: SpeedKmh;
  V_NVSTFF: SpeedKmh;
  V_NVONSIGHT: SpeedKmh;
  V_NVLIMSUPERV: SpeedKmh;
  V_NVUNFIT: SpeedKmh;
  V_NVREL: SpeedKmh;
  V_NVALLOWOVTRP: SpeedKmh;
  V_NVSUPOVTRP: SpeedKmh;
  D_NVROLL: DistanceM;
  D_NVOVTRP: DistanceM;
  D_NVPOTRP: DistanceM;
  D_NVSTFF: DistanceM;
  T_NVOVTRP: Byte;
  T_NVCONTACT: Byte;
  M_NVCONTACT: 0 | 1 | 2;
  M_NVDERUN: Flag;
  Q_NVSBTSMPERM: Flag;
  Q_NVEMRRLS: Flag;
  Q_NVGUIPERM: Flag;
  Q_NVSBFBPERM: Flag;
  Q_NVINHSMICPERM: Flag;
  Q_NVDRIVER_ADHES: Flag;
  A_NVMAXREDADH1: Byte;
  A_NVMAXREDADH2: Byte;
  A_NVMAXREDADH3: Byte;
  Q_NVLOCACC: Byte;
  M_NVAVADH: Byte;
  M_NVEBCL: Byte;
}

/** Packet 72. A condition that is left out does not limit the display. */
export interface Text {
  /**
   * In the text of a restriction, {speed}, {from} and {to} stand for its km/h and its kilometre points.
   * @maxLength 200
   */
  text: string;
  /** M_ACK of its message. By default, true. */
  ack?: boolean;
  /** The driver must acknowledge it. */
  confirm?: boolean;
  important?: boolean;
  /** Q_TEXTDISPLAY: all conditions must hold, not just one. */
  allConditions?: boolean;
  /** It is shown from the reference group on, or from the start of the on-sight window. */
  from?: 'group' | 'window';
  inMode?: 'SB' | 'SR' | 'OS' | 'FS';
  /** By default true, if the text has no other start event and does not set `allConditions`. */
  inLevel2?: boolean;
  lengthM?: DistanceM;
  timeS?: TimerS;
}

export interface Texts {
  /** At a start of mission from a known place, once an authority could be given. */
  ready?: Text;
  /** At a start of mission from an unknown place, once the train's number is known. */
  notLocated?: Text;
  /** The same, by the outcome of the check for staff responsible. */
  staffResponsibleAllowed?: Text;
  staffResponsibleRefused?: Text;
  /** An authority leads from an on-sight stretch into a free section. */
  extendedInFullSupervision?: Text;
  extendedOnSight?: Text;
  /** A restriction below the on-sight speed lies on an on-sight stretch. */
  restriction?: Text;
  shuntingRefused?: Text;
  /** From a balise group that lowers the speed in staff responsible. */
  staffResponsibleSpeed?: Text;
}

export type ParameterPacket = 3 | 57 | 58;

export interface SessionRules {
  /** M_ACK of message 32. */
  versionAck: boolean;
  /**
   * The longest silence before an empty message 24.
   * @minimum 1
   */
  keepAliveS: number;
  /**
   * The wait for an answer before a message is sent again.
   * @minimum 1
   */
  repeatS: number;
  /** One message 24 each. `location` is when the train is first located in level 2. */
  parameters: { after: 'session' | 'train data' | 'location'; packets: ParameterPacket[]; ack: boolean }[];
  /** Packet 57. */
  requests: { T_MAR: Byte; T_TIMEOUTRQST: TimerS; T_CYCRQST: Byte };
  /** Packet 58. */
  reports: { T_CYCLOC: Byte; D_CYCLOC: DistanceM; M_LOC: 0 | 1 | 2 };
}

/** A place beyond a signal. */
export interface ProtectedPoint {
  /** The first joint, the end of the first track circuit, or the points in that circuit. */
  at: 'joint' | 'end of circuit' | 'points';
  shortByM?: DistanceM;
  release: 'zero' | 'on board' | 'national';
}

export interface Overlap extends ProtectedPoint {
  /** The timer starts this far before the signal. Without one the overlap is held for ever. */
  timer?: { startM: DistanceM; timeS: TimerS };
}

export interface StoppingPoint {
  dangerPoint?: ProtectedPoint;
  overlap?: Overlap;
}

export interface AuthorityRules {
  /** No section is added that ends further ahead of the train. */
  maxLengthM: DistanceM;
  /** While the train is asking, an extension waits for its next message 132. */
  extendsOnRequest: boolean;
  /** Later authorities that concern one of these carry M_ACK 0. */
  withoutAck: ('on sight' | 'exit' | 'phase change')[];
  /** Sent with every authority. */
  packets: ParameterPacket[];
  /** Packet 51, over the whole authority. */
  axleLoad?: { M_AXLELOADCAT: Byte; speedKmh: SpeedKmh };
  linking: { Q_LINKREACTION: 0 | 1 | 2; Q_LOCACC: Byte };
  /** By the kind of signal at the end of authority. `escape` goes first at an escape point. */
  stoppingPoints: Partial<Record<SignalKind | 'escape', StoppingPoint>>;
  /** A timed overlap is withdrawn once the train stands within the reach of its timer. */
  withdrawsOverlap: boolean;
}

export interface FirstAuthorityRules {
  /** `both`: on sight, which the driver may end early by confirming that the track ahead is free. */
  by: 'on sight' | 'track ahead free' | 'both';
  /** The train must be this near to the next signal. */
  windowM: DistanceM;
  /** After Start, a located train gets its authority anywhere in the section. */
  anywhereAfterStart: boolean;
  /** Where the on-sight stretch begins. `rear` needs message 33. */
  from: 'group' | 'rear';
  to: 'signal' | 'danger point';
  /** A train that stands in rear of its reference group gets message 33. Otherwise it must pass the group. */
  shiftsReference: boolean;
  /** A mission that ended in FS before a starting signal goes on in FS, if it starts within this time. */
  resumesWithinS?: number;
  /** The signal ahead stays tied to a train that ends its mission in FS, until the circuit beyond is occupied. */
  signalHoldsTrain: boolean;
  /** The text on the extension in FS comes in a copy of the authority, once the train reports OS. */
  textInAuthority: boolean;
}

export interface OnSightRules {
  /** Where an occupied track circuit needs the operator's override first. */
  needsOverride: 'nowhere' | 'on routes' | 'everywhere';
  /** An occupied section is granted once the train is within `windowM` of its signal, or at once. */
  granted: 'in window' | 'at once' | 'at once, but not the next section';
  windowM: DistanceM;
  from: 'signal' | 'joint';
  /** The acknowledgement is asked for `windowM` before this place. */
  acknowledgedBefore: 'signal' | 'start';
  /** The authority goes on beyond an occupied section before the train is at its end. */
  continues: boolean;
}

export interface StaffResponsibleRules {
  /** What must hold before a train of unknown place may move. `route` adds a clear signal and packet 63. */
  check: 'none' | 'train number' | 'route';
  /** D_SR when it does not hold. */
  refusedM: DistanceM;
  /** The speed that groups of role "SR speed" set. Without it they and the stop markers are plain groups. */
  reducedKmh?: SpeedKmh;
}

export type ShadowedCircuit = 'first of section' | 'points' | 'route';

export interface EmergencyRules {
  /** NID_EM of an unconditional stop: always 0, or counted from 1 with the conditional ones. */
  unconditionalId: 'zero' | 'counted';
  /** The occupation of such a circuit just ahead of the train brings a conditional stop. */
  conditionalAt: ShadowedCircuit[];
  /** If the train accepts that stop, an unconditional one follows at these. */
  unconditionalAt: ShadowedCircuit[];
  /** The stop location lies this far before the joint, so that the train's own entry never stops it. */
  marginM: DistanceM;
}

export interface ReleaseRules {
  /** Which goes first: the shortened authority, or message 9. */
  first: 'authority' | 'request';
  /** Message 9 ends this far before the signal. */
  shortByM: DistanceM;
  /** No answer in this time is a refusal. */
  timerS?: number;
  /** The answers after which the authority is sent once more. */
  confirms: ('granted' | 'refused')[];
}

export interface EntryRules {
  /** What carries packet 41. */
  announcedBy: ('connection group' | 'announcement group' | 'message' | 'authority')[];
  /** L_ACKLEVELTR. */
  ackM: DistanceM;
  /** The message that announces the level also has packet 3. */
  announcesNationalValues: boolean;
  /** The first group from which the train gets an authority. */
  authorityFrom: 'connection' | 'announcement';
  /** The announcement group and the switched connection group change their NID_BG with the junction's route. */
  switchedGroups: boolean;
  /** When the interlocking gets CCON. Without it, junction and border signal need no consent. */
  consentAt?: 'switched group' | 'acknowledged authority';
  /** The authority has one section up to the border and one beyond. */
  splitAtBorder: boolean;
  /** A timer on the second, renewed at half time. */
  sectionTimerS?: TimerS;
  renewedAtEachGroup: boolean;
  borderPacket: 41 | 46;
}

export interface ExitRules {
  /** What carries packet 41. */
  announcedBy: ('message' | 'authority')[];
  /** L_ACKLEVELTR. */
  ackM: DistanceM;
  /** The exit is announced even while its signal is at stop. */
  announcedAtStop: boolean;
  /** The first authority to the border ends there at 0 km/h and announces nothing. */
  provisionalAuthority: boolean;
  /** The authority ends this far beyond a clear exit signal. */
  beyondM: DistanceM;
  /** Towards level 1, both the authority's end and the transition lie this far beyond it instead. */
  beyondToLevel1M?: DistanceM;
  /** How an announced exit is called off. `alternative` lists the level beyond the border second. */
  cancel?: { by: 'message' | 'authority'; ackM: DistanceM; alternative?: boolean };
  /** When the session is ended, and M_ACK of that order. */
  disconnect: { when: 'rear has left' | 'level has changed'; ack: boolean };
}

export interface Level2Rules {
  rbc: {
    /**
     * @asType integer
     * @minimum 0
     * @maximum 16382
     */
    NID_RBC: number;
    /** @pattern ^[0-9]{1,16}$ */
    telephone: string;
  };
  session: SessionRules;
  authority: AuthorityRules;
  firstAuthority: FirstAuthorityRules;
  onSight: OnSightRules;
  staffResponsible: StaffResponsibleRules;
  emergency: EmergencyRules;
  release: ReleaseRules;
  /** Which restrictions get a message 24 of their own, acknowledged before the authority is sent. */
  restrictionsAhead: 'none' | 'on sight' | 'all';
  /** For a crossing that is not protected: V_LX, L_STOPLX and L_ACKMAMODE. */
  crossings: { speedKmh: SpeedKmh; stopM: DistanceM; ackM: DistanceM };
  /** `ack` is M_ACK of messages 27 and 28. `stopsTrain`: activating an area trips a train in FS inside it. */
  shunting: { ack: boolean; stopsTrain: boolean };
  entry: EntryRules;
  exit: ExitRules;
  texts: Texts;
}

/** A line's file, joined with the families that it extends. */
export interface ProfileFile {
  line: string;
  title: string;
  systemVersion: SystemVersion;
  /**
   * @asType integer
   * @minimum 0
   * @maximum 1023
   */
  NID_C: number;
  nationalValues: NationalValues;
  /** The trains that suit the line, among which a seed chooses. Without it, the default train. */
  trains?: string[];
  level2?: Level2Rules;
  level1?: Level1Rules;
  /** The line across the border. It equips the level that this line lacks, on a layout that has both. */
  neighbour?: string;
}

export interface LineProfile extends ProfileFile {
  neighbourProfile?: ProfileFile;
}
