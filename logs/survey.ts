// The survey file: where things lie on a real site, and what they are called there. See docs/guides/survey.md.
import type { SchemaObject } from 'ajv';
import type { Survey } from '../core/trace/events.js';
import { groupIdOf, SITE_KINDS, type SiteThing } from '../core/trace/site.js';
import { readDataFile } from '../io/data-file.js';
import { unknownName } from '../io/input-error.js';

const number = { type: 'number' };
const text = { type: 'string' };
/** YAML reads a signal that is called `04` as a number. The schema lets it through, to refuse it later with advice. */
const name = { type: ['string', 'number'] };
const map = (values: SchemaObject): SchemaObject => ({
  type: ['object', 'null'],
  additionalProperties: values,
});

export const SURVEY_SCHEMA: SchemaObject = {
  type: 'object',
  additionalProperties: false,
  properties: {
    name: text,
    places: map(number),
    baliseGroups: map({
      type: 'object',
      required: ['atM', 'ids'],
      properties: { atM: number, ids: { type: 'array', items: number } },
    }),
    site: {
      type: ['array', 'null'],
      items: {
        type: 'object',
        additionalProperties: false,
        required: ['name', 'is'],
        properties: {
          ...{ name, is: { enum: SITE_KINDS }, group: text },
          ...{ offsetM: number, lengthM: { ...number, minimum: 0 }, pointsM: number },
        },
      },
    },
    tests: map(map({ type: ['string', 'number', 'null'] })),
  },
};

interface Written extends Partial<Omit<Survey, 'tests'>> {
  tests?: Record<string, Record<string, unknown> | null> | null;
}

const QUOTE_IT = 'put the name in quotes, so that it stays text';

/** The user's own survey of the track on which a log was recorded, as YAML or JSON. */
export function readSurvey(path: string): Survey {
  const file = readDataFile<Written>(path, SURVEY_SCHEMA);
  const { name = path, places, baliseGroups, site, tests } = file.data;
  if ([places, baliseGroups, site, tests].every((part) => part === undefined))
    throw file.errorAt([], 'a survey needs "site", or else "places" and "baliseGroups"');
  const things = site ?? [];
  things.forEach((thing, index) => {
    const refuse = (key: string, cause: string): Error => file.errorAt(['site', index, key], cause);
    if (typeof thing.name !== 'string') throw refuse('name', QUOTE_IT);
    if (things.slice(0, index).some((other) => other.name.toLowerCase() === thing.name.toLowerCase()))
      throw refuse('name', `"${thing.name}" comes twice; each thing needs a name of its own`);
    const [, country = NaN, group = NaN] = /^(\d+)\/(\d+)$/.exec(thing.group ?? '0/0')?.map(Number) ?? [];
    if (!(country < 1024 && group < 16_384))
      throw refuse('group', 'write it as NID_C/NID_BG, such as 257/106');
    if (thing.group === undefined && thing.offsetM !== undefined)
      throw refuse('offsetM', 'say with "group" from which balise group it is measured');
  });
  const known = [...things.map((thing) => thing.name), ...Object.keys({ ...places, ...baliseGroups })];
  const ties = Object.entries(tests ?? {}).map(([test, names]) => {
    // A draft leaves the names empty that a person must fill in.
    const given = Object.entries(names ?? {}).filter(([, own]) => own !== null && own !== '');
    for (const [key, own] of given) {
      if (typeof own !== 'string') throw file.errorAt(['tests', test, key], QUOTE_IT);
      if (!known.some((one) => one.toLowerCase() === own.toLowerCase()))
        throw file.errorAt(['tests', test, key], unknownName('name', own, known));
    }
    return [test.toUpperCase().replace(/^RFI_ESC_TEST_/, ''), Object.fromEntries(given)];
  });
  return {
    ...{ name, places: places ?? {}, baliseGroups: baliseGroups ?? {} },
    ...((site ?? tests) !== undefined && {
      site: things,
      tests: Object.fromEntries(ties) as Survey['tests'],
    }),
  };
}

/** One line of the list `site`. */
export function thingText({ name, is, group, ...metres }: SiteThing): string {
  const rest = Object.entries(metres).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}: ${value}`,
  );
  return `{ ${[`name: ${JSON.stringify(name)}`, `is: ${is}`, ...(group ? [`group: ${group}`] : []), ...rest].join(', ')} }`;
}

export const isAt = ({ group, offsetM = 0 }: SiteThing, at: { group: number; offsetM: number }): boolean =>
  group !== undefined && groupIdOf(group) === at.group && Math.abs(offsetM - at.offsetM) <= 2;
