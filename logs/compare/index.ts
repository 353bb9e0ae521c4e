// Aligns two logs by meaning.
import type { Trace } from '../../core/trace/events.js';
import { align } from './align.js';
import { type Aspect, ASPECTS } from './aspects.js';
import { type ComparedMessage, Meanings, titleOf } from './meaning.js';

export interface Sighting {
  time: number;
  clock?: string;
  at: string;
  /** The time since the message that it answers. */
  reactionS?: number;
}

export interface Line {
  /**
   * A `missing` message is only in A, and an `extra` one only in B. A `moved` message has changed places with a message
   * of the other party.
   */
  kind: 'same' | 'missing' | 'extra' | 'changed' | 'moved' | 'reaction';
  /** NID_MESSAGE. It is absent for a telegram. */
  message?: number;
  text: string;
  a?: Sighting;
  b?: Sighting;
  /** The variables that differ. `a` or `b` is absent if that message has no such variable. */
  variables?: { name: string; a?: string; b?: string }[];
}

export interface Comparison {
  equivalent: boolean;
  ignored: string[];
  /** Both logs, aligned, in order. */
  lines: Line[];
}

export interface CompareOptions {
  also?: readonly Aspect[];
  toleranceS: number;
}

type Pair = [a: ComparedMessage | undefined, b: ComparedMessage | undefined];

/** The order of events that are closer together than this does not matter. */
const CROSSING_S = 10;

/** Pairs the items that have the same key. The items between two such pairs are passed to `between`. */
function pairUp(
  a: ComparedMessage[],
  b: ComparedMessage[],
  keyOf: (item: ComparedMessage) => number,
  between: (a: ComparedMessage[], b: ComparedMessage[]) => Pair[],
): Pair[] {
  const pairs: Pair[] = [];
  let [i, j] = [0, 0];
  const matches = a.length > 0 && b.length > 0 ? align(a.map(keyOf), b.map(keyOf)) : [];
  for (const [x, y] of [...matches, [a.length, b.length] as const]) {
    if (x > i || y > j) for (const pair of between(a.slice(i, x), b.slice(j, y))) pairs.push(pair);
    if (x < a.length) pairs.push([a[x], b[y]]);
    [i, j] = [x + 1, y + 1];
  }
  return pairs;
}

const unpaired = (a: ComparedMessage[], b: ComparedMessage[]): Pair[] => [
  ...a.map((item): Pair => [item, undefined]),
  ...b.map((item): Pair => [undefined, item]),
];

function pairsOf(a: ComparedMessage[], b: ComparedMessage[]): Pair[] {
  const lanes = new Set([...a, ...b].map(({ lane }) => lane));
  const byNumber = (restA: ComparedMessage[], restB: ComparedMessage[]): Pair[] =>
    pairUp(restA, restB, ({ number }) => number, unpaired);
  const pairs = [...lanes].flatMap((name) => {
    const inLane = ({ lane }: ComparedMessage): boolean => lane === name;
    return pairUp(a.filter(inLane), b.filter(inLane), ({ meaning }) => meaning, byNumber);
  });
  // An extra item is shown after the item of A that is paired with the last one before it in B.
  const places = new Map(a.map((item, index) => [item, index]));
  const partners = new Map(pairs.map(([inA, inB]) => [inB, inA && places.get(inA)]));
  let place = -1;
  b.forEach((item, index) =>
    places.set(item, (place = partners.get(item) ?? place) + (index + 1) / (b.length + 1)),
  );
  const placeOf = ([inA, inB]: Pair): number => places.get((inA ?? inB) as ComparedMessage) ?? 0;
  return pairs.sort((one, other) => placeOf(one) - placeOf(other));
}

function sightingOf({ event, question }: ComparedMessage): Sighting {
  const reactionS = question && Math.round((event.t - question.event.t) * 1000) / 1000;
  return { time: event.t, clock: event.clock, at: event.at ?? '', reactionS };
}

function changedVariables(a: Map<string, string>, b: Map<string, string>): NonNullable<Line['variables']> {
  const names = [...new Set([...a.keys(), ...b.keys()])];
  return names
    .filter((name) => a.get(name) !== b.get(name))
    .map((name) => ({ name, a: a.get(name), b: b.get(name) }));
}

export function compareTraces(a: Trace, b: Trace, { also = [], toleranceS }: CompareOptions): Comparison {
  const meanings = new Meanings(also);
  const withTelegrams = [a, b].map(({ header }) => header.observes.includes('balise'));
  const [itemsA = [], itemsB = []] = [a, b].map((trace) =>
    meanings.itemsOf(trace, !withTelegrams.includes(false)),
  );
  let furthest = { aS: -Infinity, bS: -Infinity };

  const lines = pairsOf(itemsA, itemsB).map(([inA, inB]): Line => {
    const item = (inA ?? inB) as ComparedMessage;
    const line = {
      ...(item.number >= 0 && { message: item.number }),
      text: titleOf(item),
      a: inA && sightingOf(inA),
      b: inB && sightingOf(inB),
    };
    if (!inA || !inB) return { kind: inA ? 'missing' : 'extra', ...line };
    const [aS, bS] = [inA.event.t, inB.event.t];
    const isMoved = !inA.isCyclic && aS > furthest.aS + CROSSING_S && bS < furthest.bS - CROSSING_S;
    if (!inA.isCyclic && bS > furthest.bS) furthest = { aS, bS };
    if (inA.meaning !== inB.meaning)
      return {
        kind: 'changed',
        ...line,
        variables: changedVariables(meanings.variablesOf(inA), meanings.variablesOf(inB)),
      };
    const isSlower = Math.abs((line.a?.reactionS ?? NaN) - (line.b?.reactionS ?? NaN)) > toleranceS;
    return { kind: isMoved ? 'moved' : isSlower ? 'reaction' : 'same', ...line };
  });
  const ignored: string[] = ASPECTS.filter((aspect) => !also.includes(aspect));
  if (withTelegrams[0] !== withTelegrams[1]) ignored.push('telegrams, which only one log has');
  return { equivalent: lines.length > 0 && lines.every(({ kind }) => kind === 'same'), ignored, lines };
}
