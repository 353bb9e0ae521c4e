import type { GammaBraking, LambdaBraking } from '../../../train.js';
import { convert } from './conversion-model.js';
import type { SupervisionValues } from './national-values.js';
import { product, valueAt, type Step } from './steps.js';
import type { SupervisedTrain } from './types.js';

/** What supervision may count on from a train's brakes, under given national values (Subset-026 3.13.6). */
export interface BrakeModel {
  /** A_brake_safe in m/s², by km/h */
  readonly safe: readonly Step[];
  /** A_brake_service in m/s², by km/h */
  readonly service: readonly Step[];
  /** T_be and T_bs, when braking to a stop */
  readonly emergencyBuildUpS: number;
  readonly serviceBuildUpS: number;
  /** The factor on both times when the target speed is above zero */
  readonly kto: number;
}

// Subset-026 3.13.6.2.1.4
function gammaModel(braking: GammaBraking, { M_NVEBCL, M_NVAVADH }: SupervisionValues): BrakeModel {
  return {
    safe: braking.emergency.map(({ fromKmh, decelerationMs2, kDry, kWet }) => {
      const dry = typeof kDry === 'number' ? kDry : (kDry[M_NVEBCL] ?? Math.min(...kDry));
      return { from: fromKmh, value: dry * (kWet + M_NVAVADH * (1 - kWet)) * decelerationMs2 };
    }),
    service: braking.service.map(({ fromKmh, decelerationMs2 }) => ({
      from: fromKmh,
      value: decelerationMs2,
    })),
    emergencyBuildUpS: braking.emergencyBuildUpS,
    serviceBuildUpS: braking.serviceBuildUpS,
    kto: 1,
  };
}

// Subset-026 3.13.6.2.1.8
function speedFactors(train: SupervisedTrain, emergency: readonly Step[], values: SupervisionValues): Step[] {
  if (train.brakePosition !== 'passenger-P') {
    return values.kvFreight.map(({ V_NVKVINT, M_NVKVINT }) => ({ from: V_NVKVINT, value: M_NVKVINT }));
  }
  const { A_NVP12, A_NVP23, steps } = values.kvPassenger;
  const maxMs2 = Math.max(
    ...emergency.filter(({ from }) => from < train.maxSpeedKmh).map(({ value }) => value),
  );
  const weight = maxMs2 <= A_NVP12 ? 0 : maxMs2 >= A_NVP23 ? 1 : (maxMs2 - A_NVP12) / (A_NVP23 - A_NVP12);
  return steps.map(({ V_NVKVINT, a, b }) => ({ from: V_NVKVINT, value: a + weight * (b - a) }));
}

function lambdaModel(train: SupervisedTrain, braking: LambdaBraking, values: SupervisionValues): BrakeModel {
  const nominal = convert(braking.brakePercentage, train.brakePosition, train.lengthM);
  const lengthFactors = values.kr.map(({ L_NVKRINT, M_NVKRINT }) => ({ from: L_NVKRINT, value: M_NVKRINT }));
  const kr = valueAt(lengthFactors, train.lengthM);
  const corrected = product(nominal.emergency, speedFactors(train, nominal.emergency, values));
  return {
    safe: corrected.map(({ from, value }) => ({ from, value: kr * value })),
    service: nominal.service,
    emergencyBuildUpS: values.M_NVKTINT * nominal.emergencyBuildUpS,
    serviceBuildUpS: nominal.serviceBuildUpS,
    kto: nominal.kto,
  };
}

export function brakeModel(train: SupervisedTrain, values: SupervisionValues): BrakeModel {
  const { braking } = train;
  return braking.model === 'gamma' ? gammaModel(braking, values) : lambdaModel(train, braking, values);
}

// Subset-026 3.13.10.4.9
export function serviceBrakeUsable({ braking }: SupervisedTrain, values: SupervisionValues): boolean {
  return braking.serviceBrakeInterface && values.Q_NVSBTSMPERM;
}
