import { markup, type Markup } from '../../io/markup.js';
import type { Fact } from '../run-view.js';
import type { Cell, Table } from '../tables.js';

export function cellHtml(cell: Cell): Markup {
  if (typeof cell === 'string') return markup`${cell}`;
  const { text, verdict, run, file } = cell;
  if (verdict) {
    const [word, aside] = text.split('\n');
    return markup`<span class="verdict is-${verdict}">${word}</span>${aside && markup`<small>${aside}</small>`}`;
  }
  const target = run === undefined ? file : `#${run}`;
  return target === undefined ? markup`${text}` : markup`<a href="${target}">${text}</a>`;
}

export function factsHtml(facts: readonly Fact[], folder = ''): Markup {
  const value = ({ text, file }: Fact): Markup =>
    file ? markup`<a href="${folder}${file}">${file}</a> <small>${text}</small>` : markup`${text}`;
  return markup`<dl class="facts">${facts.map((fact) => markup`<dt>${fact.label}<dd>${value(fact)}`)}</dl>`;
}

export function tableHtml({ columns, rows }: Table): Markup {
  const total = columns.reduce((sum, { width }) => sum + width, 0);
  return markup`
    <div class="wide"><table class="plain">
      <thead><tr>${columns.map(({ label, width }) => markup`<th style="width:${Math.round((100 * width) / total)}%">${label}`)}
      <tbody>${rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cellHtml(cell)}`)}`)}
    </table></div>`;
}
