// The RBC's functions for the train of one session, and the order in which they act.
import type { TrainMessage } from '../../../core/etcs/index.js';
import type { Session } from '../radio.js';
import { Borders } from './borders.js';
import { EmergencyStops } from './emergency-stops.js';
import { Issuer } from './issuer.js';
import { Mission, type MissionMemory } from './mission.js';
import { TrainRestrictions, type RestrictionList } from './restrictions.js';
import { Shortening } from './shortening.js';
import type { RbcSite } from './site.js';
import { Train } from './train.js';

// A bit of Q_MARQSTREASON
const START_SELECTED = 1;

export class Supervisor {
  readonly train: Train;
  readonly issuer: Issuer;
  readonly mission: Mission;
  readonly stops: EmergencyStops;
  readonly shortening: Shortening;

  private readonly borders: Borders;
  private readonly restrictions: TrainRestrictions;
  private hadAuthority = false;

  constructor(
    private readonly site: RbcSite,
    session: Session,
    list: RestrictionList,
    memory: MissionMemory,
  ) {
    const train = new Train(session, site.track);
    this.train = train;
    this.borders = new Borders(site, train);
    this.restrictions = new TrainRestrictions(site, train, list);
    this.issuer = new Issuer(site, train, this.borders, this.restrictions);
    this.mission = new Mission(site, train, this.issuer, memory);
    this.stops = new EmergencyStops(site, train, this.issuer);
    this.shortening = new Shortening(site, train, this.issuer);
  }

  /** When `update` must run even if nothing happens. */
  get dueS(): number {
    return Math.min(this.issuer.dueS, this.shortening.dueS, this.mission.dueS);
  }

  hear(message: TrainMessage): void {
    this.train.hear(message);
    if (message.NID_MESSAGE === 132) this.requested(message);
    if (this.hadAuthority && !this.train.authority) this.issuer.reset();
    this.mission.hear(message);
    if (message.NID_MESSAGE === 147) this.stops.answered(message);
    if (message.NID_MESSAGE === 137 || message.NID_MESSAGE === 138) this.shortening.hear(message);
  }

  private requested({ Q_MARQSTREASON = 0 }: TrainMessage<132>): void {
    const { train, issuer } = this;
    const waits = train.mode === 'SB' || train.mode === 'PT';
    const pressedStart = (Q_MARQSTREASON & START_SELECTED) !== 0;
    train.starting = !train.authority && (waits || (train.mode === 'SR' && pressedStart));
    issuer.requested();
  }

  update(): void {
    this.restrictions.revokeLifted();
    this.shortening.update();
    this.stops.update(this.mission.isTripOver);
    this.borders.disconnectIfGone();
    this.mission.dismissIfIdle();
    if (!this.train.leaving && !this.stops.inForce && !this.shortening.isOpen) this.authorise();
    this.hadAuthority = this.train.authority !== undefined;
  }

  private authorise(): void {
    const { train, issuer } = this;
    const { position, authority } = train;
    if (!train.isEntering && train.level !== '2') return;
    if (position && authority) return issuer.follow(authority, position);
    if (!train.isEntering && !train.isSupervised) return this.mission.update();
    if (position && train.data === 'accepted' && this.mayGrantOnTheRun()) issuer.grant(position);
  }

  /** To a train that comes from another level, or that has lost its session while under way in FS. */
  private mayGrantOnTheRun(): boolean {
    const { track, interlocking } = this.site;
    const { position, isEntering, mode } = this.train;
    if (!position) return false;
    if (!isEntering || !track.entry) return mode === 'FS' && track.isLevel2(position.frontM);
    return (
      this.borders.mayEnter(position) && interlocking.stateOf(track.sectionOf(track.entry.signal)) === 'FS'
    );
  }
}
