// The fixed geometry of a layout: its sections, track circuits and balise groups, and the survey.
import type {
  Area,
  GroupRole,
  Layout,
  LayoutCircuit,
  LayoutCrossing,
  LayoutSignal,
  LevelArea,
} from '../../esc-types/layout-types.js';
import type { LineProfile } from '../../esc-types/profile-types.js';
import { baliseGroupId } from '../../core/etcs/index.js';
import { InputError, unknownName } from '../../io/input-error.js';
import type { Survey } from '../../core/trace/events.js';

export type Signal = LayoutSignal;
export type Crossing = LayoutCrossing;

export interface TrackRange {
  fromM: number;
  toM: number;
}

export interface Circuit extends LayoutCircuit, TrackRange {
  index: number;
}

/** From one signal to the next. The first has no `entry` and the last no `exit`. */
export interface Section extends TrackRange {
  index: number;
  entry?: Signal;
  exit?: Signal;
  /** Those that begin in it. The last reaches over the next signal, up to its joint. */
  circuits: Circuit[];
  crossings: Crossing[];
}

export interface Group {
  name: string;
  atM: number;
  role: GroupRole;
  balises: number;
  NID_BG: number;
  /** Its NID_BG while the route at the junction ahead leads into level 2. */
  switchedNID_BG?: number;
}

/** A border of the level 2 area. `other` is the level outside. */
export interface Border {
  signal: Signal;
  other: LevelArea;
}

export const BALISE_SPACING_M = 3;
/** A signal's group ends no further in rear of it. */
export const SIGNAL_REACH_M = 7;
/** Subset-040 4.1.1.4 asks for 1.3 m between a level 1 group's last balise and the end of authority. */
const BEFORE_SIGNAL_M = 2;
const FIRST_NID_BG = 101;
const SWITCHED_NID_BG_STEP = 8000;
const SWITCHED_ROLES: GroupRole[] = ['switched connection', 'announcement'];
const ROUTED_KINDS: Signal['kind'][] = ['home', 'starting', 'junction'];

export const needsRoute = (signal: Signal): boolean =>
  signal.routes !== undefined || ROUTED_KINDS.includes(signal.kind);

export const overlaps = (a: TrackRange, b: TrackRange): boolean => a.fromM < b.toM && b.fromM < a.toM;

/** The step of a profile that holds at a place. The first one also holds in rear of the track. */
export function stepAt<T extends { fromM: number }>(steps: readonly T[], atM: number): T {
  let step = steps[0];
  for (const one of steps) if (one.fromM <= atM) step = one;
  if (!step) throw new RangeError('A profile needs at least one step.');
  return step;
}

/** Throws an InputError if the layout lacks the name. */
export function named<T extends { name: string }>(what: string, name: string, items: readonly T[] = []): T {
  const item = items.find((candidate) => candidate.name === name);
  if (item) return item;
  const valid = items.map((candidate) => candidate.name);
  throw new InputError(`${unknownName(what, name, valid)}.`);
}

export const lastBaliseM = ({ atM, balises }: Pick<Group, 'atM' | 'balises'>): number =>
  atM + (balises - 1) * BALISE_SPACING_M;

/** Moves a level 1 group back if the layout has put it too near to its signal. */
function clearOfSignals(group: Pick<Group, 'atM' | 'balises'>, signals: readonly Signal[]): number {
  const signal = signals.find(({ atM }) => atM >= group.atM);
  return group.atM - Math.max(0, lastBaliseM(group) + BEFORE_SIGNAL_M - (signal?.atM ?? Infinity));
}

export class Track {
  readonly circuits: Circuit[];
  readonly sections: Section[];
  readonly groups: Group[];
  readonly entry?: Border;
  readonly exit?: Border;
  readonly junction?: Signal;

