// Sorts the packets of a capture into conversations, and gathers their events.
import { hashOf, Overlaps } from '../containers/overlaps.js';
import type { Link } from '../frames/link.js';
import { type LogEvent, type Reading, shared } from '../log.js';
import { SIGNATURE, takeStatement } from '../marks.js';
import { Clock } from '../readers/clock.js';
import { endOf, isBetweenTracksides, type Route } from '../readers/route.js';
import { Conversation, type Moment, NOT_ETCS } from './conversation.js';
import { type End, type Packet, packetIn } from './packet.js';
import { OWN_HARDWARE } from './write.js';

export const MAX_CONVERSATIONS = 10_000;
const SIGNATURE_BYTES = Buffer.from(SIGNATURE);

export class Traffic {
  private events: LogEvent[] = [];
  private readonly clock: Clock;
  private readonly conversations = new Map<string, Conversation>();
  private epochS = 0;
  private key = '';
  private second = { epochS: NaN, text: '' };
  private readonly now: Moment = { t: 0, number: 0, emit: (event, link) => this.emit(event, link) };

  constructor(private readonly reading: Reading) {
    reading.facts.form = 'network capture';
    this.clock = shared(reading, Clock);
  }

  takeFrame(frame: Buffer, linkType: number, epochS: number, number: number): void {
    this.take(() => packetIn(frame, linkType), epochS, number);
  }

  /** `read` gives the packet, or `undefined` for one that is neither UDP nor TCP. */
  take(read: () => Packet | undefined, epochS: number, number: number): void {
    const { account } = this.reading;
    try {
      const packet = read();
      if (!packet) return account.skip(number, NOT_ETCS);
      this.epochS = epochS;
      this.now.t = this.clock.atEpoch(epochS, number);
      this.now.number = number;
      const hash =
        hashOf(packet.payload) ^ (packet.from.port << 16) ^ packet.to.port ^ (packet.tcp?.sequence ?? 0);
      if (!shared(this.reading, Overlaps).isCopy(this.now.t, hash, number)) this.sort(packet);
    } catch (error) {
      account.unreadable(number, error);
    }
  }

  drain(): LogEvent[] {
    return this.events.splice(0);
  }

  /** Call it at the end of each file. */
  finish(): LogEvent[] {
    if (!this.reading.hasMoreParts)
      for (const conversation of this.conversations.values()) conversation.end();
    return this.drain();
  }

  private sort(packet: Packet): void {
    const { facts, account } = this.reading;
    const { payload, hardware } = packet;
    if (hardware?.startsWith(OWN_HARDWARE.simulated)) facts.header.environment = 'simulated';
    if (
      !packet.tcp &&
      payload[0] === SIGNATURE_BYTES[0] &&
      payload.subarray(0, SIGNATURE.length).equals(SIGNATURE_BYTES)
    ) {
      const mark = takeStatement(payload.toString('utf8', SIGNATURE.length), facts.header);
      return mark && this.emit({ ...mark, t: this.now.t, at: `${account.path}:${this.now.number}` });
    }
    const route = this.routeOf(packet);
    if (route === 'ignore') return account.skip(this.now.number, 'the mapping says to ignore them');
    if (isBetweenTracksides(route)) return account.skip(this.now.number, 'not to or from a train');
    const [from, to] = [packet.from, packet.to].map(({ address, port }) => `${address}:${port}`) as [
      string,
      string,
    ];
    this.key = `${packet.tcp ? 'TCP' : 'UDP'} ${from < to ? from : to} ${from < to ? to : from}`;
    (this.conversations.get(this.key) ?? this.begin(packet)).take(packet, Number(from < to), route);
  }

  private begin(packet: Packet): Conversation {
    const { conversations } = this;
    if (conversations.size >= MAX_CONVERSATIONS) {
      for (const [key, conversation] of conversations) if (conversation.isIdle) conversations.delete(key);
      if (conversations.size > MAX_CONVERSATIONS / 2)
        throw this.reading.account.error(
          this.now.number,
          `more than the limit of ${MAX_CONVERSATIONS / 2} connections`,
        );
    }
    const conversation = new Conversation(this.reading, this.now, packet);
    conversations.set(this.key, conversation);
    return conversation;
  }

  /** A mapping may say who has an address, as in `10.0.0.7: RIU`. Our own export says it with its Ethernet addresses. */
  private routeOf({ from, to, hardware }: Packet): Route | 'ignore' {
    if (hardware && Object.values(OWN_HARDWARE).some((own) => hardware.startsWith(own))) {
      const [sender, receiver] = [6, 18].map((at) =>
        Buffer.from(hardware.slice(at, at + 6), 'hex').toString(),
      );
      return { from: endOf(sender ?? ''), to: endOf(receiver ?? '') };
    }
    const directions = this.reading.options.mapping?.directions;
    if (!directions) return {};
    const wordsFor = ({ address, port }: End): string =>
      directions[`${address}:${port}`] ?? directions[address] ?? directions[`:${port}`] ?? '';
    const [sender, receiver] = [wordsFor(from), wordsFor(to)];
    return sender === 'ignore' || receiver === 'ignore'
      ? 'ignore'
      : { from: endOf(sender), to: endOf(receiver) };
  }

  private emit(event: LogEvent, link?: Link): void {
    if (this.clock.isWritten) event.clock = this.clockText();
    // The two ends of a conversation tell the trains apart, as a column of a table does.
    if (link && typeof this.reading.options.engine === 'number' && event.kind !== 'balise')
      event.train = link.engine ?? this.key;
    this.events.push(event);
  }

  private clockText(): string {
    const ms = Math.round(this.epochS * 1000);
    const epochS = Math.floor(ms / 1000);
    if (epochS !== this.second.epochS)
      this.second = { epochS, text: new Date(epochS * 1000).toISOString().slice(0, 20) };
    return `${this.second.text}${String(ms % 1000).padStart(3, '0')}Z`;
  }
}
