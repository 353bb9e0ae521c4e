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
const MIN_EDGES = 3;
/** The movement that is rebuilt from the samples puts the curve off by less than this. */
const CLEAR_KMH = 0.4;
/** The curve depends on the acceleration, which the samples of the speed give well only while it is nearly zero. */
const STEADY_MS2 = 0.02;

interface Run {
  sign: number;
  length: number;
  isClear: boolean;
  first: Placed;
}

const endOf = ({ planning }: DmiState): number => planning?.at(-1)?.distanceM ?? NaN;

/**
 * Whether the figure at `at` stays the same while the curve moves by `CLEAR_KMH`, upwards if `sign` is 1. It is
 * undefined if the states do not tell.
 */
function isClearOfRounding(states: readonly State[], at: number, sign: number): boolean | undefined {
  const figures = states.map(({ dmi }) => (dmi.monitoring === 'TSM' ? dmi.permittedKmh : undefined));
  const known = figures.filter((figure) => figure !== undefined);
  const fallKmh = ((known[0] ?? 0) - (known.at(-1) ?? 0)) / (known.length - 1);
  const other = fallKmh > 0 ? figures[at - sign * Math.ceil(CLEAR_KMH / fallKmh)] : undefined;
  return other === undefined ? undefined : other === figures[at];
}

export class CurveComparison {
  private figures = 0;
  private alike = 0;
  /** For each figure that was alike where an on-board that rounds up (1) or down (-1) would have differed. */
  private readonly edges: number[] = [];
  private run: Run | undefined;
  private readonly found: Run[] = [];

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
    for (const way of sign === 0 ? [1, -1] : [])
      if (isClearOfRounding(nominal, at, way) === false) this.edges.push(way);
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
    run.isClear ||= isClearOfRounding(nominal, at, sign) === true;
    if (++run.length >= MIN_RUN && run.isClear && !this.found.includes(run)) this.found.push(run);
  }

  differences(): Placed[] {
    if (this.figures < MIN_FIGURES || this.alike < MIN_SHARE_ALIKE * this.figures) return [];
    const isNoRounding = ({ sign }: Run): boolean =>
      this.edges.filter((way) => way === sign).length >= MIN_EDGES;
    return this.found.filter(isNoRounding).map(({ first }) => first);
  }
}
