// A campaign that lacks only MEI_001 on MOCH, and the things that people do to it.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { initCampaign } from '../../app/campaign.js';
import { checkLogs } from '../../app/check/index.js';
import { allOutcomes, unwitnessed, waiver, witness } from '../../campaign/declare.js';
import { existingCampaign } from '../../campaign/index.js';
import { statusOf } from '../../campaign/status.js';
import { addRun } from '../../campaign/testing/runs.js';
import { buildReport } from '../../reports/model.js';
import { scratchFolder } from './esc.js';

export const SAYS = { by: 'Test engineer', text: 'Because.' };
export const MOCH_TYPE = 'RFI_B3_L2s_AF_01';

export const statusIn = (dir) => statusOf(existingCampaign(dir), 'content');
export const isComplete = (dir) => statusIn(dir).complete;
export const firstPage = (dir) => {
  const { cautions, obstacles } = buildReport(existingCampaign(dir), { depth: 'size' });
  return [...obstacles, ...cautions].join('\n');
};
export const resultsIn = (dir) => JSON.parse(readFileSync(join(dir, 'results.json'), 'utf8'));

export function emptyCampaign(escType = [MOCH_TYPE]) {
  const dir = scratchFolder();
  initCampaign(dir, {
    ...{ escType, applicant: 'Acme Rail', statement: 'ic', onBoard: 'Acme EVC', software: '4.2.1' },
    ...{ genericApplication: '', vehicle: '', lab: '', language: 'en' },
  });
  return dir;
}

let template;

/** EOM_001 has passed, and every other test but MEI_001 is declared not applicable. */
export function smallCampaign() {
  if (!template) {
    const campaign = existingCampaign((template = emptyCampaign()));
    addRun(campaign, 'EOM_001', { line: 'MOCH' });
    const rest = statusIn(template).dues.filter(({ test }) => !/MEI_001|EOM_001/.test(test));
    campaign.enterAll(rest.map(({ test }) => waiver({ test, verdict: 'not-applicable', ...SAYS })));
  }
  const dir = scratchFolder();
  cpSync(template, dir, { recursive: true });
  return dir;
}

/** Returns the id of the run that stands. */
export async function check(dir, log, options = {}) {
  const named = options.runSheet ? {} : { tests: ['MEI_001'] };
  return (await checkLogs(log, { ...named, line: 'MOCH', out: dir, ...options })).runIds.at(-1);
}

/** Does all the paperwork that says nothing about a failure itself: every open step is witnessed, and every note written. */
export function witnessAndNote(dir, { notes = true } = {}) {
  const campaign = existingCampaign(dir);
  campaign.enterAll(
    allOutcomes(campaign).flatMap((outcome) => [
      ...unwitnessed(outcome).map(({ step }) => witness(outcome, step, { ...SAYS, confirmed: true })),
      ...(notes && outcome.lacksNote ? [{ kind: 'note', run: outcome.run.id, ...SAYS }] : []),
    ]),
  );
}
