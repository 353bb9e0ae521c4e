import { InputError } from '../../io/input-error.js';
import { quote, RowError } from '../account.js';
import { hashOf, Overlaps } from '../containers/overlaps.js';
import type { Form } from '../form.js';
import {
  decodes,
  isMostlyHex,
  looksLikeBase64,
  looksLikeHex,
  plainHex,
  readBase64,
  readHex,
} from '../frames/hex.js';
import { Link, NO_EVENT_IN_FRAME } from '../frames/link.js';
import { type Batches, type LogEvent, type Reading, shared } from '../log.js';
import { markIn } from '../marks.js';
import { ROLES } from '../mapping.js';
import { openTable, plainWord, type Row, type Table } from '../../io/table/index.js';
import { peek, type Source } from '../../io/table/source.js';
import { Clock } from './clock.js';
import {
  type Columns,
  findColumns,
  findTimeUnit,
  hasKnownHeadings,
  hasTime,
  holdsMessage,
} from './columns.js';
import { EventWords } from './event-words.js';
import { endOf, isBetweenTracksides, type Route, routeOf, trainIn } from './route.js';
import {
  MAX_VARIABLES,
  opensCarrier,
  pairsIn,
  MessageRebuilder,
  variableNamed,
  type Variables,
} from './variables.js';

export const SAMPLE_ROWS = 300;
const MAX_ROUTES = 50;
const OPENS_AS_HEX = /^[\da-f ]{14}/i;

const cellAt = ({ cells }: Row, index: number | undefined): string =>
  index === undefined ? '' : (cells[index] ?? '');

/** Turns the rows of one table into events. */
class RowReader {
  private events: LogEvent[] = [];
  private readonly rebuilder: MessageRebuilder;
  private readonly words: EventWords;
  private readonly link: Link;
  private readonly overlaps: Overlaps;
  private readonly clock: Clock;
  private readonly place: string;
  /** A log has few ways to word a route, and comparing them is quicker than hashing. */
  private readonly routes: { words: string[]; route: Route | 'ignore' }[] = [];
  /** The message that is being gathered from a row for each variable. */
  private open: { row: Row; variables: Variables } | undefined;

  constructor(
    private readonly reading: Reading,
    private readonly headings: string[],
    private readonly columns: Columns,
    private readonly isBase64: boolean,
    /** The further columns in which the first rows have messages. */
    private readonly rivals: number[],
  ) {
    this.rebuilder = shared(reading, MessageRebuilder);
    this.link = shared(reading, Link);
    this.overlaps = shared(reading, Overlaps);
    this.clock = shared(reading, Clock);
    this.words = shared(reading, EventWords);
    this.place = `${reading.account.path}:`;
  }

  /** Returns the events of these rows. Call it with `undefined` at the end of the table. */
  read(rows: Row[] | undefined): LogEvent[] {
    for (const row of rows ?? []) {
      try {
        this.row(row);
      } catch (error) {
        this.reading.account.unreadable(row.line, error);
      }
    }
    if (!rows) this.closeMessage();
    const { events } = this;
    this.events = [];
    return events;
  }

  private row(row: Row): void {
    const { columns, reading } = this;
    const time = cellAt(row, columns.time);
    // A file that was pasted on may have brought its byte-order mark, which `trim` has taken off.
    if (time !== '' && time === this.headings[columns.time ?? -1]) {
      this.overlaps.expect();
      return reading.account.skip(row.line, 'the headings again');
    }
    if (cellAt(row, columns.environment).toLowerCase() === 'simulated')
      reading.facts.header.environment = 'simulated';
    const hex = cellAt(row, columns.hex);
    // A total at the foot of the table has no time, and is too short for a message.
    if (hex.length > 0 && (OPENS_AS_HEX.test(hex) || (isMostlyHex(hex) && hasTime([time]))))
      return this.message(row, hex);
    if (this.isBase64 && /^\S{12,}$/.test(hex)) return this.message(row, hex);
    if (this.gather(row)) return;
    const variables = this.variablesOf(row);
    if (variables.length > 0) return this.message(row, variables);
    // Each direction, or the telegrams, may have a column of its own.
    const elsewhere = row.cells.find((cell, index) => index !== columns.time && looksLikeHex(cell));
    if (elsewhere !== undefined && columns.hex !== undefined) return this.message(row, elsewhere);
    this.other(row, hex);
  }

  private gather(row: Row): boolean {
    const name = variableNamed(cellAt(row, this.columns.name));
    if (!name) return false;
    // Where the message's number has a column, its length is the first of its variables.
    const isFirst =
      name === 'L_MESSAGE' && cellAt(row, this.columns.message) !== '' && this.open?.variables.length !== 1;
    if (opensCarrier(name) || isFirst) {
      this.closeMessage();
      this.open = { row, variables: [] };
    }
    if (!this.open)
      throw new RowError(`${name} stands before the NID_MESSAGE or Q_UPDOWN that opens a message`);
    if (this.open.variables.length <= MAX_VARIABLES)
      this.open.variables.push([name, cellAt(row, this.columns.value)]);
    return true;
  }

