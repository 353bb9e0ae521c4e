import { test } from 'node:test';
import { expect } from 'chai';
import { packetOf } from '../../../core/etcs/index.js';
import { outline, ProbeTrain } from '../../../dev/testing/probe-train.js';

function approaching(line: string) {
  const train = new ProbeTrain(line, 'l2-entry').order({ command: 'set route', signal: 'SJ' });
  Object.assign(train, { level: 'NTC', mode: 'SN' });
  train.at('C', 20).reads('C').connect().report().sendData();
  return train;
}

function leaving(line: string) {
  const train = new ProbeTrain(line, 'l2-exit').order({ command: 'set route', signal: 'SV1' });
  train.order({ command: 'close signal', signal: 'SV2' }).intoFullSupervision('SV1');
  return train.order({ command: 'open signal', signal: 'SV2' });
}

/** Each message with the M_LEVELTR that it orders. */
const orders = (train: ProbeTrain) =>
  train
    .news()
    .map((message) => [
      message.NID_MESSAGE,
      ...(packetOf(message, 41)?.levels ?? []).map((l) => l.M_LEVELTR),
    ]);

test('the consents follow the train from the switched group over the border', () => {
  const train = approaching('TRBR');
  expect(train.shown).to.include({ CCON: 'inactive', 'signal SJ': 'stop', 'signal SV1': 'stop' });
  expect(train.passes('C1').shown).to.include({ CCON: 'active', CMA: 'inactive', 'signal SJ': 'clear' });
  expect(train.passes('A').shown).to.include({
    CMA: 'active',
    RMA: 'absent',
    'signal SV1': 'clear',
    MA: 6400,
  });
  expect(packetOf(train.last(3), 41)).to.include({ D_LEVELTR: 2200 });
  expect(train.passes('CC').shown).to.include({ CCON: 'inactive', CMA: 'active' });
  train.passes('PI1A').news();
  train.level = '2';
  train.mode = 'FS';
  expect(train.passes('PI1').news().map(outline)).to.eql(['24 [3]', '3 [15 27 21 5]']);
  expect(train.at('SV1', 60).shown).to.include({ CMA: 'inactive', RMA: 'present' });
});

test('a train that is over the border before it reports level 2 keeps its authority', () => {
  const train = approaching('NOPD').passes('A').passes('CC').passes('PI1A');
  train.news();
  expect(train.at('SV1', 60).shown).to.include({ 'signal SV1': 'stop', MA: 6400 });
  expect(train.heard()).to.not.include(3);
});

test('without the route at the junction the groups are not switched and no authority comes', () => {
  const train = approaching('BOFI').order({ command: 'close signal', signal: 'SJ' });
  expect(train.telegrams('A')[0].packets).to.eql([]);
  expect(train.passes('C1').passes('A').heard()).to.not.include(3);
});

test('an entry authority with a section timer is renewed at half time', () => {
  const train = approaching('BOFI').passes('A');
  expect(train.authority()).to.deep.include({
    sections: [{ L_SECTION: 2200, Q_SECTIONTIMER: 0 }],
    T_SECTIONTIMER: 20,
  });
  train.news();
  expect(train.wait(25).heard()).to.eql([3, 3]);
});

test('the announcement travels as the line says', () => {
  const announced = (line: string) => {
    const train = approaching(line);
    train.news();
    return orders(train.passes('A'));
  };
  expect(announced('NOPD')).to.eql([
    [24, 3],
    [3, 3],
  ]);
  expect(announced('TRRI')).to.eql([[24, 3], [3]]);
  expect(announced('MIBO')).to.eql([[3]]);
  expect(approaching('LTCL').heard()).to.include(3);
});

test('an exit is announced, and called off, as the line says', () => {
  const expected = {
    TOMI: [
      [3, 1],
      [3, 3],
    ],
    BOFI: [[3, 1], [3]],
    MOCH: [[3, 1], [3], [24, 3]],
    PVVOG: [[3], [24, 1], [3, 1], [3], [24, 3, 1]],
  };
  for (const [line, messages] of Object.entries(expected)) {
    expect(orders(leaving(line).order({ command: 'close signal', signal: 'SV2' })), line).to.eql(messages);
  }
});

test('the authority ends at the speed that the exit signal allows', () => {
  const train = leaving('NOPD');
  expect(train.authority()).to.include({ endM: 3431, V_EMA: 20, Q_DANGERPOINT: 0 });
  train.order({ command: 'close signal', signal: 'SV3' });
  expect(train.authority()).to.include({ endM: 3400, V_EMA: 0, D_DP: 50 });
});

test('the session is ended once the rear has left, or on the change of level', () => {
  for (const [line, atBorder, beyond] of [
    ['TOMI', [], ['24 [42]']],
    ['MOCH', ['24 [42]'], []],
  ] as const) {
    const train = leaving(line).passes('PI3A');
    Object.assign(train, { level: 'NTC', mode: 'SN' }).news();
    expect(train.passes('PI3').news().map(outline)).to.eql(atBorder);
    expect(train.at('SV3', 110).report().news().map(outline)).to.eql(beyond);
  }
});

test('a crossing holds the authority back until the train is on its treadle', () => {
  const train = new ProbeTrain('ROCAVE', 'l2-exit-crossing').order({ command: 'set route', signal: 'SV2' });
  train.intoFullSupervision('SV2');
  expect([train.authority().endM, packetOf(train.last(3, 33), 88)?.Q_LXSTATUS]).to.eql([3400, 1]);
  train.at('treadle of LX1', 1);
  expect([train.authority().endM, packetOf(train.last(3), 88)?.Q_LXSTATUS]).to.eql([4443, 0]);
});
