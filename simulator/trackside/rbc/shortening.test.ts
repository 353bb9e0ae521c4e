import { test } from 'node:test';
import { expect } from 'chai';
import { ProbeTrain } from '../../../dev/testing/probe-train.js';

function releasing(line: string) {
  const train = new ProbeTrain(line, 'l2-station').order({ command: 'set route', signal: 'SV3' });
  return train.intoFullSupervision('SV1').order({ command: 'release route', signal: 'SV3' });
}

const ends = (train: ProbeTrain) =>
  train.news().map((message) => `${message.NID_MESSAGE} to ${train.authority(message).endM}`);

test('a route is freed once the train has agreed to stop short of it', () => {
  const train = releasing('NOPD');
  expect(ends(train)).to.eql(['3 to 3400', '9 to 3399']);
  expect(train.shown).to.include({ 'release request SV3': 'active', 'release timer': 'running' });
  expect(ends(train.answerShortening(true).report())).to.eql(['3 to 3399']);
  expect(train.shown).to.include({ 'release consent SV3': 'accepted', 'route SV3': 'free' });
});

test('a refusal, or silence, keeps the route locked', () => {
  const refusing = releasing('NOPD');
  refusing.news();
  expect(ends(refusing.answerShortening(false))).to.eql(['3 to 3400']);
  for (const { shown } of [refusing, releasing('NOPD').wait(31)]) {
    expect(shown).to.include({
      'release consent SV3': 'refused',
      'route SV3': 'locked',
      'release timer': 'stopped',
    });
  }
});

test('an answer that quotes another message counts for nothing', () => {
  expect(releasing('NOPD').say(137, { T_TRAIN_REF: 1 }).shown['route SV3']).to.equal('locked');
});

test('other lines ask first', () => {
  expect(ends(releasing('MOCH'))).to.eql(['9 to 3400', '3 to 3400']);
  expect(ends(releasing('TRRI'))).to.eql(['9 to 3399', '3 to 3400']);
});

test('a route that no authority covers is freed at once', () => {
  const train = new ProbeTrain('NOPD', 'l2-station').order({ command: 'set route', signal: 'SV3' });
  expect(train.order({ command: 'release route', signal: 'SV3' }).shown['route SV3']).to.equal('free');
});

test('a tunnel stop moves back on acceptance and on after a refusal', () => {
  const inTunnel = () => new ProbeTrain('BOFI', 'l2-tunnel').intoFullSupervision('SV1');
  const slow = inTunnel().order({ command: 'request tunnel stop', signal: 'SV3' });
  slow.answerShortening(true).answerShortening(true);
  expect(ends(slow)).to.eql(['9 to 4000', '3 to 4000', '9 to 2500', '3 to 2500']);
  const fast = inTunnel().order({ command: 'request tunnel stop', signal: 'SV2' });
  fast.answerShortening(false).answerShortening(true);
  expect(ends(fast)).to.eql(['9 to 2500', '9 to 4000', '3 to 4000']);
  expect(fast.shown).to.include({
    'stop consent SV2': 'refused',
    'signal SV2': 'clear',
    'signal SV3': 'stop',
  });
});
