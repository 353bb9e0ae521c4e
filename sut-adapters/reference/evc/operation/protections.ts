import type { Direction } from '../../../../core/trace/actions.js';
import type { Notice } from '../../../../core/trace/dmi.js';
import type { Position } from '../location/position.js';
import type { NationalValues } from '../national-values.js';
import type { Status, Mode } from '../status.js';
import { MovementProtection, type PermittedMovement } from '../supervision/index.js';
import type { Reversing } from '../track/reversing.js';

// Subset-026 4.5.2: reverse movement protection, and standstill supervision in SB.
const PERMITTED: Partial<Record<Mode, PermittedMovement>> = {
  SB: 'none',
  FS: 'forward',
  LS: 'forward',
  SR: 'forward',
  OS: 'forward',
  PT: 'backward',
  RV: 'backward',
};
const WITHOUT_ROLL_AWAY_PROTECTION: ReadonlySet<Mode> = new Set(['NP', 'SB', 'SL', 'NL', 'TR', 'SN']);

/** Protection against unwanted movement (Subset-026 3.14), and the distances allowed in PT and RV (4.4). */
export class Protections {
  /** The direction controller. */
  direction: Direction = 'neutral';
  private runaway = false;
  private overrun: 'PT' | 'RV' | undefined;
  private rollAway = new MovementProtection();
  private wrongWay = new MovementProtection();
  private enteredAtM = 0;
  /** Where the driver last released the brake beyond the allowed distance. */
  private releasedAtM = Infinity;

  constructor(
    private readonly status: Status,
    private readonly position: Position,
    private readonly values: NationalValues,
    private readonly reversing: Reversing,
  ) {}

  get serviceBrake(): boolean {
    return this.runaway || this.overrun === 'PT';
  }

  get emergencyBrake(): boolean {
    return this.overrun === 'RV';
  }

  get notice(): Notice | undefined {
    if (this.overrun) return `${this.overrun} distance exceeded`;
    return this.runaway ? 'runaway movement' : undefined;
  }

  get awaitsAcknowledgement(): boolean {
    return (this.runaway || this.overrun !== undefined) && this.position.standstill;
  }

  /** Whether balises passed in this direction are to be ignored (Subset-026 3.14.3.6). */
  isReverseMovement(forward: boolean): boolean {
    return PERMITTED[this.status.mode] === (forward ? 'backward' : 'forward');
  }

  enterMode(): void {
    const { mode } = this.status;
    this.enteredAtM = this.position.odometry.distanceM;
    this.releasedAtM = Infinity;
    this.overrun = undefined;
    if (mode !== 'NP' && mode !== 'SL' && mode !== 'NL') return;
    this.rollAway = new MovementProtection();
    this.wrongWay = new MovementProtection();
  }

  update(): void {
    const { mode } = this.status;
    const { speedKmh, odometry } = this.position;
    const { D_NVROLL } = this.values.current;
    const set = this.direction === 'neutral' ? 'none' : this.direction;
    const allowed = WITHOUT_ROLL_AWAY_PROTECTION.has(mode) ? 'both' : set;
    const rolls = this.rollAway.update(odometry.distanceM, speedKmh, allowed, D_NVROLL);
    this.runaway =
      this.wrongWay.update(odometry.distanceM, speedKmh, PERMITTED[mode] ?? 'both', D_NVROLL) || rolls;
    if (mode === 'PT' || mode === 'RV') this.superviseDistance(mode);
  }

  /** Subset-026 3.14.1.5, 3.14.1.7.1 and 3.14.1.7.4 */
  acknowledge(): void {
    if (!this.awaitsAcknowledgement) return;
    this.rollAway.acknowledge();
    this.wrongWay.acknowledge();
    if (this.overrun) this.releasedAtM = this.position.odometry.distanceM;
    this.overrun = undefined;
  }

  // Subset-026 4.4.14.1.3 and 4.4.18.1.4
  private superviseDistance(mode: 'PT' | 'RV'): void {
    const { distanceM } = this.position.odometry;
    const remainingM =
      mode === 'RV'
        ? this.reversing.remainingM
        : this.values.current.D_NVPOTRP - (this.enteredAtM - distanceM);
    if (remainingM < 0 && distanceM < this.releasedAtM) this.overrun = mode;
    else if (remainingM >= 0 && mode === 'RV') this.overrun = undefined;
  }
}
