// What one row of a sentence has found: the id of a finding, with values. `words/problems.ts` makes phrases of them.
// Items, places and names are written as the feature writes them.
import type { Anchor } from '../trace/events.js';
import type { SiteKind } from '../trace/site.js';
import type { Moment } from './reasons.js';

interface Values {
  // The row does not hold.
  /** A value of the DMI, of the train or of a national system. Without `value`, there is none to be seen. */
  value: { item: string; value?: string };
  list: { item: string; values: string[] };
  'not-displayed': { item: string };
  'dmi-dark': object;
  'class-b-silent': object;
  indication: { item: string; value: string };
  'no-indication': { item: string };
  variable: { name: string; values: string[] };
  'variable-presence': { name: string; isThere: boolean };
  'packet-presence': { packets: number[]; isThere: boolean };
  'packet-count': { packets: number[]; count: number };
  texts: { texts: string[] };
  'no-content': object;
  'no-place': { item: string };
  /** `that` is the item that the words "that of" in `place` stand for. */
  'off-place': { item: string; place: string; that: string; aheadM: number };
  quotes: { name: string; value: string; wanted: string };
  'other-message': { message: number; isAnswer?: true };
  'other-party': object;
  'sent-again': Moment;
  calls: { id: number; wanted: number };
  session: { isOpen: boolean };
  interval: { afterS: number; distanceM?: number; name: string };
  came: object;
  // The log cannot tell.
  'log-lacks': {
    what: 'train place' | 'speed' | 'length' | 'telegram' | 'train number' | 'national system' | 'V_NVREL';
  };
  'not-at-that-moment': { item: string };
  /** Without `name`, the event is the last MA. */
  'event-lacks': { name?: string; item?: string };
  'dmi-lacks': { item: string; value?: string };
  'indication-unlogged': { item: string };
  'no-report': { isValid: boolean };
  /** `found` is what the row compares with it. `at` is where it must lie for the row to hold, if the row says so exactly. */
  'place-unknown': { place: string; found?: Anchor; at?: Anchor };
  /** The row holds if the place lies at `at`, which no person has confirmed yet. */
  'place-unconfirmed': { place: string; at: Anchor; kind?: SiteKind };
  'group-unknown': { group: string };
  'name-untied': { name: string };
  unrelated: { item: string; place: string; that: string };
  'rehearsal-only': { item: string };
}

export type ProblemId = keyof Values;

/** `row` is the index of the row among the sentence's details. It is set where the log cannot tell. */
export type ProblemOf<Id extends ProblemId> = { is: Id; row?: number } & Values[Id];

/** A string comes from a user's own step, or from a record that was stored with its English alone. */
export type Problem = string | { [Id in ProblemId]: ProblemOf<Id> }[ProblemId];
