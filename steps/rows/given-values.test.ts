// Rows whose expected value lies elsewhere in the trace.
import { test } from 'node:test';
import { expect } from 'chai';
import { encodeMessage, nidOperationalOf } from '../../core/etcs/index.js';
import { judge } from '../../core/judge/index.js';
import { planFrom } from '../../dev/testing/feature.js';
import { BLANK_DMI } from '../../core/trace/dmi.js';

const NID_LRBG = 256 * 2 ** 14 + 7;

function verdict(steps, events) {
  const header = {
    ...{ kind: 'header', format: 1, line: 'NOPD', systemVersion: '2.1', environment: 'lab' },
    ...{ onBoard: { name: 'theirs' }, observes: ['radio', 'driver', 'dmi'] },
  };
  const mark = (t, which) => ({ t, kind: 'mark', mark: which });
  const all = [mark(0, 'start'), ...events.map((event, at) => ({ t: at + 1, ...event })), mark(99, 'end')];
  return judge(planFrom(`* step 1\n${steps}`), { header, events: all }).steps[0].verdict;
}

const radio = (from, to, message) => ({
  kind: 'radio',
  from,
  to,
  hex: encodeMessage({ T_TRAIN: 1, ...message }, '2.1'),
});

test('a train number is held against the last entry before the message', () => {
  const position = {
    ...{ NID_PACKET: 0, Q_SCALE: 1, NID_LRBG, D_LRBG: 0, Q_DIRLRBG: 1, Q_DLRBG: 1, L_DOUBTOVER: 5 },
    ...{ L_DOUBTUNDER: 5, Q_LENGTH: 0, V_TRAIN: 0, Q_DIRTRAIN: 1, M_MODE: 6, M_LEVEL: 3 },
  };
  const packets = [position, { NID_PACKET: 5, NID_OPERATIONAL: nidOperationalOf('9601') }];
  const sent = radio('SSB', 'RBC', { NID_MESSAGE: 136, NID_ENGINE: 1, packets });
  const entry = (number) => ({ kind: 'driver', action: 'enter train number', number });
  const steps =
    'When the driver opens the desk\nThen the on-board sends message 136:\n| NID_OPERATIONAL | as entered |';
  const of = (...events) => verdict(steps, [{ kind: 'driver', action: 'open desk' }, ...events]);

  expect(of(entry('17'), entry('9601'), sent, entry('18'))).to.equal('passed');
  expect(of(entry('9601'), entry('17'), sent)).to.equal('failed');
  expect(of(sent, entry('9601'))).to.equal('unobserved');
  expect(of(entry('9601'), entry(''), sent)).to.equal('unobserved');
});

const dangerPoint = (V_RELEASEDP) => ({ Q_DANGERPOINT: 1, D_DP: 50, V_RELEASEDP });
const overlap = (V_RELEASEOL) => ({ Q_OVERLAP: 1, D_STARTOL: 0, T_OL: 1023, D_OL: 200, V_RELEASEOL });

for (const [what, given, shownKmh, expected] of [
  ['fixed', dangerPoint(3), 15, 'passed'],
  ['fixed', dangerPoint(3), 20, 'failed'],
  ['zero', dangerPoint(0), undefined, 'passed'],
  ['not given', {}, 15, 'failed'],
  ['calculated for the overlap', { ...dangerPoint(0), ...overlap(126) }, 42, 'passed'],
  ['calculated for the overlap', { ...dangerPoint(0), ...overlap(126) }, 0, 'failed'],
  ['a national value that the log lacks', dangerPoint(127), 15, 'unobserved'],
]) {
  test(`a release speed that is ${what}, shown as ${shownKmh ?? 'none'}, is ${expected}`, () => {
    const authority = {
      ...{ NID_PACKET: 15, Q_DIR: 1, Q_SCALE: 1, V_EMA: 0, T_EMA: 1023, sections: [], L_ENDSECTION: 900 },
      ...{ Q_SECTIONTIMER: 0, Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0, ...given },
    };
    const steps =
      'Then the RBC sends message 3, "the MA"\nAnd the DMI shows:\n| release speed | as given by "the MA" |';
    const events = [
      radio('RBC', 'SSB', { NID_MESSAGE: 3, M_ACK: 0, NID_LRBG, packets: [authority] }),
      { kind: 'dmi', dmi: { ...BLANK_DMI, releaseKmh: shownKmh } },
    ];
    expect(verdict(steps, events)).to.equal(expected);
  });
}
