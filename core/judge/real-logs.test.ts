// What real logs do and our bench does not: coarse clocks, copies, pauses, missing channels, other scales.
import { test } from 'node:test';
import { expect } from 'chai';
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
import { rehearse } from '../../dev/testing/rehearsal.js';
import { judge } from './index.js';

/** Each sentence is a step. */
const planOf = (...sentences: string[]) =>
  planFrom(sentences.map((one, index) => `* step ${index + 1}\nThen ${one}`).join('\n'));
const judged = (plan, events, header = {}) => verdicts(judge(plan, log(events, header)));
const end = down(9000, 24);
const request = (t) => up(t, 130, { packets: [position('SB', 0)] });
const survey = (places) => ({
  layout: { name: 'mine', places, baliseGroups: { A: { atM: 500, ids: [NID_LRBG] } } },
});

const ORDER = 'the RBC sends message 6, "it"';
const UNPLACED_MA = 'the RBC sends message 3, "it":\n| end of authority | at SV2 |';
const ma = (t) => down(t, 3, { M_ACK: 1, packets: [authority(1000)] });

test('an answer is owed in time, even to a message that cannot be checked in full', () => {
  const plan = planOf(UNPLACED_MA, 'the on-board acknowledges "it"');
  expect(judged(plan, [ma(1), ack(2, 1), end])).to.deep.equal(['unobserved', 'passed']);
  expect(failure(judge(plan, log([ma(1), ack(120, 1), end])))).to.deep.equal(['failed', '2', 'on-board']);
});

test('a late reaction to what may be the wrong event neither passes nor fails', () => {
  const plan = planOf(UNPLACED_MA, 'the on-board sends message 130');
  expect(judged(plan, [ma(1), request(2), end])[1]).to.equal('passed');
  expect(judged(plan, [ma(1), request(120), end])[1]).to.equal('unobserved');
});

test('no acknowledgement is owed where the RBC asks for none', () => {
  const plan = planOf(ORDER, 'the on-board acknowledges "it"');
  const blamed = (M_ACK) => failure(judge(plan, log([down(1, 6, { M_ACK }), end])))[2];
  expect([blamed(0), blamed(1)]).to.deep.equal(['trackside', 'on-board']);
});

test('an answer to a stop that was never sent is not made good by the right one', () => {
  const baseless = up(11.5, 147, { NID_EM: 9, Q_EMERGENCYSTOP: 2, packets: [position('TR', 10)] });
  expect(failure(judge(MEI, log([emergency(), baseless])))).to.deep.equal(['failed', '3', 'on-board']);
});

test('a wrong answer fails in an optional step too', () => {
  const plan = planFrom(`* step 1\nThen the RBC sends message 16, "it"
    * step 2, optional\nThen the on-board answers "it" with message 147:\n| Q_EMERGENCYSTOP | 2 |`);
  const second = (answer) => judged(plan, [down(1, 16, { NID_EM: 0 }), answer, end])[1];
  expect([stopAnswer(2), undefined, stopAnswer(2, 1)].map(second)).to.deep.equal([
    'passed',
    'not-applicable',
    'failed',
  ]);
});

test('at equal times an answer may stand first, and other evidence is then in doubt', () => {
  const order = down(5, 6, { M_ACK: 1 });
  const answered = planOf(ORDER, 'the on-board acknowledges "it"');
  expect(judged(answered, [ack(5, 5), order, end])[1]).to.equal('passed');
  expect(judged(answered, [ack(4.9, 5), order, end])[1]).to.equal('failed');
  expect(judged(answered, [ack(5, 5), order, end], { environment: 'simulated' })[1]).to.equal('failed');
  const followed = planOf(ORDER, 'the on-board sends message 130');
  expect(judged(followed, [request(5), order, end])[1]).to.equal('unobserved');
  const wrongFirst = [stopAnswer(10, 1), emergency()];
  expect(failure(judge(MEI, log(wrongFirst)))).to.deep.equal(['failed', '3', 'on-board']);
});

test("a log that opens with the RBC's version had no session before", () => {
  const plan = planFrom('Given the on-board has no session\n* step 1\nThen the on-board sends message 155');
  expect(judge(plan, log([down(5, 32, { M_VERSION: 33 }), up(5, 155)])).verdict).to.equal('passed');
});

test('message 159 is read in the version of a message 32 that has its time and stands after it', () => {
  const plan = planOf('the RBC sends message 32', 'the on-board sends message 159 with packet 2');
  const established = (t) => up(t, 159, { packets: [{ NID_PACKET: 2, versions: [{ M_VERSION: 33 }] }] });
  const second = (t, M_VERSION, header = {}) =>
    judged(plan, [established(t), down(5, 32, { M_VERSION }), end], { systemVersion: '2.0', ...header })[1];
  expect([second(6, 33), second(5, 33)]).to.deep.equal(['passed', 'unobserved']);
  expect([second(4.9, 33), second(5, 32)]).to.deep.equal(['failed', 'failed']);
  expect(second(5, 33, { environment: 'simulated' })).to.equal('failed');
});

