// A finer look at the permitted speed within a braking curve.
//
// An on-board may round as it likes, so 1 km/h is usually no difference. But one that shows exactly the reference's
// figure at nearly every place evidently rounds as the reference does. If it then stays 1 km/h off for a stretch, it
// has computed another curve there. A gradient of 3 ‰ with the wrong sign makes no more difference than that.
import type { DmiState } from '../../../core/trace/dmi.js';
import type { Placed } from './compare-messages.js';
import type { Moment } from './movement.js';
import type { State } from './twin.js';

const MIN_FIGURES = 10;
const MIN_SHARE_ALIKE = 0.7;
const MIN_RUN = 3;
/** The curve depends on the acceleration, which the samples of the speed give well only while it is nearly zero. */
const STEADY_MS2 = 0.02;

const endOf = ({ planning }: DmiState): number => planning?.at(-1)?.distanceM ?? NaN;

export class CurveComparison {
  private figures = 0;
  private alike = 0;
  private run: { sign: number; length: number; isClear: boolean; first: Placed } | undefined;
  private readonly found: Placed[] = [];

  /** `nominal` are the states of the nominal copy around that time. */
  take(
    seen: DmiState,
    nominal: readonly State[],
    moment: Moment,
    place: Pick<Placed, 't' | 'occasion'>,
  ): void {
    const at = nominal.findIndex(
      ({ dmi }) =>
        endOf(dmi) === endOf(seen) &&
        dmi.monitoring === 'TSM' &&
        dmi.targetDistanceM === seen.targetDistanceM,
    );
    const [theirs, ours] = [seen.permittedKmh, nominal[at]?.dmi.permittedKmh];
    if (seen.monitoring !== 'TSM' || theirs === undefined || ours === undefined || moment.speedMs === 0)
      return;
    const sign = Math.sign(theirs - ours);
    this.figures++;
    this.alike += Number(sign === 0);
    const isSteady = Math.max(moment.highMs2, -moment.lowMs2) <= STEADY_MS2;
    if (sign === 0 || !isSteady) return void (this.run = undefined);
    if (this.run?.sign !== sign) {
      const values = { what: 'permittedKmh', seen: theirs, reference: ours };
      this.run = {
        sign,
        length: 0,
        isClear: false,
        first: { rule: 'replay-speed', kind: 'permittedKmh', values, ...place },
      };
    }
    const { run } = this;
    // If the reference shows the on-board's figure one cycle earlier or later, it was on the edge of its rounding.
    run.isClear ||= nominal[at - sign]?.dmi.permittedKmh === ours;
    if (++run.length >= MIN_RUN && run.isClear && !this.found.includes(run.first)) this.found.push(run.first);
  }

  differences(): Placed[] {
    return this.figures >= MIN_FIGURES && this.alike >= MIN_SHARE_ALIKE * this.figures ? this.found : [];
  }
}
