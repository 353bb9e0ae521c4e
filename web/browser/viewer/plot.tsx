import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import { amend, useAddress } from '../common/address.js';
import { fill, texts } from '../common/context.js';
import { CURVES, motionOf, type Axis, type Motion } from './motion.js';
import { drawMarks, TOP_PX, type Dot, type Marks } from './plot-marks.js';
import { lastAtMost, stampText, type Recording } from './recording.js';

const useTexts = texts({
  plot: ['Speed', 'Velocità'],
  none: ['The log holds no speed.', 'Il log non contiene la velocità.'],
  speed: ['Train', 'Treno'],
  permitted: ['Permitted', 'Permessa'],
  target: ['Target', 'Obiettivo'],
  release: ['Release', 'Di rilascio'],
  balises: ['Balise group', 'PI'],
  service: ['Service brake', 'Frenatura di servizio'],
  emergency: ['Emergency brake', 'Frenatura di emergenza'],
  time: ['over time', 'nel tempo'],
  distance: ['over distance', 'nello spazio'],
  estimated: ['over estimated distance', 'nello spazio stimato'],
  axis: ['The horizontal axis', 'L’asse orizzontale'],
  zoomIn: ['Zoom in', 'Ingrandisci'],
  zoomOut: ['Zoom out', 'Riduci'],
  whole: ['Show all', 'Mostra tutto'],
  help: [
    'Click to move the cursor, and drag to zoom.',
    'Un clic sposta il cursore; trascina per ingrandire.',
  ],
  described: [
    'The speed in km/h. The cursor is at {time}. Brake commands: {brakes}.',
    'La velocità in km/h. Il cursore è a {time}. Comandi di frenatura: {brakes}.',
  ],
});

const STYLES = {
  speed: { stroke: '#1c2430', width: 2 },
  permitted: { stroke: '#7b8796', width: 1.5 },
  target: { stroke: '#a86f00', width: 1.5, dash: [6, 3] },
  release: { stroke: '#12657a', width: 1.5, dash: [2, 3] },
};

function wholeRange(motion: Motion, axis: Axis): [number, number] {
  const [first = 0, last = 0] = [motion[axis][motion.first], motion[axis].at(-1)];
  const ahead =
    axis === 'distance' &&
    motion.signals.find(({ distance }) => distance > last && distance < 1.5 * last + 100);
  return [first, Math.max(ahead ? ahead.distance * 1.02 : last + (last - first) * 0.02, first + 1)];
}

/** The part that the address names. Otherwise the steps, without a long preparation before them. */
function openingRange(motion: Motion, axis: Axis, dots: readonly Dot[], zoom = ''): [number, number] {
  const whole = wholeRange(motion, axis);
  const [from = NaN, to = NaN] = zoom.split('_').map(Number);
  if (from < to) return [from, to];
  const xs = dots.flatMap(({ event, label }) => (/^\d/.test(label) ? (motion[axis][event] ?? []) : []));
  if (xs.length === 0 || axis === 'distance') return whole;
  const [first, last] = [Math.min(...xs), Math.max(...xs)];
  const margin = Math.max(10, (last - first) / 4);
  return [Math.max(whole[0], first - margin), Math.min(whole[1], last + margin)];
}

/** What to add to the log's seconds around `t` to get the time of day, if the log has one. */
function clockOffsetS(recording: Recording, t: number): number | undefined {
  const near = recording.seen[recording.indexAt(t)];
  const [, hours, minutes, seconds] =
    /^(\d+)[:.](\d\d)[:.](\d\d(?:[.,]\d)?)$/.exec(near ? stampText(near) : '') ?? [];
  if (!near || seconds === undefined) return undefined;
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds.replace(',', '.')) - near.t;
}

/** Its ticks stand at round times of day. */
function timeAxis(recording: Recording): uPlot.Axis {
  return {
    incrs: [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400, 864_000],
    splits(_, __, min, max, step) {
      const offsetS = clockOffsetS(recording, min) ?? 0;
      const first = Math.ceil((min + offsetS) / step) * step - offsetS;
      return Array.from({ length: Math.floor((max - first) / step) + 1 }, (_, index) => first + index * step);
    },
    values: (_, all) =>
      all.map((t) => {
        const offsetS = clockOffsetS(recording, t);
        return offsetS === undefined
          ? `${t} s`
          : new Date(Math.round(t + offsetS) * 1000).toISOString().slice(11, 19);
      }),
  };
}

const keepZoom = (...range: number[]): void => amend({ zoom: range.map((x) => x.toFixed(1)).join('_') });

interface Props {
  recording: Recording;
  cursor: number;
  dots: Dot[];
  onCursor: (event: number) => void;
}

