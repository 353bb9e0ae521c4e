// The packets between two ends. A capture has much else beside ETCS, so a conversation is passed over until it has shown
// a message or a telegram beyond doubt. From then on, whatever in it cannot be read is an unreadable row.
import { CodecError, decodeTelegram } from '../../core/etcs/index.js';
import { RowError } from '../account.js';
import { isTelegram } from '../frames/hex.js';
import { Link, NO_EVENT_IN_FRAME } from '../frames/link.js';
import { userBitsOf } from '../frames/shaped.js';
import type { LogEvent, Reading } from '../log.js';
import type { Route } from '../readers/route.js';
import {
  FRAME_OPENING,
  type Framing,
  FRAMINGS,
  framingOf,
  hexOf,
  isEuroradio,
  MAX_FRAME_BYTES,
} from './framings.js';
import type { Packet } from './packet.js';
import { TcpStream } from './tcp.js';

/** The ports of the Wireshark plug-in for UDP, and that of Subset-037-1 6.4.2.4.1 for TCP. */
export const PORTS = { loop: 50_020, balise: 50_030, radio: 50_040, euroradio: 7911 };
export const NOT_ETCS = 'packets of other traffic';
/** A shorter datagram only keeps the line open. The shortest frame of the safety layer has three bytes. */
const MIN_CONTENT_BYTES = 3;
/** A connection that has shown nothing of Euroradio in so many bytes is of something else. */
const MAX_UNKNOWN_BYTES = 4 * MAX_FRAME_BYTES;
const MAX_STARTS = 30;

/** The packet that is being read. */
export interface Moment {
  t: number;
  number: number;
  emit(event: LogEvent, link: Link): void;
}

function isWholeTelegram(hex: string): boolean {
  if (typeof userBitsOf(hex, false) === 'string') return true;
  try {
    return isTelegram(hex) && [54, 208].includes(hex.length) && decodeTelegram(hex).findings.length === 0;
  } catch (error) {
    if (error instanceof CodecError) return false;
    throw error;
  }
}

/** One direction of a TCP connection. */
interface Direction {
  stream: TcpStream;
  bytes: Buffer;
  /** While the beginning of a frame is being sought: where each segment begins in `bytes`. */
  starts: number[] | undefined;
  /** The capture has the opening of the connection, so the first byte begins a frame. */
  isFromStart: boolean;
}

export class Conversation {
  private readonly link: Link;
  private isEtcs: boolean;
  private isOther = false;
  /** The first packet that was passed over, and that was of ETCS after all if a later one is. */
  private passedOver: number | undefined;
  private framing: Framing | undefined;
  private directions: Direction[] = [];
  private opening: { side: number; sequence: number } | undefined;
  private trainSide: number | undefined;
  private route: Route = {};

  constructor(
    private readonly reading: Reading,
    private readonly now: Moment,
    { from, to, tcp }: Packet,
  ) {
    this.link = Object.assign(new Link(reading), { isOneConnection: true });
    // Other programs get the ports of the plug-in by chance, so only that of the standard is a sure sign.
    this.isEtcs = tcp !== undefined && [from.port, to.port].includes(PORTS.euroradio);
  }

  /** Whether it may be forgotten to make room. */
  get isIdle(): boolean {
    return !this.isEtcs;
  }

  /** `side` is 0 or 1, for the end that sent the packet. */
  take(packet: Packet, side: number, route: Route): void {
    this.route = route;
    if (this.isOther) this.reading.account.skip(this.now.number, NOT_ETCS);
    else if (packet.tcp) this.takeSegment(packet, packet.tcp, side);
    else this.takeDatagram(packet);
  }

  /** The capture has ended, or the connection has. */
  end(): void {
    for (const { stream } of this.directions) stream.end();
    if (
      this.isEtcs &&
      this.directions.some(({ bytes, starts }) => bytes.length > 0 && (!starts || !this.framing))
    )
      this.problem(
        this.framing
          ? 'the connection ends within a frame'
          : 'the connection has no frames of Euroradio that can be read',
      );
    this.directions = [];
  }

  private takeDatagram({ payload, isCut, from, to }: Packet): void {
    const { account } = this.reading;
    const hex = payload.length > MAX_FRAME_BYTES ? '' : hexOf(payload);
    const isOnPort = (port: number): boolean => from.port === port || to.port === port;
    if (isOnPort(PORTS.loop))
      return account.skip(this.now.number, 'messages of a loop, which no test asks about');
    if (payload.length < MIN_CONTENT_BYTES && !isCut)
      return account.skip(this.now.number, 'datagrams too short for a message');
    if (
      !this.isEtcs &&
      !isCut &&
      (isEuroradio(hex) || isWholeTelegram(hex) || (isOnPort(PORTS.balise) && isTelegram(hex)))
    )
      this.proves();
    if (!this.isEtcs) {
      // It may be the only one of its conversation, and is then worth more than a count among other traffic.
      if (from.port === PORTS.balise || (isCut && isOnPort(PORTS.radio))) this.isEtcs = true;
      else return this.passOver(isCut);
    }
    if (isCut || hex === '')
      this.problem('the capture has only a part of the datagram, or it is too long for a message');
    else this.content(hex);
  }