  private closeMessage(): void {
    const { open } = this;
    this.open = undefined;
    try {
      if (open) this.message(open.row, open.variables);
    } catch (error) {
      this.reading.account.unreadable(open?.row.line ?? 0, error);
    }
  }

  private variablesOf(row: Row): Variables {
    const { variables: list, decoded } = this.columns;
    if (list !== undefined) {
      // A list without quotes continues in the cells after the last heading.
      const text = list >= this.headings.length - 1 ? row.cells.slice(list).join(',') : cellAt(row, list);
      return this.rebuilder.known(pairsIn(text));
    }
    const variables = decoded.flatMap(({ index, name, unit }): Variables => {
      const cell = cellAt(row, index);
      const values = name === 'X_TEXT' ? [cell] : cell.split(/[|;\n]/).map((value) => value.trim());
      return values
        .filter((value) => !/^(|-|n\/a)$/i.test(value))
        .map((value) => [name, unit && /\d$/.test(value) ? `${value} ${unit}` : value]);
    });
    return variables.every(([name]) => name === 'NID_ENGINE') ? [] : variables;
  }

  private message(row: Row, content: string | Variables): void {
    const route = this.routeOf(row);
    if (route === 'ignore') return this.reading.account.skip(row.line, 'the mapping says to ignore them');
    if (isBetweenTracksides(route)) return this.reading.account.skip(row.line, 'not to or from a train');
    const t = this.timeOf(row);
    const hex =
      typeof content !== 'string'
        ? this.rebuilder.hexOf(content, cellAt(row, this.columns.message))
        : this.isBase64 && !looksLikeHex(content)
          ? readBase64(content)
          : readHex(content);
    if (this.rivals.length > 0 && typeof content === 'string') this.refuseSecondMessage(row, hex);
    if (this.overlaps.isCopy(t, hashOf(hex), row.line)) return;
    const event = this.link.eventOf(hex, route, t, this.place + row.line);
    if (event) this.add(row, event);
    else this.reading.account.skip(row.line, NO_EVENT_IN_FRAME);
  }

  /** Another cell may have the other direction, or what a test bench expected. Only the user knows which. */
  private refuseSecondMessage(row: Row, hex: string): void {
    for (const index of this.rivals) {
      const other = plainHex(cellAt(row, index));
      if (other !== undefined && !hex.includes(other) && decodes(other))
        throw new RowError(
          `the row has a second message, in column ${quote(this.headings[index] || String(index + 1))}; give each message a row, or name the one column to read in a --mapping file`,
        );
    }
  }

