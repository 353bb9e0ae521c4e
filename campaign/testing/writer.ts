// A process that adds runs to the folder given, and prints the id of each that it has finished.
import { writeSync } from 'node:fs';
import { InputError } from '../../io/input-error.js';
import { refreshReports } from '../../reports/index.js';
import { openCampaign } from '../index.js';
import { sketchRun } from './runs.js';

const [dir = '', name = '', count, padding = '0'] = process.argv.slice(2);
const campaign = openCampaign(dir);
try {
  for (let index = 0; index < Number(count); index++) {
    const run = sketchRun('MEI_001', { environment: 'simulated', variant: `${name}${index}` });
    run.trace.events.push({
      t: 30,
      kind: 'trackside',
      item: 'padding',
      value: 'x'.repeat(index * Number(padding)),
    });
    writeSync(1, `${campaign.add(run).id}\n`);
  }
  await refreshReports(campaign);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
