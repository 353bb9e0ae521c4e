import { CodecError, decodeMessage, versionOf, type SystemVersion } from '../../etcs/index.js';
import type { EventOf, Party, Trace } from '../../trace/events.js';

const SYSTEM_VERSION = 32;
const FIRST_BYTE = SYSTEM_VERSION.toString(16);
/** How many events with the same time are searched for a message 32. */
const MAX_TIES = 32;

/** Message 32 is the same in every version. One that does not decode announces nothing. */
function announcedBy({ hex }: EventOf<'radio'>): SystemVersion | undefined {
  if (!hex.startsWith(FIRST_BYTE)) return undefined;
  try {
    const { message } = decodeMessage(hex, '2.1');
    return message.NID_MESSAGE === SYSTEM_VERSION ? versionOf(message.M_VERSION) : undefined;
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

/** The system version in which the on-board speaks with each party, as message 32 has set it. */
export class SessionVersions {
  private readonly announced = new Map<Party, SystemVersion>();

  constructor(private readonly trace: Trace) {}

  /** The version in which to decode a message. Call it with every message, in order. */
  take(event: EventOf<'radio'>, index: number): SystemVersion {
    const peer = event.from === 'SSB' ? event.to : event.from;
    const known = this.announced.get(peer) ?? this.trace.header.systemVersion;
    if (event.from === 'SSB') return this.announcedAtOnce(event, index) ?? known;
    this.announced.set(peer, announcedBy(event) ?? known);
    return known;
  }

  /** A logger with a coarse clock may list the train's answers before the message 32 of the same time. */
  private announcedAtOnce({ t, to }: EventOf<'radio'>, index: number): SystemVersion | undefined {
    const { header, events } = this.trace;
    if (header.environment === 'simulated') return undefined;
    for (let at = index + 1; at <= index + MAX_TIES; at++) {
      const other = events[at];
      if (other?.t !== t) break;
      const version = other.kind === 'radio' && other.from === to ? announcedBy(other) : undefined;
      if (version) return version;
    }
    return undefined;
  }
}
