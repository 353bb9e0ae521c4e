// The trackside end of a radio link, for an RBC or an RIU: connections, sessions, time stamps and repeats.
import {
  CodecError,
  decodeMessage,
  encodeMessage,
  isTrainMessage,
  mVersionOf,
  SHORT_NUMBER,
  UNKNOWN_LRBG,
  type Draft,
  type SystemVersion,
  type TrackMessage,
  type TrainMessage,
} from '../../core/etcs/index.js';
import { T_TRAIN_UNKNOWN } from '../../core/etcs/peek.js';
import { STAMPS_PER_S, stampsBetween, wrappedStamp } from '../../core/etcs/train-clock.js';
import type { Board } from './board.js';
import type { TracksideInput } from './contract.js';

type WithoutHeader<M> = M extends unknown ? Omit<M, 'T_TRAIN' | 'M_ACK' | 'NID_LRBG'> : never;
export type Outgoing = WithoutHeader<Draft<TrackMessage>>;

export interface Delivery {
  /** Sets M_ACK, and repeats the message until message 146 quotes it. */
  ack?: boolean;
  /** Repeats it without M_ACK, until `settle` is called with its key. */
  awaitsAnswer?: boolean;
  /** A later message with the same key takes the place of this one. */
  key?: string;
  /** Runs on the acknowledgement, or at once if none is asked for. */
  then?: () => void;
}

export interface EndpointSettings {
  party: 'RBC' | 'RIU';
  /** NID_C × 2^14 + NID_RBC or NID_RIU. */
  id: number;
  /** NID_RADIO in decimal. */
  number: string;
  systemVersion: SystemVersion;
  /** M_ACK of message 32. */
  versionAck: boolean;
  repeatS: number;
  /** Without it the endpoint is silent while it has nothing to say. */
  keepAliveS?: number;
  /** How long after message 39 it waits for the on-board to release the connection. */
  releaseS?: number;
}

export interface SessionUser {
  opened(session: Session): void;
  /** Every message of an established session, acknowledgements too. */
  received(message: TrainMessage, session: Session): void;
  closed(session: Session): void;
}

interface Pending extends Delivery {
  body: Outgoing;
  NID_LRBG: number;
  stamps: number[];
  dueS: number;
}

const MAX_SENDINGS = 5;
const RELEASE_DELAY_S = 1;

export class Session {
  /** Goes into the header of what is sent. The user keeps it up with the train's reports. */
  NID_LRBG = UNKNOWN_LRBG;
  state: 'connected' | 'offered' | 'established' | 'terminated' = 'connected';
  timeS = 0;
  lastSentS = 0;

  private pending: Pending[] = [];
  private clockOffset = 0;
  private lastStamp: number | undefined;

  constructor(
    readonly connection: number,
    private readonly settings: EndpointSettings,
    private readonly board: Board,
  ) {}

  send(body: Outgoing, delivery: Delivery = {}): void {
    if (delivery.key !== undefined) this.settle(delivery.key);
    const message: Pending = Object.assign({}, delivery, {
      body,
      NID_LRBG: this.NID_LRBG,
      stamps: [],
      dueS: 0,
    });
    this.transmit(message);
    if (delivery.ack || delivery.awaitsAnswer) this.pending.push(message);
    else delivery.then?.();
  }

  /** A message with this key has not been answered yet. */
  awaits(key: string): boolean {
    return this.pending.some((message) => message.key === key);
  }

  /** Stops the repeats. With a time stamp, only if that is one of the message's. Says whether any stopped. */
  settle(key: string, T_TRAIN?: number): boolean {
    const before = this.pending.length;
    this.pending = this.pending.filter(
      (message) => message.key !== key || (T_TRAIN !== undefined && !message.stamps.includes(T_TRAIN)),
    );
    return this.pending.length < before;
  }

  // Subset-026 3.16.3.2: stamps follow the train's clock, are never ahead of it, and no two are alike.
  private transmit(message: Pending): void {
    const { lastStamp } = this;
    const trainTime = wrappedStamp(Math.floor(this.timeS * STAMPS_PER_S + this.clockOffset));
    const isLater = lastStamp === undefined || stampsBetween(lastStamp, trainTime) > 0;
    const T_TRAIN = (this.lastStamp = isLater ? trainTime : wrappedStamp(lastStamp + 1));
    const header = { T_TRAIN, M_ACK: message.ack ? 1 : 0, NID_LRBG: message.NID_LRBG };
    const hex = encodeMessage(Object.assign({}, message.body, header), this.settings.systemVersion);
    this.board.emit({ kind: 'radio', connection: this.connection, hex });
    message.stamps.push(T_TRAIN);
    message.dueS = this.timeS + this.settings.repeatS;
    // An emergency stop travels on the priority channel, so a train need not count it as contact.
    if (![15, 16].includes(message.body.NID_MESSAGE)) this.lastSentS = this.timeS;
  }

