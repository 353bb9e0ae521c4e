// One copy of the reference on-board, fed with a log's inputs through the adapter contract.
import {
  encodeMessage,
  mVersionOf,
  UNKNOWN_LRBG,
  type Draft,
  type TrackMessage,
} from '../../../core/etcs/index.js';
import type { DmiAction, DriverAction } from '../../../core/trace/actions.js';
import {
  BLANK_DMI,
  NO_BRAKE,
  type BrakeCommands,
  type DmiState,
  type LevelChoice,
  type Request,
} from '../../../core/trace/dmi.js';
import type { TraceEvent } from '../../../core/trace/events.js';
import { offers } from '../../../simulator/bench/offers.js';
import type { Input, Setup, TrainInputs } from '../../../sut-adapters/contract.js';
import { createReference } from '../../../sut-adapters/reference/index.js';
import { Odometer, STEP_S, type Moment, type OdometerHabit } from './movement.js';
import { ReplayRadio } from './radio.js';
import type { Script } from './script.js';

export interface TwinHabit extends OdometerHabit {
  radioDelayS: number;
  /** How long an action of the driver, or a message, waits for this copy to be ready for it. */
  patienceS: number;
}

export interface State {
  t: number;
  dmi: DmiState;
  brake: BrakeCommands;
}

/** The time that a copy has, before the replay begins, to get into a mission. */
const LEAD_S = 60;
const NUMBER = '1';

/** A recorder does not say which text or which national system was acknowledged. */
function isSameRequest(shown: Request, logged: Request): boolean {
  if (shown.kind === 'mode' && logged.kind === 'mode') return shown.mode === logged.mode;
  if (shown.kind === 'level' && logged.kind === 'level') return shown.level === logged.level;
  if (shown.kind === 'text' && logged.kind === 'text')
    return logged.text === '' || shown.text === logged.text;
  return shown.kind === logged.kind;
}

export class Twin {
  readonly radio: ReplayRadio;
  readonly odometer: Odometer;
  /** The recent states, oldest first. The last is the present one. */
  readonly states: State[];
  /** It answers every request itself, until it has caught up with a log that it joined in a mission. */
  isCatchingUp = false;
  private readonly reference = createReference();
  private inputs: Input[] = [];
  private actions: { untilS: number; action: DmiAction }[] = [];
  private cab: TrainInputs = {
    cab: 'none',
    direction: 'neutral',
    sleeping: false,
    passiveShunting: false,
    nonLeading: false,
  };
  private wasMoving = true;

  constructor(
    private readonly script: Script,
    setup: Setup,
    private readonly habit: TwinHabit,
    private readonly startS: number,
  ) {
    const { header, versions } = script;
    this.reference.open(setup);
    this.odometer = new Odometer(
      habit,
      [...script.balises.values()].flat().map(({ moment }) => moment.travelledM),
    );
    const versionOf = (event?: TraceEvent) => (event && versions.get(event)) ?? header.systemVersion;
    this.radio = new ReplayRadio(
      habit.radioDelayS,
      habit.patienceS,
      header.observes.includes('connection'),
      versionOf,
      script.readings,
    );
    this.states = [{ t: -Infinity, dmi: BLANK_DMI, brake: NO_BRAKE }];
  }

  get now(): State {
    return this.states.at(-1) ?? { t: -Infinity, dmi: BLANK_DMI, brake: NO_BRAKE };
  }

  /** For a log that does not show the power coming on. */
  switchOn(opensDesk: boolean): void {
    this.act({ action: 'power on' }, this.startS);
    if (opensDesk) this.act({ action: 'open desk' }, this.startS);
  }

  /** Goes through a start of mission with a made-up RBC, so that the log's next balise group and MA can be taken. */
  join(level: LevelChoice, moment: Moment): void {
    const { radio, script } = this;
    const version = script.header.systemVersion;
    const still = { ...moment, speedMs: 0 };
    this.isCatchingUp = true;
    this.switchOn(true);
    radio.grant('RBC');
    let answered = 0;
    for (
      let t = this.startS - LEAD_S + STEP_S;
      t < this.startS - STEP_S && (this.now.dmi.mode ?? 'SB') === 'SB';
      t += STEP_S
    ) {
      const { buttons } = this.now.dmi;
      if (buttons.includes('start')) this.inputs.push({ kind: 'driver', action: 'press', button: 'start' });
      else if (buttons.includes('train data') && !radio.stampOf(129))
        this.inputs.push({ kind: 'driver', action: 'enter train data' });
      for (const { message } of radio.sent.slice(answered)) {
        const head = { T_TRAIN: radio.stampAt(t) - 100 + ++answered, M_ACK: 0, NID_LRBG: UNKNOWN_LRBG };
        const answers: Record<number, Draft<TrackMessage> | undefined> = {
          155: { ...head, NID_MESSAGE: 32, M_VERSION: mVersionOf(version) },
          157: { ...head, NID_MESSAGE: 41 },
          129: { ...head, NID_MESSAGE: 8, T_TRAIN_REF: message.T_TRAIN },
          132: { ...head, NID_MESSAGE: 2, Q_SCALE: 1, D_SR: 32767 },
        };
        const answer = answers[message.NID_MESSAGE];
        if (answer)
          this.inputs.push({
            kind: 'radio',
            connection: radio.newest ?? 0,
            hex: encodeMessage(answer, version),
          });
      }
      this.step(t, still, level);
    }
    radio.begin();
  }

