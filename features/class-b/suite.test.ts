import { test } from 'node:test';
import { expect } from 'chai';
import { summaryOf } from '../../core/judge/evidence.js';
import { Observation } from '../../core/judge/normalise/observation.js';
import { loadRequirements, resolveRequirement } from '../../app/requirements/catalogue.js';
import { checkRequirements } from '../../app/requirements/check.js';
import { select } from '../../app/run/selection.js';
import { createReference } from '../../sut-adapters/reference/index.js';
import { rehearse } from '../../dev/testing/rehearsal.js';

const requirements = loadRequirements();

test('the reference passes every scenario of the class B suite', async () => {
  const standings = await checkRequirements(requirements, { adapter: createReference });
  const open = standings.filter(({ status }) => status === 'failed' || status === 'inconclusive');
  expect([...new Set(open.map(({ reason }) => reason))]).to.eql([]);

  // So each scenario serves a requirement, and none shares its name with another.
  const passed = new Set(standings.flatMap(({ scenarios = [] }) => scenarios));
  const suite = select({ suite: 'class-b' }).jobs.map(({ scenario }) => scenario.pickle.name);
  expect([...passed].sort()).to.eql(suite.sort());
});

test('the suite allows an on-board its reaction time', async () => {
  // With this seed the reference shows its state more than half a second late.
  const options = { adapter: createReference, seed: 4 };
  const timed = ['UC15.148', 'V3A15.101', 'V3A15.176'].map((id) => resolveRequirement(id, requirements));
  const standings = await checkRequirements(timed, options);
  expect(standings.flatMap(({ reason }) => reason ?? [])).to.eql([]);
});

test('an ESC test into level NTC runs on the STM, and its trace shows state and mode', async () => {
  const { trace, judgement } = await rehearse('L2NTC_002', 'NOPD');
  expect(judgement.verdict).to.equal('passed');
  const labels = new Observation(trace).seen.map((seen) => summaryOf(seen));
  // Only a point of the track leads from PredCMT to CMT.
  const wanted = ['CS PredCMT', 'HS PredCMT', 'HS CMT', 'DA CMT'].map((shown) => `Class B: NTC 11, ${shown}`);
  expect([...new Set(labels.filter((label) => wanted.includes(label)))]).to.eql(wanted);
});
