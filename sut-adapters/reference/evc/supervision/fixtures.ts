import {
  DEFAULT_SUPERVISION_VALUES,
  mostRestrictiveSpeedProfile,
  SpeedMonitor,
  type SpeedRestriction,
  type SupervisedTrain,
  type SupervisionSetup,
  type SupervisionValues,
  type TrainState,
} from './index.js';
import type { GammaBraking } from '../../../train.js';

/** Round figures for sums on paper: the emergency brake gives 1 m/s² after 2 s, the service brake 0.8 after 3 s. */
export function paperTrain(braking: Partial<GammaBraking> = {}): SupervisedTrain {
  return {
    lengthM: 200,
    maxSpeedKmh: 180,
    antennaToFrontM: 10,
    brakePosition: 'passenger-P',
    braking: {
      model: 'gamma',
      emergency: [{ fromKmh: 0, decelerationMs2: 1, kDry: 1, kWet: 1 }],
      emergencyBuildUpS: 2,
      service: [{ fromKmh: 0, decelerationMs2: 0.8 }],
      serviceBuildUpS: 3,
      tractionCutOffS: 0,
      tractionCutOffInterface: true,
      serviceBrakeInterface: true,
      adhesionIndependentBrake: false,
      ...braking,
    },
  };
}

export interface PaperSetup extends Partial<SupervisionSetup> {
  readonly restrictions?: readonly SpeedRestriction[];
  readonly values?: Partial<SupervisionValues>;
}

/** Release 2 on level track, with the paper train and no compensation of the speed measurement. */
export function paperSetup({
  restrictions = [],
  values,
  train = paperTrain(),
  ...rest
}: PaperSetup): SupervisionSetup {
  return {
    baseline: 'R2',
    train,
    nationalValues: { ...DEFAULT_SUPERVISION_VALUES, Q_NVINHSMICPERM: true, ...values },
    mrsp: mostRestrictiveSpeedProfile(restrictions, train),
    ...rest,
  };
}

export function monitorFor(setup: PaperSetup): SpeedMonitor {
  const monitor = new SpeedMonitor();
  monitor.configure(paperSetup(setup));
  return monitor;
}

/** A train at a steady speed, whose front is known to within `errorM` either way. */
export function at(
  frontM: number,
  speedKmh: number,
  { errorM = 0, ...rest }: Partial<TrainState> & { errorM?: number } = {},
): TrainState {
  return {
    timeS: 0,
    estimatedFrontM: frontM,
    minSafeFrontM: frontM - errorM,
    maxSafeFrontM: frontM + errorM,
    speedKmh,
    speedInaccuracyKmh: 0,
    accelerationMs2: 0,
    ...rest,
  };
}
