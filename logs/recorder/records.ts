// One juridical record, taken apart by the tables of `editions.ts`.
import { statedBytesOf } from '../../core/etcs/peek.js';
import { versionXOf } from '../../core/etcs/versions.js';
import { RowError } from '../account.js';
import { type Edition, type Family, RECORD } from './editions.js';
import { bytesOf, type Field, fieldsOf, leastBitsOf, RecordBits, type Values } from './layout.js';

export const STANDSTILL = 1023;
export const TICKS_PER_S = 20;
const MAX_TELEGRAM_BYTES = 104;

type Time = 'YEAR' | 'MONTH' | 'DAY' | 'HOUR' | 'MINUTES' | 'SECONDS' | 'TTS';
/** An edition may lack all but the number and the time, and so may a tool's export as text. */
export type RecordHeader = Record<'NID_MESSAGE' | Time, number> & Partial<Values>;

/** A record, whether it came as bits or as a tool's text. */
export interface Entry {
  /** The edition by which its contents were read. */
  edition: Edition;
  header: RecordHeader;
  /** The variables after the header. They are absent if the edition does not list the record, or it `isForeign`. */
  values?: Values;
  /** It has another length than in any edition that the file may be in. */
  isForeign?: boolean;
  /** Its length fits this edition and no other of its family. */
  isTelling?: boolean;
  /** The message or the telegram. */
  hex?: string;
  text?: string;
  /** Of a set of bits: the numbers of those that are set, and how much wider than the edition says it may be. */
  bitSet?: { bits: number[]; wider: readonly number[]; hasMoreBits: boolean };
}

export const RADIO_RECORDS: readonly number[] = [RECORD.toRiu, RECORD.fromRiu, RECORD.fromRbc, RECORD.toRbc];
/** Their layouts differ between editions, so they are read only if their length is exactly right. */
const OF_EXACT_LENGTH: readonly number[] = [RECORD.monitoring, RECORD.symbols, RECORD.status];

export const minRecordBytes = ({ header }: Edition): number => Math.ceil(leastBitsOf(header) / 8);

/** L_MESSAGE of the record that begins at `at`. */
export function recordBytesAt(bytes: Buffer, at: number, { header: [, length] }: Edition): number {
  return (
    (((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0)) >>
    (16 - (length && 'bits' in length ? length.bits : 0))
  );
}

export function headerIn(
  bits: RecordBits,
  { header: layout }: Pick<Edition, 'header'>,
): RecordHeader | undefined {
  const header: Values = {};
  return bits.readInto(header, layout) ? (header as RecordHeader) : undefined;
}

/** 4.2.3.3 and 4.2.3.4: each field is in its range, or has its value for "unknown". */
export function hasTime({ YEAR, MONTH, HOUR, MINUTES, SECONDS, TTS }: RecordHeader): boolean {
  const isDate = (YEAR < 100 || YEAR === 127) && MONTH > 0 && (MONTH <= 12 || MONTH === 15);
  const isTime =
    (HOUR < 24 || HOUR === 31) && (MINUTES < 60 || MINUTES === 63) && (SECONDS < 60 || SECONDS === 63);
  return isDate && isTime && (TTS < TICKS_PER_S || TTS === 31);
}

/** Whether these values could be a record's header. That tells the editions apart, and shows lost framing. */
export function isPlausible(header: RecordHeader): boolean {
  const { M_VERSION = 0x10, M_LEVEL = 0, M_MODE = 0, Q_LRBG = 0 } = header;
  const isVersion = versionXOf(M_VERSION) >= 1 && versionXOf(M_VERSION) <= 3 && (M_VERSION & 15) < 4;
  return hasTime(header) && isVersion && M_LEVEL <= 4 && M_MODE <= 17 && Q_LRBG < 3;
}

/** `bits` stands after the header. */
export function entryOf(bits: RecordBits, header: RecordHeader, family: Family): Entry {
  const id = header.NID_MESSAGE;
  const start = bits.offset;
  const fitting = OF_EXACT_LENGTH.includes(id)
    ? family.filter(({ records }) => (bits.leftBits - leastBitsOf(records[id] ?? [])) >>> 3 === 0)
    : family;
  const edition = fitting[0] ?? family[0];
  const layout = edition.records[id];
  if (!layout || fitting.length === 0) return { edition, header, isForeign: layout !== undefined };
  const values: Values = {};
  if (!bits.readInto(values, layout)) throw new RowError(`record ${id} is too short for its contents`);
  const entry: Entry = { edition, header, values, isTelling: fitting.length < family.length };

  if (RADIO_RECORDS.includes(id)) {
    const hex = bits
      .take(bits.leftBits >> 3)
      .toString('hex')
      .toUpperCase();
    entry.hex = hex.slice(0, 2 * Math.max(statedBytesOf(hex), 1));
  } else if (id === RECORD.telegram)
    entry.hex = bits
      .take(Math.ceil(bits.leftBits / 8))
      .toString('hex', 0, MAX_TELEGRAM_BYTES)
      .toUpperCase();
  else if (id === RECORD.proprietary) entry.text = bits.take(bits.leftBits >> 3).toString();
  else if (values.L_TEXT !== undefined) {
    if (8 * values.L_TEXT > bits.leftBits) throw new RowError(`record ${id} is too short for its contents`);
    entry.text = bits.take(values.L_TEXT).toString('latin1');
  } else if (id === RECORD.symbols || id === RECORD.status) {
    // The last byte may be filled up with zeros or with ones. Anything else belongs to the set.
    const filling = bits.bitSet(bits.offset, bits.leftBits).length;
    const wider = fitting.flatMap(({ doubtfulWidths }) => doubtfulWidths[id] ?? []);
    const hasMoreBits = filling > 0 && filling < bits.leftBits;
    entry.bitSet = { bits: bits.bitSet(start, bits.offset - start), wider, hasMoreBits };
  } else if (id === RECORD.trainData) Object.assign(values, brakeDataIn(bits, family));
  return entry;
}

/** Of the rest of the train data, the variables that every layout reads alike which ends with the record's last byte. */
function brakeDataIn({ bytes, offset }: RecordBits, family: Family): Values {
  const [first = {}, ...others] = family
    .flatMap(({ brakeData }) => brakeData)
    .flatMap((layout) => {
      const [bits, values] = [new RecordBits(bytes, offset), {} as Values];
      return bits.readInto(values, layout) && bits.leftBits < 8 ? [values] : [];
    });
  return Object.fromEntries(
    Object.entries(first).filter(([name, value]) => others.every((other) => other[name] === value)),
  );
}

const UNKNOWN_DRIVER = BigInt(`0x${'3f'.repeat(16)}`);

export function encodeRecord(edition: Edition, header: RecordHeader, content: readonly Field[]): Buffer {
  const fieldsWith = (L_MESSAGE: number): Field[] => [
    ...fieldsOf(edition.header, { ...header, L_MESSAGE, DRIVER_ID: UNKNOWN_DRIVER }),
    ...content,
  ];
  return bytesOf(fieldsWith(Math.ceil(fieldsWith(0).reduce((sum, [, bits]) => sum + bits, 0) / 8)));
}
