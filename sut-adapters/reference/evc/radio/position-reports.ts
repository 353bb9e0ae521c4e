import type { TrackPacket, TrainPacket } from '../../../../core/etcs/index.js';
import { factsOf } from '../../../../core/etcs/versions.js';
import type { Position } from '../location/position.js';
import { isRadioLevel, type Source, type Status } from '../status.js';
import { located } from '../track/profiles.js';
import { distanceOrInfinityM, periodS, ROUNDING_S } from '../values.js';
import { errorForVersion1 } from '../version-1.js';
import type { RbcLink } from './rbc-link.js';

interface Parameters {
  readonly periodS: number;
  readonly periodM: number;
  readonly atGroups: boolean;
  locations: readonly { readonly atM: number; readonly byFront: boolean }[];
}

/** Subset-026 4.5.2: the modes that report each event. A change of mode and a new session are reported in all. */
const REPORTED_IN = {
  standstill: 'FS LS SR OS RV',
  'rear at border': 'FS LS SR OS UN TR SN',
  'level ordered': 'FS LS SR OS NL TR',
  'level selected': 'SB FS LS SR OS NL',
  'group error': 'SB FS LS SR OS SL NL UN TR PT SN RV',
  parameters: 'SB FS LS SR OS NL UN TR PT SN RV',
  group: 'FS LS SR OS NL UN TR PT SN RV',
} as const;

type ReportedEvent = keyof typeof REPORTED_IN;

const NOW = 0;
const EVERY_GROUP = 1;

/** When the on-board reports its position to the RBC (Subset-026 3.6.5). */
export class PositionReports {
  private parameters: Parameters | undefined;
  private due = false;
  private errors: number[] = [];
  private trainNumber: number | undefined;
  private lastS = 0;
  private lastOdometerM = 0;
  private standing = true;
  /** The border of a level 2 area that the rear end has still to pass. */
  private borderM = Infinity;

  constructor(
    private readonly status: Status,
    private readonly position: Position,
    private readonly rbc: RbcLink,
  ) {}

  accept({ T_CYCLOC, D_CYCLOC, M_LOC, locations, Q_SCALE }: TrackPacket<58>, { originM }: Source): void {
    if (!this.parameters) this.restartCycles();
    this.parameters = {
      periodS: periodS(T_CYCLOC),
      periodM: distanceOrInfinityM(D_CYCLOC, Q_SCALE),
      atGroups: M_LOC === EVERY_GROUP,
      locations: located(locations, 'D_LOC', originM, Q_SCALE).map(([{ Q_LGTLOC }, atM]) => ({
        atM,
        byFront: Q_LGTLOC === 1,
      })),
    };
    this.due ||= M_LOC === NOW;
  }

  /** An event of Subset-026 3.6.5.1.4. The report goes once its consequences are known. */
  request(): void {
    this.due = true;
  }

  /** The same, for an event that only some modes report. */
  reportEvent(event: ReportedEvent): void {
    this.due ||= this.reports(event);
  }

  /** Another message is taking the position to the RBC. */
  cancel(): void {
    this.due = false;
  }

  /** Subset-026 3.6.5.1.4 j) and 3.6.5.1.5 d) */
  passGroup(): void {
    if (!this.parameters) this.reportEvent('group');
    else if (this.parameters.atGroups) this.reportEvent('parameters');
  }

  /** Subset-026 3.16.4.1 */
  reportGroupError(M_ERROR: number): void {
    if (isRadioLevel(this.status.level.level) && this.reports('group error')) this.reportError(M_ERROR);
  }

  /** Subset-026 3.16.4, and 3.16.3.1.1.2 in any level. */
  reportError(M_ERROR: number): void {
    const session = this.rbc.established;
    if (!session) return;
    const error = factsOf(session.version).needsTranslation ? errorForVersion1(M_ERROR) : M_ERROR;
    if (error !== undefined && !this.errors.includes(error)) this.errors.push(error);
  }

  /** Subset-026 3.18.4.5.4 */
  reportTrainNumber(NID_OPERATIONAL: number): void {
    this.trainNumber = NID_OPERATIONAL;
    this.due = true;
  }

  /** Subset-026 3.6.5.1.4 f). Infinite for none. */
  leaveAreaAt(borderM: number): void {
    this.borderM = borderM;
  }

  update(): void {
    const { position, rbc } = this;
    const stopped = position.standstill && !this.standing;
    this.standing = position.standstill;
    if (stopped) this.reportEvent('standstill');
    const session = rbc.established;
    if (session) {
      if (position.minSafeRearM > this.borderM) this.reportExit();
      if (this.parameters && this.reports('parameters')) this.followParameters(this.parameters);
      if (this.due || (this.errors.length > 0 && session.connected)) this.send();
    } else {
      this.borderM = Infinity;
      if (this.errors.length > 0) this.errors.length = 0;
    }
    this.due = false;
    this.trainNumber = undefined;
  }

  clear(): void {
    this.parameters = undefined;
  }

  private reports(event: ReportedEvent): boolean {
    return REPORTED_IN[event].includes(this.status.mode);
  }

  // Subset-026 5.10.3.3.5
  private reportExit(): void {
    this.borderM = Infinity;
    if (this.reports('rear at border')) this.rbc.repeatUntil('termination order', () => this.request());
  }

  private followParameters(parameters: Parameters): void {
    const { maxSafeFrontM, minSafeRearM, odometry } = this.position;
    const periodOver = this.status.nowS - this.lastS + ROUNDING_S >= parameters.periodS;
    if (periodOver || Math.abs(odometry.distanceM - this.lastOdometerM) >= parameters.periodM) {
      this.restartCycles();
      this.due = true;
    }
    if (parameters.locations.length === 0) return;
    const ahead = parameters.locations.filter(
      ({ atM, byFront }) => (byFront ? maxSafeFrontM : minSafeRearM) <= atM,
    );
    this.due ||= ahead.length < parameters.locations.length;
    parameters.locations = ahead;
  }

  private restartCycles(): void {
    this.lastS = this.status.nowS;
    this.lastOdometerM = this.position.odometry.distanceM;
  }

  private send(): void {
    const packets: TrainPacket[] = [];
    const M_ERROR = this.rbc.established?.connected ? this.errors.shift() : undefined;
    if (M_ERROR !== undefined) packets.push({ NID_PACKET: 4, M_ERROR });
    if (this.trainNumber !== undefined) packets.push({ NID_PACKET: 5, NID_OPERATIONAL: this.trainNumber });
    this.rbc.report({ NID_MESSAGE: 136, packets });
  }
}
