// Decides when an authority is sent, and sends what belongs before and after it.
import { plainText } from '../packets/orders.js';
import { overlaps } from '../track.js';
import { authorityMessage } from './authority-message.js';
import { currentSection, isSameAuthority, planAuthority, type Authority, type OnSight } from './authority.js';
import type { Borders } from './borders.js';
import type { TrainRestrictions } from './restrictions.js';
import type { RbcSite } from './site.js';
import { sendText } from './texts.js';
import type { Position, Train } from './train.js';

const KEY = 'authority';
/** A request that arrives this soon after the way has cleared was sent before it did. */
const CROSSING_REQUEST_S = 2;
/** A train that asks in cycles is late by no more than this. */
const REQUEST_SLACK_S = 3;

export class Issuer {
  /** The train has confirmed an authority, and has held one ever since. */
  acknowledged = false;

  private requestS = -Infinity;
  private extendableSinceS?: number;
  private sentS = 0;
  private sentFrom?: Position['group'];
  private stale = false;
  private owesText = false;

  constructor(
    private readonly site: RbcSite,
    private readonly train: Train,
    private readonly borders: Borders,
    private readonly restrictions: TrainRestrictions,
  ) {}

  get isBusy(): boolean {
    return this.train.session.awaits(KEY);
  }

  /** When it must look again even if nothing happens. */
  get dueS(): number {
    const waits = this.extendableSinceS !== undefined && this.askingUntilS > this.train.session.timeS;
    return Math.min(this.renewalS, waits ? this.askingUntilS : Infinity);
  }

  private get askingUntilS(): number {
    return this.requestS + this.site.rules.session.requests.T_CYCRQST + REQUEST_SLACK_S;
  }

  /** When the timer of an entry authority needs renewing. */
  private get renewalS(): number {
    const { sectionTimerS = Infinity } = this.site.rules.entry;
    return this.train.authority?.border === 'entry' ? this.sentS + sectionTimerS / 2 : Infinity;
  }

  /** Message 132. It never brings an unchanged authority again. */
  requested(): void {
    if (this.train.authority) this.requestS = this.train.session.timeS;
  }

  /** The authority is sent at the next chance, even if it has not changed. */
  sendAgain(): void {
    this.stale = true;
  }

  /** The train holds no authority any more. */
  reset(): void {
    this.train.session.settle(KEY);
    this.acknowledged = this.stale = this.owesText = false;
    this.extendableSinceS = undefined;
    this.restrictions.forget();
  }

  /** Gives a train without an authority its first. */
  grant(position: Position, start?: OnSight): void {
    const plan = planAuthority(this.site, this.train, { start });
    if (plan) this.deliver(plan, position, start?.fromM);
  }

  /** Keeps the train's authority in step with the track. */
  follow(held: Authority, position: Position): void {
    const plan = planAuthority(this.site, this.train);
    if (!plan) return;
    if (plan.signal.atM > held.signal.atM || plan.speedKmh > held.speedKmh) {
      if (!this.mayExtend(plan, held)) return;
    } else {
      this.extendableSinceS = undefined;
      if (isSameAuthority(plan, held, position) && !this.needsCopy(plan, position)) return;
    }
    this.deliver(plan, position);
  }

  private needsCopy(plan: Authority, { group }: Position): boolean {
    const { train, site } = this;
    const moved = plan.border === 'entry' && site.rules.entry.renewedAtEachGroup && group !== this.sentFrom;
    const due = moved || train.session.timeS >= this.renewalS || (this.owesText && train.mode === 'OS');
    return this.stale || this.restrictions.hasNews(plan) || due;
  }

  private mayExtend(plan: Authority, held: Authority): boolean {
    const { authority, onSight } = this.site.rules;
    const { timeS } = this.train.session;
    if (this.isBusy || !(this.train.isSupervised || this.train.isEntering)) return false;
    this.extendableSinceS ??= timeS;
    const intoOccupied = onSight.granted === 'in window' && this.addsOccupied(plan, held);
    if (!authority.extendsOnRequest && !intoOccupied) return true;
    return timeS >= this.askingUntilS || this.requestS >= this.extendableSinceS + CROSSING_REQUEST_S;
  }

  private addsOccupied(plan: Authority, held: Authority): boolean {
    return plan.onSight.some(({ cause, toM }) => cause === 'occupation' && toM > held.signal.atM);
  }

  private deliver(plan: Authority, position: Position, fromM?: number): void {
    if (this.restrictions.sendAhead(plan)) return;
    if (this.borders.wantsProvisional(plan)) {
      const start = plan.onSight.find(({ cause }) => cause === 'start');
      return this.send(planAuthority(this.site, this.train, { limit: plan.signal, start }) ?? plan, {
        fromM,
      });
    }
    if (this.borders.sendAhead(plan, position)) return;
    this.extendableSinceS = undefined;
    this.send(plan, { fromM });
  }

  /** Sends it whether or not it differs from the last. `then` runs once the train has it. */
  send(plan: Authority, { fromM, then }: { fromM?: number; then?: () => void } = {}): void {
    const { site, train } = this;
    const { position, session, authority: held } = train;
    if (!position) return;
    const text =
      this.owesText && train.mode === 'OS' ? site.rules.texts.extendedInFullSupervision : undefined;
    const further = (referenceM: number) => [
      ...this.borders.packetsFor(plan, referenceM),
      ...this.restrictions.packetsFor(plan, referenceM),
      ...(text ? [plainText(text)] : []),
    ];
    const message = authorityMessage(site, plan, position, { fromM, further });
    if (text) this.owesText = false;
    train.authority = plan;
    train.starting = this.stale = false;
    this.sentS = session.timeS;
    this.sentFrom = position.group;
    const delivered = (): void => {
      this.acknowledged = true;
      this.borders.delivered(plan);
      this.tellOfExtension(plan, held, position);
      this.restrictions.announce(plan);
      then?.();
    };
    session.send(message, { ack: this.wantsAck(plan, held), key: KEY, then: delivered });
  }

  private wantsAck(plan: Authority, held?: Authority): boolean {
    if (!held) return true;
    const { rules, track } = this.site;
    const added = { fromM: held.endM, toM: plan.endM };
    const concerns = {
      'on sight': this.addsOccupied(plan, held),
      exit: plan.border === 'exit' || held.border === 'exit',
      'phase change': track.layout.phaseChanges?.some((area) => overlaps(area, added)),
    };
    return !rules.authority.withoutAck.some((subject) => concerns[subject]);
  }

  /** In OS the DMI does not show that the authority now leads past the signal ahead. */
  private tellOfExtension(plan: Authority, held: Authority | undefined, position: Position): void {
    const { texts, onSight, firstAuthority } = this.site.rules;
    const signalM = currentSection(this.site, this.train, position).toM;
    if (plan.signal.atM <= signalM || (held && held.signal.atM > signalM)) return;
    const windowM = signalM - onSight.windowM;
    const nextM = this.site.track.sectionAt(signalM).toM;
    if (plan.onSight.some(({ cause, toM }) => cause === 'occupation' && toM === nextM)) {
      sendText(this.train, texts.extendedOnSight, windowM);
    } else if (plan.onSight.some(({ fromM, toM }) => fromM < signalM && toM >= signalM)) {
      if (firstAuthority.textInAuthority) this.owesText = texts.extendedInFullSupervision !== undefined;
      else sendText(this.train, texts.extendedInFullSupervision, windowM);
    }
  }
}
