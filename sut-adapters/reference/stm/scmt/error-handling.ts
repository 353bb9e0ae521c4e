// From an error to the brake, to Gestione errori, and on to the mode that Tables 2-9a and 2-9b give.
import type { Blocks } from './blocks.js';
import { compareCodes } from './cab-signal.js';
import type { Cab } from './desk.js';
import { CODE, rscChannelOf, severityOf, VITAL_IN_STANDBY, type Severity } from './errors.js';
import { CAUSE } from './logbook.js';
import { isRunning, isToolState, MODES, runs } from './modes.js';
import type { Operation } from './operation.js';
import { withCmtExcluded, withRscExcluded, WITHOUT_CMT } from './transitions.js';

/** V3A15.BLE_013: the non-vital errors that the driver sees even where remote diagnostics takes the others. */
const ALWAYS_SHOWN: readonly number[] = [CODE.trainRadio, CODE.recorder, CODE.weakBrakes];

export class ErrorHandling {
  /** Genera_errore_appuntamento: the window of the missed link has closed for good. */
  linkGivenUp = false;
  private cabAtEntry: Cab = 'none';

  constructor(
    private readonly blocks: Blocks,
    private readonly operation: Operation,
  ) {}

  /** `mustBeSeen` is for the cases of error 35 that V3A15.BLE_013 names. */
  raise(code: number, mustBeSeen = false): void {
    const { now, desk, logbook, errors, brake } = this.blocks;
    let severity = severityOf(code, this.operation.working, desk.cab);
    if (!severity) return;
    this.degrade(code);
    // NRD_SSB_SE_28
    if (!now.inCharge && severity !== 'fatal')
      severity = VITAL_IN_STANDBY.includes(code) ? severity : 'non-vital';
    logbook.write(`error ${code} ${severity}`); // UC15.21
    if (now.settings.Presenza_SSB_DR) logbook.write(`remote ${code}`); // V3A15.130
    const hidden = severity === 'non-vital' && now.settings.Presenza_SSB_DR;
    if (!hidden || mustBeSeen || ALWAYS_SHOWN.includes(code)) this.store(code, severity);
    if (code === CODE.rollAway && now.inCharge && errors.has(code)) brake.apply('error', CAUSE.unknown);
  }

  /** NRD_SSB_SE_41 */
  raiseIllegalTransition(origin: string): void {
    const { errors, logbook, now } = this.blocks;
    logbook.write(`illegal transition ${origin}`);
    errors.add({ code: 'illegal transition', severity: 'fatal', atM: now.runM, ...logbook.place, origin });
  }

  /** Algorithms 2-50 to 2-55: under a permissive RSC code a vital link error waits. */
  missVitalLink(): void {
    if (!runs(this.operation.working, 'line')) return;
    if (!this.codeCovers()) return this.raise(CODE.vitalLink);
    this.operation.linkInDoubt = true;
    this.raise(CODE.link);
  }

  step(): void {
    const { operation } = this;
    const { now, errors, brake } = this.blocks;
    // Algorithms 2-56, 2-57 and 2-62
    if (operation.linkInDoubt && isRunning(operation.mode) && !this.codeCovers()) {
      operation.linkInDoubt = false;
      this.raise(CODE.vitalLink);
    }
    this.repeatPermanentErrors();
    if (now.inCharge && !now.standstill) this.checkMovement();
    // UC15.20
    const stops = errors.first('fatal') ?? (now.standstill ? undefined : errors.first('vital'));
    if (now.inCharge && stops) brake.apply('error', CAUSE.unknown);
    if (this.isDue()) this.open();
  }

