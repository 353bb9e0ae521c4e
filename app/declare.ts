// The jobs in which a named person states something. Each adds entries to the campaign and refreshes its reports.
import { callsForAnalysis } from '../campaign/anomalies.js';
import * as declare from '../campaign/declare.js';
import type { RunChoice } from '../campaign/declare.js';
import { existingCampaign } from '../campaign/index.js';
import { declaredJoin, recordNamed } from '../campaign/join.js';
import type { Outcome } from '../campaign/outcome.js';
import { isOpen } from '../campaign/questions.js';
import type { Declaration } from '../campaign/records.js';
import type { Table } from '../reports/tables.js';
import { afterChange, type CampaignChange } from './report.js';

interface Statement extends RunChoice {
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

/** The steps that wait for a witness. With `sheetPath` they are also written as a sheet to fill in, if there are any. */
export async function openWitnessSteps(dir: string, choice: RunChoice, sheetPath?: string): Promise<Table> {
  const { witnessTable, writeSheet } = await import('../reports/witness-sheet.js');
  const outcomes = declare.matching(declare.allOutcomes(existingCampaign(dir)), choice);
  const table = witnessTable(declare.latestOf(declare.preferReal(outcomes)));
  if (sheetPath !== undefined && table.rows.length > 0) await writeSheet(sheetPath, table);
  return table;
}

/** Records the rows of a filled sheet. `known` were on record already, and `blank` were left empty. */
export async function importWitnessSheet(
  dir: string,
  path: string,
  by?: string,
): Promise<CampaignChange & { recorded: number; known: number; blank: number }> {
  const { readSheet } = await import('../reports/witness-sheet.js');
  const campaign = existingCampaign(dir);
  const { declarations, blank, known } = await readSheet(path, declare.allOutcomes(campaign), by);
  campaign.enterAll(declarations, [path]);
  const runIds = declarations.flatMap((one) => ('run' in one ? one.run : []));
  return { ...(await afterChange(campaign, runIds)), recorded: declarations.length, known, blank };
}
