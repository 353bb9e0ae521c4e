import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { expect } from 'chai';
import { InputError } from '../io/input-error.js';
import { packagePath } from '../io/package-path.js';
import { scratchFolder } from '../dev/testing/esc.js';
import { loadTrain, trainNames } from './trains.js';

/** The path of a copy of a shipped train with one change. */
function edited(name: string, from: string, to: string): string {
  const text = readFileSync(packagePath('esc-types', 'trains', `${name}.yaml`), 'utf8');
  expect(text).to.contain(from);
  const path = join(scratchFolder(), 'mine.yaml');
  writeFileSync(path, text.replace(from, to));
  return path;
}

test('the shipped trains load under their own names, in any letter case', () => {
  expect(trainNames()).to.deep.equal(['commuter', 'freight', 'high-speed', 'regional']);
  for (const name of trainNames()) expect(loadTrain(name.toUpperCase()).name).to.equal(name);
  expect(loadTrain().name).to.equal('regional');
});

test("a user's train loads from its path", () => {
  expect(loadTrain(edited('regional', 'lengthM: 100', 'lengthM: 82')).lengthM).to.equal(82);
});

test('an unknown name gives the nearest, and a missing file says so', () => {
  expect(() => loadTrain('highspeed')).to.throw(InputError, 'the nearest is "high-speed"');
  expect(() => loadTrain('absent.yaml')).to.throw(InputError, 'absent.yaml: no such file');
});

for (const [name, from, to, message] of [
  ['regional', 'lengthM', 'lenghtM', /mine\.yaml:3: .*the nearest is "lengthM"/],
  ['regional', 'C2', 'C9', /axleLoadCategory: unknown value "C9"/],
  ['regional', 'cantDeficiencyMm: 150', 'cantDeficiencyMm: 160', /cantDeficiencyMm: unknown value "160"/],
  ['regional', 'antennaToFrontM: 5', 'antennaToFrontM: -5', /antennaToFrontM: must be >= 0/],
  ['regional', 'lengthM: 100', 'lengthM: 4', /antenna lies behind/],
  ['regional', 'fromKmh: 120', 'fromKmh: 0', /emergency\.1\.fromKmh: the steps must rise/],
  ['regional', 'fromKmh: 0', 'fromKmh: 10', /must start at 0/],
  ['regional', 'kDry: 0.88', 'kDry: [0.9, 0.8]', /kDry: must NOT have fewer than 10/],
  ['regional', 'emergencyBrakeMs2: 1.2', 'emergencyBrakeMs2: 1', /less than the 1\.056 m\/s²/],
  ['regional', 'brakeDelayS: 1', 'brakeDelayS: 3', /brakeDelayS: longer than/],
  ['freight', 'model: lambda', 'model: lamda', /the nearest is "lambda"/],
  ['freight', '  brakePercentage: 90\n', '', /"brakePercentage" is missing/],
  ['freight', 'maxSpeedKmh: 100', 'maxSpeedKmh: 220', /holds up to 200 km\/h/],
  ['freight', 'lengthM: 500', 'lengthM: 1600', /holds up to 1500 m/],
] as const) {
  test(`${name} is refused with "${to}" for "${from.trim()}"`, () => {
    expect(() => loadTrain(edited(name, from, to))).to.throw(InputError, message);
  });
}
