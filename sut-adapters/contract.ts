// The contract between the bench and an on-board. It has only what a lab bench has.
//
// The bench calls `open` once, then `step` with a growing time and all that happened since the last call, then
// `close`. A fresh adapter serves each run, so the on-board starts unpowered with nothing stored. Every value is
// plain JSON, so that the same contract can cross a pipe or a socket.
import type { Direction, DmiAction } from '../core/trace/actions.js';
import type { Lacks } from '../core/trace/bench-stop.js';
import type { ClassBInput, ClassBState } from '../core/trace/class-b.js';
import type { BrakeCommands, DmiState } from '../core/trace/dmi.js';
import type { Baseline, OnBoardIdentity } from '../core/trace/events.js';
import type { TrainDescription } from './train.js';

export interface Setup {
  /** The vehicle that the on-board is installed in. */
  train: TrainDescription;
  /** For an on-board that can play either. */
  baseline?: Baseline;
  /** 0 is the nominal run; any other value may vary what the standard leaves free. */
  seed: number;
  /** The state of the national systems' equipment. `absent` is configured, yet not there. */
  classB: 'working' | 'failed' | 'absent';
}

export interface Identity extends OnBoardIdentity {
  /** What the adapter can report besides radio and brakes. The steps that need the rest are `unobserved`. */
  shows: ('dmi' | 'class-b')[];
  /** `real`: the equipment cannot be stepped, so each step waits for its time on the wall clock. */
  clock?: 'virtual' | 'real';
  /** Each process or connection has an on-board of its own, so that a long campaign may use two at once. */
  parallel?: boolean;
  /** A test that needs any of this ends at once, and is inconclusive. */
  lacks?: Lacks;
  /**
   * For an on-board that ignores `overReadM` and `underReadM`: the share of the distance by which it takes its odometer
   * to be out at most. The bench's odometer then keeps within it. Subset-041 5.3.1.1 allows 0.05.
   * @minimum 0
   * @maximum 0.05
   */
  odometerTolerance?: number;
}

/**
 * Whole bytes, the first bit sent being the highest of the first byte.
 * @pattern ^([0-9A-Fa-f]{2})+$
 */
export type Hex = string;

/** Counted from the start of the run, positive towards cab A. Each error only grows, in either direction. */
export interface Odometry {
  distanceM: number;
  /** The distance run since an earlier reading may be too long by the growth of this value... */
  overReadM: number;
  /** ...or too short by the growth of this one. */
  underReadM: number;
  speedKmh: number;
  speedErrorKmh: number;
  accelerationMs2: number;
}

/** The train interface (Subset-034). */
export interface TrainInputs {
  /** The cab whose desk is open. */
  cab: 'A' | 'B' | 'none';
  direction: Direction;
  sleeping: boolean;
  passiveShunting: boolean;
  nonLeading: boolean;
  /** NID_NTC of each national system that is isolated (Subset-035 10.3.3.5). Absent if none is. */
  isolated?: number[];
}

/** `id` is NID_C × 2^14 + NID_RBC or NID_RIU; `number` is NID_RADIO in decimal. */
export interface RadioPeer {
  party: 'RBC' | 'RIU';
  id: number;
  number: string;
}

export type Input =
  /** `moved` is the cold movement detector's answer at power-up; absent if the vehicle has none, as on our bench. */
  | { kind: 'power'; on: boolean; moved?: boolean }
  /** In each step in which it has changed, after the balises passed on the way. */
  | ({ kind: 'odometry' } & Odometry)
  /** The odometry is that of the moment when the antenna was over the balise's centre. */
  | { kind: 'balise'; hex: Hex; odometry: Odometry }
  | ({ kind: 'train' } & TrainInputs)
  | ({ kind: 'driver' } & DmiAction)
  | { kind: 'connected'; connection: number }
  /** Refused, lost, or released by the trackside. */
  | { kind: 'disconnected'; connection: number }
  | { kind: 'radio'; connection: number; hex: Hex }
  | { kind: 'class-b'; classB: ClassBInput };

export type Output =
  /** Asks for a safe connection. The on-board chooses the number by which both then name it. */
  | { kind: 'connect'; connection: number; peer: RadioPeer }
  | { kind: 'disconnect'; connection: number }
  | { kind: 'radio'; connection: number; hex: Hex }
  /** Holds until the next one. At first nothing is commanded. */
  | ({ kind: 'brake' } & BrakeCommands)
  /** The whole display, whenever any of it has changed. The bench keeps the object: never change it later. */
  | { kind: 'dmi'; dmi: DmiState }
  | { kind: 'class-b'; classB: ClassBState };

/** Each method may answer at once or with a promise. One that throws ends the run as `inconclusive`. */
export interface OnBoardAdapter {
  open(setup: Setup): Identity | Promise<Identity>;
  /** Takes the inputs in order, runs until `timeS`, and returns what came out. */
  step(timeS: number, inputs: readonly Input[]): Output[] | Promise<Output[]>;
  close(): void | Promise<void>;
}

export type AdapterFactory = () => OnBoardAdapter | Promise<OnBoardAdapter>;
