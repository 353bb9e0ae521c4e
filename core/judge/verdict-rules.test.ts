// The rules of docs/verdicts.md that go beyond one clean attempt: restarts, doubts, time stamps, and what follows a failure.
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { packagePath } from '../../io/package-path.js';
import { judge as judgeWithRivals } from '../../app/library.js';
import { planFrom } from '../../dev/testing/feature.js';
import { ack, authority, down, emergency, failure, log, MEI, NID_LRBG } from '../../dev/testing/radio-log.js';
import { position, report, stopAnswer, up, verdicts } from '../../dev/testing/radio-log.js';
import { asLabLog, rehearse } from '../../dev/testing/rehearsal.js';
import { BLANK_DMI } from '../trace/dmi.js';
import { standing } from './choose/standing.js';
import { EpisodeSplitter } from './episodes/split.js';
import { judge, judgeAttempts } from './index.js';
import { LIMITS, MESSAGES } from './rulebook.js';

const dmi = (t, state) => ({ t, kind: 'dmi', dmi: { ...BLANK_DMI, ...state } });
const driver = (t, action) => ({ t, kind: 'driver', action });
const train = (t, speedKmh = 0) => ({ t, kind: 'train', speedKmh });
const ORDER = '* step 1\nThen the RBC sends message 6, "it"';

describe('a log is split into episodes', () => {
  const beginnings = (events) => {
    const trace = log(events);
    const splitter = new EpisodeSplitter({ header: () => trace.header });
    return [...splitter.take(trace.events), ...splitter.finish()].map(
      ({ parts }) => `${parts.begins} ${parts.fromS}`,
    );
  };
  const stamped = (t, T_TRAIN) => up(t, 136, { T_TRAIN, packets: [position('FS', 0)] });
  const closing = [report(0, 'FS'), up(5, 150, { packets: [position('SB', 0)] }), up(7, 156), down(8, 39)];

  for (const [sign, events, expected] of [
    ['the power', [report(0, 'FS'), driver(4, 'power off'), driver(9, 'power on')], ['log 0', 'power 9']],
    [
      'SB after a silence, in level 1',
      [dmi(0, { mode: 'FS' }), train(200), dmi(200, { mode: 'SB' })],
      ['log 0', 'power 200'],
    ],
    [
      'a new session beside an open one',
      [report(0, 'FS'), down(30, 24), up(200, 155)],
      ['log 0', 'power 200'],
    ],
    ['a clock that has gone back', [stamped(0, 90_000), stamped(100, 50)], ['log 0', 'power 100']],
    [
      'a desk that is opened again',
      [dmi(0, { mode: 'FS' }), driver(3, 'close desk'), driver(9, 'open desk')],
      ['log 0', 'mission 9'],
    ],
    ['a new session after an end of mission', [closing, up(20, 155)], ['log 0', 'mission 20']],
    ['the same after a long silence', [closing, up(400, 155)], ['log 0', 'pause 400']],
  ])
    it(`at ${sign}`, () => expect(beginnings(events)).to.deep.equal(expected));

  for (const [what, events] of [
    ['a wait in the same mode', [dmi(0, { mode: 'SR' }), train(900), dmi(901, { mode: 'SR' })]],
    ['a second session during a handover', [report(0, 'FS'), up(6, 155), report(8, 'FS')]],
    ['a T_TRAIN that wraps round', [stamped(0, 2 ** 32 - 500), stamped(100, 9500)]],
    [
      'SB after a wait, if the session goes on',
      [report(0, 'FS'), dmi(0, { mode: 'FS' }), dmi(90, { mode: 'SB' }), up(91, 156)],
    ],
  ])
    it(`but not at ${what}`, () => expect(beginnings(events)).to.deep.equal(['log 0']));
});

describe('nothing crosses a restart', () => {
  const restart = (t) => [up(t, 155), down(t + 1, 32, { M_VERSION: 33 }), report(t + 40, 'SB')];

  it('no deadline', () => {
    const cut = emergency().slice(0, 3);
    expect(judge(MEI, log([cut, restart(300)]))).to.include({ verdict: 'inconclusive', course: 'aborted' });
    expect(judge(MEI, log([cut, report(300, 'TR')]))).to.include({ verdict: 'failed', course: 'failed' });
  });

  it('no deadline, where the driver closes the desk', () => {
    const plan = planFrom(`${ORDER}\n* step 2\nThen the on-board sends message 130`);
    const events = (...more) =>
      log([down(1, 6), ...more, train(99)], { observes: ['radio', 'driver', 'train'] });
    expect([events(), events(driver(5, 'close desk'))].map((one) => judge(plan, one).course)).to.deep.equal([
      'failed',
      'aborted',
    ]);
  });

  it('no initial condition and no named event', () => {
    const plan = planFrom(`Given the train is in mode FS\nAnd the RBC sends message 3, "the MA"\n${ORDER}`);
    const before = [report(0, 'FS'), down(1, 3, { packets: [authority(900)] })];
    const initial = (...more) =>
      judge(plan, log([before, ...more, down(301, 6)])).initial.checks.map(({ verdict }) => verdict);
    expect(initial()).to.deep.equal(['passed', 'passed']);
    expect(initial(up(300, 155))).to.deep.equal(['unobserved', 'unobserved']);
  });

  it("and the evidence still points into the caller's trace", () => {
    const trace = log([report(0, 'FS'), restart(300), emergency({}, 400)]);
    const [evidence] = judge(MEI, trace).steps[0].evidence;
    expect(trace.events[evidence.event].t).to.equal(410).and.equal(evidence.time);
  });
});

