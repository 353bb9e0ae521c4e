import { randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileError, InputError } from '../io/input-error.js';
import { packageVersion } from '../io/package-path.js';
import { withEvidence, type Judgement } from '../core/judge/result.js';
import { shortId } from '../matrix/index.js';
import type { Trace } from '../core/trace/events.js';
import { readTraceFile, serialiseTrace } from '../logs/trace-file.js';
import { writeWhole } from '../io/safe-write.js';
import {
  copyInto,
  holds,
  keepSource,
  safeName,
  sha256,
  changeStampOf,
  type Source,
  type SourceRole,
} from './files.js';
import { packPlaces } from './evidence.js';
import { fingerprintOf, type Fingerprint } from './fingerprint.js';
import { ledgerItem, type LedgerPage, type Records } from './ledger.js';
import {
  attemptKey,
  filesOf,
  isRehearsal,
  pathOf,
  type Entry,
  type EntryBody,
  type Stamp,
  type StoredRun,
} from './records.js';
import { retractComplete } from './report-stamps.js';
import { readSettings, SETTINGS_FILE, subjectOf, type Settings } from './settings.js';
import { RecordStore, type Damage } from './record-store.js';

export type { StoredRun } from './records.js';

export interface NewRun extends Pick<
  StoredRun,
  'routineWarnings' | 'findings' | 'interventions' | 'heldAt' | 'watch' | 'sheetRow' | 'options' | 'doubts'
> {
  test: string;
  title: string;
  line: string;
  variant?: string;
  /** All that the test has on this line. */
  variants?: string[];
  trace: Trace;
  judgement: Judgement;
  /** The paths of the logs that the trace was read from, and then the other files of the check. */
  sources?: (string | { path: string; role: SourceRole })[];
  warnings?: string[];
}

interface PreparedRun {
  run: StoredRun;
  /** Of its trace. */
  content: Buffer;
}

