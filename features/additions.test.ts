// What we add to RFI's rows must neither hold a lab's run back, nor hide a fault that a row asks about.
import { it } from 'node:test';
import { expect } from 'chai';
import { judge } from '../core/judge/index.js';
import { asLabLog } from '../dev/testing/rehearsal.js';
import { fieldsOtherThan } from '../logs/dmi-fields.js';
import { UNRECORDED_VALUES } from '../logs/recorder/codes.js';
import { RECORDED_FIELDS } from '../logs/recorder/display.js';
import { resolveTest } from '../matrix/index.js';
import { runPlan } from '../simulator/run.js';
import { plansFor } from '../steps/plans.js';
import { createFaulty, faultNamed } from '../sut-adapters/faults/index.js';
import { createReference } from '../sut-adapters/reference/index.js';

const planOf = (test, line, variant = 0) => plansFor(resolveTest(test), line)[variant];

/** The DMI is there only as far as a recorder has it. */
function recorded(trace, channels = trace.header.observes) {
  const { header, events } = asLabLog([trace], channels);
  const dmiLacks = fieldsOtherThan(new Set(RECORDED_FIELDS));
  return { header: { ...header, dmiLacks, dmiLacksValues: UNRECORDED_VALUES }, events };
}

async function played(plan, fault = '') {
  const wrong = fault && (await faultNamed(fault));
  return (await runPlan(plan, { adapter: () => (wrong ? createFaulty(wrong) : createReference()) })).trace;
}

const without = (trace, isDropped) => ({ ...trace, events: trace.events.filter((one) => !isDropped(one)) });
const stepOf = ({ steps }, name) => steps.find(({ step }) => step === name);

it('an addition that the log cannot show holds no step back, and one that it contradicts fails', async () => {
  const plan = planOf('DIT_001', 'NOPD');
  const right = judge(plan, recorded(await played(plan)));
  expect(right.verdict).to.equal('passed');
  expect(stepOf(right, '14').checks.at(-1)).to.include({ isAddition: true, verdict: 'not-applicable' });
  const wrong = judge(plan, asLabLog([await played(plan, 'keeps-longer-authority')]));
  expect(stepOf(wrong, '14').verdict).to.equal('failed');
});

it("RV_001 passes without the operator's command, which RFI's row does not have", async () => {
  const plan = planOf('RV_001', 'BOFI');
  const trace = without(recorded(await played(plan)), ({ kind }) => kind === 'operator');
  expect(judge(plan, trace).verdict).to.equal('passed');
});

for (const [test, line, step, kind] of [
  ['SOM_013', 'LTCL', '11', 'text'],
  ['LINEA_L1NTC_004', 'DONO', '11', 'level'],
]) {
  it(`nothing that follows shows the acknowledgement of a ${kind} in ${test}`, async () => {
    const plan = planOf(test, line);
    const trace = await played(plan);
    expect(stepOf(judge(plan, recorded(trace)), step).verdict).to.equal('passed');
    const unasked = without(recorded(trace), ({ request }) => request?.kind === kind);
    const noDriver = trace.header.observes.filter((channel) => channel !== 'driver');
    for (const log of [unasked, recorded(trace, noDriver)])
      expect(stepOf(judge(plan, log), step).verdict).to.equal('unobserved');
  });
}

it('a train that stops of its own accord does not show that the on-board found the route unsuitable', async () => {
  const plan = planOf('RSD_001', 'DONO', 1);
  const { header, events } = recorded(await played(plan));
  const filtered = { ...header, dmiLacks: [...header.dmiLacks, 'notices'] };
  expect(stepOf(judge(plan, { header: filtered, events }), '3').verdict).to.equal('unobserved');
});

it('a call to the RIU that waits for FS does not pass where the log lacks the mode', async () => {
  const plan = planOf('SOM_007', 'DONO');
  const trace = await played(plan);
  const channels = trace.header.observes.filter((channel) => channel !== 'dmi');
  expect(stepOf(judge(plan, recorded(trace, channels)), '13').verdict).to.equal('unobserved');
});

it('TSR_007 wants the target speed updated, which a recorder shows', async () => {
  const plan = planOf('TSR_007', 'NOPD');
  const { header, events } = recorded(await played(plan));
  expect(judge(plan, { header, events }).verdict).to.equal('passed');
  const stale = events.map((one) => (one.dmi ? { ...one, dmi: { ...one.dmi, targetKmh: 30 } } : one));
  expect(judge(plan, { header, events: stale }).verdict).not.to.equal('passed');
});

it('a train that comes in SR owes the acknowledgement of LS in L1L1_002, and one that comes in LS does not', async () => {
  const plan = planOf('L1L1_002', 'ISDO_CH');
  const trace = without(recorded(await played(plan)), ({ request }) => request?.mode === 'LS');
  expect(stepOf(judge(plan, trace), '3').verdict).to.equal('unobserved');
  const endS = trace.events.findLast(({ action }) => action === 'close desk').t;
  const events = trace.events.map((one) =>
    one.dmi?.mode === 'SR' && one.t < endS ? { ...one, dmi: { ...one.dmi, mode: 'LS' } } : one,
  );
  expect(judge(plan, { ...trace, events }).verdict).to.equal('passed');
});

it('a distance to reverse that stands still fails in a log, which then has no new record of it', async () => {
  const plan = planOf('RV_001', 'BOFI');
  const trace = await played(plan, 'freezes-reversing-distance');
  expect(stepOf(judge(plan, recorded(trace)), '5').verdict).to.equal('failed');
});

it("the train's movement shows that the driver drove on", async () => {
  const plan = planOf('ALP_001', 'DONO');
  const trace = without(recorded(await played(plan)), ({ action }) => action === 'drive');
  expect(judge(plan, trace).verdict).to.equal('passed');
});
