import { test } from 'node:test';
import { expect } from 'chai';
import { ProbeTrain } from '../../../dev/testing/probe-train.js';

const running = (line: string) => new ProbeTrain(line, 'l2-line').intoFullSupervision('SV1');

test("the operator's stop is repeated until answered, and holds until the operator revokes it", () => {
  const train = running('NOPD').passes('PI2A').order({ command: 'emergency stop' });
  expect(train.wait(6).heard()).to.eql([16, 16]);
  expect(train.last(16)).to.include({ NID_EM: 0 });
  expect(train.report('TR').answerStop(2).wait(10).report('PT').request(1).heard()).to.eql([6]);
  expect(train.order({ command: 'revoke emergency stop' }).heard()).to.include.ordered.members([18, 3]);
});

test('a train that turns the conditional stop down keeps its authority', () => {
  for (const [line, rejected] of [
    ['BOFI', 1],
    ['MOCH', 3],
  ] as const) {
    const train = running(line).passes('PI2A').at('SV2', 60);
    expect(train.last(15)).to.include({ D_EMERGENCYSTOP: 250 });
    expect(train.answerStop(rejected).wait(20).heard()).to.eql([15]);
    expect(train.shown).to.include({ MA: 8200, 'emergency stop': 'none' });
  }
});

test('an accepted stop is revoked at a stand, and the authority then ends at the signal', () => {
  const train = running('NOPD').passes('PI2A');
  train.speedKmh = 20;
  train.order({ command: 'occupy track circuit', trackCircuit: 'TC2' }).answerStop(0);
  expect(train.report().heard()).to.eql([15]);
  train.speedKmh = 0;
  expect(train.report().heard()).to.eql([18, 3]);
  expect(train.authority().endM).to.equal(2200);
});

test('the authority is restored after an accepted stop, though the RBC never changed it', () => {
  const train = running('MOCH').passes('PI2A');
  train.order({ command: 'occupy track circuit', trackCircuit: 'TC2' });
  train.order({ command: 'free track circuit', trackCircuit: 'TC2' });
  expect(train.answerStop(0).heard()).to.eql([15, 18, 3]);
  expect(train.authority().endM).to.equal(8200);
});

test('at points an accepted stop brings an unconditional one, and both are revoked after the trip', () => {
  const train = new ProbeTrain('NOPD', 'l2-station').order({ command: 'set route', signal: 'SV3' });
  train
    .intoFullSupervision('SV3')
    .order({ command: 'occupy track circuit', trackCircuit: 'TC3B' })
    .answerStop(0);
  expect(train.report('TR').answerStop(2).heard()).to.eql([15, 16]);
  const [recognition, ...revocations] = train.report('PT').news();
  expect(recognition.NID_MESSAGE).to.equal(6);
  expect(revocations.map((message) => 'NID_EM' in message && message.NID_EM)).to.eql([2, 0]);
});

test('an unguarded circuit is taken for the train until a report shows otherwise', () => {
  const train = running('LTCL')
    .passes('PI2A')
    .order({ command: 'occupy track circuit', trackCircuit: 'TC2' });
  expect(train.heard()).to.eql([]);
  expect(train.authority(train.report().news()[0]).endM).to.equal(2200);
});
