import { readDataFile } from '../io/data-file.js';
import { RowError } from './account.js';
import { DATE_ORDERS, type DateOrder, TIME_UNITS, type TimeUnit } from './log.js';
import { checkMeaning } from './readers/meanings.js';

export const ROLES = [
  'date',
  'time',
  'milliseconds',
  'zone',
  'direction',
  'from',
  'to',
  'hex',
  'message',
  'variables',
  'name',
  'value',
  'engine',
  'event',
  'environment',
] as const;
/** What a column is for. */
export type Role = (typeof ROLES)[number];

/** How to read one supplier's tables. Whatever it leaves out is detected. */
export interface Mapping {
  sheet?: string;
  /** A heading, or a column's number from 1. */
  columns?: Partial<Record<Role, string | number>>;
  dates?: DateOrder;
  timeUnit?: TimeUnit;
  /** How far the clock of an event log is ahead of the radio log's. */
  clockAheadS?: number;
  /** The supplier's words for a direction or a party. */
  directions?: Record<string, string>;
  /** The supplier's words for an event, and what they mean. `*` carries a value from one to the other. */
  events?: Record<string, string | string[]>;
}

export const DIRECTIONS = [
  'SSB->RBC',
  'RBC->SSB',
  'SSB->RIU',
  'RIU->SSB',
  'balise',
  'SSB',
  'RBC',
  'RIU',
  'ignore',
];

const SCHEMA = {
  type: 'object',
  additionalProperties: false,
  properties: {
    sheet: { type: 'string' },
    columns: {
      type: 'object',
      additionalProperties: false,
      properties: Object.fromEntries(
        ROLES.map((role) => [role, { type: ['string', 'integer'], minimum: 1 }]),
      ),
    },
    dates: { enum: DATE_ORDERS },
    timeUnit: { enum: Object.keys(TIME_UNITS) },
    clockAheadS: { type: 'number' },
    directions: { type: 'object', additionalProperties: { enum: DIRECTIONS } },
    events: {
      type: 'object',
      additionalProperties: { type: ['string', 'array'], items: { type: 'string' } },
    },
  },
};

export function readMapping(path: string): Mapping {
  const file = readDataFile<Mapping>(path, SCHEMA);
  for (const [words, meanings] of Object.entries(file.data.events ?? {})) {
    try {
      for (const meaning of [meanings].flat()) checkMeaning(words, meaning);
    } catch (error) {
      throw error instanceof RowError ? file.errorAt(['events', words], error.message) : error;
    }
  }
  return file.data;
}
