// The rows under a message or a telegram.
import { GroupContent, type Content } from '../../core/judge/normalise/content.js';
import type { RowFinding, Row } from '../../core/judge/plan.js';
import type { Scope } from '../sentence.js';
import { placeCheck } from './places.js';
import { isSpotItem, spotIn } from './spots.js';
import { selector } from './selector.js';
import { valueCheck } from './values.js';
import { allOf, anyOf, findingOf, oneOf, rowsOf, textMatcher } from './words.js';

type ContentRow = (content: Content, ...rest: Parameters<Row>) => RowFinding;

const onContent =
  (row: ContentRow): Row =>
  (seen, context) =>
    seen.content ? row(seen.content, seen, context) : { wrong: { is: 'no-content' } };

function packetRow(choices: number[], present: boolean): Row {
  return onContent((content) => {
    const has = choices.some((id) => content.packetIds.includes(id));
    if (!has && !present && content instanceof GroupContent && !content.complete)
      return { unknown: { is: 'log-lacks', what: 'telegram' } };
    return findingOf(has === present, () => ({ is: 'packet-presence', packets: choices, isThere: has }));
  });
}

/** The checks for `15, 21, 2 or 3`. A number given twice needs two such packets. */
export function packetRows(list: string): Row[] {
  const wanted = list === '' ? [] : list.split(/, | and /);
  return [...new Set(wanted)].map((choices) => {
    const count = wanted.filter((other) => other === choices).length;
    const ids = choices.split(' or ').map(Number);
    if (count === 1) return packetRow(ids, true);
    return onContent(({ packetIds }) => {
      const found = packetIds.filter((id) => ids.includes(id)).length;
      return findingOf(found >= count, () => ({ is: 'packet-count', packets: ids, count: found }));
    });
  });
}

/** The packets of the sentence's list, and those that its rows ask for. A choice such as `2 or 3` asks for neither. */
export function packetsAskedFor(list: string, { rows }: Scope): number[] {
  const inRows = rows.flatMap(({ item, value }) => {
    const [, id] = /^(?:packet )?(\d+)(?:$|[.#])/.exec(item) ?? [];
    return id === undefined || value === 'absent' || value.endsWith(' if sent') ? [] : id;
  });
  return [...list.split(/, | and /), ...inRows].filter((id) => /^\d+$/.test(id)).map(Number);
}

function textRow(item: string, quoted: string): Row {
  const { parts } = selector(item);
  const matches = textMatcher(quoted);
  return onContent((content) => {
    const texts = parts(content).map((part) => String.fromCharCode(...part.all('X_TEXT').map(Number)));
    return findingOf(texts.some(matches), () => ({ is: 'texts', texts }));
  });
}

function variableRow(item: string, text: string, scope: Scope): Row {
  const { name, which, read } = selector(item);
  if (name === 'X_TEXT') return textRow(item, text);
  if (text === 'absent') {
    return onContent((content) =>
      findingOf(read(content).length === 0, () => ({ is: 'variable-presence', name, isThere: true })),
    );
  }
  // `if sent` is for a variable that the table gives although a qualifier may leave it out.
  const lenient = text.endsWith(' if sent');
  const check = valueCheck(name, text.replace(/ if sent$/, ''), scope, read);
  return onContent((content, seen, context) => {
    const values = read(content);
    if (values.length === 0)
      return lenient ? undefined : { wrong: { is: 'variable-presence', name, isThere: false } };
    const truth = (which === 'some' ? anyOf : allOf)(values.map((value) => check(value, seen, context)));
    return findingOf(truth, () => ({ is: 'variable', name, values: values.map((value) => value.text) }));
  });
}

export function messageRow(item: string, value: string, scope: Scope): Row {
  const [, packets] = /^packet (\d+(?: or \d+)*)$/.exec(item) ?? [];
  if (packets !== undefined) {
    return packetRow(
      packets.split(' or ').map(Number),
      oneOf('value', value, ['present', 'absent']) === 'present',
    );
  }
  if (!isSpotItem(item)) return variableRow(item, value, scope);
  const check = placeCheck(item, value, scope, item);
  return onContent((content, seen, context) => {
    const spot = spotIn(content, item, context);
    if (spot) return check(spot, seen, context);
    const noLength = item === 'min safe rear end' && spotIn(content, 'min safe front end', context);
    return noLength ? { unknown: { is: 'log-lacks', what: 'length' } } : { wrong: { is: 'no-place', item } };
  });
}

export const messageRows = (scope: Scope): Row[] =>
  rowsOf(scope.rows, (item, value) => messageRow(item, value, scope));
