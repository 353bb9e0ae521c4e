// Recorder data as a download tool prints it: a block of `NAME : value` lines for each record, with the date and the
// time in several variables. The variables of a message or a telegram follow those of its record.
import { rawFromText } from '../../core/etcs/index.js';
import { headLines, readLines, withPlainSpaces } from '../../io/table/lines.js';
import { quote, RowError } from '../account.js';
import { hashOf } from '../containers/overlaps.js';
import type { Form } from '../form.js';
import { looksLikeHex, readHex } from '../frames/hex.js';
import { type Batches, type Reading, shared } from '../log.js';
import {
  MAX_VARIABLES,
  MessageRebuilder,
  opensCarrier,
  variableNamed,
  type Variables,
} from '../readers/variables.js';
import { NO_DISTANCE, NO_SPEED } from './codes.js';
import { type Edition, EDITIONS, type Family, RECORD } from './editions.js';
import { leastBitsOf, type Values } from './layout.js';
import { RECORDER_FORM, RecordReader } from './read.js';
import { type Entry, RADIO_RECORDS, type RecordHeader, STANDSTILL } from './records.js';

const PAIR = /^"?([a-z][\w.]*(?: ?[([][\w ,]*[)\]])*)"?(?:\s*[:=;,]|\t| {2})\s*(.*?)[\s;,]*$/i;
/** `Msg 12`, which a tool writes above each record. */
const TITLE = /^\W*(?:msg|message|messaggio|record)\W{0,3}\d+\W*$/i;
/** `JRU (`, or the opening of a block that is the supplier's own. */
const SECTION = /^([a-z][\w -]*?) ?[({]$/i;

/** The tools' names for the variables of Subset-027. */
const ALIASES: Record<string, string> = {
  ...{ NID_MESSAGE_JRU: 'NID_MESSAGE', MINUTE: 'MINUTES', SECOND: 'SECONDS', MILLISECOND: 'MILLISECONDS' },
  ...{ SYSTEM_VERSION: 'M_VERSION', LEVEL: 'M_LEVEL', MODE: 'M_MODE', M_DRIVERACTION: 'M_DRIVERACTIONS' },
  ...{
    Q_SCALE_LRBG: 'Q_SCALE',
    'TRAIN_POSITION.NID_C': 'LRBG_COUNTRY',
    'TRAIN_POSITION.NID_BG': 'LRBG_NUMBER',
  },
};
const TIME = ['HOUR', 'MINUTES', 'SECONDS'];
const POSITION = ['Q_SCALE', 'NID_LRBG', 'D_LRBG', 'Q_DIRLRBG', 'Q_DLRBG', 'LRBG_COUNTRY', 'LRBG_NUMBER'];
const OF_BASELINE_4 = ['NID_SOLR', 'Q_LRBG'];

/** `TIME.HOUR` and `JRU_HOUR` are HOUR. `X_TEXT(L_TEXT)` is X_TEXT. */
function nameOf(written: string): string {
  const name = written.toUpperCase().replace(/ ?[([].*$/, '');
  const last = name.slice(name.lastIndexOf('.') + 1).replace(/^(?:JRU|DATE|TIME)_/, '');
  return ALIASES[name] ?? ALIASES[last] ?? last;
}

function numberOf(name: string, text: string): number {
  const [, number, unit = ''] =
    /^(\d+|0x[\da-f]+)(?:[.,]0+)?\s*(?:$|[([-].*|(km\/h|m|ms|%)$)/i.exec(text) ??
    /[([](\d+)[)\]]$/.exec(text) ??
    [];
  // Only these speeds count in other steps than the km/h that a tool may print.
  if (number !== undefined) return name === 'V_MAXTRAIN' && unit ? Number(number) / 5 : Number(number);
  if (/^standstill$/i.test(text)) return STANDSTILL;
  if (/^none$/i.test(text)) return name === 'D_TARGET' ? NO_DISTANCE : name === 'M_TTI' ? 0 : NO_SPEED;
  const [, X, Y] = (name === 'M_VERSION' && /^(\d)\.(\d)$/.exec(text)) || [];
  const raw = X ? Number(X) * 16 + Number(Y) : rawFromText(name, text, { version: '2.1' });
  if (raw === undefined) throw new RowError(`${quote(text)} is no value of ${name}`);
  return raw;
}

/** The numbers of the bits that are set. A row of 0 and 1 ends with bit 1, so its width does not matter. */
function bitsOf(text: string, width: number): number[] | undefined {
  const [digits = ''] =
    /^(?:0x[\da-f]+|\d+)(?=$|\s*[([])/i.exec(text.replace(/(?<=[01]) (?=[01])/g, '')) ?? [];
  if (digits === '' || digits.length > 200) return undefined;
  const isBinary = /^[01]+$/.test(digits) && digits.length >= width - 8;
  const binary = isBinary ? digits : BigInt(digits).toString(2);
  return [...binary].flatMap((bit, index) => (bit === '1' ? binary.length - index : []));
}

interface Block {
  line: number;
  /** The record's own variables. The first of each name counts. */
  own: Map<string, string>;
  /** Those of its message or telegram. */
  carried: Variables;
  /** The characters of a text that has a line for each. */
  characters: string[];
}

class BlockReader {
  readonly records: RecordReader;
  private block: Block | undefined;
  private isInOtherSection = false;
  private family: Family;

  constructor(private readonly reading: Reading) {
    const given = reading.options.recorderEdition;
    this.family = given ? [EDITIONS[given]] : [EDITIONS['3.1.0'], EDITIONS['3.3.0']];
    this.records = shared(reading, RecordReader);
  }

  line(text: string, line: number): void {
    const section = SECTION.exec(text)?.[1];
    if (section !== undefined || TITLE.test(text)) {
      // A section within a record, such as its position or its message, belongs to that record.
      const isOther = section !== undefined && /\bDRU\b|PROPRIETARY|DIAG/i.test(section);
      if (isOther || section === undefined || /\bJRU\b/i.test(section)) this.close();
      this.isInOtherSection =
        isOther || (this.isInOtherSection && section !== undefined && !/\bJRU\b/i.test(section));
      return;
    }
    if (/^[)}]$/.test(text)) return;
    const [, written, value = ''] = PAIR.exec(text) ?? [];
    if (this.isInOtherSection) return this.reading.account.skip(line, "the supplier's own data");
    if (written === undefined)
      return this.reading.account.skip(line, 'neither the title of a record nor a variable');
    this.variable(written, value.replace(/^"(.*)"$/, '$1'), line);
  }

  private variable(written: string, value: string, line: number): void {
    const name = nameOf(written);
    const id = parseInt(this.block?.own.get('NID_MESSAGE') ?? '');
    const mayCarry =
      (RADIO_RECORDS.includes(id) || id === RECORD.telegram) && this.block?.carried.length === 0;
    const opensCarried = mayCarry && name === (id === RECORD.telegram ? 'Q_UPDOWN' : 'NID_MESSAGE');
    // Without titles, a record begins where the first variable of the last one comes again, or its number does.
    const [first] = this.block?.own.keys() ?? [];
    const isAgain = name === 'NID_MESSAGE' ? !Number.isNaN(id) : name === first && !variableNamed(name);
    if (isAgain && !opensCarried) this.close();
    const block = (this.block ??= { line, own: new Map(), carried: [], characters: [] } as Block);
    const variable = opensCarried || block.carried.length > 0 ? variableNamed(name) : undefined;
    if (variable && (opensCarried || !opensCarrier(variable))) {
      if (block.carried.length <= MAX_VARIABLES) block.carried.push([variable, value]);
    } else if (name === 'X_TEXT') {
      if (block.characters.length < 255) block.characters.push(value);
    } else if (!block.own.has(name) && block.own.size < MAX_VARIABLES) block.own.set(name, value);
  }

  close(): void {
    const { block, reading } = this;
    this.block = undefined;
    if (!block) return;
    // What a tool prints above the first record may look like variables too.
    if (!['NID_MESSAGE', ...TIME].some((name) => block.own.has(name)))
      return reading.account.skip(block.line, 'no record');
    try {
      const hash = hashOf([...block.own.values(), ...block.carried, ...block.characters].join());
      this.records.take(this.entryOf(block), hash, block.line, this.family);
    } catch (error) {
      reading.account.unreadable(block.line, error);
    }
  }

  private entryOf(block: Block): Entry {
    const { own } = block;
    const header = headerOf(own);
    const id = header.NID_MESSAGE;
    if (!this.reading.options.recorderEdition && OF_BASELINE_4.some((name) => own.has(name)))
      this.family = [EDITIONS['4.0.0']];
    const isTelling = id === RECORD.monitoring && this.family.length > 1;
    const edition = (isTelling && own.has('M_TTI') ? this.family[1] : undefined) ?? this.family[0];
    if (!edition.records[id] || id === RECORD.proprietary) return { edition, header };
    if (RADIO_RECORDS.includes(id) || id === RECORD.telegram)
      return { edition, header, values: {}, hex: this.hexOf(block, id) };
    return { edition, header, isTelling, ...contentOf(block, id, edition) };
  }

  private hexOf({ own, carried }: Block, id: number): string {
    const hex = [...own].find(([name, text]) => /DATA|HEX|RAW|BYTES/.test(name) && looksLikeHex(text))?.[1];
    if (hex !== undefined) return readHex(hex);
    if (carried.length === 0)
      throw new RowError(`record ${id} has neither the variables nor the hex of what was sent`);
    // Every telegram ends with packet 255, so a tool that prints no packet at all has left them out.
    if (id === RECORD.telegram && carried.every(([name]) => name !== 'NID_PACKET'))
      throw new RowError('the telegram is printed without its packets');
    return shared(this.reading, MessageRebuilder).hexOf(carried);
  }
}

function headerOf(own: Map<string, string>): RecordHeader {
  const [lacking] = ['NID_MESSAGE', ...TIME].filter((name) => !own.has(name));
  if (lacking) throw new RowError(`the record lacks ${lacking}`);
  const header: Values = { YEAR: 127, MONTH: 15, DAY: 0, TTS: 31 };
  const names = ['NID_MESSAGE', 'YEAR', 'MONTH', 'DAY', ...TIME, 'TTS', 'MILLISECONDS'];
  for (const name of [...names, 'V_TRAIN', 'NID_ENGINE', 'M_VERSION', 'M_LEVEL', 'M_MODE'])
    if (own.has(name)) header[name] = numberOf(name, own.get(name) ?? '');
  // A distance with a unit is no longer in the steps of Q_SCALE, and the position is then left out.
  for (const name of POSITION)
    if (/^\d+(?: *[([].*)?$/.test(own.get(name) ?? '')) header[name] = parseInt(own.get(name) ?? '');
  const { YEAR = 0, TTS = 0, MILLISECONDS, LRBG_COUNTRY, LRBG_NUMBER } = header;
  if (YEAR >= 2000) header.YEAR = YEAR - 2000;
  if (MILLISECONDS !== undefined || TTS > 31) header.TTS = (MILLISECONDS ?? TTS) / 50;
  if (LRBG_COUNTRY !== undefined && LRBG_NUMBER !== undefined)
    header.NID_LRBG = LRBG_COUNTRY * 2 ** 14 + LRBG_NUMBER;
  return header as RecordHeader;
}

/** A record about the display that lacks a variable is `isForeign`, like one of another length. */
function contentOf({ own, characters }: Block, id: number, edition: Edition): Partial<Entry> {
  const layout = edition.records[id] ?? [];
  const names = layout.flatMap((item) => ('name' in item ? item.name : []));
  if (id === RECORD.symbols || id === RECORD.status) {
    const bits = bitsOf(own.get(names[0] ?? '') ?? '', leastBitsOf(layout));
    return bits ? { values: {}, bitSet: { bits, wider: [], hasMoreBits: false } } : { isForeign: true };
  }
  if (id === RECORD.showText || id === RECORD.hideText) {
    const isCodes =
      characters.length === parseInt(own.get('L_TEXT') ?? '') &&
      characters.every((code) => /^\d{2,3}\b/.test(code));
    return {
      values: {},
      text: characters.map((one) => (isCodes ? String.fromCharCode(parseInt(one)) : one || ' ')).join(''),
    };
  }
  const needed =
    id === RECORD.trainData ? ['L_TRAIN'] : names.filter((name) => !['V_SBI', 'Q_CAB_B'].includes(name));
  const [lacking] = needed.filter((name) => !own.has(name));
  if (lacking && id === RECORD.monitoring) return { isForeign: true };
  if (lacking) throw new RowError(`record ${id} lacks ${lacking}`);
  const values: Values = Object.fromEntries(
    needed.map((name) => [name, numberOf(name, own.get(name) ?? '')]),
  );
  for (const [name, text] of own) if (/^\d+(?: *[([].*)?$/.test(text)) values[name] ??= parseInt(text);
  return { values };
}

export const recorderText: Form<true> = {
  recognise(source) {
    const names = new Set(
      headLines(source)
        .slice(0, 2000)
        .map((line) => (line.length > 200 ? '' : nameOf(PAIR.exec(withPlainSpaces(line))?.[1] ?? ''))),
    );
    return ['NID_MESSAGE', ...TIME].every((name) => names.has(name)) || undefined;
  },
  async *read(_, source, reading): Batches {
    reading.facts.form = `${RECORDER_FORM}, printed as variables`;
    const reader = new BlockReader(reading);
    for await (const { first, lines } of readLines(source)) {
      lines.forEach((text, index) => {
        if (!/[^\s,;=*_-]/.test(text)) source.lines.empty++;
        else if (text.length > 5000)
          reading.account.unreadable(first + index, new RowError('the line is too long for a variable'));
        else reader.line(withPlainSpaces(text), first + index);
      });
      yield reader.records.drain();
    }
    reader.close();
    yield reader.records.finish();
  },
};
