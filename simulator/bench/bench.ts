// What a feature's actions can do: work the desk, the DMI and the operator's terminal, and let time pass.
import { InputError, messageOf, unknownName } from '../../io/input-error.js';
import type { Identity, Input, OnBoardAdapter, Setup, TrainInputs } from '../../sut-adapters/contract.js';
import type { SystemVersion } from '../../core/etcs/index.js';
import type { DriverAction, OperatorCommand } from '../../core/trace/actions.js';
import type { Awaited } from '../../core/trace/bench-stop.js';
import type { ClassBInput } from '../../core/trace/class-b.js';
import type { DmiState, Request } from '../../core/trace/dmi.js';
import type { Side, Trace, TraceEvent } from '../../core/trace/events.js';
import type { Trackside } from '../trackside/contract.js';
import { Attention } from './attention.js';
import { Driver, type DrivingOrder } from './driver.js';
import { Guess } from './guess.js';
import { leewayFor, type Leeway } from './leeway.js';
import { LostPress } from './lost-press.js';
import { Motion } from './motion.js';
import { offers } from './offers.js';
import { RadioLink } from './radio-link.js';
import { Recorder } from './recorder.js';
import { AdapterFailure, Rig } from './rig.js';

/** A place of the layout, and how far beyond it. */
export interface LayoutPlace {
  name: string;
  offsetM: number;
}

/** What a feature's background chooses before the bench is built. */
export interface BenchSetup {
  layout?: string;
  train?: string;
  front?: LayoutPlace;
  classB: Setup['classB'];
}

/** The run cannot go on. The trace says why. */
export class RunEnded extends Error {}

/** How long a driver at a stand waits for the DMI to offer something. */
const PATIENCE_S = 60;
/** How long a driver who cannot see the DMI waits before each action. */
const BLIND_PAUSE_S = 4;
/** How long a driver goes on towards something before giving up. */
export const JOURNEY_S = 20 * 60;
const SENSES = { forward: 1, neutral: 0, backward: -1 };

export function locate({ name, offsetM }: LayoutPlace, { survey }: Trackside): number {
  const atM = survey.places[name] ?? survey.baliseGroups[name]?.atM;
  if (typeof atM === 'number') return atM + offsetM;
  const names = [...Object.keys(survey.places), ...Object.keys(survey.baliseGroups)];
  throw new InputError(`layout ${survey.name}: ${unknownName('place', name, names)}.`);
}

export class Bench {
  powered = false;
  readonly leeway: Leeway;
  readonly attention: Attention;
  private readonly rig: Rig;
  private readonly motion: Motion;
  private readonly driver: Driver;
  private readonly link: RadioLink;
  private readonly recorder: Recorder;
  private readonly guess: Guess | undefined;
  private cab: TrainInputs = {
    cab: 'none',
    direction: 'neutral',
    sleeping: false,
    passiveShunting: false,
    nonLeading: false,
  };
  private started = false;
  private lastPress: LostPress | undefined;
  /** What the driver has acknowledged unasked since the test began, and no step has yet called for. */
  private readonly forestalled: Request[] = [];

  constructor(
    private readonly trace: Trace,
    adapter: OnBoardAdapter,
    readonly trackside: Trackside,
    { train, seed, odometerTolerance }: Setup & Pick<Identity, 'odometerTolerance'>,
    frontM: number,
  ) {
    this.leeway = leewayFor(seed, odometerTolerance);
    this.motion = new Motion(train, frontM, this.leeway.odometer);
    this.driver = new Driver(train, this.leeway.braking, this.blind);
    this.guess = this.blind ? new Guess(trace) : undefined;
    this.attention = new Attention(this.leeway.reactionS, (request) => this.guess?.tried(request) === true);
    this.recorder = new Recorder(trace, this.motion);
    this.link = new RadioLink(this.leeway, this.recorder.record);
    const { motion, driver, link, recorder } = this;
    this.rig = new Rig({ adapter, trackside, motion, driver, link, recorder });
  }

  get nowS(): number {
    return this.rig.nowS;
  }

