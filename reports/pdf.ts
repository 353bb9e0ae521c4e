import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import pdfmake from 'pdfmake';
import type {
  Content,
  ContentText,
  CustomTableLayout,
  TableCell,
  TDocumentDefinitions,
} from 'pdfmake/interfaces.js';
import type { CheckResult, Evidence } from '../core/judge/result.js';
import { coloursOf, NEUTRAL } from './colours.js';
import { printable } from '../io/markup.js';
import type { Report } from './model.js';
import {
  checkText,
  COLUMNS,
  evidenceText,
  timeText,
  type Fact,
  type RunView,
  type StepView,
} from './run-view.js';
import {
  answerTable,
  declarationsTable,
  notRunTable,
  owedTable,
  runsTable,
  textOf,
  verdictCell,
  type Cell,
  type Table,
} from './tables.js';
import type { Words } from './words.js';

// A4, landscape, in points.
const MARGIN = 32;
const TEXT_WIDTH = 841.89 - 2 * MARGIN;
const CELL_PADDING = 4;
const RULE = 0.5;
const MAX_ROW_LINES = 40;

const LAYOUT: CustomTableLayout = {
  hLineWidth: () => RULE,
  vLineWidth: () => RULE,
  hLineColor: () => '#b8c0ca',
  vLineColor: () => '#b8c0ca',
  paddingLeft: () => CELL_PADDING,
  paddingRight: () => CELL_PADDING,
};

/** Roboto has no arrows. */
const shown = (text: string): string => printable(text).replaceAll('→', '->');

function widthsOf(shares: readonly number[]): number[] {
  const total = shares.reduce((sum, share) => sum + share, 0);
  const free = TEXT_WIDTH - shares.length * (2 * CELL_PADDING + RULE) - RULE;
  return shares.map((share) => (free * share) / total);
}

const heading = (label: string): ContentText => ({ text: label, bold: true, fillColor: NEUTRAL.ground });

function cellOf(cell: Cell): TableCell {
  if (typeof cell === 'string') return shown(cell);
  const { text, verdict, run } = cell;
  if (verdict) {
    const [word = '', aside] = text.split('\n');
    const { ink, ground } = coloursOf(verdict);
    return { stack: [{ text: word, bold: true, color: ink }, ...(aside ? [aside] : [])], fillColor: ground };
  }
  return { text: shown(text), ...(run && { linkToDestination: run, color: '#17559c' }) };
}

/** A row is kept on one page, unless it might be taller than a page: then it would be dropped. */
function isShort(texts: readonly string[], lettersPerLine: number): boolean {
  const lines = texts.flatMap((text) => text.split('\n'));
  return lines.reduce((sum, line) => sum + 1 + Math.floor(line.length / lettersPerLine), 0) < MAX_ROW_LINES;
}

function tableOf({ columns, rows }: Table): Content {
  const body = [columns.map(({ label }) => heading(label)), ...rows.map((row) => row.map(cellOf))];
  const dontBreakRows = rows.every((row) => row.every((cell) => isShort([textOf(cell)], 22)));
  const widths = widthsOf(columns.map(({ width }) => width));
  return { table: { headerRows: 1, dontBreakRows, widths, body }, layout: LAYOUT };
}

const title = (text: string, more: object = {}): Content => ({
  text,
  style: 'title',
  outline: true,
  ...more,
});

function section(table: Table, more: object = { pageBreak: 'before' }): Content[] {
  return table.rows.length > 0 ? [title(table.heading, more), tableOf(table)] : [];
}

function factsOf(facts: readonly Fact[]): Content {
  const body = facts.map(({ label, text, file }) => [
    { text: label, color: NEUTRAL.ink },
    file ? { text: [file, { text: `   ${text}`, style: 'small' }] } : shown(text),
  ]);
  const tight = { defaultBorder: false, paddingLeft: () => 0, paddingTop: () => 0, paddingBottom: () => 0 };
  return { table: { widths: [130, TEXT_WIDTH - 145], body }, layout: tight, margin: [0, 4, 0, 6] };
}

function checkOf({ text, details, verdict }: CheckResult): Content[] {
  const color = verdict === 'passed' ? undefined : coloursOf(verdict).ink;
  return [
    { text: shown(text), color },
    ...(details?.length ? [{ text: shown(details.join('\n')), style: 'small' }] : []),
  ];
}

/** The file's name without its folder: the head of the run has the whole path. */
function evidenceOf(evidence: Evidence, { run }: RunView, words: Words, prefix = ''): Content {
  const place = evidence.at.startsWith(`${run.log}:`)
    ? words.log + evidence.at.slice(run.log.length)
    : evidence.at.replace(/^.*[\\/]/, '');
  return {
    text: [
      shown(prefix + evidenceText(evidence, evidence.clock === undefined ? ', ' : '\n')),
      { text: ` ${shown(place)}`, style: 'small' },
    ],
  };
}

function stepRows(step: StepView, view: RunView, words: Words): TableCell[][] {
  const evidence = [
    ...step.evidence.map((it) => evidenceOf(it, view, words)),
    ...step.nearest.map((it) => evidenceOf(it, view, words, `${words.nearest}: `)),
  ];
  const row = [
    { text: shown(step.label), bold: true },
    ...COLUMNS.map((name) => ({
      stack: step.checks.filter(({ column }) => column === name).flatMap(checkOf),
    })),
    cellOf(verdictCell(step.verdict, words, step.measured)),
    { stack: evidence },
  ];
  const remarks = {
    text: shown(step.remarks.join('\n')),
    colSpan: 6,
    fillColor: coloursOf(step.verdict).ground,
  };
  return step.remarks.length > 0 ? [row, ['', remarks, {}, {}, {}, {}, {}]] : [row];
}

