import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { addRun, newCampaign, traceOf } from '../campaign/testing/runs.js';
import { esc, scratchFolder } from '../dev/testing/esc.js';
import { refusal } from '../logs/testing/files.js';
import { compareCampaigns, compareRuns } from './compare-campaigns.js';

/** The usual made-up run, with a brake command. */
function braking(brake: 'service' | 'emergency') {
  const { header, events } = traceOf('TRRI', 'lab');
  const command = {
    t: 2.8,
    kind: 'brake',
    service: false,
    emergency: false,
    tractionCutOff: false,
    [brake]: true,
  };
  return { header: { ...header, observes: ['radio', 'brake'] }, events: events.toSpliced(3, 0, command) };
}

const [before, after] = [
  newCampaign(),
  newCampaign({ onBoard: { name: '<b>EVC', software: '4.3', genericApplication: '' } }),
];
const pairs = {
  EOM_001: [{}, { steps: ['failed'] }],
  SH_001: [{ steps: ['failed'] }, {}],
  SH_002: [{}, { steps: ['unobserved'] }],
  OV_001: [{ steps: ['failed', 'not-reached'] }, { steps: ['passed', 'failed'] }],
  MEI_001: [{ trace: braking('emergency') }, { trace: braking('service') }],
  SR_004: [{}, {}],
  TSR_007: [{}, { line: 'NOPD' }],
  DIT_003: [{}, undefined],
  DIT_004: [undefined, {}],
};
for (const [test, [inA, inB]] of Object.entries(pairs)) {
  if (inA) addRun(before, test, inA);
  if (inB) addRun(after, test, inB);
}
const changesOf = ({ tests }) => tests.map(({ test, change }) => `${change} ${test.slice(13)}`);

describe('two campaigns', () => {
  it('give each test its change, regressions first, as plain data', async () => {
    const compared = await compareCampaigns(before.dir, after.dir);
    expect(changesOf(compared).slice(0, 2)).to.deep.equal(['regression EOM_001', 'repair SH_001']);
    expect(changesOf(compared).slice(2)).to.have.members([
      ...['other-verdict SH_002', 'other-verdict OV_001', 'only-a DIT_003', 'only-b DIT_004'],
      ...['other-logs MEI_001', 'same SR_004', 'same TSR_007'],
    ]);
    expect(compared).to.nested.include({ equivalent: false, 'counts.regression': 1, 'counts.same': 2 });
    expect(JSON.parse(JSON.stringify(compared))).to.deep.equal(compared);
  });

  it("take the campaign's own verdict, in which a witness has a say", async () => {
    const [a, b] = [newCampaign(), newCampaign()];
    addRun(a, 'MEI_001');
    const { id } = addRun(b, 'MEI_001', { steps: ['passed', 'unobserved'] });
    b.enter({
      kind: 'witness',
      run: id,
      step: '2',
      confirmed: false,
      by: 'Test engineer',
      text: 'No symbol.',
    });
    expect(changesOf(await compareCampaigns(a.dir, b.dir))).to.deep.equal(['regression MEI_001']);
  });

  it("do not call a lab's failure repaired by a rehearsal", async () => {
    const [a, b] = [newCampaign(), newCampaign()];
    addRun(a, 'MEI_001', { steps: ['failed'] });
    addRun(b, 'MEI_001', { environment: 'simulated' });
    expect(changesOf(await compareCampaigns(a.dir, b.dir))).to.deep.equal(['other-verdict MEI_001']);
  });

  it('are not equivalent if a log has been changed, or a variant was run in only one', async () => {
    const [a, b] = [newCampaign(), newCampaign()];
    addRun(a, 'MEI_001');
    const path = join(b.dir, addRun(b, 'MEI_001').log);
    expect((await compareCampaigns(a.dir, b.dir)).equivalent).to.equal(true);
    writeFileSync(path, readFileSync(path, 'utf8').replace('"speedKmh":60', '"speedKmh":61'));
    addRun(a, 'NTR_001', { variant: 'failed' });
    addRun(b, 'NTR_001', { variant: 'absent' });
    const compared = await compareCampaigns(a.dir, b.dir);
    expect(changesOf(compared)).to.have.members(['not-compared MEI_001', 'not-compared NTR_001']);
    expect(JSON.stringify(compared)).to.include('has been changed').and.include('only B has a run');
    expect(compared.equivalent).to.equal(false);
  });

  it('are refused if one has no run, or if the page would replace a file of theirs', async () => {
    expect(await refusal(compareCampaigns(before.dir, newCampaign().dir))).to.include('no run to compare');
    const html = join(after.dir, 'campaign.yaml');
    expect(await refusal(compareCampaigns(before.dir, after.dir, { html }))).to.include(
      'a file of the campaign',
    );
  });

  it('are compared by the command, in the terminal and on a page', () => {
    const page = join(scratchFolder(), 'page.html');
    const { status, stdout } = esc(['compare', before.dir, after.dir, '--html', page]);
    expect(status).to.equal(1);
    expect(stdout)
      .to.include('Regression: EOM_001 · TRRI: passed → failed')
      .and.include('missing in B: emergency brake: applied');
    expect(readFileSync(page, 'utf8'))
      .to.include('service brake: applied')
      .and.include('&lt;b&gt;EVC 4.3')
      .and.not.include('<b>');
    const same = esc(['compare', before.dir, before.dir, '--json']);
    expect([same.status, JSON.parse(same.stdout).counts.same]).to.deep.equal([0, 8]);
    expect(esc(['compare', before.dir, page]).stderr).to.include('two logs, or two campaign folders');
    expect(esc(['compare', before.dir, after.dir, '--from-b', '3']).stderr).to.include(
      '--from-b says how to read',
    );
  });
});

describe('two stored runs', () => {
  const place = (campaign) => ({
    dir: campaign.dir,
    run: campaign.runs().find(({ test }) => test.endsWith('MEI_001')).id,
  });

  it('are aligned whole, with the step of each piece of evidence', async () => {
    const compared = await compareRuns(place(before), place(after));
    expect(compared.lines.map(({ kind, a }) => [kind, a?.step])).to.have.deep.members([
      ['same', '1'],
      ['missing', undefined],
      ['extra', undefined],
    ]);
    expect(JSON.parse(JSON.stringify(compared))).to.deep.equal(compared);
    expect(await refusal(compareRuns(place(before), { dir: after.dir, run: '../x' }))).to.include(
      'no run "../x"',
    );
  });
});
