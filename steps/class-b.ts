// The national systems behind the STM interface. See docs/class-b.md.
import type { Seen } from '../judge/observation.js';
import type { Action, Context, Occurrence, Row } from '../judge/plan.js';
import { DEFAULT_SETTINGS } from '../trace/class-b-settings.js';
import * as classB from '../trace/class-b.js';
import type { ClassBInputBody, ClassBState } from '../trace/class-b.js';
import {
  dataOf,
  entriesOf,
  foundPointOf,
  linkOf,
  pgosRowOf,
  pointOf,
  settingsOf,
  telegramOf,
} from './class-b-fields.js';
import { feed, middleOf, movesBetween, press, readOut } from './class-b-procedures.js';
import { checkOf, entryCheck, type Check } from './class-b-rows.js';
import { SHOWS, typeOf } from './displays.js';
import { oneOf, rowsOf } from './rows/words.js';
import { NUMBER, WordingError, type Meaning, type Sentence } from './sentence.js';

const { SCMT } = classB;

const stateIn = (seen: Seen | undefined): ClassBState | undefined =>
  seen?.event.kind === 'class-b' ? seen.event.classB : undefined;

const isReadout = ({ event }: Seen): boolean =>
  event.kind === 'class-b-input' && event.classB.input === 'readout';

/** SCMT's state at a readout, with all the sounds and records since the readout before. */
function stateAtReadout(readout: Seen, { seen }: Context): ClassBState | undefined {
  const before = seen.slice(0, readout.index);
  const states = before.slice(before.findLastIndex(isReadout) + 1).flatMap((one) => stateIn(one) ?? []);
  const own = states.filter(({ ntc }) => ntc === SCMT);
  const state = stateIn(readout.situation.classB[SCMT]);
  const [sounds, records] = (['sounds', 'records'] as const).map((name) =>
    own.flatMap((one) => one[name] ?? []),
  );
  return state && { ...state, sounds, records };
}

function rowOf(check: Check, stateAt: (seen: Seen, context: Context) => ClassBState | undefined): Row {
  return (seen, context) => {
    const state = stateAt(seen, context);
    const wrong = state ? check(state) : 'the class B system has shown nothing';
    return wrong === undefined ? undefined : { wrong };
  };
}

/** A state is often the same before an input as it must be after, so only a look at a set moment can judge it. */
function readout(rows: Row[]): Occurrence {
  if (rows.length === 0) throw new WordingError('the sentence checks nothing');
  const look = { sort: 'readout', is: isReadout, decisive: () => true, slow: true, leads: true };
  return { type: 'occurrence', channel: 'class-b', side: 'on-board', rows, ...look };
}

/** By value: a trace that has been through a file holds copies, and no undefined fields. */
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

const action = (pattern: string, mean: Sentence['mean'], table?: Sentence['table']): Sentence => ({
  pattern,
  column: 'action',
  mean,
  ...(table && { table }),
});

const giving = (pattern: string, input: (args: string[]) => ClassBInputBody): Sentence =>
  action(pattern, (args) => feeding(input(args)));

const buttonNamed = (name = ''): classB.ClassBButton => oneOf('class B button', name, classB.CLASS_B_BUTTONS);

const setupSentences: Sentence[] = [
  giving('the class B system has our settings(?:, but (.+))?', ([list = '']) => ({
    input: 'settings',
    settings: { ...DEFAULT_SETTINGS, ...settingsOf(list) },
  })),
  giving('the class B system is configured with (.+)', ([list = '']) => ({
    input: 'settings',
    settings: settingsOf(list),
  })),
  action(
    'the PGOS tables are',
    (_, { rows }) =>
      feeding({
        input: 'settings',
        settings: { PGOS: rows.map(({ item, value }) => pgosRowOf(`${item}, ${value}`)) },
      }),
    'required',
  ),
  action('SCMT is (switched on and taken|taken on from PredCMT) into mode (.+)', ([how, name = '']) => {
    const mode = oneOf('mode', name, classB.SCMT_MODES);
    const moves = movesBetween(how === 'switched on and taken' ? 'off' : 'PredCMT', mode);
    if (!moves) throw new WordingError(`the bench knows no way from PredCMT to ${mode}`);
    return {
      claim: readout([rowOf(checkOf('mode', mode), stateAtReadout)]),
      async perform(bench) {
        for (const move of moves) await move(bench);
        await readOut(bench);
      },
    };
  }),
  action('the (sleeping|non-leading) input comes on', ([name]) => ({
    perform: (bench) => bench.setTrainInputs(name === 'sleeping' ? { sleeping: true } : { nonLeading: true }),
  })),
];

