import type { RscCode, SscAspect, SscTelegram } from '../../../../core/trace/class-b.js';
import type { Now } from '../scmt/now.js';
import type { TrainData } from '../scmt/train-data.js';
import {
  cellAfterCode,
  hasRedOnTop,
  leavesDiverging,
  linkOf,
  nextKmhOf,
  planOf,
  targetOf,
  type SignalPlan,
} from './tables.js';

/** What the last signal asks for, before infill. */
export interface Demand extends Omit<SignalPlan, 'ceiling'> {
  aspect?: SscAspect;
  nextKmh?: number | undefined;
  target?: { speedKmh: number; distanceM: number; atM: number } | undefined;
  ceilingKmh?: number | undefined;
  /** Where the count of the train's length ends, if the ceiling is a turnout's. Infinite until the count is due. */
  countEndM?: number | undefined;
}

interface Signal {
  telegram: SscTelegram;
  atM: number;
  aspect: SscAspect;
  announcedKmh: number | undefined;
  /** From a later point that is no signal. */
  recalibrated?: SignalPlan & { atM: number };
  /** Where a line point has ended the ceiling, or started the count that ends it. */
  linePointM?: number;
}

/** SyRS-0115, SyRS-0117. It keeps the last signal, so that a code can change the aspect with the distance run kept. */
export class FixedSignals {
  private signal: Signal | undefined;

  constructor(
    private readonly now: Now,
    private readonly data: TrainData,
  ) {}

  /** Notes 5 and 6. */
  get trainM(): number {
    return this.now.settings.Cont_LT ? this.data.lengthM : 0;
  }

  get demand(): Demand {
    const { signal } = this;
    if (!signal) return {};
    const { aspect, telegram, recalibrated } = signal;
    const { ceiling, ...own } = planOf(aspect, telegram, signal.announcedKmh);
    const { atM, ...plan } = { atM: signal.atM, ...own, ...recalibrated };
    const target = targetOf(aspect, telegram, plan);
    const demand = {
      ...plan,
      aspect,
      nextKmh: nextKmhOf(aspect),
      target: target && { ...target, atM: atM + target.distanceM },
    };
    if (!ceiling) return demand;
    const endM =
      Math.min(signal.atM + ceiling.forM, signal.linePointM ?? Infinity) + (ceiling.whole ? this.trainM : 0);
    if (this.now.runM >= endM) return demand;
    return { ...demand, ceilingKmh: ceiling.speedKmh, countEndM: ceiling.whole ? endM : undefined };
  }

  reset(): void {
    this.signal = undefined;
  }

  takeSignal(telegram: SscTelegram): void {
    const announcedKmh = this.signal && nextKmhOf(this.signal.aspect);
    this.signal = { telegram, atM: this.now.runM, aspect: telegram.AS ?? 'R', announcedKmh };
  }

  /** Notes 8 to 11, 14, 16 and 17, for a point of type L or PVPL. */
  takeLinePoint(point: SscTelegram): void {
    const { signal } = this;
    if (!signal) return;
    const { runM } = this.now;
    signal.recalibrated = {
      atM: runM,
      objectiveM: point.DECT,
      linkM: linkOf(point, point.DECT),
      route: 'straight',
    };
    const ends = signal.aspect === 'R' || hasRedOnTop(signal.aspect) || leavesDiverging(signal.telegram);
    if (point.TIP === 'L' && ends) signal.linePointM ??= runM;
  }

  /** Notes 18 and 19. */
  recalibrate(distanceM: number): void {
    const { signal } = this;
    if (!signal) return;
    signal.recalibrated = {
      ...signal.recalibrated,
      atM: this.now.runM,
      objectiveM: distanceM,
      linkM: distanceM,
    };
  }

  /** `from` is absent when RSC has just been inserted. */
  takeCode(from: RscCode | undefined, to: RscCode): void {
    const { signal } = this;
    const cell = cellAfterCode(from, to);
    if (signal && cell !== '-') signal.aspect = cell === 'PI' ? (signal.telegram.AS ?? 'R') : cell;
  }
}
