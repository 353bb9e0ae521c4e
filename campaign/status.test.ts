import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { InputError } from '../io/input-error.js';
import { analysis, chooseRun, note, waiver, witness } from './declare.js';
import { openCampaign, type Campaign, type StoredRun } from './index.js';
import { addRun, dueOf, newCampaign, passAll, sketchRun, statusNow } from './testing/runs.js';

const ENTRY = 'LINEA_NTCL2_001';
const SAYS = { by: 'Test engineer', text: 'Because.' };

const outcome = (campaign: Campaign, { id }: StoredRun) => chooseRun(campaign, { run: id });
const needs = (campaign: Campaign) => statusNow(campaign).paperwork.map((it) => it.needs);

describe('what counts', () => {
  it('is complete with every test passed, and not with any one missing', () => {
    const campaign = passAll(newCampaign({ statement: 'vehicle' }), ENTRY);
    expect(statusNow(campaign).complete).to.equal(false);
    addRun(campaign, ENTRY, { environment: 'line' });
    expect(statusNow(campaign).complete).to.equal(true);
  });

  it('is not complete while the settings leave out the applicant', () => {
    expect(statusNow(passAll(newCampaign({ applicant: ' ' })))).to.deep.include({
      complete: false,
      unfilled: ['applicant'],
    });
  });

  it('never counts a simulated run, nor lets one hide a real one', () => {
    const campaign = newCampaign();
    addRun(campaign, 'MEI_001', { environment: 'simulated' });
    expect(dueOf(campaign, 'MEI_001'))
      .to.include({ verdict: 'open' })
      .and.property('reason')
      .to.include('rehearsal');
    addRun(campaign, 'MEI_001');
    addRun(campaign, 'MEI_001', { environment: 'simulated', steps: ['failed'] });
    expect(dueOf(campaign, 'MEI_001').verdict).to.equal('passed');
    expect(needs(campaign)).to.deep.equal([]);
  });

  it('counts a test of §7 only on the line, and on any line of the kind', () => {
    const campaign = newCampaign({ statement: 'vehicle' });
    addRun(campaign, ENTRY, { environment: 'lab' });
    addRun(campaign, ENTRY, { environment: 'line', line: 'NOPD' });
    expect(dueOf(campaign, ENTRY).verdict).to.equal('open');
    addRun(campaign, ENTRY, { environment: 'line', line: 'LTCL' });
    expect(dueOf(campaign, ENTRY))
      .to.include({ verdict: 'passed' })
      .and.property('origin')
      .to.include('same kind');
  });

  it('lets LINEA 007 stand for 005', () => {
    const campaign = newCampaign({ statement: 'vehicle', escTypes: ['RFI_B3_L1LS_NAZIONALE_01'] });
    addRun(campaign, 'LINEA_NTCL1_007', { environment: 'line', line: 'VENTIMIGLIA_FR' });
    expect(dueOf(campaign, 'LINEA_NTCL1_005').verdict).to.equal('passed');
    expect(dueOf(campaign, 'LINEA_L1NTC_006').verdict).to.equal('open');
  });

  it('needs every variant', () => {
    const campaign = newCampaign();
    const variants = ['failed', 'absent'];
    addRun(campaign, 'NTR_001', { variant: 'failed', variants });
    expect(dueOf(campaign, 'NTR_001')).to.include({
      verdict: 'inconclusive',
      reason: 'Not yet run: absent.',
    });
    addRun(campaign, 'NTR_001', { variant: 'absent', variants, steps: ['failed'] });
    expect(dueOf(campaign, 'NTR_001').verdict).to.equal('failed');
    addRun(campaign, 'NTR_001', { variant: 'absent', variants });
    expect(dueOf(campaign, 'NTR_001').verdict).to.equal('passed');
  });

  it("does not let a pass on one of an ESC Type's lines hide a failure on another", () => {
    const campaign = newCampaign({ escTypes: ['RFI_B3_L2s_HR_01'] });
    addRun(campaign, 'MEI_001', { line: 'PVVOG', steps: ['failed'] });
    addRun(campaign, 'MEI_001', { line: 'NOPD' });
    expect(dueOf(campaign, 'MEI_001').verdict).to.equal('failed');
  });

  it('stops counting runs when the software version is changed under them', () => {
    const { dir } = passAll(newCampaign());
    const path = join(dir, 'campaign.yaml');
    writeFileSync(path, readFileSync(path, 'utf8').replace('software: "4.2"', 'software: "4.3"'));
    expect(dueOf(openCampaign(dir), 'MEI_001').reason).to.include('software "4.2", not "4.3"');
  });

  it('carries a pass to another ESC Type only under the same equivalence code', () => {
    const campaign = newCampaign();
    const columns = ['RFI_B3_L2p_MM_01', 'RFI_B3_L2p_AF_01'];
    const tests = ['MEI_001', 'EOM_001', 'OV_001'].map(
      (test) => addRun(campaign, test, { line: 'ROCAVE' }).test,
    );
    expect(dueOf(campaign, 'MEI_001').verdict).to.equal('open');
    const codes = [['E1', 'E1'], ['E1', 'E2'], []];
    const marks = tests.flatMap((test, row) =>
      columns.map((column, index) => ({ test, column, code: codes[row]?.[index] })),
    );
    campaign.enter({ kind: 'matrix', matrix: { name: 'm.csv', tests, columns, marks } });
    expect(tests.map((test) => dueOf(campaign, test).verdict)).to.deep.equal(['passed', 'open', 'open']);
    expect(dueOf(campaign, 'MEI_001').origin).to.equal('equivalence code E1 of RFI_B3_L2p_AF_01');
  });
});

