// The script of report.html. The build bundles it with its imports, and the report holds the bundle inline.
import type { ChartData, ChartRow } from '../chart-data.js';
import type { Chart } from './chart.js';
import { html, required, words } from './dom.js';
import { speedPlot } from './plot.js';
import { sequenceChart } from './sequence.js';

interface Drawing {
  rows: ChartRow[];
  charts: Chart[];
}

const runs = [...document.querySelectorAll<HTMLDetailsElement>('.run')];
const filters = required(document.getElementById('filters'), 'the filters');
const search = required(filters.querySelector('input'), 'the search field');
const count = required(filters.querySelector('output'), 'the count of runs');
const choices = [...filters.querySelectorAll('select')];
const drawings = new Map<Element, Promise<Drawing>>();

function unpack(base64: string): Promise<ChartData> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(unzipped).json() as Promise<ChartData>;
}

const stampsOf = (step: Element) => [...step.querySelectorAll<HTMLElement>('[data-event]')];

async function draw(run: Element): Promise<Drawing> {
  const place = run.querySelector<HTMLElement>('.charts');
  if (!place) return { rows: [], charts: [] };
  if (!place.dataset.chart) {
    place.append(html('p', { class: 'remark is-failed' }, words.noTrace));
    return { rows: [], charts: [] };
  }
  const data = await unpack(place.dataset.chart);
  const stepsOf = new Map<number, string[]>();
  for (const step of run.querySelectorAll<HTMLElement>('.step')) {
    const { step: number = '' } = step.dataset;
    const name = /^\d/.test(number) ? number : '0';
    for (const event of new Set(stampsOf(step).map(({ dataset }) => Number(dataset.event)))) {
      stepsOf.set(event, [...(stepsOf.get(event) ?? []), name]);
    }
  }
  const [plot, sequence] = [speedPlot(data.plot), sequenceChart(data, stepsOf)];
  place.append(
    html('p', { class: 'hint' }, words.pickStep),
    html('h4', {}, words.plot),
    plot.element,
    html('h4', {}, words.sequence),
    sequence.element,
  );
  sequence.showStart();
  return { rows: data.rows, charts: [plot, sequence] };
}

function drawingOf(run: Element): Promise<Drawing> {
  const drawing = drawings.get(run) ?? draw(run);
  drawings.set(run, drawing);
  return drawing;
}

async function showEvidence(step: Element): Promise<void> {
  const run = required(step.closest('.run'), 'the run of a step');
  const { rows, charts } = await drawingOf(run);
  const wasOpen = step.classList.contains('picked');
  run.querySelector('.shown-evidence')?.remove();
  run.querySelector('.step.picked')?.classList.remove('picked');
  const stamps = wasOpen ? [] : stampsOf(step);
  for (const chart of charts) chart.mark(stamps.map(({ dataset }) => Number(dataset.event)));
  if (wasOpen) return;

  const cards = stamps.map(({ dataset, title, textContent }) => {
    const row = rows.find(({ event }) => event === Number(dataset.event));
    const caption = html(
      'figcaption',
      {},
      html('b', {}, row?.label),
      html('small', {}, `${textContent}\n${title}`),
    );
    return html('figure', {}, caption, row?.detail && html('pre', {}, row.detail));
  });
  const content = html('div', {}, cards.length > 0 ? cards : words.noEvidence);
  step.classList.add('picked');
  step.after(html('tr', { class: 'shown-evidence' }, html('td', { colspan: 7 }, content)));
}

const searchTexts = new Map<HTMLElement, string>();

function holdsAll(element: HTMLElement, terms: string[]): boolean {
  if (terms.length === 0) return true;
  const text = searchTexts.get(element) ?? `${element.dataset.test} ${element.textContent}`.toLowerCase();
  searchTexts.set(element, text);
  return terms.every((term) => text.includes(term));
}

function applyFilters(): void {
  const terms = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const chosen = choices.filter(({ value }) => value !== '');
  for (const run of runs) {
    run.hidden = !(chosen.every(({ name, value }) => run.dataset[name] === value) && holdsAll(run, terms));
  }
  const shown = runs.filter(({ hidden }) => !hidden);
  count.value = String(shown.length);
  const tests = new Set(shown.map(({ dataset }) => dataset.test));
  for (const row of document.querySelectorAll<HTMLElement>('#grid tbody tr')) {
    row.hidden = !(tests.has(row.dataset.test) || (chosen.length === 0 && holdsAll(row, terms)));
  }
}

function openRun(id: string | undefined): void {
  const run = runs.find((it) => it.id === id);
  if (!run) return;
  run.hidden = false;
  run.open = true;
  run.scrollIntoView();
}

for (const run of runs) {
  run.addEventListener('toggle', () => {
    if (run.open) void drawingOf(run);
  });
}
filters.addEventListener('input', applyFilters);
filters.addEventListener('submit', (event) => event.preventDefault());
document.addEventListener('click', ({ target }) => {
  if (!(target instanceof Element)) return;
  const step = target.closest('.step');
  if (step) void showEvidence(step);
  openRun(target.closest('a')?.hash.slice(1));
});
document.addEventListener('keydown', ({ key, target }) => {
  if (key === 'Enter' && target instanceof Element && target.matches('.step')) void showEvidence(target);
});
window.addEventListener('hashchange', () => openRun(location.hash.slice(1)));
openRun(location.hash.slice(1));
