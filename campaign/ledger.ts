// How a folder knows that it is whole.
//
// Before a command writes its records, it lists them in a file of `ledger/`. A record that is listed and absent was
// deleted, or its command was stopped, or that command is still at work. In each case the folder is not whole. No file is
// shared between commands, so any number of them can write at once.
import { sha256 } from './files.js';
import { shortId } from '../matrix/index.js';
import { entriesOf, pathOf, type Entry, type Stamp, type StoredRun } from './records.js';

export interface LedgerItem {
  path: string;
  /** The same for a record that says the same, so that repeating a command makes up for what it had not written. */
  key: string;
  /** For a person who must find the record again: `MEI_001 on MOCH, failed, from rbc.csv`. */
  about: string;
}

export interface LedgerPage extends Stamp {
  items: LedgerItem[];
}

/** All that a folder holds at one moment. */
export interface Records {
  runs: StoredRun[];
  entries: Entry[];
  ledger: LedgerPage[];
}

function keyOf(record: StoredRun | Entry): string {
  if (!('log' in record))
    return sha256(JSON.stringify({ ...record, id: '', recordedAt: '', follows: [], sources: [] }));
  const { test, line, variant, environment, subject, logSha256, judgement } = record;
  const verdicts = [judgement.verdict, judgement.questions?.length];
  return sha256(JSON.stringify([test, line, variant, environment, subject, logSha256, verdicts]));
}

function aboutOf(record: StoredRun | Entry): string {
  if (!('log' in record)) return [record.kind, 'by' in record && record.by].filter(Boolean).join(', ');
  const from = record.sources[0] ? `, from ${record.sources[0].original}` : '';
  return `${shortId(record.test)} on ${record.line}, ${record.judgement.verdict}${from}`;
}

export const ledgerItem = (record: StoredRun | Entry): LedgerItem => ({
  path: pathOf(record),
  key: keyOf(record).slice(0, 24),
  about: aboutOf(record),
});

export interface MissingRecord {
  path: string;
  about?: string | undefined;
}

const runFile = (id: string): string => `runs/${id}.json`;

/** The records that declarations are about. Another record with the same content cannot stand for one of these. */
function citedRecords(entries: readonly Entry[]): string[] {
  return [
    ...entries.flatMap((entry) => ('run' in entry ? runFile(entry.run) : [])),
    ...entriesOf(entries, 'join').map(({ record }) => runFile(record)),
    ...entriesOf(entries, 'extension').flatMap((it) => [
      ...it.runs.map(runFile),
      ...(it.entries ?? []).map((id) => `entries/${id}.json`),
    ]),
  ];
}

/** The records that the folder should hold and does not. `traced` are those whose trace is there. */
export function missingRecords(
  { runs, entries, ledger }: Records,
  traced: readonly string[],
): MissingRecord[] {
  const records = [...runs, ...entries];
  const accounted = new Set([...records.map(pathOf), ...entriesOf(entries, 'loss').map(({ path }) => path)]);
  const listed = ledger.flatMap(({ items, recordedAt }) =>
    items.flatMap((item) => (accounted.has(item.path) ? [] : { ...item, recordedAt })),
  );
  const present = listed.length > 0 ? records.map((record) => ({ ...ledgerItem(record), record })) : [];
  const replaced = new Set(
    listed
      .filter(({ key, recordedAt }) =>
        present.some((it) => it.key === key && it.record.recordedAt > recordedAt),
      )
      .map(({ path }) => path),
  );
  // An extension brings only a part of the earlier campaign.
  const brought = new Set(
    entriesOf(entries, 'extension').flatMap((it) => [...it.runs, ...(it.entries ?? [])]),
  );
  const expected = [
    ...listed.map(({ path }) => path),
    ...records.flatMap(({ id, follows = [] }) => (brought.has(id) ? [] : follows)),
    ...traced,
  ];
  const abouts = new Map(listed.map(({ path, about }) => [path, about]));
  return [...new Set([...expected.filter((path) => !replaced.has(path)), ...citedRecords(entries)])]
    .filter((path) => !accounted.has(path))
    .map((path) => ({ path, about: abouts.get(path) }));
}
