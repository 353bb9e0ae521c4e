// Holds what the log's on-board shows and commands against what the copies of the reference do at about that time.
import type { Values } from '../../../core/audit/finding.js';
import type { DepartureId } from '../../../core/audit/rules.js';
import type { Button, DmiState, Request } from '../../../core/trace/dmi.js';
import type { TraceHeader } from '../../../core/trace/events.js';
import type { State } from './twin.js';

export interface Difference {
  rule: DepartureId;
  /** Tells apart the differences of one rule. */
  kind: string;
  values: Values;
  /** It counts only if so many looks in a row show it. Between two samples of the speed, much may flicker. */
  looks?: number;
  /** It can be seen only when the log's figures are fresh. */
  isOfFigures?: boolean;
}

export interface Scope {
  header: TraceHeader;
  /** The reference has had all that the on-board has had since its start of mission. */
  isWhole: boolean;
  /** It has the train's own braking model. */
  knowsBrakes: boolean;
  /** It has the train's length, speed and categories. */
  knowsTrain: boolean;
  /** The log has given the national values, or the on-board is known to have the default ones. */
  knowsValues: boolean;
  /** The log is our bench's, which has the national system's inputs and every action of the driver. */
  isMeasured: boolean;
  /** The button that our bench's driver is waiting for in vain at this time. */
  neededButton?: Button | undefined;
  /** The texts of which the standard does not say how long they are shown. */
  vagueTexts: ReadonlySet<string>;
  /** A permitted braking distance is given. Its speed may differ by 1 km/h, and so by a step of 5 (Subset-026 3.11.11.6). */
  hasBrakingDistance: boolean;
}

interface Figure {
  rule: DepartureId;
  what: string;
  field: keyof DmiState;
  read(dmi: DmiState): number | undefined;
  /** For a rounding to whole km/h or to 10 m. */
  tolerance: number;
  /** Within a braking curve, it depends on the braking model. */
  needsBrakes?: boolean;
}

const figure = (
  rule: DepartureId,
  field: 'permittedKmh' | 'releaseKmh' | 'lssmaKmh' | 'targetKmh' | 'targetDistanceM',
  tolerance: number,
): Figure => ({
  ...{ rule, what: field, field, tolerance, needsBrakes: field !== 'lssmaKmh' },
  read: (dmi) => dmi[field],
});
const END: Figure = {
  rule: 'replay-target',
  what: 'endM',
  field: 'planning',
  tolerance: 10,
  read: ({ planning }) => planning?.at(-1)?.distanceM,
};
const FIGURES: Figure[] = [
  END,
  {
    rule: 'replay-target',
    what: 'planningM',
    field: 'planning',
    tolerance: 10,
    read: ({ planning }) => (planning && planning.length > 2 ? planning[1]?.distanceM : undefined),
  },
  figure('replay-target', 'targetKmh', 1),
  figure('replay-target', 'targetDistanceM', 10),
  figure('replay-speed', 'permittedKmh', 1),
  figure('replay-speed', 'releaseKmh', 1),
  figure('replay-speed', 'lssmaKmh', 1),
];

const requestName = (request: Request): string =>
  request.kind === 'mode'
    ? `mode ${request.mode}`
    : request.kind === 'level'
      ? `level ${request.level}`
      : request.kind;

/** The parts of the display that are lists of things shown. */
const LISTS = {
  symbols: (dmi: DmiState): string[] => dmi.symbols.filter((symbol) => symbol !== 'brake'),
  notices: (dmi: DmiState): string[] => dmi.notices,
  texts: (dmi: DmiState): string[] => dmi.texts,
  requests: (dmi: DmiState): string[] => dmi.requests.map(requestName),
  buttons: (dmi: DmiState): string[] => dmi.buttons,
  announcedLevel: ({ announcedLevel }: DmiState): string[] => (announcedLevel ? [announcedLevel.level] : []),
};

/** The statuses and the kinds of monitoring, each in the order in which a train that runs too fast meets them. */
const RANKS = ['normal', 'indication', 'overspeed', 'warning', 'intervention', 'CSM', 'TSM', 'RSM'];

const ABREAST_M = 8;
/** What these say depends on the train data. */
const OF_THE_TRAIN = ['entering FS', 'entering OS', 'route unsuitable'];

const isBraking = ({ brake }: State): boolean => brake.service || brake.emergency;
const isInCurve = ({ dmi }: State): boolean => dmi.monitoring === 'TSM' || dmi.monitoring === 'RSM';
const lacks = ({ dmiLacks }: TraceHeader, field: keyof DmiState): boolean =>
  dmiLacks?.includes(field) ?? false;

