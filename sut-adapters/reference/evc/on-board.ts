// The EVC's cycle.
//
// Each input goes to the function that it is for. After each one that can have consequences, and once more at the
// end of the step, `react` lets the functions run in the order of cause and effect: timers and locations, level,
// mode, speed monitoring, and last the messages to the trackside, which so report the outcome (Subset-026 3.6.5.1.4.1).
import { BLANK_DMI, NO_BRAKE, type LevelChoice } from '../../../core/trace/dmi.js';
import type { Baseline } from '../../../core/trace/events.js';
import type { Input, Odometry, Output, Setup, TrainInputs } from '../../contract.js';
import type { Habits } from '../habits.js';
import { sameDisplay, shownValues } from './dmi/changes.js';
import { Controls } from './dmi/controls.js';
import { display } from './dmi/display.js';
import { assemble, type Functions } from './functions.js';
import { GroupReader } from './location/group-reader.js';
import { brakeCommands } from './procedures/brakes.js';
import { shortenedOnBoard } from './procedures/deletion.js';
import { Reception } from './procedures/reception.js';
import { Transitions } from './procedures/transitions.js';
import { isEtcsLevel, type Mode } from './status.js';

const RADIO_CONNECTION_ERROR = 5;

export class OnBoard {
  private readonly status: {
    nowS: number;
    mode: Mode;
    level: LevelChoice;
    deskOpen: boolean;
    habits: Habits;
  };
  private readonly on: Functions;
  private readonly reception: Reception;
  private readonly transitions: Transitions;
  private readonly controls: Controls;
  private readonly reader: GroupReader;
  private outputs: Output[] = [];
  private brakes = NO_BRAKE;
  private shown = BLANK_DMI;
  /** The position and the level were valid when the power went. */
  private validAtPowerOff = { position: false, level: false };

  constructor(setup: Setup, baseline: Baseline, habits: Habits) {
    this.status = { nowS: 0, mode: 'NP', level: { level: '0' }, deskOpen: false, habits };
    const on = (this.on = assemble(setup, baseline, this.status, (output) => this.outputs.push(output)));
    this.reception = new Reception(on);
    this.transitions = new Transitions(on, this.status, this.reception);
    this.controls = new Controls(on, this.transitions);
    this.reader = new GroupReader(this.status, on.covers, {
      group: (group) => {
        this.reception.fromGroup(group);
        this.react();
      },
      unreadable: () => on.groupChecks.unreadable(),
      unsupportedVersion: () => isEtcsLevel(this.status.level.level) && on.modes.raise(65),
    });
  }

  step(timeS: number, inputs: readonly Input[]): Output[] {
    const { on } = this;
    this.status.nowS = timeS;
    for (const input of inputs) this.take(input);
    this.reader.update(on.position.odometry, on.position.forward);
    this.react();
    this.runNationalSystems();
    on.radio.flush();
    const brakes = brakeCommands(on, this.brakes);
    if (brakes !== this.brakes) this.outputs.push({ kind: 'brake', ...(this.brakes = brakes) });
    const dmi = display(on, this.controls, brakes.service || brakes.emergency);
    if (!sameDisplay(dmi, this.shown))
      this.outputs.push({ kind: 'dmi', dmi: shownValues((this.shown = dmi)) });
    const { outputs } = this;
    this.outputs = [];
    return outputs;
  }

  private take(input: Input): void {
    const { position, radio, stm } = this.on;
    switch (input.kind) {
      case 'odometry':
        return position.move(input);
      case 'balise':
        return this.readBalise(input.hex, input.odometry);
      case 'class-b':
        return stm.take(input.classB);
      case 'connected':
        return radio.sessionOn(input.connection)?.onConnected();
      case 'disconnected':
        return radio.sessionOn(input.connection)?.onDisconnected();
      case 'power':
        this.switchPower(input.on, input.moved);
        break;
      case 'train':
        this.takeTrainInputs(input);
        break;
      case 'driver':
        if (this.status.mode !== 'NP') this.controls.take(input);
        break;
      case 'radio': {
        const session = radio.sessionOn(input.connection);
        const message = session?.receive(input.hex);
        if (session && message) this.reception.fromRadio(message, session);
      }
    }
    this.react();
  }

