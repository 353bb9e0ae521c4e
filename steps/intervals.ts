// How far apart two pieces of evidence lie, in time and along the track.
import type { Seen } from '../core/judge/normalise/observation.js';
import type { Context, Row } from '../core/judge/plan.js';
import type { Side } from '../core/trace/events.js';
import { selector } from './rows/selector.js';
import { anyOf, findingOf, type Truth } from './rows/words.js';
import type { Meaning } from '../simulator/script.js';
import { NAME, NUMBER, type Scope, type Sentence } from './sentence.js';

const KMH = 1 / 3.6;
const NO_TRAIN = { unknown: 'the log does not show where the train was' };

/** The train is sampled now and then, so its last known speed covers the time since. */
function frontM({ t, situation: { train } }: Seen): number | undefined {
  if (train?.event.kind !== 'train' || train.event.frontM === undefined) return undefined;
  return train.event.frontM + train.event.speedKmh * KMH * (t - train.t);
}

function runM(from: Seen, to: Seen): number | undefined {
  const [a, b] = [frontM(from), frontM(to)];
  return a === undefined || b === undefined ? undefined : Math.abs(b - a);
}

/** The antenna lies up to 12.5 m behind the front (Subset-040), and Subset-041 allows the odometer 5 m + 5 %. */
const leastRunM = (orderedM: number): number => orderedM * 0.95 - 17.5;

function interval(
  side: Side,
  [subject = '', other = '']: (string | undefined)[],
  scope: Scope,
  holds: (from: Seen, to: Seen) => Truth,
): Meaning {
  scope.known(other);
  const row: Row = (to: Seen, context: Context) => {
    const from = context.named(other);
    if (!from) return { unknown: `the log does not show "${other}"` };
    return findingOf(holds(from, to), () => {
      const metres = runM(from, to);
      const distance = metres === undefined ? '' : ` and ${Math.round(metres)} m`;
      return `it came ${Math.abs(to.t - from.t).toFixed(1)} s${distance} ${to.t < from.t ? 'before' : 'after'} "${other}"`;
    });
  };
  return { claim: { type: 'review', side, of: scope.known(subject), rows: [row] } };
}

/**
 * It is enough that one of the two limits is kept, so a log that does not show the train can still pass on the time.
 */
function isNear(from: Seen, to: Seen, seconds = '', metres = ''): Truth {
  const inTime = to.t - from.t <= Number(seconds);
  if (metres === '') return inTime;
  const distanceM = runM(from, to);
  return anyOf([inTime, distanceM === undefined ? NO_TRAIN : distanceM <= Number(metres)]);
}

const LIMITS = `${NUMBER} s(?: or ${NUMBER} m)?`;

export const intervalSentences: Sentence[] = [
  {
    // If the driver is late, the test was not run as the table says, and the on-board is not blamed for the brake.
    pattern: `${NAME} comes within ${LIMITS} of ${NAME}`,
    column: 'action',
    mean: ([later, seconds, metres, earlier], scope) =>
      interval('bench', [later, earlier], scope, (from, to) => isNear(from, to, seconds, metres)),
  },
  {
    pattern: `${NAME} comes at most ${LIMITS} before ${NAME}`,
    column: 'SSB',
    mean: ([early, seconds, metres, due], scope) =>
      interval('on-board', [early, due], scope, (other, own) => isNear(own, other, seconds, metres)),
  },
  {
    pattern: `${NAME} comes no sooner than the (D_\\w+) of ${NAME}`,
    column: 'SSB',
    mean([later, variable = '', order], scope) {
      const { read } = selector(variable);
      return interval('on-board', [later, order], scope, (from, to) => {
        const orderedM = from.content && read(from.content)[0]?.quantity?.value;
        if (orderedM === undefined) return { unknown: `the log does not show the ${variable} of "${order}"` };
        if (leastRunM(orderedM) <= 0) return true;
        const distanceM = runM(from, to);
        return distanceM === undefined ? NO_TRAIN : distanceM >= leastRunM(orderedM);
      });
    },
  },
];
