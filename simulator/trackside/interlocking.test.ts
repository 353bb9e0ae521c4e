import { test } from 'node:test';
import { expect } from 'chai';
import { InputError } from '../../io/input-error.js';
import { ProbeTrain } from '../../dev/testing/probe-train.js';

test('a home signal clears with its route, which the train frees behind it', () => {
  const train = new ProbeTrain('NOPD', 'l2-station').at('SV3', -100);
  expect(train.shown).to.include({ 'signal SV3': 'stop', 'route SV3': 'free', 'crossing LX1': 'open' });
  train.order({ command: 'set route', signal: 'SV3' });
  expect(train.shown).to.include({ 'signal SV3': 'clear', 'section SV3': 'FS', 'crossing LX1': 'protected' });
  expect(train.at('SV4', -100).shown).to.include({ 'signal SV3': 'stop', 'route SV3': 'locked' });
  expect(train.at('SV4', 200).shown).to.include({ 'route SV3': 'free', 'track circuit TC4': 'occupied' });
});

test('a route over an occupied track circuit needs the override where the line says so', () => {
  const train = new ProbeTrain('MOCH', 'l2-station').order({ command: 'set route', signal: 'SV3' });
  train.order({ command: 'occupy track circuit', trackCircuit: 'TC3C' });
  train.order({ command: 'occupy track circuit', trackCircuit: 'TC1B' });
  expect(train.shown).to.include({ 'section SV3': 'none', 'section SV1': 'OS' });
  train.order({ command: 'override track circuit', trackCircuit: 'TC3C' });
  expect(train.shown).to.include({ 'section SV3': 'OS', 'signal SV3': 'on sight' });
});

test('a command that names what the layout lacks is an input error', () => {
  const train = new ProbeTrain('NOPD', 'l2-station');
  expect(() => train.order({ command: 'close signal', signal: 'SV33' })).to.throw(
    InputError,
    'nearest is "SV3"',
  );
  expect(() => train.order({ command: 'set route', signal: 'SV3', to: 'SV6' })).to.throw(InputError, '"SV4"');
  expect(() => train.order({ command: 'revoke TSR', name: 'T1' })).to.throw(InputError, 'unknown TSR "T1"');
  expect(() => train.order({ command: 'request tunnel stop', signal: 'SV2' })).to.throw(
    InputError,
    'escape point',
  );
});

test('the driver sees lineside signals at stop, and no marker boards', () => {
  const train = new ProbeTrain('NOPD', 'l2-entry');
  const stops = () => train.trackside.road(0, 100).ahead.filter(({ speedKmh }) => speedKmh === 0);
  expect(stops().map(({ atM }) => atM)).to.eql([3000, 9000]);
  train.order({ command: 'set route', signal: 'SJ' });
  expect(stops().map(({ atM }) => atM)).to.eql([9000]);
  expect(train.trackside.road(3950, 4050)).to.deep.include({ speedKmh: 100, level: { level: '2' } });
});

test('a step in which nothing happens gives nothing', () => {
  expect(new ProbeTrain('NOPD', 'l2-station').trackside.step(5, [])).to.eql([]);
});
