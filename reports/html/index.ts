import { readFileSync } from 'node:fs';
import { packagePath } from '../../io/package-path.js';
import { markup, Markup, type Part } from '../../io/markup.js';
import type { Report } from '../model.js';
import { environmentWord } from '../run-view.js';
import { answerTable, declarationsTable, notRunTable, owedTable, type Table } from '../tables.js';
import { packedCharts, type PackedCharts } from './charts.js';
import { gridHtml, gridLines } from './grid.js';
import { factsHtml, tableHtml } from './parts.js';
import { runHtml } from './run.js';

const asset = (name: string): string => readFileSync(packagePath('reports', 'html', 'assets', name), 'utf8');

/** The build bundles it from browser/page.ts, so it lies in dist/ even when this file runs from its source. */
const script = (): Markup =>
  new Markup(readFileSync(packagePath('dist', 'reports', 'html', 'page-script.js'), 'utf8'));

function filtersHtml(report: Report): Markup {
  const { words, runs } = report;
  const select = (name: string, all: string, options: [value: string, label: string][]): Markup => markup`
    <select name="${name}" aria-label="${all}">
      <option value="">${all}${[...new Map(options)].map(([value, label]) => markup`<option value="${value}">${label}`)}
    </select>`;
  return markup`
    <form id="filters">
      <input type="search" name="search" placeholder="${words.search}" aria-label="${words.search}">
      ${select(
        'verdict',
        words.allVerdicts,
        runs.map(({ verdict }) => [verdict, words[verdict]]),
      )}
      ${select(
        'line',
        words.allLines,
        gridLines(report).map((line) => [line, line]),
      )}
      ${select(
        'environment',
        words.allEnvironments,
        runs.map(({ run }) => [run.environment, environmentWord(run.environment, words)]),
      )}
      <span><output name="count">${runs.length}</output> ${words.shown}</span>
    </form>`;
}

function sectionsOf(report: Report, charts: PackedCharts): { id: string; heading: string; body: Part }[] {
  const { status, words, runs } = report;
  const ofTable = (id: string, table: Table): ReturnType<typeof sectionsOf> =>
    table.rows.length > 0 ? [{ id, heading: table.heading, body: tableHtml(table) }] : [];
  return [
    { id: 'by-line', heading: words.grid, body: [filtersHtml(report), gridHtml(report)] },
    ...ofTable('owed', owedTable(status, words)),
    {
      id: 'runs',
      heading: words.testsRun,
      body: runs.map((view) => runHtml(view, charts.get(view.run.id), words)),
    },
    ...ofTable('not-run', notRunTable(report.notRun, words)),
    ...ofTable('declarations', declarationsTable(status, words)),
  ];
}

/** One file that needs no network. Without scripts it lacks only the charts and the filters. */
export function htmlReport(report: Report, drawn?: PackedCharts): string {
  const { words, headline, status } = report;
  const sections = sectionsOf(report, packedCharts(report, drawn));
  const tally = report.tally.map(
    ({ verdict, count, detail }) =>
      markup`<span class="${count > 0 && `is-${verdict}`}"><b>${count}</b> ${words[verdict]}${detail && ` (${detail})`}</span>`,
  );
  return markup`<!doctype html>
    <html lang="${report.language}">
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="generator" content="esc-check, ${report.stamp}">
    <title>${words.title}</title>
    <link rel="icon" href="data:,">
    <style>${new Markup(['page.css', 'charts.css', 'media.css'].map(asset).join(''))}</style>
    <body data-words="${JSON.stringify(words)}">
    <nav><a href="#top"><b>${words.title}</b></a>${sections.map(({ id, heading }) => markup`<a href="#${id}">${heading}</a>`)}</nav>
    <main id="top">
      <header class="is-${headline.tone}"><h1>${headline.text}</h1><p class="tally"><span>${status.types.length > 0 ? words.owed : words.grid}:</span>${tally}</p></header>
      ${report.obstacles.map((obstacle) => markup`<p class="remark is-failed">${obstacle}</p>`)}
      ${report.cautions.map((caution) => markup`<p class="remark is-inconclusive">${caution}</p>`)}
      ${status.types.length > 0 && tableHtml(answerTable(status, words))}
      <div class="front">
        ${factsHtml(report.particulars)}
        <ul>${report.notices.map((notice) => markup`<li>${notice}`)}</ul>
      </div>
      ${sections.map(({ id, heading, body }) => markup`<section id="${id}"><h2>${heading}</h2>${body}</section>`)}
    </main>
    <script type="module">${script()}</script>
    </html>`.text;
}