describe('witnessing', () => {
  it('passes a test once all its unobserved steps are witnessed, and keeps the measured verdict', () => {
    const campaign = newCampaign();
    const run = addRun(campaign, 'MEI_001', { initial: 'unobserved', steps: ['passed', 'unobserved'] });
    const verdicts = ['2', 'initial'].map((step) => {
      campaign.enter(witness(outcome(campaign, run), step, { ...SAYS, confirmed: true }));
      return dueOf(campaign, 'MEI_001').verdict;
    });
    expect(verdicts).to.deep.equal(['inconclusive', 'passed']);
    expect(outcome(campaign, run).steps[1]).to.include({ verdict: 'witnessed', measured: 'unobserved' });
    expect(outcome(campaign, run).run.judgement.verdict).to.equal('inconclusive');
  });

  it('does not reach a failed or unreached step, a later attempt, or a run that never started', () => {
    const campaign = newCampaign();
    const says = { ...SAYS, confirmed: true };
    const run = addRun(campaign, 'MEI_001', { steps: ['unobserved', 'failed', 'not-reached'] });
    for (const step of ['2', '3']) {
      expect(() => witness(outcome(campaign, run), step, says)).to.throw(
        InputError,
        'only an unobserved step',
      );
      campaign.enter({ kind: 'witness', run: run.id, step, ...says });
    }
    campaign.enter(witness(outcome(campaign, run), '1', says));
    expect(dueOf(campaign, 'MEI_001').verdict).to.equal('failed');
    const later = addRun(campaign, 'MEI_001', { steps: ['unobserved'] });
    expect(outcome(campaign, later).verdict).to.equal('inconclusive');

    const absent = sketchRun('EOM_001', { steps: ['unobserved'] });
    const reason = 'Any words will do.';
    const withoutCourse = { reason, initial: { ...absent.judgement.initial, reason } };
    for (const notFound of [{ course: 'not-found' }, withoutCourse]) {
      const stored = campaign.add({ ...absent, judgement: { ...absent.judgement, ...notFound } });
      expect(() => witness(outcome(campaign, stored), '1', says)).to.throw(InputError, 'cannot be witnessed');
    }
  });

  it('fails a step that the witness saw go otherwise', () => {
    const campaign = newCampaign();
    const run = addRun(campaign, 'MEI_001', { steps: ['unobserved'] });
    campaign.enter(witness(outcome(campaign, run), '1', { ...SAYS, confirmed: false }));
    expect(dueOf(campaign, 'MEI_001').verdict).to.equal('failed');
    expect(needs(campaign)).to.deep.equal(['note']);
  });

  it('needs a name, and does not guess between runs', () => {
    const campaign = newCampaign();
    const run = addRun(campaign, 'MEI_001', { steps: ['unobserved'] });
    expect(() => witness(outcome(campaign, run), '1', { by: ' ', confirmed: true })).to.throw(
      InputError,
      'name',
    );
    addRun(campaign, 'MEI_001', { line: 'LTCL' });
    expect(() => chooseRun(campaign, { test: 'mei_001' })).to.throw(InputError, '--run');
  });
});