const driverSentences: Sentence[] = [
  action(`the driver presses ([A-Z]+)(?: in cab ([AB]))?(?: for ${NUMBER} s)?`, ([name, where, seconds]) => {
    const button = buttonNamed(name);
    const cab = where ? oneOf('cab', where, ['A', 'B']) : undefined;
    const heldS = seconds ? Number(seconds) : middleOf(DEFAULT_SETTINGS.T_Funzione);
    return {
      claim: fed({ input: 'button', button, pressed: true, cab }),
      perform: (bench) => press(bench, button, heldS, cab),
    };
  }),
  action(`the driver (holds|releases) ([A-Z]+)(?: for ${NUMBER} s)?`, ([verb, name, seconds]) =>
    feeding(
      { input: 'button', button: buttonNamed(name), pressed: verb === 'holds' },
      seconds ? Number(seconds) : undefined,
    ),
  ),
  giving('the driver enters the national data (.+)', ([list = '']) => ({
    input: 'data',
    data: dataOf(list),
  })),
  giving('the driver gives a sign of life on chain ([12])', ([chain]) => ({
    input: 'vigilance',
    chain: chain === '1' ? 1 : 2,
  })),
];

const trackSentences: Sentence[] = [
  giving('SCMT reads a point with (.+)', ([list = '']) => ({ input: 'point', point: pointOf(list) })),
  giving('SSC reads a telegram with (.+)', ([list = '']) => ({ input: 'ssc', telegram: telegramOf(list) })),
  giving('the rails carry code (\\S+)( and infill)?', ([code = '', infill]) => ({
    input: 'code',
    code: oneOf('RSC code', code, classB.RSC_CODES),
    infill: Boolean(infill),
  })),
  giving(
    'code (75|120|180|270|420) comes on the (base|added) carrier with (.+)',
    ([code, carrier, defect = '']) => ({
      input: 'code defect',
      carrier: carrier === 'base' ? 'base' : 'added',
      code: Number(code),
      defect: oneOf('defect', defect, classB.CODE_DEFECTS),
    }),
  ),
  action(
    'SCMT misses the link (.+)',
    ([list = ''], { rows }) => {
      const found = rows.map(({ item, value }) => foundPointOf(`id ${item}, ${value}`));
      return feeding({ input: 'missed link', link: { ...linkOf(list), found } });
    },
    'optional',
  ),
];

const benchSentences: Sentence[] = [
  giving('another block raises error (\\d+)', ([code]) => ({ input: 'error', code: Number(code) })),
  giving('another block reports (.+)', ([name = '']) => ({
    input: 'report',
    report: oneOf('report', name, classB.REPORTS),
  })),
  giving('SSC is put into mode (\\w+)', ([name = '']) => ({
    input: 'ssc mode',
    mode: oneOf('SSC mode', name, classB.SSC_MODES),
  })),
  giving('the bench (breaks|repairs) the (.+)', ([verb, name = '']) => ({
    input: 'fault',
    device: oneOf('device', name, classB.DEVICES),
    present: verb === 'breaks',
  })),
  giving('the bench (opens|closes) contact (.+)', ([verb, name = '']) => ({
    input: 'contact',
    contact: oneOf('contact', name, classB.CONTACTS),
    closed: verb === 'closes',
  })),
  action('the bench switches from contact desk A to desk B at once', () => ({
    claim: fed({ input: 'contact', contact: 'desk B', closed: true }),
    async perform(bench) {
      await feed(bench, { input: 'contact', contact: 'desk A', closed: false }, 0);
      await feed(bench, { input: 'contact', contact: 'desk B', closed: true });
    },
  })),
  giving('the bench plugs in the (\\w+) tool', ([name = '']) => ({
    input: 'tool',
    tool: oneOf('tool', name, classB.TOOLS),
  })),
  giving('the bench orders state (\\w+)', ([name = '']) => ({
    input: 'order',
    state: oneOf('state', name, classB.STM_STATES),
  })),
  giving(`the tachometer reads ${NUMBER} km/h`, ([speed]) => ({
    input: 'tachometer',
    speedKmh: Number(speed),
  })),
  action(`the tachometer runs ${NUMBER} m at ([1-9]\\d*) km/h and stops`, ([distance, speed]) => {
    const moving = { input: 'tachometer', speedKmh: Number(speed) } as const;
    return {
      claim: fed(moving),
      async perform(bench) {
        await feed(bench, moving, (Number(distance) * 3.6) / moving.speedKmh);
        await feed(bench, { input: 'tachometer', speedKmh: 0 });
      },
    };
  }),
];

const expectations: Sentence[] = [
  {
    pattern: `the class B system(?: (\\d+))? ${SHOWS}`,
    column: 'SSB',
    table: 'required',
    mean([system, verb], scope) {
      const subject = ({ situation }: Seen): Seen | undefined =>
        situation.classB[system ? Number(system) : SCMT];
      const rows = rowsOf(scope.rows, (item, value) =>
        rowOf(checkOf(item, value), (seen) => stateIn(subject(seen))),
      );
      return { claim: { type: typeOf(verb), side: 'on-board', channels: ['class-b'], subject, rows } };
    },
  },
  {
    pattern: 'the readout shows(?: (.+))?',
    column: 'SSB',
    table: 'optional',
    mean: ([list = ''], scope) => ({
      claim: readout([
        ...entriesOf(list).map((entry) => rowOf(entryCheck(entry), stateAtReadout)),
        ...rowsOf(scope.rows, (item, value) => rowOf(checkOf(item, value), stateAtReadout)),
      ]),
      perform: readOut,
    }),
  },
];

export const classBSentences = [
  ...expectations,
  ...setupSentences,
  ...driverSentences,
  ...trackSentences,
  ...benchSentences,
];
