import {
  CodecError,
  decodeMessage,
  isTrackMessage,
  mVersionOf,
  nidRadioOf,
  type Draft,
  type SystemVersion,
  type TrackMessage,
  type TrainMessage,
  type TrainPacket,
} from '../../../../core/etcs/index.js';
import { T_TRAIN_UNKNOWN } from '../../../../core/etcs/peek.js';
import { factsOf, versionXOf } from '../../../../core/etcs/versions.js';
import type { RadioPeer } from '../../../contract.js';
import type { Status } from '../status.js';
import { fromVersion1 } from '../version-1.js';
import type { TrainClock } from './clock.js';
import { References } from './references.js';
import { Repetition } from './repetition.js';

type WithoutHeader<M> = M extends unknown ? Omit<M, 'T_TRAIN' | 'NID_ENGINE'> : never;
export type MessageBody = WithoutHeader<Draft<TrainMessage>>;

/** The mobile terminals, as a session uses them. */
export interface Terminals {
  /** From the lowest. */
  readonly versions: readonly SystemVersion[];
  /** The front end is in an announced radio hole. */
  readonly inHole: boolean;
  readonly clock: TrainClock;
  connect(peer: RadioPeer): number;
  disconnect(connection: number): void;
  transmit(connection: number, body: MessageBody, version: SystemVersion): void;
}

export interface SessionListener {
  established(session: Session): void;
  /** The safe connection is back, in a session that went on. */
  reconnected?(): void;
  /** The safe connection has stayed away for too long, which ends the session. */
  expired?(): void;
  incompatible(): void;
  /** M_ERROR of a message that was not consistent. */
  error(session: Session, M_ERROR: number): void;
}

const ON_BOARD_NUMBER = nidRadioOf('0039313000001');
/** A trackside that runs on the wall clock may misjudge our time by this much. */
const CLOCK_ERROR_S = 2;
const MESSAGE_ERROR = 3;
const SEQUENCE_ERROR = 4;
// Subset-026 A.3.1
const KEPT_WITHOUT_CONNECTION_S = 300;
const CONNECTION_STATUS_S = 45;

/** One communication session with an RBC or an RIU (Subset-026 3.5), and the checks on its messages (3.16.3). */
export class Session {
  state: 'opening' | 'established' | 'terminating' | 'closed' = 'opening';
  /** Undefined while a radio hole holds the next call back. */
  connection: number | undefined;
  connected = false;
  /** The highest version that both sides speak. */
  version: SystemVersion = '2.0';
  /** The time stamp of the latest consistent message. */
  heardS = -Infinity;
  readonly references = new References();
  private peerIsNewer = false;
  private waitingSinceS: number;
  /** The start of the connection status timer (Subset-026 3.5.7.3). */
  private callingSinceS: number;
  private readonly termination: Repetition;

  constructor(
    private readonly status: Status,
    private readonly terminals: Terminals,
    readonly peer: RadioPeer,
    private readonly listener: SessionListener,
    private attempts: number,
  ) {
    this.call();
    this.waitingSinceS = this.callingSinceS = status.nowS;
    this.termination = new Repetition(status);
  }

  get versionX(): number {
    return versionXOf(mVersionOf(this.version));
  }

  /** Being established, or established. */
  get live(): boolean {
    return this.state === 'opening' || this.state === 'established';
  }

  /** Subset-026 3.5.7.5 [2] */
  get lost(): boolean {
    const calling = this.live && !this.connected && this.connection !== undefined;
    return calling && this.status.nowS - this.callingSinceS > CONNECTION_STATUS_S;
  }

  onConnected(): void {
    this.connected = true;
    if (this.state === 'opening') this.transmit({ NID_MESSAGE: 155 });
    else if (this.state === 'established') this.listener.reconnected?.();
  }

  /** Subset-026 3.5.3.7 a) and 3.5.4.2 */
  onDisconnected(): void {
    if (this.connected) this.waitingSinceS = this.callingSinceS = this.status.nowS;
    this.connected = false;
    const givesUp = this.state === 'opening' ? --this.attempts <= 0 : this.state !== 'established';
    if (givesUp) this.state = 'closed';
    else this.call();
  }

  /** Returns a message whose content is to be evaluated. */
  receive(hex: string): TrackMessage | undefined {
    const message = this.consistent(hex);
    if (!message) return undefined;
    if (this.state === 'terminating') {
      // Subset-026 3.5.5.6
      if (message.NID_MESSAGE === 39) this.close();
      return undefined;
    }
    // Subset-026 3.16.3.5.1
    if (message.M_ACK === 1) this.transmit({ NID_MESSAGE: 146, T_TRAIN_REF: message.T_TRAIN });
    if (this.state === 'established') {
      return factsOf(this.version).needsTranslation
        ? { ...message, packets: fromVersion1(message.packets) }
        : message;
    }
    if (message.NID_MESSAGE === 32) this.agree(message.M_VERSION);
    return undefined;
  }

