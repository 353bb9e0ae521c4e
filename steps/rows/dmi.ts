// The rows under `the DMI shows`.
import type { Spot } from '../../core/judge/normalise/geography.js';
import type { Seen } from '../../core/judge/normalise/observation.js';
import type { Context, RowFinding, Row } from '../../core/judge/plan.js';
import {
  BUTTONS,
  NOTICES,
  PROMPTS,
  SYMBOLS,
  type DmiState,
  type PlannedSpeed,
} from '../../core/trace/dmi.js';
import type { EventOf } from '../../core/trace/events.js';
import { WordingError, type Scope } from '../sentence.js';
import { figureCheck } from './figures.js';
import { frontIn, NO_FRONT } from './front.js';
import { locator, placeCheck } from './places.js';
import { findingOf, isLevel, levelNamed, levelText, modeNamed, oneOf } from './words.js';
import { requestMatcher, requestText, splitAt, textMatcher } from './words.js';

type Display = EventOf<'dmi'>;

interface DmiRow {
  /** What the source must have: a field, and perhaps single values of it. */
  needs: [field: keyof DmiState, ...values: string[]];
  check(display: Display, seen: Seen, context: Context): RowFinding;
}

type Maker = (value: string, scope: Scope, item: string) => DmiRow;

const NO_SYSTEM = { unknown: { is: 'log-lacks', what: 'national system' } } as const;

/** How far the train has run since it last read a balise, or 0 where the log does not tell. */
function sinceBaliseM(front: Spot, { index }: Seen, context: Context): number {
  const { seen } = context;
  let at = index;
  while (at >= 0 && seen[at]?.event.kind !== 'balise') at--;
  const then = frontIn(seen[at]?.situation.train?.event, context);
  return then?.frame === front.frame ? Math.abs(front.atM - then.atM) : 0;
}

/** The DMI counts from the estimated front end, and from the safe side of it: Subset-041 allows 5 m + 5 %. */
const toleranceM = (aheadM: number, runM: number): number => 10 + 0.05 * Math.max(Math.abs(aheadM), runM);

function word(field: 'mode' | 'prompt' | 'monitoring' | 'status', named: (text: string) => string): Maker {
  return (value, _scope, item) => {
    const wanted = splitAt('or', value).map((one) => (one === 'none' ? undefined : named(one)));
    return {
      needs: [field],
      check: ({ dmi }) =>
        findingOf(wanted.includes(dmi[field]), () => ({ is: 'value', item, value: dmi[field] ?? 'none' })),
    };
  };
}

function level(field: 'level' | 'announcedLevel'): Maker {
  return (value, _scope, item) => {
    const wanted = splitAt('or', value).map((one) => (one === 'none' ? undefined : levelNamed(one)));
    return {
      needs: [field],
      check: ({ dmi: { [field]: shown } }, _seen, { header }) => {
        const holds = wanted.some((one) => (one && shown ? isLevel(one, shown) : one === shown));
        const lacksNtc = header.dmiLacksValues?.includes('ntc') && shown?.level === 'NTC';
        if (!holds && lacksNtc && wanted.some((one) => one?.level === 'NTC')) {
          return NO_SYSTEM;
        }
        return findingOf(holds, () => ({ is: 'value', item, value: shown ? levelText(shown) : 'none' }));
      },
    };
  };
}

interface Member<T> {
  values: string[];
  test: (member: T) => boolean;
  /** Whether the member would pass `test`, except that it names no national system. */
  matchesWithoutNtc?: (member: T) => boolean;
}

function listed<F extends 'symbols' | 'notices' | 'buttons' | 'texts' | 'requests'>(
  field: F,
  member: (value: string) => Member<DmiState[F][number]>,
  textOf: (member: DmiState[F][number]) => string = String,
): Maker {
  return (value, _scope, item) => {
    const { values, test, matchesWithoutNtc } = member(value);
    return {
      needs: [field, ...values.map((one) => `${field}:${one}`)],
      check: ({ dmi }, _seen, { header }) => {
        const shown: DmiState[F][number][] = dmi[field];
        if (
          !shown.some(test) &&
          header.dmiLacksValues?.includes('ntc') &&
          matchesWithoutNtc &&
          shown.some(matchesWithoutNtc)
        )
          return NO_SYSTEM;
        return findingOf(shown.some(test) !== item.startsWith('no '), () => ({
          is: 'list',
          item: field,
          values: shown.map((one) => textOf(one)),
        }));
      },
    };
  };
}

