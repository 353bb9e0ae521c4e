// Places in words: `beyond 100 m beyond that of "the MA"` becomes "beyond the point about 2,450 m ahead".
import type { Anchor } from '../../trace/events.js';
import { numberText } from '../../trace/language.js';
import { groupText, type SiteKind } from '../../trace/site.js';
import { labelText } from './labels.js';
import { itemText } from './terms.js';
import { joined, pick, splitAt, type Wording } from './wording.js';

export const metresText = (metres: number, { language }: Wording): string =>
  `${numberText(Math.abs(metres), language)} m`;

/** The site's own name, where the run has tied the feature's name to one. */
export const ownName = (name: string, { names }: Wording): string =>
  (names && Object.hasOwn(names, name) ? names[name] : undefined) ?? name;

const sideOf = (offsetM: number, phrase: string, wording: Wording): string =>
  pick(
    wording,
    `${offsetM < 0 ? 'before' : 'beyond'} ${phrase}`,
    `a ${offsetM < 0 ? 'monte' : 'valle'} ${joined('di', phrase)}`,
  );

/** `250 m beyond balise group 257/106` */
export function anchorText({ group, offsetM }: Anchor, wording: Wording): string {
  const name = pick(wording, `balise group ${groupText(group)}`, `il PI ${groupText(group)}`);
  if (Math.round(offsetM) === 0) return pick(wording, `at ${name}`, `in asse ${joined('a', name)}`);
  return `${metresText(Math.round(offsetM), wording)} ${sideOf(offsetM, name, wording)}`;
}

function aheadText(aheadM: number, wording: Wording): string {
  const stepM = Math.abs(aheadM) < 500 ? 10 : 50;
  const metres = metresText(Math.round(aheadM / stepM) * stepM, wording);
  return aheadM < 0
    ? pick(wording, `about ${metres} behind`, `circa ${metres} più indietro`)
    : pick(wording, `about ${metres} ahead`, `circa ${metres} più avanti`);
}

const PARTS: Record<string, [en: string, it: string]> = {
  start: ['the start', "l'inizio"],
  end: ['the end', 'la fine'],
  points: ['the points', 'il deviatoio'],
  treadle: ['the treadle', 'il pedale'],
};

const KINDS: Record<SiteKind, string> = {
  signal: 'il segnale',
  'home signal': 'il segnale di protezione',
  'starting signal': 'il segnale di partenza',
  'track circuit': 'il CdB',
  crossing: 'il PL',
  'shunting area': "l'area di manovra",
  'phase change': 'il posto di cambio fase',
  'balise group': 'il PI',
  place: 'il punto',
};

export const kindText = (kind: SiteKind, wording: Wording): string =>
  pick(wording, `the ${kind}`, KINDS[kind]);

const LANDMARKS: Record<string, [en: string, it: string]> = {
  BUFFER: ['the buffer stop', 'il paraurti'],
  WARNING: ["the restriction's warning board", 'il segnale di avviso di rallentamento'],
};

/** A place as a noun, or, if `isAdverb`, as the answer to "where?". */
interface Phrase {
  text: string;
  isAdverb?: boolean;
}

function phraseOf(place: string, that: string, wording: Wording): Phrase {
  const [, metres, side, base = place] = /^(\d+(?:\.\d+)?) m (before|beyond) (.+)$/.exec(place) ?? [];
  const offsetM = side === undefined ? 0 : Number(metres) * (side === 'before' ? -1 : 1);
  const figure = wording.figures?.[base];
  if (figure && 'at' in figure && figure.signal === undefined) {
    const { aheadM, at } = figure;
    const text =
      aheadM === undefined
        ? anchorText({ group: at.group, offsetM: at.offsetM + offsetM }, wording)
        : aheadText(aheadM + offsetM, wording);
    return { text, isAdverb: true };
  }
  const noun = figure && 'at' in figure ? (figure.signal ?? base) : nounOf(base, that, wording);
  if (offsetM === 0) return { text: noun };
  return { text: `${metresText(offsetM, wording)} ${sideOf(offsetM, noun, wording)}`, isAdverb: true };
}

function nounOf(place: string, that: string, wording: Wording): string {
  const of = (part: string, whole: string): string =>
    pick(wording, `${part} of ${whole}`, `${part} ${joined('di', whole)}`);
  const [reference, item = that, label, last] =
    /^(?:that|the (.+?)) of (?:"([^"]+)"|the last (MA|report))$/.exec(place) ?? [];
  if (reference !== undefined) {
    const latest = pick(
      wording,
      `the last ${last}`,
      last === 'MA' ? "l'ultima MA" : "l'ultimo Position Report",
    );
    const whose = label === undefined ? latest : labelText(label, wording);
    return of(itemText(item, wording), whose);
  }
  const [, part = '', name] = /^(start|end|points|treadle) of (.+)$/.exec(place) ?? [];
  if (name !== undefined) return of(pick(wording, ...(PARTS[part] ?? [part, part])), ownName(name, wording));
  const own = ownName(place, wording);
  return Object.hasOwn(LANDMARKS, own) ? pick(wording, ...(LANDMARKS[own] ?? [own, own])) : own;
}

/** A place as a noun. `that` is the item that the words "that of" stand for. */
export function placeText(place: string, wording: Wording, that = 'end of authority'): string {
  const { text, isAdverb } = phraseOf(place, that, wording);
  return isAdverb ? pick(wording, `the point ${text}`, `il punto ${text}`) : text;
}

function boundText(bound: string, that: string, wording: Wording): string {
  const [, relation = 'at', place = bound] = /^(at|before|beyond) (.+)$/.exec(bound) ?? [];
  if (relation !== 'at')
    return sideOf(relation === 'before' ? -1 : 1, placeText(place, wording, that), wording);
  const { text, isAdverb } = phraseOf(place, that, wording);
  return isAdverb ? text : pick(wording, `at ${text}`, `in corrispondenza ${joined('di', text)}`);
}

/** Where something must lie: `at SV3 and before that of "the long MA"`, `between SV1 and SV2`. */
export function whereText(where: string, wording: Wording, that = 'end of authority'): string {
  const [, same] = /^at (.+) or beyond \1$/.exec(where) ?? [];
  if (same !== undefined)
    return `${boundText(`at ${same}`, that, wording)} ${pick(wording, 'or further on', 'o più a valle')}`;
  const and = pick(wording, ' and ', ' e ');
  const choices = splitAt('or', where).map((choice) => {
    const parts = splitAt('and', choice.replace(/^between /, ''));
    return choice.startsWith('between ')
      ? pick(wording, 'between ', 'tra ') + parts.map((part) => placeText(part, wording, that)).join(and)
      : parts.map((part) => boundText(part, that, wording)).join(and);
  });
  return choices.join(pick(wording, ' or ', ' oppure '));
}
