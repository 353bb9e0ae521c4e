// What a feature asks for, on one line, in the terms that the judge works with.
import type { Channel, Party, Side, TraceHeader } from '../trace/events.js';
import type { SiteKind } from '../trace/site.js';
import type { Geography, Spot } from './normalise/geography.js';
import type { Seen } from './normalise/observation.js';
import type { Problem } from './problems.js';
import type { Column, Figure } from './result.js';
import { DISTINCTIVE_PACKETS, highest, messageRule, type TrafficClass } from './rulebook.js';

/**
 * Why a row of a sentence's table does not hold (`wrong`), or why the log cannot tell (`unknown`). It is undefined if
 * the row holds.
 */
export type RowFinding =
  | {
      wrong: Problem;
      /** The value is one that does not change as the train moves, such as the place of a target. */
      isSteady?: boolean;
      /** There is no value at all. */
      isAbsent?: boolean;
    }
  | { unknown: Problem }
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

export type Row = ((seen: Seen, context: Context) => RowFinding) & {
  /** It says where the train is, and so when the other rows must hold. */
  isPosition?: boolean;
  /** What a log of the DMI must have to tell it: a field, and perhaps single values of it. */
  needs?: readonly string[];
};

/** What a radio message says about something that the log does not record. It is undefined if it says nothing. */
export type Implication = (message: Seen, context: Context) => boolean | undefined;

/** Something that a person does. */
export interface Action {
  type: 'action';
  by: 'driver' | 'operator';
  is(seen: Seen): boolean;
  /** It takes minutes to have its effect. */
  slow?: boolean;
  /** The train leaves its initial conditions by this action, perhaps long before the test's first message. */
  isDeparture?: boolean;
  /** Any log that has the driver's actions records this one. In such a log, it is never inferred from what follows. */
  isAlwaysRecorded?: boolean;
  /** Nothing that follows depends on it, so it is never inferred. Without a record of it, a witness is asked. */
  hasNoEffect?: boolean;
  /** An event that shows the action though no sentence asks for it, as the train's movement shows the driving. */
  isShownBy?: (seen: Seen) => boolean;
  /** Nobody does it in an ordinary run, so a log of the driver's actions that lacks it speaks against the test. */
  isDistinctive?: boolean;
  /** What it does to the mission. A test that ends a mission and begins another spans two episodes. */
  mission?: 'ends' | 'begins' | 'powers on';
  /** The feature's name for what an operator's command is about, and the key of the event that has the site's name. */
  about?: { name: string; key: string };
}

interface Expected {
  /** The side that has erred if the event or state does not come. */
  side: Side;
  rows: Row[];
  /** It is the cause of the later sentences, unless they name another. */
  leads?: boolean;
  /** It comes when the train reaches a place, so the time limit of a reaction does not apply. */
  slow?: boolean;
  /** If the log cannot show it, radio messages that prove all of these will do. */
  impliedBy?: Implication[] | undefined;
}

/** The radio messages that a sentence waits for. */
export interface Messages {
  /** The sender. It is absent if either side may send them. */
  from?: Party;
  /** Values of NID_MESSAGE. Absent where any message will do. */
  ids?: readonly number[];
}

/** An event that must follow its cause. */
export interface Occurrence extends Expected {
  type: 'occurrence';
  channel: Channel;
  /** The messages that are waited for, if the channel is the radio. If it is absent, any message may match. */
  messages?: Messages;
  /** The packets that the sentence asks for. */
  packets?: readonly number[];
  /** The name of its time limit in the rulebook, if that of an ordinary reaction does not apply. */
  limit?: 'connection';
  /** Whether the event is of the right kind, whatever its values. */
  is(seen: Seen, context: Context): boolean;
  /** The named event that it answers, and so follows. */
  answers?: string;
  /** The log cannot tell this event from others of its kind, so later sentences must not rely on it. */
  isUnidentified?(context: Context): boolean;
  /** Whether this event decides the sentence at once. If its values are wrong, the judge does not wait for another. */
  decisive?(seen: Seen, context: Context): boolean;
  /** Whether wrong values in this event are an error, even if the log ends before the deadline. */
  contradicts?(seen: Seen, context: Context): boolean;
  /** The message that it answers did not ask for an answer, so the trackside has erred if none comes. */
  isUnasked?(context: Context): boolean;
}