  /** A row with no message: an event in the supplier's words, a remark, or a message whose bytes are missing. */
  private other(row: Row, inPlaceOfHex: string): void {
    const { columns, reading } = this;
    const words = [columns.event, columns.variables, columns.name, columns.value].map((index) =>
      cellAt(row, index),
    );
    const text = `${words.join(' ')} ${inPlaceOfHex}`.trim();
    const route = this.routeOf(row);
    if (route === 'ignore') return reading.account.skip(row.line, 'the mapping says to ignore them');
    if (/^(|#.*)$/.test(text) && route.from && route.to)
      throw new RowError('the row has a direction, but no message');
    if (text === '' || !hasTime([cellAt(row, columns.time)]))
      return reading.account.skip(row.line, 'no message and no event');
    const hasMeaning = reading.options.mapping?.events !== undefined || markIn(text, {}) !== undefined;
    if (hasMeaning && this.overlaps.isCopy(this.timeOf(row), hashOf(text), row.line)) return;
    const bodies = this.words.eventsOf(text, row.line);
    if (bodies.length > 0) this.closeMessage();
    for (const body of bodies) this.add(row, { ...body, t: this.timeOf(row), at: this.place + row.line });
  }

  private timeOf(row: Row): number {
    return this.clock.seconds(this.timeCell(row), row.line, cellAt(row, this.columns.date));
  }

  private timeCell(row: Row): string {
    const { time, milliseconds, zone } = this.columns;
    const fraction = cellAt(row, milliseconds);
    const text = fraction === '' ? cellAt(row, time) : `${cellAt(row, time)}.${fraction.padStart(3, '0')}`;
    return zone === undefined || !text.includes(':') ? text : `${text} ${cellAt(row, zone)}`.trim();
  }

  private add(row: Row, event: LogEvent): void {
    const { date, engine } = this.columns;
    if (this.clock.isWritten)
      event.clock =
        date === undefined ? this.timeCell(row) : `${cellAt(row, date)} ${this.timeCell(row)}`.trim();
    const train = engine === undefined ? this.trainOf(row) : cellAt(row, engine);
    if (train) event.train = train;
    this.events.push(event);
  }

  /** The on-board's end may be named after the train, as in `SSB 70431`. */
  private trainOf(row: Row): string | undefined {
    if (this.reading.options.engine === undefined) return undefined;
    const { direction, from, to } = this.columns;
    return trainIn(`${cellAt(row, direction)} ${cellAt(row, from)} ${cellAt(row, to)}`);
  }

  private routeOf(row: Row): Route | 'ignore' {
    const { direction, from, to } = this.columns;
    const words = [cellAt(row, direction), cellAt(row, from), cellAt(row, to)];
    for (const known of this.routes)
      if (known.words[0] === words[0] && known.words[1] === words[1] && known.words[2] === words[2])
        return known.route;
    const directions = Object.entries(this.reading.options.mapping?.directions ?? {});
    const [both = '', sender = '', receiver = ''] = words.map((cell) => {
      return (
        directions.find(([word]) => word.normalize().toLowerCase() === cell.normalize().toLowerCase())?.[1] ??
        cell
      );
    });
    const joint = routeOf(both);
    const route = [both, sender, receiver].includes('ignore')
      ? 'ignore'
      : { from: endOf(sender) ?? joint.from, to: endOf(receiver) ?? joint.to };
    if (this.routes.length < MAX_ROUTES) this.routes.push({ words, route });
    return route;
  }
}

function formOf({ hex, variables, name, decoded }: Columns): string {
  if (hex !== undefined) return 'table with a hex column';
  if (variables !== undefined) return 'table with lists of variables';
  if (name !== undefined) return 'table with a row for each variable';
  return decoded.length > 0 ? 'table with a column for each variable' : 'table of events';
}

export async function* eventsOfTable(table: Table, reading: Reading): Batches {
  const { facts, account } = reading;
  const headings = table.header.cells;
  const { seen, all } = await peek(table.batches, (read) => read.flat().length >= SAMPLE_ROWS);
  const sample = seen.flat().slice(0, SAMPLE_ROWS);
  const columns = findColumns(headings, sample, reading);
  const named = ROLES.flatMap((role) => {
    const index = columns[role];
    return index === undefined ? [] : [[role, headings[index] || String(index + 1)] as const];
  });
  Object.assign(facts, {
    form: formOf(columns),
    saved: table.saved,
    headings,
    columns: Object.fromEntries(named),
  });
  if (columns.time === undefined)
    throw new InputError(`${account.path}: found no column of times; a --mapping file can name it.`);
  for (const { line } of table.titles) account.skip(line, 'titles above the headings');
  for (const sheet of table.otherSheets)
    account.note(`sheet "${sheet}" also holds a log and is not read; --sheet chooses`);

  shared(reading, Clock).unit = findTimeUnit(headings[columns.time] ?? '', sample, columns, reading);
  const isBase64 = sample.some((row) => looksLikeBase64(cellAt(row, columns.hex)));
  const withMessages = sample.flatMap(({ cells }) =>
    cells.flatMap((cell, index) => (index !== columns.hex && decodes(plainHex(cell) ?? '') ? index : [])),
  );
  const rivals = reading.options.mapping?.columns?.hex === undefined ? [...new Set(withMessages)] : [];
  const reader = new RowReader(reading, headings, columns, isBase64, rivals);
  for await (const rows of all) yield reader.read(rows);
  yield reader.read(undefined);
}

const sheetOf = ({ options }: Reading): string | undefined => options.sheet ?? options.mapping?.sheet;

/** Finds a table by the headings that the mapping names, or by ones that are known. */
function findHeadedTable(source: Source, reading: Reading): Promise<Table | undefined> {
  const named = Object.values(reading.options.mapping?.columns ?? {}).filter(
    (name) => typeof name === 'string',
  );
  const hasMapped = (cells: string[]): boolean => {
    const words = cells.map(plainWord);
    return named.filter((name) => words.includes(plainWord(name))).length > named.length / 2;
  };
  const isHeader = (cells: string[]): boolean =>
    cells.length > 1 && (hasMapped(cells) || hasKnownHeadings(cells));
  return openTable(source, { isHeader, sheet: sheetOf(reading) });
}

/** Finds a table by its first row with a message. Its headings, if any, are the last row above that has no time. */
async function findOtherTable(source: Source, reading: Reading): Promise<Table | undefined> {
  const table = await openTable(source, { isHeader: holdsMessage, sheet: sheetOf(reading) });
  if (!table) return undefined;
  const last = table.titles.findLastIndex(({ cells }) => !hasTime(cells));
  async function* batches({ titles, header, batches: below }: Table): AsyncGenerator<Row[]> {
    yield [...titles.slice(last + 1), header];
    yield* below;
  }
  const header = table.titles[last] ?? { line: 0, cells: [] };
  return { ...table, header, titles: table.titles.slice(0, Math.max(last, 0)), batches: batches(table) };
}

const read = (table: Table, _: Source, reading: Reading): Batches => eventsOfTable(table, reading);

export const headedTable: Form<Table> = { recognise: findHeadedTable, read };
export const otherTable: Form<Table> = { recognise: findOtherTable, read };
