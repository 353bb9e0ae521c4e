// Replays a stretch from one event on, until it ends or the on-board's mode or level departs from the reference's.
import { hasAuthority } from '../../../core/audit/picture.js';
import type { Occasion } from '../../../core/audit/referee.js';
import type { DmiAction } from '../../../core/trace/actions.js';
import { BLANK_DMI, NO_BRAKE, type Button, type DmiState } from '../../../core/trace/dmi.js';
import type { Setup } from '../../../sut-adapters/contract.js';
import { CurveComparison } from './compare-curve.js';
import { MessageComparison, type Placed } from './compare-messages.js';
import { differences, modeDifference, type Scope } from './compare-states.js';
import { STEP_S } from './movement.js';
import type { Script } from './script.js';
import { habitsFor } from './setting.js';
import { Twin, type State } from './twin.js';

/** What the reference did when the log's on-board began to brake. */
export interface BrakeView {
  occasion: Occasion;
  brake: 'service' | 'emergency';
  /** The state of a copy that braked too. */
  reference: State | undefined;
}

export interface PassageResult {
  differences: Placed[];
  brakes: BrakeView[];
  /** The time in which the two were compared. */
  comparedS: number;
  /** The index of the event at which to start again, if the passage did not reach the end. */
  resumeAt?: number;
}

/** How far apart in time the same state may be: the 1.5 s of Subset-041, and what the log adds to that. */
const WINDOW_S = { measured: 2, recorded: 4 };
const MESSAGE_WINDOW_S = { measured: 3.5, recorded: 12 };
const LOOK_EVERY_S = 1;
/** Our bench writes a figure that has changed within this time. */
const FIGURES_WRITTEN_S = 11;

/** Our bench waits at least so long for a button before it gives up. */
const WAITED_S = 10;
const BUTTON_OF: Partial<Record<DmiAction['action'], Button>> = {
  'select level': 'level',
  'enter train data': 'train data',
  'enter train number': 'train number',
  'set VBC': 'set VBC',
};

interface Look extends State {
  at: number;
  areFiguresFresh: boolean;
  startsBrake?: BrakeView['brake'] | undefined;
}

export class Passage {
  private readonly twins: Twin[];
  private readonly result: PassageResult = { differences: [], brakes: [], comparedS: 0 };
  private readonly windowS: number;
  private readonly startS: number;
  private readonly looks: Look[] = [];
  private readonly curve = new CurveComparison();
  /** When each difference was first and last seen. One that lasts counts once. */
  private readonly open = new Map<
    string,
    { first: Placed; lastS: number; looks: number; isNoted: boolean }
  >();
  private seen: State = { t: -Infinity, dmi: BLANK_DMI, brake: NO_BRAKE };
  private comparedFromS: number | undefined;
  private lastLookS = -Infinity;

  /** `joinIn` is the display at the event `from`, if the on-board is already in a mission there. */
  constructor(
    private readonly script: Script,
    setup: Setup,
    private readonly scope: Scope,
    private readonly from: number,
    joinIn: DmiState | undefined,
  ) {
    const { events, isMeasured } = script;
    this.startS = Math.floor((events[from]?.t ?? 0) / STEP_S) * STEP_S;
    this.windowS = WINDOW_S[isMeasured ? 'measured' : 'recorded'];
    this.twins = habitsFor(script).map((habit) => new Twin(script, setup, habit, this.startS));
    const logs = (action: string): boolean =>
      events.some((event, at) => at >= from && event.kind === 'driver' && event.action === action);
    for (const twin of this.twins) {
      if (joinIn?.level) twin.join(joinIn.level, script.movement.at(this.startS));
      else if (!isMeasured || from > 0 || !logs('power on'))
        twin.switchOn(!logs('open desk') || from > 0 || this.startsLit());
    }
    if (joinIn) this.seen = { ...this.seen, dmi: joinIn };
    else this.comparedFromS = this.startS;
  }

  run(): PassageResult {
    const { script, twins, result, looks } = this;
    let next = this.from;
    let endS = script.endS;
    for (
      let step = 0, t = this.startS;
      t <= script.endS + 1e-6 && result.resumeAt === undefined;
      t = this.startS + ++step * STEP_S
    ) {
      // Our bench gives the on-board an action of the driver in the step after the one in which it is written.
      for (
        let event;
        (event = script.events[next]) && event.t + (event.kind === 'driver' ? STEP_S / 2 : 0) <= t + 1e-6;
        next++
      )
        this.take(next);
      const moment = script.movement.at(t);
      for (const twin of twins) twin.step(t, moment, this.seen.dmi.level);
      if (this.comparedFromS === undefined) this.catchUp(t, next);
      else if (t >= this.lastLookS + LOOK_EVERY_S)
        this.lookAt(t, Math.max(next - 1, 0), this.isStillFresh(t, next));
      for (
        let look;
        (look = looks[0]) && look.t <= t - this.windowS && result.resumeAt === undefined;
        looks.shift()
      ) {
        if (!this.compare(look)) [result.resumeAt, endS] = [Math.max(look.at, this.from + 1), look.t];
      }
    }
    result.differences.push(...this.curve.differences());
    result.comparedS = Math.max(
      Math.min(endS, script.endS) - Math.max(this.comparedFromS ?? Infinity, script.events[0]?.t ?? 0),
      0,
    );
    if (this.scope.isWhole && script.header.observes.includes('radio')) {
      const span = {
        fromS: this.startS,
        toS: endS,
        windowS: MESSAGE_WINDOW_S[script.isMeasured ? 'measured' : 'recorded'],
      };
      for (const difference of new MessageComparison(script, twins, this.scope, span).differences())
        result.differences.push(difference);
    }
    return result;
  }

