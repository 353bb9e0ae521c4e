// The rules of the judge, on radio logs that are written out here message by message.
import { test } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { planFrom } from '../../dev/testing/feature.js';
import {
  ack,
  ALL_BUT_THE_DMI,
  authority,
  down,
  emergency,
  failure,
  log,
  MEI,
} from '../../dev/testing/radio-log.js';
import { NID_LRBG, position, report, stopAnswer, up, verdicts } from '../../dev/testing/radio-log.js';
import { judge, judgeAttempts } from './index.js';

test('what a radio log cannot show is unobserved, with the evidence that there is', () => {
  const judgement = judge(MEI, log(emergency()));
  expect(verdicts(judgement)).to.deep.equal(ALL_BUT_THE_DMI);
  expect(judgement.verdict).to.equal('inconclusive');
  expect(judgement.steps[2].evidence).to.have.lengthOf(1);
  expect(judgement.steps[2].evidence[0]).to.include({ message: 147, tTrain: 1200, time: 12 });
});

test('independent messages may swap places', () => {
  expect(verdicts(judge(MEI, log(emergency({ answer: stopAnswer(10.5) }))))).to.deep.equal(ALL_BUT_THE_DMI);
});

test('cyclic reports and keep-alives change nothing', () => {
  const times = fc.array(fc.integer({ min: 1, max: 899 }).map((tenths) => tenths / 10 + 0.05));
  const noise = (t) => [down(t, 24), t < 10 ? report(t, 'FS', 20) : t > 40 && report(t, 'PT')];
  const same = (extra) =>
    void expect(verdicts(judge(MEI, log([emergency(), extra.flatMap(noise)])))).to.deep.equal(
      ALL_BUT_THE_DMI,
    );
  fc.assert(fc.property(times, same), { seed: 1, numRuns: 50 });
});

test('the first answer decides, even if a right one follows', () => {
  const judgement = judge(MEI, log([emergency({ answer: stopAnswer(12, 1) }), stopAnswer(13)]));
  expect(failure(judgement)).to.deep.equal(['failed', '3', 'on-board']);
  expect(judgement.reason).to.include('Q_EMERGENCYSTOP = 1');
  expect(verdicts(judgement).slice(3)).to.deep.equal(Array(7).fill('passed'));
});

test('an acknowledgement must quote the very message', () => {
  for (const quoted of [10, 41.01]) {
    expect(failure(judge(MEI, log(emergency({ firstAck: ack(42, quoted) }))))).to.deep.equal([
      'failed',
      '8',
      'on-board',
    ]);
  }
});

test('a made-up time stamp fails even where the log ends at once', () => {
  expect(failure(judge(MEI, log(emergency({ secondAck: ack(61, 59), after: undefined }))))).to.deep.equal([
    'failed',
    '10',
    'on-board',
  ]);
});

test('on a real link the answer may be to a repeat, but not on ours', () => {
  const events = [emergency({ firstAck: ack(46, 45) }), down(45, 6, { M_ACK: 1 })];
  expect(verdicts(judge(MEI, log(events)))).to.deep.equal(ALL_BUT_THE_DMI);
  expect(failure(judge(MEI, log(events, { environment: 'simulated' })))).to.deep.equal([
    'failed',
    '8',
    'on-board',
  ]);
});

test('equipment has a deadline, and a person has none', () => {
  expect(failure(judge(MEI, log(emergency({ answer: stopAnswer(26) }))))).to.deep.equal([
    'failed',
    '3',
    'on-board',
  ]);
  const slowOperator = { revocation: down(3000, 18, { M_ACK: 1, NID_EM: 0 }), secondAck: ack(3001, 3000) };
  expect(verdicts(judge(MEI, log(emergency(slowOperator))))).to.deep.equal(ALL_BUT_THE_DMI);
});

test('evidence before its cause does not count', () => {
  expect(failure(judge(MEI, log(emergency({ answer: stopAnswer(99) }, 100))))).to.deep.equal([
    'failed',
    '3',
    'on-board',
  ]);
});

