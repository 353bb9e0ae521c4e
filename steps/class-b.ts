// The actions on a national system. See docs/reference/class-b.md.
import type { Seen } from '../core/judge/normalise/observation.js';
import type { Action } from '../core/judge/plan.js';
import { DEFAULT_SETTINGS } from '../core/trace/class-b-settings.js';
import * as classB from '../core/trace/class-b.js';
import type { ClassBInputBody } from '../core/trace/class-b.js';
import {
  dataOf,
  foundPointOf,
  linkOf,
  pgosRowOf,
  pointOf,
  settingsOf,
  telegramOf,
} from './class-b-fields.js';
import { feed, middleOf, movesBetween, press, readOut } from './class-b-procedures.js';
import { expectations, modeReadout } from './class-b-readout.js';
import { oneOf } from './rows/words.js';
import type { Meaning } from '../simulator/script.js';
import { NUMBER, WordingError, type Italian, type Sentence } from './sentence.js';

const { SCMT } = classB;

/** Inputs are compared by value, since a trace from a file holds copies, and has no undefined fields. */
function fed(input: ClassBInputBody): Action {
  const wanted = JSON.stringify({ ntc: SCMT, ...input });
  const is = ({ event }: Seen): boolean =>
    event.kind === 'class-b-input' && JSON.stringify(event.classB) === wanted;
  return { type: 'action', by: 'driver', is };
}

const feeding = (input: ClassBInputBody, thenS?: number): Meaning => ({
  claim: fed(input),
  perform: (bench) => feed(bench, input, thenS),
});

const action = (
  pattern: string,
  it: Italian,
  mean: Sentence['mean'],
  table?: Sentence['table'],
): Sentence => ({
  pattern,
  it,
  column: 'action',
  mean,
  ...(table && { table }),
});

const giving = (pattern: string, it: Italian, input: (args: string[]) => ClassBInputBody): Sentence =>
  action(pattern, it, (args) => feeding(input(args)));

const buttonNamed = (name = ''): classB.ClassBButton => oneOf('class B button', name, classB.CLASS_B_BUTTONS);

const setupSentences: Sentence[] = [
  giving(
    'the class B system has our settings(?:, but (.+))?',
    ([list]) => `il sistema di classe B ha la nostra configurazione${list ? `, salvo ${list}` : ''}`,
    ([list = '']) => ({
      input: 'settings',
      settings: { ...DEFAULT_SETTINGS, ...settingsOf(list) },
    }),
  ),
  giving(
    'the class B system is configured with (.+)',
    'il sistema di classe B è configurato con $1',
    ([list = '']) => ({
      input: 'settings',
      settings: settingsOf(list),
    }),
  ),
  action(
    'the PGOS tables are',
    'le tabelle PGOS sono',
    (_, { rows }) =>
      feeding({
        input: 'settings',
        settings: { PGOS: rows.map(({ item, value }) => pgosRowOf(`${item}, ${value}`)) },
      }),
    'required',
  ),
  action(
    'SCMT is (switched on and taken|taken on from PredCMT) into mode (.+)',
    ([how, mode]) =>
      `SCMT viene ${how === 'switched on and taken' ? 'acceso e portato' : 'portato da PredCMT'} in modo ${mode}`,
    ([how, name = '']) => {
      const mode = oneOf('mode', name, classB.SCMT_MODES);
      const moves = movesBetween(how === 'switched on and taken' ? 'off' : 'PredCMT', mode);
      if (!moves) throw new WordingError(`the bench knows no way from PredCMT to ${mode}`);
      return {
        claim: modeReadout(mode),
        async perform(bench) {
          for (const move of moves) await move(bench);
          await readOut(bench);
        },
      };
    },
  ),
  action(
    'the isolation input of the class B system (comes on|goes off)',
    ([change]) =>
      `si ${change === 'comes on' ? 'attiva' : 'disattiva'} l'ingresso di isolamento del sistema di classe B`,
    ([change]) => ({
      perform: (bench) => bench.setTrainInputs({ isolated: change === 'comes on' ? [SCMT] : [] }),
    }),
  ),
  action('the (sleeping|non-leading) input comes on', "si attiva l'ingresso $1", ([name]) => ({
    perform: (bench) => bench.setTrainInputs(name === 'sleeping' ? { sleeping: true } : { nonLeading: true }),
  })),
];

const driverSentences: Sentence[] = [
  action(
    `the driver presses ([A-Z]+)(?: in cab ([AB]))?(?: for ${NUMBER} s)?`,
    ([name, cab, seconds]) =>
      `l'AdC preme ${name}${cab ? ` in cabina ${cab}` : ''}${seconds ? ` per ${seconds} s` : ''}`,
    ([name, where, seconds]) => {
      const button = buttonNamed(name);
      const cab = where ? oneOf('cab', where, ['A', 'B']) : undefined;
      const heldS = seconds ? Number(seconds) : middleOf(DEFAULT_SETTINGS.T_Funzione);
      return {
        claim: fed({ input: 'button', button, pressed: true, cab }),
        perform: (bench) => press(bench, button, heldS, cab),
      };
    },
  ),
  action(
    `the driver (holds|releases) ([A-Z]+)(?: for ${NUMBER} s)?`,
    ([verb, name, seconds]) =>
      `l'AdC ${verb === 'holds' ? 'tiene premuto' : 'rilascia'} ${name}${seconds ? ` per ${seconds} s` : ''}`,
    ([verb, name, seconds]) =>
      feeding(
        { input: 'button', button: buttonNamed(name), pressed: verb === 'holds' },
        seconds ? Number(seconds) : undefined,
      ),
  ),
  giving(
    'the driver enters the national data (.+)',
    "l'AdC inserisce i dati nazionali $1",
    ([list = '']) => ({
      input: 'data',
      data: dataOf(list),
    }),
  ),
  giving(
    'the driver gives a sign of life on chain ([12])',
    "l'AdC aziona il vigilante sulla catena $1",
    ([chain]) => ({
      input: 'vigilance',
      chain: chain === '1' ? 1 : 2,
    }),
  ),
];

