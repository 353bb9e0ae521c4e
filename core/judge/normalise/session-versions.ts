import { CodecError, decodeMessage, versionOf, versionText, type SystemVersion } from '../../etcs/index.js';
import { messageNumberOf } from '../../etcs/peek.js';
import type { EventOf, Party, Trace } from '../../trace/events.js';

const SYSTEM_VERSION = 32;
const FIRST_BYTE = SYSTEM_VERSION.toString(16);
/** How many events with the same time are searched for a message 32. */
const MAX_TIES = 32;

/** The messages that open and close a session, and the acknowledgement. They are the same in every version. */
const ALIKE_IN_ALL_VERSIONS = [32, 38, 39, 146, 154, 155, 156];

/** The M_VERSION of a message 32. One that does not decode announces nothing. */
function mVersionIn({ hex }: EventOf<'radio'>): number | undefined {
  if (!hex.startsWith(FIRST_BYTE)) return undefined;
  try {
    const { message } = decodeMessage(hex, '2.1');
    return message.NID_MESSAGE === SYSTEM_VERSION ? message.M_VERSION : undefined;
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

const announcedBy = (event: EventOf<'radio'>): SystemVersion | undefined => versionOf(mVersionIn(event) ?? 0);

/** The system version in which the on-board speaks with each party, as message 32 has set it. */
export class SessionVersions {
  private readonly announced = new Map<Party, SystemVersion>();
  private readonly unsupported = new Map<Party, string | undefined>();

  constructor(private readonly trace: Trace) {}

  /** The version in which to decode a message. Call it with every message, in order. */
  take(event: EventOf<'radio'>, index: number): SystemVersion {
    const peer = event.from === 'SSB' ? event.to : event.from;
    const known = this.announced.get(peer) ?? this.trace.header.systemVersion;
    if (event.from === 'SSB') return this.announcedAtOnce(event, index) ?? known;
    const M_VERSION = mVersionIn(event);
    if (M_VERSION === undefined) return known;
    const version = versionOf(M_VERSION);
    this.announced.set(peer, version ?? known);
    this.unsupported.set(peer, version ? undefined : versionText(M_VERSION));
    return known;
  }

  /** The version of the message's session, if the codec does not have it. Call it after `take`. */
  unsupportedIn({ from, to, hex }: EventOf<'radio'>): string | undefined {
    const peer = from === 'SSB' ? to : from;
    const { unsupported, trace } = this;
    const version = unsupported.has(peer) ? unsupported.get(peer) : trace.header.unsupportedVersion;
    return version && !ALIKE_IN_ALL_VERSIONS.includes(messageNumberOf(hex)) ? version : undefined;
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
