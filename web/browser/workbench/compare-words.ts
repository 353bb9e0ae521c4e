// A comparison names its channels in fixed English words, which programs read too. These are their Italian.
const ITALIAN: Record<string, string> = {
  'which only one log has': 'che ha un solo log',
  'which neither log has': 'che nessuno dei due log ha',
  'which esc-check never compares': 'che esc-check non confronta mai',
  'places along the track, for which the logs share no survey':
    'punti della linea, per i quali i log non hanno un rilievo comune',
  'parts of the DMI that a log lacks': 'parti del DMI che mancano in un log',
  'routine events just after the end of the other log': 'eventi ordinari subito dopo la fine dell’altro log',
  'messages about a conditional stop that the train had already passed':
    'messaggi su un arresto condizionato che il treno aveva già superato',
  'keep-alive messages that the other log had no need of':
    'messaggi di vitalità di cui l’altro log non aveva bisogno',
  "the driver's actions": 'le azioni dell’AdC',
  "the train's movement": 'la marcia del treno',
  "the operator's commands": 'i comandi dell’operatore',
  "the trackside's state": 'lo stato del SST',
  'announced level': 'livello annunciato',
  'data entry': 'inserimento dati',
  'requests to acknowledge': 'richieste di riconoscimento',
  'permitted speed': 'velocità permessa',
  'target speed': 'velocità obiettivo',
  'release speed': 'velocità di rilascio',
  ...{
    messages: 'messaggi',
    telegrams: 'telegrammi',
    connections: 'connessioni',
    brakes: 'frenature',
    modes: 'modi',
  },
  ...{
    'class B': 'classe B',
    level: 'livello',
    buttons: 'pulsanti',
    symbols: 'simboli',
    texts: 'testi',
    notices: 'avvisi',
  },
  ...{ intervention: 'intervento', planning: 'area di planning', some: 'alcuni', 'train-data': 'dati treno' },
  ...{ clocks: 'orologi', identities: 'identità', positions: 'posizioni', repeats: 'ripetizioni' },
};

const PHRASES = new RegExp(`\\b(?:${Object.keys(ITALIAN).join('|')})\\b`, 'g');

export const channelsInItalian = (text: string): string =>
  text.replace(PHRASES, (words) => ITALIAN[words] ?? words);
