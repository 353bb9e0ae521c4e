import { randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileError, InputError } from '../io/input-error.js';
import { packageVersion } from '../io/package-path.js';
import { withEvidence, type Judgement } from '../core/judge/result.js';
import { shortId } from '../matrix/index.js';
import type { Trace } from '../core/trace/events.js';
import { serialiseTrace } from '../logs/trace-file.js';
import { writeWhole } from '../io/safe-write.js';
import { copyInto, keepSource, safeName, sha256, changeStampOf, type Source } from './files.js';
import { attemptKey, filesOf, type Entry, type EntryBody, type Stamp, type StoredRun } from './records.js';
import { readSettings, SETTINGS_FILE, subjectOf, type Settings } from './settings.js';
import { RecordStore, type Damage } from './record-store.js';

export type { StoredRun } from './records.js';

export interface NewRun extends Pick<
  StoredRun,
  'findings' | 'interventions' | 'heldAt' | 'watch' | 'sheetRow'
> {
  test: string;
  title: string;
  line: string;
  variant?: string;
  /** All that the test has on this line. */
  variants?: string[];
  trace: Trace;
  judgement: Judgement;
  /** The paths of the logs that the trace was read from. */
  sources?: string[];
  warnings?: string[];
}

let lastStampMs = 0;

function stamp(...names: (string | undefined)[]): Stamp {
  // Two records of one millisecond must still have an order.
  lastStampMs = Math.max(Date.now(), lastStampMs + 1);
  const recordedAt = new Date(lastStampMs).toISOString();
  const name = safeName(names.filter(Boolean).join('-'));
  const time = recordedAt.replace(/[-:]|\.\d+/g, '');
  return { id: `${name}-${time}-${randomUUID().slice(0, 8)}`, recordedAt };
}

/** Points what has no source of its own at the stored trace, whose header is its line 1. */
const inLog = <T extends { at: string; event: number }>(cited: T, log: string): T =>
  cited.at ? cited : Object.assign({}, cited, { at: `${log}:${cited.event + 2}` });

const located = (judgement: Judgement, log: string): Judgement =>
  withEvidence(judgement, (evidence) => inLog(evidence, log));

/** A folder of runs and of what people have said about them. A record is written after the files it names. */
export class Campaign {
  readonly settings: Settings | undefined;
  private readonly runStore: RecordStore<StoredRun>;
  private readonly entryStore: RecordStore<Entry>;
  private readonly kept = new Map<string, Source>();
  private readonly tool = packageVersion();

  constructor(readonly dir: string) {
    this.settings = readSettings(dir);
    this.runStore = new RecordStore(dir, 'runs');
    this.entryStore = new RecordStore(dir, 'entries');
  }

  add({ trace, judgement, sources = [], warnings = [], ...what }: NewRun): StoredRun {
    const { test, title, line, variant, variants, heldAt, watch, sheetRow } = what;
    const { environment, onBoard, seed, train } = trace.header;
    const { id, recordedAt } = stamp(watch && 'witness', shortId(test), line, variant);
    // A rehearsal can be had again in a moment; a lab's run cannot.
    const durable = environment !== 'simulated';
    const log = `logs/${id}.jsonl`;
    const content = Buffer.from(serialiseTrace(trace));
    const run: StoredRun = {
      ...{ id, recordedAt, test, title, line, variant, variants, environment, onBoard, seed },
      ...(this.settings && { subject: subjectOf(this.settings), revision: this.settings.revision }),
      ...(train && { train: train.name }),
      ...{ heldAt, watch, sheetRow, follows: durable ? this.heads() : undefined },
      tool: this.tool,
      log,
      logSha256: sha256(content),
      logBytes: content.length,
      sources: sources.map((path) => this.keep(path)),
      warnings,
      judgement: located(judgement, log),
      findings: what.findings?.map((one) => inLog(one, log)),
      interventions: what.interventions?.map((one) => inLog(one, log)),
    };
    writeWhole(join(this.dir, log), content, { durable });
    this.runStore.put(run, durable);
    return run;
  }

  /** Adds what a person states, or an imported matrix, with copies of the files that go with it. */
  enter(body: EntryBody, attachments: readonly string[] = []): Entry {
    const sources = attachments.map((path) => this.keep(path));
    const entry = { ...stamp(body.kind), ...body, sources, follows: this.heads() };
    this.entryStore.put(entry, true);
    return entry;
  }

  /** The records that no other names yet. A rehearsal may be deleted freely. */
  private heads(): string[] {
    const [runs, entries] = [this.runs().filter((run) => run.environment !== 'simulated'), this.entries()];
    const named = new Set([...runs, ...entries].flatMap(({ follows = [] }) => follows));
    return [
      ...runs.map(({ id }) => `runs/${id}.json`),
      ...entries.map(({ id }) => `entries/${id}.json`),
    ].filter((path) => !named.has(path));
  }

  /** One log of a gigabyte may be the source of a day's runs, and is read only for the first. */
  private keep(path: string): Source {
    const version = changeStampOf(path);
    const source = this.kept.get(version) ?? keepSource(this.dir, path);
    this.kept.set(version, source);
    return source;
  }

  /** Takes over a record of another folder as it is. */
  adopt(record: StoredRun | Entry, from: Campaign): void {
    for (const file of filesOf(record)) copyInto(this.dir, file, join(from.dir, file.path));
    if ('log' in record) this.runStore.put(record, record.environment !== 'simulated');
    else this.entryStore.put(record, true);
  }

  /** Spares reading back a run that another thread of this process has added. */
  know(run: StoredRun): void {
    this.runStore.know(run);
  }

  /** Every attempt, oldest first. */
  runs(): StoredRun[] {
    return this.runStore.all();
  }

  entries(): Entry[] {
    return this.entryStore.all();
  }

  /** The latest run of each test, line and variant. */
  latest(): StoredRun[] {
    return [...new Map(this.runs().map((run) => [attemptKey(run), run])).values()];
  }

  /** The records that cannot be trusted, and are left out of `runs` and `entries`. */
  damagedRecords(): Damage[] {
    this.runs();
    this.entries();
    return [...this.runStore.damage(), ...this.entryStore.damage()];
  }
}

/** A folder to add runs to. It is made if need be, and refused now if it cannot be written. */
export function openCampaign(dir: string): Campaign {
  if (dir.trim() === '') throw new InputError('The name of the campaign folder is empty.');
  for (const folder of [dir, join(dir, 'logs'), join(dir, 'runs')]) {
    try {
      mkdirSync(folder, { recursive: true });
      accessSync(folder, constants.W_OK);
    } catch (error) {
      throw fileError(folder, error);
    }
  }
  return new Campaign(dir);
}

/** A folder that is a campaign already. Nothing is written to it. */
export function existingCampaign(dir: string): Campaign {
  if ([SETTINGS_FILE, 'runs', 'entries'].some((name) => existsSync(join(dir, name))))
    return new Campaign(dir);
  const cause = existsSync(dir) ? 'not a campaign folder' : 'no such folder';
  throw new InputError(`${dir}: ${cause}; "esc init" makes one, as do "esc run" and "esc check".`);
}
