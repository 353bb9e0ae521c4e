// A question to a witness, in words that a driver or an operator can answer.
import type { Problem, ProblemOf } from '../../core/judge/problems.js';
import type { CheckResult, Look } from '../../core/judge/result.js';
import { anchorText, kindText, placeText, whereText } from '../../core/judge/words/places.js';
import { itemText } from '../../core/judge/words/terms.js';
import { capitalised, listText, pick, type Wording } from '../../core/judge/words/wording.js';
import type { Language } from '../../core/trace/language.js';
import { placeParts } from '../../core/trace/site.js';
import { eventQuestion } from './event-question.js';
import { rowIn } from './rows.js';
import { displayOf, partsOf, periodText, rowText } from './sentences.js';

export type AskedSentence = Pick<CheckResult, 'text' | 'details' | 'names' | 'addedRows' | 'why'> & {
  look?: Pick<Look, 'rows' | 'figures'> | undefined;
};

/** When to look. Each time is written as a person reads it. Without any, the question is asked before the run. */
export interface When {
  at?: string | undefined;
  after?: string | undefined;
  before?: string | undefined;
}

export function whenText({ at, after, before }: When, language: Language): string {
  const w = { language };
  const [on, the] = /^\d\d:\d\d/.test(at ?? after ?? before ?? '') ? ['Alle', 'le '] : ['A', ''];
  if (at !== undefined) return pick(w, `At ${at}`, `${on} ${at}`);
  if (after === undefined)
    return before === undefined
      ? pick(w, 'During the run', 'Durante la corsa')
      : pick(w, `Just before ${before}`, `Poco prima ${the ? 'delle' : 'di'} ${before}`);
  if (before === after) return pick(w, `At ${after}`, `${on} ${after}`);
  if (before === undefined) return pick(w, `After ${after}`, `Dopo ${the}${after}`);
  return pick(w, `Between ${after} and ${before}`, `Tra ${the}${after} e ${the}${before}`);
}

/** The indexes of the rows that a person is asked about: those that RFI asks for and the log could not tell. */
export function askedRows({ details = [], addedRows = [], look }: AskedSentence): number[] {
  const all = details.flatMap((detail, index) =>
    addedRows.includes(index) || rowIn(detail).only === 'in rehearsal' ? [] : index,
  );
  const open = all.filter((index) => look?.rows?.includes(index) ?? true);
  // Where the train was matters only together with what was shown there.
  const isPlaceAlone = open.every((index) => details[index]?.startsWith('front end: '));
  return isPlaceAlone ? all : open;
}

const problemsOf = ({ why }: AskedSentence): Exclude<Problem, string>[] =>
  why?.rule === 'partly-checked'
    ? why.doubts.flatMap((one) => (typeof one === 'object' && 'is' in one ? one : []))
    : [];

/** The log has measured a place, and only a person who knows the site can say whether that is the right one. */
function siteQuestions(sentence: AskedSentence, w: Wording): string[] | undefined {
  const problems = problemsOf(sentence);
  const questions = problems.flatMap((problem) => {
    if (problem.is === 'place-unconfirmed') return placeQuestion([problem], w);
    const detail = sentence.details?.[problem.row ?? -1];
    if (problem.is !== 'place-unknown' || !problem.found || detail === undefined) return [];
    const { item, value } = rowIn(detail);
    const [what, found] = [itemText(item, w), anchorText(problem.found, w)];
    const where = whereText(value, { ...w, figures: undefined }, item === 'front end' ? undefined : item);
    return pick(
      w,
      `${what} lay ${found}. Is that ${where}?`,
      `${what} era ${found}. Quel punto si trova ${where}?`,
    );
  });
  return questions.length > 0 && questions.length === problems.length ? [...new Set(questions)] : undefined;
}

/** `does the home signal SV3 lie 250 m beyond balise group 257/106?` */
export function placeQuestion(places: readonly ProblemOf<'place-unconfirmed'>[], w: Wording): string {
  const each = places.map(({ place, at, kind = 'place' }) => {
    const { name } = placeParts(place);
    // A test's name for a signal means nothing on the site, so the question says what kind of thing it is.
    const thing = kind === 'place' ? w : { ...w, names: { [name]: `${kindText(kind, w)} ${name}` } };
    return pick(
      w,
      `does ${placeText(place, thing)} lie ${anchorText(at, w)}`,
      `${placeText(place, thing)} si trova ${anchorText(at, w)}`,
    );
  });
  return each.map((one, index) => `${index === 0 ? one : capitalised(one)}?`).join(' ');
}

