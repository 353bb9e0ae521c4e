// Takes the frames off the bytes that a log has for one transmission. Every form that has bytes hands them to a link,
// so a frame that is added here is read in all of them.
import { messageName } from '../../core/etcs/carriers.js';
import { messageNumberOf } from '../../core/etcs/peek.js';
import type { Party } from '../../core/trace/events.js';
import { RowError } from '../account.js';
import type { LogEvent, Reading } from '../log.js';
import { lineOf } from '../order.js';
import { airGapEvent, type Route } from '../readers/route.js';
import { isTelegram, isWholeMessage } from './hex.js';
import { type SafetyFrame, safetyFrameOf } from './safety.js';
import { userBitsOf } from './shaped.js';

type Peer = Exclude<Party, 'SSB'>;

const [GENERAL_MESSAGE, INITIATION] = [24, 155];
/** Subset-026 8.5.2 and 8.5.3: an RIU and an RBC both use these messages. Any other shows which of them is there. */
const OF_ANY_SESSION = [32, 38, 39, 146, 154, 155, 156, 159];
const MAX_UNDECIDED = 30;

export const NO_EVENT_IN_FRAME = 'frames of the safety layer that only authenticate';

const peerIn = ({ from, to }: Route): Peer | undefined =>
  from === 'RIU' || to === 'RIU' ? 'RIU' : from === 'RBC' || to === 'RBC' ? 'RBC' : undefined;

/** The transmissions between a train and the trackside: those of one connection, or all those of a table. */
export class Link {
  /** NID_ENGINE, if the set-up of the connection has given it. */
  engine: number | undefined;
  /** Who was called, if a layer below the safety layer says so. */
  called: { peer: Peer; id: number } | undefined;
  /** All the messages are to or from one party, so what one of them shows about that party holds for all. */
  isOneConnection = false;
  private peer: Peer | undefined;
  private undecided: LogEvent[] = [];
  private request: LogEvent | undefined;
  private isFramed = false;
  private isCalledByTrack = false;
  private state: 'unknown' | 'requested' | 'confirmed' | 'released' = 'unknown';

  constructor(private readonly reading: Reading) {}

  /** The event of these bytes. Two frames of a connection's set-up have none. */
  eventOf(hex: string, route: Route, t: number, at: string): LogEvent | undefined {
    const isBalise = route.from === 'balise';
    const isMessage = !isBalise && isWholeMessage(hex) && messageName(messageNumberOf(hex)) !== undefined;
    const frame = isMessage || isBalise ? undefined : safetyFrameOf(hex, this.isFramed);
    if (frame) return this.eventOfFrame(frame, route, t, at);
    const userBits = userBitsOf(hex, isBalise);
    if (typeof userBits === 'object') return this.damagedTelegram(userBits.problem, t, at);
    if (userBits !== undefined) {
      this.reading.account.note('the telegrams are shaped (Subset-036), and their check bits are verified');
      return { kind: 'balise', hex: userBits, t, at };
    }
    // Q_UPDOWN is 1 in every telegram to a train. Without it, the log is more likely to be wrong than the balise.
    if (isBalise && !isTelegram(hex) && (messageNumberOf(hex) < 0x80 || hex.length > 208))
      throw new RowError('the bytes are neither the user bits of a telegram nor a shaped telegram');
    return this.messageEvent(hex, route, t, at);
  }

  /** The layer below has closed. That releases a safe connection that no frame has released. */
  closed(isByCaller: boolean, t: number, at: string): LogEvent | undefined {
    const isOpen = this.isFramed && this.state !== 'released';
    return isOpen ? this.connectionEvent('released', isByCaller, {}, t, at) : undefined;
  }

  /** If the user goes on without it, the judge must still know that a telegram was there, or it would blame the track. */
  private damagedTelegram(problem: string, t: number, at: string): LogEvent {
    this.reading.account.unreadable(
      lineOf({ at }),
      new RowError(`the shaped telegram is damaged: ${problem}`),
    );
    const reason = 'The log has a damaged telegram here, so it does not show what the train has read.';
    return { kind: 'fault', side: 'bench', reason, inLog: true, isTelegram: true, t, at };
  }

  private messageEvent(hex: string, route: Route, t: number, at: string): LogEvent {
    const event = airGapEvent(hex, route, t, at);
    if (event.kind !== 'radio' || !(this.isOneConnection || this.peer) || peerIn(route)) return event;
    const number = messageNumberOf(hex);
    // Without a safety layer, a further session over the same addresses may be with another party.
    if (number === INITIATION && !this.isFramed) [this.peer, this.undecided] = [undefined, []];
    const isOpen = OF_ANY_SESSION.includes(number);
    if (this.peer && (isOpen || number === GENERAL_MESSAGE || (this.isFramed && peerIn(event) === 'RBC')))
      setPeer(event, this.peer);
    else if (isOpen && this.undecided.length < MAX_UNDECIDED) this.undecided.push(event);
    else if (!isOpen && this.undecided.length > 0) {
      this.peer = peerIn(event) ?? 'RBC';
      for (const earlier of this.undecided.splice(0)) setPeer(earlier, this.peer);
    }
    return event;
  }

  private eventOfFrame(frame: SafetyFrame, route: Route, t: number, at: string): LogEvent | undefined {
    if (!this.isFramed)
      this.reading.account.note('the safety layer (Subset-037) is taken off, and its MAC is not verified');
    this.isFramed = true;
    switch (frame.type) {
      case 'data':
        if (messageNumberOf(frame.message) === INITIATION && this.state === 'released') this.lacksSetUp();
        return this.messageEvent(frame.message, route, t, at);
      case 'AU1':
        this.isCalledByTrack = frame.sender !== 'SSB';
        if (frame.sender === 'SSB') [this.engine, this.peer] = [frame.id, this.called?.peer];
        else this.peer = frame.sender;
        this.request = this.connectionEvent('requested', true, route, t, at);
        if (this.called) Object.assign(this.request, { id: this.called.id });
        return this.request;
      case 'AU2':
        if (frame.sender === 'SSB') this.engine = frame.id;
        else this.peer = frame.sender;
        if (this.request && this.peer && !peerIn(route)) setPeer(this.request, this.peer);
        return undefined;
      case 'AU3':
        return undefined;
      case 'AR':
        return this.connectionEvent('confirmed', false, route, t, at);
      case 'DI':
        return this.connectionEvent('released', frame.isFromCaller, route, t, at);
    }
  }

  /** A log that was filtered may keep the releases and drop the set-ups. Their absence then proves nothing. */
  private lacksSetUp(): void {
    const { facts, account } = this.reading;
    facts.partial = [...new Set([...(facts.partial ?? []), 'connection' as const])];
    account.note(
      'a session opens with no set-up of its connection in the log, so the connection is not judged',
    );
  }

  private connectionEvent(
    state: 'requested' | 'confirmed' | 'released',
    isFromCaller: boolean,
    route: Route,
    t: number,
    at: string,
  ): LogEvent {
    const peer = peerIn(route) ?? this.peer ?? 'RBC';
    const isFromTrain = isFromCaller !== this.isCalledByTrack;
    this.state = state;
    return {
      kind: 'connection',
      state,
      from: isFromTrain ? 'SSB' : peer,
      to: isFromTrain ? peer : 'SSB',
      t,
      at,
    };
  }
}

/** A reader may still correct its last events: see `OPEN_EVENTS`. */
function setPeer(event: LogEvent, peer: Peer): void {
  if (event.kind === 'radio' || event.kind === 'connection')
    event[event.from === 'SSB' ? 'to' : 'from'] = peer;
}