describe('deviations', () => {
  it('keep a campaign incomplete until noted, even after a repeat has passed', () => {
    const campaign = newCampaign();
    const run = addRun(campaign, 'MEI_001', { steps: ['failed'] });
    expect(statusNow(passAll(campaign)).complete).to.equal(false);
    expect(() => analysis(outcome(campaign, run), { ...SAYS, compatibility: false })).to.throw(
      InputError,
      'no test of §7',
    );
    campaign.enter(note(outcome(campaign, run), SAYS));
    expect(statusNow(campaign).complete).to.equal(true);
  });

  it('need an analysis on the line, which a repeat does not replace', () => {
    const campaign = newCampaign({ statement: 'vehicle' });
    const run = addRun(campaign, ENTRY, { environment: 'line', steps: ['failed'] });
    expect(needs(passAll(campaign))).to.deep.equal(['note', 'analysis']);
    campaign.enter(note(outcome(campaign, run), SAYS));
    expect(statusNow(campaign).complete).to.equal(false);
    campaign.enter(analysis(outcome(campaign, run), { ...SAYS, compatibility: false }));
    expect(statusNow(campaign).complete).to.equal(true);
    campaign.enter(analysis(outcome(campaign, run), { ...SAYS, compatibility: true }));
    expect(dueOf(campaign, ENTRY).verdict).to.equal('failed');
  });

  it('turn positive by analysis in §7 alone, and only where the rest was seen', () => {
    const campaign = newCampaign({ statement: 'vehicle' });
    const verdictAfterAnalysis = (test: string, sketch: Parameters<typeof addRun>[2]) => {
      const run = addRun(campaign, test, { environment: 'line', ...sketch });
      campaign.enter({ kind: 'analysis', run: run.id, compatibility: false, ...SAYS });
      return dueOf(campaign, test).verdict;
    };
    expect(verdictAfterAnalysis(ENTRY, { steps: ['passed', 'failed', 'not-reached'] })).to.equal('passed');
    expect(verdictAfterAnalysis(ENTRY, { steps: ['unobserved', 'failed'] })).to.equal('inconclusive');
    expect(verdictAfterAnalysis(ENTRY, { initial: 'failed', steps: ['not-reached'] })).to.equal('failed');
    expect(verdictAfterAnalysis('MEI_001', { steps: ['failed'] })).to.equal('failed');
  });
});

describe('waivers', () => {
  it('settle a test only as not applicable, and can be withdrawn', () => {
    const campaign = passAll(newCampaign(), 'NTR_001');
    const complete = (['not-executed', 'not-applicable', 'owed'] as const).map((verdict) => {
      campaign.enter(waiver({ test: 'NTR_001', verdict, ...SAYS }));
      return statusNow(campaign).complete;
    });
    expect(complete).to.deep.equal([false, true, false]);
  });

  it('do not hide a failure, another line, or a campaign with no pass at all', () => {
    const campaign = newCampaign({ escTypes: ['RFI_B3_L2s_HR_01'] });
    campaign.enter(waiver({ test: 'EOM_001', line: 'NOPD', verdict: 'not-applicable', ...SAYS }));
    expect(dueOf(campaign, 'EOM_001').verdict).to.equal('open');
    for (const { test } of statusNow(campaign).dues)
      campaign.enter(waiver({ test, verdict: 'not-applicable', ...SAYS }));
    expect(statusNow(campaign).complete).to.equal(false);
    addRun(campaign, 'MEI_001', { line: 'NOPD', steps: ['failed'] });
    expect(dueOf(campaign, 'MEI_001').verdict).to.equal('failed');
  });
});
