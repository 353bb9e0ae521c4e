import { MODES, toMetres, UNKNOWN_LRBG, type TrainPacket } from '../../../../core/etcs/index.js';
import { LEVELS } from '../../../../core/trace/dmi.js';
import type { Odometry } from '../../../contract.js';
import { AT_REST } from '../../../odometry.js';
import type { Status } from '../status.js';
import type { TrainState } from '../supervision/index.js';

/** Whether a group's nominal direction is the one in which the train faces. */
export type Orientation = 'nominal' | 'reverse' | 'unknown';

export interface ReferenceGroup {
  readonly id: number;
  atM: number;
  orientation: Orientation;
  /** For a single balise with no co-ordinate system: the group before it, if passed in the same direction. */
  readonly previousId?: number;
  readonly passedForward: boolean;
}

// Subset-026 3.6.2.2.2 c) asks for the last eight that were reported; not every group passed is.
const REMEMBERED_GROUPS = 32;
// Without an LRBG the interval starts from the default accuracy (Subset-026 3.6.4.2.3 and A.3.2).
const UNLOCATED_ACCURACY_M = 12;
const LARGEST_DISTANCE = 32766;
const COARSEST_SCALE = 2;
const UNKNOWN_DISTANCE = 32767;
const UNKNOWN_DIRECTION = 2;

/**
 * The train position and its confidence interval (Subset-026 3.6).
 *
 * All locations on board lie on one axis, which rises in the direction in which the train faces. Relocation
 * (3.6.4.3) leaves them where they are and moves the train: a new LRBG is put where linking announced it.
 */
export class Position implements TrainState {
  validity: 'valid' | 'invalid' | 'unknown' = 'unknown';
  odometry = AT_REST;
  estimatedFrontM = 0;
  minSafeFrontM = 0;
  maxSafeFrontM = 0;
  /** The direction of the latest movement. */
  forward = true;
  /** Q_LOCACC of the LRBG. */
  accuracyM = UNLOCATED_ACCURACY_M;
  private groups: ReferenceGroup[] = [];
  private anchor = { antennaM: 0, odometry: AT_REST };

  constructor(
    private readonly status: Status,
    private readonly train: { readonly antennaToFrontM: number; readonly lengthM: number },
  ) {
    this.move(AT_REST);
  }

  get timeS(): number {
    return this.status.nowS;
  }

  get speedKmh(): number {
    return Math.abs(this.odometry.speedKmh);
  }

  get speedInaccuracyKmh(): number {
    return this.odometry.speedErrorKmh;
  }

  get accelerationMs2(): number {
    return this.odometry.accelerationMs2;
  }

  get standstill(): boolean {
    return this.odometry.speedKmh === 0;
  }

  get minSafeAntennaM(): number {
    return this.minSafeFrontM - this.train.antennaToFrontM;
  }

  get minSafeRearM(): number {
    return this.minSafeFrontM - this.train.lengthM;
  }

  get lrbg(): ReferenceGroup | undefined {
    return this.groups.at(-1);
  }

  move(odometry: Odometry): void {
    if (odometry.distanceM !== this.odometry.distanceM) {
      this.forward = odometry.distanceM > this.odometry.distanceM;
    }
    this.odometry = odometry;
    this.estimatedFrontM = this.antennaAtM(odometry) + this.train.antennaToFrontM;
    this.minSafeFrontM = this.estimatedFrontM - this.overReadingM(odometry);
    this.maxSafeFrontM = this.estimatedFrontM + this.underReadingM(odometry);
  }

  /** The estimated location of the antenna at the moment of a reading. */
  antennaAtM(odometry: Odometry): number {
    return this.anchor.antennaM + odometry.distanceM - this.anchor.odometry.distanceM;
  }

  overReadingM(odometry: Odometry): number {
    return this.accuracyM + Math.abs(odometry.overReadM - this.anchor.odometry.overReadM);
  }

  underReadingM(odometry: Odometry): number {
    return this.accuracyM + Math.abs(odometry.underReadM - this.anchor.odometry.underReadM);
  }

  /** Makes a group the LRBG. `odometry` is the reading over its location reference. */
  passGroup(group: Omit<ReferenceGroup, 'previousId'>, odometry: Odometry, accuracyM: number): void {
    const last = this.validity === 'valid' ? this.lrbg : undefined;
    // Subset-026 3.4.2.3.3.4 and 3.4.2.3.3.5
    const before = last?.passedForward === group.passedForward ? last.id : undefined;
    const previousId = last?.id === group.id ? last.previousId : before;
    const kept = last ? this.groups.filter(({ id }) => id !== group.id).slice(1 - REMEMBERED_GROUPS) : [];
    this.groups = [...kept, Object.assign({}, group, { previousId })];
    this.anchor = { antennaM: group.atM, odometry };
    this.accuracyM = accuracyM;
    this.validity = 'valid';
    this.move(this.odometry);
  }

