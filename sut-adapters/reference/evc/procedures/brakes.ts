import { NO_BRAKE, type BrakeCommands } from '../../../../core/trace/dmi.js';
import type { Functions } from '../functions.js';

/** The commands of all functions together (Subset-026 3.14.1). Returns `before` itself while nothing changes. */
export function brakeCommands(on: Functions, before: BrakeCommands): BrakeCommands {
  const { status, supervision, protections, texts, stm, trainData } = on;
  if (status.mode === 'NP')
    return before.service || before.emergency || before.tractionCutOff ? NO_BRAKE : before;
  const monitored = supervision.result;
  const slows = monitored?.serviceBrake ?? false;
  const wanted =
    (slows && status.mode !== 'RV') ||
    protections.serviceBrake ||
    texts.serviceBrake ||
    on.modes.braking ||
    on.levels.braking ||
    on.groupChecks.braking ||
    on.contact.braking ||
    stm.brake.service;
  const hasServiceBrake = trainData.train.braking.serviceBrakeInterface;
  const service = wanted && hasServiceBrake;
  const emergency =
    status.mode === 'TR' ||
    (monitored?.emergencyBrake ?? false) ||
    // Subset-026 4.4.18.1.6
    (slows && status.mode === 'RV') ||
    (wanted && !hasServiceBrake) ||
    protections.emergencyBrake ||
    texts.emergencyBrake ||
    stm.brake.emergency;
  const tractionCutOff = (monitored?.tractionCutOff ?? false) || stm.brake.tractionCutOff;
  const same =
    service === before.service && emergency === before.emergency && tractionCutOff === before.tractionCutOff;
  return same ? before : { service, emergency, tractionCutOff };
}
