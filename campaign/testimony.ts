// How the statements of witnesses and operators change the verdict on one step.
import type { CheckResult, Column, StepResult } from '../core/judge/result.js';
import type { Side } from '../core/trace/events.js';
import { entriesOf, type Entry, type EntryOf } from './records.js';

export type Testimony = EntryOf<'witness' | 'answer'>;

export interface StepOutcome extends StepResult {
  /** The judge's verdict, before any statement of a witness. */
  measured: StepResult['verdict'];
  /** The statement that changed the verdict. */
  witness?: Testimony;
}

export const isDenial = (entry: Entry): entry is Testimony =>
  (entry.kind === 'witness' && !entry.confirmed) || (entry.kind === 'answer' && entry.answer === 'no');

/**
 * The name of each sentence in an answer. It is the whole wording, so an answer does not confirm a reworded sentence.
 */
export function sentencesOf(checks: readonly Pick<CheckResult, 'text' | 'details'>[]): string[] {
  const texts = checks.map(({ text, details }) =>
    details?.length ? `${text}: ${details.join('; ')}` : text,
  );
  return texts.map((text, index) => {
    const earlier = texts.slice(0, index).filter((other) => other === text).length;
    return earlier === 0 ? text : `${text} (${earlier + 1})`;
  });
}

/** An operator who goes back and answers again replaces their own answer, and nobody else's. */
export function standingAnswers(entries: readonly Entry[]): EntryOf<'answer'>[] {
  const keyed = entriesOf(entries, 'answer').map(
    (it) => [[it.run, it.step, it.sentence].join('\n'), it] as const,
  );
  return [...new Map(keyed).values()];
}

/**
 * The denials that are in force. A denial is withdrawn only by a statement that names it, so it cannot be lost through
 * the order of entries, a join or a merge.
 */
export function standingDenials(entries: readonly Entry[], step: string): Testimony[] {
  const witnesses = entriesOf(entries, 'witness');
  const corrected = new Set(witnesses.flatMap(({ corrects = [] }) => corrects));
  return [...standingAnswers(entries), ...witnesses].filter(
    (entry) => entry.step === step && isDenial(entry) && !corrected.has(entry.id),
  );
}

/** Whether the log ends before a sentence of the step that it could have shown. */
export const isCutShort = ({ checks }: StepResult): boolean =>
  checks.some(({ verdict, cutShort }) => verdict === 'not-reached' || (verdict === 'unobserved' && cutShort));

function blameFor({ step, checks }: StepResult, denials: readonly Testimony[]): Side {
  // A test that starts from the wrong conditions was set up wrongly.
  if (!/^\d/.test(step)) return 'bench';
  const unseen = checks.filter(({ verdict }) => verdict === 'unobserved').map(({ column }) => column);
  const columns = denials.flatMap((denial): Column[] =>
    denial.kind === 'answer' ? [denial.column] : (denial.columns ?? unseen),
  );
  if (columns.includes('SSB') || columns.includes('messages')) return 'on-board';
  return columns.includes('SST') ? 'trackside' : 'bench';
}

/** The unobserved sentences of a step that no operator has said yes to. */
export function unanswered({ step, checks }: StepResult, entries: readonly Entry[]): CheckResult[] {
  const confirmed = standingAnswers(entries).filter((it) => it.step === step && it.answer === 'yes');
  const sentences = sentencesOf(checks);
  return checks.filter(
    ({ verdict }, index) =>
      verdict === 'unobserved' && !confirmed.some((it) => it.sentence === sentences[index]),
  );
}

function confirmation(step: StepResult, entries: readonly Entry[]): Testimony | undefined {
  const whole = entriesOf(entries, 'witness').findLast((it) => it.step === step.step && it.confirmed);
  const isAnswered =
    step.checks.some(({ verdict }) => verdict === 'unobserved') && unanswered(step, entries).length === 0;
  if (whole || !isAnswered) return whole;
  return standingAnswers(entries).findLast((it) => it.step === step.step && it.answer === 'yes');
}

/**
 * A "yes" confirms only what the log could not show, and only if `mayConfirm` is true. A "no" fails the step, whatever
 * the log shows.
 */
export function withTestimony(step: StepResult, entries: readonly Entry[], mayConfirm: boolean): StepOutcome {
  const measured = step.verdict;
  if (measured === 'failed' || entries.length === 0) return { measured, ...step };
  const denials = standingDenials(entries, step.step);
  const denial = denials.at(-1);
  if (denial) {
    const about = denial.kind === 'answer' ? `answered no to "${denial.sentence}"` : 'saw otherwise';
    const reason = `${denial.by} ${about}${denial.text ? `: ${denial.text}` : '.'}`;
    return { ...step, verdict: 'failed', blame: blameFor(step, denials), reason, measured, witness: denial };
  }
  const isOpen = mayConfirm && measured === 'unobserved' && !isCutShort(step);
  const witness = isOpen ? confirmation(step, entries) : undefined;
  if (witness) return { ...step, verdict: 'witnessed', reason: undefined, measured, witness };
  return { ...step, reason: (isOpen && unanswered(step, entries)[0]?.reason) || step.reason, measured };
}
