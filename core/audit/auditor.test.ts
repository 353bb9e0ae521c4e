// What the audit does with a log that is not whole or not exact. `esc selfcheck` proves the rules one by one.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { ack, down, log, position, report, stamp, up } from '../../dev/testing/radio-log.js';
import { Auditor, auditTrace } from './index.js';

const broken = (trace, coverage?) => auditTrace(trace, coverage).findings.map(({ rule }) => rule);
const outcome = (trace, rule) => auditTrace(trace).rules.find((one) => one.rule === rule);
/** A standing train that reports every 5 s, to an RBC that answers. */
const idle = (fromS, toS) =>
  Array.from({ length: Math.floor((toS - fromS) / 5) + 1 }, (_, n) => [
    report(fromS + 5 * n + 0.1, 'FS'),
    down(fromS + 5 * n + 0.7, 24),
  ]).flat();
const asking = (t) => down(t, 24, { M_ACK: 1 });

describe('an answer that is missing', () => {
  it('is one finding with a count, at the first message that lacks it', () => {
    const trace = log([idle(0, 90), asking(21.5), asking(41.5), asking(61.5), ack(62, 61.5)]);
    const [finding, ...others] = auditTrace(trace).findings;
    expect(others).to.deep.equal([]);
    expect(finding).to.deep.include({
      rule: 'ack-missing',
      side: 'on-board',
      time: 21.5,
      count: 2,
      times: [21.5, 41.5],
    });
    expect(trace.events[finding.event].t).to.equal(21.5);
  });

  for (const [why, events] of Object.entries({
    'log-ends': [idle(0, 20), asking(21.5), report(25, 'FS')],
    gap: [idle(0, 20), asking(21.5), idle(60, 90)],
    restart: [idle(0, 20), asking(21.5), up(28, 155, { T_TRAIN: 5 }), up(40, 156, { T_TRAIN: 1205 })],
  })) {
    it(`cannot be judged at: ${why}`, () => {
      expect(broken(log(events))).to.not.include('ack-missing');
      expect(outcome(log(events), 'ack-missing')).to.deep.include({
        status: 'could-not-judge',
        unjudged: { [why]: 1 },
      });
    });
  }

  it('is not held against an on-board that shows no sign of life, however long the RBC goes on', () => {
    const later = [30, 40, 50, 60].map((t) => down(t, 24));
    expect(broken(log([idle(0, 20), asking(21.5), later]))).to.deep.equal([]);
  });

  it('is not held against the trackside in a log of the train alone', () => {
    const trace = log(
      [0, 1, 2, 3, 4, 5].map((n) =>
        n === 1 ? up(10.1, 130, { packets: [position('FS', 0)] }) : report(10 * n + 0.2, 'FS'),
      ),
    );
    expect(broken(trace)).to.deep.equal([]);
    expect(outcome(trace, 'track-answer').unjudged).to.deep.equal({ 'one-direction': 1 });
  });

  it('is held against the trackside, unless the on-board has broken a rule before', () => {
    const events = [idle(0, 90), up(41.5, 130, { packets: [position('FS', 0)] })];
    expect(broken(log(events))).to.deep.equal(['track-answer']);
    const afterBreach = log([events.flat(), ack(22, 3)]);
    expect(broken(afterBreach)).to.deep.equal(['ack-unrequested']);
    expect(outcome(afterBreach, 'track-answer').unjudged).to.deep.equal({ 'earlier-breach': 1 });
  });
});

describe('clocks', () => {
  it('lets T_TRAIN wrap round', () => {
    const stamped = (t) =>
      up(t, 136, { T_TRAIN: (2 ** 32 - 2003 + stamp(t)) % 2 ** 32, packets: [position('FS', 0)] });
    const trace = log([0.1, 8.3, 16.1, 24.2, 32.4].map(stamped));
    expect(broken(trace)).to.deep.equal([]);
    expect(outcome(trace, 't-train-increases').judged).to.equal(4);
  });

  it('takes the messages of one second in any order', () => {
    const events = [idle(0, 60), ack(32.9, 32.1), asking(32.1)]
      .flat()
      .map((event) => ({ ...event, t: Math.floor(event.t) }));
    expect(broken(log(events))).to.deep.equal([]);
  });

  it('counts a message that two loggers have written once', () => {
    const answer = ack(22, 21.5);
    expect(broken(log([idle(0, 60), asking(21.5), answer, { ...answer, t: 22.4 }]))).to.deep.equal([]);
  });

  const stop = (delayS, round = (t) => t) =>
    log(
      [
        idle(0, 15),
        down(20.2, 16, { NID_EM: 0 }),
        { kind: 'brake', t: 20.2 + delayS, emergency: true, service: false },
        report(30.3, 'TR'),
      ]
        .flat()
        .map((event) => ({ ...event, t: round(event.t) })),
      { observes: ['radio', 'brake'] },
    );

  it('allows for the radio in a response time, and for a clock of whole seconds', () => {
    expect(broken(stop(2.9))).to.not.include('stop-brake-time');
    expect(broken(stop(4.5))).to.include('stop-brake-time');
    expect(broken(stop(3.9, Math.floor))).to.not.include('stop-brake-time');
    expect(broken(stop(6, Math.floor))).to.include('stop-brake-time');
  });
});

describe('what a log lacks', () => {
  it('names the channel that a rule needs', () => {
    expect(outcome(log(idle(0, 30)), 'brake-cause')).to.deep.include({
      status: 'could-not-judge',
      lacks: ['brake', 'dmi'],
    });
    expect(outcome(log(idle(0, 30)), 'stop-trips').status).to.equal('not-exercised');
  });

  it('judges nothing on a channel of joined logs while that was not recorded', () => {
    const trace = log([idle(0, 90), asking(41.5)]);
    expect(broken(trace, { radio: [[0, 100]] })).to.deep.equal(['ack-missing']);
    expect(broken(trace, { radio: [[0, 43]] })).to.deep.equal([]);
  });

  it('finds the system version of a log that has no message 32', () => {
    const request = up(21.5, 132, { Q_MARQSTREASON: 2, packets: [position('FS', 0)] });
    expect(broken(log([idle(0, 30), request], { systemVersion: '1.0' }))).to.deep.equal([]);
  });

  it('blames nobody for the messages of a version that it does not know', () => {
    const foreign = { kind: 'radio', t: 3, from: 'SSB', to: 'RBC', hex: '8801000000' };
    const opening = (M_VERSION) => [up(1.1, 155), down(2.2, 32, { M_VERSION }), foreign];
    expect(broken(log(opening(48)))).to.deep.equal([]);
    expect(broken(log(opening(33)))).to.deep.equal(['train-unreadable']);
  });
});

it('allows a reported speed to peak between two samples, and not at one', () => {
  const samples = [10, 15, 20, 25, 30, 35].map((t) => ({ t: t + 0.2, kind: 'train', speedKmh: 27.5 }));
  const brokenAt = (t) =>
    broken(log([samples, down(16.1, 24), report(t, 'FS', 7)], { observes: ['radio', 'train'] }));
  expect([brokenAt(22.7), brokenAt(20.2)]).to.deep.equal([[], ['report-speed']]);
});

it('gives the same result however the events are cut into batches', () => {
  const trace = log([idle(0, 90), asking(21.5), ack(50, 3)]);
  const auditor = new Auditor(() => trace.header);
  for (const event of trace.events) auditor.push([event]);
  expect(auditor.finish()).to.deep.equal(auditTrace(trace));
});
