/** `both` switches the protection off. */
export type PermittedMovement = 'forward' | 'backward' | 'none' | 'both';

/**
 * Brakes a train that moves further than D_NVROLL where it should not (Subset-026 3.14). Keep one for each use:
 *
 * - roll away protection permits the direction of the direction controller, and `none` in neutral;
 * - reverse movement protection permits the direction of the authority;
 * - standstill supervision permits `none`.
 */
export class MovementProtection {
  private permitted: PermittedMovement = 'both';
  private referenceM = 0;
  private braking = false;
  private standing = true;

  /** The driver is asked to acknowledge, which releases the brake (Subset-026 3.14.1.5). */
  get awaitsAcknowledgement(): boolean {
    return this.braking && this.standing;
  }

  /**
   * One cycle: whether the brake is commanded. `odometerM` rises when the train moves forward, and must not jump at a
   * relocation. A command outlasts any change of `permitted`.
   */
  update(odometerM: number, speedKmh: number, permitted: PermittedMovement, D_NVROLL: number): boolean {
    this.standing = speedKmh === 0;
    const movedM = odometerM - this.referenceM;
    const allowed = permitted === 'both' || permitted === (movedM > 0 ? 'forward' : 'backward');
    if (allowed || this.braking || permitted !== this.permitted) this.referenceM = odometerM;
    else if (Math.abs(movedM) > D_NVROLL) this.braking = true;
    this.permitted = permitted;
    return this.braking;
  }

  /** Has no effect while the train moves. */
  acknowledge(): void {
    if (this.standing) this.braking = false;
  }
}
