// A decoder's dump: a heading line with the time, then the message as `NAME = value` lines, as hex, or as both.
import { RowError } from '../account.js';
import { statedBytesOf } from '../../core/etcs/peek.js';
import { hexOfBase64, isTelegram, looksLikeBase64, looksLikeHex, plainHex, readHex } from '../frames/hex.js';
import { hashOf, Overlaps } from '../containers/overlaps.js';
import type { Form } from '../form.js';
import { Link, NO_EVENT_IN_FRAME } from '../frames/link.js';
import { safetyFrameBytes } from '../frames/safety.js';
import { type Batches, type LogEvent, type Reading, shared } from '../log.js';
import { markIn } from '../marks.js';
import { REGION, ZONE_NAME } from '../time/zone.js';
import { headLines, readLines, withPlainSpaces } from '../../io/table/lines.js';
import type { LineCount, Source } from '../../io/table/source.js';
import { Clock, isClockTime } from './clock.js';
import { isHeaded } from './columns.js';
import { EventWords } from './event-words.js';
import { isBetweenTracksides, routeOf, trainIn } from './route.js';
import {
  MAX_VARIABLES,
  opensCarrier,
  pairsIn,
  MessageRebuilder,
  variableNamed,
  type Variables,
} from './variables.js';

const DATE = String.raw`\d{1,4}[-/. ](?:\d\d?|[a-z]{3,9})[-/. ]\d{1,4}`;
const STAMP = new RegExp(
  String.raw`(?<![\d:.])(?:${DATE}(?:T|[ ,;_\t-]{1,3}))?\d\d?([:.])\d\d\1\d\d(?:[.,:]\d+)?(?: ?[ap]m\b)?(?: ?(?:${ZONE_NAME})\b)?(?: ?[+-]\d\d:\d\d|[+-]\d{4}\b)?(?: ${REGION})?(?![\d./-]\d)`,
  'i',
);
const SECONDS = /^[[\s]{0,20}(?:t ?= ?)?(\d+[.,]\d+)(?= ?s?[\]\s])/;
const WHOLE_SECONDS = /^(\d+) +[g-z]/i;
/** A line of nothing but bytes, perhaps after their offset. */
const BYTES = /^(?:[\da-f]{4,8}(?::\s*|\s+(?=[\da-f]{2}(?: |$))))?((?:[\da-f]{2} {0,2}){1,1100})$/i;
const MESSAGE_NAMED = /\b(?:msg|message|messaggio)\W{0,3}(\d{1,3})\b/i;
const MAX_DIGITS = 2046;
const PACKET_NAMED = /^\W*(?:pkt|packet|pacchetto)\W{0,3}(\d{1,3})\b/i;
const HEX_RUN = /(?<![\w:.-])(?:(?:0x)?[\da-f]{14,}|[\da-f]{2}(?: [\da-f]{2}){6,1100})(?![\w:.])/gi;
/** `NAME value`, as decoders print in columns. */
const SPACED_PAIR = /^([a-z]+_\S+)\s+(\S.*)$/i;

function pairsOfLine(text: string): Variables {
  const pairs = pairsIn(text);
  const [, name, value] = (pairs.length === 0 && SPACED_PAIR.exec(text)) || [];
  return name && value && variableNamed(name) ? [[name, value]] : pairs;
}

const BASE64_RUN = /(?<![\w+/])[a-z\d+/]{14,1400}={0,2}(?![\w+/=])/gi;

function hexIn(text: string): string | undefined {
  const base64 = (): string | undefined => text.match(BASE64_RUN)?.findLast(looksLikeBase64);
  return text.match(HEX_RUN)?.findLast(looksLikeHex) ?? hexOfBase64(base64() ?? '');
}

/** The time of a heading line, and the rest of it. A time within a variable's value makes no heading. */
function headingOf(text: string): { time: string; rest: string } | undefined {
  const start = text.slice(0, 200);
  const time =
    STAMP.exec(start)?.[0] ?? SECONDS.exec(start)?.[1] ?? (hexIn(text) && WHOLE_SECONDS.exec(start)?.[1]);
  if (time === undefined) return undefined;
  const at = text.indexOf(time);
  if (pairsOfLine(`${text.slice(0, at)}0`).some(([name]) => variableNamed(name))) return undefined;
  return { time, rest: `${text.slice(0, at)} ${text.slice(at + time.length)}`.replace(/^[\s[\]]+/, '') };
}

