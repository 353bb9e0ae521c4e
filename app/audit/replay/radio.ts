// Carries the log's messages to one copy of the reference, as if the trackside had been speaking with it.
import { stampsApartS, T_TRAIN_PER_S } from '../../../core/audit/limits.js';
import { isTrainMessage, type SystemVersion } from '../../../core/etcs/index.js';
import { messageNumberOf, T_TRAIN_UNKNOWN, tTrainOf } from '../../../core/etcs/peek.js';
import type { EventOf, Party } from '../../../core/trace/events.js';
import type { Input, Output } from '../../../sut-adapters/contract.js';
import { decoded, type Sent } from './script.js';

// Subset-026 8.4.4.6.1: where T_TRAIN lies in a message, and the T_TRAIN that messages 8, 27 and 28 quote.
const STAMP_AT = 18;
const QUOTE_AT = 75;
/** For a message that quotes a request, the request. */
const QUOTES: Record<number, number | undefined> = { 8: 129, 27: 130, 28: 130 };

/** Changes the bits in place, so that a message that is wrong stays wrong in the same way. */
function withStamp(hex: string, offset: number, stamp: number): string {
  const shift = BigInt(hex.length * 4 - offset - 32);
  if (shift < 0n) return hex;
  const bits = (BigInt(`0x${hex}`) & ~(0xffffffffn << shift)) | (BigInt(stamp >>> 0) << shift);
  return bits.toString(16).padStart(hex.length, '0');
}

interface Connection {
  id: number;
  party: Party;
  isUp: boolean;
  isEnding: boolean;
}

export class ReplayRadio {
  readonly sent: Sent[] = [];
  private connections: Connection[] = [];
  /** By party, the connections that the log's on-board has got and this copy has not yet asked for. */
  private readonly granted = new Map<Party, number>();
  private readonly waiting: { dueS: number; event: EventOf<'radio' | 'connection'> }[] = [];
  private readonly versions = new Map<Party, SystemVersion>();
  /** What each clock read at one time of the log. */
  private theirs: { t: number; stamp: number } | undefined;
  private ours: { t: number; stamp: number } | undefined;
  private readonly requests = new Map<number, { theirs: number; ours: number; stamp: number }>();

  constructor(
    private readonly delayS: number,
    /** How long a message waits for this copy to be ready for it. */
    private readonly patienceS: number,
    /** The log shows the safe connections. */
    private readonly hasConnections: boolean,
    private readonly versionOf: (event?: EventOf<'radio'>) => SystemVersion,
    private readonly readings: ReadonlyMap<object, string>,
  ) {}

  /** The connection that is being asked for or used, for the bench's own messages before a replay begins. */
  get newest(): number | undefined {
    return this.connections.at(-1)?.id;
  }

  grant(party: Party): void {
    this.granted.set(party, (this.granted.get(party) ?? 0) + 1);
  }

  stampOf(request: number): number {
    return this.requests.get(request)?.stamp ?? 0;
  }

  /** This copy's clock at a time of the log. */
  stampAt(t: number): number {
    return (this.ours?.stamp ?? 0) + Math.round((t - (this.ours?.t ?? t)) * T_TRAIN_PER_S);
  }

  fromLog(event: EventOf<'radio' | 'connection'>): void {
    if (event.from !== 'SSB') return void this.waiting.push({ dueS: event.t + this.delayS, event });
    if (event.kind === 'connection')
      return void (event.state === 'released' && this.granted.delete(event.to));
    const [id, stamp] = [messageNumberOf(event.hex), tTrainOf(event.hex)];
    const { theirs } = this;
    // One offset holds for a whole session, which keeps the order of the trackside's stamps.
    const hasJumped = !theirs || Math.abs(stampsApartS(stamp, theirs.stamp) - (event.t - theirs.t)) > 30;
    if (hasJumped && (id === 155 || !theirs)) this.theirs = { t: event.t, stamp };
    if (id === 155 && !this.hasConnections) this.granted.set(event.to, 1);
    if (id === 129 || id === 130) this.countOf(id).theirs++;
  }

