// Finds the juridical records in a file of bytes or of hex. In a binary file a record's number stands for its line.
import { RowError } from '../account.js';
import { bitsAt } from '../../core/etcs/peek.js';
import { plainHex } from '../hex.js';
import type { Batches, Reading } from '../log.js';
import { headLines, readLines } from '../../io/table/lines.js';
import type { Source } from '../../io/table/source.js';
import { RecordReader } from './read.js';
import { isRecord, MIN_RECORD_BYTES, RECORD, recordBytesOf } from './records.js';

/** The ways in which a line may hold the bytes. */
const LINE_FORMS = {
  hex: (line: string) => plainHex(line),
  /** The bytes follow an offset, and may be followed by the same bytes as text. */
  listing: (line: string) =>
    plainHex(
      /^[\da-f]{4,8}:?\s+((?:(?:[\da-f]{2}){1,2}(?: |$)){1,8}(?: ?(?:[\da-f]{2}(?: |$)){1,24})?)/i.exec(
        line,
      )?.[1] ?? '',
    ),
  table: (line: string) =>
    line
      .split(/[,;\t|]/)
      .map(plainHex)
      .find((hex) => hex !== undefined && hex.length >= 2 * MIN_RECORD_BYTES),
};
type Form = 'binary' | keyof typeof LINE_FORMS;

/** What fills a recorder's memory after the last record. */
const FILLER = /^(?:0+|f+)$/i;
const DAMAGED = /[\da-f]{32}/i;

/** Whether the hex begins with juridical records. At most three are checked. */
function opensWithRecords(hex: string): boolean {
  let offset = 0;
  for (let count = 0; count < 3 && hex.length - offset >= 2 * MIN_RECORD_BYTES; count++) {
    if (!isRecord(hex.slice(offset))) return false;
    offset += 2 * recordBytesOf(hex.slice(offset));
  }
  return offset > 0;
}

export function recorderFormOf(source: Source): Form | undefined {
  if (opensWithRecords(source.head.toString('hex', 0, 8192))) return 'binary';
  const lines = headLines(source).slice(0, 500);
  return (['hex', 'listing', 'table'] as const).find((form) =>
    opensWithRecords(lines.map((line) => LINE_FORMS[form](line.trim()) ?? '').join('')),
  );
}

async function* hexPieces(
  source: Source,
  { account }: Reading,
  form: Form,
): AsyncGenerator<[string, number?][]> {
  if (form === 'binary') {
    for await (const chunk of source.chunks) yield [[chunk.toString('hex')]];
    return;
  }
  for await (const { first, lines } of readLines(source)) {
    yield lines.flatMap((text, index): [string, number][] => {
      const hex = LINE_FORMS[form](text.trim());
      if (hex === undefined && DAMAGED.test(text.replaceAll(' ', '')))
        account.unreadable(first + index, new RowError('the hex has other signs among its digits'));
      else if (hex === undefined && text.trim() !== '') account.skip(first + index, 'not hex');
      return hex === undefined ? [] : [[hex, first + index]];
    });
  }
}

export async function* readRecorder(source: Source, reading: Reading, form: Form): Batches {
  reading.facts.form = 'juridical recorder data (Subset-027)';
  if (form === 'binary') reading.facts.saved = 'binary';
  const reader = new RecordReader(reading);
  let [rest, count, place] = ['', 0, 1];
  for await (const pieces of hexPieces(source, reading, form)) {
    for (const [piece, line] of pieces) {
      if (rest === '' && line !== undefined) place = line;
      rest += piece;
      while (rest.length >= 2 * MIN_RECORD_BYTES) {
        if (FILLER.test(rest)) {
          rest = rest.slice(0, 2 * MIN_RECORD_BYTES);
          break;
        }
        const [id, digits] = [bitsAt(rest, 0, 8), 2 * recordBytesOf(rest)];
        if (
          digits < 2 * MIN_RECORD_BYTES ||
          ((id <= RECORD.lssma || id === RECORD.proprietary) && !isRecord(rest))
        )
          throw reading.account.error(
            place,
            `record ${count + 1} has no valid header, so the data is damaged from here on`,
          );
        if (rest.length < digits) break;
        reader.record(rest.slice(0, digits), place);
        rest = rest.slice(digits);
        count++;
        place = line ?? count + 1;
      }
    }
    yield reader.drain();
  }
  if (FILLER.test(rest)) reading.account.note('filler bytes follow the last record');
  else if (rest !== '') reading.account.unreadable(place, new RowError('the last record is cut short'));
  yield reader.finish();
}
