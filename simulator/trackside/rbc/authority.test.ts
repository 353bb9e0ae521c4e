import { test } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { packetOf } from '../../../core/etcs/index.js';
import { outline, ProbeTrain } from '../../../dev/testing/probe-train.js';
import type { OperatorCommand } from '../../../core/trace/actions.js';

const running = (line: string, layout = 'l2-line') => new ProbeTrain(line, layout).intoFullSupervision('SV1');
const slow = { command: 'set TSR', name: 'T', fromM: 3000, toM: 4000, speedKmh: 20 } as const;

test('whatever the operator does, an authority in FS covers only free sections', () => {
  const signal = fc.constantFrom('SV3', 'SV4', 'SV5', 'SV6');
  const trackCircuit = fc.constantFrom('TC3', 'TC3C', 'TC4', 'TC5B', 'TC6');
  const command = fc.oneof(
    fc.record({ command: fc.constantFrom('set route', 'close signal', 'open signal'), signal }),
    fc.record({ command: fc.constantFrom('occupy track circuit', 'free track circuit'), trackCircuit }),
  ) as fc.Arbitrary<OperatorCommand>;
  const lines = fc.constantFrom('NOPD', 'BOFI', 'MOCH', 'LTCL');
  const property = fc.property(lines, fc.array(command, { minLength: 8 }), (line, commands) => {
    const train = running(line, 'l2-station');
    for (const order of commands) {
      const { endM, onSight } = train.order(order).request().authority();
      for (const name of ['SV3', 'SV4', 'SV5', 'SV6'].filter((name) => train.place(name) < endM)) {
        const isOnSight = onSight.some(
          ([fromM, toM]) => fromM <= train.place(name, 50) && toM > train.place(name),
        );
        expect(train.shown[`section ${name}`]).to.equal(isOnSight ? 'OS' : 'FS');
      }
    }
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});

test('an extension waits for the next request of a train that is asking', () => {
  const train = running('TOMI').order({ command: 'close signal', signal: 'SV3' });
  expect(train.heard()).to.eql([3]);
  expect(train.request().order({ command: 'open signal', signal: 'SV3' }).wait(6).heard()).to.eql([]);
  expect(train.request().authority().endM).to.equal(8200);
});

test('an extension comes unasked once the requests have ceased', () => {
  const train = running('TOMI').order({ command: 'close signal', signal: 'SV3' }).request();
  expect(train.order({ command: 'open signal', signal: 'SV3' }).wait(12).authority().endM).to.equal(8200);
});

test('danger point and overlap follow the kind of signal', () => {
  const train = running('MOCH', 'l2-station');
  expect(train.authority()).to.include({ endM: 3400, D_DP: 50, D_OL: 290, T_OL: 1023, V_RELEASEOL: 126 });
  train.order({ command: 'set route', signal: 'SV3' });
  expect(train.authority()).to.include({ endM: 4400, V_RELEASEDP: 0, D_STARTOL: 700, T_OL: 180, D_OL: 250 });
  train.order({ command: 'occupy track circuit', trackCircuit: 'TC4' });
  expect(train.authority()).to.include({ endM: 4400, Q_OVERLAP: 0 });
});

test('a timed overlap is withdrawn once the train stands, and stays so', () => {
  const train = new ProbeTrain('SRMOD', 'l2-two-stations').order({ command: 'set route', signal: 'SV2' });
  train.intoFullSupervision('SV2').speedKmh = 40;
  expect(train.passes('PI3A').answerStop(3).authority()).to.include({ Q_OVERLAP: 1, D_DP: 130 });
  train.speedKmh = 0;
  expect(train.report().authority()).to.include({ endM: 3400, Q_OVERLAP: 0 });
  train.speedKmh = 5;
  expect(train.report().authority().Q_OVERLAP).to.equal(0);
});

test('an occupied section is taken back, then granted on sight in the window', () => {
  const train = running('TOMI').order({ command: 'occupy track circuit', trackCircuit: 'TC2B' });
  expect(train.passes('PI2A').request().wait(8).request().authority().endM).to.equal(2200);
  train.at('SV2', -50).report().wait(3).request();
  expect(train.authority()).to.deep.include({ endM: 3400, onSight: [[2250, 3400]] });
});

test('other lines grant it at once, after the shorter authority', () => {
  const train = running('MOCH').order({ command: 'occupy track circuit', trackCircuit: 'TC3B' });
  expect(train.news().map((message) => train.authority(message).endM)).to.eql([3400, 8200]);
  expect(train.authority().onSight).to.eql([[3400, 4600]]);
});

test('a restriction in the authority is cut to its length, and revoked by its number', () => {
  const train = running('NOPD').order({ command: 'close signal', signal: 'SV3' }).order(slow);
  expect(packetOf(train.last(3), 65)).to.include({ D_TSR: 2000, L_TSR: 400, V_TSR: 4 });
  const packet = packetOf(train.order({ command: 'open signal', signal: 'SV3' }).last(3), 65);
  expect(packet?.L_TSR).to.equal(1000);
  train.order({ command: 'revoke TSR', name: 'T' });
  expect(packetOf(train.last(24), 66)?.NID_TSR).to.equal(packet?.NID_TSR);
});

test('a restriction on an occupied section goes before the extension, and two texts after it', () => {
  const train = new ProbeTrain('NOPD', 'l2-line').order(slow).at('SV2', -200).reads('PI2A');
  train.order({ command: 'occupy track circuit', trackCircuit: 'TC2B' }).prepare().request(1);
  expect(train.authority().endM).to.equal(2200);
  train.report('OS').news();
  const news = train.at('SV2', -50).request().wait(8).request().news();
  expect(news.map(({ NID_MESSAGE }) => NID_MESSAGE)).to.eql([24, 3, 24, 24]);
  expect(news.map((message) => packetOf(message, 72)?.X_TEXT).slice(2)).to.eql([
    'ESTENSIONE DELLA MA IN OS',
    'RALLENTAMENTO A 20 KM/H',
  ]);
  expect(train.authority().onSight).to.eql([[1950, 3400]]);
});

test('a failed crossing bars the route until it is overridden, and is then passed on sight', () => {
  const train = running('NOPD', 'l2-station').order({ command: 'fail crossing', crossing: 'LX1' });
  expect(train.order({ command: 'set route', signal: 'SV3' }).heard()).to.eql([]);
  train.order({ command: 'override crossing', crossing: 'LX1' });
  expect(train.authority().onSight).to.eql([[3860, 3872]]);
  expect(packetOf(train.last(3), 88)).to.include({
    D_LX: 2860,
    L_LX: 12,
    Q_LXSTATUS: 1,
    V_LX: 1,
    Q_STOPLX: 1,
  });
});

test('phase changes and reversing areas come with the authority that reaches them', () => {
  const train = running('MIBO', 'l2-phase-change');
  expect(outline(train.last(3))).to.not.include('68');
  const message = train.order({ command: 'set route', signal: 'SV2' }).last(3);
  expect(packetOf(message, 68)?.conditions).to.eql([{ D_TRACKCOND: 1900, L_TRACKCOND: 150, M_TRACKCOND: 9 }]);
  expect(message.M_ACK).to.equal(0);
  expect(packetOf(running('BOFI', 'l2-tunnel').last(3), 139)).to.include({ D_REVERSE: 7000, V_REVERSE: 6 });
});
