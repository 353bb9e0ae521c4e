import type { Position } from '../location/position.js';
import type { Notices } from '../notices.js';
import type { RbcLink } from '../radio/rbc-link.js';
import { isRadioLevel, type Raise, type Status } from '../status.js';

/** Shunting at the driver's wish (Subset-026 5.6), and the limits of the shunting area. */
export class Shunting {
  /** The groups that may be passed; undefined while no list has been received. */
  groups: readonly number[] | undefined;
  /** The speed that a mode profile gave, which outlasts the profile. */
  speedKmh: number | undefined;
  private requests: number[] = [];

  constructor(
    private readonly status: Status,
    private readonly position: Position,
    private readonly rbc: RbcLink,
    private readonly notices: Notices,
    private readonly raise: Raise,
  ) {}

  get awaitsAnswer(): boolean {
    return this.rbc.awaits('shunting answer');
  }

  select(): void {
    const { rbc } = this;
    if (!isRadioLevel(this.status.level.level)) {
      this.groups = undefined;
      return this.raise(5);
    }
    this.requests = [];
    rbc.repeatUntil(
      'shunting answer',
      () => this.requests.push(rbc.report({ NID_MESSAGE: 130 })),
      () => this.notices.show('SH request failed'),
    );
  }

  /** Message 28 (Subset-026 4.6.3 [6]) */
  authorise(T_TRAIN_REF: number, groups: readonly number[] | undefined): void {
    if (!this.answers(T_TRAIN_REF) || !this.position.standstill) return;
    this.groups = groups;
    this.raise(6);
  }

  /** Message 27 */
  refuse(T_TRAIN_REF: number): void {
    if (this.answers(T_TRAIN_REF)) this.notices.show('SH refused');
  }

  clear(): void {
    this.groups = undefined;
  }

  private answers(T_TRAIN_REF: number): boolean {
    if (!this.awaitsAnswer || !this.requests.includes(T_TRAIN_REF)) return false;
    this.rbc.answered('shunting answer');
    return true;
  }
}
