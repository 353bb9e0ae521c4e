// The radio infill unit. One serves every main group of the layout (Subset-026 3.9.3.12.2).
import type { RadioInfillRules } from '../../../esc-types/level-1-types.js';
import {
  baliseGroupId,
  MODES,
  nidRadioOf,
  packetOf,
  type Mode,
  type TrainMessage,
} from '../../../core/etcs/index.js';
import { RadioEndpoint, type Session, type SessionUser } from '../radio.js';
import type { Group } from '../track.js';
import { DEFAULT_INFORMATION } from './groups.js';
import { infillOf } from './infill.js';
import { isMainGroup, signalOf, type Level1Site } from './site.js';

const REPEAT_S = 5;
/** Subset-026 3.5.5.2 c) leaves the release to the on-board. This only frees the channel of one that forgets. */
const RELEASE_S = 30;
const LEAVE = 1;
/** Subset-026 4.8.4.1.1: no other mode accepts infill. */
const SERVED_MODES: (Mode | undefined)[] = ['FS', 'LS'];

export class Riu implements SessionUser {
  readonly endpoint: RadioEndpoint;

  private session?: Session;
  private mode?: Mode;
  private wanted?: Group;
  private warnedOf?: Group;
  private dueS = Infinity;
  private seenRevision = -1;
  private lastInfill = '';

  constructor(
    private readonly site: Level1Site,
    private readonly rules: RadioInfillRules,
  ) {
    const { systemVersion, NID_C } = site.profile;
    const contact = { id: baliseGroupId(NID_C, rules.NID_RIU), number: nidRadioOf(rules.telephone) };
    const settings = {
      party: 'RIU',
      ...contact,
      systemVersion,
      versionAck: false,
      repeatS: REPEAT_S,
      releaseS: RELEASE_S,
    } as const;
    this.endpoint = new RadioEndpoint(settings, site.board, this);
    this.show();
  }

  opened(session: Session): void {
    this.session = session;
    this.show();
  }

  closed(): void {
    this.session = this.mode = this.wanted = this.warnedOf = undefined;
    this.show();
  }

  received(message: TrainMessage, session: Session): void {
    const report = packetOf(message, 0) ?? packetOf(message, 1);
    if (report) {
      session.NID_LRBG = report.NID_LRBG;
      this.mode = MODES[report.M_MODE];
    }
    if (message.NID_MESSAGE === 153) this.takeRequest(message);
    this.show();
  }

  // Subset-026 3.9.3.12 and 3.9.3.13
  private takeRequest({ NID_C, NID_BG, Q_INFILL }: TrainMessage<153>): void {
    const group = this.site.track.groupWithId(baliseGroupId(NID_C, NID_BG));
    if (Q_INFILL !== LEAVE) {
      this.wanted = group && isMainGroup(this.site, group) ? group : undefined;
      this.dueS = -Infinity;
    } else if (group === this.wanted) {
      this.wanted = undefined;
    }
  }

  private get served(): Group | undefined {
    return SERVED_MODES.includes(this.mode) ? this.wanted : undefined;
  }

  /** A change of aspect goes out at once, without waiting for the cycle. */
  step(timeS: number): void {
    const { session, served, site } = this;
    const revision = site.interlocking.revision + site.failedEncoders.size;
    if (!session || !served || (timeS < this.dueS && revision === this.seenRevision)) return;
    this.seenRevision = revision;
    const packets = infillOf(site, served);
    const infill = JSON.stringify(packets);
    if (packets.length === 0 || (timeS < this.dueS && infill === this.lastInfill)) return;
    session.send({ NID_MESSAGE: 37, packets });
    this.lastInfill = infill;
    this.dueS = timeS + this.rules.cycleS;
    this.warnOfEncoder(session, served);
  }

  private warnOfEncoder(session: Session, group: Group): void {
    const signal = signalOf(this.site, group);
    if (!signal || !this.site.failedEncoders.has(signal) || this.warnedOf === group) return;
    this.warnedOf = group;
    session.send({ NID_MESSAGE: 24, packets: [DEFAULT_INFORMATION] }, { ack: true });
  }

  private show(): void {
    this.site.board.show('RIU session', this.session ? 'established' : 'none');
    this.site.board.show('infill', this.served?.name ?? 'none');
  }
}