  constructor(
    readonly layout: Layout,
    private readonly profile: LineProfile,
  ) {
    const { trackCircuits, signals, baliseGroups, endM } = layout;
    this.circuits = trackCircuits.map((circuit, index) =>
      Object.assign({}, circuit, {
        index,
        toM: trackCircuits[index + 1]?.fromM ?? endM,
      }),
    );
    this.sections = [undefined, ...signals].map((entry, index) => this.section(index, entry, signals[index]));
    this.groups = baliseGroups.map(({ name, atM, role = 'location', balises = 2 }, index) => {
      const NID_BG = FIRST_NID_BG + index;
      const switched = profile.level2?.entry.switchedGroups && SWITCHED_ROLES.includes(role);
      const switchedNID_BG = switched ? NID_BG + SWITCHED_NID_BG_STEP : undefined;
      const placeM = role === 'level 1' ? clearOfSignals({ atM, balises }, signals) : atM;
      return { name, atM: placeM, role, balises, NID_BG, switchedNID_BG };
    });
    this.entry = this.border('entry', -1);
    this.exit = this.border('exit', 0);
    this.junction = signals.find(({ kind }) => kind === 'junction');
  }

  private section(index: number, entry?: Signal, exit?: Signal): Section {
    const fromM = entry?.atM ?? 0;
    const toM = exit?.atM ?? this.layout.endM;
    const begins = (item: TrackRange): boolean => item.fromM >= fromM && item.fromM < toM;
    const crossings = this.layout.crossings?.filter(begins) ?? [];
    return { index, entry, exit, fromM, toM, circuits: this.circuits.filter(begins), crossings };
  }

  private border(kind: 'entry' | 'exit', outsideM: number): Border | undefined {
    const signal = this.layout.signals.find((candidate) => candidate.kind === kind);
    return signal && { signal, other: stepAt(this.layout.levels, signal.atM + outsideM) };
  }

  sectionAt(atM: number): Section {
    return stepAt(this.sections, atM);
  }

  /** The section that a signal protects. */
  sectionOf(signal: Signal): Section {
    return this.sectionAt(signal.atM);
  }

  circuitAt(atM: number): Circuit {
    return stepAt(this.circuits, atM);
  }

  isLevel2(atM: number): boolean {
    return stepAt(this.layout.levels, atM).level === '2';
  }

  /** The values of NID_LRBG that a group can have, the default one first. */
  idsOf({ NID_BG, switchedNID_BG }: Group): number[] {
    const values = switchedNID_BG === undefined ? [NID_BG] : [NID_BG, switchedNID_BG];
    return values.map((value) => baliseGroupId(this.profile.NID_C, value));
  }

  groupWithId(NID_LRBG: number): Group | undefined {
    return this.groups.find((group) => this.idsOf(group).includes(NID_LRBG));
  }

  survey(): Survey {
    const { name, signals, crossings, shuntingAreas, reversingAreas, phaseChanges } = this.layout;
    const places: Survey['places'] = {};
    const baliseGroups: Survey['baliseGroups'] = {};
    for (const item of [...signals, ...this.groups]) places[item.name] = item.atM;
    const areas: (Area[] | undefined)[] = [
      this.circuits,
      crossings,
      shuntingAreas,
      reversingAreas,
      phaseChanges,
    ];
    for (const area of areas.flatMap((list) => list ?? [])) {
      places[`start of ${area.name}`] = area.fromM;
      places[`end of ${area.name}`] = area.toM;
    }
    for (const circuit of this.circuits) {
      if (circuit.pointsM !== undefined) places[`points of ${circuit.name}`] = circuit.pointsM;
    }
    for (const crossing of crossings ?? []) {
      if (crossing.treadleM !== undefined) places[`treadle of ${crossing.name}`] = crossing.treadleM;
    }
    for (const group of this.groups) {
      const ids = this.idsOf(group);
      baliseGroups[group.name] = { atM: group.atM, ids };
      if (ids.length > 1) baliseGroups[`${group.name} switched`] = { atM: group.atM, ids: ids.slice(1) };
    }
    return { name, places: { ...places, ...this.layout.places }, baliseGroups };
  }
}
