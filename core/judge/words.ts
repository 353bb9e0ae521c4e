// The words for each rule, in English and in Italian. Nothing reads these sentences back, so they may be reworded freely.
import type { Channel } from '../trace/events.js';
import type { Words } from '../trace/language.js';
import type { Doubt, Mismatch, Moment, Reason, RuleId } from './reasons.js';
import { lacksWords, stopWords } from './words/bench-stop.js';
import { eventText, SIDES } from './words/events.js';
import { labelText } from './words/labels.js';
import { atText, problemText } from './words/problems.js';
import { pick, type Wording } from './words/wording.js';

export { momentText } from './words/problems.js';

/** The sentence of the feature that a reason is about, in the language of the reason. */
interface Sentence {
  text: string;
  details?: string[] | undefined;
}

const CHANNEL_WORDS: Record<Channel, Words> = {
  radio: { en: 'radio messages', it: 'i messaggi radio' },
  balise: { en: 'balise telegrams', it: 'i telegrammi dei PI' },
  connection: { en: 'the safe connection', it: 'la connessione sicura' },
  dmi: { en: 'the DMI', it: 'il DMI' },
  brake: { en: 'the brake commands', it: 'i comandi di frenatura' },
  train: { en: "the train's movement", it: 'la marcia del treno' },
  driver: { en: "the driver's actions", it: "le azioni dell'AdC" },
  operator: { en: "the operator's commands", it: "i comandi dell'operatore" },
  trackside: { en: "the trackside's state and displays", it: 'lo stato e le visualizzazioni del SST' },
  'class-b': { en: 'the class B system', it: 'il sistema di classe B' },
};

/** A sentence without the lines on which it applies and without its own name, which only a feature needs. */
export const bareSentence = (text: string): string =>
  text.replace(/^(?:not )?on [A-Z][A-Z0-9_]+(?:, [A-Z][A-Z0-9_]+)*, /, '').replace(/ \("[^"]+"\)$/, '');

const mismatchText = (seen: Mismatch, w: Wording): string =>
  `${atText(seen, w)}, ${seen.problems.map((problem) => problemText(problem, w)).join('; ')}`;

const causeText = (cause: Moment | undefined, w: Wording): string =>
  cause
    ? `${pick(w, 'the event', "l'evento registrato")} ${atText(cause, w)}`
    : pick(w, 'the start', "l'inizio");

function doubtWords(doubt: Extract<Doubt, { doubt: string }>, w: Wording): Words {
  switch (doubt.doubt) {
    case 'listed-before-cause':
      return {
        en: 'it has the time of its cause, and stands before it',
        it: 'ha la stessa ora della sua causa, ma nel log la precede',
      };
    case 'first-state-unknown':
      return {
        en: 'the source does not show how things stood at first',
        it: 'il log non mostra lo stato iniziale',
      };
    case 'report-too-old':
      return {
        en: 'the last position report is too old to tell',
        it: "l'ultimo Position Report è troppo vecchio",
      };
    case 'after-pause':
      return {
        en: `it came after more than ${doubt.limitS} s, which a pause of the driver may explain`,
        it: `è arrivato dopo più di ${doubt.limitS} s, forse per una pausa dell'AdC`,
      };
    case 'late-if-caused':
      return {
        en: `it came over ${doubt.limitS} s after ${causeText(doubt.cause, w)}, which is late if that was its cause`,
        it: `è arrivato più di ${doubt.limitS} s dopo ${causeText(doubt.cause, w)}, cioè in ritardo se quella era la causa`,
      };
  }
}

const doubtText = (doubt: Doubt, w: Wording): string =>
  typeof doubt === 'object' && 'doubt' in doubt ? doubtWords(doubt, w)[w.language] : problemText(doubt, w);

type ReasonOf<Rule extends RuleId> = Extract<Reason, { rule: Rule }>;

function absenceText(reason: ReasonOf<'missing' | 'skipped' | 'ends-without-evidence'>, w: About): string {
  const { nearest, instead, halt } = reason;
  const unasked = reason.rule === 'missing' && reason.unasked && labelText(reason.unasked, w);
  const others = instead?.map((event) => `${eventText(event.text, w)} ${atText(event, w)}`).join('; ');
  const when = halt ? atText(halt, w) : '';
  return [
    nearest && `${pick(w, 'The nearest', "L'evento più vicino")}: ${mismatchText(nearest, w)}.`,
    others && `${pick(w, 'What came instead', 'Al suo posto')}: ${others}.`,
    reason.rule === 'missing' &&
      !nearest &&
      !others &&
      pick(w, 'Nothing of the kind came.', 'Non è arrivato nulla di simile.'),
    unasked &&
      pick(
        w,
        `${unasked} has M_ACK 0, so none was owed.`,
        `${unasked} ha M_ACK 0, quindi l'ACK non era dovuto.`,
      ),
    // A trip explains nothing where the sentence itself asks for one.
    halt?.by === 'trip' &&
      !/\bTR\b/.test(w.expected) &&
      pick(
        w,
        `The on-board tripped the train ${when}: find out why.`,
        `Il SSB ha comandato il Train Trip ${when}: occorre chiarirne la causa.`,
      ),
    halt?.by === 'brake' &&
      pick(
        w,
        `The on-board was braking ${when}, and never released: find out why.`,
        `Il SSB frenava ${when} e non ha più sfrenato: occorre chiarirne la causa.`,
      ),
  ]
    .map((sentence) => (sentence ? ` ${sentence}` : ''))
    .join('');
}

const italianExclusion = (text: string): string =>
  text
    .replace("The table's row is empty.", 'La riga della tabella è vuota.')
    .replace(/^The table excludes the step on /, 'La tabella esclude lo step per il caso ')
    .replace(/^It does not apply on /, 'Non si applica al caso ');

/** `"the version" has M_ACK 1` */
export const conditionText = (condition: string, w: Wording): string =>
  condition.replace(/^"([^"]+)" has /, (_, name: string) => `${labelText(name, w)} ${pick(w, 'has', 'ha')} `);

