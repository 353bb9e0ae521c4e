import { test } from 'node:test';
import { expect } from 'chai';
import { lineNames, loadProfile } from '../../../esc-types/profiles.js';
import { packetOf, UNKNOWN_LRBG } from '../../../core/etcs/index.js';
import { outline, ProbeTrain, TRAIN_NUMBER } from '../../../dev/testing/probe-train.js';

const textsOf = (train: ProbeTrain) => train.news().flatMap((message) => packetOf(message, 72)?.X_TEXT ?? []);
const located = (line: string, layout = 'l2-line') =>
  new ProbeTrain(line, layout).at('SV2', -200).reads('PI2A');

test('every line leads a train from an unknown place into FS', () => {
  const lines = lineNames().filter((line) => loadProfile(line).level2);
  expect(lines).to.have.length(14);
  for (const line of lines) {
    const train = new ProbeTrain(line, 'l2-line').intoFullSupervision('SV1');
    expect(train.authority().endM, line).to.equal(8200);
    expect(train.shown, line).to.include({ MA: 8200, 'train mode': 'FS', 'emergency stop': 'none' });
  }
});

test('a train of unknown place is accepted, warned, and given no distance', () => {
  const train = new ProbeTrain('NOPD', 'l2-line').at('SV1', -300).prepare();
  expect(train.news().map(outline)).to.eql(['32', '24 [57 58 3]', '41', '8', '24 [72]']);
  expect(train.shown).to.include({
    train: 'not shown',
    alarm: 'train not located',
    'train data': 'accepted',
  });
  expect(train.request(1).last(2)).to.include({ D_SR: 0, M_ACK: 1, NID_LRBG: UNKNOWN_LRBG });
});

test('an invalid position is not used, though its group is known', () => {
  const train = located('NOPD').connect().say(157, { Q_STATUS: 0 }).sendData().request(1);
  expect(train.heard()).to.include.members([41, 2]).and.not.include(3);
  expect(train.shown['train position']).to.equal('unknown');
});

test('an expected train before a clear signal gets SR with the groups of its route', () => {
  const train = new ProbeTrain('NOPD', 'l2-station').at('SV4', -300);
  train.order({ command: 'expect train', signal: 'SV4', number: TRAIN_NUMBER }).prepare();
  expect(train.request(1).last(2)).to.include({ D_SR: 0 });
  const answer = train.order({ command: 'set route', signal: 'SV4' }).request(1).last(2);
  const groups = ['PI3', 'PI4A', 'NV', 'PI4', 'PI5A'].map((name) => train.telegrams(name)[0].NID_BG);
  expect(answer).to.include({ D_SR: 32767 });
  expect(packetOf(answer, 63)?.baliseGroups.map(({ NID_BG }) => NID_BG)).to.eql(groups);
});

test('the train number decides the text and the distance in SR', () => {
  for (const [number, text, D_SR] of [
    [TRAIN_NUMBER, 'Selezionare START', 32767],
    ['1', 'Verifica SR negativa', 1],
  ] as const) {
    const train = new ProbeTrain('LTCL', 'l2-line').at('SV1', -300);
    train.order({ command: 'expect train', signal: 'SV1', number }).prepare();
    expect(textsOf(train)).to.eql([text]);
    expect(train.request(1).last(2)).to.include({ D_SR });
  }
});

test('a first authority is on sight up to the signal, and a text waits in the window', () => {
  const train = located('NOPD').prepare();
  expect(textsOf(train)).to.eql(['TRENO AUTORIZZATO A PARTIRE']);
  expect(train.request(1).news().map(outline)).to.eql(['3 [15 27 21 5 51 80 3]', '24 [72]']);
  expect(train.authority().onSight).to.eql([[1950, 2200]]);
  expect(packetOf(train.last(24), 72)).to.include({ D_TEXTDISPLAY: 150, T_TEXTDISPLAY: 30 });
});

