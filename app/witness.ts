// The jobs that put a campaign's questions to witnesses, and store their answers.
import { allOutcomes, latestOf, matching, preferReal, type RunChoice } from '../campaign/declare.js';
import { existingCampaign, type Campaign } from '../campaign/index.js';
import { languageOf } from '../campaign/language.js';
import { prepareSurveys } from '../campaign/survey.js';
import type { Language } from '../core/trace/language.js';
import { InputError } from '../io/input-error.js';
import { questionsAbout, runsInNeed, type RunInNeed, type WitnessQuestion } from '../reports/questions.js';
import { addReply, noReplies, type Replies } from '../reports/witness-answers.js';
import { afterChange, type CampaignChange } from './report.js';

export interface WitnessQuestionOptions extends RunChoice {
  /** By default, the campaign's. */
  language?: Language | undefined;
}

export interface WitnessQuestions {
  language: Language;
  /** In the order of the runs and their steps. */
  questions: WitnessQuestion[];
  /** The runs that no witness can complete, with what each needs instead. */
  needs: RunInNeed[];
}

/** What the logs could not show of the latest attempt at each test. It writes nothing. */
export function witnessQuestions(dir: string, options: WitnessQuestionOptions = {}): WitnessQuestions {
  const campaign = existingCampaign(dir);
  const { language = languageOf(campaign) } = options;
  const attempts = allOutcomes(campaign).filter(({ withdrawal }) => !withdrawal);
  const outcomes = latestOf(preferReal(matching(attempts, options)));
  return { language, questions: questionsAbout(outcomes, language), needs: runsInNeed(outcomes, language) };
}

export interface WitnessAnswer {
  /** The question's `id`. */
  id: string;
  seen: boolean;
  by: string;
  /** A no needs one. */
  remark?: string | undefined;
  /** For a question about one place: what it is called on the site. */
  name?: string | undefined;
}

/** `recorded` answers have added something. `known` ones say what is on record already, or what the log shows. */
export type StoredAnswers = CampaignChange & Pick<Replies, 'recorded' | 'known'>;

async function store(
  campaign: Campaign,
  replies: Replies,
  attachments: string[] = [],
): Promise<StoredAnswers> {
  const { declarations, places, recorded, known } = replies;
  const writeSurveys = await prepareSurveys(campaign.dir, places);
  campaign.enterAll(declarations, attachments);
  writeSurveys();
  const runIds = declarations.flatMap((one) => ('run' in one ? one.run : []));
  return { ...(await afterChange(campaign, runIds)), recorded, known };
}

/** Stores all the answers, or none if one is refused. `attach` has the paths of photos to keep with them. */
export async function answerWitnessQuestions(
  dir: string,
  answers: readonly WitnessAnswer[],
  { attach }: { attach?: string[] } = {},
): Promise<StoredAnswers> {
  const campaign = existingCampaign(dir);
  const outcomes = allOutcomes(campaign);
  const replies = noReplies();
  for (const [index, { id, remark = '', ...says }] of answers.entries()) {
    const [, runId, step = '', code] = /^(.+) (\S+) (\S+)$/.exec(id) ?? [];
    const outcome = outcomes.find(({ run }) => run.id === runId);
    if (!outcome) throw new InputError(`This campaign has no question "${id}".`);
    if (answers.findIndex((other) => other.id === id) < index)
      throw new InputError(`The question "${id}" is answered twice.`);
    addReply(replies, { ...says, outcome, step, code, remark }, outcomes);
  }
  return store(campaign, replies, attach);
}

/** Writes the questions as a sheet to fill in, if there are any. */
export async function exportWitnessSheet(
  dir: string,
  path: string,
  options: WitnessQuestionOptions = {},
): Promise<WitnessQuestions> {
  const { witnessTable, writeSheet } = await import('../reports/witness-sheet.js');
  const open = witnessQuestions(dir, options);
  if (open.questions.length > 0) await writeSheet(path, witnessTable(open.questions, open.language));
  return open;
}

/** Records a filled sheet, or the form of a lab pack. `blank` rows were left empty, and `waiting` ones have no run yet. */
export async function importWitnessSheet(
  dir: string,
  path: string,
  by?: string,
): Promise<StoredAnswers & { blank: number; waiting: number }> {
  const { readSheet } = await import('../reports/witness-sheet.js');
  const campaign = existingCampaign(dir);
  const sheet = await readSheet(path, allOutcomes(campaign), by);
  return { ...(await store(campaign, sheet, [path])), blank: sheet.blank, waiting: sheet.waiting };
}
