import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { saved } from '../../logs/testing/files.js';
import { csv, talk } from '../../logs/testing/messages.js';
import { esc, scratchFolder } from '../../dev/testing/esc.js';

const train = talk();

function check(log: string, ...flags: string[]) {
  const out = scratchFolder();
  const results = () => JSON.parse(readFileSync(join(out, 'results.json'), 'utf8')).runs;
  return { ...esc(['check', log, '--out', out, ...flags]), out, results };
}

describe('esc check', () => {
  it('judges a log, and the trace that it stores gives the same evidence with no option', () => {
    const log = saved(csv(train.endOfMission(26.5)));
    const first = check(log, '--test', 'eom_001', '--line', 'NOPD');
    expect(first.status, first.stderr).to.equal(3);
    const [run] = first.results();
    expect(run.steps[0].evidence.at(-1)).to.include({ time: 26.5, message: 150, at: `${log}:3` });

    const again = check(join(first.out, run.log), '--line', 'NOPD');
    const withoutPlaces = (steps: unknown) =>
      JSON.stringify(steps, (key, value) => (key === 'at' || key === 'copy' ? undefined : value));
    expect(withoutPlaces(again.results()[0].steps)).to.equal(withoutPlaces(run.steps));
  });

  it('exits 1 for a failed attempt, though a later one did not fail, and lists both', () => {
    const log = saved(csv([...train.endOfMission(10).slice(0, 3), ...train.endOfMission(100)]));
    const { status, stdout, results } = check(log, '--test', 'EOM_001', '--line', 'NOPD');
    expect([status, results()[0].verdict]).to.deep.equal([1, 'failed']);
    expect(stdout)
      .to.match(/Attempt 1 of 2, .*: failed/)
      .and.match(/Attempt 2 of 2, .*: inconclusive/);
  });

  it('warns of a second --line, and not of a second --test', () => {
    const log = saved(csv(train.endOfMission(26.5)));
    const { stderr } = check(log, '--test', 'EOM_001', '--test', 'MEI_001', '--line', 'DD', '--line', 'NOPD');
    expect(stderr.match(/--\w+ is given more than once/g)).to.deep.equal(['--line is given more than once']);
  });

  it('exits 3 for a log that holds no test, and 2 with one sentence for one that it cannot read', () => {
    expect(check(saved(csv(train.idle(0, 40))), '--line', 'NOPD').status).to.equal(3);
    const { status, stderr } = check(saved('time,hex\n1,1.8E+21\n'), '--line', 'NOPD');
    expect(status).to.equal(2);
    expect(stderr).to.match(/^esc: .*log\.csv:2: a spreadsheet .*\n$/);
  });
});
