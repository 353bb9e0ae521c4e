import type { Language, Words } from '../../core/trace/language.js';
import { sayVariant } from '../../steps/wording/index.js';
import type { LogKind, Procedure, SetupPart } from './model.js';

const en = {
  title: 'Lab pack',
  order: 'Order of the tests',
  procedures: 'Procedures',
  runSheet: 'Run sheet',
  ...{
    number: 'No.',
    test: 'Test',
    variant: 'Variant',
    line: 'Line',
    environment: 'Environment',
    what: 'Title',
  },
  ...{ date: 'Date', start: 'Start', end: 'End', remark: 'Remark', page: 'Page', step: 'Step' },
  setup: 'Set-up',
  change: 'Change of set-up',
  logs: 'Logs to record',
  ticks: 'Ticks',
  driver: 'Driver',
  operator: 'Operator',
  driverDoes: 'The driver does',
  operatorDoes: 'The operator does',
  expected: 'The logs will show',
  confirm: 'Watch, and tick',
  ...{ yes: 'Yes', no: 'No', initial: 'Initial conditions', way: 'One way to get there' },
  instead: 'Remarks. After a No, write what happened instead.',
  nothingToTick: 'The logs show all of this test, so there is nothing to tick.',
  optional: 'optional',
  onlyIf: 'only if',
  ...{ layout: 'track', train: 'train', classB: 'class B', lab: 'lab', onLine: 'line' },
  ...{ working: 'working', failed: 'failed', absent: 'absent', anyTrain: 'usual', level: 'Level' },
  sketch: 'Names and distances are those of our own layout. Use a place of your site that is like it.',
  siteNames: 'On this site they are called',
  ...{ home: 'home', starting: 'starting' },
  count: (tests: number, changes: number, ticks: number) =>
    `Runs: ${tests}. Changes of set-up: ${changes}. Things to watch and tick: ${ticks}.`,
  howTo: [
    'Before the first run, set the clocks of all loggers to the same time. Write the times of that clock.',
    'Restart the on-board between two runs. Write the start of each run to the minute, and note a run that you repeat.',
    'Each procedure has boxes only for what no log will show. Tick them at once, and sign with your name.',
    'If a box speaks of an MA or a restriction whose place or speed nobody at the desk knows, leave it empty and film the display. "esc witness" then asks with the figures from the log.',
    'Afterwards, copy the times and ticks into the xlsx form of this pack. Give it to "esc check --run-sheet" and then to "esc witness --import".',
  ],
  withEventLog:
    'This pack relies on the event log of the RBC and the interlocking. Without it, the operators will be asked afterwards.',
  withoutEventLog:
    'The event log and the video are optional. An event log of the RBC and the interlocking answers most of the operators\' boxes. "esc lab-pack --event-log" prints the pack without them.',
  waiting: 'These tests need no repeat, and wait only for the answers that "esc witness" asks for',
  nothingLeft: 'No test is left to run.',
  logKinds: {
    RBC: 'RBC radio log',
    RIU: 'RIU radio log',
    recorder: 'recorder',
    'event log': 'event log',
    'DMI video': 'DMI video',
  } satisfies Record<LogKind, string>,
};

