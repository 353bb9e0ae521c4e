// A JSON or XML log is read as a table. Each record is a row, and the names of its fields are the headings.
import type { Row } from '../../io/table/row.js';
import { peek, type Source } from '../../io/table/source.js';
import { RowError } from '../account.js';
import type { Form } from '../form.js';
import { looksLikeHex } from '../frames/hex.js';
import type { Batches, Reading } from '../log.js';
import { eventsOfTable, SAMPLE_ROWS } from '../readers/table-log.js';
import { opensCarrier } from '../readers/variables.js';
import { type DocumentRecord, RecordFinder } from './records.js';
import { Places, readTree, type Syntax, syntaxOf } from './tree.js';

const VARIABLES = 'variables';
const MAX_HEADINGS = 500;
/** A record may say when it was sent, received and stored, each in several ways. */
const MAX_TIMES = 12;

/** The cells of a record by their headings. A second field of one name has a number after it. */
function cellsOf({ fields }: DocumentRecord): Map<string, string> {
  const cells = new Map<string, string>();
  const counts = new Map<string, number>();
  const isDecoded = fields.some(({ variable }) => opensCarrier(variable) || variable === 'T_TRAIN');
  const pairs: string[] = [];
  for (const { name, text, variable } of fields) {
    if (variable && isDecoded) pairs.push(`${variable}=${/\w_\w/.test(text) ? `"${text}"` : text}`);
    if (variable && isDecoded && (variable !== 'NID_ENGINE' || counts.has(name))) continue;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    cells.set(count === 1 ? name : `${name} ${count}`, text.trim());
  }
  return isDecoded ? cells.set(VARIABLES, pairs.join('\n')) : cells;
}

async function* recordsIn(
  syntax: Syntax,
  source: Source,
  { options, account }: Reading,
): AsyncGenerator<DocumentRecord[]> {
  const finder = new RecordFinder(options.mapping, (line) =>
    account.skip(line, 'fields outside the records'),
  );
  const chunks = readTree(source, syntax, finder, (line, error) => account.unreadable(line, error));
  while (!(await chunks.next()).done) if (finder.records.length > 1) yield finder.records.splice(0);
  yield finder.records;
}

async function* eventsOf(syntax: Syntax, source: Source, reading: Reading): Batches {
  const { account, facts } = reading;
  const { seen, all } = await peek(
    recordsIn(syntax, source, reading),
    (read) => read.flat().length >= SAMPLE_ROWS,
  );
  // In the order of the alphabet, so that the order of the keys cannot change which column is chosen.
  const headings = [...new Set(seen.flat().flatMap((record) => [...cellsOf(record).keys()]))]
    .sort()
    .slice(0, MAX_HEADINGS);
  const columns = new Map(headings.map((heading, index) => [heading, index]));
  const places = new Places(account);

  function rowOf(record: DocumentRecord, line: number): Row[] {
    const times = record.fields.filter(({ isTime }) => isTime).length;
    if (times > MAX_TIMES)
      throw account.error(
        line,
        `one record has ${times} times, as when a table is saved column by column; save it with a record for each message`,
      );
    const cells = headings.map(() => '');
    // A field that the first records lack has no heading, but it may still hold a message.
    for (const [heading, text] of cellsOf(record)) cells[columns.get(heading) ?? cells.length] = text;
    if (record.unordered === undefined || cells.some(looksLikeHex)) return [{ line, cells }];
    const cause = `${record.unordered} stands in a packet and in its list, and their order is not shown; export the hex`;
    account.unreadable(line, new RowError(cause));
    return [];
  }
  async function* batches(): AsyncGenerator<Row[]> {
    for await (const records of all) {
      const lines = places.of(records.map(({ line }) => line));
      yield records.flatMap((record, index) => rowOf(record, lines[index] ?? 0));
    }
  }
  const table = { header: { line: 0, cells: headings }, titles: [], otherSheets: [], batches: batches() };
  yield* eventsOfTable({ ...table, saved: `${syntax}, ${facts.saved}` }, reading);
}

export const documentOfRows: Form<Syntax> = { recognise: syntaxOf, read: eventsOf };
