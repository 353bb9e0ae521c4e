// Whole sessions of a lab, made of the reference's runs: preparation, repeats and restarts, with nothing marked.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { decodeMessage, encodeMessage } from '../../core/etcs/index.js';
import { resolveTest, shortId } from '../../matrix/index.js';
import { runPlan } from '../../simulator/run.js';
import { plansFor } from '../../steps/plans.js';
import { createReference } from '../../sut-adapters/reference/index.js';
import type { Trace } from '../../core/trace/events.js';
import { serialiseTrace } from '../../logs/trace-file.js';
import { judgeLogs } from './judge-logs.js';
import { EXPORTS } from '../../logs/export.js';
import { messageNumberOf } from '../../core/etcs/peek.js';
import { saved } from '../../logs/testing/files.js';

async function run(test: string, line: string): Promise<Trace> {
  const [plan] = plansFor(resolveTest(test), line);
  const { header, events } = (await runPlan(plan, { adapter: createReference })).trace;
  return { header: { ...header, test: undefined }, events: events.filter(({ kind }) => kind !== 'mark') };
}

/** Changes the last message of a number, or with no change leaves it out. */
function doctored({ header, events }: Trace, number: number, change?: object): Trace {
  const index = events.findLastIndex(
    (event) => event.kind === 'radio' && messageNumberOf(event.hex) === number,
  );
  const { message } = decodeMessage(events[index].hex, header.systemVersion);
  const hex = change && encodeMessage({ ...message, ...change }, header.systemVersion);
  return { header, events: events.toSpliced(index, 1, ...(hex ? [{ ...events[index], hex }] : [])) };
}

/** One run after the other, with the power cut in between. */
function both(first: Trace, second: Trace): Trace {
  const pauseS = first.events.at(-1).t + 120;
  const later = second.events.map((event) => ({ ...event, t: event.t + pauseS }));
  return { header: first.header, events: [...first.events, ...later] };
}

async function check(trace: Trace, test: string, write: (trace: Trace) => string | Buffer = serialiseTrace) {
  const { runs: findings } = await judgeLogs([saved(write(trace))], {
    tests: [test],
    line: trace.header.line,
  });
  const [{ attempts, stands, warnings }] = findings;
  return { verdicts: attempts.map(({ judgement }) => judgement.verdict), stands, warnings };
}

describe('a start of mission with a known position', async () => {
  const trace = await run('SOM_005', 'BOFI');

  it('is told from the one that prepares it, which is named', async () => {
    const { verdicts, warnings } = await check(trace, 'SOM_005');
    expect(verdicts).to.deep.equal(['passed']);
    expect(warnings.join()).to.include('taken for the preparation');
  });

  it('fails an on-board that has forgotten its position, though a repeat passes', async () => {
    const log = both(doctored(trace, 157, { Q_STATUS: 2 }), trace);
    expect((await check(log, 'SOM_005')).verdicts).to.deep.equal(['failed', 'passed']);
    expect((await check(log, 'SOM_005', EXPORTS.csv)).verdicts).to.deep.equal(['failed', 'inconclusive']);
  });

  it('is found after a session that was never closed', async () => {
    const log = both(trace, doctored(trace, 157, { Q_STATUS: 0 }));
    expect((await check(log, 'SOM_005')).verdicts).to.deep.equal(['passed', 'failed']);
  });
});

describe('an end of mission that the on-board does not report', () => {
  it("is an attempt where the log shows the driver's action", async () => {
    const trace = await run('EOM_001', 'NOPD');
    expect((await check(both(doctored(trace, 150), trace), 'EOM_001')).verdicts).to.deep.equal([
      'failed',
      'passed',
    ]);
  });
});

describe('with no test named', () => {
  const testsIn = async (trace: Trace) => {
    const { runs, proposals } = await judgeLogs([saved(EXPORTS.jru(trace))], { line: trace.header.line });
    const failed = runs.filter(({ stands }) => stands.judgement.verdict === 'failed');
    const [held, recorded, named] = [runs, failed, proposals.flatMap(({ tests }) => tests)].map((list) =>
      list.map(({ test }) => shortId(test)),
    );
    return { held, recorded, named };
  };

  it('a test that only begins like another is not recorded as failed', async () => {
    const { held, recorded, named } = await testsIn(await run('MEC_002', 'NOPD'));
    expect(held).to.deep.equal(['MEC_002']);
    expect(recorded).to.deep.equal([]);
    expect(named).to.deep.equal([]);
  });

  it('a test that lacks an answer is', async () => {
    const { recorded } = await testsIn(doctored(await run('MEI_001', 'NOPD'), 147));
    expect(recorded).to.deep.equal(['MEI_001']);
  });
});

