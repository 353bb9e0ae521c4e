// What a feature can ask of a national system's outputs.
import { unknownName } from '../io/input-error.js';
import {
  CLASS_B_BUTTONS,
  CLASS_B_FUNCTIONS,
  SCMT_MODES,
  SSC_MODES,
  STM_STATES,
} from '../core/trace/class-b.js';
import type { ClassBState, ClassBTarget } from '../core/trace/class-b.js';
import type { Problem } from '../core/judge/problems.js';
import { itemText, termText } from '../core/judge/words/terms.js';
import { withoutArticle, type Wording } from '../core/judge/words/wording.js';
import { oneOf, splitAt } from './rows/words.js';
import { WordingError } from './sentence.js';

/** Returns what was found instead, or undefined if the state is as expected. */
export type Check = (state: ClassBState) => Problem | undefined;

const target = (value: ClassBTarget | undefined): string | undefined =>
  value && `${value.speedKmh} in ${value.distanceM}`;

const VALUES: Record<string, (state: ClassBState) => string | number | boolean | undefined> = {
  state: (state) => state.state,
  mode: (state) => state.mode,
  screen: (state) => state.screen,
  'max speed': (state) => state.maxSpeedKmh,
  brake: (state) => state.brake,
  code: (state) => state.code,
  error: (state) => state.error?.CE,
  'error point': (state) => state.error?.CT,
  'error distance': (state) => state.error?.PC,
  'error origin': (state) => state.error?.origin,
  antenna: (state) => state.antenna,
  'pick-up mode': (state) => state.pickUpMode,
  'Supero Rosso': (state) => state.superoRosso,
  'train trip': (state) => state.trainTrip && 'active',
  route: (state) => state.route,
  'signal target': (state) => target(state.signalTarget),
  'line speed': (state) => state.lineKmh,
  slowdown: (state) => state.slowdownKmh,
  'vehicle speed': (state) => state.vehicleKmh,
  'bus speed': (state) => state.busSpeedKmh,
  clock: (state) => state.clock,
  'brake percentage': (state) => state.data?.brakePercentage,
  mass: (state) => state.data?.massT,
  length: (state) => state.data?.lengthM,
  'SSC mode': (state) => state.sscMode,
  'SSC aspect': (state) => state.ssc?.aspect,
  'SSC route': (state) => state.ssc?.route,
  'SSC target': (state) => target(state.ssc?.target),
  'SSC release': (state) => state.ssc?.releaseKmh,
  'SSC ceiling': (state) => state.ssc?.ceilingKmh,
  D_OB: (state) => state.ssc?.objectiveM,
  D_APP: (state) => state.ssc?.linkM,
  V_next: (state) => state.ssc?.nextKmh,
  VInfill: (state) => state.ssc?.infillKmh,
};

const LISTS: Record<string, (state: ClassBState) => string[] | undefined> = {
  lamp: (state) => state.lamps,
  icon: (state) => state.icons,
  alarm: (state) => state.alarms,
  button: (state) => state.buttons,
  display: (state) => state.cabs,
  question: (state) => state.asks,
  function: (state) => state.functions,
  output: (state) => state.outputs,
  sound: (state) => state.sounds,
  record: (state) => state.records,
};

/** The valid names of these items. Without them, a misspelt name after `no` would always pass. */
const NAMES: Record<string, readonly string[]> = {
  state: STM_STATES,
  mode: [...SCMT_MODES, 'none'],
  'SSC mode': [...SSC_MODES, 'none'],
  button: CLASS_B_BUTTONS,
  function: CLASS_B_FUNCTIONS,
  display: ['A', 'B'],
  alarm: ['Suono_3', 'overspeed', 'code', 'vigilance'],
  sound: ['Suono_3', 'Suono_6', 'Suono_7'],
  question: ['time', 'brakePercentage', 'massT', 'lengthM', 'rank', 'locomotive', 'crew', 'vmcKmh'],
  lamp: [...CLASS_B_BUTTONS, 'SSC', 'blue', 'red'].flatMap((lamp) => [lamp, `${lamp} flashing`]),
  output: [
    'traction cut-off',
    'brake valves',
    'zero velocity',
    'shunting light',
    'speedometer test',
    'vigilance test',
    'rearm alarm',
  ],
};

/** The longest first, so that `error point` is not read as `error`. */
const ITEMS = [
  ...Object.keys(VALUES),
  ...Object.keys(LISTS).flatMap((one) => [one, `${one}s`, `no ${one}`]),
].sort((a, b) => b.length - a.length);

function known(item: string, name: string): string {
  const names = NAMES[item];
  return names ? oneOf(item, name, names) : name;
}

/** `*` at the end of a name stands for anything. */
const fits = (wanted: string, shown: string): boolean =>
  wanted.endsWith('*') ? shown.startsWith(wanted.slice(0, -1)) : shown === wanted;

function listCheck(item: string, value: string): Check | undefined {
  const [, no, one = '', all] = /^(no )?(.+?)(s?)$/.exec(item) ?? [];
  const read = LISTS[one];
  if (!read) return undefined;
  const wanted = all && value === 'none' ? [] : value.split(' / ').map((name) => known(one, name));
  return (state) => {
    const shown = read(state) ?? [];
    const found = wanted.filter((name) => shown.some((other) => fits(name, other)));
    const extra = all ? shown.some((other) => !wanted.some((name) => fits(name, other))) : false;
    const holds = found.length === (no ? 0 : wanted.length) && !extra;
    return holds ? undefined : { is: 'list', item: `${one}s`, values: shown };
  };
}

/** `lamp X` has it, `no lamp X` lacks it, and `lamps X / Y` has these and no other. */
export function checkOf(given: string, value: string): Check {
  const item = oneOf('class B item', given, ITEMS);
  const read = VALUES[item];
  const list = read ? undefined : listCheck(item, value);
  if (list) return list;
  const wanted = splitAt('or', value).map((name) => known(item, name));
  return (state) => {
    const shown = String(read?.(state) ?? 'none');
    return wanted.includes(shown) ? undefined : { is: 'value', item, value: shown };
  };
}

/** An entry of a list: the item, a space, and the value. */
export function entryCheck(entry: string): Check {
  const item = ITEMS.find((name) => entry.startsWith(`${name} `));
  if (item === undefined) throw new WordingError(unknownName('class B item', entry, ITEMS));
  return checkOf(item, entry.slice(item.length + 1));
}

/** An entry of a list in Italian. The values are the names that RFI's specifications use, and stay as they are. */
export function entryText(entry: string, wording: Wording): string {
  const item = ITEMS.find((name) => entry.startsWith(`${name} `));
  if (item === undefined) return entry;
  const label = withoutArticle(itemText(item.replace(/^no /, ''), wording));
  return `${item.startsWith('no ') ? 'senza ' : ''}${label} ${termText(entry.slice(item.length + 1), wording)}`;
}
