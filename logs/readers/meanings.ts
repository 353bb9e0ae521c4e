// The meanings that a mapping file can give to a supplier's words: `mode FS`, `show symbol brake`, `driver selects start`.
import { MODES } from '../../core/etcs/index.js';
import { unknownName } from '../../io/input-error.js';
import {
  BLANK_DMI,
  type BrakeCommands,
  BUTTONS,
  type DmiState,
  type LevelChoice,
  LEVELS,
  NOTICES,
  type Request,
  SYMBOLS,
} from '../../core/trace/dmi.js';
import type { EventBody } from '../../core/trace/events.js';
import { quote, RowError } from '../account.js';
import { readNumber } from './clock.js';
import { TRACKSIDE_MEANINGS } from './trackside-meanings.js';

/** What earlier rows have left on the display and on the brake. */
export interface Cab {
  dmi: DmiState;
  brake: BrakeCommands;
}

export const blankCab = (): Cab => ({
  dmi: BLANK_DMI,
  brake: { service: false, emergency: false, tractionCutOff: false },
});

interface Meaning {
  /** The part of the display that it tells about. */
  field?: keyof DmiState;
  event(value: string, cab: Cab): EventBody | undefined;
}

function oneOf<const T extends string>(what: string, value: string, valid: readonly T[]): T {
  const found = valid.find((name) => name.toLowerCase() === value.toLowerCase());
  if (!found) throw new RowError(unknownName(what, value.slice(0, 60), valid));
  return found;
}

function numberIn(value: string): number {
  const number = readNumber(value.replace(/ ?(km\/h|m)$/i, ''));
  if (number === undefined) throw new RowError(`${quote(value)} is no number`);
  return number;
}

function levelIn(value: string): LevelChoice {
  const [level = '', ntc] = value.replace(/^L(?=\d|NTC)/i, '').split(' ');
  return { level: oneOf('level', level, LEVELS), ...(ntc !== undefined && { ntc: numberIn(ntc) }) };
}

export const REQUEST_KINDS = ['mode', 'level', 'text', 'notice', 'brake', 'track ahead free'] as const;

function requestIn(value: string): Request {
  const word = REQUEST_KINDS.find((kind) => `${value} `.startsWith(`${kind} `));
  const kind = word ?? oneOf('request', value, REQUEST_KINDS);
  const rest = value.slice(kind.length + 1);
  if (kind === 'mode') return { kind, mode: oneOf('mode', rest, MODES) };
  if (kind === 'level') return { kind, ...levelIn(rest) };
  if (kind === 'notice') return { kind, notice: oneOf('notice', rest, NOTICES) };
  return kind === 'text' ? { kind, text: rest } : { kind };
}

const shown = <Field extends keyof DmiState>(
  field: Field,
  read: (value: string) => DmiState[Field],
): Meaning => ({
  field,
  event: (value, cab) => ({
    kind: 'dmi',
    dmi: (cab.dmi = { ...cab.dmi, [field]: /^(none|-|)$/i.test(value) ? undefined : read(value) }),
  }),
});

type ListField = 'symbols' | 'notices' | 'texts' | 'requests' | 'buttons';

function listed(noun: string, field: ListField, read: (value: string) => unknown): Record<string, Meaning> {
  const change = (isShown: boolean): Meaning => ({
    field,
    event(value, cab) {
      const item = read(value);
      const others = (cab.dmi[field] as unknown[]).filter(
        (old) => JSON.stringify(old) !== JSON.stringify(item),
      );
      return {
        kind: 'dmi',
        dmi: (cab.dmi = { ...cab.dmi, [field]: isShown ? [...others.slice(-99), item] : others }),
      };
    },
  });
  return { [`show ${noun}`]: change(true), [`hide ${noun}`]: change(false) };
}

const brake = (command: keyof BrakeCommands): Meaning => ({
  event: (value, cab) => ({
    kind: 'brake',
    ...(cab.brake = { ...cab.brake, [command]: oneOf('state', value, ['on', 'off']) === 'on' }),
  }),
});

