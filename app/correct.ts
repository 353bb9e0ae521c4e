// The jobs in which a named person corrects what a campaign believes about a run.
import * as corrections from '../campaign/corrections.js';
import {
  allOutcomes,
  chooseRun,
  decisions,
  matching,
  preferReal,
  type RunChoice,
} from '../campaign/declare.js';
import { existingCampaign, type Campaign } from '../campaign/index.js';
import type { Outcome } from '../campaign/outcome.js';
import { isOpen } from '../campaign/questions.js';
import type { Declaration } from '../campaign/records.js';
import { findDamage } from '../campaign/verify.js';
import { InputError } from '../io/input-error.js';
import { afterChange, type CampaignChange } from './report.js';

function recorded(campaign: Campaign, declarations: Declaration[]): Promise<CampaignChange> {
  campaign.enterAll(declarations);
  return afterChange(
    campaign,
    declarations.flatMap((one) => ('run' in one ? one.run : [])),
  );
}

/** A correction never falls on "the latest" of several attempts, since that may be another than the user means. */
function oneAttempt(campaign: Campaign, choice: RunChoice, fits: (outcome: Outcome) => boolean): Outcome {
  const all = allOutcomes(campaign);
  const fitting =
    choice.run || choice.test === undefined ? [] : preferReal(matching(all, choice)).filter(fits);
  const [first] = fitting;
  if (!first) return chooseRun(campaign, choice);
  const same = corrections.withDuplicates(first, all);
  if (fitting.every((it) => same.includes(it))) return first;
  const list = fitting.map(({ run, verdict }) => `${run.id} (${verdict})`).join(', ');
  throw new InputError(`${choice.test} may be any of ${list}; choose one with --run.`);
}

export interface WithdrawOptions extends RunChoice {
  by: string;
  text: string;
  /** Withdraws these open questions of the run, and not the run itself. */
  questions?: number[] | undefined;
  /** Takes a withdrawal back. */
  undo?: boolean | undefined;
  /** Gives up a record that is missing. */
  lost?: string | undefined;
}

/** States that a run, or the subject of an open question, was no attempt at its test. It stays in the report. */
export function withdraw(dir: string, options: WithdrawOptions): Promise<CampaignChange> {
  const campaign = existingCampaign(dir);
  const { questions, undo, lost } = options;
  if (lost !== undefined)
    return recorded(campaign, [corrections.loss(lost, findDamage(campaign, 'size'), options)]);
  if (questions) {
    const asking = chooseRun(campaign, options, (it) => it.questions.some(isOpen));
    return recorded(campaign, decisions(asking, { ...options, wasAttempt: false }));
  }
  const outcome = oneAttempt(campaign, options, ({ withdrawal }) => !withdrawal === !undo);
  return recorded(campaign, corrections.withdrawals(outcome, allOutcomes(campaign), options));
}

/** States that runs belong to this campaign, although their logs name another on-board, line or system version. */
export function confirmRuns(
  dir: string,
  options: RunChoice & { all?: boolean | undefined; by: string; text: string },
): Promise<CampaignChange> {
  const campaign = existingCampaign(dir);
  const isDoubted = ({ doubts, withdrawal }: Outcome): boolean => doubts.length > 0 && !withdrawal;
  const outcomes = options.all
    ? matching(allOutcomes(campaign), options).filter(isDoubted)
    : [chooseRun(campaign, options, isDoubted)];
  if (outcomes.length === 0) throw new InputError(`${dir}: no run needs a confirmation.`);
  return recorded(
    campaign,
    outcomes.map((outcome) => corrections.confirmation(outcome, options)),
  );
}

export interface DateOptions extends RunChoice {
  /** `2026-03-05`, or `2026-03-05 14:02`. */
  on?: string | undefined;
  /** The ids of runs that took place before it. */
  after?: string[] | undefined;
  by: string;
  text?: string | undefined;
}

/** States when a run took place, where its log does not show that. */
export function dateRun(dir: string, options: DateOptions): Promise<CampaignChange> {
  const campaign = existingCampaign(dir);
  const outcome = oneAttempt(campaign, options, ({ withdrawal }) => !withdrawal);
  const after = (options.after ?? []).map((run) => chooseRun(campaign, { run }));
  return recorded(campaign, corrections.datings(outcome, allOutcomes(campaign), { ...options, after }));
}
