import type { AuditFinding, Intervention } from '../core/audit/finding.js';
import type { Column, Judgement } from '../core/judge/result.js';
import type { OfficialMatrix } from '../matrix/applicability.js';
import type { Change } from '../matrix/extension-cases.js';
import type { Revision } from '../matrix/revisions.js';
import type { Environment, OnBoardIdentity } from '../core/trace/events.js';
import type { KeptFile, Source } from './files.js';
import type { Fingerprint } from './fingerprint.js';
import type { Subject } from './settings.js';

export interface Stamp {
  /** Unique across processes and folders, and the name of the record's file. */
  id: string;
  /** ISO 8601, UTC. */
  recordedAt: string;
  /**
   * The files of the records that were the latest when this one was written. They show if a record has been deleted.
   */
  follows?: string[];
}

/** A moment by a log's own clock. */
export interface LogTime {
  secondOfDay: number;
  /** Days since 1970: none if the log has no dates, two if day and month could be either way round. */
  days: number[];
  /** How far the clock is ahead of UTC, if that is known. */
  utcOffsetS?: number | undefined;
}

/** Who watched a run from the terminal, and since when. */
export interface Watch {
  by: string;
  startedAt: string;
  /** The time zone of the terminal's clock. It is positive east of Greenwich. */
  utcOffsetMin: number;
}

/** What a log states about its own origin, where that is not what it was checked as. */
export type Doubt =
  | { about: 'line' | 'system-version' | 'on-board' | 'software'; stated: string; expected: string }
  | { about: 'reference' }
  /** The rest of the log could not be searched for other attempts. */
  | { about: 'window'; cause: string };

/** One attempt at one test. Never changed once written. */
export interface StoredRun extends Stamp {
  test: string;
  title: string;
  line: string;
  variant?: string;
  /** All variants that the test has on this line. */
  variants?: string[];
  environment: Environment;
  onBoard: OnBoardIdentity;
  seed?: number;
  /** The name of the simulated train. */
  train?: string;
  /** What the campaign's settings said at the time. */
  subject?: Subject;
  revision?: Revision;
  /** The version of esc that judged it. */
  tool: string;
  /** The trace, relative to the folder. */
  log: string;
  logSha256: string;
  logBytes: number;
  sources: Source[];
  warnings: string[];
  /** The indexes of the warnings that only list the attempts in the log, and have nothing against the on-board. */
  routineWarnings?: number[];
  judgement: Judgement;
  /** What the audit has found against the standard. It is absent if the run was not audited, as in older records. */
  findings?: AuditFinding[];
  /** The brakes and trips in the trace, with their causes. */
  interventions?: Intervention[];
  /** The time in the middle of its evidence, if the log gives the time of day. */
  heldAt?: LogTime;
  /** What the attempt is known by. For a record without it, it is worked out from the trace. */
  fingerprint?: Fingerprint;
  /** Where each event of the trace stands in the sources. See `placesOf`. */
  places?: string;
  /** The options of the check, by their names in the library. Those that name a file are among the sources. */
  options?: Record<string, string | number | boolean | string[]>;
  /** Those that the check has found. `doubtsOf` adds the ones that follow from the campaign's settings. */
  doubts?: Doubt[];
  /** The row of the run sheet that names it. The sheet is among the sources. */
  sheetRow?: { at: string; start: string; end?: string; remark?: string };
  /** It is a witness record: it has an operator's answers, and no events. */
  watch?: Watch;
}

/** Runs of an earlier campaign that stand for one test on one line. */
export interface CarriedResult {
  test: string;
  line: string;
  runs: string[];
  /** The ESC Types of this campaign that it counts for. */
  escTypes: string[];
}

export type Answer = 'yes' | 'no' | 'not seen';

