import type { Input, Output, RadioPeer } from '../../sut-adapters/contract.js';
import type { EventBody } from '../../core/trace/events.js';
import type { TracksideInput, TracksideOutput } from '../trackside/contract.js';
import type { Leeway } from './leeway.js';

/** A call that takes longer is slow. The session is open at most `OPENING_S` after it. */
const USUAL_SET_UP_S = 6;
const OPENING_S = 5;

/** Delivers in the order of sending, as a safe connection does. */
class Queue<T> {
  private readonly waiting: { dueS: number; item: T }[] = [];

  send(dueS: number, item: T): void {
    this.waiting.push({ dueS, item });
  }

  deliver(nowS: number, into: T[]): void {
    for (let next; (next = this.waiting[0]) && next.dueS <= nowS; this.waiting.shift()) into.push(next.item);
  }
}

/** The GSM-R connections between the on-board and the trackside. Each event is recorded as it is sent. */
export class RadioLink {
  readonly toOnBoard = new Queue<Input>();
  readonly toTrackside = new Queue<TracksideInput>();
  private readonly connections = new Map<number, { party: RadioPeer['party']; up: boolean }>();
  private calledS = -Infinity;

  constructor(
    private readonly leeway: Leeway,
    private readonly record: (event: EventBody) => void,
  ) {}

  /** Whether the on-board's last call is slow, and its session is not open yet. */
  isSlow(nowS: number): boolean {
    const { connectionSetUpS } = this.leeway;
    const waitedS = nowS - this.calledS;
    return (
      connectionSetUpS > USUAL_SET_UP_S && waitedS > USUAL_SET_UP_S && waitedS < connectionSetUpS + OPENING_S
    );
  }

  fromOnBoard(nowS: number, output: Extract<Output, { connection: number }>): void {
    const { connection } = output;
    const known = this.connections.get(connection);
    if (output.kind === 'connect') {
      const { party, id, number } = output.peer;
      this.connections.set(connection, { party, up: false });
      this.calledS = nowS;
      this.record({ kind: 'connection', state: 'requested', from: 'SSB', to: party, id, number });
      this.toTrackside.send(nowS + this.leeway.connectionSetUpS, {
        kind: 'connect',
        connection,
        party,
        id,
        number,
      });
    } else if (output.kind === 'disconnect' && known) {
      this.connections.delete(connection);
      this.record({ kind: 'connection', state: 'released', from: 'SSB', to: known.party });
      this.toTrackside.send(nowS + this.leeway.latencyS(), output);
    } else if (output.kind === 'radio' && known?.up) {
      this.record({ kind: 'radio', from: 'SSB', to: known.party, hex: output.hex });
      this.toTrackside.send(nowS + this.leeway.latencyS(), output);
    }
  }

  fromTrackside(nowS: number, output: Extract<TracksideOutput, { connection: number }>): void {
    const known = this.connections.get(output.connection);
    if (!known) return;
    if (output.kind === 'radio') {
      this.record({ kind: 'radio', from: known.party, to: 'SSB', hex: output.hex });
    } else {
      known.up = output.kind === 'connected';
      if (!known.up) this.connections.delete(output.connection);
      this.record({
        kind: 'connection',
        state: known.up ? 'confirmed' : 'released',
        from: known.party,
        to: 'SSB',
      });
    }
    this.toOnBoard.send(nowS + this.leeway.latencyS(), output);
  }

  /** An on-board without power holds no connection. */
  dropAll(nowS: number): void {
    for (const connection of this.connections.keys())
      this.fromOnBoard(nowS, { kind: 'disconnect', connection });
  }
}
