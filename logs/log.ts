import type { SystemVersion } from '../core/etcs/index.js';
import type { Channel, Survey, TraceEvent, TraceHeader } from '../core/trace/events.js';
import type { ReadingNotes } from './account.js';
import type { Mapping } from './mapping.js';
import type { Progress } from '../io/table/source.js';

export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const TIME_UNITS = { seconds: 1, milliseconds: 1e-3, microseconds: 1e-6, days: 86_400 };
export type TimeUnit = keyof typeof TIME_UNITS;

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
}

/** What is known about a log. It grows while the log is read. */
export interface Facts {
  /** `hex table`, `decoder's dump`… */
  form: string;
  /** Encoding, separator, sheet. */
  saved: string;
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

/** What a reader works with. */
export interface Reading {
  options: ReadOptions;
  account: ReadingNotes;
  facts: Facts;
}

export type Batches = AsyncIterable<LogEvent[]>;
