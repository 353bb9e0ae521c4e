import { quote, RowError } from '../account.js';
import { DATE_ORDERS, type DateOrder, type Reading, TIME_UNITS, type TimeUnit } from '../log.js';
import {
  HOUR_S,
  offsetsShowing,
  REGION,
  regionNamed,
  writtenOffsetS,
  type Zone,
  ZONE_NAME,
} from '../time/zone.js';
import { DAY_S, isDate, readDate, type DaysByDateOrder } from './dates.js';

const TIME = new RegExp(
  String.raw`^(?:(.{6,40}?)(?:T|[ ,_-]{1,3}))?(\d\d?)[:.](\d\d)[:.](\d\d)(?:[.,:](\d+))?\s?(?:([ap])\.?m\.?)? ?` +
    String.raw`[([]?((?:${ZONE_NAME})?(?: ?[+-]\d\d?(?::?\d\d)?)?)[)\]]? ?[([]?(${REGION})?[)\]]?$`,
  'i',
);
/** `Sun Mar 28 01:58:06 CET 2027`, as C and Java print a time. */
const YEAR_LAST = /^((?:[a-z]{3} )?[a-z]{3} {1,2}\d\d?) (\d\d:\d\d:\d\d[\d.,]*(?: \S+)?) (20\d\d)$/i;
/** ISO 8601 without its separators. */
const BASIC = /^(20\d{6})[T_ -](\d\d)(\d\d)(\d\d)/;
/** What a spreadsheet makes of a time with a fraction of a second. */
const MINUTES_AND_SECONDS = /^(\d\d):(\d\d[.,]\d+)$/;
const NO_SECONDS = /(?:^|[ T])\d\d?:\d\d(?: ?[ap]m)?$/i;
/** A larger number is taken as seconds since 1970. This one is in 2001, and no run lasts so long. */
const EPOCH_FROM_S = 1e9;
const MAX_CHANGES = 100;
const SPREADSHEET_EPOCH_S = 25_569 * DAY_S;