const connection = (state: 'requested' | 'confirmed' | 'released'): Meaning => ({
  event(value) {
    const peer = oneOf('party', value || 'RBC', ['RBC', 'RIU']);
    return {
      kind: 'connection',
      state,
      ...(state === 'confirmed' ? { from: peer, to: 'SSB' } : { from: 'SSB', to: peer }),
    };
  },
});

const always = (body: EventBody): Meaning => ({ event: () => body });

const MEANINGS: Record<string, Meaning> = {
  ignore: { event: () => undefined },
  mode: shown('mode', (value) => oneOf('mode', value, MODES)),
  level: shown('level', levelIn),
  'announced level': shown('announcedLevel', levelIn),
  monitoring: shown('monitoring', (value) => oneOf('monitoring', value, ['CSM', 'TSM', 'RSM'])),
  status: shown('status', (value) =>
    oneOf('status', value, ['normal', 'indication', 'overspeed', 'warning', 'intervention']),
  ),
  'permitted speed': shown('permittedKmh', numberIn),
  'target speed': shown('targetKmh', numberIn),
  'target distance': shown('targetDistanceM', numberIn),
  'release speed': shown('releaseKmh', numberIn),
  LSSMA: shown('lssmaKmh', numberIn),
  ...listed('symbol', 'symbols', (value) => oneOf('symbol', value, SYMBOLS)),
  ...listed('notice', 'notices', (value) => oneOf('notice', value, NOTICES)),
  ...listed('button', 'buttons', (value) => oneOf('button', value, BUTTONS)),
  ...listed('text', 'texts', (value) => value),
  ...listed('request', 'requests', requestIn),
  'emergency brake': brake('emergency'),
  'service brake': brake('service'),
  'traction cut-off': brake('tractionCutOff'),
  speed: { event: (value) => ({ kind: 'train', speedKmh: numberIn(value) }) },
  'driver selects level': {
    event: (value) => ({ kind: 'driver', action: 'select level', ...levelIn(value) }),
  },
  'driver selects': {
    event: (value) => ({ kind: 'driver', action: 'press', button: oneOf('button', value, BUTTONS) }),
  },
  'driver acknowledges': {
    event: (value) => ({ kind: 'driver', action: 'acknowledge', request: requestIn(value) }),
  },
  'driver enters the train data': always({ kind: 'driver', action: 'enter train data' }),
  'driver opens the desk': always({ kind: 'driver', action: 'open desk' }),
  'driver closes the desk': always({ kind: 'driver', action: 'close desk' }),
  'connection requested': connection('requested'),
  'connection confirmed': connection('confirmed'),
  'connection released': connection('released'),
  ...TRACKSIDE_MEANINGS,
};

/** A meaning taken apart: `show symbol brake` is `show symbol` with the value `brake`. */
export function meaningOf(written: string): Meaning & { name: string; value: string } {
  const sentence = written.trim().replace(/\s+/g, ' ');
  const entry = Object.entries(MEANINGS).find(([name]) => `${sentence} `.startsWith(`${name} `));
  if (!entry) throw new RowError(unknownName('meaning', sentence, Object.keys(MEANINGS)));
  const [name, meaning] = entry;
  return { ...meaning, name, value: sentence.slice(name.length).trim() };
}

/** Throws if the sentence can mean nothing. A value that comes through `*` is checked row by row. */
export function checkMeaning(words: string, sentence: string): void {
  const meaning = meaningOf(sentence);
  if (words.split('*').length > 2) throw new RowError('only one * may stand in the words');
  if (!sentence.includes('*') || meaning.name === 'trackside') meaning.event(meaning.value, blankCab());
  if (sentence.includes('*') && !words.includes('*'))
    throw new RowError('the meaning has a *, but the words have none');
}

/** Meanings to choose from. Where one takes a value, a person completes it. */
export const meaningExamples = (): string[] => [
  ...Object.keys(MEANINGS),
  ...MODES.map((mode) => `mode ${mode}`),
  ...LEVELS.map((level) => `level ${level}`),
  ...['show', 'hide'].flatMap((verb) => [
    ...SYMBOLS.map((symbol) => `${verb} symbol ${symbol}`),
    ...NOTICES.map((notice) => `${verb} notice ${notice}`),
  ]),
];