function Chart({ recording, motion, cursor, dots, onCursor }: Props & { motion: Motion }) {
  const t = useTexts();
  const { query } = useAddress();
  const axis: Axis = query.axis === 'distance' ? 'distance' : 'time';
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);
  const now = { motion, axis, cursor, dots, brakeWords: t, onCursor };
  const latest = useRef<Marks & Pick<Props, 'onCursor'>>(now);
  latest.current = now;
  const curves = useMemo(
    () => CURVES.filter((name) => motion.curves[name].some((kmh) => typeof kmh === 'number')),
    [motion],
  );
  const whole = wholeRange(motion, axis);

  useLayoutEffect(() => {
    const element = holder.current;
    if (!element) return;
    const size = () => ({ width: element.clientWidth, height: element.clientHeight });
    const ticks = {
      stroke: '#556070',
      font: '11px system-ui, sans-serif',
      grid: { stroke: '#edf0f4', width: 1 },
    };
    const chart = new uPlot(
      {
        ...size(),
        padding: [TOP_PX, 30, 0, 0],
        legend: { show: false },
        cursor: { y: false, points: { show: false }, drag: { x: true, dist: 6 } },
        scales: { x: { time: false }, y: { range: (_, __, max) => [0, Math.max(20, (max ?? 0) * 1.25)] } },
        axes: [
          {
            ...ticks,
            size: 26,
            space: 80,
            ...(axis === 'time' ? timeAxis(recording) : { values: (_, all) => all.map((x) => `${x} m`) }),
          },
          { ...ticks, size: 40, space: 24 },
        ],
        series: [
          {},
          ...curves.map((name) => ({
            ...STYLES[name],
            points: { show: false },
            ...(name !== 'speed' && { paths: uPlot.paths.stepped?.({ align: 1 }) }),
          })),
        ],
        hooks: {
          draw: [(self) => drawMarks(self, latest.current)],
          setSelect: [
            (self) =>
              keepZoom(
                ...[self.select.left, self.select.left + self.select.width].map((px) =>
                  self.posToVal(px, 'x'),
                ),
              ),
          ],
        },
      },
      [motion[axis], ...curves.map((name) => motion.curves[name])],
      element,
    );
    const [min, max] = openingRange(motion, axis, dots, query.zoom);
    chart.setScale('x', { min, max });
    chart.over.addEventListener('dblclick', () => zoom(Infinity));
    chart.over.addEventListener('click', ({ clientX }) => {
      const x = chart.posToVal(clientX - chart.over.getBoundingClientRect().left, 'x');
      latest.current.onCursor(lastAtMost(motion.time.length, (index) => motion[axis][index] ?? 0, x));
    });
    const observer = new ResizeObserver(() => chart.setSize(size()));
    observer.observe(element);
    plot.current = chart;
    return () => (observer.disconnect(), chart.destroy());
  }, [motion, axis]);

  /** Shows `factor` times as much as now, around the cursor. */
  function zoom(factor: number): void {
    const { min = 0, max = 0 } = plot.current?.scales.x ?? {};
    const width = Math.min(Math.max(((max ?? 0) - (min ?? 0)) * factor, 1), whole[1] - whole[0]);
    const from = Math.max(whole[0], Math.min((motion[axis][cursor] ?? 0) - width / 2, whole[1] - width));
    plot.current?.setScale('x', { min: from, max: from + width });
    if (factor !== 1) keepZoom(from, from + width);
  }

  useEffect(() => {
    const { min, max } = plot.current?.scales.x ?? {};
    const x = motion[axis][cursor] ?? 0;
    if (x < (min ?? x) || x > (max ?? x)) zoom(1);
    plot.current?.redraw(false);
  }, [cursor, dots, t]);

  const at = recording.seen[cursor];
  return (
    <section class="pane plot" aria-label={t.plot}>
      <header>
        <h2>{t.plot}</h2>
        <select
          aria-label={t.axis}
          value={axis}
          onChange={({ currentTarget }) => amend({ axis: currentTarget.value, zoom: undefined })}
        >
          <option value="time">{t.time}</option>
          <option value="distance">{motion.isEstimated ? t.estimated : t.distance}</option>
        </select>
        <span class="legend">
          {curves.map((name) => (
            <span class={`curve-${name}`}>{t[name]}</span>
          ))}
          {motion.balises.length > 0 && <span class="balise">{t.balises}</span>}
        </span>
        <button onClick={() => zoom(0.4)} aria-label={t.zoomIn} title={t.zoomIn}>
          +
        </button>
        <button onClick={() => zoom(2.5)} aria-label={t.zoomOut} title={t.zoomOut}>
          −
        </button>
        <button onClick={() => zoom(Infinity)}>{t.whole}</button>
      </header>
      <div
        class="canvas"
        ref={holder}
        title={t.help}
        role="img"
        aria-label={fill(t.described, { time: at ? stampText(at) : '', brakes: motion.brakes.length })}
      />
    </section>
  );
}

export function Plot(props: Props) {
  const t = useTexts();
  const motion = useMemo(() => motionOf(props.recording), [props.recording]);
  return motion ? <Chart {...props} motion={motion} /> : <p class="pane plot empty">{t.none}</p>;
}