const among =
  (what: string, valid: readonly string[]) =>
  (value: string): Member<string> => {
    const values = splitAt('or', value).map((one) => oneOf(what, one, valid));
    return { values, test: (member) => values.includes(member) };
  };

function figure(
  field: keyof DmiState,
  unit: 'km/h' | 'm',
  read: (dmi: DmiState) => number | undefined,
): Maker {
  return (value, scope, item) => {
    const check = figureCheck(value, unit, scope);
    return {
      needs: [field],
      check: ({ dmi }, _seen, context) => {
        const shown = read(dmi);
        const finding = findingOf(check(shown, context), () => ({
          is: 'value',
          item,
          ...(shown !== undefined && { value: `${shown} ${unit}` }),
        }));
        return shown === undefined && finding && 'wrong' in finding
          ? { ...finding, isAbsent: true }
          : finding;
      },
    };
  };
}

function place(field: keyof DmiState, aheadM: (dmi: DmiState) => number | undefined): Maker {
  return (value, scope, item) => {
    const check = placeCheck(item, value, scope, 'end of authority');
    return {
      needs: [field],
      check: (display, seen, context) => {
        const distanceM = aheadM(display.dmi);
        if (distanceM === undefined) return { wrong: { is: 'not-displayed', item }, isAbsent: true };
        // A recorder writes the display only when it changes, and the train's place all the time.
        const { dmi, train } = seen.situation;
        const isTrainLater =
          field === 'mode' && context.header.environment !== 'simulated' && (train?.t ?? 0) > (dmi?.t ?? 0);
        const front = frontIn(isTrainLater ? train?.event : display, context);
        if (!front) return NO_FRONT;
        // The row `front end` is about the train's true place, so it gets no margin for the odometer.
        const marginM = toleranceM(distanceM, field === 'mode' ? 0 : sinceBaliseM(front, seen, context));
        return check({ frame: front.frame, atM: front.atM + distanceM }, seen, context, marginM);
      },
    };
  };
}

/** A log may sample the display every 10 s, and the display counts in steps of 10 m. A slower train is watched for a minute. */
const STANDS_STILL = { afterS: 10, afterM: 25, withinS: 60 };

/** Whether the distance on the display has stayed the same while the train has moved on. */
function standsStill({ dmi }: Display, now: Seen, context: Context): boolean {
  const front = frontIn(now.situation.train?.event, context);
  for (let index = now.index, then; (then = context.seen[index]); index--) {
    const shown = then.situation.dmi?.event;
    if (shown?.kind !== 'dmi' || shown.dmi.targetDistanceM !== dmi.targetDistanceM) return false;
    const agoS = now.t - then.t;
    if (agoS > STANDS_STILL.withinS) return false;
    const earlier = agoS > STANDS_STILL.afterS ? frontIn(then.situation.train?.event, context) : undefined;
    if (front && earlier?.frame === front.frame && Math.abs(earlier.atM - front.atM) > STANDS_STILL.afterM)
      return true;
  }
  return false;
}

/** A recorder writes a distance only when it changes. So one that stands still would stay right for where it was written. */
const reversingTarget: Maker = (value, scope, item) => {
  const make = place('targetDistanceM', ({ targetDistanceM }) => targetDistanceM && -targetDistanceM);
  const row = make(value, scope, item);
  return {
    needs: row.needs,
    check: (display, seen, context) =>
      row.check(display, seen, context) ??
      findingOf(!standsStill(display, seen, context), () => ({
        is: 'value',
        item: 'target distance',
        value: `${display.dmi.targetDistanceM} m`,
      })),
  };
};

function plannedSpeedAt(where: string, value: string, scope: Scope, item: string): DmiRow {
  const locate = locator(where, scope, 'start of TSR');
  const check = figureCheck(value, 'km/h', scope);
  return {
    needs: ['planning'],
    check: (display, seen, context) => {
      const { planning } = display.dmi;
      if (!planning) return { wrong: { is: 'not-displayed', item: 'planning' }, isAbsent: true };
      const spot = locate(seen, context);
      if ('unknown' in spot) return spot;
      const front = frontIn(display, context);
      if (front?.frame !== spot.frame) return NO_FRONT;
      const shown = planning.findLast(({ distanceM }) => distanceM <= spot.atM - front.atM)?.speedKmh;
      return findingOf(check(shown, context), () => ({
        is: 'value',
        item,
        ...(shown !== undefined && { value: `${shown} km/h` }),
      }));
    },
  };
}

