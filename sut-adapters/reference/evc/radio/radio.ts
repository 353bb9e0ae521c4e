import { encodeMessage, SYSTEM_VERSIONS, type SystemVersion } from '../../../../core/etcs/index.js';
import { isNewer, NEWEST_VERSION } from '../../../../core/etcs/versions.js';
import type { DmiSymbol } from '../../../../core/trace/dmi.js';
import type { Baseline } from '../../../../core/trace/events.js';
import type { Output, RadioPeer } from '../../../contract.js';
import type { Status } from '../status.js';
import { TrainClock } from './clock.js';
import { Session, type MessageBody, type SessionListener, type Terminals } from './session.js';

const NID_ENGINE = 830_001;
/** Reports, requests and answers that arise together may go in any order, and no answer quotes their stamps. */
const UNORDERED = [132, 136, 137, 138, 146, 147, 153];

/** The mobile terminals and the sessions that run over them. */
export class Radio implements Terminals {
  readonly versions: readonly SystemVersion[];
  readonly clock: TrainClock;
  inHole = false;
  private sessions: readonly Session[] = [];
  private connections = 0;
  private readonly held: Parameters<Terminals['transmit']>[] = [];

  constructor(
    private readonly status: Status,
    baseline: Baseline,
    private readonly emit: (output: Output) => void,
    /** Absent in the nominal run. */
    private readonly random?: () => number,
  ) {
    this.clock = new TrainClock(status);
    this.versions = SYSTEM_VERSIONS.filter((version) => !isNewer(version, NEWEST_VERSION[baseline]));
  }

  /** No session exists or is being established. */
  get idle(): boolean {
    return this.sessions.every(({ state }) => state === 'closed');
  }

  /** Subset-026 3.5.7 */
  get symbol(): DmiSymbol | undefined {
    let symbol: DmiSymbol | undefined;
    for (const session of this.sessions) {
      if (session.connected) return 'radio up';
      if (session.lost) symbol = 'radio lost';
    }
    return symbol;
  }

  open(peer: RadioPeer, listener: SessionListener, attempts = Infinity): Session {
    const session = new Session(this.status, this, peer, listener, attempts);
    this.sessions = [...this.sessions.filter(({ state }) => state !== 'closed'), session];
    return session;
  }

  sessionOn(connection: number): Session | undefined {
    return this.sessions.find((session) => session.connection === connection && session.state !== 'closed');
  }

  update(): void {
    for (const session of this.sessions) if (session.state !== 'closed') session.update();
  }

  /** Returns whether the front end has just left a radio hole. */
  followHole(inHole: boolean): boolean {
    if (inHole === this.inHole) return false;
    this.inHole = inHole;
    for (const session of this.sessions) {
      if (inHole) session.enterHole();
      else session.leaveHole();
    }
    return !inHole;
  }

  switchOff(): void {
    for (const session of this.sessions) session.close();
  }

  connect(peer: RadioPeer): number {
    this.emit({ kind: 'connect', connection: ++this.connections, peer });
    return this.connections;
  }

  disconnect(connection: number): void {
    this.flush();
    this.emit({ kind: 'disconnect', connection });
  }

  transmit(connection: number, body: MessageBody, version: SystemVersion): void {
    if (this.random && UNORDERED.includes(body.NID_MESSAGE))
      return void this.held.push([connection, body, version]);
    this.flush();
    this.send(connection, body, version);
  }

  /** Sends what `transmit` has held back. Messages of one number keep their order. */
  flush(): void {
    const { held, random } = this;
    if (held.length === 0 || !random) return;
    const ranks = new Map(UNORDERED.map((id) => [id, random()]));
    const rank = ([, body]: (typeof held)[number]): number => ranks.get(body.NID_MESSAGE) ?? 0;
    for (const message of held.splice(0).sort((a, b) => rank(a) - rank(b))) this.send(...message);
  }

  private send(connection: number, body: MessageBody, version: SystemVersion): void {
    const T_TRAIN = this.clock.nextStamp();
    this.emit({
      kind: 'radio',
      connection,
      hex: encodeMessage(Object.assign({}, body, { T_TRAIN, NID_ENGINE }), version),
    });
  }
}
