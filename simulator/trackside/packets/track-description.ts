// Packets that describe the track from `span.fromM`, their reference, to `span.toM`.
import type { Layout } from '../../../esc-types/layout-types.js';
import type { TrackPacket } from '../../../core/etcs/index.js';
import { overlaps, stepAt, type TrackRange } from '../track.js';
import { chained, distance, MAX_ITERATIONS, NOMINAL_IN_METRES, rawSpeed } from './values.js';

const END_OF_SPEEDS = 127;
const END_OF_GRADIENTS = 255;
const MAIN_SWITCH_OFF = 9;

/** The steps that hold within the span, and a last one without a value at its end. */
function stepsWithin<T extends { fromM: number }>(
  steps: readonly T[],
  span: TrackRange,
): [number, T | undefined][] {
  const inside = steps.filter(({ fromM }) => fromM > span.fromM && fromM < span.toM);
  const all = [stepAt(steps, span.fromM), ...inside, undefined];
  return chained(span.fromM, all, (step) => step?.fromM ?? span.toM);
}

export function speedProfile(speeds: Layout['speeds'], span: TrackRange): TrackPacket<27> {
  return {
    NID_PACKET: 27,
    ...NOMINAL_IN_METRES,
    speeds: stepsWithin(speeds, span).map(([D_STATIC, step]) => ({
      D_STATIC,
      V_STATIC: step ? rawSpeed(step.speedKmh) : END_OF_SPEEDS,
      Q_FRONT: 0,
      categories: [],
    })),
  };
}

export function gradientProfile(gradients: Layout['gradients'], span: TrackRange): TrackPacket<21> {
  return {
    NID_PACKET: 21,
    ...NOMINAL_IN_METRES,
    // Rounding down errs on the safe side, uphill and downhill.
    gradients: stepsWithin(gradients, span).map(([D_GRADIENT, step]) => ({
      D_GRADIENT,
      Q_GDIR: step && step.perMille >= 0 ? 1 : 0,
      G_A: step ? Math.abs(Math.floor(step.perMille)) : END_OF_GRADIENTS,
    })),
  };
}

/** Nothing if there is no group to announce. */
export function linking(
  referenceM: number,
  groups: readonly { atM: number; NID_BG: number }[],
  quality: { Q_LINKREACTION: number; Q_LOCACC: number },
): TrackPacket<5>[] {
  const links = chained(referenceM, groups.slice(0, MAX_ITERATIONS - 1), ({ atM }) => atM).map(
    ([D_LINK, { NID_BG }]) => ({ D_LINK, Q_NEWCOUNTRY: 0, NID_BG, Q_LINKORIENTATION: 1, ...quality }),
  );
  return links.length > 0 ? [{ NID_PACKET: 5, ...NOMINAL_IN_METRES, links }] : [];
}

export function phaseChanges({ phaseChanges: areas = [] }: Layout, span: TrackRange): TrackPacket<68>[] {
  const inside = areas.filter((area) => overlaps(area, span));
  const conditions = chained(span.fromM, inside, ({ fromM }) => fromM).map(([D_TRACKCOND, area]) => ({
    D_TRACKCOND,
    L_TRACKCOND: distance(Math.max(area.fromM, span.fromM), area.toM),
    M_TRACKCOND: MAIN_SWITCH_OFF,
  }));
  return inside.length > 0 ? [{ NID_PACKET: 68, ...NOMINAL_IN_METRES, Q_TRACKINIT: 0, conditions }] : [];
}

/** Subset-026 3.15.4.2.1: the distance to reverse counts from the far end of the area. */
export function reversing({ reversingAreas = [] }: Layout, span: TrackRange): TrackPacket<138 | 139>[] {
  const area = reversingAreas.find((candidate) => overlaps(candidate, span));
  if (!area) return [];
  const D_STARTREVERSE = distance(span.fromM, area.fromM);
  const L_REVERSEAREA = distance(span.fromM + D_STARTREVERSE, area.toM);
  const D_REVERSE = distance(area.backToM, area.toM);
  return [
    { NID_PACKET: 138, ...NOMINAL_IN_METRES, D_STARTREVERSE, L_REVERSEAREA },
    { NID_PACKET: 139, ...NOMINAL_IN_METRES, D_REVERSE, V_REVERSE: rawSpeed(area.speedKmh) },
  ];
}

export function axleLoadProfile(
  { M_AXLELOADCAT, speedKmh }: { M_AXLELOADCAT: number; speedKmh: number },
  span: TrackRange,
): TrackPacket<51> {
  const categories = [{ M_AXLELOADCAT, V_AXLELOAD: rawSpeed(speedKmh) }];
  const restrictions = [
    { D_AXLELOAD: 0, L_AXLELOAD: distance(span.fromM, span.toM), Q_FRONT: 0, categories },
  ];
  return { NID_PACKET: 51, ...NOMINAL_IN_METRES, Q_TRACKINIT: 0, restrictions };
}

export function speedRestriction(
  restriction: TrackRange & { NID_TSR: number; speedKmh: number },
  referenceM: number,
): TrackPacket<65> {
  const D_TSR = distance(referenceM, restriction.fromM);
  return {
    NID_PACKET: 65,
    ...NOMINAL_IN_METRES,
    NID_TSR: restriction.NID_TSR,
    D_TSR,
    L_TSR: distance(referenceM + D_TSR, restriction.toM),
    Q_FRONT: 0,
    V_TSR: rawSpeed(restriction.speedKmh),
  };
}
