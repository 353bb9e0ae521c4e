// How far apart two pieces of evidence lie, in time and along the track.
import type { Spot } from '../core/judge/normalise/geography.js';
import type { Seen } from '../core/judge/normalise/observation.js';
import type { Context, Row } from '../core/judge/plan.js';
import { labelText } from '../core/judge/words/labels.js';
import type { Side } from '../core/trace/events.js';
import { frontIn, NO_FRONT } from './rows/front.js';
import { selector } from './rows/selector.js';
import { anyOf, findingOf, type Truth } from './rows/words.js';
import type { Meaning } from '../simulator/script.js';
import { NAME, NUMBER, type Scope, type Sentence } from './sentence.js';

const KMH = 1 / 3.6;

/** The train is sampled now and then, so its last known speed covers the time since. */
function frontAt({ t, situation: { train } }: Seen, context: Context): Spot | undefined {
  const front = frontIn(train?.event, context);
  if (train?.event.kind !== 'train' || !front) return undefined;
  return { frame: front.frame, atM: front.atM + train.event.speedKmh * KMH * (t - train.t) };
}

function runM(from: Seen, to: Seen, context: Context): number | undefined {
  const [a, b] = [frontAt(from, context), frontAt(to, context)];
  return a && a.frame === b?.frame ? Math.abs(b.atM - a.atM) : undefined;
}

/** The antenna lies up to 12.5 m behind the front (Subset-040), and Subset-041 allows the odometer 5 m + 5 %. */
const leastRunM = (orderedM: number): number => orderedM * 0.95 - 17.5;

function interval(
  side: Side,
  [subject = '', other = '']: (string | undefined)[],
  scope: Scope,
  holds: (from: Seen, to: Seen, distanceM: number | undefined) => Truth,
): Meaning {
  scope.known(other);
  const row: Row = (to: Seen, context: Context) => {
    const from = context.named(other);
    if (!from) return { unknown: { is: 'event-lacks', name: other } };
    const distanceM = runM(from, to, context);
    return findingOf(holds(from, to, distanceM), () => ({
      is: 'interval',
      name: other,
      afterS: to.t - from.t,
      ...(distanceM !== undefined && { distanceM: Math.round(distanceM) }),
    }));
  };
  return { claim: { type: 'review', side, of: scope.known(subject), rows: [row] } };
}

/**
 * It is enough that one of the two limits is kept, so a log that does not show the train can still pass on the time.
 */
function isNear(from: Seen, to: Seen, distanceM: number | undefined, seconds = '', metres = ''): Truth {
  const inTime = to.t - from.t <= Number(seconds);
  if (metres === '') return inTime;
  return anyOf([inTime, distanceM === undefined ? NO_FRONT : distanceM <= Number(metres)]);
}

const LIMITS = `${NUMBER} s(?: or ${NUMBER} m)?`;
const limitsIt = (seconds = '', metres = ''): string => `${seconds} s${metres && ` o ${metres} m`}`;

export const intervalSentences: Sentence[] = [
  {
    // If the driver is late, the test was not run as the table says, and the on-board is not blamed for the brake.
    pattern: `${NAME} comes within ${LIMITS} of ${NAME}`,
    it: ([later = '', seconds, metres, earlier = ''], w) =>
      `${labelText(later, w)} avviene entro ${limitsIt(seconds, metres)} da ${labelText(earlier, w)}`,
    column: 'action',
    mean: ([later, seconds, metres, earlier], scope) =>
      interval('bench', [later, earlier], scope, (from, to, distanceM) =>
        isNear(from, to, distanceM, seconds, metres),
      ),
  },
  {
    pattern: `${NAME} comes at most ${LIMITS} before ${NAME}`,
    it: ([early = '', seconds, metres, due = ''], w) =>
      `${labelText(early, w)} precede ${labelText(due, w)} di non più di ${limitsIt(seconds, metres)}`,
    column: 'SSB',
    mean: ([early, seconds, metres, due], scope) =>
      interval('on-board', [early, due], scope, (other, own, distanceM) =>
        isNear(own, other, distanceM, seconds, metres),
      ),
  },
  {
    pattern: `${NAME} comes no sooner than the (D_\\w+) of ${NAME}`,
    it: ([later = '', variable, order = ''], w) =>
      `${labelText(later, w)} non avviene prima della distanza ${variable} di ${labelText(order, w)}`,
    column: 'SSB',
    mean([later, variable = '', order], scope) {
      const { read } = selector(variable);
      return interval('on-board', [later, order], scope, (from, _to, distanceM) => {
        const orderedM = from.content && read(from.content)[0]?.quantity?.value;
        if (orderedM === undefined) return { unknown: { is: 'event-lacks', name: order, item: variable } };
        if (leastRunM(orderedM) <= 0) return true;
        return distanceM === undefined ? NO_FRONT : distanceM >= leastRunM(orderedM);
      });
    },
  },
];
