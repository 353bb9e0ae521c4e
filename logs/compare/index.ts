// Aligns two logs by meaning.
import type { Trace } from '../../core/trace/events.js';
import { type Aspect, ASPECTS, type Ignorable } from './aspects.js';
import { Chance } from './chance.js';
import { scopeOf } from './channels.js';
import { groupText, pairGroups, type GroupPair } from './groups.js';
import { Numbering, type ComparedChannel, type Item } from './item.js';
import { type ComparedMessage, isMessage, Meanings, type Rules, titleOf } from './meaning.js';
import { inOrder, pairLanes, type Pair } from './pairs.js';
import { differOnlyInShift } from './shifted.js';
import { areApart, changesOf, pairChanges, type StateChange } from './states.js';
import { withCauses } from './causes.js';

export interface Sighting {
  time: number;
  clock?: string;
  at: string;
  /** The time since the message that it answers, or since the message or telegram that has caused it. */
  reactionS?: number;
  /** In a stored run, the step that it is evidence for. */
  step?: string;
}

export interface Line {
  /**
   * A `missing` message is only in A, and an `extra` one only in B. A `moved` message has changed places with a message
   * of the other party.
   */
  kind: 'same' | 'missing' | 'extra' | 'changed' | 'moved' | 'reaction';
  channel: ComparedChannel;
  /** NID_MESSAGE. It is absent for a telegram and for a change of a state. */
  message?: number;
  text: string;
  a?: Sighting;
  b?: Sighting;
  /** The variables that differ. `a` or `b` is absent if that message has no such variable. */
  variables?: { name: string; a?: string; b?: string }[];
}

export interface Comparison {
  equivalent: boolean;
  /** The channels that both logs have. */
  compared: ComparedChannel[];
  /** The channels that were not compared, in words and with the reason. */
  leftOut: string[];
  /** What was disregarded within the channels. */
  ignored: string[];
  /** With `pairGroups`: the balise groups that were taken for the same, as `NID_C/NID_BG`. */
  groups?: { a: string; b: string }[];
  /** Both logs, aligned, in order. */
  lines: Line[];
}

export interface CompareOptions {
  also?: readonly Aspect[] | undefined;
  ignore?: readonly Ignorable[] | undefined;
  pairGroups?: boolean | undefined;
  toleranceS: number;
}

type Compared = ComparedMessage | StateChange;
type Both<T> = readonly [T, T];

/** Programs look for these words in `ignored`. `leftOut` says the same. */
export const ONE_SIDED_TELEGRAMS = 'telegrams, which only one log has';

/** The order of events that are closer together than this does not matter. */
const CROSSING_S = 10;

function sightingOf({ event, question }: Item): Sighting {
  const sighting: Sighting = { time: event.t, at: event.at ?? '' };
  if (event.clock !== undefined) sighting.clock = event.clock;
  if (question) sighting.reactionS = Math.round((event.t - question.event.t) * 1000) / 1000;
  return sighting;
}

function changedVariables(a: Map<string, string>, b: Map<string, string>): NonNullable<Line['variables']> {
  const names = [...new Set([...a.keys(), ...b.keys()])];
  return names
    .filter((name) => a.get(name) !== b.get(name))
    .map((name) => ({
      name,
      ...(a.has(name) && { a: a.get(name) }),
      ...(b.has(name) && { b: b.get(name) }),
    }));
}

const valueText = ({ value, placeM }: StateChange): string =>
  placeM === undefined ? value : `${value}, at ${Math.round(placeM)} m`;

