import { Reason, type AuthorityRequests } from '../radio/authority-requests.js';
import type { RbcLink } from '../radio/rbc-link.js';
import type { Status, Mode } from '../status.js';

/** What follows the driver's Start in SB, PT or SR (Subset-026 5.4.3.2 S20 to S24, and 5.11.2.2 S140 to S160). */
export class Start {
  proposed: Extract<Mode, 'SR' | 'SN' | 'UN'> | undefined;
  private asked = false;

  constructor(
    private readonly status: Status,
    private readonly rbc: RbcLink,
    private readonly requests: AuthorityRequests,
  ) {}

  /** The driver has nothing to select until the RBC answers (Subset-026 5.4.5.1 if it cannot). */
  get awaitsAnswer(): boolean {
    return (this.asked &&= this.rbc.established !== undefined);
  }

  select(): void {
    const { level, mode } = this.status;
    if (level.level === 'NTC') this.proposed = 'SN';
    else if (level.level === '0') this.proposed = 'UN';
    else if (level.level === '1' || !this.rbc.established) this.proposed = 'SR';
    else {
      this.requests.request(Reason.start);
      this.asked = mode !== 'SR';
    }
  }

  /** Message 2 */
  authoriseSr(): void {
    this.asked = false;
    if (this.status.mode !== 'SR') this.proposed = 'SR';
  }

  clear(): void {
    this.asked = false;
    this.proposed = undefined;
  }
}
