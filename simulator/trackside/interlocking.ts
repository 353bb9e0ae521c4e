// Routes, signals, track circuits and crossings. It knows trains only as occupied track circuits.
import type { OnSightRules } from '../../esc-types/profile-types.js';
import type { OperatorCommand } from '../../core/trace/actions.js';
import type { Board } from './board.js';
import {
  named,
  needsRoute,
  overlaps,
  type Circuit,
  type Crossing,
  type Section,
  type Signal,
  type TrackRange,
  type Track,
} from './track.js';

/** The best mode in which a train may be let into a section. */
export type SectionState = 'FS' | 'OS' | 'none';
export type Aspect = 'stop' | 'clear' | 'on sight';
export type CrossingState = 'open' | 'protected' | 'failed' | 'overridden';

const NOWHERE: TrackRange = { fromM: Infinity, toM: -Infinity };

/** Ends excluded. On an edge itself it is empty. */
const gapAround = (atM: number, edgesM: readonly number[]): TrackRange => ({
  fromM: Math.max(...edgesM.filter((edgeM) => edgeM <= atM)),
  toM: Math.min(...edgesM.filter((edgeM) => edgeM >= atM)),
});

const isWithin = (atM: number, { fromM, toM }: TrackRange): boolean => fromM < atM && atM < toM;

export class Interlocking {
  /** Grows with every change, so that others need to look only then. */
  revision = 0;
  /** The signals whose route waits for the RBC's consent to be freed. */
  readonly releasing = new Set<Signal>();

  private readonly routes = new Map<Signal, string>();
  private readonly closed = new Set<Signal>();
  private readonly withheld = new Set<Signal>();
  private readonly underTrain = new Set<Circuit>();
  private readonly treadled = new Set<Crossing>();
  private readonly failed = new Set<Circuit | Crossing>();
  private readonly overridden = new Set<Circuit | Crossing>();
  /** How far each end of the train may move before it reaches a joint, a treadle or the end of a crossing. */
  private gaps = { rear: NOWHERE, front: NOWHERE };

  constructor(
    private readonly track: Track,
    private readonly needsOverride: OnSightRules['needsOverride'],
  ) {}

  private mark<T>(set: Set<T>, item: T, on: boolean): boolean {
    if (set.has(item) === on) return false;
    if (on) set.add(item);
    else set.delete(item);
    this.revision++;
    return true;
  }

  moveTrain(train: TrackRange): void {
    if (isWithin(train.fromM, this.gaps.rear) && isWithin(train.toM, this.gaps.front)) return;
    const edgesM = [
      ...this.track.circuits.flatMap(({ fromM, toM }) => [fromM, toM]),
      ...(this.track.layout.crossings ?? []).flatMap(({ treadleM = Infinity, toM }) => [treadleM, toM]),
    ];
    this.gaps = { rear: gapAround(train.fromM, edgesM), front: gapAround(train.toM, edgesM) };
    for (const circuit of this.track.circuits) {
      const occupied = overlaps(circuit, train);
      if (this.mark(this.underTrain, circuit, occupied) && !occupied && train.fromM >= circuit.toM) {
        this.freeRouteBehind(circuit);
      }
    }
    for (const crossing of this.track.layout.crossings ?? []) {
      const { treadleM = Infinity, toM } = crossing;
      this.mark(this.treadled, crossing, train.toM >= treadleM && train.fromM <= toM);
    }
  }

  private freeRouteBehind(circuit: Circuit): void {
    const { entry, circuits } = this.track.sectionAt(circuit.fromM);
    if (entry && circuits.at(-1) === circuit) this.routes.delete(entry);
  }

  /** Does nothing on a command that is meant for other equipment. */
  obey(order: OperatorCommand): void {
    const { circuits, layout } = this.track;
    if ('trackCircuit' in order) {
      this.degrade(named('track circuit', order.trackCircuit, circuits), order.command);
    } else if ('crossing' in order) {
      this.degrade(named('crossing', order.crossing, layout.crossings), order.command);
    } else if ('signal' in order) {
      const signal = named('signal', order.signal, layout.signals);
      if (order.command === 'set route') this.setRoute(signal, order.to);
      if (order.command === 'release route') this.mark(this.releasing, signal, this.hasRoute(signal));
      if (order.command === 'close signal') this.close(signal);
      if (order.command === 'open signal') this.mark(this.closed, signal, false);
    }
  }

