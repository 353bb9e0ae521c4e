// The words for what a row has found.
import type { Words } from '../../trace/language.js';
import type { Problem, ProblemId, ProblemOf } from '../problems.js';
import type { Moment } from '../reasons.js';
import { indicationLabel, indicationText } from './indications.js';
import { labelText } from './labels.js';
import { anchorText, placeText } from './places.js';
import { itemText, termText } from './terms.js';
import { joined, pick, type Wording } from './wording.js';

/** `09:15:20.4` or `26.5 s` */
export const momentText = ({ time, clock }: Moment): string => clock ?? `${Number(time.toFixed(3))} s`;

/** `at 26.5 s`, `alle 09:15:20.4` */
export function atText(moment: Moment, wording: Wording): string {
  const italian =
    moment.clock === undefined ? 'a' : /^\d\d?[:.]\d\d[:.]\d\d(?!\d)/.test(moment.clock) ? 'alle' : 'il';
  return `${pick(wording, 'at', italian)} ${momentText(moment)}`;
}

/** An item of the DMI, which may name a place, as `planned speed at SV3` does. */
export function dmiItemText(item: string, wording: Wording): string {
  const [, where] = /^planned speed at (.+)$/.exec(item) ?? [];
  if (where === undefined || wording.language === 'en') return itemText(item, wording);
  return `${itemText('planned speed', wording)} ${joined('a', placeText(where, wording, 'start of TSR'))}`;
}

const LACKED: Record<ProblemOf<'log-lacks'>['what'], Words> = {
  'train place': { en: 'does not show where the train was', it: 'non mostra dove si trovava il treno' },
  speed: { en: "does not show the train's speed", it: 'non mostra la velocità del treno' },
  length: { en: "does not show the train's length", it: 'non mostra la lunghezza del treno' },
  telegram: { en: 'lacks a telegram of the group', it: 'non contiene tutti i telegrammi del PI' },
  'train number': {
    en: 'does not show which train number the driver entered',
    it: "non mostra il numero treno inserito dall'AdC",
  },
  'national system': {
    en: 'does not show which national system it is',
    it: 'non mostra di quale sistema nazionale si tratta',
  },
  V_NVREL: { en: 'does not show V_NVREL', it: 'non mostra V_NVREL' },
};

type Phrases = { [Id in ProblemId]: (values: ProblemOf<Id>, w: Wording) => Words };

