// The words for why the bench could not go on, and for what the on-board said and showed before that.
import { interpret } from '../../etcs/index.js';
import type { Awaited, BenchStop, Lacks, Sent, Symptom } from '../../trace/bench-stop.js';
import type { Notice } from '../../trace/dmi.js';
import type { Words } from '../../trace/language.js';
import { eventText } from './events.js';
import { atText } from './problems.js';
import { termText } from './terms.js';
import { listText, pick, type Wording } from './wording.js';

/** M_ERROR 0 to 5, which mean the same in every system version. */
const ITALIAN_ERRORS = [
  'errore di coerenza del linking',
  'messaggio incoerente di un PI in linking',
  'messaggio incoerente di un PI non in linking',
  'messaggio radio incoerente',
  'messaggio radio fuori sequenza',
  'errore della connessione radio sicura',
];

export function lacksWords({ radioInfill, level2, nationalSystems = [] }: Lacks): Words {
  const list = (w: Wording): string =>
    listText(
      [
        ...(level2 ? [pick(w, 'level 2', 'il livello 2')] : []),
        ...(radioInfill ? [pick(w, 'radio infill', 'il radio infill')] : []),
        ...nationalSystems.map(
          (ntc) => `${pick(w, 'the national system', 'il sistema nazionale')} NID_NTC ${ntc}`,
        ),
      ],
      w,
    );
  return {
    en: `The test needs ${list({ language: 'en' })}, which the on-board says it lacks.`,
    it: `La prova richiede ${list({ language: 'it' })}, che il SSB dichiara di non avere.`,
  };
}

/** What follows `The bench waited in vain`. */
export function awaitedText(awaited: Awaited, w: Wording): string {
  switch (awaited.for) {
    case 'mode':
      return awaited.mode
        ? `${pick(w, 'for mode', 'il modo')} ${awaited.mode}`
        : pick(w, 'for a mode in which the train may move', 'un modo che consenta la marcia');
    case 'offer':
      return `${pick(w, 'for the DMI to offer', 'che il DMI offrisse')} "${termText(awaited.button ?? awaited.action, w)}"`;
    case 'request':
      return `${pick(w, 'for the request to acknowledge', 'la richiesta di riconoscere')} ${termText(awaited.request, w)}`;
    case 'sentence':
      return `${pick(w, 'for this', 'quanto segue')}: ${w.sentence?.(awaited.text) ?? awaited.text}`;
  }
}

function sentText({ message, packets }: Sent, w: Wording): string {
  const numbers =
    packets.length > 0
      ? ` (${pick(w, packets.length > 1 ? 'packets' : 'packet', packets.length > 1 ? 'pacchetti' : 'pacchetto')} ${packets.join(', ')})`
      : '';
  return `${pick(w, 'message', 'messaggio')} ${message}${numbers}`;
}

const quoted = (terms: readonly string[], w: Wording): string =>
  listText(
    terms.map((term) => `"${termText(term, w)}"`),
    w,
  );

const noticesText = (notices: readonly Notice[], w: Wording): string =>
  notices.length > 0 ? `, ${pick(w, 'and showed', 'mostrando')} ${quoted(notices, w)}` : '';

/** Without `isTimed`, the sentence fits every run that has this symptom. */
export function symptomText(symptom: Symptom, w: Wording, isTimed = true): string {
  const when = isTimed ? ` ${atText(symptom, w)}` : '';
  switch (symptom.symptom) {
    case 'error-report': {
      const { M_ERROR, version, about } = symptom;
      const label = interpret('M_ERROR', M_ERROR, { version }).label;
      const meaning = w.language === 'it' ? (ITALIAN_ERRORS[M_ERROR] ?? label) : label;
      const error = `M_ERROR = ${M_ERROR}${meaning ? ` (${meaning})` : ''}${when}`;
      const after = about ? `, ${pick(w, 'after', 'dopo il')} ${sentText(about, w)}` : '';
      return `${pick(w, 'The on-board reported', 'Il SSB ha segnalato')} ${error}${after}.`;
    }
    case 'unacknowledged':
      return `${pick(w, 'The on-board did not acknowledge', 'Il SSB non ha confermato il')} ${sentText(symptom.about, w)}${when}.`;
    case 'trip':
      return `${pick(w, 'The on-board tripped the train', 'Il SSB ha comandato il Train Trip')}${when}${noticesText(symptom.notices, w)}.`;
    case 'brake':
      return `${pick(w, 'The on-board began to brake', 'Il SSB ha iniziato a frenare')}${when}${noticesText(symptom.notices, w)}.`;
  }
}

function displayText(
  { mode, prompt, requests, buttons, notices }: NonNullable<BenchStop['display']>,
  w: Wording,
): string {
  const asked = requests.map((one) => (one.kind === 'mode' ? `mode ${one.mode}` : one.kind));
  const parts = [
    mode ? termText(`mode ${mode}`, w) : pick(w, 'no mode', 'nessun modo'),
    prompt && `${pick(w, 'the entry of', "l'inserimento di")} ${quoted([prompt], w)}`,
    asked.length > 0 &&
      `${pick(w, 'a request to acknowledge', 'la richiesta di riconoscere')} ${quoted(asked, w)}`,
    notices.length > 0 && quoted(notices, w),
    buttons.length > 0
      ? `${pick(w, buttons.length > 1 ? 'the buttons' : 'the button', buttons.length > 1 ? 'i pulsanti' : 'il pulsante')} ${quoted(buttons, w)}`
      : pick(w, 'no button', 'nessun pulsante'),
  ];
  return `${pick(w, 'At the end the DMI showed', 'Alla fine il DMI mostrava')}: ${parts.filter(Boolean).join('; ')}.`;
}

export function stopWords(stop: BenchStop & { text: string }, wording: Wording): Words {
  const { isEarly, awaited, last, symptoms, display, speedKmh } = stop;
  const rest = (w: Wording): string =>
    [
      ...symptoms.map((symptom) => symptomText(symptom, w)),
      last.length > 0 &&
        `${pick(w, 'The last that the bench did', 'Ultime azioni del banco')}: ${last.map((one) => `${eventText(one.text, w)} ${atText(one, w)}`).join('; ')}.`,
      display && displayText(display, w),
      speedKmh &&
        pick(
          w,
          `The train ran at ${Math.round(speedKmh)} km/h.`,
          `Il treno viaggiava a ${Math.round(speedKmh)} km/h.`,
        ),
    ]
      .map((sentence) => (sentence ? ` ${sentence}` : ''))
      .join('');
  const italian: Wording = { ...wording, language: 'it' };
  const early = isEarly
    ? 'Il banco di prova non ha raggiunto le condizioni iniziali. Ha'
    : 'Il banco di prova ha';
  return {
    en: stop.text + rest({ language: 'en' }),
    it: `${early} atteso invano ${awaitedText(awaited, italian)}.${rest(italian)}`,
  };
}