/** What a person states. `text` is their remark, reason, analysis or justification. */
export type Declaration = { by: string; text: string } &
  /** `corrects`: the ids of the denials that it withdraws. A no to a `question` has the `columns` of its sentences. */
  (
    | {
        kind: 'witness';
        run: string;
        step: string;
        confirmed: boolean;
        corrects?: string[];
        columns?: Column[];
        question?: string;
      }
    /** An operator's answer about one sentence, given during the run. `run` is the witness record. */
    | { kind: 'answer'; run: string; step: string; sentence: string; column: Column; answer: Answer }
    /** What the operator adds during the run. `stops`: the attempt was given up. */
    | { kind: 'remark'; run: string; step?: string; stops?: boolean }
    /** The witness record and the run are one attempt. `by` is empty unless `basis` is `declared`. */
    | { kind: 'join'; run: string; record: string; basis: 'clock' | 'same log' | 'declared' }
    /** The answer to an open question of the run, which is counted from 1. */
    | { kind: 'decision'; run: string; question: number; wasAttempt: boolean }
    /** The run was no attempt at its test. `undone` takes an earlier withdrawal back. */
    | { kind: 'withdrawal'; run: string; undone?: true }
    /** The run is of this campaign's on-board and of its line, in spite of these doubts. */
    | { kind: 'confirmation'; run: string; doubts: Doubt[] }
    /** When the run took place: on a day, perhaps at a time of that day, or after other runs. */
    | { kind: 'dating'; run: string; day?: number; secondOfDay?: number; after?: string[] }
    /** The record at `path` is gone, and cannot be restored. `about` is what the ledger knows of it. */
    | { kind: 'loss'; path: string; about?: string }
    | { kind: 'note'; run: string; step?: string }
    /** §4.3.2. `compatibility`: whether a cause of the deviation is a matter of compatibility. */
    | { kind: 'analysis'; run: string; compatibility: boolean }
    /** Without a line it holds for all. `owed` withdraws an earlier waiver. */
    | { kind: 'waiver'; test: string; line?: string; verdict: 'not-executed' | 'not-applicable' | 'owed' }
    /** §4.4. `runs` are all that came from the earlier campaign, carried or not. */
    | {
        kind: 'extension';
        case?: string;
        changed: Change[];
        from: Subject & { escTypes: string[]; revision: Revision };
        to: Subject;
        runs: string[];
        /** The ids of the declarations about those runs. */
        entries?: string[];
        carried: CarriedResult[];
      }
  );

export type EntryBody = Declaration | { kind: 'matrix'; matrix: OfficialMatrix };

/** Anything that is added to a campaign besides runs. A later entry on the same matter supersedes the earlier. */
export type Entry = Stamp & EntryBody & { sources: Source[] };
export type EntryOf<Kind extends Entry['kind']> = Extract<Entry, { kind: Kind }>;

export type RunEntry = Extract<Entry, { run: string }>;

export function entriesOf<Kind extends Entry['kind']>(
  entries: readonly Entry[],
  kind: Kind,
): EntryOf<Kind>[] {
  return entries.filter((entry): entry is EntryOf<Kind> => entry.kind === kind);
}

export function filesOf(record: StoredRun | Entry): KeptFile[] {
  if (!('log' in record)) return record.sources;
  return [{ path: record.log, sha256: record.logSha256, bytes: record.logBytes }, ...record.sources];
}

/** The file of a record, relative to the folder. */
export const pathOf = (record: StoredRun | Entry): string =>
  `${'log' in record ? 'runs' : 'entries'}/${record.id}.json`;

/** A rehearsal can be had again in a moment, and may be deleted freely. */
export const isRehearsal = (record: StoredRun | Entry): boolean =>
  'log' in record && record.environment === 'simulated';

/** Attempts with the same key are repeats of the same test, line and variant. */
export function attemptKey({ test, line, variant }: Pick<StoredRun, 'test' | 'line' | 'variant'>): string {
  return JSON.stringify([test, line, variant ?? '']);
}

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
