// What the Check Report says, as blocks for the layout.
import type { CheckResult, Evidence } from '../../core/judge/result.js';
import { coloursOf, NEUTRAL } from '../colours.js';
import { findingLine, findingsTable } from '../findings.js';
import type { Report } from '../model.js';
import { COLUMNS, evidenceText, type Fact, type RunView, type StepView } from '../run-view.js';
import {
  answerTable,
  declarationsTable,
  notRunTable,
  owedTable,
  runsTable,
  verdictCell,
  type Cell,
  type Table,
} from '../tables.js';
import type { Words } from '../words.js';
import type { Block, Box } from './layout.js';
import type { Paragraph, Span, Style } from './text.js';

/** The anchor of each run, by the run's id. */
type Anchors = ReadonlyMap<string, string>;

const LINK_COLOR = '#17559c';

const small = (text: string): Span => ({ text, size: 6.5, color: NEUTRAL.ink });
const box = (text: string, style: Style = {}): Box => ({ paragraphs: [[{ text, ...style }]] });
const heading = (text: string): Box => ({ paragraphs: [[{ text, bold: true }]], ground: NEUTRAL.ground });

const paragraph = (spans: Paragraph, more: Partial<Block> = {}): Block => ({
  shares: [1],
  rows: [[{ paragraphs: [spans] }]],
  ...more,
});

const title = (text: string, more: Partial<Block> = {}): Block =>
  paragraph([{ text, size: 13, bold: true }], { bookmark: text, above: 13, below: 4, ...more });

function boxOf(cell: Cell, anchors?: Anchors): Box {
  if (typeof cell === 'string') return box(cell);
  const link = cell.run === undefined ? undefined : anchors?.get(cell.run);
  if (!cell.verdict) return { link, paragraphs: [[{ text: cell.text, color: link && LINK_COLOR }]] };
  const [word = '', ...asides] = cell.text.split('\n');
  const { ink, ground } = coloursOf(cell.verdict);
  const paragraphs = [[{ text: word, bold: true, color: ink }], ...asides.map((text) => [{ text }])];
  return { link, paragraphs, ground };
}

function section({ heading: name, columns, rows }: Table, anchors: Anchors): Block[] {
  if (rows.length === 0) return [];
  const table = {
    shares: columns.map(({ width }) => width),
    head: [columns.map(({ label }) => heading(label))],
    rows: rows.map((row) => row.map((cell) => boxOf(cell, anchors))),
    ruled: true,
  };
  return [title(name), table];
}

function factsOf(facts: readonly Fact[]): Block {
  const rows = facts.map(({ label, text, file }) => [
    box(label, { color: NEUTRAL.ink }),
    file ? { paragraphs: [[{ text: file }, small(`   ${text}`)]] } : box(text),
  ]);
  return { shares: [1, 4.8], rows, above: 4, below: 6 };
}

function checkOf({ text, details, verdict }: CheckResult): Paragraph[] {
  const color = verdict === 'passed' ? undefined : coloursOf(verdict).ink;
  return [[{ text, color }], ...(details ?? []).map((detail) => [small(detail)])];
}

/** A place in the run's own trace is given as `Log:12`, since the head of the run has that file's long name. */
function evidenceOf(evidence: Evidence, { run }: RunView, words: Words, prefix = ''): Paragraph {
  const { at, clock } = evidence;
  const place = at.startsWith(`${run.log}:`) ? words.log + at.slice(run.log.length) : at;
  return [{ text: prefix + evidenceText(evidence, clock === undefined ? ', ' : '\n') }, small(` ${place}`)];
}

function stepRows(step: StepView, view: RunView, words: Words): Box[][] {
  const evidence = [
    ...step.evidence.map((it) => evidenceOf(it, view, words)),
    ...step.nearest.map((it) => evidenceOf(it, view, words, `${words.nearest}: `)),
  ];
  const row = [
    box(step.label, { bold: true }),
    ...COLUMNS.map((name) => ({
      paragraphs: step.checks.filter(({ column }) => column === name).flatMap(checkOf),
    })),
    boxOf(verdictCell(step.verdict, words, step.measured)),
    { paragraphs: evidence },
  ];
  if (step.remarks.length === 0) return [row];
  const { ground } = coloursOf(step.verdict);
  return [row, [box(''), { columns: row.length - 1, ground, ...box(step.remarks.join('\n')) }]];
}

