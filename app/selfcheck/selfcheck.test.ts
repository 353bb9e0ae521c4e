import { test } from 'node:test';
import { expect } from 'chai';
import { shortId } from '../../matrix/index.js';
import { runPlan } from '../../simulator/run.js';
import { availableTests, plansFor } from '../../steps/plans.js';
import { allFaults, createFaulty } from '../../sut-adapters/faults/index.js';
import { esc, scratchFolder } from '../../dev/testing/esc.js';
import { rehearse } from '../../dev/testing/rehearsal.js';
import { selfcheck, tasksFor } from './index.js';
import { Recording } from './recording.js';
import { proveRules, ruleFaults } from './rules.js';
import { RULE_IDS } from '../../core/audit/index.js';

const faults = await allFaults();

test('each fault has a name of its own, and each test a fault aimed at it', () => {
  const names = faults.map(({ name }) => name);
  expect(new Set(names).size).to.equal(names.length);
  for (const name of names) expect(name).to.match(/^[a-z0-9]+(-[a-z0-9]+)+$/);
  for (const { name, aims } of faults) expect(aims, name).to.not.be.empty;
  const aimed = new Set(faults.flatMap(({ aims }) => Object.keys(aims)));
  expect([...aimed]).to.have.members(availableTests().map(shortId));
});

for (const { name, aims } of faults) {
  test(`${name} fails the tests that it aims at, each at its step`, async () => {
    const tests = Object.keys(aims);
    const [{ caughtBy, missedBy }] = (await selfcheck({ tests, faults: [name], seeds: 0 })).faults;
    expect(missedBy).to.deep.equal([]);
    const aimed = caughtBy.filter((one) => one.aimed).map((one) => shortId(one.test));
    expect([...new Set(aimed)]).to.have.members(tests);
  });
}

test('each rule of the audit finds the fault that is made for it', async () => {
  const forRules = await ruleFaults();
  const names = [...faults, ...forRules].map(({ name }) => name);
  expect(new Set(names).size).to.equal(names.length);
  const results = await proveRules(forRules);
  expect(results.filter(({ found }) => !found)).to.deep.equal([]);
  expect(results.map(({ rule }) => rule)).to.have.members(RULE_IDS);
});

test('esc selfcheck proves a rule by the name of its fault', () => {
  const { status, stdout } = esc(['selfcheck', '--fault', 'brakes-12-s-late', '--fault', 'rbc-invents-lrbg']);
  expect(stdout).to.include('found by the rule stop-brake-time, in MEI_001 on NOPD');
  expect(stdout).to.include('Rules of the audit: 2 of 2 found their fault.');
  expect(status).to.equal(0);
});

test('right on-boards of both releases, on every train, pass every test', async () => {
  const { falseAlarms, runs } = await selfcheck({ faults: [], seeds: 3 });
  expect(falseAlarms).to.deep.equal([]);
  expect(runs.right).to.be.at.least(3 * 96);
});

test('the seeds begin at 1, or at the first seed that is named', () => {
  const seedsOf = (options) => tasksFor('RFI_ESC_TEST_MEI_001', [], options).flatMap(({ seeds }) => seeds);
  expect(seedsOf({ seeds: 3 })).to.have.members([1, 2, 3]);
  expect(seedsOf({ seeds: 3, firstSeed: 501 })).to.have.members([501, 502, 503]);
});

test('an odometer that reads short, so that the DMI puts a signal too far off, is no fault', async () => {
  for (const id of ['DPOL_003', 'EOM_002']) {
    const { judgement } = await rehearse(id, 'DONO', { seed: 8 });
    expect(judgement.verdict, judgement.reason).to.equal('passed');
  }
});

test('a border group that brings a mode profile with its order for level NTC leads to SN', async () => {
  // With this seed the train meets the group before the announced border.
  const { judgement } = await rehearse('LINEA_L1NTC_006', 'PTLU_IT', { seed: 8 });
  expect(judgement.verdict, judgement.reason).to.equal('passed');
});

test('a seed changes the run, its train and its release, and the same seed gives the same trace', async () => {
  const traces = [];
  for (const seed of [0, 1, 2, 2]) traces.push((await rehearse('MEI_001', 'NOPD', { seed })).trace);
  expect(traces[3]).to.deep.equal(traces[2]);
  expect(traces.slice(0, 3).map(({ header }) => [header.onBoard.baseline, header.train.name])).to.deep.equal([
    ['R2', 'regional'],
    ['R2', 'high-speed'],
    ['MR1', 'freight'],
  ]);
});

test('seeds let the answer to an emergency stop come before the report of the trip, and after it', async () => {
  const orders = new Set();
  for (let seed = 1; seed <= 8; seed++) {
    const { steps } = (await rehearse('MEI_001', 'NOPD', { seed })).judgement;
    const eventOf = (step, message) => steps[step - 1].evidence.find((one) => one.message === message).event;
    orders.add(eventOf(3, 147) < eventOf(2, 136));
  }
  expect([...orders]).to.have.members([true, false]);
});

test('a fault that the replay passes over leaves the run as it is', async () => {
  const [plan] = plansFor('RFI_ESC_TEST_MEI_001', 'NOPD');
  const recording = new Recording();
  const { trace } = await runPlan(plan, { adapter: () => recording });
  const idle = faults.filter((fault) => !recording.isChangedBy(fault));
  expect(idle.length).to.be.within(1, faults.length - 1);
  for (const fault of idle.filter((_, index) => index % 4 === 0)) {
    const { trace: faulty } = await runPlan(plan, { adapter: () => createFaulty(fault) });
    expect(faulty.events, fault.name).to.deep.equal(trace.events);
  }
});

test('esc selfcheck exits 1 for a fault that the chosen tests do not catch', () => {
  const check = (id) =>
    esc(['selfcheck', '--json', '--test', id, '--fault', 'trips-without-emergency-brake']);
  const caught = check('mei_001');
  expect(caught.status, caught.stderr).to.equal(0);
  const { faults: results, falseAlarms } = JSON.parse(caught.stdout);
  expect(results[0].caughtBy[0]).to.include({ test: 'RFI_ESC_TEST_MEI_001', line: 'NOPD', step: '3' });
  expect(falseAlarms).to.deep.equal([]);
  expect(check('EOM_001').status).to.equal(1);
});

test('--fault fails a run, is not resumed as the right on-board, and has its name checked', () => {
  const cwd = scratchFolder();
  const run = (...more) =>
    esc(['run', '--line', 'NOPD', '--test', 'MEI_001', '--out', 'out', ...more], { cwd });
  expect(run('--fault', 'trips-without-emergency-brake').status).to.equal(1);
  const resumed = run('--resume');
  expect(resumed.status).to.equal(0);
  expect(resumed.stdout).to.not.include('Resuming');
  expect(run('--resume').stdout).to.include('Resuming: 1 ');
  expect(run('--resume', '--train', 'freight').stdout).to.not.include('Resuming');
  const unknown = run('--fault', 'trips-without-brake');
  expect(unknown.status).to.equal(2);
  expect(unknown.stderr).to.include('the nearest is "trips-without-emergency-brake"');
});