/** What is to be seen on a display, as one phrase. */
export function shownText(body: string, details: readonly string[], w: Wording): string {
  const isPosition = (detail: string): boolean => detail.startsWith('front end: ');
  const phrases = (of: readonly string[]): string[] => of.map((detail) => rowText(body, detail, w));
  const shown = listText(phrases(details.filter((detail) => !isPosition(detail))), w);
  return [shown, ...phrases(details.filter(isPosition))].filter(Boolean).join(', ');
}

/** A driver sees distances from the train, and an operator sees signals. `countFrom`: the train may have moved since. */
function figuresFor({ look }: AskedSentence, isDriver: boolean, when: When | undefined) {
  let countFrom: string | undefined;
  const entries = Object.entries(look?.figures ?? {}).map(([reference, figure]) => {
    if (!isDriver || !when || !('at' in figure)) return [reference, figure] as const;
    const aheadM = figure.aheadM ?? (when?.after === undefined ? undefined : figure.earlierAheadM);
    if (figure.aheadM === undefined && aheadM !== undefined && when?.after !== when?.before)
      countFrom = when?.after;
    return [reference, aheadM === undefined ? figure : { at: figure.at, aheadM }] as const;
  });
  return { figures: Object.fromEntries(entries), countFrom };
}

/** One sentence as a question that begins with a small letter. Before the run, it is in the present tense. */
function clauseOf(sentence: AskedSentence, language: Language, when: When | undefined): string {
  const isPast = when !== undefined;
  const { body, after, since } = partsOf(sentence.text);
  const display = displayOf(body);
  const { figures, countFrom } = figuresFor(sentence, display === 'dmi', when);
  const w: Wording = { language, names: sentence.names, figures };
  const site = display ? undefined : siteQuestions(sentence, w);
  if (site) return site.map((one, index) => (index === 0 ? one : capitalised(one))).join(' ');
  const details = askedRows(sentence).flatMap((index) => sentence.details?.[index] ?? []);
  const period =
    since !== undefined && (when?.at ?? when?.after) !== undefined
      ? pick(w, 'from then to the end of the step', 'da allora alla fine dello step')
      : periodText(sentence.text, w);
  const withOrigin = (question: string): string =>
    countFrom && / (ahead|avanti)/.test(question)
      ? pick(
          w,
          `${question} Count from where the train was at ${countFrom}.`,
          `${question} Distanze dalla posizione del treno (${countFrom}).`,
        )
      : question;
  const [did, was] = isPast ? ['did', 'was'] : ['does', 'is'];
  if (display && details.every((detail) => detail.startsWith('front end: '))) {
    const where = details.map((detail) => whereText(rowIn(detail).value, w)).join(pick(w, ' and ', ' e '));
    const then =
      after.length > 0
        ? pick(w, 'when that display appeared, ', 'alla comparsa di quella indicazione, ')
        : '';
    return withOrigin(
      then +
        pick(
          w,
          `${was} the train's front ${where}?`,
          `il fronte del treno ${isPast ? 'era' : 'è'} ${where}?`,
        ),
    );
  }
  if (display === 'dmi' && details.every((detail) => /^no (symbol|notice|text|request): /.test(detail))) {
    const absent =
      shownText(
        body,
        details.map((detail) => detail.slice('no '.length)),
        w,
      ) + (period ? `, ${period}` : '');
    return pick(w, `${was} the DMI without ${absent}?`, `il DMI ${isPast ? 'era' : 'è'} senza ${absent}?`);
  }
  if (display) {
    const shown = shownText(body, details, w) + (period ? `, ${period}` : '');
    const verb = period
      ? isPast
        ? 'continuava a mostrare'
        : 'continua a mostrare'
      : isPast
        ? 'mostrava'
        : 'mostra';
    return withOrigin(
      pick(
        w,
        `${did} ${display === 'dmi' ? 'the DMI' : "the operator's display"} ${period ? 'keep showing' : 'show'} ${shown}?`,
        `${display === 'dmi' ? 'il DMI' : 'la postazione operatore'} ${verb} ${shown}?`,
      ),
    );
  }
  const found = problemsOf(sentence).some(({ is }) => is === 'group-unknown')
    ? pick(
        w,
        ' The report shows the message with its values.',
        ' Il rapporto mostra il messaggio con i suoi valori.',
      )
    : '';
  return withOrigin(eventQuestion(body, details, w, { period, isPast })) + found;
}

/** The question about these sentences, one line for each. Without `when`, it is worded for use during the run. */
export function questionText(
  sentences: readonly (AskedSentence & { when?: When })[],
  language: Language,
): string {
  const lines = sentences.map((sentence, index) => {
    const [when, before] = [sentence.when, sentences[index - 1]?.when].map(
      (one) => one && whenText(one, language),
    );
    const clause = clauseOf(sentence, language, sentence.when);
    return when === undefined || when === before ? capitalised(clause) : `${when}, ${clause}`;
  });
  return [...new Set(lines)].join('\n');
}
