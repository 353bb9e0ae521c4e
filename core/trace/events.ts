import type { SystemVersion } from '../etcs/index.js';
import type { DriverAction, OperatorCommand } from './actions.js';
import type { Awaited, Lacks } from './bench-stop.js';
import type { ClassBInput, ClassBState } from './class-b.js';
import type { BrakeCommands, DmiState } from './dmi.js';
import type { SiteThing } from './site.js';

export const TRACE_FORMAT = 1;

export type Party = 'SSB' | 'RBC' | 'RIU';
export type Environment = 'simulated' | 'lab' | 'line';
/** Baseline 3 Maintenance Release 1 (Subset-026 3.4.0) or Release 2 (3.6.0). */
export type Baseline = 'MR1' | 'R2';
/** An on-board may also be of Baseline 4 (Subset-026 4.0.0), which the reference cannot play. */
export type DeclaredBaseline = Baseline | 'B4';
export type Side = 'on-board' | 'trackside' | 'bench' | 'adapter';

/** The name of the on-board of a log that gives none. It is stored in traces, so it never changes. */
export const UNNAMED_ON_BOARD = 'not named in the log';

export const REFERENCE_ON_BOARD = 'esc-check reference';

export interface OnBoardIdentity {
  name: string;
  version?: string;
  baseline?: DeclaredBaseline;
  /** The defect that `--fault` gave the reference. */
  fault?: string;
}

/** Where things lie along the track, in metres that grow in the direction of travel. */
export interface Survey {
  name: string;
  /** Signals, joints, borders, and the ends of areas, by name. */
  places: Record<string, number>;
  /** `ids` are values of NID_LRBG: a switched group has one for each of its states. */
  baliseGroups: Record<string, { atM: number; ids: number[] }>;
  /** The things of a real site under their own names, each measured from a balise group. */
  site?: SiteThing[];
  /** For a test, the site's own name for each name of its feature. */
  tests?: Record<string, Record<string, string>>;
}

/** A place as a distance from a balise group, in the direction of travel. `group` is a value of NID_LRBG. */
export interface Anchor {
  group: number;
  offsetM: number;
}

export type EventBody =
  | { kind: 'radio'; from: Party; to: Party; hex: string }
  /** One balise's telegram, as the antenna passes it. */
  | { kind: 'balise'; hex: string }
  /** A safe radio connection: `from` is who asks, confirms or releases. `id` is NID_C and NID_RBC or NID_RIU. */
  | {
      kind: 'connection';
      state: 'requested' | 'confirmed' | 'released';
      from: Party;
      to: Party;
      id?: number;
      number?: string;
    }
  /** Recorded on each change, and at intervals while only its figures move. The place is as in a `train` event. */
  | { kind: 'dmi'; dmi: DmiState; frontM?: number; front?: Anchor }
  | ({ kind: 'brake' } & BrakeCommands)
  /**
   * The train as it really is. The speed is negative in reverse. `frontM` is on the survey's axis. Without such a
   * survey, `front` is where the on-board takes the front end to be.
   */
  | { kind: 'train'; speedKmh: number; frontM?: number; front?: Anchor }
  /** `trainData` has the raw variables of a recorder's train data record, under the names of Subset-027. */
  | ({ kind: 'driver'; trainData?: Record<string, number> } & DriverAction)
  | ({ kind: 'operator' } & OperatorCommand)
  /** One item of what the trackside holds or shows its operator has changed. A number is a place. */
  | { kind: 'trackside'; item: string; value: string | number }
  | { kind: 'class-b'; classB: ClassBState }
  | { kind: 'class-b-input'; classB: ClassBInput }
  /** `start`: the initial conditions are reached. `end`: the recording went on until here. */
  | { kind: 'mark'; mark: 'start' | 'end' }
  /** The run could not go on. With `inLog`, the run did go on, but its log cannot be trusted across this moment. */
  | {
      kind: 'fault';
      side: Side;
      reason: string;
      /** Set if the bench gave up waiting. */
      awaited?: Awaited;
      /** Set if the test needs what the on-board lacks. */
      lacks?: Lacks;
      inLog?: true;
      /** With `inLog`: the log has a telegram here that cannot be read. */
      isTelegram?: true;
    };

export type EventKind = EventBody['kind'];

export type TraceEvent = EventBody & {
  /** Seconds. Never less than that of the event before. */
  t: number;
  /** `file:line` of the source. Set on reading, and not stored. */
  at?: string;
  /** The time as the source wrote it, where that is not plain seconds. */
  clock?: string;
};

export type EventOf<Kind extends EventKind> = Extract<TraceEvent, { kind: Kind }>;

/** What a source may be able to show. What it cannot show is `unobserved`, never absent. */
export const CHANNELS = [
  'radio',
  'balise',
  'connection',
  'dmi',
  'brake',
  'train',
  'driver',
  'operator',
  'trackside',
  'class-b',
] as const;
export type Channel = (typeof CHANNELS)[number];

/** Of logs that were joined: the times in which each channel was being recorded. */
export type Coverage = Partial<Record<Channel, [fromS: number, toS: number][]>>;

export interface TraceHeader {
  kind: 'header';
  format: typeof TRACE_FORMAT;
  line: string;
  systemVersion: SystemVersion;
  /** A version of the log that the codec does not have, such as `3.0`. It holds until a message 32 gives another. */
  unsupportedVersion?: string;
  onBoard: OnBoardIdentity;
  environment: Environment;
  observes: Channel[];
  /** The fields of DmiState that a partial source, such as a recorder, lacks. */
  dmiLacks?: (keyof DmiState)[];
  /** The single values that it lacks: `symbols:radio up`, `notices:…`, `buttons:…`, `requests:level 2`, and `ntc`. */
  dmiLacksValues?: string[];
  /** Of an event log: for each kind of indication, the values that its mapping has words for. `*` is any value. */
  indications?: Record<string, string[]>;
  /** The channels that a mapping, or an old recorder, tells only in part. The audit draws no conclusion from what they lack. */
  incomplete?: Channel[];
  /** The channels that come from a log which was joined by its clock alone. */
  byClock?: Channel[];
  layout?: Survey;
  /** The test that the bench was running, and how. */
  test?: string;
  variant?: string;
  seed?: number;
  train?: { name: string; lengthM: number };
}

export interface Trace {
  header: TraceHeader;
  events: TraceEvent[];
}