describe('a log that names no test', () => {
  it('is not taken for a test that lies around a missing answer', async () => {
    const { header, events } = doctored(await run('MEI_001', 'NOPD'), 147);
    const radio = { header, events: events.filter(({ kind }) => kind === 'radio') };
    const { runs, proposals } = await judgeLogs([saved(EXPORTS.csv(radio))], { line: 'NOPD' });
    expect(runs).to.deep.equal([]);
    expect(proposals.flatMap(({ tests }) => tests.map(({ test }) => shortId(test)))).to.include('MEI_001');
  });
});

describe('a conditional stop in the run of another test', () => {
  it('is a question, where the stop is all that the named test has found', async () => {
    const day = both(await run('NTR_001', 'LTCL'), await run('MEC_004', 'LTCL'));
    const radio = { ...day, events: day.events.filter(({ kind }) => kind === 'radio') };
    const { runs } = await judgeLogs([saved(EXPORTS.csv(radio))], { line: 'LTCL', tests: ['MEC_004'] });
    expect(runs[0].attempts.map(({ judgement }) => judgement.course)).to.deep.equal(['complete']);
    expect(runs[0].stands.judgement.questions).to.have.lengthOf(1);
  });
});

describe('a pass, and then a repeat that ends early', () => {
  async function inLab(test: string, line: string): Promise<Trace> {
    const { header, events } = await run(test, line);
    return { header: { ...header, environment: 'lab' }, events };
  }
  const until = ({ header, events }: Trace, index: number, moreS = 0): Trace => ({
    header,
    events: events.filter(({ t }) => t <= events[index].t + moreS),
  });
  const isMessage = (number: number) => (event) =>
    event.kind === 'radio' && messageNumberOf(event.hex) === number;
  const withMode = (trace: Trace, index: number, M_MODE: number): Trace => {
    const { header, events } = trace;
    const { message } = decodeMessage(events[index].hex, header.systemVersion);
    const packets = message.packets.map((packet) =>
      packet.NID_PACKET === 0 ? { ...packet, M_MODE } : packet,
    );
    return {
      header,
      events: events.with(index, {
        ...events[index],
        hex: encodeMessage({ ...message, packets }, header.systemVersion),
      }),
    };
  };
  const courseAfter = async (right: Trace, repeat: Trace, test: string) =>
    (await check(both(right, repeat), test)).stands.judgement.course;
  const modeOf = ({ hex }) => decodeMessage(hex, '2.1').message.packets[0].M_MODE;

  it('does not stand if a report in the repeat gives a mode that the DMI never showed', async () => {
    const right = await inLab('SOM_006', 'BOFI');
    const questionsAfter = async (repeat: Trace) =>
      (await check(both(right, repeat), 'SOM_006')).stands.judgement.questions;
    expect(await questionsAfter(until(right, right.events.findLastIndex(isMessage(2)), 1))).to.equal(
      undefined,
    );
    const isLocated = ({ hex }) =>
      decodeMessage(hex, right.header.systemVersion).message.packets[0].NID_LRBG !== 2 ** 24 - 1;
    const index = right.events.findIndex((event) => isMessage(136)(event) && isLocated(event));
    expect(await questionsAfter(until(withMode(right, index, 10), index, 6))).to.have.lengthOf(1);
  });

  it('does not stand if the repeat has a message that a later sentence forbids', async () => {
    const right = await inLab('MA_001', 'NOPD');
    const radio = {
      header: { ...right.header, observes: ['radio'] },
      events: right.events.filter(({ kind }) => kind === 'radio'),
    };
    const index = radio.events.findLastIndex((event) => isMessage(136)(event) && modeOf(event) === 1);
    const early = radio.events.findLastIndex((event, at) => at < index && isMessage(136)(event));
    expect(await courseAfter(radio, until(radio, early), 'MA_001')).to.equal('complete');
    expect(await courseAfter(radio, until(withMode(radio, early, 0), early), 'MA_001')).to.equal('suspect');
  });
});

describe('a restart in level NTC, in a log of the air gap', () => {
  it('lies before the balise groups that lead to the next session', async () => {
    const { header, events } = await run('NTCL2_004', 'DD');
    // The connection takes half a minute, which is a silence of its own.
    const first155 = events.findIndex(({ kind }) => kind === 'radio');
    const right = {
      header: { ...header, environment: 'lab' },
      events: events.map((event, at) => (at < first155 ? event : { ...event, t: event.t + 28 })),
    };
    const cutS = right.events.findLast(({ kind }) => kind === 'radio').t - 60;
    const aborted = { header: right.header, events: right.events.filter(({ t }) => t < cutS) };
    const [first, second] = [aborted, right].map(({ header, events }) => ({
      header,
      events: events.filter(({ kind }) => kind === 'radio' || kind === 'balise'),
    }));
    const { verdicts, stands } = await check(both(first, second), 'NTCL2_004', EXPORTS.csv);
    expect(verdicts).to.not.include('failed');
    expect(stands.judgement.course).to.equal('complete');
  });
});
