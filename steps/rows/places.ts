// `at SV3`, `beyond that of the last MA`, `between SV1 and 50 m before SV2`
import type { LayoutPlace } from '../../simulator/bench/bench.js';
import type { Spot } from '../../core/judge/normalise/geography.js';
import type { Seen } from '../../core/judge/normalise/observation.js';
import type { Context, RowFinding } from '../../core/judge/plan.js';
import type { Problem } from '../../core/judge/problems.js';
import { WordingError, type Scope } from '../sentence.js';
import { lastAuthority, SPOT_ITEMS, spotIn, type SpotItem } from './spots.js';
import { allOf, anyOf, findingOf, oneOf, splitAt, type Truth } from './words.js';

/** Distances in whole metres are each rounded to their safe side. Those in tens of metres get one such step. */
export const TOLERANCE_M = 2;

export type Located = Spot | { unknown: Problem };
export type Locator = (seen: Seen, context: Context) => Located;

export function layoutPlace(text: string): LayoutPlace {
  const [, metres, side, name = text] = /^(\d+(?:\.\d+)?) m (before|beyond) (.+)$/.exec(text) ?? [];
  return { name, offsetM: side === undefined ? 0 : Number(metres) * (side === 'before' ? -1 : 1) };
}

export function locateName(name: string, { geography }: Context): Located {
  return geography.place(name) ?? { unknown: { is: 'place-unknown', place: name } };
}

/** `item` is what `that of` stands for. */
export function locator(text: string, scope: Scope, item: SpotItem): Locator {
  const { name, offsetM } = layoutPlace(text);
  const [, other, label, last] =
    /^(?:that|the (.+?)) of (?:"([^"]+)"|the last (MA|report))$/.exec(name) ?? [];
  const isRelation = (label ?? last) !== undefined;
  const wanted = other === undefined ? item : oneOf('place', other, SPOT_ITEMS);
  if (label !== undefined) scope.known(label);
  else if (name.includes('"')) throw new WordingError(`"${name}" is no place`);

  const find: Locator = (seen, context) => {
    if (!isRelation) return locateName(name, context);
    const latest = (): Seen | undefined =>
      last === 'report' ? seen.situation.report : lastAuthority(seen, context);
    const content = (label === undefined ? latest() : context.named(label))?.content;
    return (
      (content && spotIn(content, wanted, context)) ?? {
        unknown:
          last === 'report'
            ? { is: 'log-lacks', what: 'train place' }
            : { is: 'event-lacks', name: label, item: wanted },
      }
    );
  };
  return (seen, context) => {
    const found = find(seen, context);
    return 'unknown' in found ? found : { ...found, atM: found.atM + offsetM };
  };
}

const RELATIONS = {
  at: (aheadM: number, toleranceM: number) => Math.abs(aheadM) <= toleranceM,
  before: (aheadM: number, _toleranceM: number, doubtM: number) => aheadM < doubtM - 0.5,
  beyond: (aheadM: number, _toleranceM: number, doubtM: number) => aheadM > 0.5 - doubtM,
  from: (aheadM: number, toleranceM: number) => aheadM >= -toleranceM,
  'up to': (aheadM: number, toleranceM: number) => aheadM <= toleranceM,
};

interface Bound {
  relation: keyof typeof RELATIONS;
  place: string;
  locate: Locator;
}

function boundsOf(text: string, scope: Scope, item: SpotItem): Bound[] {
  const bound = (relation: Bound['relation'], place: string): Bound => ({
    relation,
    place,
    locate: locator(place, scope, item),
  });
  const [from, to] = text.startsWith('between ') ? splitAt('and', text.slice('between '.length)) : [];
  if (from !== undefined && to !== undefined) return [bound('from', from), bound('up to', to)];
  return splitAt('and', text).map((part) => {
    const [, relation, place] = /^(at|before|beyond) (.+)$/.exec(part) ?? [];
    if (place !== undefined) return bound(relation as Bound['relation'], place);
    if (/^\d/.test(part)) return bound('at', part);
    throw new WordingError(`"${part}" must start with "at", "before", "beyond" or "between"`);
  });
}

/** A row that says `at SV3` tells where SV3 must lie for it to hold. A person can be asked whether it does. */
function withAnchor(problem: Problem, spot: Spot, place: string | undefined, { geography }: Context): Truth {
  if (typeof problem === 'string' || problem.is !== 'place-unknown') return { unknown: problem };
  const found = geography.anchorOf(spot);
  const at =
    place !== undefined &&
    geography.anchorOf({ frame: spot.frame, atM: spot.atM - layoutPlace(place).offsetM });
  return { unknown: { ...problem, ...(found && { found }), ...(at && { at }) } };
}

export type PlaceCheck = (spot: Spot, seen: Seen, context: Context, toleranceM?: number) => RowFinding;

/** `what` names the thing in a finding; `item` is what `that of` stands for. */
export function placeCheck(what: string, text: string, scope: Scope, item: SpotItem): PlaceCheck {
  const choices = splitAt('or', text).map((choice) => boundsOf(choice, scope, item));
  return (spot, seen, context, toleranceM = TOLERANCE_M) => {
    let off = { place: '', aheadM: 0 };
    const holds = ({ relation, place, locate }: Bound): Truth => {
      const wanted = locate(seen, context);
      const isExact = relation === 'at' && choices.length === 1 && toleranceM === TOLERANCE_M;
      if ('unknown' in wanted) return withAnchor(wanted.unknown, spot, isExact ? place : undefined, context);
      if (wanted.frame !== spot.frame) return { unknown: { is: 'unrelated', item: what, place, that: item } };
      const aheadM = spot.atM - wanted.atM;
      const uncertainM = (spot.uncertainM ?? 0) + (wanted.uncertainM ?? 0);
      const marginM = Math.max(toleranceM, spot.stepM ?? 0, wanted.stepM ?? 0, uncertainM);
      // A rounded position counts in the on-board's favour: it meets what must hold, and does not match what must not
      // come.
      if (RELATIONS[relation](aheadM, marginM, context.isForbidden ? -uncertainM : uncertainM))
        return wanted.unconfirmed ? { unknown: { is: 'place-unconfirmed', ...wanted.unconfirmed } } : true;
      off = { place, aheadM: Math.round(aheadM) };
      return false;
    };
    const truth = anyOf(choices.map((bounds) => allOf(bounds.map(holds))));
    return findingOf(truth, () => ({ is: 'off-place', item: what, that: item, ...off }));
  };
}
