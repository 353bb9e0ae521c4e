import { SCMT, type ClassBInput, type StmState } from '../../../../core/trace/class-b.js';
import { NO_BRAKE, type BrakeCommands } from '../../../../core/trace/dmi.js';
import type { TrainDescription } from '../../../train.js';
import {
  type EtcsStatus,
  type NationalSystem,
  type NationalView,
  type UserData,
  type ValidatedTrainData,
} from '../national-system.js';
import { PlainSystem } from '../plain-system.js';
import { createBlocks } from './blocks.js';
import { displayOf } from './display.js';
import { Integration } from './integration.js';
import { ModeControl } from './mode-control.js';
import { MODES, runs } from './modes.js';
import type { Now } from './now.js';
import { cutsTraction, outputsOf } from './outputs.js';
import { UNWATCHED_MODES } from './vigilance.js';
import { Wiring } from './wiring.js';

function holds(value: unknown): boolean {
  if (typeof value !== 'object' || !value) return value !== undefined;
  return (Array.isArray(value) ? value : Object.values(value)).some(holds);
}

/** Joins the parts, and leaves out the values, lists and groups that hold nothing. */
function withoutEmpties(parts: readonly NationalView[]): NationalView {
  const view: Record<string, unknown> = {};
  for (const part of parts as readonly Record<string, unknown>[])
    for (const key in part) if (holds(part[key])) view[key] = part[key];
  return view;
}

/** SCMT with SSC, as the STM control function sees it. */
export class Scmt implements NationalSystem {
  request: StmState | undefined;
  brake: BrakeCommands = NO_BRAKE;
  maxSpeedKmh: number | undefined;
  private readonly wiring = new Wiring();
  /** Answers ETCS for an SCMT that stands alone. */
  private readonly shell = new PlainSystem(false);
  private state: StmState = 'NP';
  private inputs: ClassBInput[] = [];
  private odometerM = 0;
  private quiet = false;
  /** Absent without power. */
  private control: ModeControl | undefined;
  private integration: Integration | undefined;

  constructor(
    private readonly train: TrainDescription,
    broken: boolean,
  ) {
    if (broken) this.wiring.faults.add('processor');
  }

  get tripped(): boolean {
    return this.control?.operation.tripped ?? false;
  }

  enter(state: StmState, timeS: number, etcs: EtcsStatus): void {
    this.state = state;
    this.request = undefined;
    this.shell.enter(state);
    if (state === 'NP') this.powerOff();
    else if (state === 'PO') this.powerOn(timeS, etcs);
    else if (this.control) {
      this.move(this.control.blocks.now, timeS, etcs);
      this.integration?.enter(state, etcs);
    }
  }

  takeTrainData(data: ValidatedTrainData): void {
    this.shell.takeTrainData();
    this.integration?.takeTrainData(data);
  }

  takeUserData(header: UserData): void {
    if (this.integration && this.control?.track.isOurs(header)) this.integration.packet44Read = true;
  }

  take(input: ClassBInput): void {
    this.wiring.take(input);
    if (this.control) this.inputs.push(input);
  }

  step(timeS: number, etcs: EtcsStatus, changed: boolean): boolean {
    const { control } = this;
    if (!control || (this.state === 'FA' && !changed)) return false;
    const { now, data } = control.blocks;
    const { standstill } = now;
    const { minute } = data;
    this.move(now, timeS, etcs);
    const same = !changed && standstill === now.standstill && minute === data.minute;
    if (same && this.quiet && (standstill || !control.supervision.outdated)) return false;
    this.cycle(control, etcs);
    return true;
  }

  takeOverrideReport(): boolean {
    const controls = this.control?.controls;
    if (!controls?.overrideToReport) return false;
    controls.overrideToReport = false;
    return true;
  }

