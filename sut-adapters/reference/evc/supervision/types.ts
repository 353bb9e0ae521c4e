import type { TrainDescription } from '../../../train.js';
import type { SupervisionValues } from './national-values.js';

/** Baseline 3 Maintenance Release 1 (Subset-026 3.4.0) or Release 2 (3.6.0). */
export type Baseline = 'MR1' | 'R2';

export type SupervisedTrain = Pick<
  TrainDescription,
  'lengthM' | 'maxSpeedKmh' | 'antennaToFrontM' | 'brakePosition' | 'braking'
>;

/** A piece of track. Either end may be infinite. */
export interface DistanceRange {
  readonly fromM: number;
  readonly toM: number;
}

export interface CeilingSpeed {
  readonly speedKmh: number;
  /** Any word, which comes back with the target. `TSR` alone has a meaning: see `defaultTsrGradientPermille`. */
  readonly source: string;
}

export interface SpeedRestriction extends DistanceRange, CeilingSpeed {
  /** The restriction holds until the rear end has left it (Q_FRONT = 0). */
  readonly trainLengthDelay?: boolean;
}

export interface MrspElement extends CeilingSpeed {
  readonly fromM: number;
}

/** The most restrictive speed profile. Each element holds up to the next; the first starts at minus infinity. */
export type Mrsp = readonly MrspElement[];

export interface GradientSection extends DistanceRange {
  /** Positive uphill. */
  readonly permille: number;
}

/** A value in km/h, calculated on board (V_RELEASE = 126), or V_NVREL (V_RELEASE = 127). */
export type ReleaseSpeed = number | 'calculated' | 'national';

/** How a movement authority ends. `supervisedEnd` derives it from the danger point and the overlap. */
export type Authority =
  | {
      readonly kind: 'EOA';
      readonly eoaM: number;
      readonly svlM: number;
      readonly releaseSpeed?: ReleaseSpeed;
    }
  | { readonly kind: 'LOA'; readonly locationM: number; readonly speedKmh: number };

/**
 * A target that comes neither from the MRSP nor from the end of the authority.
 *
 * - `stop` with `svlM` alone: the end of the distance allowed in SR.
 * - `stop` with `eoaM` too: a temporary EOA and SvL (the start of a mode profile, a level crossing, an unsuitable
 *   route). It has no release speed, and in rear of the authority's EOA it suspends that one's release speed.
 * - `speed`: a speed to be reached at a location, such as an STM's at a border. Like a decrease of the MRSP it is
 *   dropped once the max safe front end has passed it; a speed that must hold afterwards is a `SpeedRestriction`.
 */
export type ExtraTarget =
  | { readonly kind: 'stop'; readonly source: string; readonly eoaM?: number; readonly svlM: number }
  | {
      readonly kind: 'speed';
      readonly source: string;
      readonly locationM: number;
      readonly speedKmh: number;
    };

/** All that changes seldom. */
export interface SupervisionSetup {
  readonly baseline: Baseline;
  readonly train: SupervisedTrain;
  readonly nationalValues: SupervisionValues;
  readonly mrsp: Mrsp;
  /** As the trackside gave them, without overlaps. Track that they leave out counts as level. */
  readonly gradients?: readonly GradientSection[];
  /** Packet 141: the gradient of track left out of `gradients`, for targets whose source is `TSR`. */
  readonly defaultTsrGradientPermille?: number;
  /** As the trackside gave them. The driver's "slippery rail" is one stretch with two infinite ends. */
  readonly reducedAdhesion?: readonly DistanceRange[];
  readonly authority?: Authority;
  readonly extraTargets?: readonly ExtraTarget[];
  /** In level 1 it is the antenna, not the front end, that must not pass the EOA. */
  readonly level1?: boolean;
  /**
   * The LRBG and its Q_LOCACC, from which the odometry error at the EOA is predicted for the release speed.
   * Without it only the present error counts.
   */
  readonly reference?: { readonly locationM: number; readonly accuracyM: number };
}

/** All that changes every cycle. */
export interface TrainState {
  readonly timeS: number;
  readonly estimatedFrontM: number;
  readonly minSafeFrontM: number;
  readonly maxSafeFrontM: number;
  /** Exactly 0 at standstill. */
  readonly speedKmh: number;
  /** V_ura, by how much the speed may be under-read. `speedInaccuracyKmh()` gives the most that is allowed. */
  readonly speedInaccuracyKmh: number;
  /** Negative when slowing down. */
  readonly accelerationMs2: number;
}

/** Ceiling, target or release speed monitoring. */
export type MonitoringType = 'CSM' | 'TSM' | 'RSM';

export type SupervisionStatus = 'normal' | 'indication' | 'overspeed' | 'warning' | 'intervention';

export interface Supervision {
  monitoring: MonitoringType;
  status: SupervisionStatus;
  /** V_MRSP, the lowest ceiling between the min safe and the max safe front end. */
  ceilingKmh: number;
  permittedKmh: number;
  /** The speed of the first intervention. A DMI shows it from the overspeed status on. */
  interventionKmh: number;
  /** The next three describe the displayed target (MRDT) and are undefined in CSM. */
  targetKmh: number | undefined;
  targetDistanceM: number | undefined;
  /** `EOA`, `LOA`, or the `source` of the restriction or of the extra target. */
  targetSource: string | undefined;
  /** Defined while the displayed target is an EOA that has a release speed. */
  releaseKmh: number | undefined;
  /** In CSM, how far it is to the first indication at the present speed, if there is one ahead. */
  indicationDistanceM: number | undefined;
  /** The commands stay set until their revocation condition is met. */
  tractionCutOff: boolean;
  serviceBrake: boolean;
  emergencyBrake: boolean;
  /** The min safe front end (in level 1, antenna) is beyond the authority's EOA or LOA: a trip condition. */
  authorityPassed: boolean;
}
