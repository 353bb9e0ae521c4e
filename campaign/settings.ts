import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LANGUAGES, type Language } from '../core/trace/language.js';
import { isScalar, parseDocument } from 'yaml';
import { resolveEscType } from '../esc-types/catalogue.js';
import { readDataFile, type DataFile } from '../io/data-file.js';
import { InputError, messageOf } from '../io/input-error.js';
import { STATEMENTS, type Statement } from '../matrix/plan.js';
import { CURRENT_REVISION, REVISIONS, type Revision } from '../matrix/revisions.js';
import { readText } from '../io/text.js';
import { writeWhole } from '../io/safe-write.js';

export const CAMPAIGN_FORMAT = 1;
export const SETTINGS_FILE = 'campaign.yaml';

export { LANGUAGES, type Language };

export interface Settings {
  applicant: string;
  statement: Statement;
  escTypes: string[];
  alsoSought: string[];
  onBoard: { name: string; software: string; genericApplication: string };
  vehicle: string;
  lab: string;
  revision: Revision;
  language: Language;
}

/** The on-board and the vehicle that were tested (§4.4). An empty value was not stated. */
export interface Subject {
  onBoard: string;
  software: string;
  genericApplication: string;
  vehicle: string;
}

export const BLANK_SETTINGS: Settings = {
  applicant: '',
  statement: 'ic',
  escTypes: [],
  alsoSought: [],
  onBoard: { name: '', software: '', genericApplication: '' },
  vehicle: '',
  lab: '',
  revision: CURRENT_REVISION,
  language: 'en',
};

// The schema accepts a number so that it can be refused later with advice, because YAML reads 1.10 as 1.1.
const text = { type: ['string', 'number', 'null'] };
const names = { type: ['array', 'null'], items: { type: 'string' } };
const SCHEMA = {
  type: 'object',
  additionalProperties: false,
  required: ['format', 'statement', 'escTypes', 'revision'],
  properties: {
    format: { type: 'integer' },
    applicant: text,
    statement: { enum: STATEMENTS },
    escTypes: names,
    alsoSought: names,
    onBoard: {
      type: 'object',
      additionalProperties: false,
      properties: { name: text, software: text, genericApplication: text },
    },
    vehicle: text,
    lab: text,
    revision: { enum: REVISIONS },
    language: { enum: LANGUAGES },
  },
};

type Written = Partial<Settings> & { format: number };

function escTypesAt(file: DataFile<Written>, key: 'escTypes' | 'alsoSought'): string[] {
  const ids = (file.data[key] ?? []).map((name, index) => {
    try {
      return resolveEscType(name).id;
    } catch (error) {
      throw file.errorAt([key, index], messageOf(error).replace(/\.$/, ''));
    }
  });
  return [...new Set(ids)];
}

/** A key with nothing after it is YAML's null. */
const filled = <T extends object>(values: T): Partial<T> =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null)) as Partial<T>;

/** The folder's settings, if it has any: a folder that only holds rehearsals needs none. */
export function readSettings(dir: string): Settings | undefined {
  const path = join(dir, SETTINGS_FILE);
  if (!existsSync(path)) return undefined;
  const file = readDataFile<Written>(path, SCHEMA);
  const { format, ...written } = file.data;
  if (format !== CAMPAIGN_FORMAT) {
    throw file.errorAt(['format'], `this version of esc reads format ${CAMPAIGN_FORMAT} only`);
  }
  for (const [parent, values] of [[[], written] as const, [['onBoard'], written.onBoard ?? {}] as const]) {
    for (const [key, value] of Object.entries(values)) {
      if (typeof value === 'number')
        throw file.errorAt([...parent, key], 'put it in quotes, so that it stays text');
    }
  }
  return {
    ...BLANK_SETTINGS,
    ...filled(written),
    onBoard: { ...BLANK_SETTINGS.onBoard, ...filled(written.onBoard ?? {}) },
    escTypes: escTypesAt(file, 'escTypes'),
    alsoSought: escTypesAt(file, 'alsoSought'),
  };
}

