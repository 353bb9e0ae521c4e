// Stage 1 of the judge. It turns the events of any source into one form: bits are decoded, the telegrams of a balise
// group are put together, copies are marked, and each event gets the situation that held just after it.
import { CodecError, decodeTelegram, versionText } from '../../etcs/index.js';
import { mVersionOfTelegram } from '../../etcs/peek.js';
import { isOfLaterBaseline } from '../../etcs/versions.js';
import type { EventOf, Side, Trace, TraceEvent, TraceHeader } from '../../trace/events.js';
import type { Reason } from '../reasons.js';
import { LIMITS } from '../rulebook.js';
import { GroupContent, MessageContent, type Content } from './content.js';
import { Geography, type Ties } from './geography.js';
import { SessionVersions } from './session-versions.js';
import { benchStopIn } from './symptoms.js';

/** The latest event of each kind that sets a state. */
export interface Situation {
  readonly dmi?: Seen;
  readonly brake?: Seen;
  readonly train?: Seen;
  /** The on-board's last position report. */
  readonly report?: Seen;
  /** The last radio message, or the release of a connection. */
  readonly session?: Seen;
  /** The state of each class B system, by NID_NTC. */
  readonly classB: Readonly<Record<number, Seen>>;
  /** What the trackside shows for an item. */
  readonly item: (name: string) => Seen | undefined;
}

/** An event with its bits decoded, and the situation just after it. */
export interface Seen {
  readonly index: number;
  readonly t: number;
  readonly event: TraceEvent;
  /** The decoded bits. In a balise group, the last telegram that was read has the content of the whole group. */
  content?: Content;
  /** The event is no new evidence: the log has the same bits just before it, or it is from the episode before. */
  isCopy?: boolean;
  situation: Situation;
}

export interface Fault {
  /** The log's clock jumps here. */
  isOfClock?: boolean | undefined;
  seen: Seen;
  side: Side;
  why: Reason;
}

/** The moment before a trace's first event. */
export const BEFORE_ALL: Seen = {
  index: -1,
  t: 0,
  event: { t: 0, kind: 'mark', mark: 'start' },
  situation: { classB: {}, item: () => undefined },
};

const POSITION_REPORTS = [0, 1];
const COPY_EVENTS = 32;

/** The decoded view of a trace. It follows a trace that is still growing. */
export class Observation {
  readonly header: TraceHeader;
  readonly geography: Geography;
  readonly seen: Seen[] = [];
  /** What ends a run: a reported fault, or bits that do not decode, or a system version that the codec lacks. */
  readonly faults: Fault[] = [];
  private situation = BEFORE_ALL.situation;
  private readonly versions: SessionVersions;
  private readonly indications = new Map<string, Seen[]>();
  private lastTelegram: Seen | undefined;

  /** The first `carried` events are from before the episode. They set the situation, and are evidence of nothing else. */
  constructor(
    readonly trace: Trace,
    readonly carried = 0,
  ) {
    this.header = trace.header;
    this.geography = new Geography(trace.header.layout);
    this.versions = new SessionVersions(trace);
    this.catchUp();
  }

  /** The same events, on a track where a feature's names stand for these things. */
  withTies(ties: Ties): Observation {
    return Object.create(this, { geography: { value: this.geography.withTies(ties) } }) as Observation;
  }

  catchUp(): void {
    for (let event; (event = this.trace.events[this.seen.length]);) {
      const seen: Seen = { index: this.seen.length, t: event.t, event, situation: this.situation };
      this.seen.push(seen);
      try {
        this.take(seen);
      } catch (error) {
        if (!(error instanceof CodecError)) throw error;
        // Bits of an unsupported version have their fault already, and nobody is to blame that they do not decode.
        if (seen.index < this.carried || this.faults.at(-1)?.seen === seen) continue;
        const side = event.kind === 'radio' && event.from === 'SSB' ? 'on-board' : 'trackside';
        const carrier = event.kind === 'radio' ? 'message' : 'telegram';
        this.faults.push({ seen, side, why: { rule: 'undecodable', side, carrier, error: error.message } });
      }
      seen.situation = this.situation;
    }
  }

