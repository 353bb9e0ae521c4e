import type { Doubt } from '../../campaign/records.js';
import type { AuditFinding, Intervention } from '../../core/audit/finding.js';
import type { RecognitionDoubt } from '../../core/judge/choose/recognise.js';
import type { Course, Judgement } from '../../core/judge/result.js';
import type { Moment } from '../../core/judge/reasons.js';
import type { Origin } from '../../logs/log.js';
import type { Trace } from '../../core/trace/events.js';

export interface TestName {
  test: string;
  variant?: string | undefined;
}

/** One attempt at one test, as a campaign stores it. */
export interface CheckedAttempt {
  judgement: Judgement;
  /** What the audit has found in `trace`, and the brakes and trips in it. */
  findings?: AuditFinding[];
  interventions?: Intervention[];
  /** Its own part of the log. The evidence points into it. */
  trace: Trace;
  /** When its first message came, and the `file:line` of that. */
  start: Moment & { at: string };
  fromS: number;
  toS: number;
}

/** The row of a run sheet, with its times as they were typed. */
export interface RowReference {
  at: string;
  start: string;
  end?: string;
  remark?: string;
}

/** What the logs show of one variant of one test. With a run sheet, it is what they show for one row. */
export interface CheckedRun extends TestName {
  title: string;
  line: string;
  /** All that the test has on the line. */
  variants: string[];
  /** In order of time. It is empty where the test was not found. */
  attempts: CheckedAttempt[];
  /** The attempt that counts, with the open questions about the test. */
  stands: CheckedAttempt;
  row?: RowReference;
  /** Where the logs say of themselves something else than they were checked as. */
  doubts?: Doubt[];
  /** Those about this run. The remarks about the files are in `Checked`. */
  warnings: string[];
}

/** A row of the run sheet that gives no run. */
export interface MissingRow {
  at: string;
  /** As it was typed. */
  test: string;
  start?: string | undefined;
  why:
    | { is: 'unreadable'; problem: string }
    | { is: 'outside-log'; logFrom: string; logTo: string }
    | { is: 'channel-missing' }
    | { is: 'not-started'; reason: string; looksLike?: TestName };
}

/** A part of the log that may be a test, where no test was named. It is not recorded until a run sheet names it. */
export interface Proposal {
  start: Moment;
  fromS: number;
  toS: number;
  /** The likeliest first. It is empty where the episode looks like no test. */
  tests: TestName[];
  doubt: RecognitionDoubt | 'not-last' | 'unrecognised';
  /** How the likeliest test went, if it is that test. */
  course?: Course;
  reason?: string | undefined;
}

export interface Findings {
  runs: CheckedRun[];
  /** Where no test was named: what begins like a test, is cut off with nothing wrong, and is followed by its repeat. */
  aborted?: Proposal[];
  missingRows: MissingRow[];
  proposals: Proposal[];
}

export interface Checked extends Findings {
  line: string;
  /** What the first log's clock read at time 0, if it tells the time of day. */
  origin?: Origin | undefined;
  /** The times in which the on-board was at work. */
  episodes: [fromS: number, toS: number][];
  /** About the files. */
  warnings: string[];
}