  get dmi(): DmiState {
    return this.rig.dmi;
  }

  get events(): readonly TraceEvent[] {
    return this.trace.events;
  }

  get systemVersion(): SystemVersion {
    return this.trace.header.systemVersion;
  }

  get blind(): boolean {
    return !this.trace.header.observes.includes('dmi');
  }

  get standing(): boolean {
    return this.motion.speedMs === 0;
  }

  get deskOpen(): boolean {
    return this.cab.cab !== 'none';
  }

  /** The level of the track on which the train is. */
  get localLevel(): Rig['road']['level'] {
    return this.trackside.road(this.motion.rearM, this.motion.frontM).level;
  }

  locate(place: LayoutPlace): number {
    return locate(place, this.trackside);
  }

  /** Writes down the train and the DMI as they are at this moment. */
  sample(): void {
    this.recorder.sampleTrain(true);
    this.recorder.sampleDmi(true);
  }

  markStart(): void {
    this.started = true;
    this.attention.isFree = false;
    this.recorder.markStart();
  }

  markEnd(): void {
    this.recorder.record({ kind: 'mark', mark: 'end' });
  }

  /** Before the test has started, nothing is held against the on-board. */
  fail(side: Side, reason: string, awaited?: Awaited): never {
    const early = !this.started && side !== 'adapter';
    const told = early ? `The bench did not reach the initial conditions. ${reason}` : reason;
    this.recorder.record({
      kind: 'fault',
      side: early ? 'bench' : side,
      reason: told,
      ...(awaited && { awaited }),
    });
    throw new RunEnded(told);
  }

  /** Runs the clock until `done`, or for `limitS`. Says which. */
  async until(done: () => boolean, limitS: number): Promise<boolean> {
    const endS = this.nowS + limitS - 1e-6;
    try {
      while (!done()) {
        if (this.nowS >= endS) return false;
        this.attend();
        const late = this.rig.step();
        if (late) await late;
        if (this.guess) this.rig.dmi = this.guess.dmi(this.motion.frontM, this.standing);
      }
    } catch (error) {
      if (error instanceof AdapterFailure)
        this.fail('adapter', `The adapter failed: ${messageOf(error.cause)}`);
      throw error;
    }
    return true;
  }

  async wait(seconds: number): Promise<void> {
    await this.until(() => false, seconds);
  }

  /** Waits until the DMI offers something, and still offers it when the driver has had the time to react. */
  async await(offered: (dmi: DmiState) => boolean, what: string, awaited?: Awaited): Promise<void> {
    if (this.blind) return this.wait(BLIND_PAUSE_S);
    const startS = this.nowS;
    let movedS = startS;
    let offeredS = Infinity;
    const isReady = (): boolean => this.nowS - offeredS >= this.leeway.reactionS - 1e-6;
    await this.until(() => {
      offeredS = offered(this.dmi) ? Math.min(offeredS, this.nowS) : Infinity;
      this.attention.isHeldUp = offeredS === Infinity;
      if (!this.standing) movedS = this.nowS;
      return isReady() || (offeredS === Infinity && this.nowS - movedS > PATIENCE_S);
    }, JOURNEY_S);
    this.attention.isHeldUp = false;
    if (!isReady())
      this.fail(
        'on-board',
        `In ${Math.round(this.nowS - startS)} s the DMI did not let the driver ${what}.`,
        awaited,
      );
  }

  /** Does it as soon as the DMI allows. */
  async act(action: DriverAction): Promise<void> {
    const offer = offers(action);
    if (offer) await this.await(offer.test, offer.what, offer.awaited);
    if (action.action === 'close desk' || action.action === 'power off') await this.halt();
    await this.actNow(action);
  }

  async actNow(action: DriverAction): Promise<void> {
    this.do(action);
    if (action.action !== 'stop') await this.wait(0.1);
  }