/** Reads `26.5`, `26,5`, `1,026.5`, `1.026,5` or `26.5 s`. */
export function readNumber(text: string): number | undefined {
  if (!/^[+-]?[.,]?\d[\d.,' \u00a0\u202f]*(?:e[+-]?\d+)?s?$/i.test(text)) return undefined;
  const signs = text.replace(/[' \u00a0\u202fs]/g, '');
  const point = Math.max(signs.lastIndexOf('.'), signs.lastIndexOf(','));
  const isDecimal = point >= 0 && signs.indexOf(signs.charAt(point)) === point;
  const whole = (isDecimal ? signs.slice(0, point) : signs).replace(/[.,]/g, '');
  const number = Number(isDecimal ? `${whole}.${signs.slice(point + 1)}` : whole);
  return Number.isFinite(number) ? number : undefined;
}

/** Whether a cell holds a time of day, with or without a date. */
export function isClockTime(text: string): boolean {
  const match = TIME.exec(text);
  if (!match) return [BASIC, YEAR_LAST, MINUTES_AND_SECONDS, NO_SECONDS].some((form) => form.test(text));
  return match[1] === undefined || isDate(match[1]);
}

const toMillisecond = (seconds: number): number => Math.round(seconds * 1000) / 1000;

/** The last time that was read in full, without its seconds. */
interface Minute {
  dateCell: string;
  before: string;
  after: string;
  length: number;
  /** The start of the minute, in seconds since midnight. */
  startS: number;
}

/** Most rows differ from the one before only in their seconds, and need no more reading than that. */
function secondsInMinute(text: string, { before, after, length, startS }: Minute): number | undefined {
  if (text.length !== length || !text.startsWith(before) || !text.endsWith(after)) return undefined;
  let digits = 0;
  let divisor = 1;
  for (let index = before.length; index < length - after.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (index === before.length + 2 && '.,:'.includes(text.charAt(index))) continue;
    if (digit < 0 || digit > 9 || index === before.length + 2) return undefined;
    digits = digits * 10 + digit;
    if (index > before.length + 2) divisor *= 10;
  }
  return digits < 60 * divisor ? startS + digits / divisor : undefined;
}

/** Turns the times of a log, row after row, into seconds from the whole minute of its first. */
export class Clock {
  /** Whether the last time was more than plain seconds, and so worth keeping as written. */
  isWritten = true;
  /** Of a time that is a bare number. */
  unit: TimeUnit;
  /** How far the clock of `origin` is ahead of UTC, or 0 if that is not known. */
  firstOffsetS = 0;
  private originS: number | undefined;
  /** How far the times are ahead of UTC, if that is known: as they are written, and as the user's clock shows them. */
  private offset: { writtenS: number; shownS: number } | undefined;
  /** The zone that the last time names, as in `10:15:00 Europe/Rome`. */
  private region: { name: string; zone: Zone } | undefined;
  private epochDay = { day: NaN, text: '' };
  private lastS = 0;
  private minute: Minute | undefined;
  private date: { text: string; readings: DaysByDateOrder } | undefined;
  private orders: readonly DateOrder[];
  /** The whole days, or hours, that have passed since the first row, less what the clock was put forward. */
  private carriedS = 0;

  constructor(private readonly reading: Reading) {
    this.unit = reading.options.timeUnit ?? reading.options.mapping?.timeUnit ?? 'seconds';
    const order = reading.options.dates ?? reading.options.mapping?.dates;
    this.orders = order ? [order] : DATE_ORDERS;
  }

  seconds(text: string, line: number, dateCell = ''): number {
    const inMinute = this.minute?.dateCell === dateCell ? secondsInMinute(text, this.minute) : undefined;
    if (inMinute !== undefined) return this.since(inMinute);
    this.minute = undefined;
    const match = TIME.exec(text);
    if (!match) return this.otherForm(text, line, dateCell);
    const [, ownDate, hours, minutes, seconds, fraction, half, zone = '', region] = match;
    if (region !== this.region?.name) this.enter(region);
    const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
    if (hour > 24 || Number(minutes) > 59 || Number(seconds) > 60)
      throw new RowError(`${quote(text)} is no time`);
    let secondOfDay = hour * HOUR_S + Number(minutes) * 60 + Number(seconds);
    if (fraction) secondOfDay += Number(fraction.slice(0, 9)) / 10 ** Math.min(fraction.length, 9);
    const t = this.onDay(secondOfDay, ownDate ?? dateCell, line, writtenOffsetS(zone));
    const start = text.indexOf(`${hours}:${minutes}:`, ownDate?.length) + `${hours}:${minutes}:`.length;
    if (text.charAt(start - 1) === ':' && Number(seconds) < 60 && (fraction ?? '').length <= 6) {
      const end = start + 2 + (fraction ? fraction.length + 1 : 0);
      const [before, after] = [text.slice(0, start), text.slice(end)];
      this.minute = {
        dateCell,
        before,
        after,
        length: text.length,
        startS: Math.floor(secondOfDay / 60) * 60,
      };
    }
    return t;
  }

  /**
   * Converts a time that is already split into its date and its second of the day. `date` may be empty. `offsetS` says
   * how far the time is ahead of UTC, if the log states that.
   */
  onDay(secondOfDay: number, date: string, line: number, offsetS?: number): number {
    const isSameDay = date === this.date?.text;
    if (date === '') this.rollOver(secondOfDay, DAY_S);
    else if (!isSameDay) this.changeDate(date, secondOfDay, line);
    if (offsetS !== undefined || this.reading.zone || this.region)
      this.followZone(secondOfDay, offsetS, isSameDay);
    return this.since(secondOfDay);
  }

  /** Converts seconds since 1970, in UTC. A small number is taken as plain seconds. */
  atEpoch(epochS: number, line: number): number {
    this.isWritten = epochS >= EPOCH_FROM_S;
    if (!this.isWritten) return toMillisecond(epochS);
    if (!(epochS < 10 * EPOCH_FROM_S)) throw new RowError(`${epochS} seconds since 1970 is no time`);
    return this.onEpochDay(epochS, line, 0);
  }

  private onEpochDay(epochS: number, line: number, offsetS: number | undefined): number {
    const day = Math.floor(epochS / DAY_S);
    if (day !== this.epochDay.day)
      this.epochDay = { day, text: new Date(day * DAY_S * 1000).toISOString().slice(0, 10) };
    return this.onDay(epochS - day * DAY_S, this.epochDay.text, line, offsetS);
  }

  private enter(name: string | undefined): void {
    const zone = name === undefined ? undefined : regionNamed(name);
    if (name !== undefined && !zone) throw new RowError(`${quote(name)} is no time zone`);
    this.region = name === undefined || !zone ? undefined : { name, zone };
  }

  /** Keeps `t` steady where the times change from one offset to another, as for summer time. */
  private followZone(secondOfDay: number, statedS: number | undefined, isSameDay: boolean): void {
    const { zone: given, facts, account } = this.reading;
    const zone = this.region?.zone ?? given;
    const before = this.offset;
    const day = zone && this.date?.readings[this.orders[0] ?? 'day-first'];
    let [writtenS, shownS] = [statedS, statedS];
    if (zone && day !== undefined) {
      const wallS = day * DAY_S + secondOfDay;
      const [earlier, later = earlier] = statedS === undefined ? offsetsShowing(zone, wallS) : [statedS];
      // In autumn the clock shows one hour twice. The second time begins where it goes back.
      const isSecondTime = isSameDay && (before?.writtenS === later || secondOfDay < this.lastS - 60);
      writtenS = (isSecondTime ? later : earlier) ?? 0;
      shownS = given && (statedS !== undefined || this.region) ? given(wallS - writtenS) : writtenS;
    } else if (given && !before) account.note('the log has no dates, so --time-zone has no effect on it');
    if (writtenS === undefined || shownS === undefined) return;
    if (writtenS === before?.writtenS && shownS === before.shownS) return;
    this.offset = { writtenS, shownS };
    if (!before || !facts.origin) return;
    this.carriedS -= writtenS - before.writtenS;
    // A log whose rows change their zone all the time has no one clock that a person could have read.
    const changes = (facts.origin.changes ??= []);
    const t = toMillisecond(this.carriedS + secondOfDay - (this.originS ?? 0));
    if (shownS !== before.shownS && changes.length < MAX_CHANGES)
      changes.push({ t, byS: shownS - before.shownS });
  }

  private since(seconds: number): number {
    if (this.originS === undefined) {
      this.originS = Math.floor(seconds / 60) * 60;
      const shownS = this.originS + (this.offset ? this.offset.shownS - this.offset.writtenS : 0);
      this.firstOffsetS = this.offset?.shownS ?? 0;
      const daysOn = this.originS === shownS ? 0 : Math.floor(shownS / DAY_S);
      const days = this.orders
        .flatMap((order) => this.date?.readings[order] ?? [])
        .map((day) => day + daysOn);
      this.reading.facts.origin = {
        secondOfDay: shownS - daysOn * DAY_S,
        days: [...new Set(days)],
        ...(this.offset && { utcOffsetS: this.offset.shownS }),
      };
    }
    this.isWritten = true;
    this.lastS = seconds;
    return toMillisecond(this.carriedS + seconds - this.originS);
  }

  private rollOver(seconds: number, periodS: number): void {
    if (this.originS === undefined) return;
    const steps = seconds < this.lastS - periodS / 2 ? 1 : seconds > this.lastS + periodS * 0.99 ? -1 : 0;
    this.carriedS += steps * periodS;
    // The next date that is written must not count the same midnight again.
    if (steps !== 0 && this.date) {
      const shifted = this.orders.map((order) => [order, (this.date?.readings[order] ?? NaN) + steps]);
      this.date = { text: '', readings: Object.fromEntries(shifted) as DaysByDateOrder };
    }
  }

  /** The order of day and month matters only here, where the date changes. */
  private changeDate(text: string, secondOfDay: number, line: number): void {
    const readings = readDate(text.replace(/[ T]00:00(:00(\.0+)?)?$/, ''));
    const orders = this.orders.filter((order) => readings[order] !== undefined);
    if (orders.length === 0)
      throw new RowError(
        `${quote(text)} is no date${this.orders.length === 1 ? ` when read ${this.orders.join()}` : ''}`,
      );
    const before = this.date;
    const stepS = (order: DateOrder): number =>
      before ? ((readings[order] ?? 0) - (before.readings[order] ?? 0)) * DAY_S : 0;
    this.orders = orders;
    if (new Set(orders.map(stepS)).size > 1) {
      this.orders = orders.filter((order) => Math.abs(stepS(order) + secondOfDay - this.lastS) <= HOUR_S);
      const dates = `${quote(before?.text ?? '')} to ${quote(text)}`;
      if (this.orders.length !== 1)
        throw this.reading.account.error(
          line,
          `the date goes from ${dates}, and day and month could be either way round; give --dates day-first or --dates month-first`,
        );
      this.reading.account.note(`dates are read ${this.orders.join()}, which makes ${dates} one midnight`);
    }
    this.carriedS += stepS(this.orders[0] ?? 'day-first');
    this.date = { text, readings };
  }

  private otherForm(text: string, line: number, dateCell: string): number {
    if (BASIC.test(text)) return this.seconds(text.replace(BASIC, '$1 $2:$3:$4'), line);
    if (YEAR_LAST.test(text)) return this.seconds(text.replace(YEAR_LAST, '$1 $3 $2'), line);
    const number = readNumber(text);
    if (number !== undefined) return this.fromNumber(number, line, dateCell);
    const [, minutes, seconds] = MINUTES_AND_SECONDS.exec(text) ?? [];
    if (seconds !== undefined) {
      this.reading.account.note(
        'the times have no hour, as a spreadsheet saves them; no pause is taken to last over 30 minutes',
      );
      const secondOfHour = Number(minutes) * 60 + Number(seconds.replace(',', '.'));
      this.rollOver(secondOfHour, HOUR_S);
      return this.since(secondOfHour);
    }
    if (NO_SECONDS.test(text))
      throw this.reading.account.error(
        line,
        `the time ${quote(text)} has no seconds, as a spreadsheet saves it; use the original export, or format the column as hh:mm:ss.000`,
      );
    // A spreadsheet shows midnight as the date alone.
    if (isDate(text)) return this.onDay(0, text, line);
    throw new RowError(text === '' ? 'the row has no time' : `${quote(text)} is no time`);
  }

  private fromNumber(number: number, line: number, dateCell: string): number {
    const seconds = number * TIME_UNITS[this.unit];
    if (Math.abs(seconds) > 10 * EPOCH_FROM_S) throw new RowError(`${number} ${this.unit} is no time`);
    if (this.unit === 'days' && number < 1) return this.onDay(seconds, dateCell, line);
    if (seconds < EPOCH_FROM_S) {
      this.isWritten = this.unit !== 'seconds';
      return toMillisecond(seconds);
    }
    const epochS = toMillisecond(this.unit === 'days' ? seconds - SPREADSHEET_EPOCH_S : seconds);
    // A spreadsheet's number is what the clock showed. Unix time is UTC.
    return this.onEpochDay(epochS, line, this.unit === 'days' ? undefined : 0);
  }
}
