// What a feature asks for, on one line, in the terms that the judge works with.
import type { Channel, Party, Side, TraceHeader } from '../trace/events.js';
import type { Geography } from './normalise/geography.js';
import type { Seen } from './normalise/observation.js';
import type { Column } from './result.js';
import { DISTINCTIVE_PACKETS, highest, messageRule, type TrafficClass } from './rulebook.js';

/** Why a row does not hold (`wrong`), or why the source cannot tell (`unknown`). A row that holds has none. */
export type Finding =
  | {
      wrong: string;
      /** The value is one that does not change as the train moves, such as the place of a target. */
      isSteady?: boolean;
      /** There is no value at all. */
      isAbsent?: boolean;
    }
  | { unknown: string }
  | undefined;

export interface Context {
  readonly header: TraceHeader;
  readonly geography: Geography;
  /** The events of one episode. Nothing from before a restart is among them. */
  readonly seen: readonly Seen[];
  /** The rows describe an event that must not come, so a value within its margin does not meet them. */
  readonly isForbidden?: boolean;
  /** The evidence of a named sentence, if it has any. */
  named(name: string): Seen | undefined;
}

export type Row = ((seen: Seen, context: Context) => Finding) & {
  /** It says where the train is, and so when the other rows must hold. */
  isPosition?: boolean;
};

/** Something that a person does. */
export interface Action {
  type: 'action';
  by: 'driver' | 'operator';
  is(seen: Seen): boolean;
  /** It takes minutes to have its effect. */
  slow?: boolean;
  /** It takes the train out of its initial conditions, long before the first message perhaps. */
  setsOff?: boolean;
  /** A log of the driver's actions always has it. In such a log, what follows cannot stand in for it. */
  isAlwaysRecorded?: boolean;
  /** What it does to the mission. A test that ends a mission and begins another spans two episodes. */
  mission?: 'ends' | 'begins' | 'powers on';
}

interface Expected {
  /** Who errs if it does not come. */
  side: Side;
  rows: Row[];
  /** Later sentences follow it by default. */
  leads?: boolean;
  /** It comes when the train gets there, not as a reaction. */
  slow?: boolean;
}

/** The radio messages that a sentence waits for. */
export interface Messages {
  /** Absent where either side may send them. */
  from?: Party;
  /** Values of NID_MESSAGE. Absent where any message will do. */
  ids?: readonly number[];
}

/** An event that must follow its cause. */
export interface Occurrence extends Expected {
  type: 'occurrence';
  channel: Channel;
  /** On the radio channel. Where it is absent, any message may be the one. */
  messages?: Messages;
  /** The packets that the sentence asks for. */
  packets?: readonly number[];
  /** Its own limit in the rulebook, where it is no ordinary reaction. */
  limit?: 'connection';
  /** The right sort of event, whatever its values. */
  is(seen: Seen, context: Context): boolean;
  /** The named event that it answers, and so follows. */
  answers?: string;
  /** The source cannot tell it from others of its sort, so that nothing may be built on it. */
  anonymous?(context: Context): boolean;
  /** The first event of the sort settles the matter. */
  decisive?(seen: Seen, context: Context): boolean;
  /** An event of the sort with wrong values is a fault even where the log ends before the deadline. */
  contradicts?(seen: Seen, context: Context): boolean;
  /** The message that it answers has asked for no answer, so the trackside erred if none comes. */
  isUnasked?(context: Context): boolean;
}

/** A state that must come about, or that must last (`invariant`). */
export interface State extends Expected {
  type: 'state' | 'invariant';
  /** The channels that can show it. The first that the source has is used. */
  channels: Channel[];
  /** The event that set the state in force at `seen`. */
  subject(seen: Seen, channel: Channel, context: Context): Seen | undefined;
  /** It is known only from samples, so it came about after the sample before. */
  sampled?: boolean;
  /** As an initial condition: the on-board's own word is against it, so this may be no attempt at the test. */
  isDenied?(seen: Seen, context: Context): boolean;
}

/** An event that must not come. */
export interface Absence {
  type: 'absence';
  side: Side;
  channel: Channel;
  is(seen: Seen, context: Context): boolean;
  /** It is a command that stays in force, so one from before the stretch counts too. */
  lingers?: boolean;
  rows: Row[];
}

/** A second look at an event that another sentence has found. */
export interface Review {
  type: 'review';
  of: string;
  /** By default, whoever sent it. */
  side?: Side;
  rows: Row[];
}

export type Claim = Action | Occurrence | State | Absence | Review;

export interface Statement {
  text: string;
  details?: string[];
  column: Column;
  /** Absent where the sentence only sets up the bench, or does not apply. */
  claim?: Claim;
  /** Why it does not apply on this line. */
  excluded?: string;
  name?: string;
  after?: string[];
  withinS?: number;
  forS?: number;
  since?: string;
  /** A named event that may serve this sentence too. */
  mayBe?: string;
}

export interface PlanStep<S extends Statement = Statement> {
  step: string;
  excluded?: string;
  optional?: boolean;
  /** The step applies only if the row holds for the named event. */
  condition?: { text: string; of: string; row: Row };
  statements: S[];
}

export interface Plan<S extends Statement = Statement> {
  test: string;
  title: string;
  line: string;
  variant?: string;
  initial: S[];
  steps: PlanStep<S>[];
}

/** The name by which a sentence may follow the start of the test. */
export const START = 'the start';

/** The claims of the steps that every run must have. */
export const mandatoryClaims = ({ steps }: Plan): Claim[] =>
  steps
    .filter(({ excluded, optional }) => excluded === undefined && !optional)
    .flatMap(({ statements }) => statements.flatMap(({ claim }) => claim ?? []));

/** It is sent at intervals, so it says little about when its cause came. */
export const isCyclic = ({ messages }: Occurrence): boolean =>
  messages?.ids?.every((id) => messageRule(id).traffic === 'cyclic') ?? false;

/** How much its evidence says about which test is being run. */
export function trafficOf({ messages, packets = [] }: Occurrence): TrafficClass {
  if (packets.some((id) => id in DISTINCTIVE_PACKETS)) return 'distinctive';
  return highest(messages?.ids?.map((id) => messageRule(id).traffic) ?? ['routine']);
}

export function findingsOf(
  rows: readonly Row[],
  seen: Seen,
  context: Context,
): { wrong: string[]; unknown: string[] } {
  const wrong: string[] = [];
  const unknown: string[] = [];
  for (const row of rows) {
    const finding = row(seen, context);
    if (finding && 'wrong' in finding) wrong.push(finding.wrong);
    else if (finding) unknown.push(finding.unknown);
  }
  return { wrong, unknown };
}
