import type { SystemVersion } from '../core/etcs/index.js';
import type { Channel, Survey, TraceEvent, TraceHeader } from '../core/trace/events.js';
import type { ReadingNotes } from './account.js';
import type { Mapping } from './mapping.js';
import type { LineCount, Progress } from '../io/table/source.js';
import type { Zone } from './time/zone.js';

export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const TIME_UNITS = {
  seconds: 1,
  milliseconds: 1e-3,
  microseconds: 1e-6,
  nanoseconds: 1e-9,
  days: 86_400,
};
export type TimeUnit = keyof typeof TIME_UNITS;

/** The editions of Subset-027 that can be read. `recorder/editions.ts` describes them. */
export const RECORDER_EDITIONS = ['2.0.0', '2.2.4', '3.1.0', '3.3.0', '4.0.0'] as const;
export type RecorderEdition = (typeof RECORDER_EDITIONS)[number];

export interface ReadOptions {
  /** The line's system version, which holds until a message 32 gives another. */
  version?: SystemVersion;
  mapping?: Mapping;
  layout?: Survey;
  engine?: number | 'any';
  sheet?: string;
  dates?: DateOrder;
  /** Of a time that is a bare number. */
  timeUnit?: TimeUnit;
  /** The zone of the times that state none, such as `Europe/Rome`. */
  timeZone?: string;
  /** In place of the edition that is detected. */
  recorderEdition?: RecorderEdition;
  /** Sorts rows that stand in no order of time. */
  sort?: boolean;
  skipUnreadable?: boolean;
  progress?: (path: string) => Progress;
}

/** An event, with the train that the log files it under, if it does: a NID_ENGINE, or a name of the log's own. */
export type LogEvent = TraceEvent & { train?: number | string };

/** When `t` is 0, by the log's own clock. */
export interface Origin {
  secondOfDay: number;
  /** Days since 1970: none if the log has no dates, two if day and month could be either way round. */
  days: number[];
  /** How far this time is ahead of UTC, if the log or `--time-zone` says so. */
  utcOffsetS?: number;
  /** Where the log's clock is put forward or back for summer time. `t` counts on steadily. */
  changes?: { t: number; byS: number }[];
}

/** What is known about a log. It grows while the log is read. */
export interface Facts {
  /** `hex table`, `decoder's dump`… */
  form: string;
  /** Encoding, separator, sheet. */
  saved: string;
  /** Of recorder data: the edition of Subset-027, and how it is known. */
  edition?: string;
  /** A system version of the log that the codec does not have. */
  unsupportedVersion?: string;
  /** Of a table or a dump in text. */
  lines?: LineCount;
  /** The heading of the column that serves each purpose. */
  columns?: Record<string, string>;
  headings?: string[];
  /** The words of the event column that have no meaning yet. */
  unknownEvents: Set<string>;
  observes: Set<Channel>;
  /** Channels of which the log shows only a part, so that its silence proves nothing. */
  partial?: Channel[];
  /** What the log states about itself, or what follows from its form. */
  header: Partial<TraceHeader>;
  origin?: Origin;
}

export const blankFacts = (): Facts => ({
  form: '',
  saved: '',
  unknownEvents: new Set(),
  observes: new Set(),
  header: {},
});

/** What a reader works with. */
export interface Reading {
  options: ReadOptions;
  account: ReadingNotes;
  facts: Facts;
  /** The zone that `options.timeZone` names. */
  zone?: Zone | undefined;
  /** The log is in several files, and this one is not the last. */
  hasMoreParts?: boolean;
}

export type Batches = AsyncIterable<LogEvent[]>;

/**
 * A reader may still correct so many of the events that it has handed on, since the next stage holds them back. For
 * example, only the second frame of a connection says whether the first went to an RBC or to an RIU.
 */
export const OPEN_EVENTS = 500;

type Helper<T> = new (reading: Reading) => T;
const helpers = new WeakMap<Reading, Map<Helper<unknown>, unknown>>();

/** The log's one object of a class. So its clock, its display and its connections go on from one file to the next. */
export function shared<T>(reading: Reading, kind: Helper<T>): T {
  const made = helpers.get(reading) ?? new Map<Helper<unknown>, unknown>();
  helpers.set(reading, made);
  if (!made.has(kind)) made.set(kind, new kind(reading));
  return made.get(kind) as T;
}
