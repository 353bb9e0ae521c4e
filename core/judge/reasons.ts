// Why a sentence, a step or a test has its verdict: the id of a rule, with values. `words.ts` makes sentences of them.
import type { BenchStop, Lacks } from '../trace/bench-stop.js';
import type { Channel, Side } from '../trace/events.js';
import type { Problem } from './problems.js';

/** When an event came. */
export interface Moment {
  time: number;
  /** The time as the log wrote it, where that is not plain seconds. */
  clock?: string;
}

/** An event, and what the rows of the sentence found wrong with it. */
export interface Mismatch extends Moment {
  problems: Problem[];
}

/** Why evidence that was found is not enough for a pass. A problem is what a row of the sentence could not check. */
export type Doubt =
  | Problem
  | { doubt: 'listed-before-cause' | 'first-state-unknown' | 'report-too-old' }
  | { doubt: 'after-pause'; limitS: number }
  | { doubt: 'late-if-caused'; limitS: number; cause?: Moment };

/**
 * What the log shows in place of evidence that never came. Without a `cause`, the judge waited from the test's start.
 */
interface Absent {
  cause?: Moment;
  nearest?: Mismatch;
  /** Other events of the same channel and sender that came in its place. */
  instead?: (Moment & { text: string })[];
  /** The train was tripped, or braked and never released, so it may not have got there. */
  halt?: Moment & { by: 'trip' | 'brake' };
}

interface Values {
  // The sentence does not apply.
  excluded: { text: string };
  'condition-unmet': { condition: string };
  'optional-step-not-taken': object;
  'optional-event-missing': { name: string };
  'no-initial-conditions': object;
  /** The sentence is our own addition to RFI's row, and a lab or line log does not show it. */
  'addition-unobserved': object;
  // It has passed.
  'shown-by-messages': object;
  'shown-by-what-follows': object;
  // The log cannot tell.
  'channel-missing': { channels: Channel[] };
  'event-unobserved': { name: string };
  'action-unshown': object;
  'condition-unshown': { isReportOld?: true };
  'partly-checked': { doubts: Doubt[] };
  'period-start-unknown': object;
  'period-unshown': object;
  'breach-at-period-end': { seen: Mismatch };
  // The episode ends too early.
  'ends-without-evidence': Absent;
  'ends-within-period': { forS: number };
  'follows-failure': object;
  // It has failed.
  'wrong-value': { seen: Mismatch };
  'stays-wrong': { seen: Mismatch; forS: number };
  'never-in-place': { seen: Mismatch };
  'forbidden-event': { seen: Moment };
  /** `limitS` is absent where the time was not up, but a wrong message had come. `unasked` names a message with M_ACK 0. */
  missing: Absent & { limitS?: number; unasked?: string };
  /** No deadline ran, but the rest of the test took place without it. */
  skipped: Absent;
  undecodable: { side: Side; carrier: 'message' | 'telegram'; error: string };
  'unsupported-version': { version: string };
  'run-ended': { text: string };
  /** `text` is what the bench wrote into the trace. */
  'bench-stopped': BenchStop & { text: string };
  'on-board-lacks': { lacks: Lacks };
  // About a whole test.
  'not-found': { conditions: string[] };
  'open-question': { count: number };
}

export type RuleId = keyof Values;

export type Reason = { [Rule in RuleId]: { rule: Rule } & Values[Rule] }[RuleId] & {
  /** The bench's driver could not see the DMI, and had to guess. */
  isAfterGuess?: true;
  /** The trackside, or the bench, is not blamed, because the audit has this earlier finding against the on-board. */
  afterBreach?: Moment & { rule: string; excuses?: 'bench' };
};
