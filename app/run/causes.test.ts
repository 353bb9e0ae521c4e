// What a supplier reads when the on-board does not get through a test.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { decodeMessage, packetOf } from '../../core/etcs/index.js';
import { causeText, firstCauseOf, groupByCause } from '../../core/judge/first-cause.js';
import { judge } from '../../core/judge/index.js';
import { Observation } from '../../core/judge/normalise/observation.js';
import { symptomsIn } from '../../core/judge/normalise/symptoms.js';
import { BLANK_DMI } from '../../core/trace/dmi.js';
import { parseTraceLines, serialiseTrace } from '../../logs/trace-file.js';
import { runPlan } from '../../simulator/run.js';
import { plansFor } from '../../steps/plans.js';
import { sayRunReason } from '../../steps/wording/index.js';
import { createReference } from '../../sut-adapters/reference/index.js';

/** Runs the reference behind a bridge that may declare more, and change each input. */
function run(test, line, { declared = {}, change = (input) => input, seed = 0 } = {}) {
  const adapter = () => {
    const inner = createReference();
    return {
      open: (setup) => ({ ...inner.open(setup), ...declared }),
      step: (timeS, inputs) => inner.step(timeS, inputs.flatMap(change)),
      close: () => inner.close(),
    };
  };
  return runPlan(plansFor(`RFI_ESC_TEST_${test}`, line)[0], { adapter, seed });
}

/** Cuts the end off each message with packet 51, so that the on-board cannot read it. */
const garblesPacket51 = (input) =>
  input.kind === 'radio' && packetOf(decodeMessage(input.hex, '2.1').message, 51)
    ? { ...input, hex: input.hex.slice(0, -8) }
    : input;

describe('a failure before step 1', () => {
  it('names the error that the on-board reported, and the message that it answers', async () => {
    const { judgement } = await run('MEI_001', 'NOPD', { change: garblesPacket51 });
    expect(judgement.verdict).to.equal('inconclusive');
    expect(judgement.initial.why).to.deep.include({
      rule: 'bench-stopped',
      awaited: { for: 'mode', mode: 'FS' },
    });
    expect(judgement.reason).to.match(
      /M_ERROR = 3 \(radio message error\) at [\d.]+ s, after message 3 \(packets .*51/,
    );
    expect(sayRunReason(judgement, 'it')).to.match(
      /atteso invano il modo FS\. Il SSB ha segnalato M_ERROR = 3 \(messaggio radio incoerente\)/,
    );
  });

  it('says what the driver did last, what was awaited and what the DMI showed', async () => {
    const change = (input) => (input.action === 'enter train data' ? [] : input);
    const { judgement, plan, trace } = await run('MEI_001', 'NOPD', { change });
    expect(judgement.reason)
      .to.include('did not let the driver select "start"')
      .and.include('Driver: enter train data at')
      .and.match(/the DMI showed: mode SB; .*"train data"/);
    expect(judge(plan, parseTraceLines(serialiseTrace(trace).split('\n'), 'stored')).reason).to.equal(
      judgement.reason,
    );
  });
});

describe('the runs that have not passed', () => {
  it('are grouped by the first thing that went wrong, with the packets that all have in common', async () => {
    const runs = [
      await run('MEI_001', 'NOPD', { change: (input) => (input.kind === 'driver' ? [] : input) }),
      await run('MEI_001', 'NOPD', { change: garblesPacket51 }),
      await run('MEC_002', 'NOPD', { change: garblesPacket51 }),
    ];
    const groups = groupByCause(runs, ({ judgement, observation }) => firstCauseOf(judgement, observation));
    expect(groups.map((group) => group.runs.length)).to.eql([2, 1]);
    expect(groups.map(({ cause }) => causeText(cause))).to.eql([
      'The on-board reported M_ERROR = 3 (radio message error), after message 3 (packets 15, 27, 21, 5, 51, 80, 3).',
      'The bench waited in vain for the DMI to offer "enter train data".',
    ]);
  });

  it('are not put down to a trip that the test asks for', async () => {
    const change = (input) => (input.action === 'acknowledge' && input.request.mode === 'TR' ? [] : input);
    const { judgement, observation } = await run('MEI_001', 'NOPD', { change });
    expect(judgement.verdict).to.not.equal('passed');
    expect(firstCauseOf(judgement, observation).cause).to.not.equal('symptom');
  });
});

it('a brake is put down to the notice that came with it, and not to a later one', async () => {
  const { header } = (await run('MEI_001', 'NOPD', { declared: { lacks: { level2: true } } })).trace;
  const shows = (t, notice) => ({ t, kind: 'dmi', dmi: { ...BLANK_DMI, mode: 'SN', notices: [notice] } });
  const events = [
    shows(1, 'SH refused'),
    { t: 10, kind: 'brake', service: true, emergency: false, tractionCutOff: false },
    shows(10.6, 'balise read error'),
    shows(45, 'NTC not available'),
  ];
  const [symptom] = symptomsIn(new Observation({ header, events }).seen);
  expect(symptom).to.deep.include({ symptom: 'brake', time: 10, notices: ['balise read error'] });
});

describe('what an on-board declares', () => {
  const CASES = [
    [{ radioInfill: true }, ['RSD_001', 'DONO'], ['MEI_001', 'NOPD'], 'radio infill'],
    [{ level2: true }, ['MEI_001', 'NOPD'], ['ACK_001', 'ISDO_CH'], 'level 2'],
    [{ nationalSystems: [11] }, ['L2NTC_002', 'NOPD'], ['MEI_001', 'NOPD'], 'NID_NTC 11'],
  ];
  for (const [lacks, needing, other, words] of CASES)
    it(`ends at once a test that needs ${words}, and no other`, async () => {
      const { judgement, trace } = await run(...needing, { declared: { lacks } });
      expect(judgement.verdict).to.equal('inconclusive');
      expect(judgement.reason).to.include(`${words}, which the on-board says it lacks`);
      expect(trace.events.at(-1).t).to.equal(0);
      expect((await run(...other, { declared: { lacks } })).judgement.verdict).to.equal('passed');
    });

  it('keeps the odometer within its tolerance', async () => {
    const shares = [];
    const change = (input) => {
      if (input.kind === 'odometry' && input.distanceM > 500) shares.push(input.overReadM / input.distanceM);
      return input;
    };
    await run('MEI_001', 'NOPD', { declared: { odometerTolerance: 0.002 }, change, seed: 5 });
    expect(Math.max(...shares)).to.be.closeTo(0.002, 0.0001);
  });

  it('holds Baseline 4 to the rows for R2', async () => {
    const verdictOf = async (plays) => {
      const adapter = () => {
        const inner = createReference();
        const open = (setup) => ({ ...inner.open({ ...setup, baseline: plays }), baseline: 'B4' });
        return { open, step: (...call) => inner.step(...call), close: () => inner.close() };
      };
      const [plan] = plansFor('RFI_ESC_TEST_LINEA_L1NTC_004', 'VIVO');
      return (await runPlan(plan, { adapter })).judgement.verdict;
    };
    expect([await verdictOf('R2'), await verdictOf('MR1')]).to.eql(['passed', 'failed']);
  });
});