export const PACK_WORDS: Words<typeof en> = {
  en,
  it: {
    title: 'Fascicolo di prova',
    order: 'Ordine delle prove',
    procedures: 'Procedure',
    runSheet: 'Foglio delle corse',
    ...{
      number: 'N.',
      test: 'Prova',
      variant: 'Variante',
      line: 'Linea',
      environment: 'Ambiente',
      what: 'Titolo',
    },
    ...{ date: 'Data', start: 'Inizio', end: 'Fine', remark: 'Note', page: 'Pagina', step: 'Step' },
    setup: 'Allestimento',
    change: 'Cambio di allestimento',
    logs: 'Log da registrare',
    ticks: 'Caselle',
    driver: 'AdC',
    operator: 'Operatore',
    driverDoes: "Azioni dell'AdC",
    operatorDoes: "Azioni dell'operatore",
    expected: 'Risulterà dai log',
    confirm: 'Da osservare e spuntare',
    ...{ yes: 'Sì', no: 'No', initial: 'Condizioni iniziali', way: 'Un modo per arrivarci' },
    instead: 'Note. Dopo un No, scrivere che cosa è accaduto invece.',
    nothingToTick: 'I log mostrano tutta la prova: non ci sono caselle da spuntare.',
    optional: 'facoltativo',
    onlyIf: 'solo se',
    ...{ layout: 'tracciato', train: 'treno', classB: 'classe B', lab: 'laboratorio', onLine: 'linea' },
    ...{ working: 'efficiente', failed: 'guasto', absent: 'assente', anyTrain: 'abituale', level: 'Livello' },
    sketch: 'Nomi e distanze sono quelli del nostro tracciato. Usare un punto analogo del proprio impianto.',
    siteNames: 'In questo impianto si chiamano',
    ...{ home: 'protezione', starting: 'partenza' },
    count: (tests, changes, ticks) =>
      `Corse: ${tests}. Cambi di allestimento: ${changes}. Caselle da spuntare: ${ticks}.`,
    howTo: [
      'Prima di cominciare, regolare sulla stessa ora gli orologi di tutti i registratori. Annotare gli orari di quegli orologi.',
      "Riavviare il SSB tra una corsa e l'altra. Annotare al minuto l'inizio di ogni corsa, e segnalare le corse ripetute.",
      'Ogni procedura ha caselle solo per ciò che nessun log mostrerà. Spuntarle subito e firmare con il proprio nome.',
      'Se una casella cita una MA o una TSR di cui nessuno dei presenti conosce il punto o la velocità, lasciarla vuota e filmare lo schermo. "esc witness" ripeterà la domanda con i valori del log.',
      'Al termine, riportare orari e caselle nel modulo xlsx di questo fascicolo. Passarlo a "esc check --run-sheet" e poi a "esc witness --import".',
    ],
    withEventLog:
      "Questo fascicolo conta sul registro eventi del RBC e dell'apparato. In sua mancanza gli operatori saranno interpellati in seguito.",
    withoutEventLog:
      'Registro eventi e video sono facoltativi. Un registro eventi del RBC e dell\'apparato risponde a quasi tutte le caselle degli operatori. "esc lab-pack --event-log" stampa il fascicolo senza di esse.',
    waiting: 'Queste prove non vanno ripetute e attendono solo le risposte richieste da "esc witness"',
    nothingLeft: 'Non resta alcuna prova da eseguire.',
    logKinds: {
      RBC: 'log radio RBC',
      RIU: 'log radio RIU',
      recorder: 'registratore di bordo',
      'event log': 'registro eventi',
      'DMI video': 'video del DMI',
    },
  },
};

export function setupText({ setup }: Procedure, parts: readonly SetupPart[], language: Language): string {
  const words = PACK_WORDS[language];
  const texts: Record<SetupPart, string> = {
    line: `${words.line.toLowerCase()} ${setup.line}`,
    environment: `${words.environment.toLowerCase()}: ${setup.environment === 'line' ? words.onLine : words.lab}`,
    layout: `${words.layout} ${setup.layout}`,
    train: `${words.train}: ${setup.train === '' ? words.anyTrain : sayVariant(setup.train, language)}`,
    classB: `${words.classB}: ${words[setup.classB as 'working' | 'failed' | 'absent']}`,
  };
  return parts.map((part) => texts[part]).join(', ');
}

/** The parts of the set-up that are worth saying. */
export const notableParts = ({ setup }: Procedure): SetupPart[] => [
  'line',
  ...(setup.environment === 'line' ? (['environment'] as const) : []),
  'layout',
  ...(setup.train === '' ? [] : (['train'] as const)),
  ...(setup.classB === 'working' ? [] : (['classB'] as const)),
];

export const logsText = ({ logs }: Procedure, language: Language): string =>
  logs.map((kind) => PACK_WORDS[language].logKinds[kind]).join(', ');
