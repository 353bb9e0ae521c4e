// The rows of a sentence's table as phrases, in either language: `planned end: at that of "the MA"` becomes "the planning
// area ending about 2,350 m ahead".
import { labelText } from '../../core/judge/words/labels.js';
import { ownName, placeText, whereText } from '../../core/judge/words/places.js';
import { dmiItemText } from '../../core/judge/words/problems.js';
import { itemText, termText } from '../../core/judge/words/terms.js';
import { joined, pick, splitAt, withoutArticle, type Wording } from '../../core/judge/words/wording.js';

export interface WrittenRow {
  item: string;
  value: string;
  /** `for R2`, `in rehearsal` */
  only?: string | undefined;
}

/** A stored detail, such as `packet 2: present (for R2)`, taken apart. */
export function rowIn(detail: string): WrittenRow {
  const [, item = detail, value = '', only] =
    /^(.+?): (.*?)(?: \((for MR1|for R2|in rehearsal|on a real site)\))?$/.exec(detail) ?? [];
  return { item, value, only };
}

export const isPlace = (value: string): boolean => /^(at|before|beyond|between) /.test(value);

const OPERATORS: Record<string, [en: string, it: string]> = {
  '>': ['more than', 'più di'],
  '<': ['less than', 'meno di'],
  '>=': ['at least', 'almeno'],
  '<=': ['at most', 'al massimo'],
  '!=': ['not', 'diverso da'],
  not: ['not', 'diverso da'],
};

const WHOLE_OPERANDS: Record<string, string> = {
  'as entered': "quello inserito dall'AdC",
  'the most restrictive': 'quello della TSR più restrittiva',
};

function operandText(operand: string, w: Wording): string {
  const [, extra, side, reference = operand] = /^(\d+ km\/h) (above|below) (.+)$/.exec(operand) ?? [];
  const figure = w.figures?.[reference];
  if (figure && 'speedKmh' in figure)
    return `${figure.speedKmh + parseInt(extra ?? '0') * (side === 'below' ? -1 : 1)} km/h`;
  if (w.language === 'en') return operand;
  if (extra !== undefined)
    return `${extra} ${side === 'above' ? 'sopra' : 'sotto'} ${operandText(reference, w)}`;
  const [, form, item, name] = /^(as in|in|as given by|the (.+) of) "([^"]+)"$/.exec(operand) ?? [];
  if (name !== undefined) {
    const start =
      item === undefined ? (form === 'as given by' ? 'il valore dato da' : 'il valore in') : undefined;
    return `${start ?? `${item === 'group' ? 'il PI' : item} di`} ${labelText(name, w)}`;
  }
  const [, group, switched] = /^balise group (.+?)( switched)?$/.exec(operand) ?? [];
  if (group !== undefined) return `il PI ${ownName(group, w)}${switched ? ' commutato' : ''}`;
  const [, from, to = ''] = /^distance from (.+) to (.+)$/.exec(operand) ?? [];
  if (from !== undefined)
    return `la distanza ${joined('da', placeText(from, w))} ${joined('a', placeText(to, w))}`;
  return WHOLE_OPERANDS[operand] ?? termText(operand, w);
}

function comparisonText(term: string, w: Wording): string {
  const [, operator = '', operand = term] = /^(!=|>=|<=|>|<|not(?! protected)) (.+)$/.exec(term) ?? [];
  const [words, text] = [OPERATORS[operator], operandText(operand, w)];
  if (!words) return text;
  const [, start, preposition] = /^(.+) (di|da)$/.exec(pick(w, ...words)) ?? [];
  return start === undefined
    ? `${pick(w, ...words)} ${text}`
    : `${start} ${joined(preposition as 'di' | 'da', text)}`;
}

export function valueText(value: string, w: Wording): string {
  const choices = splitAt('or', value.replace(/ if sent$/, '')).map((choice) =>
    splitAt('and', choice)
      .map((term) => comparisonText(term, w))
      .join(pick(w, ' and ', ' e ')),
  );
  return (
    choices.join(pick(w, ' or ', ' o ')) +
    (value.endsWith(' if sent') ? pick(w, ' if sent', ', se presente') : '')
  );
}

const SELECTORS: Record<string, string> = { every: 'ogni', some: 'almeno un', last: 'ultimo' };

/** A row under a message, a telegram or a brake command. */
export function messageRowText({ item, value }: WrittenRow, w: Wording): string {
  const [, packet, selector = '', variable] = /^(?:(\d+)\.)?(every|some|last) (.+)$/.exec(item) ?? [];
  const within = packet === undefined ? '' : pick(w, ` of packet ${packet}`, ` del pacchetto ${packet}`);
  const label =
    variable === undefined
      ? pick(
          w,
          item,
          withoutArticle(itemText(item, w)).replace(
            /^packet (.+)/,
            (_, ids: string) => `pacchetto ${ids.replaceAll(' or ', ' o ')}`,
          ),
        )
      : `${pick(w, selector, SELECTORS[selector] ?? selector)} ${variable}${within}`;
  const that = item === 'front end' ? 'end of authority' : item;
  return `${label}: ${isPlace(value) ? whereText(value, w, that) : valueText(value, w)}`;
}

