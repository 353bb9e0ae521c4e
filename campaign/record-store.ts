import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SchemaObject } from 'ajv';
import { schemaProblem } from '../io/data-file.js';
import { fileError, InputError } from '../io/input-error.js';
import { writeWhole } from '../io/safe-write.js';
import { sha256 } from './files.js';
import type { Stamp } from './records.js';
import { CAMPAIGN_FORMAT } from './settings.js';

/** A file of the folder that is not as it was written. */
export interface Damage {
  path: string;
  problem: string;
  /** What the file was, or what has changed it and how to mend that. */
  detail?: string;
}

const object = (properties: Record<string, object>): SchemaObject => ({
  type: 'object',
  required: Object.keys(properties),
  properties,
});
const text = { type: 'string' };
const listOf = (items: object): object => ({ type: 'array', items });
// A folder may come from someone else: no path in it may lead out of it.
const nameUnder = (prefix: string): object => ({ type: 'string', pattern: `^${prefix}\\w[\\w.-]*$` });
const common = {
  id: nameUnder(''),
  recordedAt: text,
  sources: listOf(object({ path: nameUnder('sources/'), sha256: text, original: text })),
};
const step = object({ step: text, verdict: text, evidence: listOf({}), checks: listOf({}) });

const SCHEMAS = {
  runs: object({
    ...common,
    test: text,
    line: text,
    environment: { enum: ['simulated', 'lab', 'line'] },
    log: nameUnder('logs/'),
    judgement: object({ verdict: text, initial: step, steps: listOf(step) }),
  }),
  entries: object({ ...common, kind: text }),
  ledger: object({
    id: common.id,
    recordedAt: text,
    items: listOf(object({ path: text, key: text, about: text })),
  }),
};

function parsed(content: string): { format?: unknown; sha256?: unknown; record?: unknown } | undefined {
  try {
    return (JSON.parse(content) as object | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * A folder of records, one a file, only ever added to. No file is shared between writers, so there is no lock.
 * Each file carries the SHA-256 of its record, which shows an edit but is no signature.
 */
export class RecordStore<T extends Stamp> {
  private readonly read = new Map<string, T>();
  private readonly seals = new WeakMap<T, string>();
  private readonly damaged = new Map<string, Damage>();

  constructor(
    private readonly dir: string,
    private readonly name: keyof typeof SCHEMAS,
  ) {}

  put(record: T, durable: boolean): void {
    const sealed = { format: CAMPAIGN_FORMAT, sha256: this.sealOf(record), record };
    const path = join(this.dir, this.name, `${record.id}.json`);
    writeWhole(path, `${JSON.stringify(sealed, null, 1)}\n`, { durable });
    this.know(record);
  }

  sealOf(record: T): string {
    const seal = this.seals.get(record) ?? sha256(JSON.stringify(record));
    this.seals.set(record, seal);
    return seal;
  }

  /** Adds to the cache a record that this process has written. */
  know(record: T): void {
    const file = `${record.id}.json`;
    this.damaged.delete(file);
    this.read.set(file, record);
  }

  /** All records, oldest first, including those that other processes have added meanwhile. */
  all(): T[] {
    const files = new Set(this.files());
    for (const known of [this.read, this.damaged])
      for (const file of known.keys()) if (!files.has(file)) known.delete(file);
    for (const file of files) if (!this.read.has(file) && !this.damaged.has(file)) this.load(file);
    const order = ({ recordedAt, id }: T): string => recordedAt + id;
    return [...this.read]
      .flatMap(([file, record]) => (file === `${record.id}.json` ? record : []))
      .sort((a, b) => (order(a) < order(b) ? -1 : 1));
  }

  /** The damaged files among those that `all` has read. A synchronising service's identical copy of a record is none. */
  damage(): Damage[] {
    const misnamed = [...this.read].flatMap(([file, record]): Damage[] => {
      const original = this.read.get(`${record.id}.json`);
      if (original && (original === record || this.sealOf(original) === this.sealOf(record))) return [];
      const problem = original ? `a copy that differs from ${record.id}.json` : 'renamed';
      return [{ path: `${this.name}/${file}`, problem }];
    });
    return [...this.damaged.values(), ...misnamed];
  }

  private files(): string[] {
    const folder = join(this.dir, this.name);
    try {
      return readdirSync(folder).filter((file) => /^[^.].*\.json$/.test(file));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
      throw fileError(folder, error);
    }
  }

  private load(file: string): void {
    const path = join(this.dir, this.name, file);
    let content: string;
    try {
      content = readFileSync(path, 'utf8');
    } catch (error) {
      throw fileError(path, error);
    }
    const { format, sha256: seal, record } = parsed(content) ?? {};
    if (typeof format === 'number' && format > CAMPAIGN_FORMAT) {
      throw new InputError(`${path}: it has format ${format}, which needs a newer version of esc.`);
    }
    const refuse = (problem: string): void => {
      this.damaged.set(file, { path: `${this.name}/${file}`, problem });
    };
    if (record === undefined) return refuse('not a record');
    if (seal !== sha256(JSON.stringify(record))) return refuse('changed');
    const flaw = schemaProblem(SCHEMAS[this.name], record);
    if (flaw) return refuse(`not a valid record (${flaw.at.join('.')} ${flaw.cause})`);
    this.seals.set(record as T, seal);
    this.read.set(file, record as T);
  }
}
