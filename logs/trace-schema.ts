// The shape of each line of a trace, as far as the judge relies on it. Further keys are let through.
import type { SchemaObject } from 'ajv';
import { MODES, SYSTEM_VERSIONS } from '../core/etcs/index.js';
import { LEVELS } from '../core/trace/dmi.js';
import { CHANNELS, TRACE_FORMAT, type EventKind } from '../core/trace/events.js';

type Fields = Record<string, SchemaObject>;
import { SURVEY_SCHEMA } from './survey.js';

const text = { type: 'string' };
const number = { type: 'number' };
const flag = { type: 'boolean' };
const among = (...values: readonly unknown[]): SchemaObject => ({ enum: values });
const list = (items: SchemaObject): SchemaObject => ({ type: 'array', items });
const map = (values: SchemaObject): SchemaObject => ({ type: 'object', additionalProperties: values });
const object = (required: Fields, optional: Fields = {}): SchemaObject => ({
  type: 'object',
  required: Object.keys(required),
  properties: { ...required, ...optional },
});

const party = among('SSB', 'RBC', 'RIU');
const level = object({ level: among(...LEVELS) }, { ntc: number });
const request = object({ kind: text }, { text });

const front = object({ group: number, offsetM: number });

const DMI_SCHEMA = object(
  {
    buttons: list(text),
    requests: list(request),
    symbols: list(text),
    texts: list(text),
    notices: list(text),
  },
  {
    mode: among(...MODES),
    level,
    announcedLevel: level,
    permittedKmh: number,
    targetKmh: number,
    targetDistanceM: number,
    releaseKmh: number,
    lssmaKmh: number,
    planning: list(object({ distanceM: number, speedKmh: number })),
  },
);

const BY_KIND: Record<EventKind | 'header', SchemaObject> = {
  header: object(
    {
      format: among(TRACE_FORMAT),
      line: text,
      systemVersion: among(...SYSTEM_VERSIONS),
      onBoard: object({ name: text }, { version: text, baseline: among('MR1', 'R2', 'B4'), fault: text }),
      environment: among('simulated', 'lab', 'line'),
      observes: list(among(...CHANNELS)),
    },
    {
      layout: SURVEY_SCHEMA,
      unsupportedVersion: text,
      dmiLacks: list(text),
      dmiLacksValues: list(text),
      indications: map(list(text)),
      incomplete: list(among(...CHANNELS)),
      byClock: list(among(...CHANNELS)),
      train: object({ name: text, lengthM: number }),
      test: text,
      variant: text,
      seed: number,
    },
  ),
  radio: object({ from: party, to: party, hex: text }),
  balise: object({ hex: text }),
  connection: object(
    { state: among('requested', 'confirmed', 'released'), from: party, to: party },
    { id: number },
  ),
  dmi: object({ dmi: DMI_SCHEMA }, { frontM: number, front }),
  brake: object({ service: flag, emergency: flag }),
  train: object({ speedKmh: number }, { frontM: number, front }),
  driver: {
    ...object({ action: text }, { request }),
    if: object({ action: among('acknowledge') }),
    then: object({ request }),
  },
  operator: object({ command: text }),
  trackside: object({ item: text, value: { type: ['string', 'number'] } }),
  'class-b': object({ classB: object({ ntc: number, state: text }) }),
  'class-b-input': object({ classB: object({ ntc: number, input: text }) }),
  mark: object({ mark: among('start', 'end') }),
  fault: object(
    { side: among('on-board', 'trackside', 'bench', 'adapter'), reason: text },
    {
      awaited: object(
        { for: among('mode', 'offer', 'request', 'sentence') },
        { mode: among(...MODES), action: text, button: text, request: text, text, details: list(text) },
      ),
      lacks: object({}, { nationalSystems: list(number) }),
    },
  ),
};

export const LINE_SCHEMAS: ReadonlyMap<string, SchemaObject> = new Map(Object.entries(BY_KIND));