  /** Algorithm 2-49 */
  acknowledge(): void {
    const { operation } = this;
    const { errors, desk } = this.blocks;
    const { code, severity } = errors.acknowledge() ?? {};
    const tables = code === CODE.krTables || code === CODE.pgosTables;
    if (tables && severity === 'vital' && isRunning(operation.working)) operation.divert('Inserzione SSB');
    if (code === CODE.antenna) this.excludeFaultyCmt();
    if (errors.any) return; // UC15.373
    operation.enter(desk.cab === this.cabAtEntry ? operation.working : 'Inserzione SSB'); // V3A15.86
  }

  /** NRD_SSB_SE_26: what a fault has excluded stays so. */
  excludeWhatIsFaulty(): void {
    const { tests, desk } = this.blocks;
    if (tests.rscDead(desk.cab)) this.operation.divert(withRscExcluded(this.operation.working));
    this.excludeFaultyCmt();
  }

  private excludeFaultyCmt(): void {
    if (this.blocks.tests.antennasDead) this.operation.divert(withCmtExcluded(this.operation.working));
  }

  private store(code: number, severity: Severity): void {
    const { errors, logbook, now } = this.blocks;
    errors.add({ code, severity, atM: now.runM, ...logbook.place });
  }

  private codeCovers(): boolean {
    const { cabSignal, now } = this.blocks;
    if (!runs(this.operation.working, 'codes')) return false;
    const restriction = compareCodes(cabSignal.code ?? 'AC', '180');
    return now.settings.lateLink === 'Comb_1' ? restriction < 0 : restriction <= 0 || !this.linkGivenUp;
  }

  /** Table 2-9a: the changes that do not wait for the driver (conditions 56 and 57 of Table 2-2). */
  private degrade(code: number): void {
    const { operation } = this;
    const { plans, ssc, tests, desk } = this.blocks;
    const { working } = operation;
    if (code === rscChannelOf(desk.cab) && runs(working, 'codes')) operation.divert(withRscExcluded(working));
    if (code !== CODE.vitalLink && code !== CODE.twoBadPoints && code !== CODE.antenna) return;
    plans.resetSignals();
    ssc.loseBalises();
    operation.degraded = true;
    if (code !== CODE.antenna || !tests.antennasDead) operation.divert(WITHOUT_CMT[working]);
  }

  /** V3A15.152, V3A15.153: a driver cannot bring back what a fault has excluded. */
  private repeatPermanentErrors(): void {
    const { tests, desk, errors, now } = this.blocks;
    const { mode } = this.operation;
    if (runs(mode, 'codes') && tests.rscDead(desk.cab)) this.raise(rscChannelOf(desk.cab));
    if (now.inCharge && runs(mode, 'line') && tests.antennasDead && !errors.has(CODE.antenna))
      this.raise(CODE.antenna);
  }

  private checkMovement(): void {
    const { errors, tests } = this.blocks;
    const { mode } = this.operation;
    if (tests.failed.has('vehicle logic') && !errors.has(CODE.vehicleLogic)) this.raise(CODE.vehicleLogic); // V3A15.172
    if (!MODES[mode].standing) return;
    if (!errors.has(CODE.notAtStandstill)) this.raise(CODE.notAtStandstill);
    // UC15.74, UC15.83, UC15C.5, V3A15.187
    if (mode !== 'Test' && mode !== 'Attesa' && !isToolState(mode)) this.open();
  }

  /** UC15.22, UC15.23 */
  private isDue(): boolean {
    const { now, errors, desk } = this.blocks;
    const { mode } = this.operation;
    if (!errors.any || mode === 'Gestione errori' || mode === 'Test' || isToolState(mode)) return false;
    if (errors.first('fatal')) return now.standstill || now.integrated;
    if (!now.inCharge || !now.standstill || mode === 'Attesa' || desk.cab === 'none') return false;
    errors.dropTracksideErrorsBefore(now.runM - now.settings.Distanza_visualizzazione_errori);
    return errors.any;
  }

  private open(): void {
    if (this.operation.mode !== 'Gestione errori') this.cabAtEntry = this.blocks.desk.cab;
    this.operation.enter('Gestione errori');
  }
}
