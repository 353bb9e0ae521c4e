// The words that stand inside the audit's sentences.
import type { Words } from '../../trace/language.js';
import type { Cause, Obstacle } from '../finding.js';

export const TERMS: Record<string, Words | undefined> = {
  missing: { en: 'is missing', it: 'manca' },
  forbidden: { en: 'is not allowed', it: 'non è ammesso' },
  repeated: { en: 'comes more than once', it: 'compare più di una volta' },
  unknown: { en: 'does not exist in this system version', it: 'non esiste in questa versione di sistema' },
  message: { en: 'message', it: 'messaggio' },
  telegram: { en: 'telegram of group', it: 'telegramma del PI' },
  accepted: { en: 'accepted', it: 'accettato' },
  rejected: { en: 'rejected', it: 'rifiutato' },
  conditional: { en: 'conditional', it: 'condizionato' },
  unconditional: { en: 'unconditional', it: 'incondizionato' },
  service: { en: 'service brake', it: 'frenatura di servizio' },
  emergency: { en: 'emergency brake', it: 'frenatura di emergenza' },
  tractionCutOff: { en: 'traction cut-off', it: 'taglio trazione' },
  trip: { en: 'trip', it: 'train trip' },
  overlap: { en: 'has areas that overlap', it: 'ha aree che si sovrappongono' },
  'at-stop': { en: 'comes with an MA that has V_MAIN 0', it: 'accompagna una MA con V_MAIN 0' },
  on: { en: 'on', it: 'attivo' },
  off: { en: 'off', it: 'non attivo' },
  shown: { en: 'shown', it: 'presente' },
  absent: { en: 'absent', it: 'assente' },
  nothing: { en: 'nothing', it: 'nulla' },
  permittedKmh: { en: 'permitted speed in km/h', it: 'velocità consentita in km/h' },
  releaseKmh: { en: 'release speed in km/h', it: 'velocità di rilascio in km/h' },
  lssmaKmh: { en: 'LSSMA in km/h', it: 'LSSMA in km/h' },
  targetKmh: { en: 'target speed in km/h', it: 'velocità obiettivo in km/h' },
  targetDistanceM: { en: 'target distance in m', it: 'distanza obiettivo in m' },
  endM: { en: 'distance to the end of authority in m', it: 'distanza dalla fine della MA in m' },
  planning: { en: 'planned speeds in km/h', it: 'velocità pianificate in km/h' },
  planningM: {
    en: 'distance to a change of the planned speed in m',
    it: 'distanza da un cambio di velocità pianificata in m',
  },
  monitoring: { en: 'kind of monitoring', it: 'tipo di supervisione' },
  status: { en: 'supervision status', it: 'stato di supervisione' },
  symbols: { en: 'symbol', it: 'simbolo' },
  notices: { en: 'status message', it: 'messaggio di stato' },
  texts: { en: 'text', it: 'testo' },
  requests: { en: 'request to acknowledge', it: 'richiesta di riconoscimento' },
  buttons: { en: 'enabled button', it: 'tasto abilitato' },
  announcedLevel: { en: 'announced level', it: 'livello annunciato' },
};

/** Each follows "because". */
export const CAUSES: Record<Cause, Words> = {
  trip: { en: 'the train was tripped', it: 'il SSB è passato in TR' },
  overspeed: {
    en: 'the train ran above an intervention limit',
    it: 'il treno ha superato un limite di intervento',
  },
  unacknowledged: {
    en: 'the driver did not acknowledge a mode or a level in time',
    it: "l'AdC non ha riconosciuto in tempo un modo o un livello",
  },
  text: {
    en: "a text was waiting for the driver's acknowledgement",
    it: "un testo attendeva il riconoscimento dell'AdC",
  },
  movement: {
    en: 'the train moved further than its mode allows',
    it: 'il treno si è mosso più di quanto il modo consenta',
  },
  'radio-silence': {
    en: 'the RBC was silent for longer than T_NVCONTACT',
    it: "l'RBC è rimasto in silenzio oltre T_NVCONTACT",
  },
  'balise-error': {
    en: 'the on-board found a balise or linking error',
    it: 'il SSB ha rilevato un errore di boa o di linking',
  },
  'national-system': {
    en: 'the national system was in charge, or had failed',
    it: 'il sistema nazionale era attivo, o si era guastato',
  },
  failure: { en: 'the on-board had a system failure', it: 'il SSB era in System Failure' },
  'emergency-stop': {
    en: 'the RBC sent an unconditional emergency stop',
    it: "l'RBC ha inviato un arresto di emergenza incondizionato",
  },
  'stop-order': {
    en: 'a balise group ordered the train to stop',
    it: "un PI ha ordinato l'arresto del treno",
  },
  'end-of-authority': {
    en: 'the train passed the end of its authority',
    it: 'il treno ha superato la fine della MA',
  },
  'sr-distance': {
    en: 'the train ran beyond the distance allowed in SR',
    it: 'il treno ha superato la distanza ammessa in SR',
  },
  'no-authority': {
    en: 'the train entered the new level without an MA',
    it: 'il treno è entrato nel nuovo livello senza MA',
  },
  'no-description': {
    en: 'the on-board had no track description for its position',
    it: 'il SSB non aveva la descrizione della linea per la sua posizione',
  },
  version: {
    en: "the trackside's system version is not supported",
    it: 'la versione di sistema del SST non è supportata',
  },
};

export const OBSTACLES: Record<Obstacle, Words> = {
  channel: {
    en: 'the log does not record what the rule needs',
    it: 'il log non registra ciò che serve alla regola',
  },
  'one-direction': {
    en: 'the log has the messages of one side only',
    it: 'il log contiene i messaggi di una sola parte',
  },
  version: {
    en: 'the rule does not hold in this system version',
    it: 'la regola non vale in questa versione di sistema',
  },
  gap: { en: 'the log begins or has a gap there', it: 'in quel punto il log inizia o ha una lacuna' },
  restart: { en: 'the on-board was restarted', it: 'il SSB è stato riavviato' },
  'log-ends': { en: 'the log ends too early', it: 'il log termina troppo presto' },
  'coarse-clock': { en: "the log's clock is too coarse", it: "l'orologio del log è troppo grossolano" },
  'unknown-state': {
    en: 'the log does not show a value that the rule needs',
    it: 'il log non mostra un valore che serve alla regola',
  },
  'earlier-breach': {
    en: 'the on-board had broken a rule before',
    it: 'il SSB aveva già violato una regola',
  },
};
