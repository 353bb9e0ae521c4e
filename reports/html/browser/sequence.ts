import type { ChartData, ChartRow, Lane } from '../chart-data.js';
import type { Chart } from './chart.js';
import { html, words } from './dom.js';

const LANES: Lane[] = ['driver', 'SSB', 'balises', 'RBC', 'RIU', 'operator'];

interface SequenceChart extends Chart {
  /** Scrolls to the first evidence, which works only once the chart is in the page. */
  showStart(): void;
}

/** The abbreviations are the same in both languages. */
const laneName = (lane: Lane): string =>
  lane === 'SSB' || lane === 'RBC' || lane === 'RIU' ? lane : words[lane];

/** The message sequence chart beside the variables of one message. `stepsOf` maps an event to its steps. */
export function sequenceChart(
  { rows, cut }: ChartData,
  stepsOf: ReadonlyMap<number, string[]>,
): SequenceChart {
  const lanes = LANES.filter((lane) => rows.some(({ from, to }) => from === lane || to === lane));
  const middle = (lane: Lane) => ((lanes.indexOf(lane) + 0.5) / lanes.length) * 100;
  const variables = html('pre', { class: 'variables' }, words.pickMessage);
  const buttons = new Map<number, HTMLButtonElement>();
  const stampLength = Math.max(0, ...rows.map(({ stamp }) => stamp.length));

  function pick(row: ChartRow): void {
    for (const [event, button] of buttons) button.classList.toggle('picked', event === row.event);
    variables.textContent = `${row.stamp}\n${row.detail || row.label}`;
  }

  function buttonOf(row: ChartRow): HTMLButtonElement {
    const [from, to] = [middle(row.from), middle(row.to)];
    const shape = from === to ? 'note' : from < to ? 'rightward' : 'leftward';
    const style = `--from:${Math.min(from, to)}%;--span:${Math.abs(to - from)}%;--shift:${from}%`;
    const steps = stepsOf.get(row.event);
    const button = html(
      'button',
      { type: 'button', class: steps ? 'event evidence' : 'event', title: row.label },
      html('span', { class: 'stamp' }, row.stamp),
      html('span', { class: `track ${shape}`, style }, html('span', {}, row.label)),
      html('span', { class: 'of-step' }, steps?.join(', ')),
    );
    button.addEventListener('click', () => pick(row));
    buttons.set(row.event, button);
    return button;
  }

  const head = html(
    'div',
    { class: 'event head' },
    html('span', {}),
    html(
      'span',
      { class: 'lanes' },
      lanes.map((lane) => html('b', {}, laneName(lane))),
    ),
    html('b', {}, words.step),
  );
  const chart = html(
    'div',
    { class: 'sequence', style: `--lanes:${lanes.length};--stamp:${stampLength + 2}` },
    head,
    rows.map(buttonOf),
  );
  const only = html('input', { type: 'checkbox' });
  only.addEventListener('change', () => chart.classList.toggle('evidence-only', only.checked));
  const key = html(
    'p',
    { class: 'key' },
    html('label', {}, only, words.evidenceOnly),
    cut && html('span', {}, words.cut),
  );
  const scrollTo = (button: HTMLElement | null | undefined): void => {
    if (button) chart.scrollTop = button.offsetTop - chart.clientHeight / 3;
  };

  return {
    element: html('div', {}, key, html('div', { class: 'panes' }, chart, variables)),
    showStart: () => scrollTo(chart.querySelector<HTMLElement>('.evidence')),
    mark(events) {
      for (const [event, button] of buttons) button.classList.toggle('marked', events.includes(event));
      const first = rows.find(({ event }) => events.includes(event));
      if (!first) return;
      pick(first);
      scrollTo(buttons.get(first.event));
    },
  };
}