test("the trackside's error is not held against the on-board", () => {
  const silent = emergency({ recognition: down(41, 6, { M_ACK: 0 }) });
  expect(judge(MEI, log(silent)).verdict).to.equal('inconclusive');
  const deaf = judge(MEI, log([emergency(), down(20, 16, { NID_EM: 0 })]));
  expect(failure(deaf)).to.deep.equal(['inconclusive', '4', 'trackside']);
});

test("bits that do not decode are their sender's fault", () => {
  const garbled = (from, to) => log([emergency(), { t: 41.5, kind: 'radio', from, to, hex: '8806' }]);
  expect(failure(judge(MEI, garbled('SSB', 'RBC')))).to.deep.equal(['failed', '8', 'on-board']);
  expect(failure(judge(MEI, garbled('RBC', 'SSB')))).to.deep.equal(['inconclusive', '8', 'trackside']);
});

test('a log that ends early neither passes nor fails', () => {
  const { header, events } = log(emergency());
  for (let length = 0; length < events.length - 1; length++) {
    const judgement = judge(MEI, { header, events: events.slice(0, length) });
    expect(judgement.verdict, `${length} events`).to.equal('inconclusive');
    expect(judgement.steps[9].verdict).to.not.equal('passed');
  }
});

test('a run from the wrong initial conditions is no run of the test', () => {
  for (const before of [report(0, 'SR', 4), report(0, 'FS', 0)]) {
    const judgement = judge(MEI, log(emergency({ before })));
    expect(judgement.verdict).to.equal('inconclusive');
    expect(judgement.reason).to.include('while the train is running in level 2, mode FS');
  }
  expect(judge(MEI, log(emergency({ before: undefined }))).initial.verdict).to.equal('unobserved');
});

test('a repeat hides no failed attempt', () => {
  const trace = log([emergency({ answer: stopAnswer(12, 1) }), emergency({}, 1000)]);
  const attempts = judgeAttempts(MEI, trace);
  expect(attempts.map(({ fromS, judgement }) => [fromS, judgement.verdict])).to.deep.equal([
    [10, 'failed'],
    [1010, 'inconclusive'],
  ]);
  expect(judge(MEI, trace).verdict).to.equal('failed');
});

test('an attempt that was given up borrows no evidence from the next', () => {
  const givenUp = emergency().slice(0, 5);
  const [first, second] = judgeAttempts(MEI, log([givenUp, emergency({}, 1000)]));
  expect(verdicts(first.judgement).slice(5)).to.deep.equal(['unobserved', ...Array(4).fill('not-reached')]);
  expect(verdicts(second.judgement)).to.deep.equal(ALL_BUT_THE_DMI);
});

test('an event serves one expectation, unless the feature says otherwise', () => {
  const twice = (again) =>
    planFrom(
      `* step 1\nThen the RBC sends message 6, "one"\n* step 2\nThen after "the start" the RBC sends message 6${again}`,
    );
  const trace = log([down(1, 6), down(100, 24)]);
  expect(judge(twice(''), trace).verdict).to.equal('inconclusive');
  expect(judge(twice(', which may be "one"'), trace).verdict).to.equal('passed');
});

test('message 33 stands for message 3, and authorities are compared without a layout', () => {
  const plan = planFrom(
    '* step 1\nThen the RBC sends message 6\n* step 2\nThen the RBC sends message 3:\n| end of authority | beyond that of the last MA |',
  );
  const shifted = (length) =>
    log([
      down(0, 3, { packets: [authority(1000)] }),
      down(1, 6),
      down(2, 33, { Q_SCALE: 1, D_REF: 2 ** 16 - 300, packets: [authority(length)] }),
      down(100, 24),
    ]);
  expect(judge(plan, shifted(1301)).verdict).to.equal('passed');
  expect(failure(judge(plan, shifted(1300)))).to.deep.equal(['inconclusive', '2', 'trackside']);
});

