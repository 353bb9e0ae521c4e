import { interpret } from '../../core/etcs/index.js';
import type { Seen } from '../../core/judge/normalise/observation.js';
import type { DmiState } from '../../core/trace/dmi.js';
import type { TraceHeader } from '../../core/trace/events.js';

/** Metres and km/h. `null` breaks a curve where the DMI shows no such value. */
export type Point = [distanceM: number, speedKmh: number | null];
export type Landmark = [distanceM: number, label: string];

export interface Plot {
  /** The log has no positions, so distance is the integral of speed. */
  estimated: boolean;
  curves: Record<'speed' | 'permitted' | 'target' | 'release', Point[]>;
  balises: Landmark[];
  modes: Landmark[];
  places: Landmark[];
  /** Where the train was at each event that is evidence, by its index. */
  evidence: Record<number, Point>;
}

const KMH_PER_MS = 3.6;
const tenth = (value: number): number => Math.round(value * 10) / 10;

/** A variable of the position report that this event carries, if it carries one. */
function reported(seen: Seen, name: string): ReturnType<typeof interpret<number>> | undefined {
  if (seen.situation.report !== seen || !seen.content) return undefined;
  const raw = seen.content.packets.find(({ id }) => id === 0 || id === 1)?.first(name);
  return raw === undefined ? undefined : interpret(name, raw, { version: seen.content.version });
}

/** Adds a point, and drops the one before where it lies on a level stretch. */
function extend(curve: Point[], distanceM: number, speedKmh: number | undefined): void {
  const point: Point = [tenth(distanceM), speedKmh === undefined ? null : tenth(speedKmh)];
  const before = curve.at(-2);
  const last = curve.at(-1);
  const level = before && last && before[1] === point[1] && last[1] === point[1];
  if (level && (last[0] - before[0]) * (point[0] - last[0]) >= 0) curve.pop();
  curve.push(point);
}

/** A displayed value holds until the next is displayed. A braking curve's small steps are joined instead. */
function hold(curve: Point[], distanceM: number, speedKmh: number | undefined): void {
  const last = curve.at(-1)?.[1];
  if (typeof last === 'number' && !(speedKmh !== undefined && speedKmh < last && last - speedKmh <= 10)) {
    extend(curve, distanceM, last);
  }
  extend(curve, distanceM, speedKmh);
}

/** Follows the train through a log, event by event. */
class Plotter {
  readonly plot: Plot;
  private readonly hasSamples: boolean;
  private readonly hasModes: boolean;
  private sample: { t: number; distanceM: number; speedKmh: number };
  private distanceM: number;

  constructor(all: readonly Seen[]) {
    const trains = all.map(({ event }) => event).filter((event) => event.kind === 'train');
    const firstM = trains.find(({ frontM }) => frontM !== undefined)?.frontM;
    const curves: Plot['curves'] = { speed: [], permitted: [], target: [], release: [] };
    this.plot = { estimated: firstM === undefined, curves, balises: [], modes: [], places: [], evidence: {} };
    this.hasSamples = trains.length > 0;
    this.hasModes = all.some(({ event }) => event.kind === 'dmi' && event.dmi.mode);
    this.distanceM = firstM ?? 0;
    this.sample = { t: all[0]?.t ?? 0, distanceM: this.distanceM, speedKmh: 0 };
  }

  take(seen: Seen, isEvidence: boolean): void {
    const { event, content } = seen;
    const { plot } = this;
    this.move(seen);
    if (event.kind === 'dmi') this.show(event.dmi);
    else if (!this.hasModes) this.markMode(reported(seen, 'M_MODE')?.label);
    const atM = tenth(this.distanceM);
    if (event.kind === 'balise' && content)
      plot.balises.push([atM, `${content.head.first('NID_C')}/${content.head.first('NID_BG')}`]);
    if (isEvidence) plot.evidence[seen.index] = [atM, Math.abs(this.sample.speedKmh)];
  }

  finish(): void {
    const { permitted, target, release } = this.plot.curves;
    for (const curve of [permitted, target, release])
      extend(curve, this.distanceM, curve.at(-1)?.[1] ?? undefined);
  }

  private speedIn(seen: Seen): number | undefined {
    if (seen.event.kind === 'train') return seen.event.speedKmh;
    return this.hasSamples ? undefined : reported(seen, 'V_TRAIN')?.quantity?.value;
  }

  private move(seen: Seen): void {
    const { event, t } = seen;
    const { plot, sample } = this;
    const speedKmh = this.speedIn(seen);
    const meanKmh = (sample.speedKmh + (speedKmh ?? sample.speedKmh)) / 2;
    const reckonedM = sample.distanceM + (meanKmh / KMH_PER_MS) * (t - sample.t);
    this.distanceM = (!plot.estimated && 'frontM' in event ? event.frontM : undefined) ?? reckonedM;
    if (speedKmh === undefined) return;
    this.sample = { t, distanceM: this.distanceM, speedKmh };
    extend(plot.curves.speed, this.distanceM, Math.abs(speedKmh));
  }

  private show(dmi: DmiState): void {
    const { curves } = this.plot;
    hold(curves.permitted, this.distanceM, dmi.permittedKmh);
    hold(curves.target, this.distanceM, dmi.targetKmh);
    hold(curves.release, this.distanceM, dmi.releaseKmh);
    this.markMode(dmi.mode);
  }

  private markMode(mode: string | undefined): void {
    const { modes } = this.plot;
    if (mode && mode !== modes.at(-1)?.[1]) modes.push([tenth(this.distanceM), mode]);
  }
}

/** A name of one word is a signal or the like; joints and the ends of areas would crowd the axis. */
const placesOf = ({ layout }: TraceHeader): Landmark[] =>
  Object.entries(layout?.places ?? {})
    .filter(([name]) => !name.includes(' '))
    .map(([name, atM]) => [atM, name]);

export function plotOf(
  all: readonly Seen[],
  header: TraceHeader,
  evidence: ReadonlySet<number>,
): Plot | undefined {
  const plotter = new Plotter(all);
  for (const seen of all) plotter.take(seen, evidence.has(seen.index));
  plotter.finish();
  const { plot } = plotter;
  if (!plot.estimated) plot.places = placesOf(header);
  return plot.curves.speed.length > 0 ? plot : undefined;
}
