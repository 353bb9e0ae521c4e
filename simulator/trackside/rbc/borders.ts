// Entry into the level 2 area and exit from it: announcements, the interlocking's consents, and the disconnection.
import type { TrackPacket } from '../../../core/etcs/index.js';
import { levelOrder, nationalValues } from '../packets/orders.js';
import { distance, SPECIAL_DISTANCE } from '../packets/values.js';
import type { Authority } from './authority.js';
import { LEVEL_2 } from './groups.js';
import { exitShiftM, leadsIn, sessionOrder, type RbcSite } from './site.js';
import type { Position, Train } from './train.js';

const KEY = 'level order';

/** CCON lets the junction signal clear, and CMA the border signal. RMA says that the entry is over. */
export class Consents {
  private junction = false;
  private border = false;
  private reset = false;

  constructor(private readonly site: RbcSite) {}

  /** `acknowledged` says whether the train has confirmed an authority over the border. */
  update(train: Train | undefined, acknowledged: boolean): void {
    const { track, interlocking, rules, board } = this.site;
    const { consentAt } = rules.entry;
    if (!track.entry || !consentAt) return;
    const [first] = track.sectionOf(track.entry.signal).circuits;
    const entered = first !== undefined && interlocking.isOccupied(first);
    const position = train?.isEntering ? train.position : undefined;
    const resetM = track.groups.find(({ role }) => role === 'consent reset')?.atM ?? track.entry.signal.atM;
    const earned = consentAt === 'switched group' ? position?.switched : acknowledged;
    this.junction =
      position !== undefined && position.group.atM < resetM && (this.junction || earned === true);
    if (this.border && entered) this.reset = true;
    this.border = acknowledged && !entered && (this.border || position !== undefined);
    if (this.border) this.reset = false;
    if (track.junction) interlocking.withhold(track.junction, !this.junction);
    interlocking.withhold(track.entry.signal, !this.border);
    board.show('CCON', this.junction ? 'active' : 'inactive');
    board.show('CMA', this.border ? 'active' : 'inactive');
    board.show('RMA', this.reset ? 'present' : 'absent');
  }
}

export class Borders {
  private announced?: Authority['border'];
  private hadProvisional = false;

  constructor(
    private readonly site: RbcSite,
    private readonly train: Train,
  ) {}

  /** The train has come far enough on a road that leads into level 2. */
  mayEnter({ group }: Position): boolean {
    const { track, rules } = this.site;
    const from = track.groups.find(({ role }) => role === rules.entry.authorityFrom);
    const pastJunction = track.junction !== undefined && group.atM >= track.junction.atM;
    return group.atM >= (from?.atM ?? 0) && (pastJunction || leadsIn(this.site));
  }

  /** Says, once, that an authority to the exit must first be given without the exit. */
  wantsProvisional({ border }: Authority): boolean {
    const wanted = border === 'exit' && this.site.rules.exit.provisionalAuthority && !this.hadProvisional;
    this.hadProvisional ||= wanted;
    return wanted;
  }

  private order(border: 'entry' | 'exit', referenceM: number): TrackPacket[] {
    const crossed = this.site.track[border];
    if (!crossed) return [];
    const level = border === 'entry' ? LEVEL_2 : crossed.other;
    const atM = crossed.signal.atM + (border === 'exit' ? (exitShiftM(this.site) ?? 0) : 0);
    return [levelOrder(distance(referenceM, atM), [level], this.site.rules[border].ackM)];
  }

  private cancellation(by: 'message' | 'authority'): TrackPacket[] {
    const { rules, track } = this.site;
    const { cancel } = rules.exit;
    if (cancel?.by !== by || !track.exit) return [];
    return [
      levelOrder(SPECIAL_DISTANCE, cancel.alternative ? [LEVEL_2, track.exit.other] : [LEVEL_2], cancel.ackM),
    ];
  }

  /** Sends the announcement that must go before the authority. Says whether the authority has to wait. */
  sendAhead({ border }: Authority, { group }: Position): boolean {
    const { rules, profile } = this.site;
    const { session } = this.train;
    if (!border) return false;
    if (this.announced !== border && rules[border].announcedBy.includes('message')) {
      const values =
        border === 'entry' && rules.entry.announcesNationalValues ? [nationalValues(profile)] : [];
      session.send(
        { NID_MESSAGE: 24, packets: [...this.order(border, group.atM), ...values] },
        { ack: true, key: KEY },
      );
    }
    this.announced = border;
    return session.awaits(KEY);
  }

  packetsFor({ border }: Authority, referenceM: number): TrackPacket[] {
    if (!border) return this.announced === 'exit' ? this.cancellation('authority') : [];
    return this.site.rules[border].announcedBy.includes('authority') ? this.order(border, referenceM) : [];
  }

  /** Runs once the train has an authority. */
  delivered({ border }: Authority): void {
    const packets = !border && this.announced === 'exit' ? this.cancellation('message') : [];
    if (packets.length > 0) this.train.session.send({ NID_MESSAGE: 24, packets }, { ack: true, key: KEY });
    this.announced = border;
  }

  disconnectIfGone(): void {
    const { train, site } = this;
    const { exit } = site.track;
    const { when, ack } = site.rules.exit.disconnect;
    if (!exit || !train.position || train.leaving || train.isEntering || train.level === '2') return;
    const rearM = train.position.minFrontM - train.lengthM;
    if (when === 'rear has left' && rearM < exit.signal.atM) return;
    train.leaving = true;
    train.session.send({ NID_MESSAGE: 24, packets: [sessionOrder(site, 'terminate')] }, { ack });
  }
}