/** The mode or the level, if no copy has the on-board's. `ours` are the copies' states around that time, `nominal` one of them. */
export function modeDifference(
  { dmi }: State,
  ours: readonly State[],
  nominal: State,
): Difference | undefined {
  const { mode, level } = dmi;
  if (mode && !ours.some((one) => one.dmi.mode === mode))
    return {
      rule: 'replay-mode',
      kind: `${mode} ${nominal.dmi.mode}`,
      values: { seen: mode, reference: nominal.dmi.mode ?? 'SB' },
    };
  if (!level || mode === 'SB' || ours.some((one) => one.dmi.level?.level === level.level)) return undefined;
  return {
    rule: 'replay-level',
    kind: level.level,
    values: { seen: level.level, reference: nominal.dmi.level?.level ?? '?' },
  };
}

function* brakeDifferences(
  seen: State,
  ours: readonly State[],
  scope: Scope,
): Generator<Difference, void, undefined> {
  const { mode } = seen.dmi;
  if (!scope.header.observes.includes('brake') || !mode) return;
  // An on-board tests its brakes in SB, and a national system brakes for inputs that only our bench records.
  if (!scope.isMeasured && (mode === 'SB' || mode === 'SN')) return;
  // Without the braking model, an intervention within a curve can be neither expected nor ruled out.
  const mayBeCurve = isInCurve(seen) || ours.some(isInCurve) || lacks(scope.header, 'monitoring');
  const mayIntervene = (isBraking(seen) ? [seen] : ours).some(({ dmi }) => dmi.status === 'intervention');
  if (
    scope.hasBrakingDistance &&
    mode !== 'TR' &&
    [seen, ...ours].some(({ dmi }) => dmi.status === 'intervention' || dmi.status === 'warning')
  )
    return;
  if (!scope.knowsBrakes && mode !== 'TR' && mayBeCurve && (mayIntervene || lacks(scope.header, 'status')))
    return;

  for (const brake of ['emergency', 'service', 'tractionCutOff'] as const) {
    // Whether a train has a service brake and a traction cut-off is part of its braking model.
    const read = (state: State): boolean => (scope.knowsBrakes ? state.brake[brake] : isBraking(state));
    if (brake !== 'emergency' && (seen.brake.emergency || ours.some((one) => one.brake.emergency))) return;
    if (ours.some((one) => read(one) === read(seen))) continue;
    const commanded = scope.knowsBrakes
      ? brake
      : [seen, ...ours].some((one) => one.brake.emergency)
        ? 'emergency'
        : 'service';
    const [on, off] = read(seen) ? ['on', 'off'] : ['off', 'on'];
    yield {
      rule: 'replay-brake',
      kind: `${commanded} ${on}`,
      looks: brake === 'tractionCutOff' ? 4 : scope.knowsBrakes ? 1 : 2,
      values: { brake: commanded, seen: on, reference: off },
    };
    return;
  }
}

function* listDifferences(
  { dmi }: State,
  ours: readonly State[],
  { header, knowsValues, knowsTrain, knowsBrakes, isMeasured, vagueTexts, neededButton }: Scope,
): Generator<Difference, void, undefined> {
  for (const what of Object.keys(LISTS) as (keyof typeof LISTS)[]) {
    if (lacks(header, what)) continue;
    const read = LISTS[what];
    const shown = read(dmi);
    for (const name of new Set([...shown, ...read(ours[0]?.dmi ?? dmi)])) {
      const isShown = shown.includes(name);
      const isUnrecorded =
        header.dmiLacksValues?.includes(`${what}:${name}`) || (!isMeasured && /^(radio|NTC)/.test(name));
      // An on-board may keep a button disabled for reasons of its own, unless the driver cannot go on without it.
      if (
        (what === 'buttons' && !isShown && name !== neededButton) ||
        (!knowsTrain && (OF_THE_TRAIN.includes(name) || name.startsWith('neutral')))
      )
        continue;
      // This symbol comes when the crossing becomes the target, which depends on the braking curve.
      if (name === 'crossing not protected' && !knowsBrakes) continue;
      // A DMI may present one request at a time, with a pause between two.
      if (what === 'requests' && !isShown && shown.length > 0) continue;
      if (
        isUnrecorded ||
        vagueTexts.has(name) ||
        (name === 'override' && !knowsValues) ||
        ours.some((one) => read(one.dmi).includes(name) === isShown)
      )
        continue;
      const [seen, reference] = isShown ? ['shown', 'absent'] : ['absent', 'shown'];
      yield {
        rule: 'replay-display',
        kind: `${what} ${name}`,
        looks: what === 'requests' && !isShown ? 3 : 2,
        values: { what, name, seen, reference },
      };
    }
  }
}

