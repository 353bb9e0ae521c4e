import type { DmiState } from '../../core/trace/dmi.js';
import type { EventBody, Trace } from '../../core/trace/events.js';
import { KMH, type Motion } from './motion.js';

/** How often figures that move all the time are written down. Before the test they matter little. */
const INTERVALS_S = { before: { train: 5, dmi: 10 }, during: { train: 1, dmi: 2 } };

/** The planned end has moved by more than odometry explains: there is a new authority. */
const JUMP_M = 25;

const tenths = (value: number): number => Math.round(value * 10) / 10 + 0;

function sameList<T>(
  a: readonly T[] = [],
  b: readonly T[] = [],
  same: (a: T, b: T | undefined) => boolean = Object.is,
): boolean {
  return a === b || (a.length === b.length && a.every((one, index) => same(one, b[index])));
}

const sameJson = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** Whether two displays differ only in the figures that change as the train moves. */
function alike(a: DmiState, b: DmiState): boolean {
  return (
    a.mode === b.mode &&
    a.prompt === b.prompt &&
    a.status === b.status &&
    a.monitoring === b.monitoring &&
    a.targetKmh === b.targetKmh &&
    a.releaseKmh === b.releaseKmh &&
    a.lssmaKmh === b.lssmaKmh &&
    (a.permittedKmh === undefined) === (b.permittedKmh === undefined) &&
    a.level?.level === b.level?.level &&
    a.level?.ntc === b.level?.ntc &&
    sameJson(a.announcedLevel, b.announcedLevel) &&
    sameList(a.buttons, b.buttons) &&
    sameList(a.symbols, b.symbols) &&
    sameList(a.texts, b.texts) &&
    sameList(a.notices, b.notices) &&
    sameList(a.requests, b.requests, sameJson) &&
    sameList(a.planning, b.planning, (one, other) => one.speedKmh === other?.speedKmh)
  );
}

/** Writes the trace: each event as it comes, and samples of what changes all the time. */
export class Recorder {
  nowS = 0;
  private intervalsS = INTERVALS_S.before;
  private train = { atS: -Infinity, frontM: NaN, speedKmh: NaN };
  private written: { atS: number; dmi?: DmiState; endM?: number } = { atS: -Infinity };
  private dmi: DmiState | undefined;

  constructor(
    private readonly trace: Trace,
    private readonly motion: Motion,
  ) {}

  readonly record = (event: EventBody): void => {
    this.trace.events.push({ t: this.nowS, ...event });
  };

  markStart(): void {
    this.intervalsS = INTERVALS_S.during;
    this.record({ kind: 'mark', mark: 'start' });
  }

  sampleTrain(now = false): void {
    const { speedMs } = this.motion;
    const startsOrStops = (speedMs === 0) !== (this.train.speedKmh === 0);
    if (!now && !startsOrStops && this.nowS - this.train.atS < this.intervalsS.train - 1e-6) return;
    const frontM = tenths(this.motion.frontM);
    // A train that moves at all is never written down as standing.
    const speedKmh = tenths(speedMs / KMH) || Math.sign(speedMs) / 10;
    if (frontM === this.train.frontM && speedKmh === this.train.speedKmh) return;
    this.train = { atS: this.nowS, frontM, speedKmh };
    this.record({ kind: 'train', speedKmh, frontM });
  }

  show(dmi: DmiState): void {
    this.dmi = dmi;
    const jumped = Math.abs(this.endM(dmi) - (this.written.endM ?? NaN)) > JUMP_M;
    if (jumped || !this.written.dmi || !alike(dmi, this.written.dmi)) this.sampleDmi(true);
  }

  private endM({ planning }: DmiState): number {
    return this.motion.frontM + (planning?.at(-1)?.distanceM ?? NaN);
  }

  sampleDmi(now = false): void {
    const { dmi } = this;
    if (
      !dmi ||
      dmi === this.written.dmi ||
      (!now && this.nowS - this.written.atS < this.intervalsS.dmi - 1e-6)
    )
      return;
    this.written = { atS: this.nowS, dmi, endM: this.endM(dmi) };
    this.record({ kind: 'dmi', dmi, frontM: tenths(this.motion.frontM) });
  }
}
