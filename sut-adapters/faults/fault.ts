// A fault makes a right on-board wrong from outside, by tampering with what crosses the adapter contract.
import type { SystemVersion, Telegram, TrackMessage, TrainMessage } from '../../core/etcs/index.js';
import type { BrakeCommands, DmiState } from '../../core/trace/dmi.js';
import type { Input, Odometry, Output, Setup } from '../contract.js';

/** The value to pass on in its place, several or none of them in a list, or `undefined` to leave it as it is. */
export type Change<T> = T | T[] | undefined;

/** The ways into the on-board and out of it. A hook never changes its argument, and returns a changed copy. */
export interface Tampering {
  /** The vehicle as the on-board is told of it. */
  setup?(setup: Setup): Setup;
  /** A message on its way in. */
  hears?(message: TrackMessage): Change<TrackMessage>;
  /** One balise's telegram on its way in. */
  reads?(telegram: Telegram): Change<Telegram>;
  /** Any input, before `hears` and `reads`. */
  takes?(input: Input): Change<Input>;
  /** A message on its way out. */
  says?(message: TrainMessage): Change<TrainMessage>;
  /** Any output but the DMI and the brakes, before `says`. */
  gives?(output: Output): Change<Output>;
  /** Asked in every step: what the driver sees instead. */
  shows?(dmi: DmiState): DmiState | undefined;
  /** Asked in every step: what the train is told instead. */
  brakes?(commands: BrakeCommands): BrakeCommands | undefined;
  /** At the start of every step. */
  tick?(): void;
}

/** How things stand with the right on-board underneath. */
export interface Inside {
  readonly nowS: number;
  readonly dmi: DmiState;
  readonly brakes: BrakeCommands;
  readonly odometry: Odometry;
  /** That of the latest session. */
  readonly version: SystemVersion;
  /** Gives the on-board an input that the bench never gave. */
  feed(input: Input): void;
  /** Sends a message that the on-board never sent, on the connection that it used last. */
  say(message: TrainMessage): void;
}

/** A named, plausible defect. It is a wrong rule, the same in every test and on every line. */
export interface Fault {
  /** For `--fault`, in kebab case. */
  name: string;
  /** What the on-board does wrong, in one sentence, with the clause that it breaks. */
  defect: string;
  /** The tests that exist to show this, each with the step that must fail, or the steps of which one must. */
  aims: Record<string, string | string[]>;
  /** The lines on which it shows at all, where that is not on every line of the tests that it aims at. */
  lines?: string[];
  /** Called for each run, so that the hooks may share state. */
  tamper(inside: Inside): Tampering;
}