test('a place needs a layout', () => {
  const plan = planFrom(
    '* step 1\nThen the RBC sends message 6\nAnd the RBC sends message 3:\n| end of authority | at SV2 |',
  );
  const events = [down(0, 6), down(1, 3, { packets: [authority(1000)] }), down(100, 24)];
  const layout = (SV2) => ({
    layout: { name: 'mine', places: { SV2 }, baliseGroups: { A: { atM: 500, ids: [NID_LRBG] } } },
  });
  expect(judge(plan, log(events)).steps[0]).to.include({ verdict: 'unobserved' });
  expect(judge(plan, log(events, layout(1501))).verdict).to.equal('passed');
  expect(judge(plan, log(events, layout(1510))).reason).to.include('10 m short of');
});

test('an absence holds only over a period that the log covers', () => {
  const plan = planFrom(
    '* step 1\nThen the RBC sends message 6\nAnd for 20 s the on-board sends no message 130',
  );
  const request = up(15, 130, { packets: [position('PT', 0)] });
  expect(judge(plan, log([down(0, 6), down(21, 24)])).verdict).to.equal('passed');
  expect(judge(plan, log([down(0, 6), down(19, 24)])).verdict).to.equal('inconclusive');
  expect(judge(plan, log([down(0, 6), request, down(21, 24)])).verdict).to.equal('failed');
});

test('an action passes only if it is recorded or what follows shows it', () => {
  const plan = planFrom(
    '* step 1\nWhen the operator revokes the emergency stop\n* step 2\nThen the RBC sends message 18\n* step 3\nWhen the driver drives on',
  );
  expect(verdicts(judge(plan, log([down(0, 18, { NID_EM: 0 })])))).to.deep.equal([
    'passed',
    'passed',
    'unobserved',
  ]);
});

test('optional and conditional steps that are not taken are not applicable', () => {
  const plan = planFrom(`* step 1\nThen the RBC sends message 6, "it"
    * step 2, only if "it" has M_ACK 1\nThen the on-board acknowledges "it"
    * step 3, optional\nThen the on-board sends message 130
    * step 4, not on NOPD\nThen the on-board sends message 150`);
  const judgement = judge(plan, log([down(0, 6), down(100, 24)]));
  expect(verdicts(judgement)).to.deep.equal(['passed', ...Array(3).fill('not-applicable')]);
  expect(judgement.verdict).to.equal('passed');
  expect(judge(plan, log([down(0, 6, { M_ACK: 1 }), down(100, 24)])).verdict).to.equal('failed');
});

test('a display that nobody called up is unobserved, and the steps after it are still judged', () => {
  const plan = planFrom(`
    * step 1
    Then the RBC sends message 6, "the order"
    * step 2
    When the driver selects Show speeds
    Then the DMI shows:
      | permitted speed | 30 km/h |
    * step 3
    Then the on-board acknowledges "the order"`);
  const dmi = { mode: 'SR', buttons: [], requests: [], symbols: [], texts: [], notices: [] };
  const events = [{ t: 0, kind: 'dmi', dmi }, down(5, 6, { M_ACK: 1 }), ack(6, 5), report(60, 'SR')];
  const { verdict, steps } = judge(plan, log(events, { observes: ['radio', 'dmi'] }));
  expect(steps.map((step) => step.verdict)).to.deep.equal(['passed', 'unobserved', 'passed']);
  expect(verdict).to.equal('inconclusive');
});

test('a spare value of V_TRAIN shows no standstill', () => {
  const plan = planFrom('* step 1\nThen the RBC sends message 6\n* step 2\nThen the train is standing');
  const verdictAt = (speed) =>
    judge(plan, log([report(0, 'FS', 9), down(5, 6), report(9, 'FS', speed)])).verdict;
  expect([verdictAt(0), verdictAt(127)]).to.deep.equal(['passed', 'inconclusive']);
});
