// What people's answers do to a run's open questions, and so to its verdict.
import type { OpenQuestion, TestVerdict } from '../core/judge/result.js';
import { momentText, wordsOf } from '../core/judge/words.js';
import { shortId } from '../matrix/index.js';
import { entriesOf, type Entry, type EntryOf, type StoredRun } from './records.js';

export interface Question extends OpenQuestion {
  /** Counted from 1 within the run. */
  number: number;
  /** The latest answer. */
  decision?: EntryOf<'decision'> | undefined;
}

export function questionsOf({ judgement }: StoredRun, entries: readonly Entry[]): Question[] {
  return (judgement.questions ?? []).map((question, index) => ({
    ...question,
    number: index + 1,
    decision: entriesOf(entries, 'decision').findLast((entry) => entry.question === index + 1),
  }));
}

interface Verdict {
  verdict: TestVerdict;
  reason?: string;
}

export function withAnswers(verdict: Verdict, questions: readonly Question[]): Verdict {
  const attempts = questions.filter(({ decision }) => decision?.wasAttempt);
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
  const count = questions.filter(({ decision }) => !decision).length;
  if (count === 0 || verdict.verdict !== 'passed') return verdict;
  return { verdict: 'inconclusive', reason: wordsOf({ rule: 'open-question', count }) };
}

export function questionText(test: string, { otherwise, step, reason, at, ...moment }: OpenQuestion): string {
  const other =
    otherwise.is === 'test'
      ? `It looks like ${shortId(otherwise.test)}`
      : otherwise.is === 'routine'
        ? 'Any journey has such messages'
        : 'It may only prepare a test';
  return `Was ${shortId(test)} attempted at ${momentText(moment)} (${at})? ${other}. If it was, step ${step} does not pass: ${reason}`;
}
