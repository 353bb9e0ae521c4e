// Ties the names of a feature, such as SV3 and TC3B, to the things of a real site. docs/guides/survey.md has examples.
//
// A test is first matched without ties. What that match has found gives them, from the surest to the least sure:
// 1. An operator's command in the log names the thing that the feature's action is about.
// 2. The survey says so for this test, or the feature says where the log shows the place.
// 3. The survey has a thing of the right kind: next to one that is tied, of the same name, or where a message puts it.
// 4. A message puts the place somewhere, and a person must confirm that.
// Only the first can make a step fail. If the others lead to a failure, they are dropped, and a person is asked.
import { isSignalKind, placeParts, type SiteKind, type SiteThing } from '../../trace/site.js';
import type { Geography, Spot, Ties } from '../normalise/geography.js';
import type { Seen } from '../normalise/observation.js';
import type { Context, Plan, PlaceRole } from '../plan.js';
import type { ProblemOf } from '../problems.js';
import type { Outcome } from './outcome.js';

/** An authority may end a little short of its signal, and a survey is seldom better than this. */
const SAME_PLACE_M = 10;

/** An RBC stops a train up to this far in rear of the joint of a track circuit. */
const JOINT_M = 100;

type Roles = ReadonlyMap<string, PlaceRole>;

function namedByCommands(outcomes: readonly Outcome[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const { statement, evidence } of outcomes) {
    const [{ claim }, event] = [statement, evidence[0]?.event];
    if (claim?.type !== 'action' || !claim.about || event?.kind !== 'operator') continue;
    const own: unknown = event[claim.about.key as keyof typeof event];
    if (typeof own === 'string' && own !== '' && !names.has(claim.about.name))
      names.set(claim.about.name, own);
  }
  return names;
}

const unknownPlaces = (outcomes: readonly Outcome[]): ProblemOf<'place-unknown'>[] =>
  outcomes
    .flatMap(({ why }) => (why?.rule === 'partly-checked' ? why.doubts : []))
    .flatMap((doubt) =>
      typeof doubt === 'object' && 'is' in doubt && doubt.is === 'place-unknown' ? doubt : [],
    );

const isAlike = (a: SiteKind, b: SiteKind): boolean => a === b || (isSignalKind(a) && isSignalKind(b));

class Site {
  constructor(private readonly geography: Geography) {}

  /** The surveyed things of a kind that linking connects with the spot, in the direction of travel. */
  along(spot: Spot, kind: SiteKind, part?: string): { thing: SiteThing; aheadM: number }[] {
    return (this.geography.survey?.site ?? [])
      .flatMap((thing) => {
        const own = isAlike(thing.is, kind) ? this.geography.spotOf(thing, part) : undefined;
        return own?.frame === spot.frame ? { thing, aheadM: own.atM - spot.atM } : [];
      })
      .sort((a, b) => a.aheadM - b.aheadM);
  }

  thingAt(spot: Spot, place: string, roles: Roles): SiteThing | undefined {
    const { name, part } = placeParts(place);
    const near = this.along(spot, roles.get(name)?.is ?? 'place', part);
    const reachM = roles.get(name)?.is === 'track circuit' ? JOINT_M : SAME_PLACE_M;
    return near.find(({ aheadM }) => aheadM >= -SAME_PLACE_M && aheadM <= reachM)?.thing;
  }

  /** Ties the signals before and beyond those that are tied, and then what lies beyond each signal. */
  tieNeighbours(names: Map<string, string>, roles: Roles): void {
    const spotOf = (name: string | undefined): Spot | undefined => {
      const thing = name === undefined ? undefined : this.geography.thing(names.get(name) ?? '');
      return thing && this.geography.spotOf(thing);
    };
    const tie = (name: string | undefined, thing: SiteThing | undefined): void => {
      if (name !== undefined && thing && !names.has(name) && ![...names.values()].includes(thing.name))
        names.set(name, thing.name);
    };
    const all = [...roles];
    for (const [name, { is, signal }] of all) {
      const spot = isSignalKind(is) ? undefined : spotOf(name);
      if (spot) tie(signal, this.along(spot, 'signal').findLast(({ aheadM }) => aheadM <= 0)?.thing);
    }
    const signals = all.filter(([, { is }]) => isSignalKind(is));
    for (const [order, sign] of [[signals, 1] as const, [signals.toReversed(), -1] as const]) {
      order.forEach(([name, { is }], index) => {
        const spot = spotOf(order[index - 1]?.[0]);
        const further = spot ? this.along(spot, is).filter(({ aheadM }) => aheadM * sign > SAME_PLACE_M) : [];
        const next = further.at(sign > 0 ? 0 : -1)?.thing;
        // A real line may have more block signals before a station than the feature's layout has.
        if (next && (is === 'signal' || next.is === is)) tie(name, next);
      });
    }
    for (const [name, { is, signal, nth = 0 }] of all) {
      const spot = isSignalKind(is) || is === 'balise group' ? undefined : spotOf(signal);
      if (spot) tie(name, this.along(spot, is).filter(({ aheadM }) => aheadM >= 0)[nth]?.thing);
    }
  }
}

/** The ties to try, the most helpful first. The last has only those that are certain, and may be empty. */
export function tiesFor(plan: Plan, outcomes: readonly Outcome[], context: Context, start: Seen): Ties[] {
  const { geography } = context;
  const { survey } = geography;
  const commanded = namedByCommands(outcomes);
  const unknown = unknownPlaces(outcomes);
  const certain: Ties = { names: commanded, spots: new Map() };
  if (!survey?.site && unknown.length === 0 && !plan.clues) return [certain];

  const roles = plan.roles?.() ?? new Map<string, PlaceRole>();
  const site = new Site(geography);
  const stated = Object.entries(survey?.tests ?? {});
  const ownTest = stated.find(([test]) => plan.test === test || plan.test === `RFI_ESC_TEST_${test}`)?.[1];
  const names = new Map([...Object.entries(ownTest ?? {}), ...commanded]);
  const spots = new Map<string, Spot>();
  for (const { place, locate, isNextSignal } of plan.clues ?? []) {
    const spot = geography.place(place) ? undefined : locate(start, context);
    if (!spot) continue;
    if (!isNextSignal) spots.set(place, spot);
    const thing = isNextSignal
      ? site.along(spot, 'signal').find(({ aheadM }) => aheadM > 0)?.thing
      : site.thingAt(spot, place, roles);
    const { name } = placeParts(place);
    if (thing && !names.has(name)) names.set(name, thing.name);
  }
  site.tieNeighbours(names, roles);
  for (const [name, { is }] of roles) {
    const namesake = names.has(name) ? undefined : geography.thing(name);
    if (namesake && isAlike(namesake.is, is)) names.set(name, namesake.name);
  }

  for (const { place, at } of unknown) {
    if (!at || spots.has(place)) continue;
    const [spot, { name }] = [geography.at(at), placeParts(place)];
    const thing = site.thingAt(spot, place, roles);
    const isKnownAs = stated.some(([, ties]) => ties[name] === thing?.name);
    if (thing && !names.has(name) && (thing.is === roles.get(name)?.is || isKnownAs)) {
      names.set(name, thing.name);
      site.tieNeighbours(names, roles);
    }
    spots.set(place, { ...spot, unconfirmed: { place, at, kind: roles.get(name)?.is } });
  }
  const withoutSurvey = names.size > commanded.size && spots.size > 0 ? [{ names: commanded, spots }] : [];
  return names.size > commanded.size || spots.size > 0
    ? [{ names, spots }, ...withoutSurvey, certain]
    : [certain];
}
