import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { existingCampaign } from '../../campaign/index.js';
import { addRun, newCampaign, passAll } from '../../campaign/testing/runs.js';
import { saved } from '../../logs/testing/files.js';
import { esc, scratchFolder } from '../../dev/testing/esc.js';

const planOf = (...args: string[]) => JSON.parse(esc(['plan', ...args, '--json']).stdout);

describe('esc plan', () => {
  it('prints the stable JSON, with one entry for a test that two ESC Types owe', () => {
    const { tests, fewestLines } = planOf(
      '--esc-type',
      'RFI_B3_L2s_HR_01',
      '--esc-type',
      'esc-it-27',
      '--statement',
      'vehicle',
    );
    const named = (name: string) =>
      tests.filter(({ test }: { test: string }) => test === `RFI_ESC_TEST_${name}`);
    expect(named('EOM_001')).to.have.length(1);
    expect(named('EOM_001')[0])
      .to.deep.include({ lines: ['NOPD', 'PVVOG', 'MOCH', 'BZTN'] })
      .and.property('owed')
      .to.have.length(2);
    expect(named('LINEA_NTCL2_001')[0]).to.include({ form: 'B' }).and.property('owed').to.have.length(1);
    expect(fewestLines).to.have.length(2);
  });

  it('sends a failed test back to its own line', () => {
    const campaign = passAll(newCampaign({ escTypes: ['RFI_B3_L2s_HR_01'] }));
    addRun(campaign, 'MEI_001', { line: 'PVVOG', steps: ['failed'] });
    expect(planOf(campaign.dir).fewestLines).to.deep.equal([
      { line: 'PVVOG', tests: ['RFI_ESC_TEST_MEI_001'] },
    ]);
  });

  it('refuses no ESC Type, a wrong one and a folder that is no campaign, in one line', () => {
    for (const args of [[], ['--esc-type', 'RFI_B3_L2s_HR_02'], [scratchFolder()]]) {
      const { status, stderr } = esc(['plan', ...args]);
      expect({ status, lines: stderr.trim().split('\n').length }, stderr).to.deep.equal({
        status: 2,
        lines: 1,
      });
    }
  });
});

describe('the commands that change what is left', () => {
  it('matrix import carries a pass by its code, and the report names the origin', () => {
    const campaign = passAll(newCampaign(), 'EOM_001');
    addRun(campaign, 'EOM_001', { line: 'ROCAVE' });
    const file = saved('Test;RFI_B3_L2p_MM_01;RFI_B3_L2p_AF_01\nEOM_001;E7;E7\n');
    expect(esc(['matrix', 'import', file, '--out', campaign.dir]).stdout).to.include(
      'RFI_B3_L2p_MM_01: complete',
    );
    expect(
      readFileSync(join(campaign.dir, 'report.html'), 'utf8').includes(
        'equivalence code E7 of RFI_B3_L2p_AF_01',
      ),
    ).to.equal(true);
  });

  it('analyse makes a line test positive', () => {
    const campaign = newCampaign({ statement: 'vehicle' });
    addRun(campaign, 'LINEA_NTCL2_001', { environment: 'line', steps: ['failed'] });
    const { stdout } = esc([
      'analyse',
      campaign.dir,
      '--test',
      'LINEA_NTCL2_001C',
      '--cause',
      'other',
      '--by',
      'A',
      '--text',
      'GSM-R.',
    ]);
    expect(stdout).to.include('passed (measured: failed)').and.include('needs an execution note');
  });

  it('extend shows the case and records nothing without a justification', () => {
    const [earlier, { dir }] = [passAll(newCampaign()), newCampaign({ vehicle: 'E.1000' })];
    expect(esc(['extend', dir, '--from', earlier.dir]).stdout).to.include('case II');
    expect(existingCampaign(dir).runs()).to.deep.equal([]);
    expect(
      esc(['extend', dir, '--from', earlier.dir, '--by', 'A', '--justification', 'IA-17']).stdout,
    ).to.include(': complete');
  });

  it('merge joins folders and reports on the whole', () => {
    const [a, b, out] = [passAll(newCampaign(), 'MEI_001'), newCampaign(), join(scratchFolder(), 'all')];
    addRun(b, 'MEI_001');
    expect(esc(['merge', a.dir, b.dir, '--out', out]).stdout).to.include(': complete');
    expect(existsSync(join(out, 'report.html'))).to.equal(true);
  });
});