const NO_FINGERPRINT: Fingerprint = { engines: [], fromS: 0, toS: 0, events: '' };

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
  private readonly ledger: RecordStore<LedgerPage>;
  private readonly kept = new Map<string, Source>();
  private readonly fingerprints = new Map<string, Fingerprint>();
  private readonly tool = packageVersion();

  constructor(readonly dir: string) {
    this.settings = readSettings(dir);
    this.runStore = new RecordStore(dir, 'runs');
    this.entryStore = new RecordStore(dir, 'entries');
    this.ledger = new RecordStore(dir, 'ledger');
  }

  add(run: NewRun): StoredRun {
    const prepared = this.prepare(run);
    this.store([prepared]);
    return prepared.run;
  }

  /** The folder is not whole until all are stored, so a pass never counts without the failure that follows it. */
  addAll(runs: readonly NewRun[]): StoredRun[] {
    const prepared = runs.map((run) => this.prepare(run));
    this.store(prepared);
    return prepared.map(({ run }) => run);
  }

  private prepare({ trace, judgement, sources = [], warnings = [], ...what }: NewRun): PreparedRun {
    const { test, title, line, variant, variants, ...more } = what;
    const { environment, onBoard, seed, train } = trace.header;
    const { id, recordedAt } = stamp(more.watch && 'witness', shortId(test), line, variant);
    const log = `logs/${id}.jsonl`;
    const content = Buffer.from(serialiseTrace(trace));
    const run: StoredRun = {
      ...{ id, recordedAt, test, title, line, variant, variants, environment, onBoard, seed },
      ...(this.settings && { subject: subjectOf(this.settings), revision: this.settings.revision }),
      ...(train && { train: train.name }),
      ...more,
      ...(environment !== 'simulated' && { fingerprint: fingerprintOf(trace, judgement) }),
      tool: this.tool,
      log,
      logSha256: sha256(content),
      logBytes: content.length,
      sources: sources.map((one) =>
        typeof one === 'string' ? this.keep(one) : { ...this.keep(one.path), role: one.role },
      ),
      warnings,
      judgement: located(judgement, log),
      findings: what.findings?.map((one) => inLog(one, log)),
      interventions: what.interventions?.map((one) => inLog(one, log)),
    };
    if (run.sources.length > 0) run.places = packPlaces(trace.events, run.sources);
    return { run, content };
  }

  private store(prepared: readonly PreparedRun[]): void {
    this.announce(prepared.map(({ run }) => run).filter((run) => !isRehearsal(run)));
    for (const { run, content } of prepared) {
      writeWhole(join(this.dir, run.log), content, { durable: !isRehearsal(run) });
      this.runStore.put(run, !isRehearsal(run));
    }
  }

  /** Adds what a person states, or an imported matrix, with copies of the files that go with it. */
  enter(body: EntryBody, attachments: readonly string[] = []): Entry {
    const [entry] = this.enterAll([body], attachments);
    return entry as Entry;
  }

  /** The folder is not whole until all are stored. */
  enterAll(bodies: readonly EntryBody[], attachments: readonly string[] = []): Entry[] {
    const sources = bodies.length > 0 ? attachments.map((path) => this.keep(path)) : [];
    const entries = bodies.map((body): Entry => ({ ...stamp(body.kind), ...body, sources }));
    this.announce(entries);
    for (const entry of entries) this.entryStore.put(entry, true);
    return entries;
  }

  /** Lists new records in the ledger. Each also names the latest before it, in case the ledger itself is deleted. */
  private announce(records: readonly (StoredRun | Entry)[]): void {
    if (records.length === 0) return;
    retractComplete(this.dir);
    const held = [...this.runs().filter((run) => !isRehearsal(run)), ...this.entries()];
    const named = new Set(held.flatMap(({ follows = [] }) => follows));
    let follows = held.map(pathOf).filter((path) => !named.has(path));
    for (const record of records) [record.follows, follows] = [follows, [pathOf(record)]];
    this.ledger.put({ ...stamp('ledger'), items: records.map(ledgerItem) }, true);
  }

  /** One log of a gigabyte may be the source of a day's runs, and is read only for the first. */
  private keep(path: string): Source {
    const version = changeStampOf(path);
    const source = this.kept.get(version) ?? keepSource(this.dir, path);
    this.kept.set(version, source);
    return source;
  }

  /** Takes over records of other folders as they are. The folder is not whole until all are stored. */
  adopt(
    records: readonly { record: StoredRun | Entry; from: Campaign }[],
    pages: readonly LedgerPage[] = [],
  ): void {
    if (records.length + pages.length === 0) return;
    retractComplete(this.dir);
    const page = { ...stamp('ledger'), items: records.map(({ record }) => ledgerItem(record)) };
    this.ledger.put(page, true);
    for (const other of pages) this.ledger.put(other, true);
    for (const { record, from } of records) {
      for (const file of filesOf(record)) copyInto(this.dir, file, join(from.dir, file.path));
      if ('log' in record) this.runStore.put(record, !isRehearsal(record));
      else this.entryStore.put(record, true);
    }
    const lasting = records.filter(({ record }) => !isRehearsal(record));
    if (lasting.length < records.length)
      this.ledger.put({ ...page, items: lasting.map(({ record }) => ledgerItem(record)) }, true);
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

  /** The ledger is read last, so that it lists whatever belongs with the records that were read before it. */
  records(): Records {
    return { runs: this.runs(), entries: this.entries(), ledger: this.ledger.all() };
  }

  /** A name for the content of these records and of the settings. Every report states the one that it was made from. */
  idOf({ runs, entries, ledger }: Records): string {
    const seals = [
      ...runs.map((run) => this.runStore.sealOf(run)),
      ...entries.map((entry) => this.entryStore.sealOf(entry)),
      ...ledger.map((page) => this.ledger.sealOf(page)),
    ];
    return `${sha256(seals.join()).slice(0, 16)}-${sha256(JSON.stringify(this.settings ?? null)).slice(0, 8)}`;
  }

  fingerprintOf(run: StoredRun): Fingerprint {
    const known = run.fingerprint ?? this.fingerprints.get(run.id);
    if (known) return known;
    if (isRehearsal(run)) return NO_FINGERPRINT;
    const isThere = holds(this.dir, { path: run.log, sha256: run.logSha256, bytes: run.logBytes });
    const trace = isThere ? readTraceFile(join(this.dir, run.log)) : { events: [] };
    const fingerprint = fingerprintOf(trace, run.judgement);
    this.fingerprints.set(run.id, fingerprint);
    return fingerprint;
  }

  /** The records among those read so far that cannot be trusted. They are left out of `runs` and `entries`. */
  damagedRecords(): Damage[] {
    return [this.runStore, this.entryStore, this.ledger].flatMap((store) => store.damage());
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
  if ([SETTINGS_FILE, 'runs', 'entries', 'ledger'].some((name) => existsSync(join(dir, name))))
    return new Campaign(dir);
  const cause = existsSync(dir) ? 'not a campaign folder' : 'no such folder';
  throw new InputError(`${dir}: ${cause}; "esc init" makes one, as do "esc run" and "esc check".`);
}
