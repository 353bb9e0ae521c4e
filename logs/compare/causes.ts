// Finds the message or telegram that has made the on-board brake or change its mode, so that a late reaction shows.
import type { ComparedMessage } from './meaning.js';
import type { Pair } from './pairs.js';
import type { StateChange } from './states.js';

/** Subset-041 allows 1 to 1.5 s for a reaction. A change that comes this soon after an input is taken for its effect. */
const REACTION_S = 1.5;
/** The orders that act at once: the emergency stops and the permission to shunt. -1 is a telegram. */
const ORDERS = [-1, 15, 16, 28];
const EFFECTS = ['emergency brake: applied', 'service brake: applied', 'mode: TR', 'mode: SH'];

type Input = readonly [a: ComparedMessage, b: ComparedMessage];

/** The last of the inputs that came no later than `t`. They are in the order of their times on this side. */
function lastBefore(inputs: readonly Input[], side: 0 | 1, t: number): Input | undefined {
  let [low, high] = [0, inputs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((inputs[middle]?.[side].event.t ?? Infinity) <= t) low = middle + 1;
    else high = middle;
  }
  return inputs[low - 1];
}

/** Gives a pair of changes their `question`, if in either log the change follows at once on an order that both have. */
export function withCauses(
  changes: Pair<StateChange>[],
  messages: readonly Pair<ComparedMessage>[],
): Pair<StateChange>[] {
  const inputs = messages.flatMap(([a, b]): Input[] =>
    a && b && ORDERS.includes(a.number) && !a.isPassedStop ? [[a, b]] : [],
  );
  const sides = ([0, 1] as const).map((side) => ({
    side,
    sorted: inputs.toSorted((one, other) => one[side].event.t - other[side].event.t),
  }));
  for (const [a, b] of changes) {
    if (!a || !b || !EFFECTS.includes(`${a.subject}: ${a.value}`)) continue;
    for (const { side, sorted } of sides) {
      const { t } = (side === 0 ? a : b).event;
      const input = lastBefore(sorted, side, t);
      if (!input || a.question || t - input[side].event.t > REACTION_S) continue;
      // The service brake mostly answers overspeed, which may well happen just after a balise.
      if (a.subject !== 'service brake' || input[side].number >= 0) [a.question, b.question] = input;
    }
  }
  return changes;
}
