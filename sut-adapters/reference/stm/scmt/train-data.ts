import type { ClassBSettings, PgosRow, VmcRangesKmh } from '../../../../core/trace/class-b-settings.js';
import type { NationalData, ScmtMode } from '../../../../core/trace/class-b.js';
import type { TrainDescription } from '../../../train.js';
import type { Now } from './now.js';

/** NRD_SSB_SE_B01_0001: what ETCS cannot supply, and the time. */
export const NOT_DERIVED = ['time', 'massT', 'rank', 'locomotive'];

/** The conversion model of Subset-026 A.3.7 links a brake percentage to a deceleration. */
const decelerationOf = (brakePercentage: number): number => 0.0075 * brakePercentage + 0.076;

function brakePercentageOf({ braking }: TrainDescription): number {
  if (braking.model === 'lambda') return braking.brakePercentage;
  const weakest = Math.min(...braking.emergency.map(({ decelerationMs2 }) => decelerationMs2));
  return (weakest - decelerationOf(0)) / (decelerationOf(1) - decelerationOf(0));
}

const down = (value: number, step: number): number => Math.floor(value / step) * step;

/** The national train data, and the driving-module speed (VMC) that the driver may choose. */
export class TrainData {
  values: NationalData | undefined;
  /** The time of day, in seconds, at which the bench's time was 0. */
  private clockOffsetS: number | undefined;
  private chosenVmcKmh: number | undefined;

  constructor(
    private readonly now: Now,
    private readonly train: TrainDescription,
  ) {}

  get brakePercentage(): number {
    return this.values?.brakePercentage ?? 0;
  }

  get decelerationMs2(): number {
    return decelerationOf(this.brakePercentage);
  }

  /** The minute of the day, once the driver has set the clock. */
  get minute(): number | undefined {
    const { clockOffsetS } = this;
    return clockOffsetS === undefined
      ? undefined
      : Math.floor((clockOffsetS + this.now.timeS) / 60) % (24 * 60);
  }

  get lengthM(): number {
    return this.values?.lengthM ?? this.train.lengthM;
  }

  /** NRD_SSB_SE_B01_0002. What is not entered comes from the vehicle. */
  enter({ time, ...entered }: NationalData): void {
    const { settings, timeS } = this.now;
    const [hours = 0, minutes = 0] = time?.split(':').map(Number) ?? [];
    if (time !== undefined) this.clockOffsetS = (hours * 60 + minutes) * 60 - timeS;
    const { brakePercentage = brakePercentageOf(this.train), lengthM = this.train.lengthM, massT } = entered;
    this.values = {
      ...entered,
      brakePercentage: down(brakePercentage, settings.brakePercentageStep),
      lengthM: -down(-lengthM, settings.lengthStepM),
      ...(massT !== undefined && { massT: down(massT, settings.massStepT) }),
    };
  }

  /** NRD_SSB_SE_B01_0003. False if the speed is outside the mode's range. */
  chooseVmc(speedKmh: number, mode: ScmtMode): boolean {
    const [minKmh, maxKmh] = this.vmcRange(mode) ?? [Infinity, 0];
    const roundedKmh = down(speedKmh, this.now.settings.vmcStepKmh);
    if (roundedKmh < minKmh || roundedKmh > maxKmh) return false;
    this.chosenVmcKmh = roundedKmh;
    return true;
  }

  /** The ceiling of the vehicle and of its driving module. */
  vehicleKmh(mode: ScmtMode): number {
    const [minKmh, maxKmh] = this.vmcRange(mode) ?? [Infinity, Infinity];
    const vmcKmh = Math.min(Math.max(this.chosenVmcKmh ?? minKmh, minKmh), maxKmh);
    const shuntingKmh = mode === 'Manovra' ? this.now.settings.releaseKmh : Infinity;
    return Math.min(this.train.maxSpeedKmh, this.now.settings.V_MAX_LOCO, vmcKmh, shuntingKmh);
  }

  pgosRow(grade: number): PgosRow | undefined {
    return this.now.settings.PGOS.find(
      (row) => grade <= row.maxGrade && this.brakePercentage >= row.minBrakePercentage,
    );
  }

  private vmcRange(mode: ScmtMode): [number, number] | undefined {
    const { settings } = this.now;
    const name = `VMC_${mode}`;
    if (!settings.Attiva_VMC || !(name in settings)) return undefined;
    const [min1, max1, min2, max2] = settings[name as keyof ClassBSettings] as VmcRangesKmh;
    return this.values?.crew === 2 ? [min2, max2] : [min1, max1];
  }
}
