import type { Prompt } from '../../../../core/trace/dmi.js';
import type { Position } from '../location/position.js';
import type { Notices } from '../notices.js';
import type { Radio } from '../radio/radio.js';
import { LIMITED_ATTEMPTS, type RbcLink } from '../radio/rbc-link.js';
import { isRadioLevel, type Status } from '../status.js';
import type { Levels } from './levels.js';

/** The steps of Subset-026 5.4.3.2: S1, S2, S3, A31, D33, and S10 or S20. */
type Step = Prompt | 'session' | 'position check' | 'ready';

const Q_STATUS = { invalid: 0, valid: 1, unknown: 2 } as const;

/** The start of mission up to the driver's choice of what to do (Subset-026 5.4). */
export class StartOfMission {
  /** Undefined while the procedure is not engaged. */
  step: Step | undefined;
  /** The session could not be opened (Subset-026 3.5.7.5 [1]). */
  failed = false;

  constructor(
    private readonly status: Status,
    private readonly position: Position,
    private readonly levels: Levels,
    private readonly radio: Radio,
    private readonly rbc: RbcLink,
    private readonly notices: Notices,
  ) {}

  get prompt(): Prompt | undefined {
    const { step } = this;
    return step === 'driver id' || step === 'level' || step === 'RBC contact' ? step : undefined;
  }

  update(): void {
    const { step, status } = this;
    if (!step && status.mode === 'SB' && status.deskOpen && this.radio.idle) this.step = 'driver id';
    if ((step === 'session' || step === 'position check') && !this.rbc.live) {
      this.failed = step === 'session';
      this.step = 'ready';
    }
  }

  /** D2 and D3 */
  driverIdEntered(): void {
    if (this.step !== 'driver id') return;
    if (this.position.validity !== 'valid') this.levels.invalidate();
    if (this.levels.validity !== 'valid') this.step = 'level';
    else if (!isRadioLevel(this.status.level.level)) this.step = 'ready';
    else if (this.rbc.contact) this.contactEntered();
    else this.step = 'RBC contact';
  }

  /** S2 */
  levelEntered(): void {
    this.step = isRadioLevel(this.status.level.level) ? 'RBC contact' : 'ready';
  }

  /** A31 */
  contactEntered(): void {
    this.failed = false;
    this.rbc.open(LIMITED_ATTEMPTS);
    this.step = this.rbc.established ? 'ready' : 'session';
  }

  /** D32, A33 and A34. Whether the session is the one that the procedure waited for. */
  sessionEstablished(): boolean {
    if (this.step !== 'session') return false;
    const { validity } = this.position;
    this.rbc.report({ NID_MESSAGE: 157, Q_STATUS: Q_STATUS[validity] });
    this.step = validity === 'valid' ? 'ready' : 'position check';
    return true;
  }

  /** A35, A24 and A39: messages 43, 41 and 40. */
  positionChecked(outcome: 'confirmed' | 'accepted' | 'rejected'): void {
    if (this.step !== 'position check') return;
    this.step = 'ready';
    if (outcome === 'confirmed') this.position.confirm();
    this.position.deleteIfInvalid();
    if (outcome !== 'rejected') return;
    this.rbc.terminate();
    this.notices.show('train rejected');
  }

  /** Subset-026 5.4.3.2.1 */
  end(): void {
    this.step = undefined;
    this.failed = false;
  }
}
