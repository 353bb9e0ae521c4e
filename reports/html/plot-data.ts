import { interpret } from '../../etcs/index.js';
import type { Seen } from '../../judge/observation.js';
import type { TraceHeader } from '../../trace/events.js';

/** Metres and km/h. `null` breaks a curve where the DMI shows no such value. */
type Point = [distanceM: number, speedKmh: number | null];
type Landmark = [distanceM: number, label: string];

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
  const [before, last] = [curve.at(-2), curve.at(-1)];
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

export function plotOf(
  all: readonly Seen[],
  header: TraceHeader,
  evidence: ReadonlySet<number>,
): Plot | undefined {
  const trains = all.map(({ event }) => event).filter((event) => event.kind === 'train');
  const hasModes = all.some(({ event }) => event.kind === 'dmi' && event.dmi.mode);
  const firstM = trains.find(({ frontM }) => frontM !== undefined)?.frontM;
  const curves: Plot['curves'] = { speed: [], permitted: [], target: [], release: [] };
  const plot: Plot = {
    estimated: firstM === undefined,
    curves,
    balises: [],
    modes: [],
    places: [],
    evidence: {},
  };

  let sample = { t: all[0]?.t ?? 0, distanceM: firstM ?? 0, speedKmh: 0 };
  let distanceM = sample.distanceM;
  for (const seen of all) {
    const { event, t, content } = seen;
    const speedKmh =
      event.kind === 'train'
        ? event.speedKmh
        : trains.length === 0
          ? reported(seen, 'V_TRAIN')?.quantity?.value
          : undefined;
    const meanKmh = (sample.speedKmh + (speedKmh ?? sample.speedKmh)) / 2;
    const reckonedM = sample.distanceM + (meanKmh / KMH_PER_MS) * (t - sample.t);
    distanceM = (!plot.estimated && 'frontM' in event ? event.frontM : undefined) ?? reckonedM;
    if (speedKmh !== undefined) {
      sample = { t, distanceM, speedKmh };
      extend(curves.speed, distanceM, Math.abs(speedKmh));
    }
    if (event.kind === 'dmi') {
      hold(curves.permitted, distanceM, event.dmi.permittedKmh);
      hold(curves.target, distanceM, event.dmi.targetKmh);
      hold(curves.release, distanceM, event.dmi.releaseKmh);
    }
    const mode =
      event.kind === 'dmi' ? event.dmi.mode : hasModes ? undefined : reported(seen, 'M_MODE')?.label;
    if (mode && mode !== plot.modes.at(-1)?.[1]) plot.modes.push([tenth(distanceM), mode]);
    if (event.kind === 'balise' && content) {
      plot.balises.push([tenth(distanceM), `${content.head.first('NID_C')}/${content.head.first('NID_BG')}`]);
    }
    if (evidence.has(seen.index)) plot.evidence[seen.index] = [tenth(distanceM), Math.abs(sample.speedKmh)];
  }
  for (const curve of [curves.permitted, curves.target, curves.release]) {
    extend(curve, distanceM, curve.at(-1)?.[1] ?? undefined);
  }
  if (!plot.estimated) {
    // A name of one word is a signal or the like; joints and the ends of areas would crowd the axis.
    plot.places = Object.entries(header.layout?.places ?? {})
      .filter(([name]) => !name.includes(' '))
      .map(([name, atM]): Landmark => [atM, name]);
  }
  return curves.speed.length > 0 ? plot : undefined;
}
