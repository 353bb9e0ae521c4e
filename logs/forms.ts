import { detectEncoding } from '../io/encoding.js';
import { isWorkbook } from '../io/table/index.js';
import { ENCODING_NAMES } from '../io/table/lines.js';
import type { Source } from '../io/table/source.js';
import { captureFile } from './capture/file.js';
import { tsharkJson } from './capture/tshark.js';
import { otherArchive } from './containers/other-archive.js';
import { documentOfRows } from './documents/rows.js';
import type { Form } from './form.js';
import type { Batches, Reading } from './log.js';
import { ownTrace } from './readers/own-trace.js';
import { headedTable, otherTable } from './readers/table-log.js';
import { decoderDump, textLog } from './readers/text-log.js';
import { recorderBytes, recorderDocument, recorderLines } from './recorder/file.js';
import { recorderText } from './recorder/text.js';

/** The first form that recognises a file reads it, so those with the surest signs come first. */
const FORMS: readonly Form[] = [
  otherArchive,
  ownTrace,
  captureFile,
  recorderBytes,
  tsharkJson,
  recorderDocument,
  documentOfRows,
  recorderText,
  recorderLines,
  headedTable,
  decoderDump,
  otherTable,
  textLog,
];
const FORMS_OF_WORKBOOKS: readonly Form[] = [headedTable, otherTable];

export const NO_FORM =
  'found no times with ETCS messages near the top, as hex, decoded variables, recorder data or a capture; for another table, name its columns in a --mapping file (docs/reference/logs.md)';

/** The form of a file with its events, or `undefined` if it has none of the forms. */
export async function readForm(
  source: Source,
  reading: Reading,
): Promise<{ form: Form; batches: Batches } | undefined> {
  reading.facts.saved = `${ENCODING_NAMES[detectEncoding(source.head)]} text`;
  for (const form of isWorkbook(source) ? FORMS_OF_WORKBOOKS : FORMS) {
    const found = await form.recognise(source, reading);
    if (found !== undefined) return { form, batches: form.read(found, source, reading) };
  }
  return undefined;
}
