// report.html. Its first page is plain HTML, and every run is there as plain HTML for a browser without scripts. With
// scripts, the components of `web/browser/` take the page over, and draw it from the data at its end.
import { readFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { packagePath } from '../../io/package-path.js';
import { markup, Markup } from '../../io/markup.js';
import type { Report } from '../model.js';
import type { RunView } from '../run-view.js';
import type { Table } from '../tables.js';
import { listsOf, overviewOf, type Lists, type Overview } from '../view/overview.js';
import { runData, type RunData } from '../view/run.js';
import { SourceLines } from '../view/source-lines.js';
import { factsHtml, tableHtml } from './parts.js';
import { runHtml } from './run.js';
import { pack, readTrace } from './traces.js';

export interface PageData {
  overview: Overview;
  lists: Lists;
  /** The way from the page to the campaign folder, as the start of a link. */
  folder: string;
}

export interface PackedRun {
  data: RunData;
  /** The text of the source at each of `data.places`, where the source is a text file. */
  lines: Record<string, string>;
}

/** The build bundles these, so they lie in dist/ even when this file runs from its source. */
const bundled = (name: string): Markup =>
  new Markup(readFileSync(packagePath('dist', 'web', 'pages', name), 'utf8'));

/** JSON that no text in it can end early. */
const jsonOf = (data: unknown): Markup => new Markup(JSON.stringify(data).replaceAll('<', '\\u003c'));

function folderLink({ dir, out }: Report): string {
  const parts = relative(resolve(out), resolve(dir)).split(sep).filter(Boolean);
  return parts.map((part) => `${encodeURIComponent(part)}/`).join('');
}

function packedRun(view: RunView, { dir }: Report, sources: SourceLines): Markup {
  const data = runData(view);
  const places =
    view.damage.length > 0 ? [] : Object.values(data.places).filter((place) => place.startsWith('sources/'));
  const lines = Object.fromEntries(
    places.flatMap((place) => {
      const text = sources.at(place);
      return text === undefined ? [] : [[place, text]];
    }),
  );
  const trace = readTrace(dir, view.run);
  const packed = [JSON.stringify({ data, lines } satisfies PackedRun), ...(trace ? [trace] : [])].map(pack);
  return markup`<script type="text/plain" id="data-${view.run.id}">${new Markup(packed.join(' '))}</script>`;
}

function frontHtml(
  { words, headline, tally, obstacles, cautions, particulars, notices }: Report,
  answer: Table,
): Markup {
  const counts = tally.map(
    ({ verdict, count, detail }) =>
      markup`<span><b>${count}</b> ${words[verdict]}${detail && ` (${detail})`}</span>`,
  );
  return markup`
    <header class="headline is-${headline.tone}"><h1>${headline.text}</h1><p class="tally">${counts}</p></header>
    ${obstacles.map((obstacle) => markup`<p class="remark is-failed">${obstacle}</p>`)}
    ${cautions.map((caution) => markup`<p class="remark is-inconclusive">${caution}</p>`)}
    ${answer.rows.length > 0 && tableHtml(answer)}
    <div class="front">${factsHtml(particulars)}<ul>${notices.map((notice) => markup`<li>${notice}`)}</ul></div>`;
}

/** One file that needs no network. Without scripts it lacks only the viewer, the grid and the filters. */
export function htmlReport(report: Report): string {
  const { words, runs } = report;
  const page: PageData = { overview: overviewOf(report), lists: listsOf(report), folder: folderLink(report) };
  const { owed, notRun, declarations } = page.lists;
  const section = (table: Table) =>
    table.rows.length > 0 && markup`<h2>${table.heading}</h2>${tableHtml(table)}`;
  const sources = new SourceLines(report.dir);
  return markup`<!doctype html>
    <html lang="${report.language}">
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="generator" content="esc-check, ${report.stamp}">
    <title>${words.title}</title>
    <link rel="icon" href="data:,">
    <style>${bundled('report.css')}</style>
    <body>
    <div id="app"><main class="page">
      ${frontHtml(report, page.overview.answer)}
      <noscript>${section(owed)}<h2>${words.testsRun}</h2></noscript>
      ${runs.map((view) => markup`<noscript data-run="${view.run.id}">${runHtml(view, report, page.folder)}</noscript>`)}
      <noscript>${section(notRun)}${section(declarations)}</noscript>
    </main></div>
    ${runs.map((view) => packedRun(view, report, sources))}
    <script type="application/json" id="page">${jsonOf(page)}</script>
    <script type="module">${bundled('report.js')}</script>
    </html>`.text;
}