/** `text` is the sentence, and `expected` the same with its rows. */
type About = Wording & { text: string; expected: string };

export const RULE_WORDS: { [Rule in RuleId]: (reason: ReasonOf<Rule>, w: About) => Words } = {
  excluded: ({ text }) => ({ en: text, it: italianExclusion(text) }),
  'run-ended': ({ text }) => ({ en: text, it: `La corsa è stata interrotta: ${text}` }),
  'bench-stopped': stopWords,
  'on-board-lacks': ({ lacks }) => lacksWords(lacks),
  'condition-unmet': ({ condition }, w) => ({
    en: `The step applies only if ${condition}.`,
    it: `Lo step si applica solo se ${conditionText(condition, w)}.`,
  }),
  'optional-step-not-taken': () => ({
    en: 'The step is optional, and the log does not show it taken.',
    it: 'Lo step è facoltativo e dal log non risulta eseguito.',
  }),
  'optional-event-missing': ({ name }, w) => ({
    en: `"${name}" was optional and not seen.`,
    it: `L'evento ${labelText(name, w)} era facoltativo e non compare.`,
  }),
  'no-initial-conditions': () => ({
    en: 'The table states none that a log could show.',
    it: 'La tabella non ne indica alcuna che un log possa mostrare.',
  }),
  'addition-unobserved': () => ({
    en: "We add this check to RFI's row, and the log does not show it. The step does not depend on it.",
    it: 'È un controllo che aggiungiamo alla riga di RFI, e il log non lo mostra. Lo step non ne dipende.',
  }),
  'shown-by-what-follows': () => ({ en: 'What follows shows it.', it: 'Lo dimostra ciò che segue.' }),
  'shown-by-messages': () => ({ en: 'The radio messages prove it.', it: 'Lo dimostrano i messaggi radio.' }),
  'channel-missing': ({ channels }) => ({
    en: `The source does not show ${channels.map((one) => CHANNEL_WORDS[one].en).join(' or ')}.`,
    it: `Il log non mostra ${channels.map((one) => CHANNEL_WORDS[one].it).join(' né ')}.`,
  }),
  'event-unobserved': ({ name }, w) => ({
    en: `"${name}" was not observed.`,
    it: `L'evento ${labelText(name, w)} non è stato osservato.`,
  }),
  'action-unshown': (_, { text }) => ({
    en: `The log does not show that ${text}, and nothing that follows does.`,
    it: `Né il log né ciò che segue mostrano che ${text}.`,
  }),
  'condition-unshown': ({ isReportOld }, { text }) => ({
    en: `The log does not show that, before the test, ${text}.${isReportOld ? ' The last position report is too old to tell.' : ''}`,
    it: `Il log non mostra che, prima della prova, ${text}.${isReportOld ? " L'ultimo Position Report è troppo vecchio." : ''}`,
  }),
  'partly-checked'({ doubts }, w) {
    const all = [...new Set(doubts.map((doubt) => doubtText(doubt, w)))].join('; ');
    return { en: `Not all can be checked: ${all}.`, it: `Non tutto è verificabile: ${all}.` };
  },
  'period-start-unknown': () => ({
    en: 'The log does not show from when this must hold.',
    it: 'Il log non mostra da quale momento la condizione deve valere.',
  }),
  'period-unshown': () => ({
    en: 'The log does not show the whole time in which this must hold.',
    it: "Il log non mostra l'intero periodo in cui la condizione deve valere.",
  }),
  'breach-at-period-end': ({ seen }, w) => ({
    en: `Seen: ${mismatchText(seen, w)}. The time in which this must hold ends at that moment, or just before.`,
    it: `Osservato: ${mismatchText(seen, w)}. Il periodo in cui la condizione deve valere termina in quel momento, o poco prima.`,
  }),
  'ends-without-evidence': (reason, w) => ({
    en: `${w.expected} after ${causeText(reason.cause, w)}, and the run ends without it.${absenceText(reason, w)}`,
    it: `${w.expected}, dopo ${causeText(reason.cause, w)}. La corsa termina senza che avvenga.${absenceText(reason, w)}`,
  }),
  'ends-within-period': ({ forS }) => ({
    en: `The run ends before the ${forS} s are over.`,
    it: `La corsa termina prima che siano trascorsi i ${forS} s.`,
  }),
  'follows-failure': () => ({
    en: 'It cannot be judged, because of the failure before it.',
    it: "Non è valutabile a causa dell'errore che lo precede.",
  }),
  'wrong-value': ({ seen }, w) => ({
    en: `${w.expected}. Seen: ${mismatchText(seen, w)}.`,
    it: `${w.expected}. Osservato: ${mismatchText(seen, w)}.`,
  }),
  'stays-wrong': ({ seen, forS }, w) => ({
    en: `${w.expected}. Seen: ${mismatchText(seen, w)}. It stayed wrong for ${Math.round(forS)} s, and never came right.`,
    it: `${w.expected}. Osservato: ${mismatchText(seen, w)}. Il valore è rimasto errato per ${Math.round(forS)} s, senza mai correggersi.`,
  }),
  'never-in-place': ({ seen }, w) => ({
    en: `${w.expected}. The train went through that place without it. Seen there: ${mismatchText(seen, w)}.`,
    it: `${w.expected}. Il treno ha superato quel punto senza che avvenisse. Osservato lì: ${mismatchText(seen, w)}.`,
  }),
  'forbidden-event': ({ seen }, w) => ({
    en: `${w.expected}. Seen: it came ${atText(seen, w)}.`,
    it: `${w.expected}. Osservato: l'evento si è verificato ${atText(seen, w)}.`,
  }),
  missing(reason, w) {
    const { limitS, cause } = reason;
    // The sentence may state the limit itself, and once is enough.
    const expected = w.expected.replace(new RegExp(` (?:within|entro) ${limitS} s,?(?= )`), '');
    return {
      en: `${expected} ${limitS === undefined ? 'after' : `within ${limitS} s of`} ${causeText(cause, w)}.${absenceText(reason, w)}`,
      it: `${expected}, ${limitS === undefined ? '' : `non oltre ${limitS} s `}dopo ${causeText(cause, w)}.${absenceText(reason, w)}`,
    };
  },
  skipped: (reason, w) => ({
    en: `${w.expected} after ${causeText(reason.cause, w)}, and the test went on without it.${absenceText(reason, w)}`,
    it: `${w.expected}, dopo ${causeText(reason.cause, w)}. La prova è proseguita senza che avvenisse.${absenceText(reason, w)}`,
  }),
  undecodable: ({ carrier, side, error }) => ({
    en: `${carrier === 'message' ? `A message from the ${side}` : 'A telegram'} does not decode: ${error}`,
    it: `${carrier === 'message' ? `Un messaggio del ${SIDES[side]}` : 'Un telegramma'} non è decodificabile: ${error}`,
  }),
  'unsupported-version': ({ version }) => ({
    en: `The log is in system version ${version}, which esc-check cannot read. This is no error of the on-board.`,
    it: `Il log è nella versione di sistema ${version}, che esc-check non sa leggere. Non è un errore del SSB.`,
  }),
  'not-found'({ conditions }, { sentence = String }) {
    const all = conditions.map((text) => sentence(bareSentence(text)));
    return {
      en: `The log does not show the test starting${all.length > 0 ? ` while ${all.join(' and ')}` : ''}.`,
      it: `Il log non mostra l'inizio della prova${all.length > 0 ? ` mentre ${all.join(' e ')}` : ''}.`,
    };
  },
  'open-question': ({ count }) => ({
    en: `Every step has passed, but ${count === 1 ? 'another part of the log' : `${count} other parts of the log`} may be a failed attempt at this test. A run sheet or "esc answer" settles that.`,
    it: `Tutti gli step sono superati, ma ${count === 1 ? "un'altra parte del log potrebbe" : `altre ${count} parti del log potrebbero`} essere un tentativo fallito di questa prova. Lo chiarisce un foglio prove oppure "esc answer".`,
  }),
};