  /** Subset-026 3.5.4.5 and 3.5.5.3 */
  send(body: MessageBody): void {
    if (this.state === 'established') this.transmit(body);
  }

  /** Subset-026 3.5.5.2, and 3.5.3.8 for one that is not established yet. */
  terminate(): void {
    if (this.state === 'opening') this.close();
    if (this.state !== 'established') return;
    this.state = 'terminating';
    this.termination.start(
      () => this.transmit({ NID_MESSAGE: 156 }),
      () => this.close(),
    );
  }

  /** Subset-026 3.16.3.4.3 */
  reconnect(): void {
    this.release();
    this.onDisconnected();
  }

  /** Subset-026 3.5.3.8 g) and 3.5.4.4 */
  enterHole(): void {
    if (this.state === 'opening') this.close();
    else if (this.live && !this.connected) this.release();
  }

  leaveHole(): void {
    if (!this.live || this.connection !== undefined) return;
    this.callingSinceS = this.status.nowS;
    this.call();
  }

  update(): void {
    this.termination.update();
    const waitedS = this.connected ? 0 : this.status.nowS - this.waitingSinceS;
    // Subset-026 3.5.4.2.1
    if (this.state !== 'established' || waitedS <= KEPT_WITHOUT_CONNECTION_S) return;
    this.close();
    this.listener.expired?.();
  }

  close(): void {
    if (this.state !== 'closed') this.release();
    this.state = 'closed';
    this.connected = false;
  }

  private call(): void {
    const held = this.terminals.inHole && this.state === 'established';
    this.connection = held ? undefined : this.terminals.connect(this.peer);
  }

  private release(): void {
    if (this.connection !== undefined) this.terminals.disconnect(this.connection);
    this.connection = undefined;
  }

  private transmit(body: MessageBody): void {
    if (!this.connected || this.connection === undefined) return;
    this.references.sent(body);
    this.terminals.transmit(this.connection, body, this.version);
  }

  // Subset-026 3.5.3.7 d), 6.6.3.4.1.1 and 6.6.4.1.2
  private agree(M_VERSION: number): void {
    const { versions } = this.terminals;
    const version = versions.findLast(
      (own) => mVersionOf(own) <= M_VERSION && versionXOf(mVersionOf(own)) === versionXOf(M_VERSION),
    );
    this.state = 'established';
    if (!version) {
      this.transmit({ NID_MESSAGE: 154 });
      this.listener.incompatible();
      return this.terminate();
    }
    this.version = version;
    this.peerIsNewer = M_VERSION > mVersionOf(version);
    const packet: TrainPacket = factsOf(version).reportsSupportedVersions
      ? { NID_PACKET: 2, versions: versions.map((own) => ({ M_VERSION: mVersionOf(own) })) }
      : { NID_PACKET: 3, numbers: [{ NID_RADIO: ON_BOARD_NUMBER }] };
    this.transmit({ NID_MESSAGE: 159, packets: [packet] });
    this.listener.established(this);
  }

  // Subset-026 3.16.3.1.1, 3.16.3.3.3 and 3.17.3.11
  private consistent(hex: string): TrackMessage | undefined {
    const message = this.decode(hex);
    if (!message) return void this.listener.error(this, MESSAGE_ERROR);
    // Emergency stops may overtake other messages as high priority data (3.16.3.1.4).
    if (message.NID_MESSAGE === 15 || message.NID_MESSAGE === 16) return message;
    if (message.T_TRAIN === T_TRAIN_UNKNOWN) return message;
    const sentS = this.terminals.clock.timeOf(message.T_TRAIN);
    // Subset-026 3.16.3.2.2: a stamp from the future would lengthen every timer that counts from it.
    const isAhead = sentS > this.status.nowS + CLOCK_ERROR_S;
    if (sentS <= this.heardS || isAhead) return void this.listener.error(this, SEQUENCE_ERROR);
    this.heardS = sentS;
    return message;
  }

  private decode(hex: string): TrackMessage | undefined {
    try {
      const { message, findings } = decodeMessage(hex, this.version);
      const tolerated = (kind: string) =>
        this.state === 'opening' || (this.peerIsNewer && kind === 'unknown-packet');
      return isTrackMessage(message) && findings.every(({ kind }) => tolerated(kind)) ? message : undefined;
    } catch (error) {
      if (error instanceof CodecError) return undefined;
      throw error;
    }
  }
}