function figureDifference(one: Figure, { dmi }: State, ours: readonly State[]): Difference | undefined {
  const seen = one.read(dmi);
  const all = ours.map((state) => one.read(state.dmi));
  const known = all.filter((value) => value !== undefined);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const isWithin =
    seen === undefined
      ? known.length < all.length
      : seen >= low - one.tolerance && seen <= high + one.tolerance;
  // A copy that has no such figure at present says nothing of its size.
  if (isWithin || (seen !== undefined && known.length > 0 && known.length < all.length)) return undefined;
  const reference = known.length === 0 ? 'nothing' : low === high ? low : `${low}–${high}`;
  return {
    rule: one.rule,
    kind: one.what,
    looks: one.what === 'permittedKmh' ? 3 : 2,
    isOfFigures: true,
    values: { what: one.what, seen: seen ?? 'nothing', reference },
  };
}

function* figureDifferences(
  seen: State,
  ours: readonly State[],
  scope: Scope,
): Generator<Difference, void, undefined> {
  const { dmi } = seen;
  // States with the same distance to the end are of the same place, whatever the delay of the display.
  const endM = END.read(dmi) ?? NaN;
  const abreast = scope.isMeasured
    ? ours.filter((one) => Math.abs((END.read(one.dmi) ?? NaN) - endM) <= ABREAST_M)
    : [];
  const isCurved = isInCurve(seen) || ours.some(isInCurve);
  for (const one of scope.isWhole && scope.knowsTrain ? FIGURES : [END]) {
    if (lacks(scope.header, one.field) || (one.needsBrakes && !scope.knowsBrakes && isCurved)) continue;
    if (one.rule === 'replay-speed' && dmi.mode !== 'FS' && !scope.knowsValues) continue;
    // Whether the speeds are shown in these modes is up to a button, which not every log has.
    if (
      !scope.isMeasured &&
      dmi.mode !== 'FS' &&
      (one.read(dmi) === undefined || ours.some((state) => one.read(state.dmi) === undefined))
    )
      continue;
    const tolerance = scope.hasBrakingDistance && one.what.endsWith('Kmh') ? 5 : one.tolerance;
    const difference = figureDifference(
      { ...one, tolerance },
      seen,
      one === END || abreast.length === 0 ? ours : abreast,
    );
    if (difference) yield difference;
  }
  if (!scope.isWhole || !scope.knowsTrain || lacks(scope.header, 'planning') || !dmi.planning) return;
  const speeds = ({ planning = [] }: DmiState): number[] => planning.map(({ speedKmh }) => speedKmh);
  const shown = speeds(dmi);
  const isAlike = (other: number[]): boolean =>
    other.length === shown.length &&
    other.every((speed, at) => Math.abs(speed - (shown[at] ?? 0)) <= (scope.hasBrakingDistance ? 5 : 1));
  const reference = speeds(ours.at(-1)?.dmi ?? dmi).join(', ') || 'nothing';
  if (!ours.some((one) => isAlike(speeds(one.dmi))))
    yield {
      rule: 'replay-target',
      kind: 'planning',
      looks: 2,
      isOfFigures: true,
      values: { what: 'planning', seen: shown.join(', '), reference },
    };
}

/** `areFiguresFresh`: the log's figures were right at this very time. They are written only now and then. */
export function* differences(
  seen: State,
  all: readonly State[],
  scope: Scope,
  { areFiguresFresh, speedKmh }: { areFiguresFresh: boolean; speedKmh: number },
): Generator<Difference, void, undefined> {
  const ours = all.filter(({ dmi }) => dmi.mode === seen.dmi.mode);
  if (ours.length === 0 || !seen.dmi.mode) return;
  // Around a change of mode, a recorder has some records of the old mode and some of the new.
  const isSettled = scope.isMeasured || ours.length === all.length;
  if (areFiguresFresh && isSettled) yield* figureDifferences(seen, ours, scope);
  if (!scope.isWhole) return;
  if (scope.knowsTrain || seen.dmi.mode === 'TR') yield* brakeDifferences(seen, all, scope);
  if (isSettled) yield* listDifferences(seen, all, scope);
  // A train that creeps, or runs at the very limit, changes its status with every touch of the controller.
  const isTouchy = speedKmh < 10 || Math.abs(speedKmh - (seen.dmi.permittedKmh ?? speedKmh)) <= 2;
  for (const what of scope.knowsBrakes ? (['monitoring', 'status'] as const) : []) {
    if (what === 'status' && (isTouchy || scope.hasBrakingDistance)) continue;
    const shown = seen.dmi[what];

    const ranks = ours.map(({ dmi }) => RANKS.indexOf(dmi[what] ?? ''));
    const rank = RANKS.indexOf(shown ?? '');
    if (!shown || ranks.includes(-1) || (rank >= Math.min(...ranks) && rank <= Math.max(...ranks))) continue;
    yield {
      rule: 'replay-speed',
      kind: what,
      looks: 2,
      values: { what, seen: shown, reference: ours.at(-1)?.dmi[what] ?? 'nothing' },
    };
  }
}