export const PROBLEM_WORDS: Phrases = {
  value: ({ item, value }, w) => ({
    en: `the ${item} is ${value ?? 'not shown'}`,
    it: `${dmiItemText(item, w)} ${value === undefined || value === 'none' ? 'non compare' : `è ${termText(value, w)}`}`,
  }),
  list: ({ item, values }, w) => ({
    en: `the ${item} are: ${values.join(', ') || 'none'}`,
    it: `${itemText(item, w)} ${values.length > 0 ? `sono: ${values.map((one) => termText(one, w)).join(', ')}` : 'mancano'}`,
  }),
  'not-displayed': ({ item }, w) => ({ en: `no ${item} is shown`, it: `${itemText(item, w)} non compare` }),
  'dmi-dark': () => ({ en: 'the DMI is dark', it: 'il DMI è spento' }),
  'class-b-silent': () => ({
    en: 'the class B system has shown nothing',
    it: 'il sistema di classe B non ha mostrato nulla',
  }),
  indication: ({ item, value }, w) => ({
    en: `"${item}" is ${value}`,
    it: `il SST mostra ${indicationText(item, value, w)}`,
  }),
  'no-indication': ({ item }, w) => ({
    en: `it has shown no "${item}"`,
    it: `il SST non ha mostrato ${indicationLabel(item, w)}`,
  }),
  variable: ({ name, values }, w) => ({
    en: `${name} = ${values.join(', ')}`,
    it: `${name} = ${values.map((one) => one.replace(/(?<=\()[^()]+(?=\)$)|^[a-z].*/, (label) => termText(label, w))).join(', ')}`,
  }),
  'variable-presence': ({ name, isThere }) => ({
    en: `${name} is ${isThere ? 'there' : 'missing'}`,
    it: `${name} è ${isThere ? 'presente' : 'assente'}`,
  }),
  'packet-presence': ({ packets, isThere }) => ({
    en: `packet ${packets.join(' or ')} is ${isThere ? 'there' : 'missing'}`,
    it: `il pacchetto ${packets.join(' o ')} è ${isThere ? 'presente' : 'assente'}`,
  }),
  'packet-count': ({ packets, count }) => ({
    en: `packet ${packets.join(' or ')} comes ${count} times`,
    it: `il pacchetto ${packets.join(' o ')} compare ${count} ${count === 1 ? 'volta' : 'volte'}`,
  }),
  texts: ({ texts }) => ({
    en: texts.length > 0 ? `the text is "${texts.join('", "')}"` : 'there is no text',
    it: texts.length > 0 ? `il testo è "${texts.join('", "')}"` : 'il testo manca',
  }),
  'no-content': () => ({ en: 'it is no message or telegram', it: 'non è un messaggio né un telegramma' }),
  'no-place': ({ item }, w) => ({ en: `it gives no ${item}`, it: `non indica ${itemText(item, w)}` }),
  'off-place': ({ item, place, that, aheadM }, w) => ({
    en: `the ${item} is ${Math.abs(aheadM)} m ${aheadM < 0 ? 'short of' : 'past'} ${placeText(place, w, that)}`,
    it: `${itemText(item, w)} si trova ${Math.abs(aheadM)} m a ${aheadM < 0 ? 'monte' : 'valle'} ${joined('di', placeText(place, w, that))}`,
  }),
  quotes: ({ name, value, wanted }) => ({
    en: `it quotes ${name} ${value}, not ${wanted}`,
    it: `riporta ${name} ${value} anziché ${wanted}`,
  }),
  'other-message': ({ message, isAnswer }) => ({
    en: `${isAnswer ? 'the answer' : 'it'} is message ${message}`,
    it: `${isAnswer ? 'la risposta ' : ''}è il messaggio ${message}`,
  }),
  'other-party': () => ({ en: 'it was not sent to that party', it: 'ha un altro destinatario' }),
  'sent-again': (moment, w) => ({
    en: `what it answers was sent again ${atText(moment, w)}`,
    it: `il messaggio a cui risponde è stato ripetuto ${atText(moment, w)}`,
  }),
  calls: ({ id, wanted }) => ({ en: `it calls ${id}, not ${wanted}`, it: `chiama ${id} anziché ${wanted}` }),
  session: ({ isOpen }) => ({
    en: `it has ${isOpen ? 'a' : 'no'} session`,
    it: isOpen ? 'la sessione è aperta' : 'nessuna sessione è aperta',
  }),
  interval({ afterS, distanceM, name }, w) {
    const metres = distanceM === undefined ? '' : ` ${pick(w, 'and', 'e')} ${distanceM} m`;
    const gap = `${Math.abs(afterS).toFixed(1)} s${metres}`;
    return {
      en: `it came ${gap} ${afterS < 0 ? 'before' : 'after'} ${labelText(name, w)}`,
      it: `avviene ${gap} ${afterS < 0 ? 'prima di' : 'dopo'} ${labelText(name, w)}`,
    };
  },
  came: () => ({ en: 'it came', it: 'si è verificato' }),
  'log-lacks': ({ what }) => ({ en: `the log ${LACKED[what].en}`, it: `il log ${LACKED[what].it}` }),
  'not-at-that-moment': ({ item }, w) => ({
    en: `the log does not show the train's ${item} at that moment`,
    it: `il log non mostra ${itemText(item, w)} in quel momento`,
  }),
  'event-lacks'({ name, item }, w) {
    const whose = name === undefined ? pick(w, 'the last MA', "l'ultima MA") : labelText(name, w);
    return {
      en: `the log does not show ${item === undefined ? '' : `the ${item} of `}${whose}`,
      it: `il log non mostra ${item === undefined ? whose : `${itemText(item, w)} ${joined('di', whose)}`}`,
    };
  },
  'dmi-lacks': ({ item, value }, w) => ({
    en: `the source does not show the DMI's ${item}${value === undefined ? '' : ` ${value}`}`,
    it: `il log non registra ${dmiItemText(item, w)}${value === undefined ? '' : ` (${termText(value, w)})`} del DMI`,
  }),
  'indication-unlogged': ({ item }, w) => ({
    en: `the event log does not tell "${item}" at that moment`,
    it: `il log degli eventi non riporta ${indicationLabel(item, w)} in quel momento`,
  }),
  'no-report': ({ isValid }) => ({
    en: `no report shows ${isValid ? 'a valid' : 'an invalid or unknown'} position`,
    it: `nessun Position Report mostra una posizione ${isValid ? 'valida' : 'non valida o sconosciuta'}`,
  }),
  'place-unknown': ({ place }, w) => ({
    en: `neither the log nor a survey says where ${placeText(place, w)} lies`,
    it: `né il log né un rilievo indicano dove si trova ${placeText(place, w)}`,
  }),
  'place-unconfirmed': ({ place, at }, w) => ({
    en: `it holds if ${placeText(place, w)} lies ${anchorText(at, w)}, which nobody has confirmed`,
    it: `è soddisfatto se ${placeText(place, w)} si trova ${anchorText(at, w)}, ma nessuno lo ha confermato`,
  }),
  'group-unknown': ({ group }) => ({
    en: `neither the log nor a survey says which balise group is ${group}`,
    it: `né il log né un rilievo indicano quale sia il PI ${group.replace(/ switched$/, ' commutato')}`,
  }),
  'name-untied': ({ name }) => ({
    en: `neither the log nor a survey says what ${name} is called on this site`,
    it: `né il log né un rilievo indicano come si chiama ${name} in questo impianto`,
  }),
  unrelated: ({ item, place, that }, w) => ({
    en: `neither survey nor linking ties the ${item} to ${placeText(place, w, that)}`,
    it: `né il rilievo né il linking collegano ${itemText(item, w)} ${joined('a', placeText(place, w, that))}`,
  }),
  'rehearsal-only': ({ item }, w) => ({
    en: `the right ${item} depends on the train and the track`,
    it: `il valore giusto ${joined('di', itemText(item, w))} dipende dal treno e dalla linea`,
  }),
};

export function problemText(problem: Problem, wording: Wording): string {
  if (typeof problem === 'string') return problem;
  // A later release may have stored a finding that this one does not know.
  const phrase = PROBLEM_WORDS[problem.is] as ((values: Problem, w: Wording) => Words) | undefined;
  return phrase?.(problem, wording)[wording.language] ?? problem.is;
}
