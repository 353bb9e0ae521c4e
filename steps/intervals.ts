// How long after, or how far beyond, one piece of evidence another came.
import type { Seen } from '../judge/observation.js';
import type { Context, Row } from '../judge/plan.js';
import type { Side } from '../trace/events.js';
import { selector } from './rows/selector.js';
import { anyOf, findingOf, type Truth } from './rows/words.js';
import { NAME, NUMBER, type Meaning, type Scope, type Sentence } from './sentence.js';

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
  [later = '', earlier = '']: (string | undefined)[],
  scope: Scope,
  holds: (from: Seen, to: Seen) => Truth,
): Meaning {
  scope.known(earlier);
  const row: Row = (to: Seen, context: Context) => {
    const from = context.named(earlier);
    if (!from) return { unknown: `the log does not show "${earlier}"` };
    return findingOf(holds(from, to), () => {
      const metres = runM(from, to);
      const distance = metres === undefined ? '' : ` and ${Math.round(metres)} m`;
      return `it came ${(to.t - from.t).toFixed(1)} s${distance} after "${earlier}"`;
    });
  };
  return { claim: { type: 'review', side, of: scope.known(later), rows: [row] } };
}

export const intervalSentences: Sentence[] = [
  {
    // A late driver has not run the test, and the brake that follows is not the on-board's fault.
    pattern: `${NAME} comes within ${NUMBER} s(?: or ${NUMBER} m)? of ${NAME}`,
    column: 'action',
    mean: ([later, seconds, metres, earlier], scope) =>
      interval('bench', [later, earlier], scope, (from, to) => {
        const inTime = to.t - from.t <= Number(seconds);
        if (!metres) return inTime;
        const distanceM = runM(from, to);
        return anyOf([inTime, distanceM === undefined ? NO_TRAIN : distanceM <= Number(metres)]);
      }),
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
