import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { addRun, newCampaign } from '../../campaign/testing/runs.js';

/** What a spreadsheet, a page or an XML reader could mistake for something of its own. */
export const AWKWARD = '=SUM(A1) </script><marquee>"a" & \'b\'</marquee> ]]> \u0007';

/** A campaign with a run or a declaration of every sort. */
export function mixedCampaign() {
  const campaign = newCampaign({ applicant: AWKWARD });
  const by = AWKWARD;
  addRun(campaign, 'EOM_001', { steps: ['failed'] });
  addRun(campaign, 'EOM_001', { title: AWKWARD, warnings: [AWKWARD] });
  const seen = addRun(campaign, 'MEI_001', { steps: ['passed', 'unobserved'] });
  campaign.enter({ kind: 'witness', run: seen.id, step: '2', confirmed: true, by, text: AWKWARD });
  const failed = addRun(campaign, 'SH_001', { steps: ['passed', 'failed', 'not-reached'] });
  campaign.enter({
    kind: 'note',
    run: failed.id,
    step: '2',
    by,
    text: `${'A long note.\n'.repeat(90)}This is the very end.`,
  });
  addRun(campaign, 'OV_001', { steps: ['unobserved'], environment: 'simulated' });
  addRun(campaign, 'NTR_001', { variant: 'failed', variants: ['failed', 'absent'] });
  campaign.enter({
    kind: 'waiver',
    test: 'RFI_ESC_TEST_SH_002',
    verdict: 'not-executed',
    by,
    text: 'No slot in the lab.',
  });
  return campaign;
}

export function toolPath(...names: string[]) {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Test options that skip, saying why, where a program is not on PATH. In CI such a test runs and fails. */
export const needsTool = (...names: string[]) => ({
  skip: !toolPath(...names) && process.env.CI !== 'true' && `${names[0]} is not on PATH`,
});
