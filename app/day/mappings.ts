// The mappings that a campaign keeps, one for each supplier, as ordinary mapping files in its folder `mappings`.
import { existsSync, readdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { stringify } from 'yaml';
import { InputError } from '../../io/input-error.js';
import { writeWhole } from '../../io/safe-write.js';
import { openTable } from '../../io/table/index.js';
import { openSource } from '../../io/table/source.js';
import { DIRECTIONS, readMapping, ROLES, type Mapping } from '../../logs/mapping.js';
import { hasTime } from '../../logs/readers/columns.js';
import { meaningExamples } from '../../logs/readers/meanings.js';
import { fileName, type Inbox } from './inbox.js';

const SAMPLE_ROWS = 6;

export const mappingPath = (dir: string, name: string): string =>
  relative(process.cwd(), resolve(dir, 'mappings', `${fileName(name)}.yaml`));

export function mappingNames(dir: string): string[] {
  const folder = join(dir, 'mappings');
  return existsSync(folder)
    ? readdirSync(folder).flatMap((name) => /^([^.].*)\.yaml$/.exec(name)?.[1] ?? [])
    : [];
}

/** Writes a valid mapping to a place in the inbox, which the caller discards. */
export function trialOf(inbox: Inbox, mapping: Mapping): string {
  const trial = inbox.stagingPath('mapping.yaml');
  try {
    writeWhole(trial, stringify(mapping));
    readMapping(trial);
    return trial;
  } catch (error) {
    inbox.discard(trial);
    throw error instanceof InputError
      ? new InputError(error.message.replace(trial, '').replace(/^(:\d+)?: /, ''))
      : error;
  }
}

/** The mapping is checked before it replaces one of the same name. It then serves the day. */
export function saveMapping(inbox: Inbox, name: string, mapping: Mapping): void {
  inbox.discard(trialOf(inbox, mapping));
  writeWhole(mappingPath(inbox.dir, name), stringify(mapping), { durable: true });
  inbox.update({ mapping: fileName(name) });
}

export interface TableSample {
  headings: string[];
  rows: string[][];
}

/** The top of a table whose columns are not known. There is none unless its rows have times, as a log's have. */
export async function sampleOf(path: string): Promise<TableSample | undefined> {
  const source = await openSource(path);
  try {
    const table = await openTable(source, {
      isHeader: (cells) => cells.filter(Boolean).length > 1 && !hasTime(cells),
    });
    if (!table) return undefined;
    const rows: string[][] = [];
    for await (const batch of table.batches)
      if (rows.push(...batch.slice(0, 200).map(({ cells }) => cells)) >= 200) break;
    const isLog = rows.some(
      (cells) => cells.length > 1 && (hasTime(cells) || cells.some((cell) => /^\d+[.,]?\d*$/.test(cell))),
    );
    return isLog ? { headings: table.header.cells, rows } : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  } finally {
    await source.close();
  }
}

/** All that a person needs to map one file. */
export interface MappingForm extends TableSample {
  /** For each column that has only a few different values, those values. */
  values: string[][];
  /** The day's mapping, with the columns that were detected. */
  mapping: Mapping;
  unknownEvents: string[];
  roles: readonly string[];
  directions: readonly string[];
  meanings: string[];
}

export async function mappingForm(inbox: Inbox, name: string): Promise<MappingForm> {
  const day = inbox.read();
  const file = day.files.find((one) => one.name === name);
  if (!file) throw new InputError(`The day has no file "${name}".`);
  const { headings = [], rows = [] } = (await sampleOf(inbox.pathOf(name))) ?? {};
  const mapping = day.mapping === undefined ? {} : readMapping(mappingPath(inbox.dir, day.mapping));
  const detected = Object.entries(file.inspection?.columns ?? {}).filter(([, heading]) =>
    headings.includes(heading),
  );
  const distinct = headings.map((_, index) => [...new Set(rows.flatMap((cells) => cells[index] || []))]);
  return {
    ...{
      headings,
      rows: rows.slice(0, SAMPLE_ROWS),
      roles: ROLES,
      directions: DIRECTIONS,
      meanings: meaningExamples(),
    },
    values: distinct.map((values) => (values.length <= 12 ? values : [])),
    mapping: { ...mapping, columns: { ...Object.fromEntries(detected), ...mapping.columns } },
    unknownEvents: file.inspection?.unknownEvents ?? [],
  };
}