export function createSettings(dir: string, settings: Settings): string {
  const path = join(dir, SETTINGS_FILE);
  if (existsSync(path)) throw new InputError(`${path}: it exists already; edit it instead.`);
  const quote = (value: unknown): string => JSON.stringify(value);
  writeWhole(
    path,
    `# An ESC campaign. Edit this file freely; everything else in the folder is written by esc.
format: ${CAMPAIGN_FORMAT}

# Who asks for the Statement.
applicant: ${quote(settings.applicant)}

# ic: an ESC IC Statement (the tests of §6). vehicle: an ESC Statement (§6 and §7).
statement: ${settings.statement}

# The ESC Types that this campaign is for, by RFI's or ERA's id. "esc matrix types" lists them.
escTypes: ${quote(settings.escTypes)}

# ESC Types sought for the same on-board in other campaigns. They decide on L1L2_001 and L2L1_001.
alsoSought: ${quote(settings.alsoSought)}

# Each run remembers these values and the vehicle. If you change one, the runs made before no longer
# count: start a new campaign instead, and see "esc extend". Keep a version in quotes.
onBoard:
  name: ${quote(settings.onBoard.name)}
  software: ${quote(settings.onBoard.software)}
  # Only if the on-board is an authorised generic application.
  genericApplication: ${quote(settings.onBoard.genericApplication)}

# The vehicle type. An ESC Statement needs it.
vehicle: ${quote(settings.vehicle)}

# Where the tests of §6 are run.
lab: ${quote(settings.lab)}

# The revision of RFI's specification under which the tests are run.
revision: ${quote(settings.revision)}

# The language of the reports, the questions to witnesses and the lab pack: en or it.
language: ${settings.language}
`,
    { durable: true },
  );
  return path;
}

/** Changes the values in the file, and keeps the user's comments. */
export function updateSettings(dir: string, changes: Partial<Settings>): void {
  const path = join(dir, SETTINGS_FILE);
  const document = parseDocument(readText(path));
  const set = (key: string[], value: unknown): void => {
    if (value === undefined) return;
    const node = document.getIn(key, true);
    if (isScalar(node) && typeof value === 'string') Object.assign(node, { value, type: 'QUOTE_DOUBLE' });
    else document.setIn(key, document.createNode(value, { flow: true }));
  };
  const { onBoard = {}, ...rest } = changes;
  for (const [key, value] of Object.entries(rest)) set([key], value);
  for (const [key, value] of Object.entries(onBoard)) set(['onBoard', key], value);
  writeWhole(path, document.toString({ lineWidth: 0 }), { durable: true });
}

export function subjectOf({ onBoard, vehicle }: Settings): Subject {
  const { name, software, genericApplication } = onBoard;
  return { onBoard: name, software, genericApplication, vehicle };
}

const SUBJECT_WORDS: Record<keyof Subject, string> = {
  onBoard: 'on-board',
  software: 'software',
  genericApplication: 'generic application',
  vehicle: 'vehicle',
};

/**
 * A name or a version without what people do not mean as a difference: letter case, spaces, punctuation and a "v" in
 * front. So `Acme-EVC` is `ACME EVC`, and `v4,2 ` is `4.2`. But `4.10` is not `4.1`, and `4.2` is not `42`.
 */
function meaningOf(text: string): string {
  const plain = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\p{Cf}/gu, '')
    .trim();
  return plain
    .replace(/^v(er(sione?)?)?[\s.]*(?=\d)/, '')
    .replace(/(?<=\d)[\s.,_\p{Pd}]+(?=\d)/gu, '\0')
    .replace(/[\s.,_'"\p{Pd}]+/gu, '');
}

/** Whether both are stated, and differ. */
export function differ(a: string, b: string): boolean {
  const [one, other] = a === b ? ['', ''] : [meaningOf(a), meaningOf(b)];
  return one !== '' && other !== '' && one !== other;
}

/** The values that both subjects state, and that differ. */
export function differences(a: Subject, b: Subject): { key: keyof Subject; text: string }[] {
  return (Object.keys(SUBJECT_WORDS) as (keyof Subject)[])
    .filter((key) => differ(a[key], b[key]))
    .map((key) => ({ key, text: `${SUBJECT_WORDS[key]} "${a[key]}", not "${b[key]}"` }));
}

/** The keys that a Check Report cannot do without, and that are still empty. */
export function unfilled({ applicant, escTypes, onBoard, statement, vehicle }: Settings): string[] {
  const needed = {
    applicant,
    escTypes: escTypes.join(),
    'onBoard.name': onBoard.name,
    'onBoard.software': onBoard.software,
    ...(statement === 'vehicle' && { vehicle }),
  };
  return Object.entries(needed).flatMap(([key, value]) => (value.trim() === '' ? key : []));
}
