import { KMH_PER_MS, limitsAt, speedInaccuracyKmh } from './margins.js';
import { lowestSpeedKmh } from './mrsp.js';
import type { Target } from './target.js';
import type { SupervisionSetup, TrainState } from './types.js';

const MAX_SPEED_KMH = 600;
const RESOLUTION_KMH = 0.01;

/** The highest speed whose EBI limit is not in rear of the trip location (Subset-026 3.13.9.4.8.2). */
function calculatedKmh(target: Target, tripM: number, inaccuracyKmh: number): number {
  let lowKmh = target.place.speedKmh;
  let highKmh = MAX_SPEED_KMH;
  while (highKmh - lowKmh > RESOLUTION_KMH) {
    const speedKmh = (lowKmh + highKmh) / 2;
    const errorKmh = Math.max(speedInaccuracyKmh(speedKmh), inaccuracyKmh);
    if (target.ebiM(speedKmh / KMH_PER_MS, errorKmh, 0) >= tripM) lowKmh = speedKmh;
    else highKmh = speedKmh;
  }
  return lowKmh;
}

/** The release speed of an EOA and the place where its monitoring starts (Subset-026 3.13.9.4). */
export class Release {
  speedKmh = 0;
  private sbi1M = Infinity;
  private sbi2M = Infinity;
  /** What the values above were worked out for. */
  private errorM = NaN;
  private inaccuracyKmh = NaN;

  private constructor(
    private readonly setup: SupervisionSetup,
    readonly target: Target,
    private readonly targets: readonly Target[],
    private readonly eoaM: number,
    private readonly given: number | 'calculated',
  ) {}

  /** Undefined where no release speed is supervised. `targets` are those of `setup`. */
  static of(setup: SupervisionSetup, targets: readonly Target[]): Release | undefined {
    const { authority, extraTargets = [], nationalValues } = setup;
    const [target] = targets;
    if (!target || authority?.kind !== 'EOA' || authority.releaseSpeed === undefined) return undefined;
    const { eoaM, releaseSpeed } = authority;
    if (extraTargets.some((extra) => extra.kind === 'stop' && (extra.eoaM ?? extra.svlM) <= eoaM)) {
      return undefined;
    }
    const given = releaseSpeed === 'national' ? nationalValues.V_NVREL : releaseSpeed;
    return new Release(setup, target, targets, eoaM, given);
  }

  /** Follows the odometry errors. They are rounded up, so that few cycles have to work anything out. */
  update(state: TrainState): void {
    const errorM = Math.max(this.predictedErrorM(), Math.ceil(state.maxSafeFrontM - state.minSafeFrontM));
    const inaccuracyKmh = this.given === 'calculated' ? Math.ceil(state.speedInaccuracyKmh * 10) / 10 : 0;
    if (errorM === this.errorM && inaccuracyKmh === this.inaccuracyKmh) return;
    this.errorM = errorM;
    this.inaccuracyKmh = inaccuracyKmh;
    this.workOut();
  }

  /** The distance left to the start of release speed monitoring, negative once passed. */
  toStartM({ estimatedFrontM, maxSafeFrontM }: TrainState): number {
    return Math.min(this.sbi1M - estimatedFrontM, this.sbi2M - maxSafeFrontM);
  }

  // Subset-026 3.13.9.4.8.2
  private predictedErrorM(): number {
    const { reference } = this.setup;
    return reference ? 2 * reference.accuracyM + 10 + 0.1 * Math.max(this.eoaM - reference.locationM, 0) : 0;
  }

  private workOut(): void {
    const { level1, train, mrsp } = this.setup;
    const tripM = this.eoaM + (level1 ? train.antennaToFrontM : 0) + this.errorM;
    if (this.given === 'calculated') {
      const svlM = this.target.place.locationM;
      const concerned = this.targets.filter(
        (other) => other === this.target || (other.place.locationM >= tripM && other.place.locationM <= svlM),
      );
      const speedsKmh = concerned.map((target) => calculatedKmh(target, tripM, this.inaccuracyKmh));
      this.settle(Math.min(...speedsKmh), concerned);
    } else {
      this.settle(this.given, [this.target]);
    }
    // Subset-026 3.13.9.4.9
    const ceilingKmh = lowestSpeedKmh(mrsp, Math.min(this.sbi1M, this.sbi2M), tripM);
    if (ceilingKmh < this.speedKmh) this.settle(ceilingKmh, [this.target]);
  }

  // Subset-026 3.13.9.4.7
  private settle(speedKmh: number, concerned: readonly Target[]): void {
    this.speedKmh = speedKmh;
    this.target.limits = limitsAt(speedKmh);
    this.sbi1M = this.target.sbi1M(speedKmh);
    this.sbi2M = Math.min(...concerned.map((target) => target.predictedSbi2M(speedKmh)));
  }
}
