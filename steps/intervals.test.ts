import { test } from 'node:test';
import { expect } from 'chai';
import { judge } from '../core/judge/index.js';
import { runPlan } from '../simulator/run.js';
import { createFaulty, faultNamed } from '../sut-adapters/faults/index.js';
import { createReference } from '../sut-adapters/reference/index.js';
import { planFrom } from '../dev/testing/feature.js';
import { rehearse } from '../dev/testing/rehearsal.js';

const BACKGROUND = `Given the layout "l1-ls-station"
And the train stands 100 m before S3
And the operator sets the route from S3
And the driver takes the train into mode SR`;

/** The driver acknowledges 7 s after the request, 20 m to 50 m further on. */
async function slowDriver(limit: string) {
  const steps = `* step 1
When the driver drives on at 25 km/h
Then the DMI shows, "the request":
| request | mode LS |
When 6 s pass
And the driver acknowledges mode LS, "the answer"
Then "the answer" comes within ${limit} of "the request"`;
  const { judgement } = await runPlan(planFrom(steps, 'ISDO_CH', BACKGROUND), { adapter: createReference });
  return judgement;
}

test('a late driver makes the run inconclusive, and does not fail the on-board', async () => {
  const { verdict, reason } = await slowDriver('5 s');
  expect(verdict).to.equal('inconclusive');
  expect(reason).to.match(/it came 7\.\d s and \d+ m after "the request"/);
});

test('either of two limits will do', async () => {
  expect((await slowDriver('8 s or 10 m')).verdict).to.equal('passed');
  expect((await slowDriver('5 s or 100 m')).verdict).to.equal('passed');
  expect((await slowDriver('5 s or 10 m')).verdict).to.equal('inconclusive');
});

test('a level that changes short of the border fails the on-board', async () => {
  const fault = await faultNamed('changes-level-before-border');
  const { judgement } = await rehearse('L1NTC_003', 'CHIASSO', { adapter: () => createFaulty(fault) });
  expect(judgement.verdict).to.equal('failed');
  expect(judgement.reason).to.match(/it came [\d.]+ s and 1\d\d m before "the border"/);
});

test('an ordered distance is unobserved where the log does not show the train', async () => {
  const { plan, trace } = await rehearse('SOM_007', 'DONO');
  const events = trace.events.filter(({ kind }) => kind !== 'train');
  const { reason, verdict } = judge(plan, { ...trace, events }).steps.find(({ step }) => step === '13');
  expect(verdict).to.equal('unobserved');
  expect(reason).to.include('where the train was');
});
