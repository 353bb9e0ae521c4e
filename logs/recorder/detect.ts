// Tells recorder data from other bytes, and finds its edition. No record states the edition, so each header is tried on
// the first records. With the right one the values are in their ranges and the messages have their stated lengths.
import { engineOf, statedBytesOf } from '../../core/etcs/peek.js';
import { InputError } from '../../io/input-error.js';
import { RowError } from '../account.js';
import { decodes, isTelegram } from '../frames/hex.js';
import { type Reading, RECORDER_EDITIONS } from '../log.js';
import { EDITIONS, FAMILIES, type Family, opening, RECORD } from './editions.js';
import { RecordBits } from './layout.js';
import { entryOf, hasTime, headerIn, isPlausible, minRecordBytes, type RecordHeader } from './records.js';

const MAX_RECORDS = 300;
/** No edition has a shorter header. */
export const MIN_RECORD_BYTES = Math.min(...FAMILIES.map(([edition]) => minRecordBytes(edition)));

/** What fills a recorder's memory after the last record, or a slot of fixed size after its record. */
export const isFiller = (bytes: Buffer): boolean =>
  (bytes[0] === 0 || bytes[0] === 255) && bytes.every((byte) => byte === bytes[0]);

/** The first bytes of the data: all in one piece, or a piece for each line or element that begins with a record. */
export type Sample = readonly Buffer[];

const timeOf = ({ MONTH, DAY, HOUR, MINUTES }: RecordHeader): number =>
  ((MONTH * 32 + DAY) * 24 + HOUR) * 60 + MINUTES;

/** The records of the sample, if L_MESSAGE has so many bits. All editions agree on the date and the time after it. */
function recordsIn(sample: Sample, lengthBits: number): Buffer[] {
  const records: Buffer[] = [];
  const times: number[] = [];
  let isWhole = true;
  for (const piece of sample) {
    let rest = piece;
    while (isWhole && records.length < MAX_RECORDS && rest.length > 0 && !isFiller(rest)) {
      const header = headerIn(new RecordBits(rest), { header: opening(lengthBits) });
      const length = header?.L_MESSAGE ?? 0;
      if (header && hasTime(header) && length >= MIN_RECORD_BYTES && length <= rest.length) {
        records.push(rest.subarray(0, length));
        times.push(timeOf(header));
        rest = rest.subarray(length);
      } else isWhole = false;
    }
  }
  // Other bytes pass for one header quite often, but hardly ever for several that were written within minutes.
  const near = times.filter((time, index) => Math.abs(time - (times[index - 1] ?? Infinity)) <= 10).length;
  const isLikely =
    records.length >= 3 ? near >= Math.max(2, records.length / 2) || (isWhole && near > 0) : isWhole;
  return isLikely ? records : [];
}

/** Whether the record is as an edition of the family would write it. */
function fits(bytes: Buffer, family: Family): boolean {
  const bits = new RecordBits(bytes);
  const header = headerIn(bits, family[0]);
  if (!header || !isPlausible(header)) return false;
  const spareBytes = bits.leftBits >> 3;
  try {
    const { hex, isForeign } = entryOf(bits, header, family);
    const { NID_MESSAGE: id, NID_ENGINE } = header;
    if (hex === undefined) return !isForeign && (id !== RECORD.general || spareBytes <= 1);
    if (id === RECORD.telegram) return isTelegram(hex);
    const isOwn = id !== RECORD.toRbc || !NID_ENGINE || engineOf(hex) === NID_ENGINE;
    return isOwn && statedBytesOf(hex) * 2 === hex.length && spareBytes - hex.length / 2 <= 4;
  } catch (error) {
    if (error instanceof RowError) return false;
    throw error;
  }
}

/** The families that the sample fits, the best first. It is `undefined` if the sample is no recorder data at all. */
export function familiesOf(sample: Sample): Family[] | undefined {
  const byLength = new Map([11, 10].map((bits) => [bits, recordsIn(sample, bits)]));
  // A radio message also opens with a number and a length of 10 bits, and its T_TRAIN may pass for a date.
  const short = byLength.get(10) ?? [];
  if (short.filter((record) => decodes(record.toString('hex').toUpperCase())).length > short.length / 2)
    return undefined;
  const scored = FAMILIES.flatMap((family) => {
    const [, length] = family[0].header;
    const records = byLength.get(length && 'bits' in length ? length.bits : 0) ?? [];
    const count = records.filter((record) => fits(record, family)).length;
    // A header of Baseline 2 has no version and so fits more easily. It must be shown by a record with a known length.
    const isShown = family[0].kmhPerStep === 1 || records.some((record) => isOfKnownLength(record, family));
    return isShown && count > 0 && count >= 0.7 * records.length ? [{ family, count }] : [];
  });
  const isRecorderData = scored.length > 0 || [...byLength.values()].some((records) => records.length >= 4);
  return isRecorderData ? scored.sort((a, b) => b.count - a.count).map(({ family }) => family) : undefined;
}

const OF_KNOWN_LENGTH: readonly number[] = [RECORD.general, RECORD.telegram, RECORD.fromRbc, RECORD.toRbc];
const isOfKnownLength = (record: Buffer, family: Family): boolean =>
  OF_KNOWN_LENGTH.includes(record[0] ?? 0) && fits(record, family);

export const namesOf = (family: Family): string => family.map(({ name }) => name).join(' or ');

/** The editions by which the data is read: the one that the user gives, or those of the best family. */
export function chosenFamily(families: readonly Family[], { options, account }: Reading): Family {
  const [best] = families;
  const given = options.recorderEdition && EDITIONS[options.recorderEdition];
  if (given && (!best || families.some((family) => family.includes(given)))) return [given];
  if (given && best)
    throw new InputError(
      `${account.path}: its records do not have the header of Subset-027 ${given.name}, but that of ${namesOf(best)}.`,
    );
  if (best) return best;
  throw new InputError(
    `${account.path}: it is recorder data in an edition of Subset-027 that esc-check cannot read, such as 2.3.0 or 3.0.0; its records fit none of ${RECORDER_EDITIONS.join(', ')}. Export the messages as a table with the recorder's own tool.`,
  );
}
