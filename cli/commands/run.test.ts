import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { expect } from 'chai';
import { packagePath } from '../../io/package-path.js';
import { select } from '../../app/run/selection.js';
import { esc, scratchFolder } from '../../dev/testing/esc.js';
import { readTraceFile } from '../../logs/trace-file.js';

const results = (out) => JSON.parse(readFileSync(join(out, 'results.json'), 'utf8'));

test('a run exits 0, and checking its trace gives the same verdicts and evidence', () => {
  const cwd = scratchFolder();
  const ran = esc(['run', '--line', 'nopd', '--test', 'mei_001', '--out', 'out'], { cwd });
  expect(ran.status, ran.stderr).to.equal(0);
  expect(ran.stdout).to.include('report.html');
  const [run] = results(join(cwd, 'out')).runs;
  expect(run).to.include({ test: 'RFI_ESC_TEST_MEI_001', line: 'NOPD', verdict: 'passed' });
  expect(run.steps[0].evidence.map(({ message }) => message)).to.include(16);

  const checked = esc(
    ['check', join('out', run.log), '--test', 'MEI_001', '--line', 'NOPD', '--out', 'again'],
    { cwd },
  );
  expect(checked.status, checked.stderr).to.equal(0);
  const essence = ({ steps }) =>
    steps.map(({ step, verdict, evidence }) => [
      step,
      verdict,
      evidence.map(({ time, message, tTrain, at }) => [time, message, tTrain, at.split(':').at(-1)]),
    ]);
  expect(essence(results(join(cwd, 'again')).runs[0])).to.deep.equal(essence(run));
});

test('bad usage exits 2 with one sentence, and leaves nothing behind', () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'mine', 'lines'), { recursive: true });
  writeFileSync(join(cwd, 'mine', 'lines', 'nopd.yaml'), 'title: Mine\nsystemVerson: "2.1"\n');
  for (const [args, message] of [
    [['--line', 'NOPD', '--test', 'MEI_01'], /"MEI_01".*MEI_001/],
    [['--line', 'NOPX'], /unknown line "NOPX"; the nearest is "NOPD"/],
    [['--line', 'NOPD', '--data', 'mine'], /nopd.yaml:2: .*the nearest is "systemVersion"/],
    [['--esc-type', 'RFI_B2_L2AV_AF_01', '--test', 'SOM_010'], /no test matches/],
    [['--all', '--data', 'mine'], /nopd.yaml:2: /],
    [['--all', '--train', 'frieght'], /freight/],
    [[], /say what to run/],
  ]) {
    const { status, stderr } = esc(['run', ...args, '--out', 'out'], { cwd });
    expect(stderr).to.match(message);
    expect(stderr.trim().split('\n')).to.have.lengthOf(1);
    expect(status).to.equal(2);
  }
  expect(existsSync(join(cwd, 'out'))).to.equal(false);
});

test("a user's feature that the on-board does not meet exits 1, and one that the trackside does not exits 3", () => {
  for (const [sentence, expected] of [
    ['the on-board sends message 130', 1],
    ['the RBC sends message 28', 3],
  ]) {
    const cwd = scratchFolder();
    const background = 'Background:\nGiven the layout "l2-line"\nAnd the train stands 300 m before SV1';
    writeFileSync(
      join(cwd, 'mine.feature'),
      `Feature: Mine\n${background}\nScenario: MINE\n* step 1\nWhen the driver switches on\nThen ${sentence}\n`,
    );
    const { status, stdout, stderr } = esc(['run', '--suite', '.', '--out', 'out'], { cwd });
    expect(status, stdout + stderr).to.equal(expected);
  }
});

test("a user's feature runs whatever its name and encoding", () => {
  const cwd = scratchFolder();
  const text = `\ufeff${readFileSync(packagePath('features', 'lab', 'EOM_001.feature'), 'utf8')}`.replaceAll(
    '\n',
    '\r\n',
  );
  writeFileSync(join(cwd, '@[new] {a,b} (2).feature'), text, 'utf16le');
  const { status, stdout, stderr } = esc(['run', '--suite', '.', '--line', 'NOPD', '--out', 'out'], { cwd });
  expect(status, stdout + stderr).to.equal(0);
  expect(stdout).to.include('1 passed');
});

test('a scenario runs once on each of its lines, and each run is stored under its own', () => {
  const cwd = scratchFolder();
  const { status, stderr } = esc(['run', '--test', 'NTR_001', '--test', 'MEI_001', '--out', 'out'], { cwd });
  expect(status, stderr).to.equal(0);
  const nameOf = ({ test, line, variant }) => [test, line, variant].join();
  const owed = select({ test: ['NTR_001', 'MEI_001'] }).jobs.map(({ plan }) => nameOf(plan));
  const { runs } = results(join(cwd, 'out'));
  expect(runs.map(nameOf)).to.have.members(owed);
  for (const run of runs) {
    expect(run.attempts).to.equal(1);
    expect(nameOf(readTraceFile(join(cwd, 'out', run.log)).header)).to.equal(nameOf(run));
  }
});

test('esc list names the tests of a line', () => {
  const { tests } = JSON.parse(esc(['list', '--line', 'BOFI', '--json']).stdout);
  expect(tests.map((one) => one.test))
    .to.include('RFI_ESC_TEST_SOM_005')
    .and.not.include('RFI_ESC_TEST_SOM_010');
});

test('plain cucumber-js runs a feature in the checkout, and fails it on a line where it cannot pass', () => {
  const cucumber = (line) =>
    spawnSync(
      process.execPath,
      [
        'node_modules/@cucumber/cucumber/bin/cucumber.js',
        'features/lab/SOM_005.feature',
        '--world-parameters',
        JSON.stringify({ line }),
      ],
      { cwd: packagePath(), encoding: 'utf8' },
    );
  const passing = cucumber('BOFI');
  expect(passing.stdout, passing.stderr).to.include('1 scenario (1 passed)');
  const failing = cucumber('NOPD');
  expect(failing.status).to.equal(1);
  expect(failing.stdout).to.include('M_VERSION = 33');
});
