import type { SystemVersion } from '../etcs/index.js';

/** What the log shows of the session with the RBC, or with an RIU (Subset-026 3.5). */
export class Session {
  /** A log that begins within a session starts as `open`, with `isSeenWhole` false. */
  state: 'none' | 'opening' | 'open' | 'terminating' | 'closed' = 'none';
  isSeenWhole = false;
  /** The version was given by message 32, and is no assumption. */
  isAnnounced = false;
  /** The trackside speaks a newer version than we know, so it may send packets that we do not. */
  isNewer = false;
  /** It speaks a version that we cannot read at all. */
  isForeign = false;
  /**
   * Two sessions may be running, as in a handover. A log does not say to which of them a message belongs, so the
   * rules that follow one session rest until both have ended.
   */
  isShared = false;
  /** When the session last began or ended, lost its connection, or had a message that cannot be read. */
  disturbedS = -Infinity;
  isConnected = true;
  /** By NID_MESSAGE, when the log last had such a message. */
  readonly lastS = new Float64Array(256).fill(-Infinity);
  heardS = -Infinity;
  /** When the on-board last asked for a connection. */
  calledS = -Infinity;
  private count = 0;

  constructor(
    readonly party: 'RBC' | 'RIU',
    public version: SystemVersion,
  ) {}

  get isUp(): boolean {
    return this.state === 'open' && this.isConnected && !this.isShared;
  }

  /** Whether the session has been up all the time, so that a message that is not in the log was never sent. */
  isUpSince(t: number): boolean {
    return this.isUp && this.disturbedS < t;
  }

  /** Whether the log has one of these messages at `t` or later. */
  had(t: number, ...ids: number[]): boolean {
    return ids.some((id) => (this.lastS[id] ?? -Infinity) >= t);
  }

  /** Call it after the monitors have seen the message, so that they see the state in which it came. */
  follow(id: number, t: number): void {
    this.lastS[id] = t;
    if (id < 128) this.heardS = t;
    else this.isConnected = true;
    if (id === 155) {
      this.isShared ||= this.state === 'open' || this.state === 'terminating';
      this.count = this.isShared ? Math.max(this.count, 1) + 1 : 1;
      this.isSeenWhole = !this.isShared;
      this.enter('opening', t);
    } else if (id === 159) this.enter('open', this.disturbedS);
    else if (id === 156 || id === 154) this.enter('terminating', t);
    else if (id === 39) this.end(t);
    else if (this.state === 'none' && id !== 32 && id !== 38) this.state = 'open';
  }

  private end(t: number): void {
    this.isShared &&= --this.count > 0;
    this.enter(this.isShared ? 'open' : 'closed', t);
  }

  private enter(state: Session['state'], disturbedS: number): void {
    this.state = state;
    this.disturbedS = disturbedS;
  }
}
