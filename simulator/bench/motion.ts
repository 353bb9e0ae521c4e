import type { Input, Odometry } from '../../sut-adapters/contract.js';
import type { TrainDescription } from '../../sut-adapters/train.js';
import type { BrakeCommands } from '../../core/trace/dmi.js';
import type { Leeway } from './leeway.js';

export const KMH = 1 / 3.6;

const GRAVITY_MS2 = 9.81;
const SPEED_ERROR = 0.01;

/** What the driver asks of the train. */
export interface Controls {
  /** 1 forward, -1 backward, 0 neutral. */
  sense: number;
  /** Positive is traction, negative the service brake. */
  effortMs2: number;
}

/** The train as a point mass with a length, and its odometer. */
export class Motion {
  /** Negative in reverse. */
  speedMs = 0;
  private accelerationMs2 = 0;
  private travelledM = 0;
  /** The deceleration that the on-board's brake command has built up so far. */
  private commandedMs2 = 0;
  private readonly startM: number;

  constructor(
    private readonly train: TrainDescription,
    public frontM: number,
    private readonly odometer: Leeway['odometer'],
  ) {
    this.startM = frontM;
  }

  get rearM(): number {
    return this.frontM - this.train.lengthM;
  }

  get antennaM(): number {
    return this.frontM - this.train.antennaToFrontM;
  }

  advance(
    stepS: number,
    { sense, effortMs2 }: Controls,
    brakes: BrakeCommands,
    gradientPerMille: number,
  ): void {
    const { accelerationMs2, serviceBrakeMs2, emergencyBrakeMs2, brakeDelayS } = this.train.dynamics;
    const fullMs2 = brakes.emergency ? emergencyBrakeMs2 : brakes.service ? serviceBrakeMs2 : 0;
    this.commandedMs2 = Math.min(
      fullMs2,
      this.commandedMs2 + (fullMs2 * stepS) / Math.max(brakeDelayS, stepS),
    );

    const cut = fullMs2 > 0 || brakes.tractionCutOff;
    const tractionMs2 = cut ? 0 : sense * Math.min(Math.max(effortMs2, 0), accelerationMs2);
    const brakingMs2 = Math.max(this.commandedMs2, Math.min(-effortMs2, serviceBrakeMs2), 0);
    const unbrakedMs = this.speedMs + (tractionMs2 - (GRAVITY_MS2 * gradientPerMille) / 1000) * stepS;
    const slowedMs = Math.abs(unbrakedMs) - brakingMs2 * stepS;
    const speedMs = slowedMs > 0 ? Math.sign(unbrakedMs) * slowedMs : 0;

    const movedM = ((this.speedMs + speedMs) / 2) * stepS;
    this.accelerationMs2 = speedMs === 0 ? 0 : (speedMs - this.speedMs) / stepS;
    this.speedMs = speedMs;
    this.frontM += movedM;
    this.travelledM += Math.abs(movedM);
  }

  /** Written out, since a spread is slow and this is made in every step. */
  odometryInput(): Input {
    const { distanceM, overReadM, underReadM, speedKmh, speedErrorKmh, accelerationMs2 } = this.odometry();
    return { kind: 'odometry', distanceM, overReadM, underReadM, speedKmh, speedErrorKmh, accelerationMs2 };
  }

  /** The odometer now, or as it read `agoM` metres back along the axis. */
  odometry(agoM = 0): Odometry {
    const errorM = (this.travelledM - Math.abs(agoM)) * this.odometer.error;
    const speedScale = Math.min(Math.max(this.odometer.scale, 1 - SPEED_ERROR), 1 + SPEED_ERROR);
    const speedKmh = (this.speedMs / KMH) * speedScale;
    return {
      distanceM: (this.frontM - agoM - this.startM) * this.odometer.scale,
      overReadM: errorM,
      underReadM: errorM,
      speedKmh,
      speedErrorKmh: Math.abs(speedKmh) * SPEED_ERROR,
      accelerationMs2: this.accelerationMs2,
    };
  }
}