test('a message that is written twice is one message', () => {
  const plan = planOf(ORDER, 'the RBC sends message 6');
  expect(judged(plan, [down(1, 6), down(1.5, 6), end])[1]).to.equal('passed');
  expect(judged(plan, [down(1, 6), { ...down(1, 6), t: 1.5 }, end])[1]).to.equal('failed');
  expect(judged(MEI, [emergency(), emergency()])).to.deep.equal(ALL_BUT_THE_DMI);
});

test('a report from before the cause shows no state after it', () => {
  const plan = planOf(ORDER, 'the train is in mode FS');
  expect(judged(plan, [report(0, 'FS'), down(5, 6), report(6, 'FS')])[1]).to.equal('passed');
  expect(judged(plan, [report(0, 'FS'), down(5, 6), report(6, 'TR')])[1]).to.equal('unobserved');
});

test('an old report to an RIU confirms no initial condition', () => {
  const plan = planFrom('Given the train is in mode FS\n* step 1\nThen the RBC sends message 6');
  const initial = (t) => judge(plan, log([{ ...report(0, 'FS'), to: 'RIU' }, down(t, 6)])).initial.verdict;
  expect([initial(5), initial(600)]).to.deep.equal(['passed', 'unobserved']);
});

test('an absence does not pass where the log lacks the end of its period', () => {
  const absent = (wait) =>
    judged(
      planOf(ORDER, `${wait}the DMI shows:\n| mode | FS |`, 'since "it" the on-board sends no message 130'),
      [down(1, 6), request(100)],
    )[2];
  expect([absent(''), absent('within 600 s ')]).to.deep.equal(['passed', 'unobserved']);
});

test('what another channel shows at the very time that a period ends neither passes nor fails', () => {
  const plan = planOf(ORDER, 'the RBC sends message 16', 'since "it" the on-board commands no brake');
  const braked = (t, header = {}) => {
    const brake = { t, kind: 'brake', service: false, emergency: true };
    const events = [down(1, 6), brake, down(9, 16, { NID_EM: 0 }), end];
    return judged(plan, events, { observes: ['radio', 'brake'], ...header })[2];
  };
  expect([8.9, 9, 9.1].map((t) => braked(t))).to.deep.equal(['failed', 'unobserved', 'passed']);
  expect(braked(9, { environment: 'simulated' })).to.equal('failed');
  const silent = planOf(ORDER, 'the RBC sends message 16', 'since "it" the on-board sends no message 130');
  expect(judged(silent, [down(1, 6), request(9), down(9, 16, { NID_EM: 0 }), end])[2]).to.equal('failed');
});

test('a brake that is already on counts, though the log is silent meanwhile', () => {
  const plan = planOf(ORDER, 'for 10 s the on-board commands no brake');
  const brake = (t, service) => ({ t, kind: 'brake', service, emergency: false });
  const releasedAt = (t) =>
    judged(plan, [brake(0, true), down(5, 6), brake(t, false), end], { observes: ['radio', 'brake'] })[1];
  expect([4, 5, 12, 60].map(releasedAt)).to.deep.equal(['passed', 'passed', 'failed', 'failed']);
});

test("a driver's pause is not held against the on-board", () => {
  const mission = planFrom(`* step 1\nThen ${ORDER}
    * step 2\nWhen the driver starts a mission\nThen the on-board sends message 130`);
  const events = [down(1, 6), { t: 2, kind: 'driver', action: 'open desk' }, request(2000), end];
  const observes = ['radio', 'driver'];
  expect(judged(mission, events, { observes })[1]).to.equal('passed');
  expect(judged(mission, events, { observes, environment: 'simulated' })[1]).to.equal('failed');

  const within = (limitS, last) =>
    judged(planOf(ORDER, `within ${limitS} s the on-board sends message 130`), [down(1, 6), last])[1];
  expect([within(600, request(700)), within(600, end), within(60, request(700))]).to.deep.equal([
    'unobserved',
    'failed',
    'failed',
  ]);
});

test('a shifted reference counts the other way past a group that is read in reverse', () => {
  const plan = planOf(ORDER, 'the RBC sends message 3:\n| end of authority | at SV2 |');
  const shifted = (Q_DIR, D_REF) => {
    const message = down(2, 33, { Q_SCALE: 1, D_REF, packets: [{ ...authority(1000), Q_DIR }] });
    return judged(plan, [down(1, 6), message, end], survey({ SV2: 1200 }))[1];
  };
  const back = 2 ** 16 - 300;
  expect([shifted(1, back), shifted(0, 300), shifted(0, back)]).to.deep.equal(['passed', 'passed', 'failed']);
});

