// The control of the operating modes (RFI TC.PATC SR CM 03 M 85): one cycle of a powered SCMT on-board.
import type { ClassBInput, Report } from '../../../../core/trace/class-b.js';
import type { Blocks } from './blocks.js';
import { Calibration } from './calibration.js';
import type { Cab } from './desk.js';
import { DriverControls } from './driver-controls.js';
import { ErrorHandling } from './error-handling.js';
import { CODE } from './errors.js';
import { isToolState, runs } from './modes.js';
import { Operation } from './operation.js';
import { RscChecks } from './rsc-check.js';
import { Supervision } from './supervision.js';
import { TrackReader } from './track-reader.js';

const TOOL_STATES = [
  ['maintenance', 'Manutenzione'],
  ['configuration', 'Configurazione'],
  ['diagnostic', 'Diagnostica'],
] as const;

export class ModeControl {
  readonly operation: Operation;
  readonly handling: ErrorHandling;
  readonly checks: RscChecks;
  readonly controls: DriverControls;
  readonly track: TrackReader;
  readonly supervision: Supervision;
  private readonly calibration: Calibration;
  private deskChanged = false;

  constructor(readonly blocks: Blocks) {
    const operation = (this.operation = new Operation(blocks));
    const handling = (this.handling = new ErrorHandling(blocks, operation));
    const checks = (this.checks = new RscChecks(blocks, operation, handling));
    this.controls = new DriverControls(blocks, operation, handling, checks);
    this.track = new TrackReader(blocks, operation, handling, checks);
    this.supervision = new Supervision(blocks, operation);
    this.calibration = new Calibration(blocks, operation);
  }

  /** Nothing but an input, a stop, a start or an overspeed can change anything. */
  get quiet(): boolean {
    const { now, keypad, tests, superoRosso, cabSignal, desk, ssc, plans, logbook } = this.blocks;
    const timing = !keypad.idle || tests.busy || superoRosso.timing || cabSignal.asking || desk.waiting;
    const measuring = ssc.active || plans.slowdownKmh !== undefined || logbook.following;
    const { vigilance, LDV_presente } = now.settings;
    return !timing && !this.operation.check && (now.standstill || !(measuring || vigilance || LDV_presente));
  }

  /** Algorithm 2-1 */
  leaveTest(): void {
    const { now, wiring, errors } = this.blocks;
    const { Presenza_tachimetro, Fondo_scala_tacho, V_MAX_LOCO, Flag_Calibrazione } = now.settings;
    if (Presenza_tachimetro && Fondo_scala_tacho < V_MAX_LOCO) this.handling.raise(CODE.internal); // V3A15.96
    const toolState = TOOL_STATES.find(([tool]) => wiring.tools.has(tool))?.[1];
    // NRD_SSB_SE_B02_0000: an integrated on-board does without the calibration.
    const next = toolState ?? (Flag_Calibrazione && !now.integrated ? 'Attesa calibrazione' : 'Attesa');
    this.operation.enter(errors.first('fatal') ? 'Attesa' : next);
  }

  /** The first half of a cycle: the desk and the tests. */
  sense(vehicleCab: Cab): void {
    const { now, tests, desk } = this.blocks;
    const { mode } = this.operation;
    if (mode !== 'Test' && !isToolState(mode)) this.readDesk(vehicleCab);
    const rscTested = now.integrated ? now.inCharge || (now.reading && runs(mode, 'codes')) : !now.standingBy;
    for (const code of tests.run(this.operation.mode, desk.cab, rscTested))
      this.handling.raise(code, code === CODE.internalNonVital);
  }

  take(input: ClassBInput): void {
    const { now, desk, logbook, ssc } = this.blocks;
    const { mode } = this.operation;
    if (input.input === 'button' && (input.cab ?? desk.cab) === desk.cab) {
      this.controls[input.pressed ? 'press' : 'release'](input.button); // UC15.6
    }
    if (input.input === 'error' && input.code === CODE.vitalLink) this.handling.missVitalLink();
    else if (input.input === 'error') this.handling.raise(input.code);
    if (input.input === 'data' && input.data.vmcKmh !== undefined) this.controls.chooseVmc(input.data.vmcKmh);
    if (!now.reading) return; // NRD_SSB_SE_36
    switch (input.input) {
      case 'point':
        this.track.takePoint(input.point);
        if (input.point.NID_PACCHETTO === 'CD') this.calibration.passPoint();
        return this.supervision.followCodes();
      case 'code defect':
        return runs(mode, 'codes') ? logbook.noteDefect(input) : undefined;
      case 'missed link':
        return runs(mode, 'line') ? logbook.missLink(input.link) : undefined;
      case 'ssc':
        return this.track.takeTelegram(input.telegram);
      case 'ssc mode':
        return now.inCharge ? ssc.setMode(input.mode) : undefined; // Table 3 of the integration document
      case 'report':
        return this.takeReport(input.report);
      default:
    }
  }

  /** The second half of a cycle. */
  act(watchesDriver: boolean): void {
    this.controls.step();
    this.checks.step();
    this.supervision.step(watchesDriver);
    this.handling.step();
    this.calibration.step();
    // An error may have changed the mode, or brought the brake.
    this.supervision.followCodes();
    this.checks.step();
    this.operation.updateVideo();
  }

  private takeReport(report: Report): void {
    if (report === 'Fine_CMT') this.track.endCmt();
    else if (report === 'Genera_errore_appuntamento') this.handling.linkGivenUp = true;
    else if (report === 'maintenance overdue') this.handling.raise(CODE.internalNonVital, true);
    else if (report === 'SSC reset') this.blocks.ssc.reset();
    else this.calibration.take(report);
  }

  private readDesk(vehicleCab: Cab): void {
    const { now, wiring, desk, tests } = this.blocks;
    const { 'desk A': a = vehicleCab === 'A', 'desk B': b = vehicleCab === 'B' } = now.integrated
      ? {}
      : wiring.contacts;
    const reading = desk.read(a, b, this.operation.mode === 'Manovra');
    if (reading === 'error') this.handling.raise(CODE.desk);
    if (reading === 'changed' && desk.cab !== 'none') tests.selectCab(desk.shuntingCab);
    this.deskChanged ||= reading === 'changed';
    this.followDesk();
  }

  private followDesk(): void {
    const { operation } = this;
    const { now, desk, brake, errors } = this.blocks;
    const { mode } = operation;
    // UC15.19-0, UC15.19-1
    if (mode === 'Gestione errori' || mode === 'Attesa calibrazione') this.deskChanged = false;
    if (this.deskChanged && !(brake.applied && now.settings.deskChange === 'Comb_2')) {
      this.deskChanged = false;
      const calibrating = runs(mode, 'calibration') && now.settings.Flag_Calibrazione;
      if (calibrating) this.calibration.reset(); // UC15C.3, V3A15.81
      operation.enter(calibrating ? 'Attesa calibrazione' : 'Attesa');
    }
    // UC15.59, UC15.60
    if (operation.mode !== 'Attesa' || desk.cab === 'none' || errors.first('fatal')) return;
    if (now.standstill || now.integrated) operation.enter(desk.shuntingCab ? 'Manovra' : 'Inserzione SSB');
  }
}
