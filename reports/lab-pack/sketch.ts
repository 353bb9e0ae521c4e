// The sketch of the track for one procedure. It shows the stretch that the test uses, and stresses what the test names.
import { numberText, type Language } from '../../core/trace/language.js';
import { NEUTRAL } from '../colours.js';
import type { Shape } from '../pdf/layout.js';
import type { Procedure } from './model.js';
import { PACK_WORDS } from './words.js';

export const SKETCH_HEIGHT = 84;
const RAIL = 44;
const EDGE = 14;
const [INK, FAINT, TRAIN, AREA, BALISE] = ['#000000', '#9aa4b0', '#17559c', '#fdf1d4', '#e0b000'];

type Track = NonNullable<Procedure['track']>;

function stretchOf({ layout, frontM, names }: Track): [fromM: number, toM: number] {
  const {
    signals,
    baliseGroups,
    trackCircuits,
    levels,
    crossings = [],
    shuntingAreas = [],
    places = {},
  } = layout;
  const named = [
    ...[...signals, ...baliseGroups].map(({ name, atM }) => ({ name, atM })),
    ...[...trackCircuits, ...crossings, ...shuntingAreas].map(({ name, fromM }) => ({ name, atM: fromM })),
    ...Object.entries(places).map(([name, atM]) => ({ name, atM })),
  ].flatMap(({ name, atM }) => (names.includes(name) ? atM : []));
  const special = [...levels.slice(1), ...(layout.reversingAreas ?? []), ...(layout.phaseChanges ?? [])];
  const used = [...named, ...special.map(({ fromM }) => fromM), frontM ?? 0];
  const next = signals.find(({ atM }) => atM > Math.max(...used) + 10)?.atM ?? layout.endM;
  return [Math.max(0, Math.min(...used) - 300), Math.min(layout.endM, next + 150)];
}

