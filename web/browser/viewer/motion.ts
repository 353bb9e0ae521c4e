// The train's movement and what was supervised, as series for the plot.
import { interpret } from '../../../core/etcs/index.js';
import type { Seen } from '../../../core/judge/normalise/observation.js';
import type { Recording } from './recording.js';

export const CURVES = ['speed', 'permitted', 'target', 'release'] as const;
export type Axis = 'time' | 'distance';

/** A stretch between two events, by their indexes. */
export interface Band {
  from: number;
  to: number;
  label: string;
}

/** Each list has a value for each event of the recording. */
export interface Motion {
  time: number[];
  /** The metres travelled in either direction, so it never falls. */
  distance: number[];
  /** `undefined` where an event says nothing new about the curve, and `null` where the curve has a gap. */
  curves: Record<(typeof CURVES)[number], (number | null | undefined)[]>;
  /** The log has no positions, so the distance is worked out from speed and time. */
  isEstimated: boolean;
  /** The first event that is not just a state left over from long before. */
  first: number;
  modes: Band[];
  brakes: (Band & { label: 'service' | 'emergency' })[];
  balises: number[];
  /** A signal that the train does not reach has no time. */
  signals: { name: string; time?: number | undefined; distance: number }[];
}

const KMH_PER_MS = 3.6;
/** After a longer silence the train's movement is not known. */
const MAX_STEP_S = 60;
/** After a longer silence the on-board may have been off, so its mode and its brake are not known either. */
const MAX_BAND_GAP_S = 180;
const LEFT_OVER = 8;
const SIGNALS_AHEAD_M = 1500;

/** A variable of the position report that this event carries, if it carries one. */
function reported(seen: Seen, name: string): ReturnType<typeof interpret<number>> | undefined {
  if (seen.situation.report !== seen || !seen.content) return undefined;
  const raw = seen.content.packets.find(({ id }) => id === 0 || id === 1)?.first(name);
  return raw === undefined ? undefined : interpret(name, raw, { version: seen.content.version });
}

function bandsOf<Label extends string>(
  all: readonly Seen[],
  labelOf: (seen: Seen) => Label | null | undefined,
) {
  const bands: (Band & { label: Label })[] = [];
  let open: (typeof bands)[number] | undefined;
  for (const seen of all) {
    const label = labelOf(seen);
    if (seen.t - (all[seen.index - 1]?.t ?? seen.t) > MAX_BAND_GAP_S) open = undefined;
    if (open) open.to = seen.index;
    if (label === undefined || label === (open?.label ?? null)) continue;
    open = label === null ? undefined : { from: seen.index, to: seen.index, label };
    if (open) bands.push(open);
  }
  return bands;
}

/** Spreads the distances that are known at some events over the events between them. */
function interpolated(known: readonly (number | undefined)[], time: readonly number[]): number[] {
  const all: number[] = [];
  let [lastM, lastS] = [0, time[0] ?? 0];
  known.forEach((metres, index) => {
    if (metres === undefined) return;
    const spanS = (time[index] ?? 0) - lastS;
    while (all.length < index)
      all.push(lastM + (spanS > 0 ? ((metres - lastM) * ((time[all.length] ?? 0) - lastS)) / spanS : 0));
    [lastM, lastS] = [metres, time[index] ?? 0];
    all.push(metres);
  });
  while (all.length < known.length) all.push(lastM);
  return all;
}

function signalsOf({ seen, header }: Recording, distance: readonly number[]): Motion['signals'] {
  const fronts = seen.flatMap(({ event, index, t }) =>
    event.kind === 'train' && event.frontM !== undefined
      ? { atM: event.frontM, t, travelledM: distance[index] ?? 0 }
      : [],
  );
  // A name of one word is a signal or the like. Balise groups, joints and the ends of areas would crowd the plot.
  const places = Object.entries(header.layout?.places ?? {}).filter(
    ([name]) => !name.includes(' ') && !header.layout?.baliseGroups[name],
  );
  return places.flatMap(([name, atM]): Motion['signals'] => {
    const at = fronts.findIndex((front) => front.atM >= atM);
    const [before, after] = at < 0 ? [fronts.at(-1)] : [fronts[at - 1], fronts[at]];
    if (!before || atM - before.atM > SIGNALS_AHEAD_M) return [];
    const time = after && before.t + ((after.t - before.t) * (atM - before.atM)) / (after.atM - before.atM);
    return [{ name, time, distance: before.travelledM + atM - before.atM }];
  });
}

export function motionOf(recording: Recording): Motion | undefined {
  const { seen: all } = recording;
  const hasSamples = all.some(({ event }) => event.kind === 'train');
  const hasModes = all.some(({ event }) => event.kind === 'dmi' && event.dmi.mode);
  const isBeforeSilence = (index: number): boolean =>
    (all[index + 1]?.t ?? 0) - (all[index]?.t ?? 0) > MAX_STEP_S;
  const speed = all.map((seen) =>
    isBeforeSilence(seen.index)
      ? null
      : seen.event.kind === 'train'
        ? Math.abs(seen.event.speedKmh)
        : hasSamples
          ? undefined
          : reported(seen, 'V_TRAIN')?.quantity?.value,
  );
  if (speed.every((kmh) => typeof kmh !== 'number')) return undefined;
  let last = { t: all[0]?.t ?? 0, kmh: 0, frontM: undefined as number | undefined, travelledM: 0 };
  const known = all.map(({ event, t, index }) => {
    const kmh = speed[index];
    if (typeof kmh !== 'number') return undefined;
    const frontM = event.kind === 'train' ? event.frontM : undefined;
    const reckonedM = t - last.t > MAX_STEP_S ? 0 : ((kmh + last.kmh) / 2 / KMH_PER_MS) * (t - last.t);
    const stepM =
      frontM !== undefined && last.frontM !== undefined ? Math.abs(frontM - last.frontM) : reckonedM;
    last = { t, kmh, frontM, travelledM: last.travelledM + stepM };
    return last.travelledM;
  });
  const shown = (key: 'permittedKmh' | 'targetKmh' | 'releaseKmh') =>
    all.map(({ situation: { dmi }, index }) =>
      dmi?.event.kind === 'dmi' && !isBeforeSilence(index) ? (dmi.event.dmi[key] ?? null) : null,
    );
  const time = all.map(({ t }) => t);
  const distance = interpolated(known, time);
  return {
    ...{ time, distance, isEstimated: last.frontM === undefined },
    first: all.slice(0, LEFT_OVER).findLastIndex(({ index }) => isBeforeSilence(index)) + 1,
    curves: {
      speed,
      permitted: shown('permittedKmh'),
      target: shown('targetKmh'),
      release: shown('releaseKmh'),
    },
    modes: bandsOf(all, (seen) =>
      seen.event.kind === 'dmi'
        ? (seen.event.dmi.mode ?? null)
        : hasModes
          ? undefined
          : reported(seen, 'M_MODE')?.label,
    ),
    brakes: bandsOf(all, ({ event }) =>
      event.kind === 'brake' ? (event.emergency ? 'emergency' : event.service ? 'service' : null) : undefined,
    ),
    balises: all.flatMap(({ event, content, index }) => (event.kind === 'balise' && content ? index : [])),
    signals: signalsOf(recording, distance),
  };
}
