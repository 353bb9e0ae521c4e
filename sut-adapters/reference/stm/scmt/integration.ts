// SCMT behind an STM (RFI TC.SCC SR CM 03 R01): what each STM state, and what ETCS says, does to the modes.
import type {
  ClassBDisplay,
  InformationPoint,
  NationalData,
  StmState,
} from '../../../../core/trace/class-b.js';
import type { EtcsStatus, ValidatedTrainData } from '../national-system.js';
import { BorderPoints } from './border-points.js';
import { displayOf, rearmLamp, vigilanceSignals } from './display.js';
import { signallingKmh } from './max-speed.js';
import type { ModeControl } from './mode-control.js';
import { isRunning, isToolState } from './modes.js';
import { NOT_DERIVED } from './train-data.js';

export class Integration {
  /** NRD_SSB_SE_11 */
  packet44Read = false;
  private state: StmState = 'PO';
  /** ETCS train data that the class B data entry has not taken yet. */
  private etcsData: ValidatedTrainData | undefined;
  private nationalData: NationalData | undefined;
  private readonly border: BorderPoints;
  private override = false;

  constructor(private readonly control: ModeControl) {
    this.border = new BorderPoints(control);
  }

  /** Subset-035 8.2 to 8.4, NRD_SSB_SE_29 */
  requestOf({ mode: etcsMode }: EtcsStatus): StmState | undefined {
    const { state } = this;
    const { operation, blocks } = this.control;
    if (state === 'PO') return blocks.tests.testingSystem ? undefined : 'CO';
    if (state === 'FA' || isToolState(operation.mode)) return undefined;
    if (blocks.errors.first('fatal')) return 'FA';
    if (state === 'DE') return this.nationalData || operation.mode !== 'Introduzione dati' ? 'CS' : undefined;
    if (state !== 'CO') return undefined;
    if (etcsMode === 'SL' || etcsMode === 'NL') return 'CS';
    return this.etcsData && operation.mode === 'Inserzione SSB' ? 'DE' : undefined;
  }

  /** NRD_SSB_SE_35 to NRD_SSB_SE_40, NRD_SSB_SE_B01_0025, NRD_SSB_SE_B01_0027 */
  assignRole({ mode }: EtcsStatus, state = this.state): void {
    const { now, brake } = this.control.blocks;
    const inhibited = mode === 'SL' || mode === 'NL' || mode === 'SH';
    const inCharge = state === 'DA' && !inhibited;
    if (now.inCharge && !inCharge) brake.rearm();
    now.inCharge = inCharge;
    now.standingBy = !inCharge;
    now.reading = (state === 'HS' || state === 'DA') && !inhibited;
  }

  enter(state: StmState, etcs: EtcsStatus): void {
    const { operation, handling } = this.control;
    const from = this.state;
    this.state = state;
    if (state === 'CO') this.control.leaveTest(); // NRD_SSB_SE_31
    if (state === 'DE') this.startDataEntry(); // NRD_SSB_SE_32
    if (state === 'CS' && (from === 'HS' || from === 'DA')) this.goCold();
    if (state === 'HS' || state === 'DA') handling.excludeWhatIsFaulty();
    if (state === 'DA') this.takeCharge(etcs);
    this.assignRole(etcs);
    if (operation.illegalFrom) handling.raiseIllegalTransition(`${state} ${operation.illegalFrom}`);
    operation.illegalFrom = undefined;
  }

  takeTrainData(data: ValidatedTrainData): void {
    this.etcsData = data;
  }

  /** NRD_SSB_SE_B01_0001, NRD_SSB_SE_B01_0024 */
  takeNationalData({ time, massT, rank, locomotive = 'In testa', crew }: NationalData): void {
    if (
      this.control.operation.mode !== 'Introduzione dati' ||
      time === undefined ||
      locomotive !== 'In testa'
    )
      return;
    this.nationalData = { time, massT, rank, crew };
  }

  /** Before the point is used. */
  notePoint(point: InformationPoint): void {
    this.packet44Read = true;
    this.border.note(point);
  }

