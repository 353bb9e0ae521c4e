import { serviceBrakeUsable } from './brake-model.js';
import type { SpeedLimits } from './margins.js';
import type { Target } from './target.js';
import type { MonitoringType, SupervisionSetup, SupervisionStatus } from './types.js';

/** The gravest limit that is exceeded. Each includes those below it. */
export const Exceeded = { nothing: 0, indication: 1, permitted: 2, warning: 3, sbi: 4, ebi: 5 } as const;

const STATUSES = ['normal', 'indication', 'overspeed', 'warning', 'intervention', 'intervention'] as const;

/** Subset-026 table 5, and the rows of tables 8 and 9 for speeds above V_MRSP. */
export function exceededCeiling(limits: SpeedLimits, speedKmh: number): number {
  if (speedKmh > limits.ebiKmh) return Exceeded.ebi;
  if (speedKmh > limits.sbiKmh) return Exceeded.sbi;
  if (speedKmh > limits.warningKmh) return Exceeded.warning;
  return speedKmh > limits.permittedKmh ? Exceeded.permitted : Exceeded.nothing;
}

/** Subset-026 tables 8 and 9: t13, t10, t7, t4 and t3. */
export function exceededTarget(target: Target, speedKmh: number): number {
  const { limits } = target;
  if (speedKmh <= limits.permittedKmh || target.toIndicationM >= 0) return Exceeded.nothing;
  if (speedKmh > limits.ebiKmh && target.toEbiM < 0) return Exceeded.ebi;
  if (speedKmh > limits.sbiKmh && target.toSbiM < 0) return Exceeded.sbi;
  if (speedKmh > limits.warningKmh && target.toWarningM < 0) return Exceeded.warning;
  return target.toPermittedM < 0 ? Exceeded.permitted : Exceeded.indication;
}

/**
 * The commands and the status, which hold until they are revoked. The revocation conditions r1 and r3 of tables 6,
 * 10, 11 and 14 come to one rule: no permitted speed is exceeded any more.
 */
export class Commands {
  tractionCutOff = false;
  serviceBrake = false;
  /** The emergency brake in place of the service brake, and revoked like it (Subset-026 3.13.10.2.4). */
  private substituteBrake = false;
  private ebiBrake = false;
  private held: number = Exceeded.nothing;

  get emergencyBrake(): boolean {
    return this.ebiBrake || this.substituteBrake;
  }

  /** Overspeed, warning or intervention, if one of them holds. */
  get status(): SupervisionStatus | undefined {
    return this.held >= Exceeded.permitted ? STATUSES[this.held] : undefined;
  }

  update(exceeded: number, monitoring: MonitoringType, speedKmh: number, setup: SupervisionSetup): void {
    const { train, nationalValues } = setup;
    const within = exceeded < Exceeded.permitted;
    // Subset-026 3.13.10.6.3 and 3.13.10.6.4
    if (within || monitoring !== 'TSM') this.tractionCutOff = false;
    if (within || monitoring === 'RSM') this.serviceBrake = this.substituteBrake = false;
    if (speedKmh === 0 || (within && nationalValues.Q_NVEMRRLS && monitoring !== 'RSM'))
      this.ebiBrake = false;

    if (exceeded >= Exceeded.warning && monitoring === 'TSM') {
      this.tractionCutOff = train.braking.tractionCutOffInterface;
    }
    if (exceeded >= Exceeded.sbi && monitoring !== 'RSM') {
      // Subset-026 3.13.10.2.3
      const usable =
        monitoring === 'TSM'
          ? serviceBrakeUsable(train, nationalValues)
          : train.braking.serviceBrakeInterface;
      if (usable) this.serviceBrake = true;
      else this.substituteBrake = true;
    }
    if (exceeded === Exceeded.ebi) this.ebiBrake = true;

    // Subset-026 3.13.10.2.5
    if (this.serviceBrake || this.emergencyBrake) this.held = Exceeded.sbi;
    else this.held = within ? Exceeded.nothing : Math.max(this.held, exceeded);
  }
}
