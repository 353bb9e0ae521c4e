// The work plans that information points set: next signal, route, line speed and slowdown. Their blocks (Allegati 3
// to 5 and 18) are not among our documents, so a point simply states each limit. The plans keep what the points
// said, and the limits follow from the train data of the moment: that is their regeneration (V3A15.115 to V3A15.120).
import {
  RANKS,
  type ClassBDiagnosis,
  type InformationPoint,
  type Route,
} from '../../../../core/trace/class-b.js';
import type { Limit } from './limits.js';
import type { Now } from './now.js';
import type { TrainData } from './train-data.js';

export class Plans {
  /** The last signal's point. */
  signal: { point: InformationPoint; atM: number } | undefined;
  grade: number | undefined;
  private route: Route | undefined;
  private rankKmh: readonly number[] = [];
  private slowdown: { speedKmh: number; endM: number } | undefined;

  constructor(
    private readonly now: Now,
    private readonly data: TrainData,
  ) {}

  /** NRD_SSB_SE_19, NRD_SSB_SE_20. Infinite until a point says otherwise. */
  get lineKmh(): number {
    const rank = RANKS.indexOf(this.data.values?.rank ?? 'A');
    const gradeKmh = this.grade === undefined ? undefined : this.data.pgosRow(this.grade)?.maxKmh;
    return Math.min(this.rankKmh[rank] ?? this.rankKmh.at(-1) ?? Infinity, gradeKmh ?? Infinity);
  }

  get slowdownKmh(): number | undefined {
    const { slowdown, now } = this;
    const trainM = now.settings.Cont_LT ? this.data.lengthM : 0;
    return slowdown && now.runM < slowdown.endM + trainM ? slowdown.speedKmh : undefined;
  }

  take(point: InformationPoint): void {
    const { runM } = this.now;
    if (point.NID_PACCHETTO === 'S') this.signal = { point, atM: runM };
    this.route = point.route ?? this.route;
    this.rankKmh = point.V_RANGO ?? this.rankKmh;
    this.grade = point.GDF ?? this.grade;
    if (point.V_RALLENTAMENTO !== undefined) {
      this.slowdown = { speedKmh: point.V_RALLENTAMENTO, endM: runM + (point.L_RALLENTAMENTO ?? Infinity) };
    }
  }

  /** Reset_Piano_CMT */
  resetSignals(): void {
    this.signal = this.route = undefined;
  }

  /** With Reset_Piano_Linea and Reset_Piano_Rallentamenti. */
  resetAll(): void {
    this.resetSignals();
    this.rankKmh = [];
    this.grade = this.slowdown = undefined;
  }

  limits(): Limit[] {
    const { signal, lineKmh, slowdownKmh } = this;
    const limits: Limit[] = [{ of: 'line', speedKmh: lineKmh }];
    if (slowdownKmh !== undefined) limits.push({ of: 'slowdowns', speedKmh: slowdownKmh });
    const { V_OBIETTIVO, D_OBIETTIVO, V_RILASCIO = this.now.settings.releaseKmh } = signal?.point ?? {};
    if (signal && V_OBIETTIVO !== undefined && D_OBIETTIVO !== undefined) {
      limits.push({
        of: 'signals',
        speedKmh: V_OBIETTIVO,
        atM: signal.atM + D_OBIETTIVO,
        releaseKmh: V_RILASCIO,
      });
    }
    return limits;
  }

  view(): ClassBDiagnosis {
    const { route, lineKmh, slowdownKmh } = this;
    const { V_OBIETTIVO: speedKmh, D_OBIETTIVO: distanceM } = this.signal?.point ?? {};
    return {
      route,
      signalTarget: speedKmh === undefined || distanceM === undefined ? undefined : { speedKmh, distanceM },
      lineKmh: Number.isFinite(lineKmh) ? lineKmh : undefined,
      slowdownKmh,
    };
  }
}