describe('the attempt that stands', () => {
  const of = (...courses) => {
    const verdictOf = { passed: 'passed', failed: 'failed' };
    const graded = courses.map((one, index) => ({
      index,
      verdict: verdictOf[one] ?? 'inconclusive',
      course: one === 'passed' ? 'complete' : one,
    }));
    return standing(graded, (one) => one).index;
  };

  it('is a failure, else the last that was carried out, else the last', () => {
    expect([of('failed', 'passed'), of('passed', 'failed', 'aborted')]).to.deep.equal([0, 1]);
    expect([of('passed', 'aborted'), of('passed', 'diverged'), of('aborted', 'passed')]).to.deep.equal([
      0, 0, 1,
    ]);
    expect([of('passed', 'suspect'), of('passed', 'complete'), of('aborted', 'diverged')]).to.deep.equal([
      1, 1, 1,
    ]);
  });

  it('is the pass, where a repeat was given up', () => {
    const trace = log([emergency(), up(500, 155), emergency({}, 600).slice(0, 5)]);
    expect(judgeAttempts(MEI, trace).map(({ judgement }) => judgement.course)).to.deep.equal([
      'complete',
      'aborted',
    ]);
    expect(judge(MEI, trace).course).to.equal('complete');
  });

  it('has not passed while another run of the log may be a failed attempt', async () => {
    const [own, sibling] = await Promise.all(['DIT_001', 'DIT_002'].map((test) => rehearse(test, 'NOPD')));
    const alone = (run) => judgeWithRivals(own.plan, asLabLog([run.trace]));
    expect([alone(own).verdict, alone(sibling).verdict]).to.deep.equal(['passed', 'failed']);
    const { verdict, why, questions } = judgeWithRivals(own.plan, asLabLog([own.trace, sibling.trace]));
    expect([verdict, why.rule]).to.deep.equal(['inconclusive', 'open-question']);
    expect(questions.map(({ otherwise }) => otherwise.test)).to.deep.equal([sibling.plan.test]);
  });
});

describe('a time stamp is a moment at which the whole sentence holds', () => {
  it('in MEI_001, when the train stands', async () => {
    const { trace, judgement } = await rehearse('MEI_001', 'NOPD');
    const { evidence } = judgement.steps[4];
    const speedAt = (time) => trace.events.findLast(({ kind, t }) => kind === 'train' && t <= time).speedKmh;
    expect(evidence.map(({ time }) => speedAt(time))).to.deep.equal([0, 0]);
  });

  it('in DIT_002, not before the cause', async () => {
    const { steps } = (await rehearse('DIT_002', 'NOPD')).judgement;
    const grantS = steps[3].evidence[0].time;
    expect(Math.min(...steps[6].evidence.map(({ time }) => time))).to.be.at.least(grantS);
  });
});

describe('after a failed step', () => {
  it('the later steps are judged, but not those that speak of what never came', () => {
    const judgement = judge(MEI, log(emergency({ answer: undefined })));
    expect(verdicts(judgement)).to.deep.equal([
      'passed',
      'passed',
      'failed',
      'not-reached',
      ...Array(6).fill('passed'),
    ]);
  });

  it('the other side is not blamed for what follows from it', () => {
    const silent = emergency({ answer: stopAnswer(12, 1), recognition: undefined, firstAck: undefined });
    const { steps } = judge(MEI, log(silent));
    expect(steps.flatMap(({ blame }) => blame ?? [])).to.deep.equal(['on-board']);
    expect(steps.slice(6).map(({ verdict }) => verdict)).to.deep.equal([
      'not-reached',
      'not-reached',
      'passed',
      'passed',
    ]);
  });

  it('the failure names what came instead, as data and in words', () => {
    const plan = planFrom(`${ORDER}\nAnd the on-board commands the emergency brake`);
    const brake = { t: 2, kind: 'brake', service: true, emergency: false };
    const [step] = judge(
      plan,
      log([down(1, 6), brake, report(30, 'FS')], { observes: ['radio', 'brake'] }),
    ).steps;
    expect(step.why).to.deep.include({
      rule: 'missing',
      limitS: 15,
      instead: [{ time: 2, text: 'Brake command: service' }],
    });
    expect(step.reason).to.include('What came instead: Brake command: service at 2 s');
  });
});

