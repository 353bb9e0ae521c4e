// Why the bench could not go on, as data. The judge adds what the trace shows, and `core/judge/words` has the words.
import type { Mode, SystemVersion } from '../etcs/index.js';
import type { DmiAction } from './actions.js';
import type { Button, DmiState, Notice } from './dmi.js';

/** What the bench waited for in vain. */
export type Awaited =
  /** Without `mode`, any mode in which the train may move. */
  | { for: 'mode'; mode?: Mode }
  /** The DMI was to offer this entry or button. */
  | { for: 'offer'; action: DmiAction['action']; button?: Button }
  /** The DMI was to ask for this acknowledgement, which is written as in a feature. */
  | { for: 'request'; request: string }
  /** A sentence of the feature's background, or an initial condition. */
  | { for: 'sentence'; text: string; details?: string[] };

/** What an on-board may be built without. A national system is named by its NID_NTC. */
export interface Lacks {
  radioInfill?: boolean;
  level2?: boolean;
  nationalSystems?: number[];
}

interface At {
  time: number;
  clock?: string;
}

/** A message of the trackside, by its number and its packets. */
export interface Sent {
  message: number;
  packets: number[];
}

export type Symptom = At &
  /** `about` is the message that it answers. An error of a balise group has none. */
  (
    | { symptom: 'error-report'; M_ERROR: number; version: SystemVersion; about?: Sent }
    | { symptom: 'unacknowledged'; about: Sent }
    | { symptom: 'trip'; notices: Notice[] }
    | { symptom: 'brake'; notices: Notice[] }
  );

/** Why the bench gave up: the values of the rule `bench-stopped`. */
export interface BenchStop {
  /** The test had not begun. */
  isEarly: boolean;
  awaited: Awaited;
  /** The last thing that the driver or the operator did, and the last that the trackside sent. */
  last: (At & { text: string })[];
  /** The first symptom of each kind. */
  symptoms: Symptom[];
  /** The DMI and the train at the end, where the trace shows them. */
  display?: Pick<DmiState, 'mode' | 'prompt' | 'requests' | 'buttons' | 'notices'>;
  speedKmh?: number;
}
