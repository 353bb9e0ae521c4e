import type { Landmark, Plot, Point } from '../plot-data.js';
import type { Chart } from './chart.js';
import { html, svg, words } from './dom.js';

interface Scales {
  fromM: number;
  toM: number;
  topKmh: number;
  x: (distanceM: number) => number;
  y: (speedKmh: number) => number;
}

interface LabelGroup {
  x: number;
  label: string;
  /** The x of each landmark that the label names. */
  all: number[];
}

const BOX = { width: 1200, height: 320, left: 48, right: 1184, top: 40, bottom: 250 };
const CURVES = ['release', 'target', 'permitted', 'speed'] as const;
const LETTER_WIDTH = 7.5;

function ticks(low: number, high: number, count: number): number[] {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5].map((factor) => factor * power).find((size) => size >= rough) ?? 10 * power;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

function scalesOf({ curves }: Plot): Scales {
  const points = Object.values(curves).flat();
  const [lowM, highM] = curves.speed.reduce<[number, number]>(
    ([low, high], [distanceM]) => [Math.min(low, distanceM), Math.max(high, distanceM)],
    [Infinity, -Infinity],
  );
  const marginM = Math.max(40, (highM - lowM) * 0.04);
  const [fromM, toM] = [lowM - marginM, highM + marginM];
  const topKmh = points.reduce((top, [, speedKmh]) => Math.max(top, speedKmh ?? 0), 20) * 1.08;
  return {
    ...{ fromM, toM, topKmh },
    x: (distanceM) => BOX.left + ((distanceM - fromM) / (toM - fromM)) * (BOX.right - BOX.left),
    y: (speedKmh) => BOX.bottom - (speedKmh / topKmh) * (BOX.bottom - BOX.top),
  };
}

function axes({ fromM, toM, topKmh, x, y }: Scales): SVGElement[] {
  const label = (at: { x: number; y: number }, anchor: string, text: string) =>
    svg('text', { ...at, 'text-anchor': anchor }, text);
  return [
    ...ticks(0, topKmh, 6).flatMap((kmh) => [
      svg('line', { class: 'rule', x1: BOX.left, x2: BOX.right, y1: y(kmh), y2: y(kmh) }),
      label({ x: BOX.left - 6, y: y(kmh) + 4 }, 'end', String(kmh)),
    ]),
    ...ticks(fromM, toM, 10).map((m) => label({ x: x(m), y: BOX.bottom + 58 }, 'middle', `${m} m`)),
    label({ x: BOX.left - 6, y: BOX.top - 8 }, 'end', 'km/h'),
  ];
}

function hasLength(points: Point[]): boolean {
  return new Set(points.flatMap(([distanceM, speedKmh]) => (speedKmh === null ? [] : distanceM))).size > 1;
}

function pathOf(points: Point[], { x, y }: Scales): string {
  const piece = ([distanceM, speedKmh]: Point, index: number) => {
    if (speedKmh === null) return '';
    const joined = index > 0 && points[index - 1]?.[1] !== null;
    return `${joined ? 'L' : 'M'}${x(distanceM).toFixed(1)} ${y(speedKmh).toFixed(1)}`;
  };
  return points.map(piece).join('');
}

/** Labels that would overlap are joined, as the modes of a start of mission are. */
function gathered(landmarks: Landmark[], { x, fromM, toM }: Scales, separator: string): LabelGroup[] {
  const groups: LabelGroup[] = [];
  for (const [distanceM, label] of landmarks
    .filter(([m]) => m >= fromM && m <= toM)
    .sort((a, b) => a[0] - b[0])) {
    const last = groups.at(-1);
    if (last && x(distanceM) < last.x + (last.label.length + 1) * LETTER_WIDTH) {
      last.label += separator + label;
      last.all.push(x(distanceM));
    } else groups.push({ x: x(distanceM), label, all: [x(distanceM)] });
  }
  return groups;
}

function landmarks(plot: Plot, scales: Scales): SVGElement[] {
  const named = (kind: string, y: number, { x, label }: LabelGroup) => {
    const start = Math.min(x - 3, BOX.width - label.length * LETTER_WIDTH);
    return svg('text', { class: kind, x: start, y }, label);
  };
  const upright = (kind: string, y1: number, y2: number) => (x: number) =>
    svg('line', { class: kind, x1: x, x2: x, y1, y2 });
  return [
    ...gathered(plot.modes, scales, ' › ').flatMap((group) => [
      named('mode', BOX.top - 22, group),
      ...group.all.map(upright('mode', BOX.top - 18, BOX.bottom)),
    ]),
    ...gathered(plot.places, scales, ', ').flatMap((group) => [
      named('place', BOX.bottom + 38, group),
      ...group.all.map(upright('place', BOX.bottom, BOX.bottom + 26)),
    ]),
    ...plot.balises.map(([distanceM, name]) =>
      svg(
        'path',
        { class: 'balise', d: `M${scales.x(distanceM)} ${BOX.bottom + 3}l6 11h-12z` },
        svg('title', {}, name),
      ),
    ),
  ];
}

/** Speed over distance. `mark(events)` shows where the train was at those events. */
export function speedPlot(plot: Plot | undefined): Chart {
  if (!plot) return { element: html('p', { class: 'hint' }, words.noPlot), mark() {} };
  const scales = scalesOf(plot);
  const shown = CURVES.filter((name) => name === 'speed' || hasLength(plot.curves[name]));
  const marks = svg('g', {});
  const picture = svg(
    'svg',
    { class: 'plot', viewBox: `0 0 ${BOX.width} ${BOX.height}`, role: 'img', 'aria-label': words.plot },
    axes(scales),
    landmarks(plot, scales),
    shown.map((name) => svg('path', { class: `curve ${name}`, d: pathOf(plot.curves[name], scales) })),
    marks,
  );
  const sample = (name: string, d: string) =>
    svg('svg', { width: 24, height: 12 }, svg('path', { class: name, d }));
  const key = html(
    'p',
    { class: 'key' },
    shown.toReversed().map((name) => html('span', {}, sample(`curve ${name}`, 'M0 6h24'), words[name])),
    html('span', {}, sample('balise', 'M12 1l6 11h-12z'), words.balises),
    html('span', {}, sample('mode', 'M12 0v12'), words.modeChange),
    plot.estimated && html('span', {}, words.estimated),
  );
  const circle = ([distanceM, speedKmh]: Point) =>
    svg('circle', { cx: scales.x(distanceM), cy: scales.y(speedKmh ?? 0), r: 6 });
  return {
    element: html('div', {}, key, picture),
    mark: (events) =>
      marks.replaceChildren(
        ...events.flatMap((event) => (plot.evidence[event] ? circle(plot.evidence[event]) : [])),
      ),
  };
}