  hear(message: TrainMessage): void {
    if (message.T_TRAIN !== T_TRAIN_UNKNOWN) this.clockOffset = message.T_TRAIN - this.timeS * STAMPS_PER_S;
    if (message.NID_MESSAGE !== 146) return;
    const answered = this.pending.find(({ ack, stamps }) => ack && stamps.includes(message.T_TRAIN_REF));
    this.pending = this.pending.filter((other) => other !== answered);
    answered?.then?.();
  }

  terminate(): void {
    this.pending = [];
    this.state = 'terminated';
    this.send({ NID_MESSAGE: 39 });
  }

  /** Sends what is due. A message that stays unanswered is given up in the end. */
  tick(): void {
    for (const message of this.pending) {
      if (this.timeS < message.dueS) continue;
      if (message.stamps.length < MAX_SENDINGS) this.transmit(message);
      else this.pending = this.pending.filter((other) => other !== message);
    }
    const { keepAliveS = Infinity } = this.settings;
    if (this.state === 'established' && this.timeS - this.lastSentS >= keepAliveS)
      this.send({ NID_MESSAGE: 24 });
  }
}

/** Serves one train, so a new connection takes the place of an old one. */
export class RadioEndpoint {
  private session?: Session;
  private timeS = 0;

  constructor(
    readonly settings: EndpointSettings,
    private readonly board: Board,
    private readonly user: SessionUser,
  ) {}

  /** Says whether the input was meant for this endpoint. */
  take(input: Extract<TracksideInput, { connection: number }>): boolean {
    if (input.kind === 'connect') return this.answer(input);
    const { session } = this;
    if (session?.connection !== input.connection) return false;
    if (input.kind === 'disconnect') this.drop();
    else this.receive(session, input.hex);
    return true;
  }

  /** Sets the session's clock. It runs first in every step. */
  setTime(timeS: number): void {
    this.timeS = timeS;
    if (this.session) this.session.timeS = timeS;
  }

  /** Repeats, keeps alive and releases. It runs last in every step. */
  tick(): void {
    const { session } = this;
    const { releaseS = RELEASE_DELAY_S } = this.settings;
    if (session?.state === 'terminated' && session.timeS - session.lastSentS >= releaseS) this.release();
    else session?.tick();
  }

  private answer(call: Extract<TracksideInput, { kind: 'connect' }>): boolean {
    const { party, id, number } = this.settings;
    if (call.party !== party || call.id !== id || ![number, SHORT_NUMBER].includes(call.number)) return false;
    this.release();
    this.session = new Session(call.connection, this.settings, this.board);
    this.session.timeS = this.timeS;
    this.board.emit({ kind: 'connected', connection: call.connection });
    return true;
  }

  private release(): void {
    if (this.session) this.board.emit({ kind: 'disconnected', connection: this.session.connection });
    this.drop();
  }

  private drop(): void {
    const { session } = this;
    this.session = undefined;
    if (session?.state === 'established') this.user.closed(session);
  }

  private decode(hex: string): TrainMessage | undefined {
    try {
      const { message } = decodeMessage(hex, this.settings.systemVersion);
      return isTrainMessage(message) ? message : undefined;
    } catch (error) {
      if (error instanceof CodecError) return undefined;
      throw error;
    }
  }

  // Subset-026 3.5.3.7 and 3.5.5.2
  private receive(session: Session, hex: string): void {
    const message = this.decode(hex);
    if (!message) return this.board.show('alarm', 'unreadable message');
    session.hear(message);
    if (message.NID_MESSAGE === 155 || message.NID_MESSAGE === 156) {
      if (session.state === 'established') this.user.closed(session);
      if (message.NID_MESSAGE === 156) session.terminate();
      else this.offer(session);
    } else if (session.state === 'established') {
      this.user.received(message, session);
    } else if (session.state === 'offered' && message.NID_MESSAGE === 159) {
      session.state = 'established';
      this.user.opened(session);
    }
  }

  private offer(session: Session): void {
    const { systemVersion, versionAck } = this.settings;
    session.state = 'offered';
    session.NID_LRBG = UNKNOWN_LRBG;
    session.send(
      { NID_MESSAGE: 32, M_VERSION: mVersionOf(systemVersion) },
      { ack: versionAck, key: 'version' },
    );
  }
}
