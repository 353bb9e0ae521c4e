// What is drawn on the plot besides its curves: modes, brakes, signals, balise groups, the steps and the cursor.
import type uPlot from 'uplot';
import type { Axis, Motion } from './motion.js';

export interface Dot {
  event: number;
  label: string;
  isChosen: boolean;
}

export interface Marks {
  motion: Motion;
  axis: Axis;
  cursor: number;
  dots: Dot[];
  brakeWords: Record<'service' | 'emergency', string>;
}

/** Room for two rows of signal names and the modes above the curves. */
export const TOP_PX = 48;
const ROW_PX = 15;
const [INK, MUTED, ACCENT] = ['#1c2430', '#556070', '#17559c'];
const BRAKE = { service: ['#f4b53c40', '#7a4f00'], emergency: ['#d9392e30', '#a3201a'] } as const;

/** Draws in CSS pixels, and never lets two labels overlap. */
class Pen {
  readonly box: { left: number; right: number; top: number; bottom: number };
  readonly context: CanvasRenderingContext2D;
  private readonly taken: [left: number, right: number, y: number][] = [];

  constructor(private readonly plot: uPlot) {
    const ratio = devicePixelRatio;
    const { left, top, width, height } = plot.bbox;
    this.box = {
      left: left / ratio,
      right: (left + width) / ratio,
      top: top / ratio,
      bottom: (top + height) / ratio,
    };
    this.context = plot.ctx;
    this.context.scale(ratio, ratio);
    Object.assign(this.context, {
      font: '600 11px system-ui, sans-serif',
      textBaseline: 'middle',
      textAlign: 'left',
    });
    this.context.setLineDash([]);
  }

  x = (value = 0): number => this.box.left + this.plot.valToPos(value, 'x');
  y = (kmh: number): number => this.box.top + this.plot.valToPos(kmh, 'y');
  shows = (x: number): boolean => x >= this.box.left - 0.5 && x <= this.box.right + 0.5;

  /** The part of a band that is in view. */
  span(from: number | undefined, to: number | undefined): [number, number] | undefined {
    const [left, right] = [Math.max(this.x(from), this.box.left), Math.min(this.x(to), this.box.right)];
    return right >= left ? [left, Math.max(right - left, 2)] : undefined;
  }

  fill(colour: string, x: number, y: number, width: number, height: number): void {
    this.context.fillStyle = colour;
    this.context.fillRect(x, y, width, height);
  }

  widthOf = (text: string): number => this.context.measureText(text).width;

  /** Returns whether there was room. */
  label(text: string, colour: string, x: number, y: number, ground?: string): boolean {
    const width = this.widthOf(text);
    const left = Math.max(this.box.left, Math.min(x, this.box.right - width));
    const meets = ([from, to, at]: [number, number, number]): boolean =>
      left < to + 4 && left + width > from - 4 && Math.abs(at - y) < ROW_PX - 3;
    if (this.taken.some(meets)) return false;
    this.taken.push([left, left + width, y]);
    if (ground) this.fill(ground, left - 2, y - 7, width + 4, 13);
    this.context.fillStyle = colour;
    this.context.fillText(text, left, y);
    return true;
  }
}

function drawBands(pen: Pen, { motion, axis, cursor, brakeWords }: Marks): void {
  const { top, bottom } = pen.box;
  const xs = motion[axis];
  motion.modes.forEach(({ from, to, label }, index) => {
    const [left, width] = pen.span(xs[from], xs[to]) ?? [];
    if (left === undefined || width === undefined) return;
    pen.fill(index % 2 ? '#d5deea' : '#e7edf5', left, top - ROW_PX - 2, width, ROW_PX);
    if (width > pen.widthOf(label) + 4) pen.label(label, INK, left + 3, top - ROW_PX / 2 - 1);
  });
  for (const { from, to, label } of motion.brakes) {
    const [left, width] = pen.span(xs[from], xs[to]) ?? [];
    if (left === undefined || width === undefined) continue;
    const [ground, ink] = BRAKE[label];
    pen.fill(ground, left, top, width, bottom - top);
    pen.fill(ink, left, top, width, cursor >= from && cursor <= to ? 4 : 1);
    pen.label(brakeWords[label], ink, left + 3, top + 12);
  }
}