const quoted = (value: string, w: Wording): string =>
  splitAt('or', value)
    .map((one) =>
      one.startsWith('"') ? one.replaceAll('*', '…') : pick(w, `"${one}"`, `«${termText(one, w)}»`),
    )
    .join(pick(w, ' or ', ' o '));

function requestText(value: string, w: Wording): string {
  const [, kind, rest = ''] = /^(text|notice) (.+)$/.exec(value) ?? [];
  if (kind !== undefined)
    return pick(
      w,
      `the text ${quoted(rest, w)}`,
      `del ${kind === 'text' ? 'testo' : 'messaggio'} ${quoted(rest, w)}`,
    );
  if (value === 'any') return pick(w, 'anything', '');
  return pick(w, value, `${/^(mode|level) /.test(value) ? 'del' : 'della'} ${termText(value, w)}`);
}

type Phrase = (value: string, w: Wording) => [en: string, it: string];

const PHRASES: Record<string, Phrase> = {
  mode: (value, w) => [`mode ${value}`, `il modo ${termText(value, w)}`],
  level: (value, w) => [`level ${value}`, `il livello ${termText(value, w)}`],
  'announced level': (value, w) =>
    value === 'none'
      ? ['no level announcement', 'nessun annuncio di livello']
      : [`the announcement of level ${value}`, `l'annuncio del livello ${termText(value, w)}`],
  prompt: (value, w) => [`a request to enter the ${value}`, `la richiesta di inserire ${quoted(value, w)}`],
  monitoring: (value, w) => [`${value} monitoring`, `la supervisione ${termText(value, w)}`],
  status: (value, w) => [`the status ${value}`, `lo stato di supervisione ${termText(value, w)}`],
  symbol: (value, w) => [`the symbol ${quoted(value, w)}`, `l'icona ${quoted(value, w)}`],
  'no symbol': (value, w) => [`no symbol ${quoted(value, w)}`, `nessuna icona ${quoted(value, w)}`],
  notice: (value, w) => [`the message ${quoted(value, w)}`, `il messaggio ${quoted(value, w)}`],
  'no notice': (value, w) => [`no message ${quoted(value, w)}`, `nessun messaggio ${quoted(value, w)}`],
  button: (value, w) => [
    `the button ${quoted(value, w)} enabled`,
    `il pulsante ${quoted(value, w)} abilitato`,
  ],
  'no button': (value, w) => [
    `the button ${quoted(value, w)} disabled`,
    `il pulsante ${quoted(value, w)} disabilitato`,
  ],
  text: (value, w) => [`the text ${quoted(value, w)}`, `il testo ${quoted(value, w)}`],
  'no text': (value, w) => [`no text ${quoted(value, w)}`, `nessun testo ${quoted(value, w)}`],
  request: (value, w) => [
    `a request to acknowledge ${requestText(value, w)}`,
    `la richiesta di riconoscimento ${requestText(value, w)}`,
  ],
  'no request': (value, w) => [
    `no request to acknowledge ${requestText(value, w)}`,
    `nessuna richiesta di riconoscimento ${requestText(value, w)}`,
  ],
  'planned end': (value, w) => [
    `the planning area ending ${whereText(value, w)}`,
    `la fine della pianificazione ${whereText(value, w)}`,
  ],
  'front end': (value, w) => [
    `with the train's front ${whereText(value, w)}`,
    `con il fronte del treno ${whereText(value, w)}`,
  ],
};

function figureText(item: string, value: string, w: Wording): string {
  const [, where] = /^planned speed at (.+)$/.exec(item) ?? [];
  const noun = item === 'planned end speed' ? 'speed at the end of the planning area' : item;
  const label = pick(
    w,
    where === undefined ? `the ${noun}` : `the planned speed at ${placeText(where, w, 'start of TSR')}`,
    dmiItemText(item, w),
  );
  if (value === 'any') return label;
  if (value === 'none') return pick(w, `no ${noun}`, `nessun valore per ${label}`);
  const choices = splitAt('or', value);
  const figures = valueText(choices.filter((one) => one !== 'none').join(' or '), w);
  const orNone = choices.includes('none') ? pick(w, ' (or not at all)', ' (oppure nessun valore)') : '';
  return `${label} ${pick(w, figures.startsWith('as ') ? figures : `as ${figures}`, figures.startsWith('il ') ? `con ${figures}` : `di ${figures}`)}${orNone}`;
}

/** A row under `the DMI shows`, as what the driver sees. */
export function dmiRowText({ item, value }: WrittenRow, w: Wording): string {
  const phrase = Object.hasOwn(PHRASES, item) ? PHRASES[item] : undefined;
  if (phrase) return pick(w, ...phrase(value, w)).trim();
  return isPlace(value) ? `${itemText(item, w)} ${whereText(value, w)}` : figureText(item, value, w);
}
