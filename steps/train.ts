// The train's mode, level, movement and brakes. Where a log lacks them, the position reports stand in.
import { interpret, MODES, type Mode } from '../core/etcs/index.js';
import { isStale } from '../core/judge/match/channels.js';
import type { Spot } from '../core/judge/normalise/geography.js';
import type { Seen } from '../core/judge/normalise/observation.js';
import type { Context, Row, State } from '../core/judge/plan.js';
import { placeText, whereText } from '../core/judge/words/places.js';
import { LEVELS, type LevelChoice } from '../core/trace/dmi.js';
import type { Channel } from '../core/trace/events.js';
import { figureCheck } from './rows/figures.js';
import { frontIn, NO_FRONT } from './rows/front.js';
import { placeCheck } from './rows/places.js';
import { spotIn, trainLengthM } from './rows/spots.js';
import {
  findingOf,
  isLevel,
  levelNamed,
  levelText,
  modeNamed,
  oneOf,
  rowsOf,
  splitAt,
} from './rows/words.js';
import type { Meaning } from '../simulator/script.js';
import { NUMBER, PLACE, WordingError, type Scope, type Sentence } from './sentence.js';

const source = (own: 'dmi' | 'train', { situation }: Seen, { header }: Context): Seen | undefined =>
  header.observes.includes(own) ? situation[own] : situation.report;

const reported = (seen: Seen | undefined, name: string): number | undefined =>
  seen?.content?.packets[0]?.first(name);

function modeIn(from: Seen | undefined): Mode | undefined {
  return from?.event.kind === 'dmi' ? from.event.dmi.mode : MODES[reported(from, 'M_MODE') ?? -1];
}

function levelIn(from: Seen | undefined): LevelChoice | undefined {
  if (from?.event.kind === 'dmi') return from.event.dmi.level;
  const [level, ntc] = [LEVELS[reported(from, 'M_LEVEL') ?? -1], reported(from, 'NID_NTC')];
  return level && { level, ...(ntc !== undefined && { ntc }) };
}

/** A supplier's log may show a part of the DMI, and not this item. A position report that is still true can confirm it. */
function shownRow(
  item: 'mode' | 'level',
  check: (from: Seen | undefined, context: Context) => ReturnType<Row>,
): Row {
  return (seen, context) => {
    const { observes, dmiLacks } = context.header;
    if (!observes.includes('dmi') || !dmiLacks?.includes(item))
      return check(source('dmi', seen, context), context);
    const { report } = seen.situation;
    const isConfirmed = report && !isStale(report, seen, context) && check(report, context) === undefined;
    return isConfirmed ? undefined : { unknown: { is: 'dmi-lacks', item } };
  };
}

function speedAt(seen: Seen, context: Context): number | undefined {
  const from = source('train', seen, context);
  if (from?.event.kind === 'train') return Math.abs(from.event.speedKmh);
  const raw = reported(from, 'V_TRAIN');
  return raw === undefined ? undefined : interpret('V_TRAIN', raw, { version: '2.1' }).quantity?.value;
}

export function frontAt(seen: Seen, context: Context): Spot | undefined {
  const from = source('train', seen, context);
  if (from?.event.kind !== 'train') return from?.content && spotIn(from.content, 'front end', context);
  return frontIn(from.event, context);
}

function modeRow(text: string): Row {
  const wanted = splitAt('or', text).map(modeNamed);
  return shownRow('mode', (from) => {
    const mode = modeIn(from);
    return findingOf(
      wanted.some((one) => one === mode),
      () => ({ is: 'value', item: 'mode', value: mode }),
    );
  });
}

function levelRow(text: string): Row {
  const wanted = levelNamed(text);
  return shownRow('level', (from, context) => {
    const level = levelIn(from);
    const lacksNtc = level?.ntc === undefined && context.header.dmiLacksValues?.includes('ntc');
    const holds = level !== undefined && isLevel(lacksNtc ? { level: wanted.level } : wanted, level);
    return findingOf(holds, () => ({ is: 'value', item: 'level', value: level && levelText(level) }));
  });
}

function speedRow(text: string, scope: Scope): Row {
  const check = figureCheck(text, 'km/h', scope);
  return (seen, context) => {
    const speedKmh = speedAt(seen, context);
    if (speedKmh === undefined) return { unknown: { is: 'log-lacks', what: 'speed' } };
    return findingOf(check(speedKmh, context), () => ({
      is: 'value',
      item: 'speed',
      value: `${speedKmh} km/h`,
    }));
  };
}

function endRow(text: string, scope: Scope, end: 'front end' | 'rear end' = 'front end'): Row {
  const check = placeCheck(end, text, scope, 'end of authority');
  return (seen, context) => {
    const front = frontAt(seen, context);
    const behindM = end === 'front end' ? 0 : trainLengthM(seen, context);
    if (!front) return NO_FRONT;
    if (behindM === undefined) return { unknown: { is: 'log-lacks', what: 'length' } };
    return check({ ...front, atM: front.atM - behindM }, seen, context);
  };
}

function state(own: 'dmi' | 'train', type: State['type'], rows: Row[], more: Partial<State> = {}): Meaning {
  const subject = ({ situation }: Seen, channel: Channel): Seen | undefined =>
    channel === own ? situation[own] : situation.report;
  const side = own === 'dmi' ? 'on-board' : 'bench';
  return { claim: { type, side, channels: [own, 'radio'], subject, rows, ...more } };
}

const MOVEMENT = { slow: true, leads: true };

/**
 * A position report is not from the moment of the brake command, so only a log of the train's movement can show this.
 */
