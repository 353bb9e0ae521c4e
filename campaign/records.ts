import type { Judgement } from '../judge/result.js';
import type { OfficialMatrix } from '../matrix/applicability.js';
import type { Change } from '../matrix/extension-cases.js';
import type { Revision } from '../matrix/revisions.js';
import type { Environment, OnBoardIdentity } from '../trace/events.js';
import type { KeptFile, Source } from './files.js';
import type { Subject } from './settings.js';

export interface Stamp {
  /** Unique across processes and folders, and the name of the record's file. */
  id: string;
  /** ISO 8601, UTC. */
  recordedAt: string;
}

/** One attempt at one test. Never changed once written. */
export interface StoredRun extends Stamp {
  test: string;
  title: string;
  line: string;
  variant?: string;
  /** All that the test has on this line. */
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
  judgement: Judgement;
}

/** Runs of an earlier campaign that stand for one test on one line. */
export interface CarriedResult {
  test: string;
  line: string;
  runs: string[];
  /** The ESC Types of this campaign that it counts for. */
  escTypes: string[];
}

/** What a person states. `text` is their remark, reason, analysis or justification. */
export type Declaration = { by: string; text: string } & (
  | { kind: 'witness'; run: string; step: string; confirmed: boolean }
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
      carried: CarriedResult[];
    }
);

export type EntryBody = Declaration | { kind: 'matrix'; matrix: OfficialMatrix };

/** Anything that is added to a campaign besides runs. A later entry on the same matter supersedes the earlier. */
export type Entry = Stamp & EntryBody & { sources: Source[] };
export type EntryOf<Kind extends Entry['kind']> = Extract<Entry, { kind: Kind }>;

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

/** Attempts with the same key repeat one another. */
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
