// The forms that hold juridical records as bytes: a binary file, lines of hex, and hex or base64 in JSON or XML. In a
// binary file a record's number stands for its line.
import { headLines, readLines } from '../../io/table/lines.js';
import { RowError } from '../account.js';
import { hashOf } from '../containers/overlaps.js';
import {
  Places,
  readTree,
  readTreeHead,
  type Syntax,
  syntaxOf,
  type TreeHandler,
} from '../documents/tree.js';
import type { Form } from '../form.js';
import { hexOfBase64, plainHex } from '../frames/hex.js';
import { type Batches, type LogEvent, type Reading, shared } from '../log.js';
import { chosenFamily, familiesOf, isFiller, MIN_RECORD_BYTES } from './detect.js';
import type { Family } from './editions.js';
import { RecordBits } from './layout.js';
import { RECORDER_FORM, RecordReader } from './read.js';
import { entryOf, headerIn, isPlausible, minRecordBytes, recordBytesAt } from './records.js';

/** Cuts bytes into records, and has them read. */
class RecordSplitter {
  private readonly reader: RecordReader;
  private readonly family: Family;
  private readonly minBytes: number;
  private rest: Buffer = Buffer.alloc(0);
  private count = 0;
  private place = 1;

  constructor(
    private readonly reading: Reading,
    families: readonly Family[],
  ) {
    reading.facts.form = RECORDER_FORM;
    this.family = chosenFamily(families, reading);
    this.minBytes = minRecordBytes(this.family[0]);
    this.reader = shared(reading, RecordReader);
  }

  /** Takes bytes that may end within a record. */
  add(bytes: Buffer, line?: number): void {
    if (this.rest.length === 0 && line !== undefined) this.place = line;
    const all = this.rest.length === 0 ? bytes : Buffer.concat([this.rest, bytes]);
    let at = 0;
    while (all.length - at >= this.minBytes) {
      // Only as much of the filler is kept as shows that it is no record, should more bytes follow.
      if ((all[at] === 0 || all[at] === 255) && isFiller(all.subarray(at))) {
        at = all.length - this.minBytes;
        break;
      }
      const length = recordBytesAt(all, at, this.family[0]);
      if (at + length > all.length && !isFiller(all.subarray(at, at + this.minBytes))) break;
      this.record(all.subarray(at, at + length));
      at += length;
      this.place = line ?? this.count + 1;
    }
    this.rest = all.subarray(at);
  }

  /** Takes a line or an element that begins with a record. It may be filled up to a fixed size. */
  addSlot(bytes: Buffer, line: number): void {
    this.add(bytes, line);
    this.endOfBytes('the record is cut short');
  }

  drain = (): LogEvent[] => this.reader.drain();

  finish(): LogEvent[] {
    if (isFiller(this.rest)) this.reading.account.note('filler bytes follow the last record');
    this.endOfBytes('the last record is cut short');
    return this.reader.finish();
  }

  private endOfBytes(problem: string): void {
    const { rest } = this;
    this.rest = Buffer.alloc(0);
    if (rest.length > 0 && !isFiller(rest))
      this.reading.account.unreadable(this.place, new RowError(problem));
  }

  private record(bytes: Buffer): void {
    const { family, place, reading } = this;
    const bits = new RecordBits(bytes);
    const header = headerIn(bits, family[0]);
    // A supplier's own records may leave the header's fields empty.
    const isListed = header !== undefined && header.NID_MESSAGE <= (family.at(-1)?.lastRecord ?? 0);
    this.count++;
    if (!header || isFiller(bytes) || (isListed && !isPlausible(header)))
      throw reading.account.error(
        place,
        `record ${this.count} has no valid header, so the data is damaged from here on`,
      );
    try {
      if (isListed || isPlausible(header))
        this.reader.take(entryOf(bits, header, family), hashOf(bytes), place, family);
      else
        throw new RowError(
          `record ${this.count} has no valid header, and its number ${header.NID_MESSAGE} is unknown`,
        );
    } catch (error) {
      reading.account.unreadable(place, error);
    }
  }
}

export const recorderBytes: Form<Family[]> = {
  // Text never has the bytes 1 to 8, and the numbers and lengths of records are full of them.
  recognise: ({ head }) =>
    head.subarray(0, 4096).some((byte) => byte > 0 && byte < 9) ? familiesOf([head]) : undefined,
  async *read(families, source, reading): Batches {
    const splitter = new RecordSplitter(reading, families);
    reading.facts.saved = 'binary';
    for await (const chunk of source.chunks) {
      splitter.add(chunk);
      yield splitter.drain();
    }
    yield splitter.finish();
  },
};

const bytesOfHex = (hex: string | undefined): Buffer | undefined =>
  hex === undefined || hex.length % 2 === 1 ? undefined : Buffer.from(hex, 'hex');
