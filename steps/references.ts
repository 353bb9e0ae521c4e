// What the references of a feature come to in a log: the figures that a witness is asked about, and the places that
// tie the feature's names to a real site.
import type { Seen } from '../core/judge/normalise/observation.js';
import type { Clue, Context, Statement } from '../core/judge/plan.js';
import type { Figure } from '../core/judge/result.js';
import { isSignalKind } from '../core/trace/site.js';
import { locator } from './rows/places.js';
import { selector } from './rows/selector.js';
import { isSpotItem } from './rows/spots.js';
import type { Scope } from './sentence.js';
import { frontAt } from './train.js';

/** Groups: the item, and the name of the event. */
export const REFERENCE = /(?:that|the ((?:(?!the )[\w.#]+ )*?[\w.#]+)) of (?:"([^"]+)"|the last MA)/g;

const AT_SIGNAL_M = 2;

function placeFigure(reference: string, scope: Scope, seen: Seen, isExact: boolean, context: Context) {
  const { geography } = context;
  const spot = locator(reference, scope, 'end of authority')(seen, context);
  const at = 'unknown' in spot ? undefined : geography.anchorOf(spot);
  if ('unknown' in spot || !at) return undefined;
  const front = frontAt(seen, context);
  const aheadM = front?.frame === spot.frame ? Math.round(spot.atM - front.atM) : undefined;
  const signal = geography.survey?.site?.find((thing) => {
    const own = isSignalKind(thing.is) ? geography.spotOf(thing) : undefined;
    return own?.frame === spot.frame && Math.abs(own.atM - spot.atM) <= AT_SIGNAL_M;
  });
  return {
    at,
    ...(signal && { signal: signal.name }),
    ...(aheadM !== undefined && (isExact ? { aheadM } : { earlierAheadM: aheadM })),
  };
}

/** It is undefined if the sentence refers to no other event. */
export function figuresOf(body: string, scope: Scope): Statement['figuresAt'] {
  const text = [body, ...scope.rows.flatMap(({ item, value }) => [item, value])].join('\n');
  if (!/ of ("|the last MA)/.test(text)) return undefined;
  return (seen, isExact, context) => {
    const figures: Record<string, Figure> = {};
    for (const [reference, item, name = ''] of seen ? text.matchAll(REFERENCE) : []) {
      let figure: Figure | undefined;
      if (item === undefined || isSpotItem(item))
        figure = seen && placeFigure(reference, scope, seen, isExact, context);
      else if (/(^|\.)V_/.test(item)) {
        const content = context.named(name)?.content;
        const speedKmh = content && selector(item).read(content)[0]?.quantity?.value;
        figure = speedKmh === undefined ? undefined : { speedKmh };
      }
      if (figure) figures[reference] = figure;
    }
    return figures;
  };
}

/** The rows under `a log shows these places`. */
export const cluesOf = (scope: Scope): Clue[] =>
  scope.rows.map(({ item: place, value }): Clue => {
    if (value === 'the next signal') return { place, locate: frontAt, isNextSignal: true };
    const find = locator(value, scope, 'end of authority');
    return {
      place,
      locate(start, context) {
        const spot = find(start, context);
        return 'unknown' in spot ? undefined : spot;
      },
    };
  });