function brakeRow(item: string, value: string, scope: Scope): Row {
  const row =
    oneOf('item', item, ['speed', 'front end']) === 'speed' ? speedRow(value, scope) : endRow(value, scope);
  return (seen, context) =>
    context.header.observes.includes('train')
      ? row(seen, context)
      : { unknown: { is: 'not-at-that-moment', item } };
}

const brakes = ({ event }: Seen, emergencyOnly: boolean): boolean =>
  event.kind === 'brake' && (event.emergency || (event.service && !emergencyOnly));

const modesIt = (modes = ''): string => `in modo ${modes.replaceAll(' or ', ' o ')}`;

export const trainSentences: Sentence[] = [
  {
    pattern:
      'the train is(?: (running|standing))?(?: in level (\\w+(?: \\d+)?))?(?:(?:,| in) mode (\\w+(?: or \\w+)*))?',
    it: ([motion, level, mode]) =>
      [
        'il treno è',
        motion && (motion === 'running' ? 'in marcia' : 'fermo'),
        level && `in livello ${level}${mode ? ',' : ''}`,
        mode && modesIt(mode),
      ]
        .filter(Boolean)
        .join(' '),
    column: 'SSB',
    mean([motion, level, mode], scope) {
      const rows = [
        ...(motion ? [speedRow(motion === 'running' ? '> 0 km/h' : '0 km/h', scope)] : []),
        ...(level ? [levelRow(level)] : []),
        ...(mode ? [modeRow(mode)] : []),
      ];
      if (rows.length === 0) throw new WordingError('the sentence checks nothing');
      const more = motion ? MOVEMENT : {};
      return level || mode ? state('dmi', 'state', rows, more) : state('train', 'state', rows, more);
    },
  },
  {
    pattern: `the train is slower than ${NUMBER} km/h`,
    it: 'il treno è fermo o viaggia a meno di $1 km/h',
    column: 'SSB',
    mean: ([speed], scope) => state('train', 'state', [speedRow(`< ${speed} km/h`, scope)], MOVEMENT),
  },
  {
    pattern: 'the train is ((?:before|beyond|between) [^,:]+?)',
    it: ([where = ''], w) => `il treno si trova ${whereText(where, w)}`,
    column: 'SSB',
    mean: ([where = ''], scope) => state('train', 'state', [endRow(where, scope)], MOVEMENT),
  },
  {
    pattern: `the train comes to a stand(?: ((?:before|beyond|between) [^,:]+?))?`,
    it: ([where], w) => `il treno si arresta${where ? ` ${whereText(where, w)}` : ''}`,
    column: 'action',
    mean: ([where], scope) =>
      state(
        'train',
        'state',
        [speedRow('0 km/h', scope), ...(where ? [endRow(where, scope)] : [])],
        MOVEMENT,
      ),
  },
  {
    pattern: `the train('s rear)? passes ([^,:]+?)`,
    it: ([rear, place = ''], w) => `${rear ? 'la coda del treno' : 'il treno'} supera ${placeText(place, w)}`,
    column: 'action',
    mean: ([rear, place], scope) =>
      state('train', 'state', [endRow(`beyond ${place}`, scope, rear ? 'rear end' : 'front end')], {
        ...MOVEMENT,
        sampled: true,
      }),
  },
  {
    pattern: `the train backs past ${PLACE}`,
    it: ([place = ''], w) => `il treno retrocede oltre ${placeText(place, w)}`,
    column: 'action',
    mean: ([place], scope) =>
      state('train', 'state', [endRow(`before ${place}`, scope)], { ...MOVEMENT, sampled: true }),
  },
  {
    pattern: `the train reaches ${NUMBER} km/h`,
    it: 'il treno raggiunge $1 km/h',
    column: 'action',
    mean: ([speed], scope) =>
      state('train', 'state', [speedRow(`>= ${speed} km/h`, scope)], { ...MOVEMENT, sampled: true }),
  },
  {
    pattern: 'the train stays in mode (\\w+(?: or \\w+)*)',
    it: ([mode]) => `il treno resta ${modesIt(mode)}`,
    column: 'SSB',
    mean: ([mode = '']) => state('dmi', 'invariant', [modeRow(mode)]),
  },
  {
    pattern: `the train stays (?:at a stand|under ${NUMBER} km/h)`,
    it: ([speed]) => `il treno resta ${speed ? `sotto i ${speed} km/h` : 'fermo'}`,
    column: 'SSB',
    mean: ([speed], scope) =>
      state('train', 'invariant', [speedRow(speed ? `< ${speed} km/h` : '0 km/h', scope)]),
  },
  {
    pattern: 'the on-board commands the (emergency )?brake',
    it: ([emergency]) => `il SSB comanda la frenatura${emergency ? ' di emergenza' : ''}`,
    column: 'SSB',
    table: 'optional',
    mean: ([emergency], scope) => ({
      claim: {
        type: 'occurrence',
        channel: 'brake',
        side: 'on-board',
        is: (seen) => brakes(seen, Boolean(emergency)),
        decisive: () => true,
        rows: rowsOf(scope.rows, (item, value) => brakeRow(item, value, scope)),
      },
    }),
  },
  {
    pattern: 'the on-board commands no (emergency )?brake',
    it: ([emergency]) => `il SSB non comanda la frenatura${emergency ? ' di emergenza' : ''}`,
    column: 'SSB',
    mean: ([emergency]) => ({
      claim: {
        type: 'absence',
        channel: 'brake',
        side: 'on-board',
        staysInForce: true,
        is: ({ situation: { brake } }) => brake !== undefined && brakes(brake, Boolean(emergency)),
        rows: [],
      },
    }),
  },
];