function runOf(view: RunView, words: Words): Content[] {
  const { run, verdict } = view;
  const measured =
    verdict === run.judgement.verdict
      ? []
      : [`${words.measured}: ${words[run.judgement.verdict].toLowerCase()}`];
  const labels = [words.step, ...COLUMNS.map((column) => words[column]), words.verdict, words.timeStamp];
  // Among the headings, so that each further page says whose steps it holds.
  const caption = {
    ...heading(shown(`${view.label} · ${timeText(run.recordedAt)}`)),
    colSpan: labels.length,
  };
  const body = [
    [caption, {}, {}, {}, {}, {}, {}],
    labels.map(heading),
    ...view.steps.flatMap((step) => stepRows(step, view, words)),
  ];
  return [
    {
      text: shown(`${view.name}${run.variant ? ` (${run.variant})` : ''} · ${run.line}`),
      ...{
        id: run.id,
        style: 'title',
        pageBreak: 'before',
        outline: true,
        margin: 0,
      },
    },
    { text: shown(run.title), fontSize: 10, margin: [0, 1, 0, 3] },
    {
      text: [
        { text: words[verdict], bold: true, color: coloursOf(verdict).ink },
        ...[...measured, ...view.tags].map((it) => `  ·  ${shown(it)}`),
      ],
      fontSize: 11,
    },
    ...view.remarks.map((remark): Content => ({ text: shown(remark), margin: [0, 2, 0, 0] })),
    factsOf(view.facts),
    {
      table: {
        headerRows: 2,
        dontBreakRows: view.steps.every(fitsPage),
        widths: widthsOf([7, 16, 14, 19, 28, 10, 25]),
        body,
      },
      layout: LAYOUT,
    },
  ];
}

function fitsPage({ checks, evidence, remarks }: StepView): boolean {
  return isShort(checks.map(checkText), 28) && isShort(remarks, 110) && evidence.length * 3 < MAX_ROW_LINES;
}

function signatureOf(words: Words): Content {
  const labels = [words.applicant, words.date, words.signature];
  const table = {
    widths: widthsOf([2, 1, 2]),
    heights: [0, 26],
    body: [labels.map(heading), labels.map(() => '')],
  };
  return { table, layout: LAYOUT, margin: [0, 18, 0, 0], unbreakable: true };
}

const remarkOf = (text: string, tone: 'failed' | 'inconclusive'): Content => ({
  text: shown(text),
  color: coloursOf(tone).ink,
  margin: [0, 3, 0, 0],
});

function frontOf(report: Report): Content[] {
  const { words, headline, status } = report;
  return [
    { text: words.title, fontSize: 22, bold: true, outline: true },
    {
      text: headline.text,
      fontSize: 15,
      bold: true,
      color: coloursOf(headline.tone).ink,
      margin: [0, 6, 0, 2],
    },
    {
      text: report.tally.map(({ verdict, count }) => `${words[verdict]}: ${count}`).join('     '),
      fontSize: 10,
    },
    ...report.obstacles.map((text) => remarkOf(text, 'failed')),
    ...report.cautions.map((text) => remarkOf(text, 'inconclusive')),
    ...section(answerTable(status, words), {}),
    title(words.particulars),
    factsOf(report.particulars),
    { ul: report.notices.map(shown) },
    ...(status.types.length > 0 ? [signatureOf(words)] : []),
  ];
}

function documentOf(report: Report): TDocumentDefinitions {
  const { words, status, runs } = report;
  const applicant = report.particulars.find(({ label }) => label === words.applicant)?.text;
  const footer = [words.title, report.headline.text, timeText(report.writtenAt)].join('  ·  ');
  return {
    info: { title: words.title, author: applicant && shown(applicant), creator: 'esc-check' },
    language: report.language,
    pageSize: 'A4',
    pageOrientation: 'landscape',
    pageMargins: [MARGIN, MARGIN, MARGIN, MARGIN + 6],
    defaultStyle: { fontSize: 8 },
    styles: {
      title: { fontSize: 13, bold: true, margin: [0, 14, 0, 5] },
      small: { fontSize: 6.5, color: NEUTRAL.ink },
    },
    footer: (page, pages) => ({
      columns: [footer, { text: `${words.page} ${page} / ${pages}`, alignment: 'right', width: 100 }],
      ...{ margin: [MARGIN, 12, MARGIN, 0], color: NEUTRAL.ink },
    }),
    content: [
      ...frontOf(report),
      ...section(owedTable(status, words)),
      ...section(runsTable(runs, words)),
      ...section(notRunTable(report.notRun, words)),
      ...section(declarationsTable(status, words)),
      ...runs.flatMap((run) => runOf(run, words)),
    ],
  };
}

export function pdfReport(report: Report): Promise<Buffer> {
  const folder = join(
    dirname(createRequire(import.meta.url).resolve('pdfmake/package.json')),
    'fonts',
    'Roboto',
  );
  const font = (face: string): string => join(folder, `Roboto-${face}.ttf`);
  pdfmake.setFonts({ Roboto: { normal: font('Regular'), bold: font('Medium') } });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => dirname(path) === folder);
  return pdfmake.createPdf(documentOf(report)).getBuffer();
}
