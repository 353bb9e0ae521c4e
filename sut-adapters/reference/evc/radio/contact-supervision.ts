import type { Position } from '../location/position.js';
import type { NationalValues } from '../national-values.js';
import { hasAuthority, isRadioLevel, type Raise, type Status } from '../status.js';
import type { RbcLink } from './rbc-link.js';

// Subset-026 A.3.1
const RECONNECT_AFTER_S = 60;

/** T_NVCONTACT (Subset-026 3.16.3.4). */
export class ContactSupervision {
  braking = false;
  private sinceS = -Infinity;
  private expired = false;
  private reconnected = false;

  constructor(
    private readonly status: Status,
    private readonly position: Position,
    private readonly rbc: RbcLink,
    private readonly values: NationalValues,
    private readonly raise: Raise,
  ) {}

  /** Counts from now: at the end of a radio hole, or on entering level 2 with no session. */
  restart(): void {
    this.sinceS = this.status.nowS;
  }

  /** `stopped` when the brake has just brought the train to a stand, `restored` when messages come again. */
  update(): 'stopped' | 'restored' | undefined {
    const { nowS, mode, level } = this.status;
    const { T_NVCONTACT, M_NVCONTACT } = this.values.current;
    const session = this.rbc.established;
    if (session && session.heardS > this.sinceS) this.sinceS = session.heardS;
    const overdueS = nowS - this.sinceS - T_NVCONTACT;
    if (!(overdueS > 0)) return this.restore();
    if (!hasAuthority(mode) || !isRadioLevel(level.level)) {
      this.braking = false;
      return undefined;
    }
    if (!this.expired) {
      this.expired = true;
      this.braking = M_NVCONTACT === 'brake';
      if (M_NVCONTACT === 'trip') this.raise(41);
    }
    if (overdueS > RECONNECT_AFTER_S && !this.reconnected) {
      this.reconnected = true;
      session?.reconnect();
    }
    if (!this.braking || !this.position.standstill) return undefined;
    this.braking = false;
    return 'stopped';
  }

  private restore(): 'restored' | undefined {
    if (!this.expired) return undefined;
    this.expired = this.braking = this.reconnected = false;
    return 'restored';
  }
}
