// The sample logs of MEI_001 on MOCH, and files that are made from them.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { writeReport } from '../../app/report.js';
import { scratchFolder } from './esc.js';
import { sharedPath } from './shared.js';
import { check, smallCampaign, statusIn, witnessAndNote } from './small-campaign.js';

export const log = (name) => sharedPath('cases', 'campaign', name);
export const textOf = (name) => readFileSync(log(name), 'utf8');
export const meiIn = (dir) => statusIn(dir).dues.find(({ test }) => test.endsWith('MEI_001'));
export const edit = (path, from, to) => writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));

export function saved(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

export async function completeCampaign() {
  const dir = smallCampaign();
  await check(dir, log('good.csv'));
  witnessAndNote(dir);
  expect((await writeReport(dir)).complete).to.equal(true);
  return dir;
}