describe('where the driver sets the pace', () => {
  const plan = (rows, rest = '') =>
    planFrom(`${ORDER}\nWhen the driver drives on\nThen the DMI shows:\n${rows}\n${rest}`);
  const judged = (given, events) =>
    judge(
      given,
      log([dmi(0, { mode: 'FS' }), down(1, 6), driver(2, 'drive'), events], {
        observes: ['radio', 'dmi', 'driver'],
      }),
    );

  it('a value fails that stays wrong after the train has arrived', () => {
    const onSight = plan('| mode | OS |\n| release speed | 15 km/h |');
    const shown = (endS, ...more) =>
      judged(onSight, [dmi(100, { mode: 'OS', releaseKmh: 20 }), ...more, report(endS, 'OS')]);
    expect([shown(130).course, shown(140).course]).to.deep.equal(['aborted', 'failed']);
    expect(shown(900, dmi(800, { mode: 'OS', releaseKmh: 15 })).verdict).to.equal('passed');
  });

  it('a value that is not shown yet never fails, however long the driver takes', () => {
    expect(judged(plan('| release speed | 15 km/h |'), [report(5000, 'FS')]).verdict).to.equal(
      'inconclusive',
    );
  });

  it('a display fails that the rest of the test has gone on without', () => {
    const asks = plan('| request | mode OS |', '* step 2\nThen the RBC sends message 18');
    expect(judged(asks, [report(60, 'FS')]).course).to.equal('aborted');
    expect(judged(asks, [down(60, 18, { NID_EM: 0 })]).steps[0].why.rule).to.equal('skipped');
  });

  it('a mode that nobody acknowledged does not pass on its report, if the log has the driver', () => {
    const given = planFrom(
      `${ORDER}\nWhen the driver acknowledges mode SR\nThen the on-board sends message 136:\n| M_MODE | SR |`,
    );
    const verdictOn = (observes) => judge(given, log([down(1, 6), report(3, 'SR')], { observes })).verdict;
    expect([verdictOn(['radio']), verdictOn(['radio', 'driver'])]).to.deep.equal(['passed', 'inconclusive']);
  });
});

describe('margins', () => {
  const layout = { name: 'mine', places: { SV2: 1504 }, baliseGroups: { A: { atM: 500, ids: [NID_LRBG] } } };
  const reportAt = (Q_SCALE, D_LRBG) => up(2, 136, { packets: [{ ...position('FS', 0), Q_SCALE, D_LRBG }] });
  const verdictOf = (sentence, event) =>
    judge(planFrom(`${ORDER}\nAnd ${sentence}`), log([down(1, 6), event, down(99, 24)], { layout })).verdict;

  it('follow Q_SCALE, in what must come and in what must not', () => {
    const beyond = 'the on-board sends message 136:\n| front end | beyond SV2 |';
    const notBefore = 'for 9 s the on-board sends no message 136:\n| front end | before SV2 |';
    for (const sentence of [beyond, notBefore])
      expect(
        [reportAt(2, 100), reportAt(2, 99), reportAt(1, 1000)].map((one) => verdictOf(sentence, one)),
      ).to.deep.equal(['passed', 'failed', 'failed']);
  });

  it('give the safe connection 40 s', () => {
    const plan = planFrom(
      `${ORDER}\nAnd the on-board asks the RBC for a safe connection\nAnd the RBC confirms the safe connection`,
    );
    const connection = (t, state, from, to) => ({ t, kind: 'connection', state, from, to });
    const after = (s) =>
      judge(
        plan,
        log(
          [
            down(1, 6),
            connection(2, 'requested', 'SSB', 'RBC'),
            connection(2 + s, 'confirmed', 'RBC', 'SSB'),
          ],
          { observes: ['radio', 'connection'] },
        ),
      );
    expect([after(39).verdict, failure(after(41))[2]]).to.deep.equal(['passed', 'trackside']);
  });
});

it('an acknowledgement that is missing is wrong in any test, and never a question', () => {
  const plan = planFrom(
    '* step 1\nThen the RBC sends message 3, "it"\nAnd the on-board acknowledges "it"\nAnd the RBC sends message 6\nAnd the RBC sends message 18',
  );
  const ma = (t) => down(t, 3, { M_ACK: 1, packets: [authority(900)] });
  const whole = [up(300, 155), ma(310), ack(311, 310), down(312, 6), down(313, 18, { NID_EM: 0 })];
  expect(judge(plan, log([ma(1), report(30, 'FS'), whole])).verdict).to.equal('failed');
});

it('docs/verdicts.md has every limit and every class of the rulebook', () => {
  const rows = readFileSync(packagePath('docs', 'verdicts.md'), 'utf8')
    .split('\n')
    .map((line) => line.split('|').map((cell) => cell.trim()));
  for (const { s, why } of Object.values(LIMITS)) expect(rows).to.deep.include(['', `${s} s`, why, '']);
  for (const traffic of ['cyclic', 'routine', 'procedure']) {
    const ids = Object.keys(MESSAGES).filter((id) => MESSAGES[id].traffic === traffic);
    expect(rows.find((cells) => cells[1] === traffic)?.[2]).to.equal(ids.join(', '));
  }
});