  deliver(t: number, inputs: Input[]): void {
    const { waiting } = this;
    this.connect(inputs);
    for (let next; (next = waiting[0]) && next.dueS <= t + 1e-6; waiting.shift()) {
      const { event, dueS } = next;
      if (event.kind === 'connection') this.follow(event, inputs);
      else if (!this.pass(event, inputs, t > dueS + this.patienceS)) return;
    }
  }

  fromReference(t: number, output: Extract<Output, { connection: number }>): void {
    const { connection: id } = output;
    if (output.kind === 'connect')
      return void this.connections.push({ id, party: output.peer.party, isUp: false, isEnding: false });
    const connection = this.connections.find((one) => one.id === id);
    if (output.kind === 'disconnect')
      return void (this.connections = this.connections.filter((one) => one !== connection));
    const message =
      connection && decoded(output.hex, this.versions.get(connection.party) ?? this.versionOf());
    if (!connection || !message || !isTrainMessage(message)) return;
    const { NID_MESSAGE, T_TRAIN } = message;
    this.ours ??= { t, stamp: T_TRAIN };
    connection.isEnding ||= NID_MESSAGE === 156;
    if (NID_MESSAGE === 129 || NID_MESSAGE === 130)
      Object.assign(this.countOf(NID_MESSAGE), { stamp: T_TRAIN }).ours++;
    this.sent.push({ t, to: connection.party, message });
  }

  /** Forgets what was sent before the replay began. */
  begin(): void {
    this.sent.length = 0;
    this.requests.clear();
  }

  powerOff(): void {
    this.connections = [];
    this.granted.clear();
  }

  private countOf(request: number): { theirs: number; ours: number; stamp: number } {
    const count = this.requests.get(request) ?? { theirs: 0, ours: 0, stamp: 0 };
    this.requests.set(request, count);
    return count;
  }

  private connect(inputs: Input[]): void {
    for (const connection of this.connections) {
      const granted = this.granted.get(connection.party) ?? 0;
      if (connection.isUp || granted === 0) continue;
      this.granted.set(connection.party, granted - 1);
      connection.isUp = true;
      inputs.push({ kind: 'connected', connection: connection.id });
    }
  }

  private follow({ state, from }: EventOf<'connection'>, inputs: Input[]): void {
    if (state === 'confirmed') this.grant(from);
    const lost = state === 'released' ? this.connectionTo(from, true) : undefined;
    if (lost) {
      this.connections = this.connections.filter((one) => one !== lost);
      inputs.push({ kind: 'disconnected', connection: lost.id });
    }
    this.connect(inputs);
  }

  /** A log does not say to which of two sessions a message belongs. An end is for the one that is ending. */
  private connectionTo(party: Party, isEnd: boolean): Connection | undefined {
    const own = this.connections.filter((one) => one.party === party);
    return (
      (isEnd ? own.find(({ isEnding }) => isEnding) : undefined) ??
      own.findLast(({ isUp }) => isUp) ??
      own.at(-1)
    );
  }

  /** Returns whether the message is done with. */
  private pass(event: EventOf<'radio'>, inputs: Input[], isOverdue: boolean): boolean {
    const id = messageNumberOf(event.hex);
    const connection = this.connectionTo(event.from, id === 39);
    const request = QUOTES[id];
    const count = request === undefined ? undefined : this.countOf(request);
    const isEarly =
      !connection?.isUp ||
      !this.ours ||
      // A copy that is ending the session will send no more requests.
      (count && count.ours < count.theirs && !connection.isEnding) ||
      (id === 39 && !connection.isEnding);
    if (isEarly && !isOverdue) return false;
    if (!connection?.isUp) return true;
    this.versions.set(event.from, this.versionOf(event));
    let hex = this.readings.get(event) ?? event.hex;
    const stamp = tTrainOf(hex);
    const theirs = this.theirs ?? { t: event.t, stamp };
    if (stamp !== T_TRAIN_UNKNOWN)
      hex = withStamp(hex, STAMP_AT, this.stampAt(theirs.t + stampsApartS(stamp, theirs.stamp)));
    if (count) hex = withStamp(hex, QUOTE_AT, count.stamp);
    inputs.push({ kind: 'radio', connection: connection.id, hex });
    return true;
  }
}
