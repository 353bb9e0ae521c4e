import { test } from 'node:test';
import { expect } from 'chai';
import { loadRequirements } from '../../requirements/catalogue.js';
import { checkRequirements } from '../../requirements/check.js';
import { select } from '../../runner/selection.js';
import { createReference } from '../../sut-adapters/reference/index.js';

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