const ENGLISH: Wording = { language: 'en' };

function breachText({ afterBreach: breach }: Reason, wording: Wording): string {
  if (!breach) return '';
  const [en, it] = breach.excuses === 'bench' ? ['bench', 'banco di prova'] : ['trackside', 'SST'];
  return pick(
    wording,
    ` The audit has a finding against the on-board ${atText(breach, wording)} (${breach.rule}), so the ${en} is not blamed.`,
    ` C'è un rilievo a carico del SSB ${atText(breach, wording)} (${breach.rule}), quindi l'errore non è attribuito al ${it}.`,
  );
}

export function wordsOf(reason: Reason, sentence: Sentence = { text: '' }, wording = ENGLISH): string {
  const text = bareSentence(sentence.text);
  const rows = sentence.details ? ` (${sentence.details.join('; ')})` : '';
  const about: About = {
    text,
    expected: `${pick(wording, 'Expected that', 'Atteso:')} ${text}${rows}`,
    ...wording,
  };
  const words = RULE_WORDS[reason.rule] as (reason: Reason, w: About) => Words;
  const guess = pick(
    wording,
    ' The driver could not see the DMI, which may be the cause.',
    " L'AdC non poteva vedere il DMI, e questa può esserne la causa.",
  );
  return (
    words(reason, about)[wording.language] + (reason.isAfterGuess ? guess : '') + breachText(reason, wording)
  );
}