  /** `example` stands in for the request where the DMI cannot be seen. */
  async acknowledge(wanted: (request: Request) => boolean, what: string, example?: Request): Promise<void> {
    if (!this.dmi.requests.some(wanted) && this.takeForestalled(wanted)) return;
    let request: Request | undefined;
    if (this.blind) {
      const endS = this.nowS + BLIND_PAUSE_S;
      const found = (): boolean => (request = this.dmi.requests.find(wanted)) !== undefined;
      await this.until(() => found() || (this.standing && this.nowS > endS), JOURNEY_S / 4);
      request ??=
        example ?? this.fail('bench', `The adapter shows no DMI, so the driver cannot acknowledge ${what}.`);
      await this.wait(this.leeway.reactionS);
      return this.actNow({ action: 'acknowledge', request });
    }
    // The request may also go during this wait, because the driver has just acknowledged it unasked.
    await this.await(
      ({ requests }) => (request = requests.find(wanted)) !== undefined || this.forestalled.some(wanted),
      `acknowledge ${what}`,
      { for: 'request', request: what },
    );
    if (request) await this.act({ action: 'acknowledge', request });
    else this.takeForestalled(wanted);
  }

  acknowledgeFreely(freely: boolean): void {
    this.attention.isFree = freely;
  }

  drive(order: DrivingOrder): void {
    if (this.cab.direction === 'neutral') this.do({ action: 'set direction', direction: 'forward' });
    this.recorder.record({ kind: 'driver', action: 'drive' });
    this.driver.follow(order);
  }

  async halt(): Promise<void> {
    this.driver.follow(undefined);
    await this.until(() => this.standing, JOURNEY_S);
  }

  async operate(command: OperatorCommand): Promise<void> {
    this.recorder.record({ kind: 'operator', ...command });
    this.rig.forTrackside.push({ kind: 'operator', ...command });
    await this.wait(0.1);
  }

  /** Feeds a national system, as its own track equipment or a test tool would. */
  feedClassB(classB: ClassBInput): void {
    this.recorder.record({ kind: 'class-b-input', classB });
    this.give({ kind: 'class-b', classB });
  }

  setTrainInputs(change: Partial<TrainInputs>): void {
    this.cab = { ...this.cab, ...change };
    this.driver.sense = SENSES[this.cab.direction];
    this.give({ kind: 'train', ...this.cab });
  }

  private takeForestalled(wanted: (request: Request) => boolean): boolean {
    const index = this.forestalled.findIndex(wanted);
    if (index >= 0) this.forestalled.splice(index, 1);
    return index >= 0;
  }

  private give(input: Input): void {
    this.rig.forOnBoard.push(input);
  }

  private do(action: DriverAction): void {
    this.recorder.record({ kind: 'driver', ...action });
    switch (action.action) {
      case 'power on':
        this.powered = true;
        this.give({ kind: 'power', on: true });
        this.give(this.motion.odometryInput());
        return this.setTrainInputs({});
      case 'power off':
        this.powered = false;
        this.link.dropAll(this.nowS);
        return this.give({ kind: 'power', on: false });
      case 'open desk':
        return this.setTrainInputs({ cab: 'A' });
      case 'close desk':
        return this.setTrainInputs({ cab: 'none', direction: 'neutral' });
      case 'set direction':
        this.driver.follow(undefined);
        return this.setTrainInputs({ direction: action.direction });
      case 'drive':
        return this.driver.follow({ speedKmh: Infinity });
      case 'stop':
        return this.driver.follow(undefined);
      default:
        if (action.action === 'press' && !this.blind)
          this.lastPress = LostPress.watch(action.button, this.nowS, this.dmi, this.events);
        return this.give({ kind: 'driver', ...action });
    }
  }

  private repeatLostPress(press: LostPress): void {
    const outcome = press.look(this.dmi, this.nowS, this.leeway.reactionS);
    if (outcome === 'lost') this.do({ action: 'press', button: press.button });
    // The second press is the last, so that an on-board which ignores the button is found out.
    if (outcome) this.lastPress = undefined;
  }

  private attend(): void {
    if (this.lastPress) this.repeatLostPress(this.lastPress);
    const request = this.attention.due(this.dmi.requests, this.nowS);
    if (!request) return;
    if (this.started) this.forestalled.push(request);
    this.do({ action: 'acknowledge', request });
  }
}
