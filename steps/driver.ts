import type { Bench } from '../simulator/bench/bench.js';
import { beginMission, reachMode, startMission } from '../simulator/bench/procedures.js';
import { DRIVER_ID, TRAIN_NUMBER } from '../simulator/bench/crew.js';
import { SCMT } from '../core/trace/class-b.js';
import { trafficOfAction } from '../core/judge/rulebook.js';
import type { Seen } from '../core/judge/normalise/observation.js';
import type { Action } from '../core/judge/plan.js';
import { placeText } from '../core/judge/words/places.js';
import { termText } from '../core/judge/words/terms.js';
import { joined } from '../core/judge/words/wording.js';
import type { DriverAction } from '../core/trace/actions.js';
import { BUTTONS, type LevelChoice } from '../core/trace/dmi.js';
import { layoutPlace } from './rows/places.js';
import { isLevel, levelNamed, modeNamed, oneOf, requestMatcher } from './rows/words.js';
import type { Meaning } from '../simulator/script.js';
import { NUMBER, PLACE, withSubject, type Italian, type Sentence } from './sentence.js';

const LEVEL = '(\\d|NTC(?: \\d+)?)';

function claim(is: (action: DriverAction) => boolean, more: Partial<Action> = {}): Action {
  return { type: 'action', by: 'driver', is: ({ event }) => event.kind === 'driver' && is(event), ...more };
}

const MISSION: Partial<Record<string, Action['mission']>> = {
  'close desk': 'ends',
  'power off': 'ends',
  'exit shunting': 'ends',
  'open desk': 'begins',
  'power on': 'powers on',
};

/** `same` tells this action from others of its kind in a log. */
function act(action: DriverAction, same: (seen: DriverAction) => boolean = () => true): Meaning {
  const isDistinctive = trafficOfAction({ t: 0, kind: 'driver', ...action }) === 'distinctive';
  const mission = MISSION['button' in action ? action.button : action.action];
  return {
    claim: claim((seen) => seen.action === action.action && same(seen), {
      ...(mission && { mission }),
      isDistinctive,
    }),
    perform: (bench) => bench.act(action),
  };
}

function levelOf(text: string): LevelChoice {
  const level = levelNamed(text);
  return level.level === 'NTC' ? { ntc: SCMT, ...level } : level;
}

/** A log may lack the desk and the driver's id. What the driver does after the session has opened is no beginning. */
const AFTER_THE_BEGINNING = ['enter train data', 'enter train number', 'press', 'acknowledge'];

function procedure(perform: (bench: Bench) => Promise<void>, later: string[] = []): Meaning {
  const isFirst = ({ action }: { action: string }): boolean => !later.includes(action);
  return { claim: claim(isFirst, { slow: true, isDeparture: true, mission: 'begins' }), perform };
}

/** The on-board does the same whether or not it has asked the driver to acknowledge one of these. */
const WITHOUT_EFFECT = ['text', 'notice', 'level'];

const showsMovement = ({ event }: Seen): boolean => event.kind === 'train' && event.speedKmh !== 0;

const inLevelIt = (level = ''): string => level && ` in livello ${level}`;
const REQUESTS_IT: Record<string, string> = {
  brake: 'la frenatura',
  'track ahead free': 'la via libera a valle (TAF)',
};

const sentence = (pattern: string, it: Italian, mean: Sentence['mean']): Sentence => ({
  pattern: `the driver ${pattern}`,
  it: withSubject("l'AdC", it),
  column: 'action',
  mean,
});

