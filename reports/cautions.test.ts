import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { allOutcomes, waiver, witness } from '../campaign/declare.js';
import type { Campaign } from '../campaign/index.js';
import { addRun, dueOf, newCampaign, passAll, traceOf } from '../campaign/testing/runs.js';
import { scratchFolder } from '../dev/testing/esc.js';
import { writeReports } from './index.js';
import { junitReport } from './junit.js';
import { buildReport } from './model.js';
import { readSheet } from './witness-sheet.js';

const SAYS = { by: 'Test engineer', text: 'Because.' };
const reportOf = (campaign: Campaign) => buildReport(campaign, { depth: 'size' });

describe('what a report must not leave unsaid', () => {
  it('an injected fault, whose run never counts', async () => {
    const campaign = newCampaign();
    const trace = traceOf('TRRI', 'lab');
    trace.header.onBoard.fault = 'deaf-to-stops';
    addRun(campaign, 'MEI_001', { trace });
    expect(dueOf(campaign, 'MEI_001').verdict).to.equal('open');
    const report = await writeReports(campaign, { formats: ['html', 'junit'], depth: 'size' });
    expect(report.cautions.join()).to.include('deaf-to-stops');
    expect(report.runs[0].tags).to.include('Injected fault: deaf-to-stops');
    const read = (name: string) => readFileSync(join(campaign.dir, name), 'utf8');
    expect(read('report.html'))
      .to.include('>Injected fault: deaf-to-stops<')
      .and.include('"fault":"deaf-to-stops"');
    expect(read('junit.xml')).to.include('name="RFI_ESC_TEST_MEI_001 [Injected fault: deaf-to-stops]"');
  });

  it('tests declared not applicable where the specification does not foresee it', () => {
    const campaign = passAll(newCampaign(), 'NTR_001', 'MEI_001');
    for (const test of ['NTR_001', 'MEI_001'])
      campaign.enter(waiver({ test, verdict: 'not-applicable', ...SAYS }));
    expect(reportOf(campaign).headline.text).to.match(/complete, but for .* \(1\)/);
  });

  it('a failed test that is not owed', () => {
    const campaign = newCampaign();
    addRun(campaign, 'RV_001', { steps: ['failed'] });
    expect(reportOf(campaign).cautions.join()).to.include('RV_001 · TRRI');
  });

  it("a pass that, by the logs' clocks, came before the failure, and one that lifts a failure", () => {
    const campaign = newCampaign();
    const on = (day: number) => ({ heldAt: { secondOfDay: 36_000, days: [day] } });
    addRun(campaign, 'MEI_001', { steps: ['failed'], ...on(20_001) });
    addRun(campaign, 'MEI_001', on(20_000));
    expect(reportOf(campaign).cautions.join()).to.match(/run before it: MEI_001 · TRRI/);
    addRun(campaign, 'MEI_001', on(20_002));
    expect(reportOf(campaign).cautions.join()).to.match(/^Failed first.*: MEI_001 · TRRI$/);
    expect(reportOf(campaign).tally[0]).to.deep.equal({
      verdict: 'passed',
      count: 1,
      detail: '1 after a failure',
    });
  });

  it('a failure that an inconclusive repeat has not lifted', () => {
    const campaign = newCampaign();
    for (const verdict of ['failed', 'unobserved'] as const)
      addRun(campaign, 'MEI_001', { steps: [verdict] });
    expect(junitReport(reportOf(campaign))).to.match(/<testsuites [^>]*failures="1"/);
  });

  it('in JUnit, that the campaign is incomplete', () => {
    const campaign = passAll(newCampaign(), 'MEI_001');
    expect(junitReport(reportOf(campaign))).to.match(/<testsuites [^>]*errors="1"/);
    addRun(campaign, 'MEI_001');
    expect(junitReport(reportOf(campaign))).to.match(/<testsuites [^>]*errors="0"/);
  });
});

describe('a filled-in sheet', () => {
  it('undoes no denial, and loses no remark', async () => {
    const campaign = newCampaign();
    const { id } = addRun(campaign, 'MEI_001', { steps: ['unobserved'] });
    const read = (row: string) => {
      const path = join(scratchFolder(), 'sheet.csv');
      writeFileSync(path, `Run,Test,Step,Seen,By,Remark\n${id},${row}\n`);
      return readSheet(path, allOutcomes(campaign));
    };
    campaign.enter((await read('MEI_001,1.0,yes,Test engineer,')).declarations[0]);
    campaign.enter(witness(allOutcomes(campaign)[0], '1', { ...SAYS, confirmed: false }));
    expect(await read('MEI_001,1,yes,Test engineer,')).to.deep.include({ declarations: [], known: 1 });
    expect(await read('MEI_001,1,yes,Project lead,Fine').catch(String)).to.include(
      'Test engineer has said no',
    );
    expect(await read('MEI_001,1,,Project lead,The text never came').catch(String)).to.include(
      'Seen must be',
    );
    expect(await read('EOM_001,1,no,Project lead,Blank').catch(String)).to.include('another test');
  });
});
