// `30 km/h`, `> 0 and != 1023`, `as in "the stop"`, `balise group PI1`
import { interpret, nidOperationalOf, rawFromText, SYSTEM_VERSIONS } from '../../core/etcs/index.js';
import type { Content } from '../../core/judge/normalise/content.js';
import type { Seen } from '../../core/judge/normalise/observation.js';
import type { Context } from '../../core/judge/plan.js';
import type { Problem } from '../../core/judge/problems.js';
import { WordingError, type Scope } from '../sentence.js';
import { locator, TOLERANCE_M } from './places.js';
import { mostRestrictive } from './restrictions.js';
import { selector, type Value } from './selector.js';
import { allOf, anyOf, splitAt, type Truth } from './words.js';

const OPERATORS = {
  '=': (difference: number) => difference === 0,
  '!=': (difference: number) => difference !== 0,
  '>': (difference: number) => difference > 0,
  '<': (difference: number) => difference < 0,
  '>=': (difference: number) => difference >= 0,
  '<=': (difference: number) => difference <= 0,
};
type Operator = keyof typeof OPERATORS;

export interface ValueComparison {
  operand: string;
  /** Whether the difference, seen minus expected, satisfies the comparison. NaN satisfies only "not equal". */
  accepts: (difference: number) => boolean;
}

/** Reads `A or B and C` into alternatives of comparisons that must all hold. */
export function comparisons(text: string): ValueComparison[][] {
  return splitAt('or', text).map((choice) =>
    splitAt('and', choice).map((term) => {
      const [, written = '=', operand = ''] = /^(?:(!=|>=|<=|>|<|=|as|not) )?(.*)$/.exec(term) ?? [];
      const operator = ({ as: '=', not: '!=' }[written] ?? written) as Operator;
      return { operand, accepts: OPERATORS[operator] };
    }),
  );
}

type Difference = (value: Value, seen: Seen, context: Context) => number | { unknown: Problem };

const GROUP_BITS = 2 ** 14;

function groupDifference(name: string, ids: (context: Context) => number[] | Problem): Difference {
  const part = {
    NID_BG: (id: number) => id % GROUP_BITS,
    NID_C: (id: number) => Math.floor(id / GROUP_BITS),
  }[name];
  return ({ raw }, _seen, context) => {
    const found = ids(context);
    if (!Array.isArray(found)) return { unknown: found };
    return found.map(part ?? ((id) => id)).includes(Number(raw)) ? 0 : NaN;
  };
}

/** Compares with the last train number that the driver entered before the message. */
const fromEnteredNumber: Difference = ({ raw }, { index }, { seen }) => {
  for (let at = index - 1, event; (event = seen[at]?.event); at--) {
    if (event.kind !== 'driver' || event.action !== 'enter train number') continue;
    if (!/^\d{1,8}$/.test(event.number)) break;
    return Number(raw) === nidOperationalOf(event.number) ? 0 : NaN;
  }
  return { unknown: { is: 'log-lacks', what: 'train number' } };
};

function differenceFor(
  name: string,
  operand: string,
  scope: Scope,
  read: (content: Content) => Value[],
): Difference {
  const groups = (pattern: RegExp): string[] => pattern.exec(operand)?.slice(1) ?? [];
  if (operand === 'any') return () => 0;
  if (operand === 'entered' && name === 'NID_OPERATIONAL') return fromEnteredNumber;
  if (operand === 'the most restrictive' && name === 'NID_TSR')
    return ({ raw }, seen, context) => (mostRestrictive(seen, context).includes(Number(raw)) ? 0 : NaN);
  if (/^\d+$/.test(operand)) return ({ raw }) => Number(raw) - Number(operand);

  const [amount, unit] = groups(/^(-?\d+(?:\.\d+)?) (m|km\/h|s)$/);
  if (amount !== undefined) {
    const sample = [1, 2].map((raw) => interpret(name, raw, { version: '2.1', scale: 1 }).quantity?.unit);
    if (!sample.some((own) => own === unit)) throw new WordingError(`${name} is not measured in ${unit}`);
    return ({ quantity }) => (quantity?.value ?? NaN) - Number(amount);
  }

  const [, item, other] = /^(?:in|the (?!group )(.+) of) "([^"]+)"$/.exec(operand) ?? [];
  if (other !== undefined) {
    const readTheirs = item === undefined ? read : selector(item).read;
    scope.known(other);
    return (value, _seen, context) => {
      const content = context.named(other)?.content;
      const [theirs] = content ? readTheirs(content) : [];
      if (!theirs) return { unknown: { is: 'event-lacks', name: other, item: item ?? name } };
      if (value.quantity && theirs.quantity) return value.quantity.value - theirs.quantity.value;
      return value.raw === theirs.raw
        ? 0
        : (value.label ?? theirs.label)
          ? NaN
          : Number(value.raw) - Number(theirs.raw);
    };
  }

  const [group] = groups(/^balise group (.+)$/);
  if (group !== undefined) {
    return groupDifference(name, ({ geography }) => geography.idsOf(group) ?? { is: 'group-unknown', group });
  }
  const [owner] = groups(/^the group of "([^"]+)"$/).map((label) => scope.known(label));
  if (owner !== undefined) {
    return groupDifference(name, (context) => {
      const id = context.named(owner)?.content?.group;
      return id === undefined ? { is: 'event-lacks', name: owner } : [id];
    });
  }

  const ends = groups(/^distance from (.+) to (.+)$/);
  const [from, to] = ends.map((place) => locator(place, scope, 'reference group'));
  if (from && to) {
    return ({ quantity, stepM }, seen, context) => {
      const [a, b] = [from(seen, context), to(seen, context)];
      if ('unknown' in a) return a;
      if ('unknown' in b) return b;
      if (a.frame !== b.frame) return { unknown: { is: 'place-unknown', place: ends[1] ?? '' } };
      const unconfirmed = a.unconfirmed ?? b.unconfirmed;
      if (unconfirmed) return { unknown: { is: 'place-unknown', place: unconfirmed.place } };
      const differenceM = (quantity?.value ?? NaN) - (b.atM - a.atM);
      return Math.abs(differenceM) <= Math.max(TOLERANCE_M, stepM) ? 0 : differenceM;
    };
  }

  if (SYSTEM_VERSIONS.every((version) => rawFromText(name, operand, { version }) === undefined)) {
    throw new WordingError(`"${operand}" is no value of ${name}`);
  }
  return ({ label }) => (label?.toLowerCase() === operand.toLowerCase() ? 0 : NaN);
}

export type ValueCheck = (value: Value, seen: Seen, context: Context) => Truth;

/** `read` finds the same variable in another message. */
export function valueCheck(
  name: string,
  text: string,
  scope: Scope,
  read: (content: Content) => Value[],
): ValueCheck {
  const choices = comparisons(text).map((terms) =>
    terms.map(({ operand, accepts }): ValueCheck => {
      const differ = differenceFor(name, operand, scope, read);
      return (value, seen, context) => {
        const difference = differ(value, seen, context);
        return typeof difference === 'number' ? accepts(difference) : difference;
      };
    }),
  );
  return (value, seen, context) =>
    anyOf(choices.map((terms) => allOf(terms.map((term) => term(value, seen, context)))));
}