export const driverSentences: Sentence[] = [
  sentence(
    'switches (on|off)',
    ([state]) => `${state === 'on' ? 'accende' : 'spegne'} il SSB`,
    ([state]) => act({ action: state === 'on' ? 'power on' : 'power off' }),
  ),
  sentence(
    '(opens|closes) the desk',
    ([verb]) => `${verb === 'opens' ? 'apre' : 'chiude'} il banco`,
    ([verb]) => act({ action: verb === 'opens' ? 'open desk' : 'close desk' }),
  ),
  sentence('enters the driver id', 'inserisce il proprio identificativo', () =>
    act({ action: 'enter driver id', id: DRIVER_ID }),
  ),
  sentence('enters the train number', 'inserisce il numero treno', () =>
    act({ action: 'enter train number', number: TRAIN_NUMBER }),
  ),
  sentence(
    'enters the train data(?: with brake percentage (\\d+))?',
    ([percentage]) => `inserisce i dati treno${percentage ? ` con massa frenata del ${percentage} %` : ''}`,
    ([percentage]) =>
      act({ action: 'enter train data', ...(percentage ? { brakePercentage: Number(percentage) } : {}) }),
  ),
  sentence(
    'enters VBC marker (\\d+) of country (\\d+) for (\\d+) days',
    'inserisce il marcatore VBC $1 del paese $2 per $3 giorni',
    ([marker, country, days]) =>
      act({ action: 'set VBC', NID_VBCMK: Number(marker), NID_C: Number(country), T_VBC: Number(days) }),
  ),
  sentence(`selects level ${LEVEL}`, 'seleziona il livello $1', ([text = '']) => {
    const level = levelOf(text);
    return act(
      { action: 'select level', ...level },
      (seen) => 'level' in seen && isLevel({ level: level.level }, seen),
    );
  }),
  sentence(
    'selects ([A-Z][a-z]+(?:[ -][a-z]+)?)',
    ([name = ''], w) => `seleziona «${termText(name.toLowerCase(), w)}»`,
    ([name = '']) => {
      const button = oneOf('button', name, BUTTONS);
      return act({ action: 'press', button }, (seen) => 'button' in seen && seen.button === button);
    },
  ),
  sentence(
    'acknowledges ((?:mode|level|text|notice) .+?|brake|track ahead free)',
    ([text = ''], w) => `riconosce ${REQUESTS_IT[text] ?? `il ${termText(text, w)}`}`,
    ([text = '']) => {
      const { kinds, test, matchesWithoutNtc, example } = requestMatcher(text);
      return {
        claim: claim(
          (seen) =>
            seen.action === 'acknowledge' &&
            (test(seen.request) || matchesWithoutNtc?.(seen.request) === true),
          // An on-board that never asks would otherwise pass on whatever it does next.
          { isAlwaysRecorded: true, hasNoEffect: kinds.some((kind) => WITHOUT_EFFECT.includes(kind)) },
        ),
        acknowledges: test,
        perform: (bench) => bench.acknowledge(test, text, example),
      };
    },
  ),
  sentence(
    'sets the direction to (forward|neutral|backward)',
    ([text = ''], w) => `porta la leva di direzione su «${termText(text, w)}»`,
    ([text = '']) => {
      const direction = oneOf('direction', text, ['forward', 'neutral', 'backward']);
      return act(
        { action: 'set direction', direction },
        (seen) => 'direction' in seen && seen.direction === direction,
      );
    },
  ),
  sentence(
    `begins a start of mission(?: in level ${LEVEL})?`,
    ([level]) => `avvia la SoM${inLevelIt(level)}`,
    ([text]) => {
      const level = text ? levelOf(text) : undefined;
      return procedure((bench) => beginMission(bench, level), AFTER_THE_BEGINNING);
    },
  ),
  sentence(
    `starts a mission(?: in level ${LEVEL})?`,
    ([level]) => `esegue la SoM${inLevelIt(level)} e seleziona «Start»`,
    ([text]) => {
      const level = text ? levelOf(text) : undefined;
      return procedure((bench) => startMission(bench, level));
    },
  ),
  sentence('takes the train into mode (\\w+)', 'porta il treno in modo $1', ([text = '']) => {
    const mode = modeNamed(text);
    return procedure((bench) => reachMode(bench, mode));
  }),
  sentence(
    `drives(?: on)?(?: at ${NUMBER} km/h)?(?: to ${PLACE}|( regardless))?`,
    ([speed, place, regardless], w) =>
      [
        'fa avanzare il treno',
        speed && `a ${speed} km/h`,
        place && `fino ${joined('a', placeText(place, w))}`,
        regardless && 'senza seguire il DMI né i segnali',
      ]
        .filter(Boolean)
        .join(' '),
    ([speed, place, regardless]) => ({
      claim: claim(({ action }) => action === 'drive', {
        slow: true,
        isDeparture: true,
        isShownBy: showsMovement,
      }),
      perform: (bench) =>
        bench.drive({
          speedKmh: speed ? Number(speed) : Infinity,
          toM: place ? bench.locate(layoutPlace(place)) : undefined,
          regardless: Boolean(regardless),
        }),
    }),
  ),
  sentence('stops the train', 'arresta il treno', () => ({
    claim: claim(({ action }) => action === 'stop', { slow: true }),
    perform: (bench) => bench.act({ action: 'stop' }),
  })),
];
