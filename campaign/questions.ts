// What people's answers do to a run's open questions, and so to its verdict.
import type { OpenQuestion, TestVerdict } from '../core/judge/result.js';
import { momentText, wordsOf } from '../core/judge/words.js';
import { shortId } from '../matrix/index.js';
import type { EntryOf, StoredRun } from './records.js';
import { isSameLog, spanOf } from './timing.js';

export interface Question extends OpenQuestion {
  /** Counted from 1 within the run. */
  number: number;
  /** The latest answer, which may have been given for another check of the same log. */
  decision?: EntryOf<'decision'> | undefined;
  /** The id of a run that makes the question needless: the attempt itself, or a later check with a run sheet. */
  settledBy?: string | undefined;
}

export const isOpen = ({ decision, settledBy }: Question): boolean => !decision && settledBy === undefined;

/** The first message of an attempt may come a little before its first evidence. */
const NEAR_S = 10;

function settles(other: StoredRun, run: StoredRun, { time, otherwise }: OpenQuestion): boolean {
  if (other.id === run.id || other.line !== run.line) return false;
  const [firstS, lastS] = spanOf(other.judgement) ?? [Infinity, -Infinity];
  const { course } = other.judgement;
  if ((course === 'failed' || course === 'suspect') && time >= firstS - NEAR_S && time <= lastS) return true;
  // A sheet says which test a doubtful part was. Its silence says nothing about a part that is clearly a failure.
  if (otherwise.is === 'left-out') return false;
  return other.sheetRow !== undefined && run.sheetRow === undefined && other.recordedAt > run.recordedAt;
}

/** `others` are the runs of the same test that still stand, and `decisions` are the answers about all of them. */
export function questionsOf(
  run: StoredRun,
  others: readonly StoredRun[],
  decisions: readonly EntryOf<'decision'>[],
): Question[] {
  const { questions = [] } = run.judgement;
  const checks = questions.length > 0 ? [run, ...others.filter((other) => isSameLog(other, run))] : [];
  return questions.map((question, index) => {
    const isAbout = (entry: EntryOf<'decision'>): boolean => {
      if (entry.run === run.id) return entry.question === index + 1;
      const asked = checks.find(({ id }) => id === entry.run)?.judgement.questions?.[entry.question - 1];
      return asked?.time === question.time;
    };
    const settledBy = checks.find((other) => settles(other, run, question))?.id;
    return { ...question, number: index + 1, decision: decisions.findLast(isAbout), settledBy };
  });
}

interface Verdict {
  verdict: TestVerdict;
  reason?: string;
}

/**
 * The questions that a person has answered with yes. Those in `repeated` lie before a run that was carried out in full,
 * so the run lifts them once it has passed. It cannot lift the ones in `standing`.
 */
export function confirmedAttempts({ judgement }: StoredRun, questions: readonly Question[]) {
  const confirmed = questions.filter(({ decision }) => decision?.wasAttempt);
  const startS = judgement.course === 'complete' ? (spanOf(judgement)?.[0] ?? -Infinity) : -Infinity;
  const isRepeated = ({ time }: Question): boolean => time < startS - NEAR_S;
  return { repeated: confirmed.filter(isRepeated), standing: confirmed.filter((it) => !isRepeated(it)) };
}

export function withAnswers(verdict: Verdict, run: StoredRun, questions: readonly Question[]): Verdict {
  const { repeated, standing } = confirmedAttempts(run, questions);
  const attempts = verdict.verdict === 'passed' ? standing : [...standing, ...repeated];
  const failed = attempts.find(({ why }) => why?.rule !== 'ends-without-evidence') ?? attempts[0];
  if (failed?.decision && verdict.verdict !== 'failed') {
    const who = `${failed.decision.by} states that the test was attempted at ${momentText(failed)}.`;
    // An attempt that ended before its deadline is no failure, whoever says that it was an attempt.
    const isFailure = failed.why?.rule !== 'ends-without-evidence';
    return {
      verdict: isFailure ? 'failed' : 'inconclusive',
      reason: `${who} Step ${failed.step}: ${failed.reason}`,
    };
  }
  const count = questions.filter(isOpen).length;
  if (count === 0 || verdict.verdict !== 'passed') return verdict;
  return { verdict: 'inconclusive', reason: wordsOf({ rule: 'open-question', count }) };
}

const OTHERWISE = {
  routine: 'Any journey has such messages',
  preparation: 'It may only prepare a test',
  'left-out': 'It lies outside the times that were given',
};

export function questionText(test: string, { otherwise, step, reason, at, ...moment }: OpenQuestion): string {
  const other =
    otherwise.is === 'test' ? `It looks like ${shortId(otherwise.test)}` : OTHERWISE[otherwise.is];
  return `Was ${shortId(test)} attempted at ${momentText(moment)} (${at})? ${other}. If it was, step ${step} does not pass: ${reason}`;
}
