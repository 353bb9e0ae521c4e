import { readdirSync } from 'node:fs';
import { readDataFile, type DataFile } from '../io/data-file.js';
import { InputError, unknownName } from '../io/input-error.js';
import { packagePath } from '../io/package-path.js';
import type { GammaBraking, TrainDescription } from '../sut-adapters/train.js';

const DEFAULT_TRAIN = 'regional';

const FOLDER = packagePath('esc-types', 'trains');
const SCHEMA = packagePath('esc-types', 'schemas', 'train.schema.json');

/** The trains that ship with the package. */
export function trainNames(): string[] {
  return readdirSync(FOLDER)
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => file.slice(0, -'.yaml'.length))
    .sort();
}

function pathOf(nameOrPath: string): string {
  if (/[\\/]|\.(ya?ml|json)$/i.test(nameOrPath)) return nameOrPath;
  const names = trainNames();
  const name = names.find((known) => known === nameOrPath.toLowerCase());
  if (name === undefined) throw new InputError(`${unknownName('train', nameOrPath, names)}.`);
  return packagePath('esc-types', 'trains', `${name}.yaml`);
}

function checkSteps(file: DataFile<TrainDescription>, braking: GammaBraking): void {
  for (const brake of ['emergency', 'service'] as const) {
    braking[brake].forEach(({ fromKmh }, index, steps) => {
      const before = steps[index - 1];
      const at = ['braking', brake, index, 'fromKmh'];
      if (!before && fromKmh !== 0) throw file.errorAt(at, 'the first step must start at 0');
      if (before && fromKmh <= before.fromKmh) throw file.errorAt(at, 'the steps must rise in speed');
    });
  }
}

// A bench train that brakes worse than its on-board assumes would overrun, and the on-board would get the blame.
function checkDynamics(file: DataFile<TrainDescription>, braking: GammaBraking): void {
  const { emergencyBrakeMs2, brakeDelayS } = file.data.dynamics;
  const promisedMs2 = Math.max(
    ...braking.emergency.map(({ decelerationMs2, kDry }) => decelerationMs2 * Math.max(...[kDry].flat())),
  );
  if (emergencyBrakeMs2 < promisedMs2) {
    const cause = `less than the ${promisedMs2.toFixed(3)} m/s² that braking.emergency promises`;
    throw file.errorAt(['dynamics', 'emergencyBrakeMs2'], cause);
  }
  if (brakeDelayS > braking.emergencyBuildUpS) {
    throw file.errorAt(['dynamics', 'brakeDelayS'], 'longer than braking.emergencyBuildUpS promises');
  }
}

// Subset-026 3.13.3.2.1
function checkConversionModel(file: DataFile<TrainDescription>): void {
  const { maxSpeedKmh, lengthM, brakePosition } = file.data;
  const maxLengthM = brakePosition === 'passenger-P' ? 900 : 1500;
  if (maxSpeedKmh > 200) {
    throw file.errorAt(['maxSpeedKmh'], 'the lambda model holds up to 200 km/h; give a gamma model');
  }
  if (lengthM > maxLengthM) {
    throw file.errorAt(['lengthM'], `the lambda model holds up to ${maxLengthM} m in ${brakePosition}`);
  }
}

/** A shipped train by its name, or the user's own from a YAML or JSON file. */
export function loadTrain(nameOrPath: string = DEFAULT_TRAIN): TrainDescription {
  const file = readDataFile<TrainDescription>(pathOf(nameOrPath), SCHEMA);
  const train = file.data;
  if (train.antennaToFrontM > train.lengthM) {
    throw file.errorAt(['antennaToFrontM'], 'the antenna lies behind the end of the train');
  }
  if (train.braking.model === 'gamma') {
    checkSteps(file, train.braking);
    checkDynamics(file, train.braking);
  } else {
    checkConversionModel(file);
  }
  return train;
}
