// What stands between the STM control function and the national functions behind one STM.
import type { Mode as PoweredMode } from '../../../core/etcs/index.js';
import type { ClassBInput, ClassBState, StmState } from '../../../core/trace/class-b.js';
import type { BrakeCommands, LevelChoice } from '../../../core/trace/dmi.js';

export type Mode = PoweredMode | 'NP';

/** What ETCS tells the STMs in each cycle. It is not kept, so the same object may be filled in again. */
export interface EtcsStatus {
  /** NP while unpowered. */
  mode: Mode;
  /** Absent until it is valid. */
  level?: LevelChoice | undefined;
  /** The level of a transition stored for a further location. */
  announcedLevel?: LevelChoice | undefined;
  cab: 'A' | 'B' | 'none';
  override: boolean;
  speedKmh: number;
  /** The odometer's reading. */
  distanceM: number;
}

/** What the driver changed in the data of the train that the bench was set up with. */
export interface ValidatedTrainData {
  brakePercentage?: number | undefined;
}

/** The header of a packet 44. */
export interface UserData {
  NID_XUSER: number;
  NID_NTC?: number | undefined;
}

export type NationalView = Omit<ClassBState, 'ntc' | 'state'>;

export interface NationalSystem {
  /** The state that it asks for (Subset-035 chapter 8), or FA when it gives up. */
  readonly request: StmState | undefined;
  readonly brake: BrakeCommands;
  /** V_STMMAX, in hot standby. */
  readonly maxSpeedKmh: number | undefined;
  /** A national trip procedure is under way. */
  readonly tripped: boolean;
  enter(state: StmState, timeS: number, etcs: EtcsStatus): void;
  takeTrainData(data: ValidatedTrainData): void;
  takeUserData(header: UserData): void;
  take(input: ClassBInput): void;
  /** `changed`: the ETCS status differs in more than speed and distance. Returns whether the view may have changed. */
  step(timeS: number, etcs: EtcsStatus, changed: boolean): boolean;
  /** True once after the driver has started the system's own override. */
  takeOverrideReport(): boolean;
  /** Hands over the sounds and records, so each appears once. */
  takeView(): NationalView;
}