  private degrade(item: Circuit | Crossing, command: OperatorCommand['command']): void {
    const overrides = command === 'override track circuit' || command === 'override crossing';
    this.mark(this.overridden, item, overrides);
    if (!overrides)
      this.mark(this.failed, item, command === 'occupy track circuit' || command === 'fail crossing');
  }

  private setRoute(signal: Signal, to?: string): void {
    const names = signal.routes ?? [this.track.sectionOf(signal).exit?.name ?? 'the end of the track'];
    const destinations = names.map((name) => ({ name }));
    const { name } = named(`destination from ${signal.name}`, to ?? names[0] ?? '', destinations);
    this.routes.set(signal, name);
    this.releasing.delete(signal);
    this.revision++;
  }

  close(signal: Signal): void {
    this.mark(this.closed, signal, true);
  }

  /** Keeps a signal at stop for want of the RBC's consent. Its section stays as it is. */
  withhold(signal: Signal, on: boolean): void {
    this.mark(this.withheld, signal, on);
  }

  freeRoute(signal: Signal): void {
    this.routes.delete(signal);
    this.mark(this.releasing, signal, false);
  }

  /** The destination of the route that is locked from a signal. */
  routeFrom(signal: Signal): string | undefined {
    return this.routes.get(signal);
  }

  private hasRoute(signal: Signal): boolean {
    return this.routes.has(signal);
  }

  /** The points of a section are locked, or it has none that need a route. */
  isLocked({ entry }: Section): boolean {
    return !entry || !needsRoute(entry) || this.hasRoute(entry);
  }

  isOccupied(circuit: Circuit): boolean {
    return this.underTrain.has(circuit) || this.failed.has(circuit);
  }

  crossingState(crossing: Crossing): CrossingState {
    if (this.failed.has(crossing)) return this.overridden.has(crossing) ? 'overridden' : 'failed';
    const byRoute = this.isLocked(this.track.sectionAt(crossing.fromM));
    return (crossing.treadleM === undefined ? byRoute : this.treadled.has(crossing)) ? 'protected' : 'open';
  }

  /** Nothing but track circuits and crossings can keep the signal at stop. */
  isOpen(signal: Signal): boolean {
    const section = this.track.sectionOf(signal);
    const barred = this.closed.has(signal) || this.releasing.has(signal);
    return !barred && section.exit !== undefined && this.isLocked(section);
  }

  stateOf({ entry, circuits, crossings }: Section): SectionState {
    if (!entry || !this.isOpen(entry)) return 'none';
    if (crossings.some((crossing) => ['open', 'failed'].includes(this.crossingState(crossing))))
      return 'none';
    const occupied = circuits.filter((circuit) => this.isOccupied(circuit));
    if (occupied.length === 0) return 'FS';
    const needsOverride =
      this.needsOverride === 'on routes' ? needsRoute(entry) : this.needsOverride === 'everywhere';
    return !needsOverride || occupied.every((circuit) => this.overridden.has(circuit)) ? 'OS' : 'none';
  }

  aspectOf(signal: Signal): Aspect {
    if (this.withheld.has(signal)) return 'stop';
    const section = this.track.sectionOf(signal);
    const state = this.stateOf(section);
    if (state === 'FS') return 'clear';
    return state === 'OS' && section.circuits.some((circuit) => this.overridden.has(circuit))
      ? 'on sight'
      : 'stop';
  }

  show(board: Board): void {
    for (const signal of this.track.layout.signals) {
      board.show(`signal ${signal.name}`, this.aspectOf(signal));
      board.show(`section ${signal.name}`, this.stateOf(this.track.sectionOf(signal)));
      if (!needsRoute(signal)) continue;
      board.show(`route ${signal.name}`, this.hasRoute(signal) ? 'locked' : 'free');
      board.show(`release request ${signal.name}`, this.releasing.has(signal) ? 'active' : 'inactive');
    }
    for (const circuit of this.track.circuits) {
      board.show(`track circuit ${circuit.name}`, this.isOccupied(circuit) ? 'occupied' : 'free');
    }
    for (const crossing of this.track.layout.crossings ?? []) {
      board.show(`crossing ${crossing.name}`, this.crossingState(crossing));
    }
  }
}
