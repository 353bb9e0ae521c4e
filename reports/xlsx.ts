import { findingsTable } from './findings.js';
import type { Report } from './model.js';
import { checkText, COLUMNS, evidenceKind, stampOf, type RunView, type StepView } from './run-view.js';
import {
  answerTable,
  columns,
  declarationsTable,
  notRunTable,
  owedTable,
  runsTable,
  verdictCell,
  type Cell,
  type Table,
} from './tables.js';
import type { Words } from './words.js';
import { workbookOf } from './workbook.js';

function summaryTable({ words, headline, obstacles, cautions, notices, particulars, tally }: Report): Table {
  return {
    heading: words.summary,
    columns: columns([words.title, 28], ['', 90]),
    rows: [
      [words.status, { text: headline.text, verdict: headline.tone }],
      ...obstacles.map((obstacle) => [words.missing, obstacle]),
      ...cautions.map((caution) => [words.warning, caution]),
      ...tally.map(({ verdict, count, detail }) => [
        words[verdict],
        detail ? `${count} (${detail})` : String(count),
      ]),
      ...particulars.map(({ label, text }) => [label, text]),
      ...notices.map((notice) => [words.notes, notice]),
    ],
  };
}

function stepRow({ name, run, date }: RunView, step: StepView, words: Words): Cell[] {
  const { evidence, checks } = step;
  return [
    name + (run.variant ? ` (${run.variant})` : ''),
    run.line,
    date,
    step.label,
    ...COLUMNS.map((column) =>
      checks
        .filter((check) => check.column === column)
        .map(checkText)
        .join('\n'),
    ),
    verdictCell(step.verdict, words, step.measured),
    evidence.map((it) => `${stampOf(it)} ${evidenceKind(it)}`).join('\n'),
    evidence
      .map(({ tTrain }) => tTrain ?? '')
      .join('\n')
      .trimEnd(),
    evidence.map(({ at }) => at).join('\n'),
    step.remarks.join('\n'),
  ];
}

function stepsTable({ words, runs }: Report): Table {
  return {
    heading: words.steps,
    columns: [
      ...columns([words.test, 26], [words.line, 10], [words.runDate, 18], [words.step, 8]),
      ...COLUMNS.map((column) => ({ label: words[column], width: 28 })),
      ...columns(
        [words.verdict, 14],
        [words.time, 22],
        ['T_TRAIN', 10],
        [words.place, 46],
        [words.notes, 40],
      ),
    ],
    rows: runs.flatMap((run) => run.steps.map((step) => stepRow(run, step, words))),
  };
}

function filesTable({ words, runs }: Report): Table {
  return {
    heading: words.log,
    columns: columns(
      [words.run, 28],
      [words.runDate, 18],
      [words.kind, 16],
      [words.log, 52],
      ['SHA-256', 60],
    ),
    rows: runs.flatMap(({ label, date, facts }) =>
      facts.flatMap(({ file, text, label: kind }) => (file ? [[label, date, kind, file, text]] : [])),
    ),
  };
}

/** A workbook is a zip file, whose comment can be read without unpacking it. */
function withComment(zip: Buffer, comment: string): Buffer {
  const stamped = Buffer.concat([zip, Buffer.from(comment)]);
  stamped.writeUInt16LE(comment.length, zip.length - 2);
  return stamped;
}

export async function xlsxReport(report: Report): Promise<Buffer> {
  const { status, words } = report;
  const tables = [
    answerTable(status, words),
    summaryTable(report),
    owedTable(status, words),
    runsTable(report.runs, words),
    stepsTable(report),
    findingsTable(report.runs, report.language),
    notRunTable(report.notRun, words),
    declarationsTable(status, words),
    filesTable(report),
  ];
  return withComment(await workbookOf(tables.filter(({ rows }) => rows.length > 0)), report.stamp);
}