  step(etcs: EtcsStatus): void {
    const { operation, controls, blocks } = this.control;
    const { state } = this;
    if (state === 'CS' || state === 'HS' || state === 'DA') {
      // Transitions 3, 4, 9 and 11 of Table 5
      if (this.etcsData && (operation.mode === 'Inserzione SSB' || isRunning(operation.mode)))
        this.startDataEntry();
      if (this.nationalData && operation.mode === 'Introduzione dati') {
        controls.finishDataEntry({ ...this.nationalData, ...this.etcsData });
        this.etcsData = this.nationalData = undefined;
        if (state === 'HS') this.control.handling.excludeWhatIsFaulty(); // NRD_SSB_SE_34, footnote 15
      }
      if (etcs.mode === 'SH' && operation.mode === 'PredCMT') operation.enter('Inserzione SSB'); // transition 22
    }
    if (operation.mode === 'Attesa' && blocks.desk.cab === 'none')
      this.etcsData = this.nationalData = undefined;
    if (etcs.override && !this.override && !blocks.superoRosso.timing) blocks.superoRosso.start(true);
    if (!etcs.override && this.override) blocks.superoRosso.etcsOverrideEnded();
    this.override = etcs.override;
  }

  /** NRD_SSB_SE_17 */
  maxSpeedKmh({ mode }: EtcsStatus): number | undefined {
    if (this.state !== 'HS') return undefined;
    const { plans, data, cabSignal, wiring, now } = this.control.blocks;
    const pgos = data.pgosRow(plans.grade ?? 0);
    // A train that the tables do not know may not enter a line whose grade is known.
    if (!pgos) return plans.grade === undefined ? undefined : 0;
    const signalling = {
      point: plans.signal?.point,
      code: cabSignal.code ?? 'AC',
      infill: wiring.infill,
      staffResponsible: mode === 'SR',
      releaseKmh: now.settings.releaseKmh,
    };
    const speedKmh = Math.min(plans.lineKmh, signallingKmh(signalling, pgos));
    return Number.isFinite(speedKmh) ? speedKmh : undefined;
  }

  display(): ClassBDisplay {
    const { operation, controls, blocks } = this.control;
    const display: ClassBDisplay =
      blocks.now.inCharge || operation.mode === 'Gestione errori'
        ? displayOf(this.control)
        : Object.assign({}, vigilanceSignals(blocks), {
            lamps: rearmLamp(blocks),
            buttons: controls.enabled,
          }); // NRD_SSB_SE_11
    const entering = operation.mode === 'Introduzione dati';
    return Object.assign({}, display, {
      screen: this.screen(display.screen),
      ...(entering && { asks: NOT_DERIVED }),
      ...(blocks.superoRosso.byEtcs && { icons: [...(display.icons ?? []), 'MO03'] }),
    });
  }

  /** Tables 6 and 7. An integrated display is ETCS's until SCMT is in charge. */
  private screen(inCharge: string | undefined): string | undefined {
    const { state } = this;
    const { mode } = this.control.operation;
    if (this.control.blocks.now.settings.display === 'integrated') return inCharge;
    if (mode === 'Introduzione dati') return state === 'HS' || state === 'DA' ? 'Inserzione SSB' : 'OFF';
    if (inCharge !== undefined) return inCharge;
    if (isRunning(mode)) return state === 'HS' || (state === 'CS' && this.packet44Read) ? 'PredCMT' : 'OFF';
    return mode === 'Inserzione SSB' ? 'OFF' : mode;
  }

  private startDataEntry(): void {
    const { operation, blocks } = this.control;
    operation.enter('Introduzione dati');
    if (blocks.now.settings.nationalData === 'asked') return;
    const { massT, rank, crew } = blocks.data.values ?? {};
    this.nationalData = { massT, rank, crew };
  }

  /** NRD_SSB_SE_26, NRD_SSB_SE_33, NRD_SSB_SE_39 */
  private goCold(): void {
    const { operation, blocks } = this.control;
    if (blocks.now.inCharge) blocks.errors.ease();
    blocks.brake.rearm();
    blocks.plans.resetAll();
    blocks.superoRosso.reset();
    blocks.ssc.setMode(undefined);
    this.border.forget();
    operation.check = undefined;
    operation.linkInDoubt = operation.degraded = this.packet44Read = false;
    if (isRunning(operation.beforeData)) operation.beforeData = 'PredCMT';
    operation.enter(isRunning(operation.working) ? 'PredCMT' : operation.working);
  }

  private takeCharge(etcs: EtcsStatus): void {
    const { track, blocks } = this.control;
    this.assignRole(etcs, 'HS');
    const trips = this.border.cross();
    blocks.superoRosso.takeOverTiming();
    this.assignRole(etcs);
    if (trips) track.trip();
  }
}
