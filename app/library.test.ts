import { test } from 'node:test';
import { expect } from 'chai';
import { createReference, InputError, judge, judgeAttempts, plansFor, runPlan } from '../index.js';

test('a program runs a test by its short name, and judges the trace again', async () => {
  const [plan] = plansFor('mei_001', 'nopd');
  expect(plan).to.include({ test: 'RFI_ESC_TEST_MEI_001', line: 'NOPD' });
  const { trace, judgement } = await runPlan(plan, { adapter: createReference });
  expect(judgement.verdict).to.equal('passed');
  expect(judge(plan, trace)).to.deep.equal(judgement);
  expect(judgeAttempts(plan, trace)).to.have.lengthOf(1);
  expect(judge(plansFor('EOM_001', 'NOPD')[0], trace).verdict).to.not.equal('passed');
});

test('a wrong name is an error, and never an empty list of plans', () => {
  expect(() => plansFor('MEI_01', 'NOPD')).to.throw(InputError, /MEI_001/);
  expect(() => plansFor('MEI_001', 'NOPX')).to.throw(InputError, /NOPD/);
});