const lowest = (planning: PlannedSpeed[] | undefined): number | undefined =>
  planning && planning.length > 1
    ? Math.min(...planning.slice(0, -1).map(({ speedKmh }) => speedKmh))
    : undefined;

const LISTS: Record<string, Maker> = {
  symbol: listed('symbols', among('symbol', SYMBOLS)),
  notice: listed('notices', among('notice', NOTICES)),
  button: listed('buttons', among('button', BUTTONS)),
  text: listed(
    'texts',
    (value) => ({ values: [], test: textMatcher(value) }),
    (text) => `"${text}"`,
  ),
  request: listed(
    'requests',
    (value) => {
      const { kinds, test, example, matchesWithoutNtc } = requestMatcher(value);
      const level = example?.kind === 'level' ? [`level ${example.level}`] : [];
      return { values: [...kinds, ...level], test, matchesWithoutNtc };
    },
    requestText,
  ),
};

const MAKERS: Record<string, Maker> = {
  mode: word('mode', modeNamed),
  prompt: word('prompt', (text) => oneOf('prompt', text, PROMPTS)),
  monitoring: word('monitoring', (text) => oneOf('monitoring', text, ['CSM', 'TSM', 'RSM'])),
  status: word('status', (text) =>
    oneOf('status', text, ['normal', 'indication', 'overspeed', 'warning', 'intervention']),
  ),
  level: level('level'),
  'announced level': level('announcedLevel'),
  ...LISTS,
  ...Object.fromEntries(Object.entries(LISTS).map(([item, make]) => [`no ${item}`, make])),
  'permitted speed': figure('permittedKmh', 'km/h', (dmi) => dmi.permittedKmh),
  'target speed': figure('targetKmh', 'km/h', (dmi) => dmi.targetKmh),
  'release speed': figure('releaseKmh', 'km/h', (dmi) => dmi.releaseKmh),
  LSSMA: figure('lssmaKmh', 'km/h', (dmi) => dmi.lssmaKmh),
  'target distance': figure('targetDistanceM', 'm', (dmi) => dmi.targetDistanceM),
  'planned end speed': figure('planning', 'km/h', (dmi) => dmi.planning?.at(-1)?.speedKmh),
  'lowest planned speed': figure('planning', 'km/h', (dmi) => lowest(dmi.planning)),
  target: place('targetDistanceM', (dmi) => dmi.targetDistanceM),
  'reversing target': reversingTarget,
  'planned end': place('planning', (dmi) => dmi.planning?.at(-1)?.distanceM),
  'front end': place('mode', () => 0),
};

/** The values that the trackside has given, and that stay the same while the train moves. */
const STEADY = [
  ...['target', 'reversing target', 'planned end', 'planned end speed', 'lowest planned speed'],
  ...['target speed', 'release speed', 'LSSMA'],
];

export function dmiRow(item: string, value: string, scope: Scope): Row {
  const [, where] = /^planned speed at (.+)$/.exec(item) ?? [];
  const made =
    where === undefined
      ? MAKERS[oneOf('DMI item', item, Object.keys(MAKERS))]?.(value, scope, item)
      : plannedSpeedAt(where, value, scope, item);
  if (!made) throw new WordingError(`"${item}" is no DMI item`);
  const [field, ...values] = made.needs;
  const isSteady = where !== undefined || STEADY.includes(item);
  const row: Row = (seen, context) => {
    const display = seen.situation.dmi?.event;
    if (display?.kind !== 'dmi') return { wrong: { is: 'dmi-dark' } };
    const { dmiLacks = [], dmiLacksValues = [] } = context.header;
    if (dmiLacks.includes(field) || values.some((one) => dmiLacksValues.includes(one))) {
      return {
        unknown: { is: 'dmi-lacks', item: item.replace(/^no /, ''), ...(values.length > 0 && { value }) },
      };
    }
    const finding = made.check(display, seen, context);
    return isSteady && finding && 'wrong' in finding ? { ...finding, isSteady } : finding;
  };
  return Object.assign(row, { needs: made.needs }, item === 'front end' && { isPosition: true });
}
