import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { expect } from 'chai';
import { packagePath } from '../io/package-path.js';
import { saved } from '../logs/testing/files.js';
import { csv, talk } from '../logs/testing/messages.js';
import { esc, scratchFolder } from '../dev/testing/esc.js';

const SUITE = ['--suite', packagePath('examples', 'own-suite')];
const DATA = ['--data', packagePath('examples', 'own-suite', 'data')];
const results = (out) => JSON.parse(readFileSync(join(out, 'results.json'), 'utf8'));

describe("the log of a user's own line or test", () => {
  let trace;
  const asLabLog = (change = (text) => text) => {
    const path = join(scratchFolder(), 'lab.jsonl');
    writeFileSync(path, change(readFileSync(trace, 'utf8').replace('"simulated"', '"lab"')));
    return path;
  };
  before(() => {
    const out = scratchFolder();
    esc(['run', ...SUITE, ...DATA, '--out', out]);
    trace = join(out, results(out).runs[0].log);
  });

  it("is judged by the user's own steps, and counts toward no Statement", () => {
    const out = scratchFolder();
    const { status, stderr } = esc(['check', asLabLog(), ...SUITE, ...DATA, '--out', out]);
    expect(status, stderr).to.equal(0);
    expect(results(out).runs[0]).to.include({
      ...{ test: 'STOP_TWICE', line: 'TEST_RING', verdict: 'passed', environment: 'lab' },
      ...{ counts: false, excluded: "it is none of RFI's ESC tests" },
    });
  });

  it('fails where it should, and the first page of the report says so', () => {
    const out = scratchFolder();
    esc(['init', out, '--esc-type', 'RFI_B3_L2s_AF_01']);
    const log = asLabLog((text) => text.replaceAll('"emergency":true', '"emergency":false'));
    expect(esc(['check', log, ...SUITE, ...DATA, '--out', out]).status).to.equal(1);
    expect(readFileSync(join(out, 'report.html'), 'utf8')).to.match(/: STOP_TWICE · TEST_RING/);
  });

  it("is judged by one of RFI's tests, and takes declarations", () => {
    const out = scratchFolder();
    const choice = ['--test', 'eom_001', '--line', 'test_ring'];
    const log = saved(csv(talk().endOfMission(26.5)));
    expect(esc(['check', log, ...choice, ...DATA, '--out', out]).status).to.equal(3);
    const noted = esc(['note', out, ...choice, '--by', 'Test engineer', '--text', 'At 40 km/h.']);
    expect(noted.status, noted.stderr).to.equal(0);
    expect(results(out).runs[0]).to.include({
      counts: false,
      excluded: 'line TEST_RING belongs to no ESC Type',
    });
  });

  it('is not joined with the trace of another run', () => {
    const other = asLabLog((text) => text.replace('"seed":0', '"seed":1'));
    const { status, stderr } = esc(['check', trace, other, ...SUITE, ...DATA, '--out', scratchFolder()]);
    expect(status).to.equal(2);
    expect(stderr).to.include('it is of another run');
  });

  it('says which option is missing', () => {
    const out = ['--out', scratchFolder()];
    expect(esc(['check', trace, ...out]).stderr).to.match(/"TEST_RING"; give --data/);
    expect(esc(['check', trace, ...DATA, ...out]).stderr).to.match(/"STOP_TWICE".*give --suite/);
  });

  it("cannot pass one of RFI's tests by a feature of that name", () => {
    const suite = scratchFolder();
    const feature =
      'Feature: Mine\nScenario: RFI_ESC_TEST_MEI_001\n* step 1\nThen the RBC sends message 16\n';
    writeFileSync(join(suite, 'mine.feature'), feature);
    const { status, stderr } = esc(['check', asLabLog(), '--suite', suite, '--line', 'MOCH', '--out', suite]);
    expect(status).to.equal(2);
    expect(stderr).to.match(/mine\.feature:2: .* another name/);
  });
});

it("esc list names a user's own lines, on which nothing is owed", () => {
  const listed = esc(['list', ...DATA, '--line', 'test_ring', '--json']);
  expect(JSON.parse(listed.stdout)).to.deep.equal({ tests: [], ownLines: ['TEST_RING'] });
});