export function sketchOf(track: Track, width: number, language: Language): Shape[] {
  const { layout, frontM, names } = track;
  const [fromM, toM] = stretchOf(track);
  const x = (atM: number): number =>
    EDGE + ((Math.min(Math.max(atM, fromM), toM) - fromM) / (toM - fromM)) * (width - 2 * EDGE);
  const isIn = (atM: number): boolean => atM >= fromM && atM <= toM;
  const taken = new Map<number, [number, number][]>();
  /** A name that the test does not use gives way to its neighbours. */
  const label = (name: string, at: number, y: number, text = name): Shape[] => {
    const isNamed = names.includes(name);
    const half = text.length * (isNamed ? 2.4 : 1.8) + 1;
    const isFree = (row: number): boolean =>
      (taken.get(row) ?? []).every(([from, to]) => at + half < from || at - half > to);
    const row = (isNamed ? [y, y + (y < RAIL ? -8 : 8)] : [y]).find(isFree) ?? (isNamed ? y : undefined);
    if (row === undefined) return [];
    taken.set(row, [...(taken.get(row) ?? []), [at - half, at + half]]);
    return [
      {
        span: { text, size: isNamed ? 8 : 6, bold: isNamed, color: isNamed ? INK : NEUTRAL.ink },
        x: at,
        y: row,
      },
    ];
  };
  const namedFirst = <T extends { name: string }>(things: readonly T[]): T[] =>
    things.toSorted((a, b) => Number(names.includes(b.name)) - Number(names.includes(a.name)));
  const colour = (name: string): string => (names.includes(name) ? INK : FAINT);
  const box = (left: number, top: number, right: number, bottom: number): number[] => [
    left,
    top,
    right,
    top,
    right,
    bottom,
    left,
    bottom,
    left,
    top,
  ];

  const areas = [
    ...(layout.shuntingAreas ?? []).filter(({ name }) => names.includes(name)),
    ...(layout.reversingAreas ?? []),
    ...(layout.phaseChanges ?? []),
  ];
  const circuits = layout.trackCircuits.map((one, index) => ({
    ...one,
    toM: layout.trackCircuits[index + 1]?.fromM ?? layout.endM,
  }));
  const signals = layout.signals.filter(({ atM }) => isIn(atM));
  return [
    ...areas
      .filter((area) => area.toM > fromM && area.fromM < toM)
      .flatMap((area) => [
        { points: box(x(area.fromM), RAIL - 6, x(area.toM), RAIL + 6), fill: AREA },
        ...label(area.name, x((area.fromM + area.toM) / 2), RAIL - 17),
      ]),
    { points: [x(fromM), RAIL, x(toM), RAIL], stroke: INK, width: 1.2 },
    ...layout.levels.flatMap(({ fromM: atM, level }, index): Shape[] =>
      atM > toM || (layout.levels[index + 1]?.fromM ?? Infinity) <= fromM
        ? []
        : [
            ...(atM > fromM ? [{ points: [x(atM), 3, x(atM), RAIL + 8], stroke: TRAIN, width: 0.5 }] : []),
            {
              span: { text: `${PACK_WORDS[language].level} ${level}`, size: 7, color: TRAIN },
              x: x(atM) + 3,
              y: 2,
              isLeft: true,
            },
          ],
    ),
    ...namedFirst(signals).flatMap(({ name, atM, lineside, kind }): Shape[] => [
      { points: [x(atM), RAIL, x(atM), RAIL - 14], stroke: colour(name), width: 1 },
      {
        points: box(x(atM) - 3, RAIL - 20, x(atM) + 3, RAIL - 14),
        stroke: colour(name),
        fill: lineside ? colour(name) : '#ffffff',
      },
      ...label(
        name,
        x(atM),
        RAIL - 31,
        kind === 'home' || kind === 'starting' ? `${name} (${PACK_WORDS[language][kind]})` : name,
      ),
    ]),
    ...(layout.crossings ?? [])
      .filter((one) => isIn(one.fromM))
      .flatMap(({ name, fromM: atM }): Shape[] => [
        ...[-2, 2].map((side) => ({
          points: [x(atM) + side, RAIL - 8, x(atM) + side, RAIL + 8],
          stroke: colour(name),
        })),
        ...label(name, x(atM), RAIL - 17),
      ]),
    ...Object.entries(layout.places ?? {})
      .filter(([name, atM]) => names.includes(name) && isIn(atM))
      .flatMap(([name, atM]): Shape[] => [
        { points: [x(atM), RAIL, x(atM), RAIL - 8], stroke: INK },
        ...label(name, x(atM), RAIL - 17),
      ]),
    ...namedFirst(layout.baliseGroups.filter(({ atM }) => isIn(atM))).flatMap(({ name, atM }): Shape[] => [
      { points: [x(atM), RAIL + 1, x(atM) + 3, RAIL + 6, x(atM) - 3, RAIL + 6], fill: BALISE },
      ...label(name, x(atM), RAIL + 7),
    ]),
    ...namedFirst(circuits.filter((one) => one.toM > fromM && one.fromM < toM)).flatMap(
      ({ name, ...ends }): Shape[] => [
        {
          points: [
            x(ends.fromM) + 1,
            RAIL + 22,
            x(ends.fromM) + 1,
            RAIL + 25,
            x(ends.toM) - 1,
            RAIL + 25,
            x(ends.toM) - 1,
            RAIL + 22,
          ],
          stroke: colour(name),
        },
        ...label(name, (x(ends.fromM) + x(ends.toM)) / 2, RAIL + 26),
      ],
    ),
    ...signals.slice(1).flatMap(({ atM }, index): Shape[] => {
      const before = signals[index]?.atM ?? 0;
      return label('', (x(before) + x(atM)) / 2, RAIL - 31, `${numberText(atM - before, language)} m`);
    }),
    ...(frontM === undefined
      ? []
      : [
          {
            points: [-26, -9, -5, -9, 0, -4, 0, -2, -26, -2].map(
              (value, index) => value + (index % 2 === 0 ? Math.max(x(frontM), 28) : RAIL),
            ),
            fill: TRAIN,
          },
        ]),
  ];
}