  group(id: number): ReferenceGroup | undefined {
    return this.groups.find((group) => group.id === id);
  }

  /** Message 45 (Subset-026 3.4.2.3.3.6). */
  assignOrientation(id: number, Q_ORIENTATION: number): void {
    const group = this.group(id);
    if (group?.orientation !== 'unknown' || group.previousId === undefined) return;
    group.orientation = (Q_ORIENTATION === 1) === group.passedForward ? 'nominal' : 'reverse';
  }

  invalidate(): void {
    if (this.validity === 'valid') this.validity = 'invalid';
  }

  confirm(): void {
    if (this.validity === 'invalid') this.validity = 'valid';
  }

  /** Subset-026 5.4.3.2: a position that nobody confirmed is deleted. */
  deleteIfInvalid(): void {
    if (this.validity !== 'invalid') return;
    this.validity = 'unknown';
    this.groups = [];
    this.anchor = { antennaM: this.antennaAtM(this.odometry), odometry: this.odometry };
    this.accuracyM = UNLOCATED_ACCURACY_M;
    this.move(this.odometry);
  }

  /** Subset-026 3.6.5.1.2 */
  report(): TrainPacket<0 | 1> {
    const { lrbg, speedKmh } = this;
    const { mode, level, habits } = this.status;
    const fields = {
      NID_LRBG: lrbg?.id ?? UNKNOWN_LRBG,
      ...this.reportedDistances(),
      ...this.reportedDirections(),
      Q_LENGTH: 0,
      // The trackside takes 0 for standstill.
      V_TRAIN: speedKmh === 0 ? 0 : Math.max(Math[habits.reportRounding](speedKmh / 5), 1),
      M_MODE: MODES.findIndex((reported) => reported === mode),
      M_LEVEL: LEVELS.indexOf(level.level),
      ...(level.level === 'NTC' && { NID_NTC: level.ntc }),
    };
    return lrbg?.orientation === 'unknown'
      ? { NID_PACKET: 1, NID_PRVLRBG: lrbg.previousId ?? UNKNOWN_LRBG, ...fields }
      : { NID_PACKET: 0, ...fields };
  }

  private reportedDistances() {
    const { lrbg, odometry } = this;
    const distanceM = lrbg ? Math.abs(this.estimatedFrontM - lrbg.atM) : 0;
    const { reportScale, reportRounding } = this.status.habits;
    const longestM = Math.max(distanceM, this.overReadingM(odometry), this.underReadingM(odometry));
    let Q_SCALE: number = reportScale;
    while (Q_SCALE < COARSEST_SCALE && longestM > toMetres(LARGEST_DISTANCE, Q_SCALE)) Q_SCALE++;
    const unitM = toMetres(1, Q_SCALE);
    const raw = (units: number) => (lrbg ? Math.min(units, UNKNOWN_DISTANCE) : UNKNOWN_DISTANCE);
    return {
      Q_SCALE,
      D_LRBG: raw(Math[reportRounding](distanceM / unitM)),
      L_DOUBTOVER: raw(Math.ceil(this.overReadingM(odometry) / unitM)),
      L_DOUBTUNDER: raw(Math.ceil(this.underReadingM(odometry) / unitM)),
    };
  }

  private reportedDirections() {
    const { lrbg } = this;
    const known = lrbg && (lrbg.orientation !== 'unknown' || lrbg.previousId !== undefined);
    if (!known)
      return { Q_DIRLRBG: UNKNOWN_DIRECTION, Q_DLRBG: UNKNOWN_DIRECTION, Q_DIRTRAIN: UNKNOWN_DIRECTION };
    // Subset-026 3.4.2.3.3.2: with no co-ordinate system, nominal is from the previous group towards this one.
    const nominal = lrbg.orientation === 'unknown' ? lrbg.passedForward : lrbg.orientation === 'nominal';
    return {
      Q_DIRLRBG: Number(nominal),
      Q_DLRBG: Number(nominal === this.estimatedFrontM >= lrbg.atM),
      Q_DIRTRAIN: Number(nominal === this.forward),
    };
  }
}
