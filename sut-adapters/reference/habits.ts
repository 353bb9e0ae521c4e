// What the standard leaves to the maker of an on-board, and a seed therefore varies. See docs/reference/faults.md.
import { STAMP_RANGE, STAMPS_PER_S } from '../../core/etcs/train-clock.js';
import { seeded } from '../seeded.js';

export type Rounding = 'round' | 'floor' | 'ceil';

export interface Habits {
  /** T_TRAIN at the start of the run. */
  readonly firstStamp: number;
  /** Q_SCALE of a position report, as long as its distances fit. */
  readonly reportScale: 0 | 1 | 2;
  /** Of the speed and the distance in a position report. */
  readonly reportRounding: Rounding;
  /** Of the speeds and distances on the DMI. */
  readonly displayRounding: Rounding;
  /** The DMI shows the distance to a target in steps of this size. */
  readonly targetStepM: number;
  /** Subset-026 3.11.11.6 lets the search for a speed restriction end within 1 km/h of the braking curve. */
  readonly brakingDistanceErrorKmh: number;
  /** No menu can be used while an acknowledgement is asked for. */
  readonly locksMenus: boolean;
  /** Acknowledgements are asked for one at a time, the oldest first. */
  readonly queuesRequests: boolean;
  /** Of the requests that arise together, the mode comes before the level. */
  readonly asksModeFirst: boolean;
  /** After the train data it asks for a missing train number, and only then sends the data (Subset-026 5.4.3.2, S13). */
  readonly asksNumberAfterData: boolean;
}

const NOMINAL: Habits = {
  firstStamp: 0,
  reportScale: 1,
  reportRounding: 'round',
  displayRounding: 'round',
  targetStepM: 1,
  brakingDistanceErrorKmh: 0,
  locksMenus: false,
  queuesRequests: false,
  asksModeFirst: false,
  asksNumberAfterData: false,
};

/** Most tests have their start of mission and their first steps within this time. */
const LATEST_WRAP_S = 150;

export function habitsFor(seed: number): Habits {
  if (seed === 0) return NOMINAL;
  const random = seeded(seed, 'habits');
  const oneOf = <T>(first: T, ...others: T[]): T =>
    others[Math.floor(random() * (others.length + 1))] ?? first;
  const anyStamp = Math.floor(random() * STAMP_RANGE);
  const wrapsSoon = STAMP_RANGE - Math.ceil(random() * LATEST_WRAP_S * STAMPS_PER_S);
  return {
    firstStamp: oneOf(0, anyStamp, wrapsSoon, wrapsSoon),
    reportScale: oneOf(0, 1, 2),
    reportRounding: oneOf('round', 'floor', 'ceil'),
    displayRounding: oneOf('round', 'floor', 'ceil'),
    targetStepM: oneOf(1, 10),
    brakingDistanceErrorKmh: oneOf(0, -1, 1),
    locksMenus: oneOf(false, true),
    queuesRequests: oneOf(false, true),
    asksModeFirst: oneOf(false, true),
    asksNumberAfterData: oneOf(false, true),
  };
}