  private takeSegment({ payload, isCut }: Packet, tcp: NonNullable<Packet['tcp']>, side: number): void {
    // An opening that is sent again has the same number. Another number opens a new connection between the same ends.
    if (tcp.isOpening && tcp.acknowledged === undefined && tcp.sequence !== this.opening?.sequence) {
      this.end();
      this.opening = { side, sequence: tcp.sequence };
    }
    const [own, other] = [side, 1 - side].map((index) => (this.directions[index] ??= this.newDirection()));
    if (!own || !other) return;
    if (tcp.isOpening) {
      own.stream.open(tcp.sequence);
      own.isFromStart = true;
    }
    if (payload.length === 0) this.reading.account.skip(this.now.number, 'TCP packets with no data');
    else if (!this.isEtcs && isCut) this.passOver(isCut);
    if (tcp.isReset) this.end();
    else {
      if (tcp.acknowledged !== undefined) other.stream.acknowledge(tcp.acknowledged);
      // A probe that keeps the line open repeats one byte, which is no place to begin a capture with.
      if (!tcp.isOpening && (payload.length !== 1 || this.isEtcs || own.isFromStart))
        own.stream.add(tcp.sequence, payload, this.now.t);
    }
    const closed =
      (tcp.isClosing || tcp.isReset) && this.link.closed(this.isCaller(side), this.now.t, this.place());
    if (closed) this.now.emit(closed, this.link);
  }

  /** Without the opening, the caller is the end that sends the train's messages. */
  private isCaller = (side: number): boolean => side === (this.opening?.side ?? this.trainSide ?? side);

  private newDirection(): Direction {
    const direction: Direction = {
      stream: new TcpStream(
        (bytes) => this.takeBytes(direction, bytes),
        (count) => {
          Object.assign(direction, { bytes: Buffer.alloc(0), starts: [], isFromStart: false });
          if (this.isEtcs)
            this.problem(`the capture lacks ${count} bytes of the TCP connection before this packet`);
          else this.passedOver ??= this.now.number;
        },
      ),
      ...{ bytes: Buffer.alloc(0), starts: [], isFromStart: false },
    };
    return direction;
  }

  private takeBytes(direction: Direction, more: Buffer): void {
    direction.starts?.push(direction.bytes.length);
    direction.bytes = Buffer.concat([direction.bytes, more]);
    if (direction.starts && !this.findFrame(direction, direction.starts)) return;
    const { framing } = this;
    while (framing && direction.bytes.length >= FRAME_OPENING) {
      const length = framing.lengthOf(direction.bytes) ?? 0;
      if (length < FRAME_OPENING || length > MAX_FRAME_BYTES) {
        Object.assign(direction, { bytes: Buffer.alloc(0), starts: [], isFromStart: false });
        return this.problem('the bytes of the TCP connection do not go on with a frame');
      }
      if (length > direction.bytes.length) return;
      const hex = framing.contentOf(direction.bytes.subarray(0, length), this.link);
      direction.bytes = direction.bytes.subarray(length);
      if (hex === '') this.reading.account.skip(this.now.number, 'frames with no content');
      else if (this.content(hex)) this.trainSide = this.directions.indexOf(direction);
    }
  }

  /** Seeks a frame at the beginning of each segment, since a capture may begin within a frame. */
  private findFrame(direction: Direction, starts: number[]): boolean {
    const { account } = this.reading;
    // The first frame gets its chance before a message inside it is taken for a frame.
    const isFirstOpen =
      direction.isFromStart && (this.framing !== undefined || direction.bytes.length <= MAX_FRAME_BYTES);
    for (const start of isFirstOpen ? [0] : new Set([0, ...starts.slice(-MAX_STARTS)])) {
      const framing =
        start === 0 && direction.isFromStart && this.framing
          ? this.framing
          : framingOf(direction.bytes.subarray(start));
      const expected = this.framing ?? (start > 0 && this.isEtcs ? FRAMINGS[0] : framing);
      if (!framing || framing !== expected) continue;
      this.framing = framing;
      if (start > 0 && (direction.isFromStart || start >= MAX_FRAME_BYTES))
        this.problem('the bytes before this packet are no frames of Euroradio');
      else if (start > 0)
        account.note(`the capture joins a TCP connection within a frame, before ${this.place()}`);
      this.proves();
      account.note(`it has ${framing.name}`);
      Object.assign(direction, { bytes: direction.bytes.subarray(start), starts: undefined });
      return true;
    }
    if (!this.isEtcs) account.skip(this.now.number, NOT_ETCS);
    if (direction.bytes.length <= MAX_UNKNOWN_BYTES) return false;
    Object.assign(direction, { bytes: Buffer.alloc(0), starts: [], isFromStart: false });
    if (this.isEtcs) this.problem('the connection has no frames of Euroradio that can be read');
    else this.isOther = true;
    return false;
  }

  /** Says whether it was a message of the train. */
  private content(hex: string): boolean {
    const { now, link, reading } = this;
    try {
      const event = link.eventOf(hex, this.route, now.t, this.place());
      if (event) now.emit(event, link);
      else reading.account.skip(now.number, NO_EVENT_IN_FRAME);
      return event?.kind === 'radio' && event.from === 'SSB';
    } catch (error) {
      reading.account.unreadable(now.number, error);
      return false;
    }
  }

  private passOver(isCut: boolean): void {
    this.passedOver ??= this.now.number;
    this.reading.account.skip(
      this.now.number,
      isCut ? 'packets of which the capture has only a part' : NOT_ETCS,
    );
  }

  private proves(): void {
    const { passedOver } = this;
    [this.isEtcs, this.passedOver] = [true, undefined];
    if (passedOver !== undefined)
      this.reading.account.unreadable(
        passedOver,
        new RowError('the packet is between two ends that speak ETCS, but it is no whole message'),
      );
  }

  private place = (): string => `${this.reading.account.path}:${this.now.number}`;

  private problem(cause: string): void {
    this.reading.account.unreadable(this.now.number, new RowError(cause));
  }
}
