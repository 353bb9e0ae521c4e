import type { TrackPacket, TrainPacket } from '../../../../core/etcs/index.js';
import { factsOf } from '../../../../core/etcs/versions.js';
import { isRadioLevel, type Status } from '../status.js';
import { periodS, timeoutS, ROUNDING_S } from '../values.js';
import type { RbcLink } from './rbc-link.js';

/** The bits of Q_MARQSTREASON. */
export const Reason = { start: 1, perturbation: 2, timer: 4, trackDeleted: 8, trackAheadFree: 16 } as const;

// Subset-026 A.3.1
const DEFAULT_CYCLE_S = 60;

/** What the requests need to know of the authority on board. */
export interface AuthorityOutlook {
  /** Whether the perturbation location is less than T_MAR seconds away. */
  brakingWithin(T_MAR: number): boolean;
  nextTimeoutS(): number;
}

/** MA requests (Subset-026 3.8.2). */
export class AuthorityRequests {
  private parameters: { T_MAR: number; T_TIMEOUTRQST: number; T_CYCRQST: number } | undefined;
  /** The reasons that are events, and hold until they are answered. */
  private raised = 0;
  /** The reasons that the RBC has been told. */
  private told = 0;
  private sentS = 0;
  private border: TrainPacket<9> | undefined;

  constructor(
    private readonly status: Status,
    private readonly rbc: RbcLink,
    private readonly outlook: AuthorityOutlook,
  ) {}

  accept({ T_MAR, T_TIMEOUTRQST, T_CYCRQST }: TrackPacket<57>): void {
    this.parameters = {
      T_MAR: periodS(T_MAR),
      T_TIMEOUTRQST: timeoutS(T_TIMEOUTRQST),
      T_CYCRQST: periodS(T_CYCRQST),
    };
  }

  request(reason: number): void {
    this.raised |= reason;
    this.told &= ~reason;
  }

  /** Subset-026 3.8.2.7.1 and 3.8.2.7.2 */
  requestUpToBorder(NID_LTRBG: number): void {
    this.border = { NID_PACKET: 9, NID_LTRBG };
    this.request(Reason.trackAheadFree);
  }

  /** An MA or an SR authorisation has come, or the mode no longer asks for one. */
  answered(): void {
    this.raised = 0;
  }

  /** An MA that ends elsewhere has a perturbation location of its own. */
  authorityChanged(): void {
    this.told = 0;
  }

  update(): void {
    const session = this.rbc.established;
    if (!session) {
      this.raised = this.told = 0;
      return;
    }
    const reasons = this.raised | this.approachReasons();
    const cycleOver =
      this.status.nowS - this.sentS + ROUNDING_S >= (this.parameters?.T_CYCRQST ?? DEFAULT_CYCLE_S);
    const due = (reasons & ~this.told) !== 0 || (reasons !== 0 && cycleOver);
    this.told = reasons;
    if (!due) return;
    this.sentS = this.status.nowS;
    const packets = this.border && reasons & Reason.trackAheadFree ? [this.border] : [];
    // Subset-026 6.6.3.4.5 [4]
    const why = factsOf(session.version).hasMaRequestReason
      ? { Q_MARQSTREASON: reasons }
      : { Q_TRACKDEL: reasons & Reason.trackDeleted ? 1 : 0 };
    this.rbc.report({ NID_MESSAGE: 132, ...why, packets });
  }

  clear(): void {
    this.parameters = undefined;
  }

  // Subset-026 3.8.2.3
  private approachReasons(): number {
    if (!this.parameters || !isRadioLevel(this.status.level.level)) return 0;
    const { T_MAR, T_TIMEOUTRQST } = this.parameters;
    const braking = T_MAR < Infinity && this.outlook.brakingWithin(T_MAR);
    const expiring =
      T_TIMEOUTRQST < Infinity && this.outlook.nextTimeoutS() - this.status.nowS <= T_TIMEOUTRQST;
    return (braking ? Reason.perturbation : 0) | (expiring ? Reason.timer : 0);
  }
}
