import type { Source } from '../io/table/source.js';
import type { Batches, Reading } from './log.js';

/**
 * One way in which a file can hold a log. A form gets plain bytes, since `containers/` has unpacked them, and it hands
 * what it finds of a message to `frames/`. To add a form, write one file and list it in `forms.ts`.
 */
export interface Form<Found = unknown> {
  /** What `read` needs to know, or `undefined` if the file is not of this form. It uses nothing of `source` up then. */
  recognise(source: Source, reading: Reading): Found | undefined | Promise<Found | undefined>;
  /** The events in the order of the file, as it is read. Whatever gives no event is told to `reading.account`. */
  read(found: Found, source: Source, reading: Reading): Batches;
}
