import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { expect } from 'chai';
import { RULE_IDS } from '../../core/audit/index.js';
import { esc, scratchFolder } from '../../dev/testing/esc.js';
import { packagePath } from '../../io/package-path.js';

describe('esc audit', () => {
  const cwd = scratchFolder();
  let run;
  let log;
  before(() => {
    run = esc(
      [
        'run',
        '--test',
        'MEI_001',
        '--line',
        'NOPD',
        '--fault',
        'reverses-direction-of-movement',
        '--out',
        'out',
      ],
      { cwd },
    );
    log = join(cwd, 'out', 'logs', readdirSync(join(cwd, 'out', 'logs'))[0]);
  });

  it('leaves the verdict and the exit status of a run alone, unless --strict is given', () => {
    expect(run.stdout).to.match(
      /^passed .*\n +Finding at [\d.]+ s, on-board, report-direction \(Subset-026 3\.6\.5\.1\.2\)/m,
    );
    expect(run.status).to.equal(0);
    expect(esc(['check', log, '--dry-run']).status).to.equal(0);
    const strict = esc(['check', log, '--dry-run', '--strict']);
    expect([strict.status, /report-direction/.test(strict.stdout)]).to.deep.equal([1, true]);
    expect(
      esc(
        [
          'run',
          '--test',
          'MEI_001',
          '--line',
          'NOPD',
          '--fault',
          'reverses-direction-of-movement',
          '--out',
          'out',
          '--resume',
          '--strict',
        ],
        { cwd },
      ).status,
    ).to.equal(1);
  });

  it('exits 1 with a finding, whose place is the line of its event', () => {
    const { status, stdout } = esc(['audit', log, '--json']);
    const [finding] = JSON.parse(stdout).findings;
    expect(status).to.equal(1);
    expect(finding).to.include({ rule: 'report-direction', clause: '3.6.5.1.2', side: 'on-board' });
    expect(finding.text).to.include('Q_DIRTRAIN');
    const line = readFileSync(log, 'utf8').split('\n')[Number(finding.at.split(':').at(-1)) - 1];
    expect(JSON.parse(line)).to.include({ t: finding.time, from: 'SSB' });
  });

  it('exits 0 for a right day, and says what a radio log cannot show', () => {
    const { status, stdout } = esc(['audit', packagePath('examples', 'lab-day', 'rbc.csv'), '--replay']);
    expect(status, stdout).to.equal(0);
    expect(stdout).to.match(/Because the log has no channel brake, dmi:\n +.*brake-cause/);
    expect(stdout).to.include('The log holds too little for a replay');
  });

  it('lists its rules, and each of them is in the manual', () => {
    expect(JSON.parse(esc(['audit', '--list', '--json']).stdout).rules.map(({ rule }) => rule)).to.deep.equal(
      RULE_IDS,
    );
    const manual = readFileSync(packagePath('docs', 'reference', 'audit-rules.md'), 'utf8');
    expect([...manual.matchAll(/^\| `([a-z0-9-]+)`/gm)].map(([, rule]) => rule)).to.deep.equal(RULE_IDS);
  });

  it('exits 2 with one sentence for bad usage', () => {
    for (const [args, words] of [
      [[], 'Name at least one log'],
      [['missing.csv'], 'missing.csv'],
      [[log, '--train', 'freight'], '--train goes with --replay'],
    ]) {
      const { status, stderr } = esc(['audit', ...args]);
      expect([status, stderr.includes(words)], stderr).to.deep.equal([2, true]);
    }
  });
});