/** A state that must come about, or that must last (`invariant`). */
export interface State extends Expected {
  type: 'state' | 'invariant';
  /** The channels that can show it. The first that the source has is used. */
  channels: Channel[];
  /** The event that set the state in force at `seen`. */
  subject(seen: Seen, channel: Channel, context: Context): Seen | undefined;
  /** The state is known only from samples, so it may have begun at any time since the previous sample. */
  sampled?: boolean;
  /**
   * Whether the on-board's own messages contradict this initial condition. This part of the log may then not be an
   * attempt at the test.
   */
  isDenied?(seen: Seen, context: Context): boolean;
}

/** An event that must not come. */
export interface Absence {
  type: 'absence';
  side: Side;
  channel: Channel;
  is(seen: Seen, context: Context): boolean;
  /** The event is a command that stays in force, so one that came before the period counts too. */
  staysInForce?: boolean;
  rows: Row[];
}

/** Further checks on an event that another sentence has found. */
export interface Review {
  type: 'review';
  of: string;
  /** The side that has erred if a row does not hold. By default it is the sender of the event. */
  side?: Side;
  rows: Row[];
}

export type Claim = Action | Occurrence | State | Absence | Review;

export interface Statement {
  text: string;
  details?: string[];
  column: Column;
  /** What the judge must check. It is absent if the sentence only sets up the bench, or does not apply. */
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
  /** RFI's row does not ask for it. In a lab or line run it is judged only if the log shows it. */
  isAddition?: true;
  /** The indexes of the details of which the same is true. */
  addedRows?: number[];
  /** What its references come to. Distances from the train are given only if `seen` is the very moment. */
  figuresAt?: (seen: Seen | undefined, isExact: boolean, context: Context) => Record<string, Figure>;
}

export interface PlanStep<S extends Statement = Statement> {
  step: string;
  excluded?: string;
  optional?: boolean;
  /** The step applies only if the row holds for the named event. */
  condition?: { text: string; of: string; row: Row };
  statements: S[];
}

/** What a name of the feature's layout is. `signal` is the last signal in rear of it, and `nth` counts from there. */
export interface PlaceRole {
  is: SiteKind;
  signal?: string | undefined;
  nth?: number;
}

/** Where a log shows a place of the feature. With `isNextSignal`, the place is the first signal beyond that spot. */
export interface Clue {
  place: string;
  locate: (start: Seen, context: Context) => Spot | undefined;
  isNextSignal?: boolean;
}

export interface Plan<S extends Statement = Statement> {
  test: string;
  title: string;
  line: string;
  variant?: string;
  initial: S[];
  steps: PlanStep<S>[];
  /** The names of its layout, with the signals in their order along the track. */
  roles?: () => ReadonlyMap<string, PlaceRole>;
  clues?: Clue[];
}

/** The name by which a sentence may follow the start of the test. */
export const START = 'the start';

/** The claims of the steps that every run must have. */
export const mandatoryClaims = ({ steps }: Plan): Claim[] =>
  steps
    .filter(({ excluded, optional }) => excluded === undefined && !optional)
    .flatMap(({ statements }) => statements.flatMap(({ claim }) => claim ?? []));

/** Whether the message is sent at intervals. Its time then says little about the time of its cause. */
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
): { wrong: Problem[]; unknown: Problem[] } {
  const wrong: Problem[] = [];
  const unknown: Problem[] = [];
  for (const row of rows) {
    const finding = row(seen, context);
    if (finding && 'wrong' in finding) wrong.push(finding.wrong);
    else if (finding) unknown.push(finding.unknown);
  }
  return { wrong, unknown };
}