test('a distance in tens of metres is right to one step', () => {
  const plan = planOf(
    ORDER,
    'the RBC sends message 3:\n| end of authority | at SV2 |\n| L_ENDSECTION | distance from A to SV2 |',
  );
  const at = (SV2) =>
    judged(
      plan,
      [down(1, 6), down(2, 3, { packets: [{ ...authority(100), Q_SCALE: 2 }] }), end],
      survey({ SV2 }),
    )[1];
  expect([at(1508), at(1512)]).to.deep.equal(['passed', 'failed']);
});

test('a trip is named where the train never arrives, and blames no one', () => {
  const plan = planOf(ORDER, 'the train reads a balise group');
  const events = [report(0, 'FS', 9), down(1, 6), report(20, 'TR', 9), end];
  const { verdict, reason } = judge(plan, log(events, { observes: ['radio', 'balise'] }));
  expect(verdict).to.equal('inconclusive');
  expect(reason).to.include('tripped the train at 20 s');
});

test('a run in level 1, as a lab records it', async (t) => {
  const { plan, trace } = await rehearse('LINEA_L1NTC_008', 'VENTIMIGLIA_FR');
  const observes = ['radio', 'balise', 'dmi', 'brake', 'train', 'driver'];
  const header = { ...trace.header, test: undefined, environment: 'lab', observes };
  const events = trace.events.filter(({ kind, action }) => observes.includes(kind) && action !== 'drive');
  const plain = judge(plan, { header, events });
  expect(plain.verdict).to.equal('passed');

  await t.test('passes with every telegram twice', () => {
    const doubled = events.flatMap((event) => (event.kind === 'balise' ? [event, { ...event }] : event));
    expect(judge(plan, { header, events: doubled }).verdict).to.equal('passed');
  });

  await t.test('does not fail after a long wait for the departure', () => {
    const departureS = trace.events.find(({ action }) => action === 'drive').t;
    const paused = events.map((event) => (event.t > departureS ? { ...event, t: event.t + 1500 } : event));
    expect(judge(plan, { header, events: paused }).verdict).to.not.equal('failed');
  });

  const last = events.findLastIndex(({ kind }) => kind === 'balise');
  const alone = { ...header, observes: ['balise'] };
  const group = events.filter(({ kind, t }) => kind === 'balise' && t > events[last].t - 2);

  await t.test('shows no group if it ends between the telegrams', () => {
    const reads = planOf('the train reads a balise group');
    expect(judge(reads, { header: alone, events: group }).verdict).to.equal('passed');
    expect(judge(reads, { header: alone, events: group.slice(0, 1) }).verdict).to.equal('inconclusive');
  });

  await t.test('shows no packet absent from a group that lacks a telegram', () => {
    const lacks = planOf('the train reads a balise group:\n| packet 51 | absent |');
    expect([group, group.slice(0, 1)].map((read) => judged(lacks, [read, end], alone)[0])).to.deep.equal([
      'passed',
      'unobserved',
    ]);
  });
});

test('a log that ends inside a period is cut short, which no witness can make good', () => {
  const plan = planOf(ORDER, 'for 30 s the on-board sends no message 130');
  const check = (lastS) => judge(plan, log([down(1, 6), down(lastS, 24)])).steps[1].checks[0];
  expect(check(10)).to.include({ verdict: 'unobserved', cutShort: true });
  expect(check(40)).to.include({ verdict: 'passed' });
});

for (const [name, line] of [
  ['L1L2_001', 'CHIASSO'],
  ['NTCL2_001', 'DD'],
  ['LINEA_L2NTC_002', 'BOFI'],
]) {
  test(`${name} does not fail with whole seconds, whichever side a logger lists first`, async () => {
    const { plan, trace } = await rehearse(name, line);
    const header = { ...trace.header, test: undefined, environment: 'lab' };
    const coarse = trace.events.flatMap((event) =>
      event.kind === 'mark' ? [] : { ...event, t: Math.floor(event.t) },
    );
    const onBoard = ({ kind, from }) => Number(from === 'SSB' || ['dmi', 'brake', 'class-b'].includes(kind));
    expect(judge(plan, { header, events: coarse }).verdict).to.equal('passed');
    for (const sign of [1, -1]) {
      const events = coarse.toSorted((a, b) => a.t - b.t || sign * (onBoard(a) - onBoard(b)));
      expect(judge(plan, { header, events }).verdict).to.not.equal('failed');
    }
  });
}
