// The trackside's indications in words: `signal SV3` with `stop` is "signal SV3 at stop".
import { indicationOf } from '../../trace/site.js';
import { ownName, whereText } from './places.js';
import { pick, splitAt, type Wording } from './wording.js';

type Pair = readonly [en: string, it: string];

/** `%` stands for the name. */
const indication = (en: string, it: string, values: Record<string, Pair>) => ({
  label: [en, it] as Pair,
  values,
});

const consent: Record<string, Pair> = {
  none: ['not given', 'non concesso'],
  accepted: ['given', 'concesso'],
  refused: ['refused', 'rifiutato'],
};
const activeHe: Record<string, Pair> = {
  active: ['active', 'attivo'],
  inactive: ['not active', 'non attivo'],
};
const activeShe: Record<string, Pair> = {
  active: ['active', 'attiva'],
  inactive: ['not active', 'non attiva'],
};
const session: Record<string, Pair> = {
  none: ['closed', 'chiusa'],
  established: ['established', 'stabilita'],
};

export const INDICATIONS: Readonly<Record<string, ReturnType<typeof indication>>> = {
  session: indication("the train's session", 'la sessione del treno', session),
  'RIU session': indication("the train's session with the RIU", 'la sessione del treno con il RIU', session),
  'train position': indication("the train's position", 'la posizione del treno', {
    unknown: ['as unknown', 'non nota'],
    valid: ['as valid', 'valida'],
  }),
  train: indication("the train's icon", "l'icona del treno", {
    shown: ['on the track diagram', 'sul QL'],
    'not shown': ['missing from the track diagram', 'assente dal QL'],
  }),
  'reference group': indication("the train's reference group", 'il LRBG', {
    none: ['as unknown', 'non noto'],
    ahead: ['ahead of its front', 'a valle del fronte'],
    'in rear': ['in rear of its front', 'a monte del fronte'],
  }),
  'train data': indication('the train data', 'i dati treno', {
    none: ['not yet received', 'non ancora ricevuti'],
    accepted: ['as accepted', 'accettati'],
  }),
  'train number': indication('the train number', 'il numero treno', {
    none: ['missing', 'assente'],
    known: ['that the driver entered', "inserito dall'AdC"],
  }),
  'train mode': indication('the train in mode', 'il treno in modo', {}),
  'train level': indication('the train in level', 'il treno in livello', {}),
  'first window': indication('the train', 'il treno', {
    inside: ['inside the window for a first MA', 'dentro la finestra di prima attivazione'],
    outside: ['outside the window for a first MA', 'fuori dalla finestra di prima attivazione'],
  }),
  'train at next signal': indication('the next signal', 'il segnale a valle', {
    none: ['not tied to this train', 'non associato a questo treno'],
    'this train': ['still tied to this train', 'ancora associato a questo treno'],
  }),
  'SR check': indication('the check for an SR authorisation', "la verifica per l'autorizzazione in SR", {
    none: ['not made', 'non eseguita'],
    positive: ['as positive', 'positiva'],
    negative: ['as negative', 'negativa'],
  }),
  MA: indication("the train's MA", 'la MA del treno', { none: ['as not given', 'non assegnata'] }),
  border: indication('the train', 'il treno', {
    none: ['tied to no border', 'non associato a un confine'],
    entry: ['tied to the entry border', 'associato al confine di ingresso'],
    exit: ['tied to the exit border', 'associato al confine di uscita'],
  }),
  'emergency stop': indication('the emergency stop', "l'emergenza", {
    none: ['not in force', 'non in atto'],
    conditional: ['as conditional', 'condizionata'],
    unconditional: ['as unconditional', 'incondizionata'],
  }),
  shunting: indication('shunting', 'la manovra', {
    none: ['not requested', 'non richiesta'],
    granted: ['as granted', 'autorizzata'],
    refused: ['as refused', 'rifiutata'],
  }),
  alarm: indication('the alarm', "l'allarme", {
    none: ['off', 'spento'],
    'train not located': ['for a train that is not located', 'di treno non localizzato'],
    'shunting refused': ['for refused shunting', 'di manovra rifiutata'],
    'unreadable message': ['for an unreadable message', 'di messaggio illeggibile'],
  }),
  signal: indication('signal %', 'il segnale %', {
    stop: ['at stop', 'a via impedita'],
    clear: ['clear', 'a via libera'],
    'on sight': ['cleared for running on sight', "con l'avanzamento acceso"],
  }),
  section: indication('the section beyond %', 'la sezione a valle di %', {
    none: ['as not available', 'non disponibile'],
    OS: ['as available for OS', 'disponibile per OS'],
    FS: ['as available for FS', 'disponibile per FS'],
  }),
  route: indication('the route from %', "l'itinerario da %", {
    free: ['released', 'liberato'],
    locked: ['locked', 'bloccato'],
  }),
  'release request': indication(
    'the request to release the route from %',
    'la richiesta di liberazione del PO %',
    activeShe,
  ),
  'release consent': indication(
    'the consent to release the route from %',
    'il consenso alla liberazione del PO %',
    consent,
  ),
  'stop consent': indication('the consent to close %', 'il consenso alla chiusura di %', consent),
  'release timer': indication('the timer of the route release', 'il timer di liberazione del PO', {
    stopped: ['stopped', 'fermo'],
    running: ['running', 'in corso'],
  }),
  'track circuit': indication('track circuit %', 'il CdB %', {
    free: ['free', 'libero'],
    occupied: ['occupied', 'occupato'],
  }),
  crossing: indication('level crossing %', 'il PL %', {
    open: ['open', 'aperto'],
    protected: ['protected', 'protetto'],
    failed: ['failed', 'guasto'],
    overridden: ['overridden', 'in soccorso'],
  }),
  'shunting area': indication('shunting area %', "l'area di manovra %", activeShe),
  'shunting route': indication('the shunting route', 'il percorso di manovra', {
    none: ['not set', 'non formato'],
    set: ['set', 'formato'],
  }),
  TSR: indication('restriction %', 'la TSR %', {
    active: ['active', 'attiva'],
    revoked: ['revoked', 'revocata'],
  }),
  CCON: indication('the consent CCON', 'il consenso CCON', activeHe),
  CMA: indication('the consent CMA', 'il consenso CMA', activeHe),
  RMA: indication('the reset RMA', 'il reset RMA', {
    absent: ['absent', 'assente'],
    present: ['present', 'presente'],
  }),
};

const entryOf = (kind: string) => (Object.hasOwn(INDICATIONS, kind) ? INDICATIONS[kind] : undefined);

/** What the item is about: `il segnale SV3`. */
export function indicationLabel(item: string, wording: Wording): string {
  const { kind, name = '' } = indicationOf(item);
  const entry = entryOf(kind);
  return entry ? pick(wording, ...entry.label).replace('%', () => ownName(name, wording)) : item;
}

/** The item with its value: `il segnale SV3 a via impedita`. */
export function indicationText(item: string, value: string, wording: Wording): string {
  const label = indicationLabel(item, wording);
  if (/^(at|before|beyond|between) /.test(value))
    return `${label} ${pick(wording, 'ending', 'con termine')} ${whereText(value, wording)}`;
  const values = entryOf(indicationOf(item).kind)?.values ?? {};
  const choices = splitAt('or', value.replace(/^!= /, '')).map((one) =>
    pick(wording, ...((Object.hasOwn(values, one) ? values[one] : undefined) ?? ([one, one] as const))),
  );
  const not = value.startsWith('!= ') ? pick(wording, 'anything but ', 'in uno stato diverso da: ') : '';
  return `${label} ${not}${choices.join(pick(wording, ' or ', ' o '))}`;
}