test('a train in rear of its group gets message 33, or SR until it has passed the group', () => {
  const shifted = located('NOPD').at('PI2A', -30).prepare().request(1);
  expect(shifted.authority()).to.deep.include({ endM: 8200, onSight: [[1910, 2200]] });
  const plain = located('TOMI').at('PI2A', -30).prepare().request(1);
  expect(plain.heard()).to.include(2).and.not.include(3);
  expect(plain.report('SR').passes('PI2A').heard()).to.include(3);
});

test("on sight from the train's rear to the danger point, with the text in a second authority", () => {
  const train = located('MOCH').prepare().request(1);
  expect(train.authority().onSight).to.eql([[1890, 2240]]);
  train.news();
  expect(train.report('OS').news().map(outline)).to.eql(['3 [15 27 21 5 80 3 57 58 72]']);
  expect(train.report().heard()).to.eql([]);
});

test('a train that overrides gets no authority before the signal, nor the same one for asking', () => {
  const train = new ProbeTrain('TOMI', 'l2-line').intoFullSupervision('SV1').passes('PI2A');
  expect(train.say(132, { Q_TRACKDEL: 1 }).report('SR').report().heard()).to.eql([]);
  expect(train.passes('PI2').passes('PI3A').heard()).to.include(3);
});

test('track ahead free is asked for only in the window, and brings FS at once', () => {
  const far = new ProbeTrain('BOFI', 'l2-line').at('SV1', 200).reads('PI1').prepare().report().request(1);
  expect(far.heard()).to.include(2).and.not.include(34);
  const train = located('BOFI').prepare().report().report();
  expect(train.heard().filter((id) => id === 34)).to.have.length(1);
  expect(train.say(149).news().map(outline)).to.eql(['3 [15 27 21 5 3 57 58]']);
  expect(located('BOFI').prepare().say(149).heard()).to.not.include(3);
});

test('a signal stays tied to the train that ended its mission before it', () => {
  const train = new ProbeTrain('TRBR', 'l2-line').intoFullSupervision('SV1').passes('PI2A');
  train.mode = 'SB';
  train.say(150).say(156).wait(2).prepare();
  expect(train.request(1).heard()).to.include(2).and.not.include(3);
  train.order({ command: 'occupy track circuit', trackCircuit: 'TC2' });
  train.order({ command: 'free track circuit', trackCircuit: 'TC2' });
  expect(train.request(1).heard()).to.include(3);
});

test('a mission that ended in FS in a station goes on in FS for a while', () => {
  for (const [waitS, stretches] of [
    [10, 0],
    [400, 1],
  ]) {
    const train = new ProbeTrain('BZTN', 'l2-station').order({ command: 'set route', signal: 'SV3' });
    train
      .intoFullSupervision('SV3')
      .passes('PI4A')
      .answerStop(3)
      .order({ command: 'set route', signal: 'SV4' });
    train.mode = 'SB';
    train.say(150).say(156).wait(waitS).prepare().request(1);
    expect(train.authority().onSight).to.have.length(stretches);
  }
});

test('a train that calls only to report SB is told to hang up, unless it starts a mission', () => {
  const reporting = () => located('NOPD').connect().report('SB').wait(5);
  const orders = (train: ProbeTrain) =>
    train
      .wait(30)
      .news()
      .flatMap((m) => packetOf(m, 42)?.Q_RBC ?? []);
  expect(orders(reporting())).to.eql([0]);
  expect(orders(reporting().say(157, { Q_STATUS: 1 }))).to.eql([]);
});

test('shunting is granted only inside an active area', () => {
  const train = new ProbeTrain('NOPD', 'l2-station').at('SV4', -200).reads('PI4A').prepare();
  train.news();
  expect(train.say(130).news().map(outline)).to.eql(['27', '24 [72]']);
  expect(train.shown.alarm).to.equal('shunting refused');
  expect(train.order({ command: 'activate shunting area', area: 'SA1' }).say(130).heard()).to.eql([28]);
  expect(train.at('SV4', 20).say(130).heard()).to.include(27);
});