  private take(seen: Seen): void {
    const { event } = seen;
    switch (event.kind) {
      case 'radio':
        if (seen.index < this.carried || this.isCopy(seen, event)) seen.isCopy = true;
        return this.takeMessage(seen, event);
      case 'balise':
        if (this.isCopy(seen, event)) seen.isCopy = true;
        else this.takeTelegram(seen, event);
        return;
      case 'dmi':
        this.nextSituation().dmi = seen;
        return;
      case 'brake':
        this.nextSituation().brake = seen;
        return;
      case 'train':
        this.nextSituation().train = seen;
        return;
      case 'class-b':
        this.nextSituation().classB = { ...seen.situation.classB, [event.classB.ntc]: seen };
        return;
      case 'trackside':
        return this.takeIndication(seen, event);
      case 'connection':
        if (event.state === 'released') this.nextSituation().session = seen;
        return;
      case 'fault':
        this.faults.push({ seen, side: event.side, why: this.reasonIn(event), isOfClock: event.inLog });
        return;
      default:
    }
  }

  private reasonIn({ reason: text, awaited, lacks }: EventOf<'fault'>): Reason {
    if (lacks) return { rule: 'on-board-lacks', lacks };
    return awaited
      ? { rule: 'bench-stopped', text, ...benchStopIn(this.seen, awaited) }
      : { rule: 'run-ended', text };
  }

  /** Copies the situation, since earlier events must keep theirs. The spread operator is much slower here. */
  private nextSituation(): { -readonly [Key in keyof Situation]: Situation[Key] } {
    const { dmi, brake, train, report, session, classB, item } = this.situation;
    return (this.situation = { dmi, brake, train, report, session, classB, item });
  }

  private isCopy({ index, t }: Seen, event: EventOf<'radio' | 'balise'>): boolean {
    const ends = (one: typeof event): string => (one.kind === 'radio' ? one.from + one.to : '');
    const first = Math.max(0, index - COPY_EVENTS);
    for (let at = index - 1, other; at >= first && (other = this.seen[at]?.event); at--) {
      if (t - other.t > LIMITS.copy.s) break;
      if ('hex' in other && other.hex === event.hex && ends(other) === ends(event)) return true;
    }
    return false;
  }

  private takeIndication(seen: Seen, event: EventOf<'trackside'>): void {
    const { indications } = this;
    const history = indications.get(event.item.toLowerCase()) ?? [];
    history.push(seen);
    indications.set(event.item.toLowerCase(), history);
    this.nextSituation().item = (name) =>
      indications.get(name.toLowerCase())?.findLast(({ index }) => index <= seen.index);
  }

  private takeMessage(seen: Seen, event: EventOf<'radio'>): void {
    const { from, hex } = event;
    const version = this.versions.take(event, seen.index);
    this.takeUnsupported(seen, this.versions.unsupportedIn(event));
    const content = new MessageContent(hex, version);
    seen.content = content;
    if (from !== 'SSB') this.geography.note(content);
    const reports = from === 'SSB' && content.packetIds.some((id) => POSITION_REPORTS.includes(id));
    const situation = this.nextSituation();
    situation.session = seen;
    if (reports) situation.report = seen;
  }

  /** Such bits are still decoded where they can be, so that the attempt is found and its reason names the version. */
  private takeUnsupported(seen: Seen, version: string | undefined): void {
    if (version !== undefined && seen.index >= this.carried)
      this.faults.push({ seen, side: 'bench', why: { rule: 'unsupported-version', version } });
  }

  private takeTelegram(seen: Seen, { hex }: EventOf<'balise'>): void {
    const M_VERSION = mVersionOfTelegram(hex);
    if (isOfLaterBaseline(M_VERSION)) this.takeUnsupported(seen, versionText(M_VERSION));
    const { telegram, version } = decodeTelegram(hex);
    const last = this.lastTelegram;
    const group = last?.content;
    if (last && group instanceof GroupContent && group.goesOnWith(telegram)) {
      seen.content = new GroupContent([...group.telegrams, telegram], version);
      delete last.content;
    } else {
      seen.content = new GroupContent([telegram], version);
    }
    this.geography.note(seen.content);
    this.lastTelegram = seen;
  }
}
