import type { Position } from '../location/position.js';
import type { NationalValues } from '../national-values.js';
import type { Raise, Status } from '../status.js';

/** The override procedure (Subset-026 5.8). */
export class Override {
  /** Subset-026 5.8.3.7 */
  shown = false;
  private started:
    { readonly timeS: number; readonly odometerM: number; readonly srEndM: number } | undefined;
  private formerEndM = Infinity;

  constructor(
    private readonly status: Status,
    private readonly position: Position,
    private readonly values: NationalValues,
    private readonly raise: Raise,
  ) {}

  get active(): boolean {
    return this.started !== undefined;
  }

  /** `formerEndM` is undefined where the one retained stays, `srEndM` the end of the SR distance until now. */
  start(formerEndM: number | undefined, srEndM: number, shown: boolean): void {
    this.formerEndM = formerEndM ?? this.formerEndM;
    this.started = { timeS: this.status.nowS, odometerM: this.position.odometry.distanceM, srEndM };
    this.shown = shown;
  }

  end(): void {
    this.started = undefined;
    this.shown = false;
  }

  /** Subset-026 5.8.3.1.3 */
  forgetFormerEnd(): void {
    this.formerEndM = Infinity;
  }

  /** Whether the override has just ended (Subset-026 5.8.4.1 a, b, c and h). */
  update(): boolean {
    const { started, position } = this;
    const passed = position.minSafeAntennaM > this.formerEndM;
    if (passed) this.forgetFormerEnd();
    if (!started) {
      if (passed) this.raise(43);
      return false;
    }
    const { T_NVOVTRP, D_NVOVTRP } = this.values.current;
    const over =
      passed ||
      this.status.nowS - started.timeS > T_NVOVTRP ||
      Math.abs(position.odometry.distanceM - started.odometerM) > D_NVOVTRP ||
      position.estimatedFrontM > started.srEndM;
    if (over) this.end();
    return over;
  }
}
