// Lists such as `NID_PACCHETTO S, V_RANGO 100/120, atDanger`, which spell out a decoded class B input.
import { unknownName } from '../io/input-error.js';
import {
  DEFAULT_SETTINGS,
  SETTING_CHOICES,
  settingsProblem,
  type ClassBSettings,
  type PgosRow,
} from '../core/trace/class-b-settings.js';
import {
  BALISE_STATES,
  EQUIPMENTS,
  LOCOMOTIVES,
  RANKS,
  ROUTES,
  SSC_ASPECTS,
  SSC_POINTS,
} from '../core/trace/class-b.js';
import type { InformationPoint, MissedLink, NationalData, SscTelegram } from '../core/trace/class-b.js';
import { oneOf } from './rows/words.js';
import { WordingError } from './sentence.js';

type Reader = (text: string, name: string) => unknown;

/** `-` leaves an entry out, for the empty cells of an outline. */
export const entriesOf = (list: string): string[] =>
  list.split(', ').filter((entry) => entry !== '' && entry !== '-');

const number: Reader = (text, name) => {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new WordingError(`${name} takes a number from 0 up, not "${text}"`);
  return Number(text);
};
const flag: Reader = (text, name) => oneOf(`value of ${name}`, text || 'yes', ['yes', 'no']) === 'yes';
const choice =
  (values: readonly string[]): Reader =>
  (text, name) =>
    oneOf(`value of ${name}`, text, values);
const oneOrTwo: Reader = (text, name) => Number(choice(['1', '2'])(text, name));
const shaped =
  (pattern: RegExp, example: string): Reader =>
  (text, name) => {
    if (!pattern.test(text)) throw new WordingError(`${name} is written as ${example}, not "${text}"`);
    return text;
  };
const several =
  (reader: Reader, count?: number): Reader =>
  (text, name) => {
    const parts = text.split('/');
    if (count !== undefined && parts.length !== count)
      throw new WordingError(`${name} takes ${count} values with / between them`);
    return parts.map((part) => reader(part, name));
  };
const numbers = (...names: string[]): Record<string, Reader> =>
  Object.fromEntries(names.map((name) => [name, number]));
const pointId = shaped(/^\d+,\d+,\d+$/, '1,2,3');

function parser<T>(readers: Record<string, Reader>, required: readonly string[] = []): (list: string) => T {
  return (list) => {
    const fields: Record<string, unknown> = {};
    for (const entry of entriesOf(list)) {
      const [name = '', ...words] = entry.split(' ');
      const reader = Object.hasOwn(readers, name) ? readers[name] : undefined;
      if (!reader) throw new WordingError(unknownName('field', name, Object.keys(readers)));
      if (name in fields) throw new WordingError(`${name} is given twice`);
      if (words.join() !== '-') fields[name] = reader(words.join(' '), name);
    }
    const missing = required.find((name) => !(name in fields));
    if (missing !== undefined) throw new WordingError(`${missing} is missing`);
    return fields as T;
  };
}

export const pointOf = parser<InformationPoint>(
  {
    id: pointId,
    NID_PACCHETTO: choice(['S', 'L', 'R', 'CD', 'FP']),
    M_SST: choice(EQUIPMENTS),
    Modo_captazione: choice(SETTING_CHOICES.Modalita_BTM),
    distantAhead: flag,
    atDanger: flag,
    route: choice(ROUTES),
    V_RANGO: several(number),
    balises: several(choice(BALISE_STATES), 2),
    contactDm: several(number, 2),
    ...numbers('NID_XUSER', 'NID_NTC', 'V_OBIETTIVO', 'D_OBIETTIVO', 'V_RILASCIO', 'V_INFILL', 'GDF'),
    ...numbers('V_RALLENTAMENTO', 'L_RALLENTAMENTO', 'M_CONTATORE', 'D_CONTROLLO_DIAMETRI'),
  },
  ['NID_PACCHETTO'],
);

export const telegramOf = parser<SscTelegram>(
  {
    TIP: choice(SSC_POINTS),
    AS: choice(SSC_ASPECTS),
    ...numbers('DECT', 'DDEV', 'DRALL', 'DLDEV', 'VDEV', 'VLIN'),
  },
  ['TIP'],
);

export const dataOf = parser<NationalData>({
  time: shaped(/^([01]\d|2[0-3]):[0-5]\d$/, '09:30'),
  rank: choice(RANKS),
  locomotive: choice(LOCOMOTIVES),
  crew: oneOrTwo,
  ...numbers('brakePercentage', 'massT', 'lengthM', 'vmcKmh'),
});

const LINK = { from: pointId, by: choice(['name', 'type']), ...numbers('distanceM', 'M_CONTATORE') };
export const linkOf = parser<Omit<MissedLink, 'found'>>(LINK, Object.keys(LINK));

const FOUND = {
  id: pointId,
  direction: choice(['nominal', 'reverse']),
  ...numbers('distanceM', 'M_CONTATORE'),
};
export const foundPointOf = parser<MissedLink['found'][number]>(FOUND, Object.keys(FOUND));

const PGOS_COLUMNS = Object.keys(DEFAULT_SETTINGS.PGOS[0] ?? {});
export const pgosRowOf = parser<PgosRow>(numbers(...PGOS_COLUMNS), PGOS_COLUMNS);

function settingReader(name: string, example: unknown): Reader {
  if (name in SETTING_CHOICES) return choice(SETTING_CHOICES[name as keyof typeof SETTING_CHOICES]);
  if (name === 'Numero_antenne') return oneOrTwo;
  if (Array.isArray(example))
    return several(number, name === 'anomalousSequences' ? undefined : example.length);
  return typeof example === 'boolean' ? flag : number;
}

const readSettings = parser<Partial<ClassBSettings>>(
  Object.fromEntries(
    Object.entries(DEFAULT_SETTINGS)
      .filter(([name]) => name !== 'PGOS')
      .map(([name, example]) => [name, settingReader(name, example)]),
  ),
);

export function settingsOf(list: string): Partial<ClassBSettings> {
  const settings = readSettings(list);
  const problem = settingsProblem({ ...DEFAULT_SETTINGS, ...settings });
  if (problem !== undefined) throw new WordingError(problem);
  return settings;
}
