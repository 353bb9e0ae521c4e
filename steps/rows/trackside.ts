// The rows under `the trackside shows`.
//
// Our own trackside records every indication from the start. A supplier's event log has only some, and only their
// changes. So a row fails in such a log only if the log has told the indication's value, or tells it too late.
import type { Spot } from '../../core/judge/normalise/geography.js';
import type { Seen } from '../../core/judge/normalise/observation.js';
import type { Context, Row, RowFinding } from '../../core/judge/plan.js';
import { LIMITS } from '../../core/judge/rulebook.js';
import { groupIdOf, indicationOf } from '../../core/trace/site.js';
import type { Scope, TableRow } from '../sentence.js';
import { placeCheck } from './places.js';
import { findingOf, splitAt } from './words.js';

/** A display that names the signal at which an authority ends does not tell the metres. */
const NEAR_SIGNAL_M = 50;

/** What the RBC holds about one train in one session. A new session starts without it. */
const OF_SESSION = [
  ...[
    'train',
    'train position',
    'train data',
    'train number',
    'train mode',
    'train level',
    'reference group',
  ],
  ...['first window', 'SR check', 'MA', 'border', 'shunting', 'alarm'],
];

/** The value that an indication has until the log gives it the other one. */
const AT_REST: Record<string, [atRest: string, other: string]> = {
  train: ['not shown', 'shown'],
  'train position': ['unknown', 'valid'],
  'train data': ['none', 'accepted'],
  MA: ['none', '*'],
  'release consent': ['none', 'accepted'],
};

function ownItem(item: string, { geography }: Context): string {
  const { kind, name } = geography.ties ? indicationOf(item) : { kind: item };
  return name === undefined ? item : `${kind} ${geography.nameOf(name)}`;
}

const isAbout = ({ event }: Seen, item: string): boolean =>
  event.kind === 'trackside' && event.item.toLowerCase() === item.toLowerCase();

/** The event that gives the indication its value at `seen`, if one still does. */
function indicationAt(item: string, seen: Seen, context: Context): Seen | undefined {
  const last = seen.situation.item(ownItem(item, context));
  const { indications } = context.header;
  if (!indications) return last;
  const { kind, name = '' } = indicationOf(item);
  // Nothing in a test that only needs a restriction to be in force says which one that is.
  if (!last && kind === 'TSR' && !context.geography.ties?.names.has(name)) {
    return context.seen.findLast(
      ({ index, event }) =>
        index <= seen.index && event.kind === 'trackside' && event.item.startsWith('TSR '),
    );
  }
  const values = indications[kind] ?? [];
  // If the mapping has no words for its end, an indication tells only about its own moment.
  if (!last || (values.length === 1 && values[0] !== '*' && seen.t - last.t > LIMITS.cycle.s))
    return undefined;
  const isOfEarlierSession =
    OF_SESSION.includes(kind) &&
    context.seen.some(
      ({ index, t, content }) => index <= seen.index && t > last.t + LIMITS.clocks.s && content?.id === 155,
    );
  return isOfEarlierSession ? undefined : last;
}

/** The evidence of a sentence. In an event log the rows themselves say what its silence means. */
export function latestIndication(rows: readonly TableRow[], seen: Seen, context: Context): Seen | undefined {
  const latest = rows
    .map(({ item }) => indicationAt(item, seen, context))
    .reduce((a, b) => ((b?.index ?? -1) > (a?.index ?? -1) ? b : a), undefined);
  return (
    latest ?? (context.header.environment === 'simulated' && !context.header.indications ? undefined : seen)
  );
}

/** `PROT NO`, `PROT NO + 31 m` or `257/106 + 250 m` */
function shownPlace(
  shown: string,
  { geography }: Context,
): { name: string; spot?: Spot; toleranceM?: number } {
  const [, name = shown, sign, metres] = /^(.+?) ?([+-]) ?(\d+(?:\.\d+)?) ?m$/.exec(shown) ?? [];
  const from =
    geography.surveyed(name) ?? (/^\d+\/\d+$/.test(name) ? geography.group(groupIdOf(name)) : undefined);
  if (metres === undefined) return { name, spot: from, toleranceM: NEAR_SIGNAL_M };
  return { name, spot: from && { frame: from.frame, atM: from.atM + Number(`${sign}${metres}`) } };
}

export function tracksideRow(item: string, value: string, scope: Scope, mustLast: boolean): Row {
  const check = /^(at|before|beyond|between) /.test(value)
    ? placeCheck(item, value, scope, 'end of authority')
    : undefined;
  const negated = value.startsWith('!= ');
  const wanted = splitAt('or', value.replace(/^!= /, '')).map((one) => one.toLowerCase());
  const { kind, name } = indicationOf(item);
  const unlogged: RowFinding = { unknown: { is: 'indication-unlogged', item } };
  const notYet: RowFinding = { wrong: { is: 'no-indication', item } };
  const canTell = (values: readonly string[]): boolean =>
    negated || values.some((one) => one === '*' || wanted.includes(one.toLowerCase()));

  function withoutValue(values: readonly string[], seen: Seen, context: Context): RowFinding {
    const own = ownItem(item, context);
    const isTied = name === undefined || context.geography.ties?.names.has(name) === true;
    const [atRest = '', other = ''] = AT_REST[kind] ?? [];
    if (isTied && !negated && wanted.includes(atRest) && values.includes(other)) return undefined;
    const comes = context.seen.some((one) => one.index > seen.index && isAbout(one, own));
    if (comes && canTell(values) && !mustLast && !scope.isInitial) return notYet;
    return isTied || comes || values.length === 0 ? unlogged : { unknown: { is: 'name-untied', name } };
  }

  return (seen, context) => {
    const { indications } = context.header;
    const event = indicationAt(item, seen, context)?.event;
    if (event?.kind !== 'trackside') {
      if (indications) return withoutValue(indications[kind] ?? [], seen, context);
      // Only our own trackside is known to record all that it has.
      return context.header.environment === 'simulated' ? notYet : withoutValue(['*'], seen, context);
    }
    const shown = event.value;
    if (check && typeof shown === 'number') return check({ frame: 'survey', atM: shown }, seen, context);
    if (check && indications && shown !== 'none') {
      const { name: place, spot, toleranceM } = shownPlace(String(shown), context);
      return spot ? check(spot, seen, context, toleranceM) : { unknown: { is: 'place-unknown', place } };
    }
    const holds = wanted.includes(String(shown).toLowerCase()) !== negated;
    if (!holds && indications && !mustLast && !canTell(indications[kind] ?? [])) return unlogged;
    return findingOf(holds, () => ({ is: 'indication', item: event.item, value: String(shown) }));
  };
}
