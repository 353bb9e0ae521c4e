import { describe, it } from 'node:test';
import { expect } from 'chai';
import { InputError } from '../io/input-error.js';
import { caseOf, type Change } from '../matrix/extension-cases.js';
import { resolveTest, shortId } from '../matrix/index.js';
import { extend, propose, type ExtensionRequest } from './extend.js';
import type { Campaign } from './index.js';
import { addRun, dueOf, newCampaign, passAll, statusNow } from './testing/runs.js';

const NOTHING: ExtensionRequest = { changed: [], repeat: [], across: [] };
const JUSTIFIED = { by: 'Project lead', text: 'Impact analysis IA-17.', attachments: [] };
const software = (version: string) => ({
  onBoard: { name: 'Acme EVC', software: version, genericApplication: '' },
});

function extended(campaign: Campaign, earlier: Campaign, request: Partial<ExtensionRequest> = {}) {
  extend(propose(campaign, earlier, { ...NOTHING, ...request }), JUSTIFIED);
  return statusNow(campaign).dues.flatMap(({ settled, test }) => (settled ? [] : shortId(test)));
}

describe('extending results', () => {
  it('names the twelve cases of Tables 5 and 6', () => {
    const table: [string | undefined, Change[], boolean][] = [
      ['I', ['vehicle'], true],
      ['II', ['vehicle'], false],
      ['III', ['application'], true],
      ['IV', ['constituent'], false],
      ['V', ['application', 'esc-type'], true],
      ['VI', ['constituent', 'esc-type'], false],
      ['VII', ['vehicle', 'esc-type'], true],
      ['VIII', ['vehicle', 'esc-type'], false],
      ['IX', ['vehicle', 'application', 'esc-type'], true],
      ['X', ['vehicle', 'constituent', 'esc-type'], false],
      ['XI', ['vehicle', 'application', 'constituent'], true],
      ['XII', ['vehicle', 'constituent'], false],
      [undefined, ['esc-type'], true],
    ];
    for (const [name, changed, generic] of table) expect(caseOf(changed, generic)).to.equal(name);
  });

  it('carries results only with a justification, and says where they came from', () => {
    const campaign = newCampaign({ ...software('4.3'), vehicle: 'E.1000' });
    const proposal = propose(campaign, passAll(newCampaign()), NOTHING);
    expect(proposal).to.deep.include({ case: 'XII', changed: ['vehicle', 'constituent'] });
    expect(() => extend(proposal, { ...JUSTIFIED, text: ' ' })).to.throw(InputError, 'justification');
    expect(campaign.runs()).to.deep.equal([]);
    extend(proposal, JUSTIFIED);
    expect(statusNow(campaign).complete).to.equal(true);
    expect(dueOf(campaign, 'MEI_001').origin).to.include('case XII');
  });

  it('demands again what a revision marks "(I)"', () => {
    const escTypes = ['RFI_B3_L2s_HR_01'];
    const under = (revision: 'F' | 'G.0') =>
      extended(newCampaign({ escTypes }), passAll(newCampaign({ escTypes, revision })));
    expect(under('F')).to.have.members(['SH_001', 'SOM_009', 'MEC_002', 'MEC_003', 'SR_003']);
    expect(under('G.0')).to.deep.equal([]);
  });

  it('leaves out rehearsals, failures, passes that lack a note, and what the applicant repeats', () => {
    const earlier = passAll(newCampaign(), 'MEI_001', 'EOM_001', 'OV_001');
    addRun(earlier, 'MEI_001', { environment: 'simulated' });
    addRun(earlier, 'EOM_001', { steps: ['failed'] });
    addRun(earlier, 'OV_001', { steps: ['failed'] });
    addRun(earlier, 'OV_001');
    const campaign = newCampaign(software('4.3'));
    expect(extended(campaign, earlier)).to.have.members(['MEI_001', 'EOM_001', 'OV_001']);
    expect(extended(campaign, earlier, { repeat: [resolveTest('SH_001')] })).to.include('SH_001');
  });

  it('crosses to another ESC Type only for the tests named', () => {
    const campaign = newCampaign({
      ...software('4.3'),
      escTypes: ['RFI_B3_L2p_AF_01'],
      statement: 'vehicle',
    });
    const left = extended(campaign, passAll(newCampaign({ statement: 'vehicle' })), {
      across: [resolveTest('EOM_001')],
    });
    expect(left).to.include('MEI_001').and.not.include('EOM_001').and.not.include('LINEA_NTCL2_001');
    expect(dueOf(campaign, 'EOM_001').origin).to.include('case VI');
  });

  it('goes on through a second extension, with its witnesses, and yields to a new failure', () => {
    const first = passAll(newCampaign(), 'MEI_001');
    const run = addRun(first, 'MEI_001', { steps: ['unobserved'] });
    first.enter({ kind: 'witness', run: run.id, step: '1', confirmed: true, by: 'Test engineer', text: '' });
    const [second, third] = [newCampaign(software('4.3')), newCampaign(software('4.4'))];
    extended(second, first);
    expect(extended(third, second)).to.deep.equal([]);
    addRun(third, 'MEI_001', { steps: ['failed'] });
    expect(dueOf(third, 'MEI_001').verdict).to.equal('failed');
  });
});
