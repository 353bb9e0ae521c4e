// What people still owe a campaign, besides runs.
import { callsForAnalysis } from './anomalies.js';
import { MAY_BE_ACCIDENT, type Exclusion } from './counting.js';
import { isSameAttempt } from './fingerprint.js';
import type { Outcome } from './outcome.js';
import { isOpen, type Question } from './questions.js';
import { attemptKey, groupBy, type StoredRun } from './records.js';

/** An execution note (§4.2.3), a log analysis (§4.3.2), or the answer to an open question. */
export interface Paperwork {
  run: StoredRun;
  needs: 'note' | 'analysis' | 'answer';
}

const failedSteps = ({ initial, steps }: Outcome): string =>
  [initial, ...steps].flatMap(({ step, measured }) => (measured === 'failed' ? step : [])).join();

/** Checking a log again makes no second deviation, so the note on the first check serves. */
const isNotedElsewhere = (outcome: Outcome, others: readonly Outcome[]): boolean =>
  !outcome.entries.some(({ kind }) => kind === 'witness' || kind === 'answer') &&
  others.some(
    (it) =>
      !it.lacksNote && it.deviates && failedSteps(it) === failedSteps(outcome) && isSameAttempt(it, outcome),
  );

/** These set one attempt aside. A failed attempt in another part of its log is not settled by that. */
const SET_ASIDE: Exclusion['rule'][] = ['withdrawn', 'checked-again', 'refuted'];

const isOfOtherAttempt = (question: Question): boolean =>
  isOpen(question) && question.otherwise.is === 'left-out';

export function paperworkOf(
  outcomes: readonly Outcome[],
  exclusions: ReadonlyMap<string, Exclusion>,
): Paperwork[] {
  const repeats = groupBy(outcomes, ({ run }) => attemptKey(run));
  return outcomes.flatMap((outcome): Paperwork | Paperwork[] => {
    const { run, lacksNote, analysis, questions } = outcome;
    const rule = exclusions.get(run.id)?.rule;
    const counts = rule === undefined;
    if (!counts && !MAY_BE_ACCIDENT.includes(rule))
      return SET_ASIDE.includes(rule) && questions.some(isOfOtherAttempt) ? { run, needs: 'answer' } : [];
    const needs = [
      lacksNote && !isNotedElsewhere(outcome, repeats.get(attemptKey(run)) ?? []) && 'note',
      counts && !analysis && callsForAnalysis(outcome) && 'analysis',
      questions.some(isOpen) && 'answer',
    ] as const;
    return needs.flatMap((it) => (it ? { run, needs: it } : []));
  });
}
