/** In rising order: the position in this list is the value of M_AXLELOADCAT. */
export type AxleLoadCategory =
  'A' | 'HS17' | 'B1' | 'B2' | 'C2' | 'C3' | 'C4' | 'D2' | 'D3' | 'D4' | 'D4XL' | 'E4' | 'E5';

/** In rising order: the position in this list is the value of NC_CDTRAIN. */
export type CantDeficiencyMm = 80 | 100 | 130 | 150 | 165 | 180 | 210 | 225 | 245 | 275 | 300;

/** The position in this list is the bit of NC_TRAIN and the value of NC_DIFF. */
export type OtherTrainCategory = 'freight-P' | 'freight-G' | 'passenger';

/** The position in this list is the value of M_LOADINGGAUGE; `other` fits no interoperable profile. */
export type LoadingGauge = 'other' | 'G1' | 'GA' | 'GB' | 'GC';

/** Subset-026 3.13.2.2.4 */
export type BrakePosition = 'passenger-P' | 'freight-P' | 'freight-G';

export interface TractionSystem {
  /** 1: 25 kV AC, 2: 15 kV AC, 3: 3 kV DC, 4: 1.5 kV DC, 5: 600 or 750 V DC. */
  readonly M_VOLTAGE: number;
  readonly NID_CTRACTION: number;
}

/** One step of a deceleration that depends on speed. It holds above `fromKmh`, up to the next step. */
export interface DecelerationStep {
  readonly fromKmh: number;
  readonly decelerationMs2: number;
}

export interface EmergencyDecelerationStep extends DecelerationStep {
  /** Kdry_rst: one value for every confidence level, or ten, for M_NVEBCL 0 (50 %) to 9 (99.9999999 %). */
  readonly kDry: number | readonly number[];
  /** Kwet_rst */
  readonly kWet: number;
}

/** What an on-board is configured with, whichever brake model it uses (Subset-026 3.13.2.2). */
export interface BrakingConfiguration {
  /** T_traction_cut_off */
  readonly tractionCutOffS: number;
  readonly tractionCutOffInterface: boolean;
  readonly serviceBrakeInterface: boolean;
  /** A brake that needs no wheel adhesion is active, so that A_NVMAXREDADH1 applies to a passenger train. */
  readonly adhesionIndependentBrake: boolean;
  /** M_rotating_nom. Without it the less favourable of 2 % and 15 % applies. */
  readonly rotatingMassPercent?: number;
}

/** A fixed formation whose decelerations and build-up times are known. */
export interface GammaBraking extends BrakingConfiguration {
  readonly model: 'gamma';
  /** A_brake_emergency with its correction factors */
  readonly emergency: readonly EmergencyDecelerationStep[];
  /** T_brake_emergency */
  readonly emergencyBuildUpS: number;
  /** A_brake_service */
  readonly service: readonly DecelerationStep[];
  /** T_brake_service */
  readonly serviceBuildUpS: number;
}

/** A train known by its braked weight, from which the conversion model of Subset-026 3.13.3 derives the rest. */
export interface LambdaBraking extends BrakingConfiguration {
  readonly model: 'lambda';
  readonly brakePercentage: number;
}

export type Braking = GammaBraking | LambdaBraking;

/** How the bench's train really moves on level track. It brakes at least as well as `braking` promises. */
export interface TrainDynamics {
  readonly accelerationMs2: number;
  readonly serviceBrakeMs2: number;
  readonly emergencyBrakeMs2: number;
  /** From a brake command to the full deceleration. */
  readonly brakeDelayS: number;
}

/** A train under test: its ETCS Train Data (Subset-026 3.18.3), its on-board's configuration and its physics. */
export interface TrainDescription {
  readonly name: string;
  readonly description?: string;
  readonly lengthM: number;
  readonly maxSpeedKmh: number;
  /** From the balise antenna to the front end. */
  readonly antennaToFrontM: number;
  readonly axleLoadCategory: AxleLoadCategory;
  readonly cantDeficiencyMm: CantDeficiencyMm;
  readonly otherCategories: readonly OtherTrainCategory[];
  readonly brakePosition: BrakePosition;
  readonly loadingGauge: LoadingGauge;
  /** Empty for a train that needs no electric supply. */
  readonly tractionSystems: readonly TractionSystem[];
  readonly airtight: boolean;
  readonly axles: number;
  /** NID_NTC of each national system on board: SCMT is 11, KVB is 8. */
  readonly nationalSystems: readonly number[];
  readonly braking: Braking;
  readonly dynamics: TrainDynamics;
}