function runOf(view: RunView, words: Words, anchors: Anchors): Block[] {
  const { run, verdict } = view;
  const measured =
    verdict === run.judgement.verdict
      ? []
      : [`${words.measured}: ${words[run.judgement.verdict].toLowerCase()}`];
  const labels = [words.step, ...COLUMNS.map((column) => words[column]), words.verdict, words.timeStamp];
  // Among the headings, so that each further page says whose steps it holds.
  const caption = { columns: labels.length, ...heading(`${view.label} · ${view.date}`) };
  const name = `${view.name}${run.variant ? ` (${run.variant})` : ''} · ${run.line}`;
  return [
    title(name, { anchor: anchors.get(run.id), below: 0 }),
    paragraph([{ text: run.title, size: 10 }], { below: 2 }),
    paragraph([
      { text: words[verdict], size: 11, bold: true, color: coloursOf(verdict).ink },
      ...[...measured, ...view.tags].map((tag) => ({ text: `  ·  ${tag}`, size: 11 })),
    ]),
    ...[...view.remarks, ...view.findings.map((one) => findingLine(one, words.language))].map((text) =>
      paragraph([{ text }], { above: 1 }),
    ),
    factsOf(view.facts),
    {
      shares: [8, 15, 14, 18, 26, 11, 28],
      head: [[caption], labels.map(heading)],
      rows: view.steps.flatMap((step) => stepRows(step, view, words)),
      ruled: true,
    },
  ];
}

function signatureOf(words: Words): Block {
  const labels = [words.applicant, words.date, words.signature];
  const blanks = labels.map(() => ({ paragraphs: [], minHeight: 30 }));
  return { shares: [2, 1, 2], head: [labels.map(heading)], rows: [blanks], ruled: true, above: 18 };
}

const remarkOf = (text: string, tone: 'failed' | 'inconclusive'): Block =>
  paragraph([{ text, color: coloursOf(tone).ink }], { above: 2 });

/** PDF readers search the anchors in the order of their bytes. Numbers of one length are in that order in any language. */
export const anchorsOf = ({ runs }: Report): Anchors =>
  new Map(runs.map(({ run }, index) => [run.id, String(1e8 + index)]));

/** `warnings` are about the PDF itself. They come first, so that no long list can push them off page 1. */
export function frontChapter(report: Report, anchors: Anchors, warnings: readonly string[]): Block[] {
  const { words, headline, status } = report;
  const tally = report.tally.map(
    ({ verdict, count, detail }) => `${words[verdict]}: ${count}${detail ? ` (${detail})` : ''}`,
  );
  return [
    paragraph([{ text: words.title, size: 22, bold: true }], { bookmark: words.title }),
    paragraph([{ text: headline.text, size: 15, bold: true, color: coloursOf(headline.tone).ink }], {
      above: 5,
      below: 1,
    }),
    paragraph([{ text: tally.join('     '), size: 10 }]),
    ...warnings.map((text) => remarkOf(text, 'inconclusive')),
    ...report.obstacles.map((text) => remarkOf(text, 'failed')),
    ...report.cautions.map((text) => remarkOf(text, 'inconclusive')),
    ...section(answerTable(status, words), anchors),
    title(words.particulars),
    factsOf(report.particulars),
    { shares: [1, 75], rows: report.notices.map((text) => [box('•'), box(text)]) },
    ...(status.types.length > 0 ? [signatureOf(words)] : []),
  ];
}

/** All that follows the front. Each chapter is made only when it is asked for. */
export function* laterChapters(report: Report, anchors: Anchors): Generator<Block[]> {
  const { words, status, runs } = report;
  yield section(owedTable(status, words), anchors);
  yield section(runsTable(runs, words), anchors);
  yield section(findingsTable(runs, words.language), anchors);
  yield section(notRunTable(report.notRun, words), anchors);
  yield section(declarationsTable(status, words), anchors);
  for (const run of runs) yield runOf(run, words, anchors);
}
