import { T_TRAIN_UNKNOWN } from '../../../../core/etcs/peek.js';
import { STAMPS_PER_S, stampsBetween, wrappedStamp } from '../../../../core/etcs/train-clock.js';
import type { Status } from '../status.js';

/** The trainborne clock, which may start at any value and wrap round (Subset-026 3.16.3.2). */
export class TrainClock {
  /** In steps of 10 ms since the start of the run. */
  private lastCount = 0;

  constructor(private readonly status: Status) {}

  /** T_TRAIN of the message sent last. */
  get lastStamp(): number {
    return this.stampOf(this.lastCount);
  }

  /** Subset-026 3.16.3.3.2: no two messages have the same stamp. */
  nextStamp(): number {
    this.lastCount = Math.max(this.lastCount + 1, this.count);
    return this.lastStamp;
  }

  /** The time of the run that a stamp means. An unknown one counts from now. */
  timeOf(T_TRAIN: number): number {
    const { count } = this;
    if (T_TRAIN === T_TRAIN_UNKNOWN) return this.status.nowS;
    return (count + stampsBetween(this.stampOf(count), T_TRAIN)) / STAMPS_PER_S;
  }

  private get count(): number {
    return Math.round(this.status.nowS * STAMPS_PER_S);
  }

  private stampOf(count: number): number {
    return wrappedStamp(this.status.habits.firstStamp + count);
  }
}