  takeView(): NationalView {
    const { control, integration, brake } = this;
    if (!control) return {};
    const { operation, supervision } = control;
    const { now, logbook, plans, data, ssc, superoRosso, tests, desk } = control.blocks;
    const braking = brake.emergency || brake.service;
    const state: NationalView = {
      mode: operation.mode,
      sscMode: ssc.mode,
      maxSpeedKmh: this.maxSpeedKmh,
      brake: braking ? (brake.emergency ? 'emergency' : 'service') : undefined,
    };
    const display = integration ? integration.display() : displayOf(control);
    const signals: NationalView = {
      outputs: now.inCharge ? outputsOf(control) : undefined,
      busSpeedKmh: now.settings.LDV_presente ? Math.round(now.speedKmh) : undefined, // V3A15.170
      functions: now.reading ? [...MODES[operation.mode].blocks] : undefined,
      data: data.values,
      antenna: now.reading ? tests.antennaFor(desk.cab) : undefined,
      pickUpMode: now.reading ? operation.pickUpMode : undefined,
      superoRosso: superoRosso.state,
      trainTrip: operation.tripped || undefined,
    };
    const rest: NationalView = {
      vehicleKmh: supervision.vehicleKmh,
      ssc: ssc.view(),
      sounds: logbook.sounds.splice(0).filter(() => now.inCharge),
      records: logbook.records.splice(0),
    };
    return withoutEmpties([state, display, signals, plans.view(), rest]);
  }

  private powerOn(timeS: number, etcs: EtcsStatus): void {
    const { settings } = this.wiring;
    const integrated = settings.architecture === 'integrated';
    const role = { integrated, reading: !integrated, inCharge: !integrated, standingBy: integrated };
    const now: Now = { settings, timeS, speedKmh: 0, runM: 0, standstill: true, ...role };
    this.odometerM = etcs.distanceM;
    this.control = new ModeControl(createBlocks(now, this.wiring, this.train));
    this.integration = integrated ? new Integration(this.control) : undefined;
  }

  private powerOff(): void {
    this.control = this.integration = this.maxSpeedKmh = undefined;
    this.brake = NO_BRAKE;
    this.inputs = [];
  }

  private move(now: Now, timeS: number, { speedKmh, distanceM }: EtcsStatus): void {
    const tachometerKmh = now.integrated ? undefined : this.wiring.tachometerKmh;
    now.runM +=
      tachometerKmh === undefined
        ? Math.abs(distanceM - this.odometerM)
        : (now.speedKmh / 3.6) * (timeS - now.timeS);
    this.odometerM = distanceM;
    now.timeS = timeS;
    now.speedKmh = Math.abs(tachometerKmh ?? speedKmh);
    now.standstill = now.speedKmh === 0;
  }

  private cycle(control: ModeControl, etcs: EtcsStatus): void {
    const { integration } = this;
    const { now, tests, brake } = control.blocks;
    now.settings = this.wiring.settings;
    const inputs = this.inputs.splice(0);
    if (integration && this.state === 'FA') {
      this.brake = NO_BRAKE; // Subset-035 8.8.1.2: braking is now up to ETCS
      this.maxSpeedKmh = undefined;
      return;
    }
    if (integration) integration.assignRole(etcs);
    // Cmd_STM
    else now.standingBy = etcs.level !== undefined && etcs.level.ntc !== SCMT;
    if (!integration && control.operation.mode === 'Test' && !tests.testingSystem) control.leaveTest();
    control.sense(etcs.cab);
    for (const input of inputs) this.use(control, input, etcs);
    integration?.step(etcs);
    control.act(
      integration ? !UNWATCHED_MODES.includes(etcs.mode) : runs(control.operation.mode, 'vigilance'),
    );

    this.shell.step(now.timeS, etcs);
    this.request = integration ? integration.requestOf(etcs) : this.shell.request;
    this.maxSpeedKmh = integration?.maxSpeedKmh(etcs);
    this.brake = {
      service: control.supervision.overspeed !== undefined,
      emergency: brake.applied || brake.unaskedRearm,
      tractionCutOff: now.inCharge ? cutsTraction(control) : brake.applied,
    };
    // What an input has set off may take one more cycle to settle.
    this.quiet = control.quiet && inputs.length === 0;
  }

  private use(control: ModeControl, input: ClassBInput, etcs: EtcsStatus): void {
    const { integration } = this;
    if (input.input === 'point') {
      if (!control.track.isOurs(input.point)) return;
      integration?.notePoint(input.point);
    }
    if (input.input === 'vigilance') control.blocks.vigilance.take(input.chain, etcs);
    if (input.input === 'data' && control.operation.mode === 'Introduzione dati') {
      return integration
        ? integration.takeNationalData(input.data)
        : control.controls.finishDataEntry(input.data);
    }
    control.take(input);
  }
}