  take(event: TraceEvent): void {
    const isIdlePress =
      event.kind === 'driver' &&
      'button' in event &&
      event.button === 'start' &&
      this.script.isPressedInVain(event);
    if (event.kind === 'radio' || event.kind === 'connection') this.radio.fromLog(event);
    else if (event.kind === 'driver' && !isIdlePress) this.act(event, event.t);
    else if (event.kind === 'class-b-input') this.inputs.push({ kind: 'class-b', classB: event.classB });
    for (const { hex, moment } of this.script.balises.get(event) ?? [])
      this.inputs.push({ kind: 'balise', hex, odometry: this.odometer.read(moment) });
  }

  /** `level` is the one that the log's on-board shows. */
  step(t: number, moment: Moment, level: LevelChoice | undefined): void {
    if (!this.script.isMeasured || this.isCatchingUp) this.fillIn(moment, level);
    this.offerActions(t);
    const { inputs } = this;
    const isMoving = moment.speedMs !== 0;
    if (isMoving || this.wasMoving) inputs.push({ kind: 'odometry', ...this.odometer.read(moment) });
    this.wasMoving = isMoving;
    this.radio.deliver(t, inputs);
    this.inputs = [];
    let { dmi, brake } = this.now;
    for (const output of this.reference.step(t - this.startS + LEAD_S, inputs)) {
      if (output.kind === 'dmi') dmi = output.dmi;
      else if (output.kind === 'brake') brake = output;
      else if (output.kind !== 'class-b') this.radio.fromReference(t, output);
    }
    if (dmi !== this.now.dmi || brake !== this.now.brake) this.states.push({ t, dmi, brake });
  }

  /** The states from `fromS` to now. Earlier ones are forgotten. */
  since(fromS: number): readonly State[] {
    const { states } = this;
    states.splice(
      0,
      Math.max(
        states.findLastIndex(({ t }) => t <= fromS),
        0,
      ),
    );
    return states;
  }

  private setCab(change: Partial<TrainInputs>): void {
    this.inputs.push({ kind: 'train', ...(this.cab = { ...this.cab, ...change }) });
  }

  private act(action: DriverAction, t: number): void {
    switch (action.action) {
      case 'power on':
        this.inputs.push({ kind: 'power', on: true });
        this.wasMoving = true;
        return this.setCab({});
      case 'power off':
        this.radio.powerOff();
        return void this.inputs.push({ kind: 'power', on: false });
      case 'open desk':
        return this.setCab({ cab: 'A' });
      case 'close desk':
        this.actions = [];
        return this.setCab({ cab: 'none', direction: 'neutral' });
      case 'set direction':
        return this.setCab({ direction: action.direction });
      case 'drive':
      case 'stop':
        return;
      default:
        this.actions.push({ untilS: t + this.habit.patienceS, action });
    }
  }

  /** A copy may get somewhere a moment after the log's on-board, so an action waits until its DMI offers it. */
  private offerActions(t: number): void {
    if (this.actions.length === 0) return;
    const { dmi } = this.now;
    let isHeld = false;
    this.actions = this.actions.filter(({ untilS, action }) => {
      const request =
        action.action === 'acknowledge'
          ? dmi.requests.find((one) => isSameRequest(one, action.request))
          : undefined;
      const isOffered =
        action.action === 'acknowledge' ? request !== undefined : (offers(action)?.test(dmi) ?? true);
      if (isHeld && action.action !== 'acknowledge') return true;
      if (!isOffered && t < untilS) return (isHeld ||= action.action !== 'acknowledge') || true;
      this.inputs.push({ kind: 'driver', ...action, ...(request && { request }) });
      return false;
    });
  }

  /** What a recorder does not have: the entries of a start of mission, and often the direction controller. */
  private fillIn({ speedMs }: Moment, level: LevelChoice | undefined): void {
    const { prompt, requests } = this.now.dmi;
    const give = (action: DmiAction): void => void this.inputs.push({ kind: 'driver', ...action });
    const lacks = (name: string): boolean => this.isCatchingUp || !this.script.actions.has(name);
    if (prompt === 'driver id' && lacks('enter train number'))
      give({ action: 'enter train number', number: NUMBER });
    if (prompt === 'driver id' && lacks('enter driver id')) give({ action: 'enter driver id', id: NUMBER });
    // An on-board that has a valid level stored does not ask for it.
    const isSelected = this.actions.some(({ action }) => action.action === 'select level');
    if (prompt === 'level' && level && !isSelected) give({ action: 'select level', ...level });
    if (prompt === 'RBC contact' && lacks('enter RBC contact'))
      give({
        action: 'enter RBC contact',
        id: this.script.rbcId ?? 1,
        number: NUMBER,
      });
    const request = requests.find(({ kind }) => this.isCatchingUp || kind === 'brake');
    if (request) give({ action: 'acknowledge', request });
    const direction = speedMs > 0 ? 'forward' : 'backward';
    if (speedMs !== 0 && this.cab.direction === 'neutral') this.setCab({ direction });
  }
}