  private readBalise(hex: string, odometry: Odometry): void {
    const { position } = this.on;
    position.move(odometry);
    if (this.status.mode !== 'NP') this.reader.read(hex, odometry, position.forward);
  }

  private switchPower(on: boolean, moved: boolean | undefined): void {
    const { position, levels, modes } = this.on;
    if (on === (this.status.mode !== 'NP')) return;
    modes.raise(on ? 4 : 29);
    this.reader.clear();
    if (!on)
      this.validAtPowerOff = { position: position.validity === 'valid', level: levels.validity === 'valid' };
    // Subset-026 4.11
    if (!on || moved !== false) return;
    if (this.validAtPowerOff.position) position.confirm();
    if (this.validAtPowerOff.level) levels.validity = 'valid';
  }

  private takeTrainInputs({ cab, direction, sleeping, nonLeading, isolated }: TrainInputs): void {
    const { protections, modes, mission, stm } = this.on;
    stm.takeIsolation(isolated);
    this.status.deskOpen = cab === 'A';
    protections.direction = direction;
    modes.signals = { sleeping, nonLeading };
    if (!this.status.deskOpen && mission.step) this.transitions.closeDeskInStartOfMission();
  }

  private react(): void {
    const { on } = this;
    this.superviseTimesAndLocations();
    this.transitions.settle();
    on.supervision.update();
    on.protections.update();
    on.texts.update();
    on.radio.update();
    on.rbc.update();
    on.mission.update();
    on.emergencyStops.sendAnswers();
    on.reports.update();
    on.requests.update();
    on.infill.update();
    on.radio.flush();
  }

  private superviseTimesAndLocations(): void {
    const { on } = this;
    const { authority, groupChecks, contact, supervision } = on;
    if (on.values.update(on.position.estimatedFrontM)) supervision.invalidate();
    if (on.override.update()) supervision.invalidate();
    // Subset-026 A.3.5.2: a group that is under the antenna is not missed yet.
    if (!this.reader.reading) groupChecks.superviseWindow();
    const svlM = authority.update();
    if (svlM !== undefined) shortenedOnBoard(on, svlM);
    // Subset-026 3.11.5.14
    if (!on.rbc.established) on.restrictions.inhibited = false;
    this.followRadioHoles();
    const link = contact.update();
    if (link === 'restored') on.reports.reportError(RADIO_CONNECTION_ERROR);
    const stoppedByBalise = groupChecks.stopped();
    if (!stoppedByBalise && link !== 'stopped') return;
    on.notices.show(stoppedByBalise ? 'balise read error' : 'communication error');
    shortenedOnBoard(on, authority.withdrawToTrain());
  }

  // Subset-026 3.16.3.4.1.3 and 3.5.3.4 e)
  private followRadioHoles(): void {
    const { conditions, contact, radio, rbc } = this.on;
    const { inRadioHole } = conditions;
    if (inRadioHole) contact.restart();
    // A hole that a change of mode has deleted has no end to reach.
    if (radio.followHole(inRadioHole) && conditions.radioHolePassed) rbc.open();
  }

  private runNationalSystems(): void {
    const { stm, levels, override, position } = this.on;
    const { nowS, mode, level, deskOpen } = this.status;
    const states = stm.step(nowS, {
      mode,
      level: levels.validity === 'valid' ? level : undefined,
      announcedLevel: levels.announced,
      cab: deskOpen ? 'A' : 'none',
      override: override.active,
      speedKmh: position.speedKmh,
      distanceM: position.odometry.distanceM,
    });
    for (const classB of states) this.outputs.push({ kind: 'class-b', classB });
    if (stm.takeOverrideReport()) this.controls.startOverride(false);
  }
}
