import { toMetres, type TrackPacket } from '../../../../core/etcs/index.js';
import { LEVELS, type LevelChoice } from '../../../../core/trace/dmi.js';
import type { Position } from '../location/position.js';
import { ACKNOWLEDGEMENT_TIME_S, isEtcsLevel, sameLevel, type Source, type Status } from '../status.js';
import { SPECIAL_DISTANCE } from '../values.js';

export interface LevelOrder {
  readonly choice: LevelChoice;
  /** Minus infinity for an immediate order. */
  readonly atM: number;
  /** Where the area begins. Undefined if the order does not say. */
  readonly borderM: number | undefined;
  readonly acknowledgeFromM: number;
  asked: boolean;
  acknowledged: boolean;
}

type Entry = TrackPacket<46>['levels'][number];

function choiceOf({ M_LEVELTR, NID_NTC }: Entry): LevelChoice {
  const level = LEVELS[M_LEVELTR] ?? '0';
  return level === 'NTC' ? { level, ntc: NID_NTC } : { level };
}

/** Level transitions and their acknowledgement (Subset-026 5.10). */
export class Levels {
  validity: 'valid' | 'invalid' | 'unknown' = 'unknown';
  order: LevelOrder | undefined;
  private unacknowledged: { readonly choice: LevelChoice; readonly sinceS: number } | undefined;

  constructor(
    private readonly status: Status,
    private readonly position: Position,
    private readonly ntcAvailable: (ntc: number) => boolean,
  ) {}

  /** Subset-026 5.10.1.3 */
  get announced(): LevelChoice | undefined {
    return this.status.mode === 'SH' ? undefined : this.order?.choice;
  }

  get request(): LevelChoice | undefined {
    const { order } = this;
    return this.unacknowledged?.choice ?? (order?.asked && !order.acknowledged ? order.choice : undefined);
  }

  /** Subset-026 5.10.4.2 */
  get braking(): boolean {
    return this.status.nowS - (this.unacknowledged?.sinceS ?? Infinity) > ACKNOWLEDGEMENT_TIME_S;
  }

  /** The order stands where the front end has been already. */
  get immediate(): boolean {
    return this.order !== undefined && this.position.estimatedFrontM >= this.order.atM;
  }

  acceptOrder({ D_LEVELTR, levels, Q_SCALE }: TrackPacket<41>, source: Source): void {
    const { originM, infill } = source;
    const entry = this.select(levels);
    if (!entry) return;
    const now = infill ? originM : -Infinity;
    const atM = D_LEVELTR === SPECIAL_DISTANCE ? now : originM + toMetres(D_LEVELTR, Q_SCALE);
    this.store(choiceOf(entry), atM, atM - toMetres(entry.L_ACKLEVELTR, Q_SCALE), source);
  }

  /** Subset-026 5.10.3.14 */
  acceptConditionalOrder({ levels }: TrackPacket<46>, source: Source): void {
    const entry = this.select(levels);
    if (levels.some((listed) => sameLevel(choiceOf(listed), this.status.level))) this.clear();
    else if (entry) this.store(choiceOf(entry), -Infinity, -Infinity, source);
  }

  /** Returns the order if it is to be executed now (Subset-026 5.10.1.5, 5.10.4.1 and 4.4.8.1.5). */
  update(): LevelOrder | undefined {
    const { order, status } = this;
    if (!order || status.mode === 'SH') return undefined;
    const asks = this.needsAcknowledgement(order.choice);
    if (!this.immediate) {
      order.asked ||= asks && status.mode !== 'SB' && this.position.maxSafeFrontM >= order.acknowledgeFromM;
      return undefined;
    }
    this.order = undefined;
    this.unacknowledged =
      asks && !order.acknowledged ? { choice: order.choice, sinceS: status.nowS } : undefined;
    return order;
  }

  acknowledge(choice: LevelChoice): void {
    const { request, order } = this;
    if (request?.level !== choice.level || (choice.ntc ?? request.ntc) !== request.ntc) return;
    if (this.unacknowledged) this.unacknowledged = undefined;
    else if (order) order.acknowledged = true;
  }

  invalidate(): void {
    if (this.validity === 'valid') this.validity = 'invalid';
  }

  /** Nobody is at the desk to acknowledge. */
  dropRequest(): void {
    this.unacknowledged = undefined;
  }

  clear(): void {
    this.order = undefined;
  }

  // Subset-026 5.10.2.4 and 5.10.2.7. Level 3 is not configured on board.
  private select<E extends Entry>(entries: readonly E[]): E | undefined {
    const available = ({ level, ntc }: LevelChoice) =>
      ntc === undefined ? level !== '3' : this.ntcAvailable(ntc);
    return entries.find((entry) => available(choiceOf(entry))) ?? entries.at(-1);
  }

  // Subset-026 5.10.1.6, and A.3.5.1 for an order that only repeats or moves the one stored.
  private store(choice: LevelChoice, atM: number, acknowledgeFromM: number, source: Source): void {
    if (sameLevel(choice, this.status.level)) return this.clear();
    const before = this.order && sameLevel(this.order.choice, choice) ? this.order : undefined;
    // Subset-026 5.10.1.4: the group that orders the level at once lies at the border.
    const groupM = source.medium === 'balise' ? source.originM : undefined;
    const borderM = Number.isFinite(atM) ? atM : groupM;
    this.order = { asked: false, acknowledged: false, ...before, choice, atM, borderM, acknowledgeFromM };
  }

  // Subset-026 5.10.4.4 and 5.10.4.1.1
  private needsAcknowledgement(to: LevelChoice): boolean {
    const { level, mode } = this.status;
    return mode !== 'NL' && mode !== 'SL' && (level.level === 'NTC' || !isEtcsLevel(to.level));
  }
}