const trackSentences: Sentence[] = [
  giving('SCMT reads a point with (.+)', 'SCMT capta un PI con $1', ([list = '']) => ({
    input: 'point',
    point: pointOf(list),
  })),
  giving('SSC reads a telegram with (.+)', 'SSC capta un telegramma con $1', ([list = '']) => ({
    input: 'ssc',
    telegram: telegramOf(list),
  })),
  giving(
    'the rails carry code (\\S+)( and infill)?',
    ([code, infill]) => `il binario trasmette il codice ${code}${infill ? " e l'infill" : ''}`,
    ([code = '', infill]) => ({
      input: 'code',
      code: oneOf('RSC code', code, classB.RSC_CODES),
      infill: Boolean(infill),
    }),
  ),
  giving(
    'code (75|120|180|270|420) comes on the (base|added) carrier with (.+)',
    ([code, carrier, defect]) =>
      `il codice ${code} arriva sulla portante ${carrier === 'base' ? 'base' : 'aggiunta'} con il difetto "${defect}"`,
    ([code, carrier, defect = '']) => ({
      input: 'code defect',
      carrier: carrier === 'base' ? 'base' : 'added',
      code: Number(code),
      defect: oneOf('defect', defect, classB.CODE_DEFECTS),
    }),
  ),
  action(
    'SCMT misses the link (.+)',
    "SCMT perde l'appuntamento $1",
    ([list = ''], { rows }) => {
      const found = rows.map(({ item, value }) => foundPointOf(`id ${item}, ${value}`));
      return feeding({ input: 'missed link', link: { ...linkOf(list), found } });
    },
    'optional',
  ),
];

const benchSentences: Sentence[] = [
  giving('another block raises error (\\d+)', "un altro blocco segnala l'errore $1", ([code = '']) => ({
    input: 'error',
    code: Number(oneOf('error code', code, classB.ERROR_CODES.map(String))),
  })),
  giving('another block reports (.+)', 'un altro blocco comunica $1', ([name = '']) => ({
    input: 'report',
    report: oneOf('report', name, classB.REPORTS),
  })),
  giving('SSC is put into mode (\\w+)', 'SSC viene portato in modo $1', ([name = '']) => ({
    input: 'ssc mode',
    mode: oneOf('SSC mode', name, classB.SSC_MODES),
  })),
  giving(
    'the bench (breaks|repairs) the (.+)',
    ([verb, name]) => `il banco di prova ${verb === 'breaks' ? 'guasta' : 'ripara'} il dispositivo "${name}"`,
    ([verb, name = '']) => ({
      input: 'fault',
      device: oneOf('device', name, classB.DEVICES),
      present: verb === 'breaks',
    }),
  ),
  giving(
    'the bench (opens|closes) contact (.+)',
    ([verb, name]) => `il banco di prova ${verb === 'opens' ? 'apre' : 'chiude'} il contatto "${name}"`,
    ([verb, name = '']) => ({
      input: 'contact',
      contact: oneOf('contact', name, classB.CONTACTS),
      closed: verb === 'closes',
    }),
  ),
  action(
    'the bench switches from contact desk A to desk B at once',
    'il banco di prova passa di colpo dal contatto del banco A a quello del banco B',
    () => ({
      claim: fed({ input: 'contact', contact: 'desk B', closed: true }),
      async perform(bench) {
        await feed(bench, { input: 'contact', contact: 'desk A', closed: false }, 0);
        await feed(bench, { input: 'contact', contact: 'desk B', closed: true });
      },
    }),
  ),
  giving(
    'the bench plugs in the (\\w+) tool',
    'il banco di prova collega lo strumento "$1"',
    ([name = '']) => ({
      input: 'tool',
      tool: oneOf('tool', name, classB.TOOLS),
    }),
  ),
  giving('the bench orders state (\\w+)', 'il banco di prova ordina lo stato $1', ([name = '']) => ({
    input: 'order',
    state: oneOf('state', name, classB.STM_STATES),
  })),
  giving(`the tachometer reads ${NUMBER} km/h`, 'il tachimetro indica $1 km/h', ([speed]) => ({
    input: 'tachometer',
    speedKmh: Number(speed),
  })),
  action(
    `the tachometer runs ${NUMBER} m at ([1-9]\\d*) km/h and stops`,
    'il tachimetro percorre $1 m a $2 km/h e si ferma',
    ([distance, speed]) => {
      const moving = { input: 'tachometer', speedKmh: Number(speed) } as const;
      return {
        claim: fed(moving),
        async perform(bench) {
          await feed(bench, moving, (Number(distance) * 3.6) / moving.speedKmh);
          await feed(bench, { input: 'tachometer', speedKmh: 0 });
        },
      };
    },
  ),
];

export const classBSentences = [
  ...expectations,
  ...setupSentences,
  ...driverSentences,
  ...trackSentences,
  ...benchSentences,
];
