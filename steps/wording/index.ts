// The one way to put a stored result into English or Italian. Every report, sheet and page calls these functions.
import type { Reason } from '../../core/judge/reasons.js';
import type { CheckResult, Evidence, OpenQuestion, StepResult } from '../../core/judge/result.js';
import { bareSentence, momentText, wordsOf } from '../../core/judge/words.js';
import { eventText } from '../../core/judge/words/events.js';
import { atText } from '../../core/judge/words/problems.js';
import { termText } from '../../core/judge/words/terms.js';
import { pick, type Wording } from '../../core/judge/words/wording.js';
import type { Language } from '../../core/trace/language.js';
import { shortId } from '../../matrix/index.js';
import { detailsText, sentenceText, type WrittenSentence } from './sentences.js';
import { sayStored } from './stored.js';
import { TITLES } from './titles.js';

export { sayStored };

function wordingFor(language: Language, names?: Wording['names']): Wording {
  const wording: Wording = { language, names, sentence: (text) => sentenceText(text, wording) };
  return wording;
}

/** `title` is the English one. It stays for a test that is none of ours. */
export const sayTitle = ({ test, title }: { test: string; title: string }, language: Language): string =>
  language === 'en' ? title : (TITLES.get(shortId(test)) ?? TITLES.get(title) ?? title);

export const sayVariant = (variant: string, language: Language): string => termText(variant, { language });

/** A sentence and its rows, with the site's own names. A check and a plan's statement both serve. */
export function saySentence(
  sentence: WrittenSentence,
  language: Language,
): { text: string; details: string[] } {
  const wording = wordingFor(language, sentence.names);
  return { text: sentenceText(sentence.text, wording), details: detailsText(sentence, wording) };
}

/** A sentence as an answer names it, with its rows after a colon. */
export function sayAnswered(stored: string, language: Language): string {
  const [, text = stored, rows] = /^((?:[^":]|"[^"]*")+): (.+)$/.exec(stored) ?? [];
  const said = saySentence({ text, details: rows?.split('; ') }, language);
  return said.details.length > 0 ? `${said.text}: ${said.details.join('; ')}` : said.text;
}

/** One line about an event: `RBC → SSB messaggio 16 (Unconditional Emergency Stop)`. */
export const sayEvidence = ({ text }: Pick<Evidence, 'text'>, language: Language): string =>
  eventText(text, { language });

interface Reasoned {
  why?: Reason | undefined;
  /** The English, which is all that older records have. */
  reason?: string | undefined;
}

/** The reason of a check. Give its sentence too, which a check has, if the reason is about one. */
export function sayReason(
  result: Reasoned & Partial<WrittenSentence>,
  language: Language,
): string | undefined {
  const { why, reason, text = '', details, names } = result;
  if (reason === undefined || (language === 'en' && !names)) return reason;
  if (!why) return sayStored(reason, language);
  if (why.rule === 'run-ended') return sayStored(why.text, language);
  const said = saySentence({ text: bareSentence(text), details, names }, language);
  const sentence = { text: said.text, details: details && said.details };
  return wordsOf(why, sentence, wordingFor(language, names));
}

type Step = Reasoned & Pick<StepResult, 'step'> & { checks: readonly CheckResult[] };

/** The reason of a step, which is that of its worst sentence unless a person has said otherwise. */
export function sayStepReason(step: Step, language: Language): string | undefined {
  const { reason, why, checks } = step;
  if (reason === undefined) return undefined;
  const check = checks.find((one) => one.reason === reason);
  if (check) return sayReason(check, language);
  if (why && wordsOf(why) === reason) return sayReason(step, language);
  return sayStored(reason, language, (text) => sayStoredSentence(text, checks, language));
}

function sayStoredSentence(stored: string, checks: readonly CheckResult[], language: Language): string {
  const check = checks.findLast(({ text }) => stored.startsWith(text));
  if (!check) return stored;
  const { text, details } = saySentence(check, language);
  return details.length > 0 ? `${text}: ${details.join('; ')}` : text;
}

export const sayStep = (step: string, language: Language): string =>
  /^\d/.test(step) ? `Step ${step}` : pick({ language }, 'Initial conditions', 'Condizioni iniziali');

/** The reason of a whole run. A judgement serves, and so does the outcome of a campaign's run. */
export function sayRunReason(
  run: Reasoned & { initial: Step; steps: readonly Step[] },
  language: Language,
): string | undefined {
  const { reason, why, initial, steps } = run;
  if (reason === undefined) return undefined;
  const step = [initial, ...steps].find((one) => reason === `${sayStep(one.step, 'en')}: ${one.reason}`);
  if (step) return `${sayStep(step.step, language)}: ${sayStepReason(step, language)}`;
  const whole = [{ why, reason }, initial].find(
    (one) => one.why && one.reason === reason && wordsOf(one.why) === reason,
  );
  return whole ? sayReason(whole, language) : sayStored(reason, language);
}

/** The question whether a part of the log was an attempt at the test. */
export function sayOpenQuestion(test: string, question: OpenQuestion, language: Language): string {
  const { otherwise, step, at, sentence } = question;
  const w = { language };
  const other = {
    test: `${pick(w, 'It looks like', 'Somiglia a')} ${otherwise.is === 'test' ? shortId(otherwise.test) : ''}`,
    routine: pick(w, 'Any journey has such messages', 'Qualsiasi corsa contiene messaggi simili'),
    preparation: pick(w, 'It may only prepare a test', 'Può essere solo la preparazione di una prova'),
    'left-out': pick(w, 'It lies outside the times that were given', 'È fuori dagli orari indicati'),
  }[otherwise.is];
  const reason = sayReason(sentence ? { ...question, ...sentence } : { reason: question.reason }, language);
  return pick(
    w,
    `Was ${shortId(test)} attempted at ${momentText(question)} (${at})? ${other}. If it was, step ${step} does not pass: ${reason}`,
    `La prova ${shortId(test)} è stata tentata ${atText(question, w)} (${at})? ${other}. In tal caso lo step ${step} non è superato: ${reason}`,
  );
}
