// Temporary speed restrictions: the operator's list, and what one train has been told of it.
import type { TrackPacket } from '../../../core/etcs/index.js';
import { InputError } from '../../../io/input-error.js';
import type { OperatorCommand } from '../../../core/trace/actions.js';
import { speedRestriction } from '../packets/track-description.js';
import { BOTH_WAYS } from '../packets/values.js';
import { named, overlaps, type TrackRange } from '../track.js';
import type { Authority } from './authority.js';
import type { RbcSite } from './site.js';
import { sendText } from './texts.js';
import type { Train } from './train.js';

export interface Restriction extends TrackRange {
  name: string;
  NID_TSR: number;
  speedKmh: number;
}

// Subset-026 7.5.1.99: the lower numbers are for balises.
const FIRST_NID_TSR = 127;
const NUMBERS = 128;
const MAX_SPEED_KMH = 600;
const KEY = 'restrictions';

export class RestrictionList {
  active: Restriction[] = [];
  private count = 0;

  constructor(private readonly site: RbcSite) {}

  obey(order: OperatorCommand): void {
    if (order.command === 'set TSR') {
      const { name, fromM, toM, speedKmh } = order;
      if (!(fromM < toM)) throw new InputError(`TSR ${name} must end beyond its start.`);
      if (!(speedKmh >= 0 && speedKmh <= MAX_SPEED_KMH)) {
        throw new InputError(`TSR ${name} must have a speed from 0 to ${MAX_SPEED_KMH} km/h.`);
      }
      const NID_TSR = FIRST_NID_TSR + (this.count++ % NUMBERS);
      this.active = [
        ...this.active.filter((other) => other.name !== name),
        { name, fromM, toM, speedKmh, NID_TSR },
      ];
      this.site.board.show(`TSR ${name}`, 'active');
    } else if (order.command === 'revoke TSR') {
      const revoked = named('TSR', order.name, this.active);
      this.active = this.active.filter((other) => other !== revoked);
      this.site.board.show(`TSR ${order.name}`, 'revoked');
    }
  }
}

const kilometres = (atM: number): string => (atM / 1000).toFixed(3);

export class TrainRestrictions {
  private readonly sent = new Set<Restriction>();
  private readonly announced = new Set<Restriction>();

  constructor(
    private readonly site: RbcSite,
    private readonly train: Train,
    private readonly list: RestrictionList,
  ) {}

  private within({ endM }: Authority): Restriction[] {
    const span = { fromM: this.train.position?.group.atM ?? 0, toM: endM };
    return this.list.active.filter((restriction) => overlaps(restriction, span));
  }

  private onSight(authority: Authority): Restriction[] {
    return this.within(authority).filter((restriction) =>
      authority.onSight.some((stretch) => overlaps(stretch, restriction)),
    );
  }

  /** The train has lost its authority, and the restrictions with it. */
  forget(): void {
    this.sent.clear();
    this.announced.clear();
  }

  revokeLifted(): void {
    for (const restriction of this.sent) {
      if (this.list.active.includes(restriction)) continue;
      this.sent.delete(restriction);
      const packets = [{ NID_PACKET: 66, ...BOTH_WAYS, NID_TSR: restriction.NID_TSR } as const];
      this.train.session.send({ NID_MESSAGE: 24, packets }, { ack: true });
    }
  }

  hasNews(authority: Authority): boolean {
    return this.within(authority).some((restriction) => !this.sent.has(restriction));
  }

  /** Sends what must go before the authority. Says whether the authority has to wait. */
  sendAhead(authority: Authority): boolean {
    const { session, position } = this.train;
    if (session.awaits(KEY)) return true;
    const due = { none: [], 'on sight': this.onSight(authority), all: this.within(authority) };
    const news = due[this.site.rules.restrictionsAhead].filter((restriction) => !this.sent.has(restriction));
    if (news.length === 0 || !position) return false;
    for (const restriction of news) this.sent.add(restriction);
    const packets = news.map((restriction) => speedRestriction(restriction, position.group.atM));
    session.send({ NID_MESSAGE: 24, packets }, { ack: true, key: KEY });
    return true;
  }

  /** Those that travel in the authority are cut to its length. */
  packetsFor(authority: Authority, referenceM: number): TrackPacket[] {
    if (this.site.rules.restrictionsAhead === 'all') return [];
    return this.within(authority).map((restriction) => {
      this.sent.add(restriction);
      return speedRestriction({ ...restriction, toM: Math.min(restriction.toM, authority.endM) }, referenceM);
    });
  }

  /** In OS the DMI shows no speeds, so the driver is told of a lower one in words. */
  announce(authority: Authority): void {
    const { rules, profile } = this.site;
    const template = rules.texts.restriction;
    for (const restriction of this.onSight(authority)) {
      const { speedKmh, fromM, toM } = restriction;
      if (!template || speedKmh >= profile.nationalValues.V_NVONSIGHT || this.announced.has(restriction))
        continue;
      this.announced.add(restriction);
      const text = template.text
        .replace('{speed}', String(speedKmh))
        .replace('{from}', kilometres(fromM))
        .replace('{to}', kilometres(toM));
      sendText(this.train, { ...template, text });
    }
  }
}
