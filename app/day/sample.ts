import { copyFileSync } from 'node:fs';
import { readSettings } from '../../campaign/settings.js';
import { InputError } from '../../io/input-error.js';
import { packagePath } from '../../io/package-path.js';
import { initCampaign } from '../campaign.js';
import { CampaignView } from '../view.js';
import { addToDay } from './files.js';
import { Inbox } from './inbox.js';

const APPLICANT = 'Sample day';

/** Starts a campaign whose inbox holds the sample day of the package. A folder that was started so is left as it is. */
export async function startSample(dir: string): Promise<void> {
  if (readSettings(dir)?.applicant === APPLICANT) return;
  if (!new CampaignView(dir).isEmpty())
    throw new InputError(`${dir}: it is a campaign already; name a new folder for the sample.`);
  initCampaign(dir, {
    ...{ applicant: APPLICANT, statement: 'ic', escType: ['RFI_B3_L2s_HR_01'], language: 'en' },
    ...{ onBoard: 'Simulated on-board', software: '1.0', genericApplication: '', vehicle: '', lab: '' },
  });
  const inbox = new Inbox(dir);
  inbox.update({ line: 'NOPD' });
  for (const name of ['rbc.csv', 'recorder.jru', 'run-sheet.csv']) {
    const staged = inbox.stagingPath(name);
    copyFileSync(packagePath('examples', 'lab-day', name), staged);
    await addToDay(inbox, staged);
    inbox.discard(staged);
  }
}
