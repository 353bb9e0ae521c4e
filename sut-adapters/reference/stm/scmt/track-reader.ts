import { SCMT, type InformationPoint, type SscTelegram } from '../../../../core/trace/class-b.js';
import type { UserData } from '../national-system.js';
import { isSignal } from '../ssc/ssc.js';
import type { Blocks } from './blocks.js';
import { isCode120 } from './cab-signal.js';
import type { ErrorHandling } from './error-handling.js';
import { CODE } from './errors.js';
import { CAUSE } from './logbook.js';
import { half, isRunning, runs } from './modes.js';
import type { Operation } from './operation.js';
import type { RscChecks } from './rsc-check.js';
import { cmtSound, modeAfterPoint, startsCmt, WITHOUT_CMT } from './transitions.js';

/** The NID_XUSER after which NID_NTC names the national system (Subset-026 7.4.2.11). */
const NATIONAL_SYSTEM = 102;

/** What information points and SSC telegrams do. */
export class TrackReader {
  constructor(
    private readonly blocks: Blocks,
    private readonly operation: Operation,
    private readonly handling: ErrorHandling,
    private readonly checks: RscChecks,
  ) {}

  /** NRD_SSB_SE_B01_0021, NRD_SSB_SE_B02_0002 */
  isOurs({ NID_XUSER, NID_NTC }: Partial<UserData>): boolean {
    if (NID_XUSER === NATIONAL_SYSTEM) return NID_NTC === SCMT;
    return NID_XUSER === undefined || NID_XUSER === this.blocks.now.settings.Nid_xuser_default;
  }

  takePoint(point: InformationPoint): void {
    const { operation } = this;
    const { logbook, ssc } = this.blocks;
    if (!runs(operation.mode, 'points')) return;
    logbook.passPoint(point);
    if (!isRunning(operation.mode)) return;
    operation.pickUpMode = point.Modo_captazione ?? operation.pickUpMode;
    this.changeMode(point); // V3A15.97: before every other use of the point
    if (point.NID_PACCHETTO === 'FP') return this.endProtection();
    if (startsCmt(point)) {
      operation.degraded = false;
      if (runs(operation.mode, 'codes')) operation.linkInDoubt = false; // Algorithms 2-56 and 2-62
    }
    ssc.takePoint(point);
    this.plan(point);
  }

  takeTelegram(telegram: SscTelegram): void {
    const { ssc, superoRosso } = this.blocks;
    if (!ssc.active) return;
    ssc.takeTelegram(telegram);
    if (!isSignal(telegram)) return;
    const atDanger = (telegram.AS ?? 'R') === 'R';
    if (!superoRosso.passSignal(atDanger) && ssc.supervising) this.trip();
    if (superoRosso.state === 'stabilised') ssc.barInfill(); // SyRS-0136
  }

  /** Fine_CMT */
  endCmt(): void {
    const { mode } = this.operation;
    if (!runs(mode, 'line')) return;
    const next = WITHOUT_CMT[mode] ?? mode;
    this.blocks.logbook.sound(cmtSound(mode, next));
    this.operation.enter(next);
    this.endProtection();
  }

  trip(): void {
    if (this.blocks.now.inCharge) this.blocks.brake.apply('train trip', CAUSE.trainTrip);
  }

  /** V3A15.59 to V3A15.66, V3A15.136, V3A15.151, V3A15.160 */
  private endProtection(): void {
    this.blocks.plans.resetAll();
    this.blocks.superoRosso.reset();
    this.operation.linkInDoubt = false;
  }

  private changeMode(point: InformationPoint): void {
    const { logbook, data } = this.blocks;
    const from = this.operation.mode;
    const to = modeAfterPoint(from, point, data.brakePercentage);
    const [had, has] = [from, to].map((mode) => half(mode, 'RSC') === 'on');
    this.operation.enter(to);
    if (had === has) logbook.sound(cmtSound(from, to));
    else this.checks.ask(has ? 'insertion' : 'removal');
  }

  private plan(point: InformationPoint): void {
    const { plans, data, superoRosso, cabSignal, wiring, logbook, now } = this.blocks;
    plans.take(point);
    if (point.GDF !== undefined && !data.pgosRow(point.GDF)) this.handling.raise(CODE.pgosTables);
    if (point.NID_PACCHETTO !== 'S') return;
    if (!superoRosso.passSignal(point.atDanger ?? false)) this.trip();
    if (now.integrated && now.standingBy && runs(this.operation.mode, 'codes') && isCode120(wiring.code)) {
      cabSignal.take(wiring.code);
      cabSignal.preAcknowledge();
      logbook.write('automatic PRE'); // NRD_SSB_SE_21
    }
  }
}
