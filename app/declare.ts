// The jobs in which a named person states something. Each adds entries to the campaign and refreshes its reports.
import { callsForAnalysis } from '../campaign/anomalies.js';
import * as declare from '../campaign/declare.js';
import type { RunChoice } from '../campaign/declare.js';
import { existingCampaign } from '../campaign/index.js';
import { declaredJoin, recordNamed } from '../campaign/join.js';
import type { Outcome } from '../campaign/outcome.js';
import { isOpen } from '../campaign/questions.js';
import type { Declaration } from '../campaign/records.js';
import { afterChange, type CampaignChange } from './report.js';

export interface Statement extends RunChoice {
  by: string;
  text: string;
  /** The paths of files to keep with it. */
  attach?: string[];
}

/** Where the choice fits several attempts, the one that `needs` the declaration is taken. */
function aboutRun(
  dir: string,
  choice: RunChoice & Pick<Statement, 'attach'>,
  declarationsFor: (outcome: Outcome) => Declaration[],
  needs?: (outcome: Outcome) => boolean,
): Promise<CampaignChange> {
  const campaign = existingCampaign(dir);
  const outcome = declare.chooseRun(campaign, choice, needs);
  campaign.enterAll(declarationsFor(outcome), choice.attach);
  return afterChange(campaign, [outcome.run.id]);
}

export type NoteOptions = Statement & { step?: string };

/** An execution note (§4.2.3). */
export const addNote = (dir: string, options: NoteOptions): Promise<CampaignChange> =>
  aboutRun(
    dir,
    options,
    (outcome) => [declare.note(outcome, options)],
    ({ lacksNote }) => lacksNote,
  );

/** A log analysis (§4.3.2). */
export const addAnalysis = (
  dir: string,
  options: Statement & { compatibility: boolean },
): Promise<CampaignChange> =>
  aboutRun(
    dir,
    options,
    (outcome) => [declare.analysis(outcome, options)],
    (one) => callsForAnalysis(one) && !one.analysis,
  );

export const answerQuestions = (
  dir: string,
  options: Statement & { wasAttempt: boolean; questions?: number[] | undefined },
): Promise<CampaignChange> =>
  aboutRun(
    dir,
    options,
    (outcome) => declare.decisions(outcome, options),
    ({ questions }) => questions.some(isOpen),
  );

export const witnessSteps = (
  dir: string,
  options: RunChoice & { steps: string[]; by: string; confirmed: boolean; text?: string | undefined },
): Promise<CampaignChange> =>
  aboutRun(dir, options, (outcome) =>
    [...new Set(options.steps)].map((step) => declare.witness(outcome, step, options)),
  );

/** States that a witness record and a run are one attempt. */
export const joinWitnessRecord = (
  dir: string,
  options: RunChoice & { record: string; by: string; text?: string | undefined },
): Promise<CampaignChange> =>
  aboutRun(dir, options, ({ run }) => [
    declaredJoin(recordNamed(existingCampaign(dir), options.record), run, options),
  ]);

export function addWaiver(
  dir: string,
  options: Parameters<typeof declare.waiver>[0],
): Promise<CampaignChange> {
  const campaign = existingCampaign(dir);
  campaign.enter(declare.waiver(options));
  return afterChange(campaign);
}
