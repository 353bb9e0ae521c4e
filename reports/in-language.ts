// A stored result in the report's language, and with the site's own names. Every format shows what this gives.
import type { Outcome, StepOutcome } from '../campaign/outcome.js';
import type { StoredRun } from '../campaign/records.js';
import type { CheckResult, Evidence } from '../core/judge/result.js';
import type { Language } from '../core/trace/language.js';
import {
  sayEvidence,
  sayReason,
  sayRunReason,
  saySentence,
  sayStepReason,
  sayStored,
  sayTitle,
  sayVariant,
} from '../steps/wording/index.js';

/** `kindWord` is its kind in the report's language, where that is not the stored word. */
export type CitedEvidence = Evidence & { kindWord?: string | undefined };

const KINDS_IT: Partial<Record<Evidence['kind'], string>> = {
  ...{ train: 'treno', driver: 'AdC', operator: 'operatore', trackside: 'SST', brake: 'freno' },
  ...{ connection: 'connessione', 'class-b': 'classe B', 'class-b-input': 'ingresso di classe B' },
  ...{ mark: 'riferimento', fault: 'guasto' },
};

function stepIn(step: StepOutcome, language: Language): StepOutcome {
  const cited = (one: Evidence): CitedEvidence => ({
    ...one,
    text: sayEvidence(one, language),
    kindWord: language === 'it' ? KINDS_IT[one.kind] : undefined,
  });
  const checkIn = (check: CheckResult): CheckResult => {
    const { text, details } = saySentence(check, language);
    return {
      ...{ ...check, text, reason: sayReason(check, language), evidence: check.evidence.map(cited) },
      ...(check.details && { details }),
      ...(check.nearest && { nearest: cited(check.nearest) }),
    };
  };
  const reason = sayStepReason(step, language);
  return { ...step, reason, evidence: step.evidence.map(cited), checks: step.checks.map(checkIn) };
}

const reasonOf = (outcome: Outcome, language: Language): string | undefined =>
  sayRunReason({ ...outcome, why: outcome.run.judgement.why }, language);

export const runIn = (run: StoredRun, language: Language): StoredRun => ({
  ...run,
  title: sayTitle(run, language),
  ...(run.variant !== undefined && { variant: sayVariant(run.variant, language) }),
  onBoard: { ...run.onBoard, name: sayStored(run.onBoard.name, language) },
  warnings: run.warnings.map((one) => sayStored(one, language)),
});

export function inLanguage(outcome: Outcome, language: Language): Outcome {
  const { run, initial, steps } = outcome;
  if (language === 'en' && ![initial, ...steps].some(({ checks }) => checks.some(({ names }) => names)))
    return outcome;
  return {
    ...outcome,
    run: runIn(run, language),
    reason: reasonOf(outcome, language),
    initial: stepIn(initial, language),
    steps: steps.map((step) => stepIn(step, language)),
  };
}

/** The reason of a test's result, which may quote that of one of its runs. */
export function resultReason(reason: string, outcomes: readonly Outcome[], language: Language): string {
  const quoted = outcomes.find((one) => one.reason && reason.includes(one.reason));
  if (!quoted?.reason) return sayStored(reason, language);
  const at = reason.indexOf(quoted.reason);
  const rest = sayStored(reason.slice(at + quoted.reason.length).trim(), language);
  return `${reason.slice(0, at)}${reasonOf(quoted, language)} ${rest}`.trim();
}