interface Block {
  line: number;
  time: string;
  heading: string;
  hex?: string;
  variables: Variables;
  /** The packets that are named in title lines. */
  titles?: string[];
}

const isUnfinished = (hex: string): boolean =>
  isTelegram(hex) ||
  hex.length < 2 * Math.max(3, (/^0[AB]/.test(hex) && safetyFrameBytes(hex)) || statedBytesOf(hex));

class DumpReader {
  readonly events: LogEvent[] = [];
  private block: Block | undefined;
  /** What stands beside the time of the first message. */
  private firstHeading: string | undefined;
  private readonly clock: Clock;
  private readonly rebuilder: MessageRebuilder;
  private readonly words: EventWords;

  constructor(
    private readonly reading: Reading,
    private readonly count: LineCount,
  ) {
    this.clock = shared(reading, Clock);
    this.rebuilder = shared(reading, MessageRebuilder);
    this.words = shared(reading, EventWords);
  }

  line(text: string, line: number): void {
    if (!/[\p{L}\d]/u.test(text)) return void this.count.empty++;
    const stamped = headingOf(text);
    if (!stamped && this.goesOn(text)) return;
    const content = stamped?.rest ?? text;
    const variables = this.rebuilder.known(pairsOfLine(content));
    // A logger may put the time before every line of a message.
    const isWithin =
      variables.length === 1 &&
      !opensCarrier(variables[0]?.[0]) &&
      this.block?.variables.length &&
      !hexIn(content) &&
      !routeOf(content).to;
    const heading = isWithin ? undefined : stamped;
    const hex =
      variables.length === 0 || heading ? hexIn(content.split(/\w_\w{1,40} ?[=:]/)[0] ?? '') : undefined;
    const isSecond =
      variables.some(([name]) => opensCarrier(name)) &&
      this.block?.variables.some(([name]) => opensCarrier(name));
    // A heading may name the message that the lines below spell out.
    if (!heading && isSecond && this.block && this.block.variables.length <= 3) this.block.variables = [];
    else if (heading) this.open({ line, time: heading.time, heading: content, variables: [] });
    else if (this.block && (isSecond || (hex && this.block.hex)))
      this.open({ ...this.block, line, hex: undefined, titles: undefined, variables: [] });

    const { block } = this;
    // The time may stand below each message, and the next message must not be given that time.
    if (!block && (hex || variables.length > 0))
      return this.reading.account.unreadable(
        line,
        new RowError(`these ${hex ? 'bytes' : 'variables'} have no heading with a time above them`),
      );
    if (!block || (!heading && !hex && variables.length === 0))
      return this.reading.account.skip(line, 'neither a heading with a time nor a variable');
    block.hex ??= hex && plainHex(hex);
    if (block.variables.length <= MAX_VARIABLES)
      block.variables.push(...variables.slice(0, MAX_VARIABLES + 1));
  }

  /** Takes a packet's title, or bytes that run over several lines. */
  private goesOn(text: string): boolean {
    const { block } = this;
    if (!block) return false;
    const [, packet] = (!text.includes('_') && PACKET_NAMED.exec(text)) || [];
    if (packet !== undefined && (block.titles ??= []).length < MAX_VARIABLES)
      return block.titles.push(packet) > 0;
    const bytes = plainHex(BYTES.exec(text)?.[1] ?? '');
    if (bytes === undefined) return false;
    if (block.hex === undefined) {
      if (bytes.length < 14) return false;
    } else if (
      !isUnfinished(block.hex) ||
      block.hex.length > MAX_DIGITS ||
      (isTelegram(bytes) && bytes.slice(0, 2) === block.hex.slice(0, 2))
    )
      return false;
    block.hex = (block.hex ?? '') + bytes;
    return true;
  }

