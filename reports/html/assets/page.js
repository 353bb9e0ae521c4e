/* global document, window, location, atob, Blob, Response, DecompressionStream */
import { html, words } from './dom.js';
import { speedPlot } from './plot.js';
import { sequenceChart } from './sequence.js';

const runs = [...document.querySelectorAll('.run')];
const filters = document.getElementById('filters');
const drawings = new Map();

function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

const stampsOf = (step) => [...step.querySelectorAll('[data-event]')];

async function draw(run) {
  const place = run.querySelector('.charts');
  if (!place) return { rows: [], charts: [] };
  if (!place.dataset.chart) {
    place.append(html('p', { class: 'remark is-failed' }, words.noTrace));
    return { rows: [], charts: [] };
  }
  const data = await unpack(place.dataset.chart);
  const stepsOf = new Map();
  for (const step of run.querySelectorAll('.step')) {
    const name = /^\d/.test(step.dataset.step) ? step.dataset.step : '0';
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

function drawingOf(run) {
  if (!drawings.has(run)) drawings.set(run, draw(run));
  return drawings.get(run);
}

async function showEvidence(step) {
  const run = step.closest('.run');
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

const searchTexts = new Map();

function holdsAll(element, terms) {
  if (terms.length === 0) return true;
  if (!searchTexts.has(element))
    searchTexts.set(element, `${element.dataset.test} ${element.textContent}`.toLowerCase());
  return terms.every((term) => searchTexts.get(element).includes(term));
}

function applyFilters() {
  const { search, count, ...choices } = Object.fromEntries([...filters.elements].map((it) => [it.name, it]));
  const terms = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const chosen = Object.values(choices).filter(({ value }) => value !== '');
  for (const run of runs) {
    run.hidden = !(chosen.every(({ name, value }) => run.dataset[name] === value) && holdsAll(run, terms));
  }
  const shown = runs.filter(({ hidden }) => !hidden);
  count.value = shown.length;
  const tests = new Set(shown.map(({ dataset }) => dataset.test));
  for (const row of document.querySelectorAll('#grid tbody tr')) {
    row.hidden = !(tests.has(row.dataset.test) || (chosen.length === 0 && holdsAll(row, terms)));
  }
}

function openRun(id) {
  const run = runs.find((it) => it.id === id);
  if (!run) return;
  run.hidden = false;
  run.open = true;
  run.scrollIntoView();
}

for (const run of runs) run.addEventListener('toggle', () => run.open && drawingOf(run));
filters.addEventListener('input', applyFilters);
filters.addEventListener('submit', (event) => event.preventDefault());
document.addEventListener('click', ({ target }) => {
  const step = target.closest('.step');
  if (step) showEvidence(step);
  openRun(target.closest('a')?.hash.slice(1));
});
document.addEventListener('keydown', ({ key, target }) => {
  if (key === 'Enter' && target.matches('.step')) showEvidence(target);
});
window.addEventListener('hashchange', () => openRun(location.hash.slice(1)));
openRun(location.hash.slice(1));