function drawTrack(pen: Pen, { motion, axis }: Marks): void {
  const { top, bottom } = pen.box;
  for (const signal of motion.signals) {
    const x = pen.x(signal[axis] ?? NaN);
    if (!pen.shows(x)) continue;
    pen.fill('#9aa5b480', x, top, 1, bottom - top);
    const left = x - pen.widthOf(signal.name) / 2;
    if (!pen.label(signal.name, MUTED, left, top - ROW_PX - 9))
      pen.label(signal.name, MUTED, left, top - 2 * ROW_PX - 9);
  }
  pen.context.fillStyle = '#b07d00';
  pen.context.beginPath();
  for (const x of motion.balises.map((index) => pen.x(motion[axis][index])).filter(pen.shows)) {
    pen.context.moveTo(x, bottom - 7);
    pen.context.lineTo(x - 4, bottom);
    pen.context.lineTo(x + 4, bottom);
  }
  pen.context.fill();
}

function speedAt({ curves: { speed }, time }: Motion, event: number): number {
  let [before, after] = [event, event];
  while (before > 0 && typeof speed[before] !== 'number') before--;
  while (after < speed.length - 1 && typeof speed[after] !== 'number') after++;
  const [from, to] = [speed[before] ?? speed[after] ?? 0, speed[after] ?? speed[before] ?? 0];
  const spanS = (time[after] ?? 0) - (time[before] ?? 0);
  return spanS > 0 ? from + ((to - from) * ((time[event] ?? 0) - (time[before] ?? 0))) / spanS : from;
}

/** Dots that lie close together become one, with the names of all their steps. */
function drawDots(pen: Pen, { motion, axis, dots }: Marks): void {
  const groups: { x: number; y: number; labels: Set<string>; isChosen: boolean }[] = [];
  for (const { event, label, isChosen } of dots.toSorted((a, b) => a.event - b.event)) {
    const [x, y] = [pen.x(motion[axis][event]), pen.y(speedAt(motion, event))];
    if (!pen.shows(x)) continue;
    const near = groups.at(-1);
    if (near && x - near.x < 12)
      Object.assign(near, { labels: near.labels.add(label), isChosen: near.isChosen || isChosen });
    else groups.push({ x, y, labels: new Set([label]), isChosen });
  }
  for (const { x, y, labels, isChosen } of groups) {
    Object.assign(pen.context, { fillStyle: isChosen ? ACCENT : '#fff', strokeStyle: ACCENT, lineWidth: 2 });
    pen.context.beginPath();
    pen.context.arc(x, y, isChosen ? 5 : 3.5, 0, 2 * Math.PI);
    pen.context.fill();
    pen.context.stroke();
    const text = [...labels].sort((a, b) => (parseInt(a) || 999) - (parseInt(b) || 999)).join(', ');
    const rows = [-1, -2, 1, -3, 2]
      .map((row) => y + row * ROW_PX)
      .filter((at) => at > pen.box.top && at < pen.box.bottom - 4);
    rows.some((at) => pen.label(text, ACCENT, x - pen.widthOf(text) / 2, at, '#ffffffe0'));
  }
}

export function drawMarks(plot: uPlot, marks: Marks): void {
  plot.ctx.save();
  const pen = new Pen(plot);
  drawBands(pen, marks);
  drawTrack(pen, marks);
  const x = pen.x(marks.motion[marks.axis][marks.cursor]);
  if (pen.shows(x)) pen.fill(ACCENT, x - 1, pen.box.top, 2, pen.box.bottom - pen.box.top);
  drawDots(pen, marks);
  plot.ctx.restore();
}