const bytesOfText = (text: string): Buffer | undefined => bytesOfHex(plainHex(text) ?? hexOfBase64(text));
const LISTING = /^[\da-f]{4,8}:?\s+((?:(?:[\da-f]{2}){1,2}(?: |$)){1,8}(?: ?(?:[\da-f]{2}(?: |$)){1,24})?)/i;

/** The ways in which a line may hold the bytes. */
const LINE_FORMS: ((line: string) => Buffer | undefined)[] = [
  (line) => bytesOfHex(plainHex(line)),
  // The bytes follow an offset, and may be followed by the same bytes as text.
  (line) => bytesOfHex(plainHex(LISTING.exec(line)?.[1] ?? '')),
  // They are one cell of a table.
  (line) =>
    line
      .split(/[,;\t|]/)
      .map((cell) =>
        cell.length < MIN_RECORD_BYTES ? undefined : bytesOfText(cell.trim().replace(/^"(.*)"$/, '$1')),
      )
      .find((bytes) => bytes !== undefined && bytes.length >= MIN_RECORD_BYTES),
];
const DAMAGED = /[\da-f]{32}|[\w+/]{48}/i;

interface Lined {
  families: Family[];
  bytesIn: (line: string) => Buffer | undefined;
  /** Each line begins with a record. Otherwise the lines are broken anywhere. */
  hasSlots: boolean;
}

export const recorderLines: Form<Lined> = {
  recognise(source) {
    const lines = headLines(source).slice(0, 500);
    for (const bytesIn of LINE_FORMS) {
      const pieces = lines.flatMap((line) => bytesIn(line.trim()) ?? []);
      const whole = familiesOf([Buffer.concat(pieces)]);
      const families = whole?.length ? whole : (familiesOf(pieces) ?? whole);
      if (families) return { families, bytesIn, hasSlots: families !== whole };
    }
    return undefined;
  },
  async *read({ families, bytesIn, hasSlots }, source, reading): Batches {
    const { account } = reading;
    const splitter = new RecordSplitter(reading, families);
    for await (const { first, lines } of readLines(source)) {
      lines.forEach((text, index) => {
        const [bytes, line] = [bytesIn(text.trim()), first + index];
        if (bytes && hasSlots) splitter.addSlot(bytes, line);
        else if (bytes) splitter.add(bytes, line);
        else if (DAMAGED.test(text.replaceAll(' ', '')) && /\d/.test(text))
          account.unreadable(line, new RowError('the hex has other signs among its digits, or has lost one'));
        else if (/[^\s,;]/.test(text)) account.skip(line, 'not hex');
        else source.lines.empty++;
      });
      yield splitter.drain();
    }
    yield splitter.finish();
  },
};

/** A handler that is told each value under its own name, or that of its element. */
function valuesTo(take: (name: string, text: string, line: number) => void): TreeHandler {
  const names: string[] = [];
  return {
    open: (name) => void names.push(name),
    value: (name, text, line) => take((name || (names.at(-1) ?? '')).toLowerCase(), text, line),
    close: () => void names.pop(),
  };
}

export const recorderDocument: Form<{ syntax: Syntax; name: string; families: Family[] }> = {
  async recognise(source) {
    const syntax = syntaxOf(source);
    if (!syntax) return undefined;
    const byName = new Map<string, Buffer[]>();
    const take = (name: string, text: string): void => {
      const bytes = text.length < MIN_RECORD_BYTES ? undefined : bytesOfText(text);
      if (bytes && !byName.get(name)?.push(bytes)) byName.set(name, [bytes]);
    };
    await readTreeHead(source, syntax, valuesTo(take));
    for (const [name, pieces] of byName) {
      const families = familiesOf(pieces);
      if (families) return { syntax, name, families };
    }
    return undefined;
  },
  async *read({ syntax, name, families }, source, reading): Batches {
    const { account, facts } = reading;
    const splitter = new RecordSplitter(reading, families);
    const places = new Places(account);
    facts.saved = `${syntax}, ${facts.saved}`;
    const found: { text: string; line: number }[] = [];
    const take = (key: string, text: string, line: number): void => {
      // A record under another name must not be lost.
      const bytes = key === name || text.length < 2 * MIN_RECORD_BYTES ? undefined : bytesOfText(text);
      if (key === name || (bytes && familiesOf([bytes])?.length)) found.push({ text, line });
    };
    const readFound = (): void => {
      const lines = places.of(found.map(({ line }) => line));
      found.splice(0).forEach(({ text }, index) => {
        const [bytes, line = 0] = [bytesOfText(text), lines[index]];
        if (bytes) splitter.addSlot(bytes, line);
        else account.unreadable(line, new RowError('the record is neither hex nor base64'));
      });
    };
    const chunks = readTree(source, syntax, valuesTo(take), (line, error) => account.unreadable(line, error));
    while (!(await chunks.next()).done) {
      if (found.length > 1) readFound();
      yield splitter.drain();
    }
    readFound();
    yield splitter.finish();
  },
};
