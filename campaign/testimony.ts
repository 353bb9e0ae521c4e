// What people's word does to the verdict on one step.
import type { CheckResult, Column, StepResult } from '../core/judge/result.js';
import type { Side } from '../core/trace/events.js';
import { entriesOf, type Entry, type EntryOf } from './records.js';

export type Testimony = EntryOf<'witness' | 'answer'>;

export interface StepOutcome extends StepResult {
  /** The judge's verdict, before anybody's word. */
  measured: StepResult['verdict'];
  /** The word that changed it. */
  witness?: Testimony;
}

export const isDenial = (entry: Entry): entry is Testimony =>
  (entry.kind === 'witness' && !entry.confirmed) || (entry.kind === 'answer' && entry.answer === 'no');

/** What each sentence of a step is called in an answer: its whole wording, so that a reworded one is not vouched for. */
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

/** A denial falls only to a word that names it, so that no order of entries, join or merge can lose one. */
export function standingDenials(entries: readonly Entry[], step: string): Testimony[] {
  const witnesses = entriesOf(entries, 'witness');
  const corrected = new Set(witnesses.flatMap(({ corrects = [] }) => corrects));
  return [...standingAnswers(entries), ...witnesses].filter(
    (entry) => entry.step === step && isDenial(entry) && !corrected.has(entry.id),
  );
}

/** The log could have shown it, and ends first. */
export const isCutShort = ({ checks }: StepResult): boolean =>
  checks.some(({ verdict, cutShort }) => verdict === 'not-reached' || (verdict === 'unobserved' && cutShort));

function blameFor({ step, checks }: StepResult, denials: readonly Testimony[]): Side {
  // A test that starts from the wrong conditions was set up wrongly.
  if (!/^\d/.test(step)) return 'bench';
  const unseen = checks.filter(({ verdict }) => verdict === 'unobserved').map(({ column }) => column);
  const columns = denials.flatMap((denial): Column[] =>
    denial.kind === 'answer' ? [denial.column] : unseen,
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

/** A yes only fills what the log could not show, and only `mayConfirm`. A no fails the step, whatever the log says. */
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