  /**
   * If each `time:` stands below its message, the first message has got the time of a title, and the last time is left
   * over. All the others then have the time of the message before them.
   */
  end(): void {
    const { block, firstHeading } = this;
    const isLeftOver = block && !block.hex && block.variables.length === 0 && isHeaded('time', block.heading);
    if (isLeftOver && firstHeading !== undefined && !isHeaded('time', firstHeading))
      throw this.reading.account.error(
        block.line,
        'the time seems to stand below each message; export the log as a table, as JSON or as XML',
      );
    this.open(undefined);
  }

  /** Ends the current block, and starts `next`. */
  private open(next: Block | undefined): void {
    const { block } = this;
    this.block = next;
    try {
      if (block) this.finish(block);
    } catch (error) {
      this.reading.account.unreadable(block?.line ?? 0, error);
    }
  }

  private finish({ line, time, heading, hex, variables, titles = [] }: Block): void {
    const { account } = this.reading;
    const at = `${account.path}:${line}`;
    const route = routeOf(heading.slice(0, 200).split(/\w_\w{1,40} ?[=:]/)[0] ?? '');
    if (isBetweenTracksides(route)) return account.skip(line, 'not to or from a train');
    const isMessage = hex !== undefined || variables.length > 0;
    if (isMessage) this.firstHeading ??= heading;
    if (!isMessage && heading.match(HEX_RUN))
      throw new RowError('the hex is not as long as its L_MESSAGE says');
    const [, number] = MESSAGE_NAMED.exec(heading) ?? [];
    if (!isMessage && number && route.from && route.to && !this.reading.options.mapping?.events)
      throw new RowError(`the heading names message ${number}, but neither its hex nor its variables follow`);
    if (variables.every(([name]) => name !== 'NID_PACKET'))
      for (const packet of titles) variables.push(['NID_PACKET', packet]);
    const hasMeaning =
      this.reading.options.mapping?.events !== undefined || markIn(heading.trim(), {}) !== undefined;
    if (!isMessage && !hasMeaning) return void this.words.eventsOf(heading, line);
    const t = this.clock.seconds(time.replace(/[;\t]+/, ' '), line);
    const bytes = !isMessage ? undefined : hex ? readHex(hex) : this.rebuilder.hexOf(variables, number);
    if (shared(this.reading, Overlaps).isCopy(t, hashOf(bytes ?? heading), line)) return;
    const sent = bytes && shared(this.reading, Link).eventOf(bytes, route, t, at);
    if (bytes && !sent) return account.skip(line, NO_EVENT_IN_FRAME);
    const events: LogEvent[] = sent
      ? [sent]
      : this.words.eventsOf(heading, line).map((body) => ({ ...body, t, at }));
    const train = trainIn(heading);
    if (train) for (const event of events) event.train = train;
    for (const event of events)
      this.events.push(this.clock.isWritten ? Object.assign(event, { clock: time }) : event);
  }
}

/** Whether one of a message's first variables has a line to itself, which no table has. */
function isDump(source: Source): boolean {
  return headLines(source).some((line) => {
    const pairs = line.length < 200 ? pairsOfLine(withPlainSpaces(line)) : [];
    const isAlone = pairs.length === 1 && /^\W*(NID_MESSAGE|Q_UPDOWN|T_TRAIN)/i.test(line);
    return isAlone && !line.split(/[,;\t]/).some(isClockTime);
  });
}

/** Whether some line holds a time, and some line a message. */
function isTextLog(source: Source): boolean {
  const lines = headLines(source).slice(0, 1000).map(withPlainSpaces);
  const holdsMessage = (line: string): boolean =>
    hexIn(line) !== undefined || pairsIn(line).some(([name]) => opensCarrier(variableNamed(name)));
  return lines.some(headingOf) && lines.some(holdsMessage);
}

async function* read(_: true, source: Source, reading: Reading): Batches {
  reading.facts.form = "decoder's text dump";
  const reader = new DumpReader(reading, source.lines);
  for await (const { first, lines } of readLines(source)) {
    lines.forEach((text, index) => reader.line(withPlainSpaces(text), first + index));
    yield reader.events.splice(0);
  }
  reader.end();
  yield reader.events;
}

export const decoderDump: Form<true> = { recognise: (source) => isDump(source) || undefined, read };
export const textLog: Form<true> = { recognise: (source) => isTextLog(source) || undefined, read };