  /** The log begins with the desk already open. */
  private startsLit(): boolean {
    const first = this.script.events.find(
      (event) =>
        (event.kind === 'dmi' && event.dmi.mode) || (event.kind === 'driver' && event.action === 'open desk'),
    );
    return first?.kind === 'dmi';
  }

  private take(at: number): void {
    const event = this.script.events[at];
    if (!event) return;
    for (const twin of this.twins) twin.take(event);
    const before = this.seen.brake;
    if (event.kind === 'dmi') this.seen = { ...this.seen, t: event.t, dmi: event.dmi };
    else if (event.kind === 'brake') this.seen = { ...this.seen, brake: event };
    else return;
    const { emergency, service } = this.seen.brake;
    const startsBrake =
      emergency && !before.emergency
        ? 'emergency'
        : service && !before.service && !emergency
          ? 'service'
          : undefined;
    if (this.comparedFromS !== undefined) this.lookAt(event.t, at, event.kind === 'dmi', startsBrake);
  }

  /** A figure that is not written again for long has not changed. */
  private isStillFresh(t: number, next: number): boolean {
    const { events, endS } = this.script;
    for (let at = next, event; (event = events[at]) && event.t <= t + FIGURES_WRITTEN_S; at++)
      if (event.kind === 'dmi') return false;
    return t + FIGURES_WRITTEN_S <= endS;
  }

  private lookAt(t: number, at: number, areFiguresFresh: boolean, startsBrake?: BrakeView['brake']): void {
    this.lastLookS = t;
    this.looks.push({ t, dmi: this.seen.dmi, brake: this.seen.brake, at, areFiguresFresh, startsBrake });
  }

  /** The copies have caught up when they have an MA from the log, and are in the on-board's mode. */
  private catchUp(t: number, next: number): void {
    const { mode, level } = this.seen.dmi;
    const states = this.twins.map((twin) => twin.since(t).at(-1)?.dmi ?? BLANK_DMI);
    if (
      hasAuthority(mode) &&
      states.every(
        (dmi) => dmi.mode === mode && dmi.level?.level === level?.level && dmi.requests.length === 0,
      )
    ) {
      this.comparedFromS = t;
      for (const twin of this.twins) twin.isCatchingUp = false;
    } else if (
      t > this.startS + 10 &&
      ((mode ?? 'SB') === 'SB' ||
        states.some((dmi) => dmi.mode === 'PT' || dmi.mode === 'TR' || dmi.level?.level !== level?.level))
    )
      this.result.resumeAt = next;
  }

  /** Returns whether the mode and the level agree. */
  private compare(look: Look): boolean {
    const { result, windowS, scope } = this;
    const each = this.twins.map((twin) =>
      twin.since(look.t - windowS).filter(({ t }) => t <= look.t + windowS),
    );
    const ours = each.flat();
    const nominal = each[0]?.findLast(({ t }) => t <= look.t) ?? look;
    const occasion = this.script.occasion(look.at);
    const moment = this.script.movement.at(look.t);
    if (look.startsBrake)
      result.brakes.push({
        occasion,
        brake: look.startsBrake,
        reference: ours.findLast(({ brake }) => brake.service || brake.emergency),
      });
    if (
      scope.isMeasured &&
      scope.isWhole &&
      scope.knowsBrakes &&
      occasion.event.kind === 'dmi' &&
      occasion.event.t === look.t &&
      look.areFiguresFresh
    )
      this.curve.take(look.dmi, each[0] ?? [], moment, { t: look.t, occasion });
    const parted = modeDifference(look, ours, nominal);
    const knowsValues = scope.knowsValues || look.t > this.script.valuesS;
    const found = parted
      ? [parted]
      : [
          ...differences(
            look,
            ours,
            { ...scope, knowsValues, neededButton: this.neededButtonAt(look.t) },
            { areFiguresFresh: look.areFiguresFresh, speedKmh: Math.abs(moment.speedMs) * 3.6 },
          ),
        ];
    this.follow(
      found.map((difference) => ({ ...difference, t: look.t, occasion })),
      look,
    );
    return !parted;
  }

  private neededButtonAt(t: number): Button | undefined {
    const { stop } = this.script;
    if (stop?.awaited?.for !== 'offer' || t < stop.t - WAITED_S) return undefined;
    return stop.awaited.button ?? BUTTON_OF[stop.awaited.action];
  }

  private follow(found: Placed[], { t, areFiguresFresh }: Look): void {
    const { open } = this;
    for (const difference of found) {
      const key = `${difference.rule} ${difference.kind}`;
      const run = open.get(key) ?? { first: difference, lastS: t, looks: 0, isNoted: false };
      open.set(key, run);
      run.lastS = t;
      const needed = difference.looks ?? 1;
      if (run.isNoted || ++run.looks < needed || t - run.first.t < (needed - 1) * (LOOK_EVERY_S - STEP_S))
        continue;
      run.isNoted = true;
      this.result.differences.push(run.first);
    }
    for (const [key, { first, lastS, isNoted }] of open) {
      const isOver = isNoted
        ? t - lastS > FIGURES_WRITTEN_S
        : lastS < t && (areFiguresFresh || !first.isOfFigures);
      if (isOver) open.delete(key);
    }
  }
}
