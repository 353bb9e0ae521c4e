// SSC beside SCMT. Its own mode control (RFI TC.PATC SR AP 03 M02) is not among our documents, so its mode is an
// input, changed here only as revision sheet 133 says.
import type {
  ClassBDiagnosis,
  InformationPoint,
  RscCode,
  SscMode,
  SscTelegram,
} from '../../../../core/trace/class-b.js';
import type { Limit } from '../scmt/limits.js';
import type { Logbook } from '../scmt/logbook.js';
import type { Now } from '../scmt/now.js';
import type { TrainData } from '../scmt/train-data.js';
import { FixedSignals } from './fixed-signals.js';
import { Infill } from './infill.js';

/** SyRS-0116 */
const RELEASE_KMH = 30;

export const isSignal = ({ TIP }: SscTelegram): boolean => TIP !== 'Tag' && TIP !== 'L' && TIP !== 'PVPL';

export class Ssc {
  mode: SscMode | undefined;
  private readonly signals: FixedSignals;
  private readonly infill: Infill;
  private code: RscCode | undefined;
  private recordedKmh: number | undefined;

  constructor(
    private readonly now: Now,
    data: TrainData,
    private readonly logbook: Logbook,
  ) {
    this.signals = new FixedSignals(now, data);
    this.infill = new Infill(now);
  }

  /** SyRS-0120 */
  get active(): boolean {
    return this.mode !== undefined && this.mode !== 'SSCe';
  }

  get supervising(): boolean {
    return this.mode === 'SSC' || this.mode === 'PredSSC_Attivo';
  }

  get icon(): string | undefined {
    const { shownKmh } = this.infill;
    if (this.mode === 'SSCe') return 'Ico_SSC_e';
    if (shownKmh === undefined || !this.supervising) return undefined;
    return `Ico_infill_${Number.isFinite(shownKmh) ? shownKmh : 'nessun_vincolo'}`;
  }

  /** SyRS-0005, V3A15.181 */
  setMode(mode: SscMode | undefined): void {
    this.mode = this.now.settings.SSC_presente ? mode : undefined;
    if (!this.active) this.reset();
  }

  /** SyRS-0004 */
  reset(): void {
    this.signals.reset();
    this.infill.reset();
  }

  /** RFI_SSB_133_02_03: slowdowns on an SSC line come from balises, so SSC cannot protect without them. */
  loseBalises(): void {
    if (this.mode === 'SSC' && this.now.settings.Attiva_VMC) this.mode = 'PredSSC_Attivo';
  }

  takeTelegram(telegram: SscTelegram): void {
    const { TIP, VLIN } = telegram;
    if ((TIP !== 'Tag' && TIP !== 'PVPL') || VLIN === undefined) this.infill.barred = false;
    if (isSignal(telegram)) {
      this.signals.takeSignal(telegram);
      this.infill.passSignal();
    } else if (TIP !== 'Tag') {
      this.signals.takeLinePoint(telegram);
    }
  }

  takePoint({ NID_PACCHETTO, M_CONTATORE, D_CONTROLLO_DIAMETRI }: InformationPoint): void {
    if (!this.active || NID_PACCHETTO !== 'CD' || M_CONTATORE === undefined) return;
    this.infill.takeCounter(M_CONTATORE);
    if (M_CONTATORE >= 110 && M_CONTATORE <= 113 && D_CONTROLLO_DIAMETRI !== undefined) {
      this.signals.recalibrate(D_CONTROLLO_DIAMETRI);
    }
  }

  barInfill(): void {
    this.infill.barred = true;
  }

  /** `code` is absent while RSC is not inserted. Returns whether the loss of the infill code calls for the brake. */
  step(code: RscCode | undefined, infillCode: boolean): boolean {
    const before = this.code;
    this.code = code;
    if (!this.active) return false;
    if (code !== undefined && code !== before) this.signals.takeCode(before, code); // SyRS-0118
    const { demand, trainM } = this.signals;
    const lost = this.infill.step(infillCode, (code ?? 'AC') === 'AC', demand, trainM);
    const shownKmh = this.supervising ? this.infill.shownKmh : undefined;
    if (shownKmh !== undefined && shownKmh !== this.recordedKmh) {
      this.logbook.write(`VInfill ${Number.isFinite(shownKmh) ? shownKmh : 'free'}`); // SyRS-0127
    }
    this.recordedKmh = shownKmh;
    return lost !== undefined && this.supervising;
  }

  limits(): Limit[] {
    if (!this.supervising) return [];
    const { target, ceilingKmh = Infinity } = this.infill.apply(this.signals.demand);
    const ceiling: Limit = { of: 'SSC', speedKmh: ceilingKmh };
    return target
      ? [ceiling, { of: 'SSC', speedKmh: target.speedKmh, atM: target.atM, releaseKmh: RELEASE_KMH }]
      : [ceiling];
  }

  view(): ClassBDiagnosis['ssc'] {
    if (!this.active) return undefined;
    const { aspect, route, target, ceilingKmh, objectiveM, linkM, nextKmh } = this.infill.apply(
      this.signals.demand,
    );
    const { speedKmh } = this.infill;
    return {
      aspect,
      route,
      target: target && { speedKmh: target.speedKmh, distanceM: target.distanceM },
      releaseKmh: target && RELEASE_KMH,
      ceilingKmh,
      objectiveM,
      linkM,
      nextKmh,
      infillKmh: speedKmh === Infinity ? 'free' : speedKmh,
    };
  }
}
