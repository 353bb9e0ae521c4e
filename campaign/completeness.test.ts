// Ways in which a campaign could read complete, or a test passed, when it is not.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { InputError } from '../io/input-error.js';
import { judge } from '../core/judge/index.js';
import { rehearse } from '../dev/testing/rehearsal.js';
import { scratchFolder } from '../dev/testing/esc.js';
import { plansFor } from '../steps/plans.js';
import { analysis, chooseRun, note, unwitnessed, waiver, witness } from './declare.js';
import { openCampaign, type Campaign, type StoredRun } from './index.js';
import { addRun, dueOf, newCampaign, passAll, statusNow } from './testing/runs.js';

const SAYS = { by: 'Test engineer', text: 'Because.' };
const outcome = (campaign: Campaign, { id }: StoredRun) => chooseRun(campaign, { run: id });
const verdict = (campaign: Campaign, test = 'MEI_001') => dueOf(campaign, test).verdict;

function logFile() {
  const path = join(scratchFolder(), 'log.csv');
  writeFileSync(path, 'one run');
  return [path];
}

describe('a failure', () => {
  it('is not hidden by an inconclusive repeat, so that a waiver or another line could settle the test', () => {
    const campaign = newCampaign({ escTypes: ['RFI_B3_L2s_HR_01'] });
    addRun(campaign, 'MEI_001', { line: 'PVVOG', steps: ['failed'] });
    addRun(campaign, 'MEI_001', { line: 'PVVOG', steps: ['unobserved'] });
    addRun(campaign, 'MEI_001', { line: 'NOPD' });
    campaign.enter(waiver({ test: 'MEI_001', verdict: 'not-applicable', ...SAYS }));
    expect(verdict(campaign)).to.equal('failed');
  });

  it('is not lifted by checking less of the same logs and witnessing the rest', () => {
    const campaign = newCampaign();
    const sources = logFile();
    addRun(campaign, 'MEI_001', { steps: ['passed', 'failed'], sources });
    const again = addRun(campaign, 'MEI_001', { steps: ['passed', 'unobserved'], sources });
    campaign.enter(witness(outcome(campaign, again), '2', { ...SAYS, confirmed: true }));
    expect(verdict(campaign)).to.equal('failed');
  });

  it("of LINEA 007 on the ESC Type's own line outweighs a pass of 005", () => {
    const campaign = newCampaign({
      statement: 'vehicle',
      escTypes: ['RFI_B3_L1LS_NAZIONALE_01', 'RFI_2.1_L1_Cs_VENTIMIGLIA_FR_01'],
    });
    addRun(campaign, 'LINEA_NTCL1_005', { environment: 'line', line: 'CHIASSO' });
    addRun(campaign, 'LINEA_NTCL1_007', { environment: 'line', line: 'VENTIMIGLIA_FR', steps: ['failed'] });
    expect(verdict(campaign, 'LINEA_NTCL1_005')).to.equal('failed');
  });

  it('cannot be deleted unseen, nor can what was said against a run', () => {
    const campaign = newCampaign();
    const failed = addRun(campaign, 'MEI_001', { steps: ['failed'] });
    const doubted = addRun(campaign, 'EOM_001', { steps: ['unobserved'] });
    const denial = campaign.enter(witness(outcome(campaign, doubted), '1', { ...SAYS, confirmed: false }));
    passAll(campaign);
    const gone = [`runs/${failed.id}.json`, `entries/${denial.id}.json`];
    for (const path of [...gone, failed.log]) rmSync(join(campaign.dir, path));
    const { complete, damage } = statusNow(openCampaign(campaign.dir));
    expect(complete).to.equal(false);
    expect(damage.map(({ path }) => path)).to.have.members(gone);
  });
});

describe('a pass', () => {
  it('serves one variant, however often its log is checked', () => {
    const campaign = newCampaign();
    const [sources, variants] = [logFile(), ['failed', 'absent']];
    for (const variant of variants) addRun(campaign, 'NTR_001', { variant, variants, sources });
    expect(dueOf(campaign, 'NTR_001').reason).to.equal('Not yet run: failed.');
  });

  it('does not come from witnessing a message that the log ends without', async () => {
    const { trace, judgement } = await rehearse('MEI_001', 'TRRI');
    const events = trace.events.slice(0, judgement.steps.at(-1)?.evidence[0].event);
    const cut = { header: { ...trace.header, environment: 'lab' as const }, events };
    const campaign = newCampaign();
    const run = addRun(campaign, 'MEI_001', {
      trace: cut,
      judgement: judge(plansFor('RFI_ESC_TEST_MEI_001', 'TRRI')[0], cut),
    });
    expect(outcome(campaign, run).steps.at(-1)?.verdict).to.equal('unobserved');
    expect(unwitnessed(outcome(campaign, run))).to.deep.equal([]);
    expect(() => witness(outcome(campaign, run), '10', { ...SAYS, confirmed: true })).to.throw(
      InputError,
      'ends within',
    );
  });
});

describe('paperwork', () => {
  it('does not answer for another step, or for what came to light after it', () => {
    const campaign = newCampaign({ statement: 'vehicle' });
    const run = addRun(campaign, 'LINEA_NTCL2_001', { environment: 'line', steps: ['unobserved', 'failed'] });
    const needs = () => statusNow(campaign).paperwork.map((it) => it.needs);
    campaign.enter(note(outcome(campaign, run), { ...SAYS, step: '1' }));
    campaign.enter(analysis(outcome(campaign, run), { ...SAYS, compatibility: false }));
    expect(needs()).to.deep.equal(['note']);
    campaign.enter(note(outcome(campaign, run), SAYS));
    expect(needs()).to.deep.equal([]);
    campaign.enter(witness(outcome(campaign, run), '1', { ...SAYS, confirmed: false }));
    expect(needs()).to.deep.equal(['note', 'analysis']);
    expect(verdict(campaign, 'LINEA_NTCL2_001')).to.equal('failed');
  });

  it('is still owed for a key of campaign.yaml that has no value', () => {
    const path = join(newCampaign().dir, 'campaign.yaml');
    writeFileSync(path, readFileSync(path, 'utf8').replace('name: "Acme EVC"', 'name:'));
    expect(statusNow(openCampaign(join(path, '..'))).unfilled).to.deep.equal(['onBoard.name']);
  });
});