function linesOf(pairs: readonly Pair<Compared>[], meanings: Both<Meanings>, toleranceS: number): Line[] {
  const variablesOf = (item: Compared, side: 0 | 1): Map<string, string> =>
    isMessage(item) ? meanings[side].variablesOf(item) : new Map([[item.subject, valueText(item)]]);
  let furthest = { aS: -Infinity, bS: -Infinity };
  return pairs.map(([inA, inB]): Line => {
    const item = (inA ?? inB) as Compared;
    const isChanged =
      inA &&
      inB &&
      (inA.meaning !== inB.meaning || (!isMessage(inA) && !isMessage(inB) && areApart(inA, inB)));
    const text = isMessage(item)
      ? titleOf(item)
      : isChanged
        ? item.subject
        : `${item.subject}: ${item.value}`;
    const line: Line = { kind: inA ? 'missing' : 'extra', channel: item.channel, text };
    if (isMessage(item) && item.number >= 0) line.message = item.number;
    if (inA) line.a = sightingOf(inA);
    if (inB) line.b = sightingOf(inB);
    if (!inA || !inB) return line;
    const [aS, bS] = [inA.event.t, inB.event.t];
    const isMoved = !inA.isUnordered && aS > furthest.aS + CROSSING_S && bS < furthest.bS - CROSSING_S;
    if (!inA.isUnordered && bS > furthest.bS) furthest = { aS, bS };
    const isSlower = Math.abs((line.a?.reactionS ?? NaN) - (line.b?.reactionS ?? NaN)) > toleranceS;
    line.kind = isChanged ? 'changed' : isMoved ? 'moved' : isSlower ? 'reaction' : 'same';
    if (isChanged) line.variables = changedVariables(variablesOf(inA, 0), variablesOf(inB, 1));
    return line;
  });
}

function groupsOf(traces: Both<Trace>, rules: Rules, withTelegrams: boolean): GroupPair[] {
  const blind = new Meanings({ ...rules, groupName: () => 'a group' }, new Numbering());
  return pairGroups(
    pairLanes(blind.itemsOf(traces[0], withTelegrams), blind.itemsOf(traces[1], withTelegrams)),
  );
}

/** Both logs call a group by the same name, which gives its number in each. */
function namerOf(groups: readonly GroupPair[], side: 'a' | 'b'): (id: number) => string {
  const names = new Map(
    groups.map((pair) => [pair[side], `group ${groupText(pair.a)} of A, ${groupText(pair.b)} of B`]),
  );
  return (id) => names.get(id) ?? `group ${groupText(id)} of ${side.toUpperCase()}, which has no partner`;
}

export function compareTraces(a: Trace, b: Trace, options: CompareOptions): Comparison {
  const { also = [], ignore = [], toleranceS } = options;
  const scope = scopeOf([a.header, b.header], ignore);
  const withTelegrams = scope.compared.includes('telegrams');
  const groups = options.pairGroups ? groupsOf([a, b], { also, ignore }, withTelegrams) : undefined;
  const numbering = new Numbering();
  const read = (trace: Trace, side: 'a' | 'b') => {
    const meanings = new Meanings({ also, ignore, groupName: groups && namerOf(groups, side) }, numbering);
    const [messages, changes] = [meanings.itemsOf(trace, withTelegrams), changesOf(trace, scope, numbering)];
    const items: Compared[] = [...messages, ...changes].sort((one, other) => one.event.t - other.event.t);
    return { meanings, messages, changes, items };
  };
  const [first, second] = [read(a, 'a'), read(b, 'b')];

  const messages = pairLanes(first.messages, second.messages);
  for (const [inA, inB] of also.includes('positions') ? [] : messages) {
    if (inA?.number !== 33 || !inB || inA.meaning === inB.meaning) continue;
    if (differOnlyInShift(first.meanings.keptOf(inA), second.meanings.keptOf(inB))) inB.meaning = inA.meaning;
  }
  const changes = withCauses(pairLanes(first.changes, second.changes, pairChanges), messages);
  const chance = new Chance([a, b], also);
  const pairs = chance.sift(inOrder<Compared>([...messages, ...changes], first.items, second.items));
  const lines = linesOf(pairs, [first.meanings, second.meanings], toleranceS);
  return {
    equivalent: lines.length > 0 && lines.every(({ kind }) => kind === 'same'),
    compared: scope.compared,
    leftOut: scope.leftOut,
    ignored: [
      ...ASPECTS.filter((aspect) => !also.includes(aspect)),
      ...ignore,
      ...chance.remarks(),
      ...(a.header.observes.includes('balise') === b.header.observes.includes('balise')
        ? []
        : [ONE_SIDED_TELEGRAMS]),
    ],
    ...(groups && { groups: groups.map((pair) => ({ a: groupText(pair.a), b: groupText(pair.b) })) }),
    lines,
  };
}
