// What a day's files would give, and recording that. Both are `checkLogs` with the day's rows as its run sheet.
import { isCutShort } from '../../campaign/testimony.js';
import { Campaign } from '../../campaign/index.js';
import { languageOf } from '../../campaign/language.js';
import { needOf } from '../../campaign/witness-questions.js';
import type { Language } from '../../core/trace/language.js';
import type { Course, TestVerdict } from '../../core/judge/result.js';
import { momentText } from '../../core/judge/words.js';
import { InputError } from '../../io/input-error.js';
import { writeWhole } from '../../io/safe-write.js';
import { RowError } from '../../logs/account.js';
import { readRunSheet, type SheetRow } from '../../logs/run-sheet/read.js';
import { secondsOf } from '../../logs/run-sheet/times.js';
import { csvOf, runSheetCells } from '../../logs/run-sheet/write.js';
import { shortId } from '../../matrix/index.js';
import { NEED_WORDS } from '../../reports/questions.js';
import { TestCatalogue } from '../../steps/catalogue.js';
import { sayOpenQuestion, sayRunReason } from '../../steps/wording/index.js';
import { checkLogs, type CheckOptions, type CheckOutcome } from '../check/index.js';
import type { Checked, CheckedRun, MissingRow, Proposal } from '../check/types.js';
import type { JobOptions } from '../job.js';
import { logsOf, readOptionsOf } from './files.js';
import type { Day, DayRow, Inbox } from './inbox.js';

export interface RowResult {
  test: string;
  variant?: string | undefined;
  verdict: TestVerdict;
  course: Course;
  reason?: string | undefined;
  steps: Record<'passed' | 'failed' | 'waiting' | 'notReached', number>;
  /** What it lacks that no witness can make up for. */
  need?: string | undefined;
  questions: string[];
  warnings: string[];
  findings: number;
  /** In the seconds of the log. */
  fromS: number;
  toS: number;
}

export interface PreviewRow {
  row: DayRow;
  result?: RowResult;
  /** Why the row gives no run. */
  missing?: MissingRow['why'];
  /** The row's own times, in the seconds of the log. */
  span?: { fromS: number; toS: number } | undefined;
  /** Of a guess: why it is not certain. */
  proposal?: Proposal | undefined;
}

export interface DayPreview extends Pick<Checked, 'line' | 'origin' | 'episodes' | 'warnings'> {
  rows: PreviewRow[];
  /** The tests that a row may name, each with its variants on this line. */
  tests: Record<string, string[]>;
}

const OWN_SHEET = 'run sheet of the workbench.csv';
const COLUMNS = ['test', 'variant', 'date', 'start', 'end', 'line', 'environment', 'remark'] as const;
const BLANK_ROW: DayRow = {
  test: '',
  variant: '',
  date: '',
  start: '',
  end: '',
  line: '',
  environment: '',
  remark: '',
};

function writeSheet(inbox: Inbox, rows: readonly DayRow[]): string {
  // The question mark keeps a guess from being recorded, while its time still belongs to no other row.
  const cellsOf = (row: DayRow): string[] =>
    COLUMNS.map((column) => row[column].replace(/\s+/g, ' ') + (column === 'test' && row.isGuess ? '?' : ''));
  const path = inbox.pathOf(OWN_SHEET);
  writeWhole(path, csvOf([[...COLUMNS], ...rows.map(cellsOf)]));
  return path;
}

function dayRowOf({ test, variant = '', start, end, line = '', environment, remark = '' }: SheetRow): DayRow {
  const [day] = start?.days ?? [];
  const date =
    day === undefined
      ? ''
      : new Date(day * 86_400_000).toISOString().slice(0, 10).split('-').reverse().join('/');
  return {
    test,
    variant,
    date,
    start: start?.text ?? '',
    end: end?.text ?? '',
    line,
    environment: environment ?? '',
    remark,
  };
}

function proposedRows({ runs, proposals, origin }: Checked): Pick<PreviewRow, 'row' | 'proposal'>[] {
  const certain = runs.flatMap(({ test, variant, attempts }) =>
    attempts
      .filter(({ fromS }) => proposals.every((one) => one.fromS !== fromS))
      .map(({ fromS, toS }) => ({ test, variant, fromS, toS, proposal: undefined })),
  );
  const guessed = proposals.map((proposal) => ({
    test: '',
    ...proposal.tests[0],
    fromS: proposal.fromS,
    toS: proposal.toS,
    proposal,
  }));
  const all = [...certain, ...guessed].sort((a, b) => a.fromS - b.fromS);
  const drafts = all.map(({ test, variant, fromS, toS }) => ({
    test: shortId(test),
    variant,
    startS: fromS,
    endS: toS,
  }));
  const [headings = [], ...cells] = runSheetCells(drafts, origin);
  return all.map(({ proposal }, index) => ({
    row: {
      ...BLANK_ROW,
      ...Object.fromEntries(headings.map((name, at) => [name, cells[index]?.[at] ?? ''])),
      ...(proposal && { isGuess: true }),
    },
    proposal,
  }));
}

function resultOf({ test, variant, stands, warnings }: CheckedRun, language: Language): RowResult {
  const { judgement, fromS, toS, findings = [] } = stands;
  const { verdict, course = 'complete', questions = [] } = judgement;
  const [reason, need] = [sayRunReason(judgement, language), needOf({ judgement })];
  const open = judgement.initial.verdict === 'unobserved' ? [judgement.initial] : [];
  const states = [...open, ...judgement.steps].map((step) =>
    step.verdict === 'unobserved' && isCutShort(step) ? 'not-reached' : step.verdict,
  );
  const count = (state: string): number => states.filter((one) => one === state).length;
  return {
    ...{
      test: shortId(test),
      variant,
      verdict,
      course,
      reason,
      warnings,
      fromS,
      toS,
      findings: findings.length,
    },
    steps: {
      passed: count('passed'),
      failed: count('failed'),
      waiting: count('unobserved'),
      notReached: count('not-reached'),
    },
    need: need && NEED_WORDS[language][need],
    questions: questions.map((one) => sayOpenQuestion(test, one, language)),
  };
}

const optionsOf = (inbox: Inbox, day: Day, job: JobOptions): CheckOptions => ({
  ...readOptionsOf(inbox, day),
  ...{ environment: day.environment, out: inbox.dir, dryRun: true, ...job },
});

/** The day's rows, each with the place at which the sheet has it. Without rows and sheet, the tests are recognised. */
async function sheetOf(inbox: Inbox, day: Day, job: JobOptions) {
  const handedIn = day.files.find(({ role }) => role === 'run sheet');
  if (handedIn && !day.rows) {
    const runSheet = inbox.pathOf(handedIn.name);
    const { rows } = await readRunSheet(runSheet);
    return { runSheet, rows: rows.map((row) => ({ row: dayRowOf(row), at: row.at, proposal: undefined })) };
  }
  const rows =
    day.rows?.map((row) => ({ row, proposal: undefined })) ??
    proposedRows(await checkLogs(logsOf(inbox, day), optionsOf(inbox, day, job)));
  const runSheet =
    rows.length > 0
      ? writeSheet(
          inbox,
          rows.map(({ row }) => row),
        )
      : undefined;
  return { runSheet, rows: rows.map((one, index) => ({ ...one, at: `${runSheet}:${index + 2}` })) };
}

/** It stores nothing in the campaign. */
export async function previewDay(inbox: Inbox, job: JobOptions = {}): Promise<DayPreview> {
  const day = inbox.read();
  const { runSheet, rows } = await sheetOf(inbox, day, job);
  const checked = await checkLogs(logsOf(inbox, day), { ...optionsOf(inbox, day, job), runSheet });
  const { line, origin, episodes, warnings, runs, missingRows } = checked;
  const [catalogue, language] = [new TestCatalogue(), languageOf(new Campaign(inbox.dir))];
  const written = runSheet === undefined ? [] : (await readRunSheet(runSheet)).rows;
  const spanAt = (at: string): PreviewRow['span'] => {
    const { start, end = start } = written.find((one) => one.at === at) ?? {};
    try {
      const [fromS, toS] = [start, end].map((time) => time && secondsOf(time, origin, []));
      const isInLog =
        fromS !== undefined && episodes.some(([first, last]) => first <= (toS ?? fromS) && fromS <= last);
      return isInLog ? { fromS, toS: Math.max(fromS, toS ?? fromS) } : undefined;
    } catch (error) {
      if (error instanceof RowError) return undefined;
      throw error;
    }
  };
  return {
    ...{ line, origin, episodes, warnings },
    rows: rows.map(({ row, at, proposal }) => {
      const run = runs.find((one) => one.row?.at === at);
      const missing = row.isGuess ? undefined : missingRows.find((one) => one.at === at)?.why;
      return {
        row,
        proposal,
        span: spanAt(at),
        ...(run && { result: resultOf(run, language) }),
        ...(missing && { missing }),
      };
    }),
    tests: Object.fromEntries(
      catalogue.testsOn(line, true).map((test) => [shortId(test), catalogue.variantsOf(test, line)]),
    ),
  };
}

/** A row that a person has removed or moved must not take a failure with it. They may name another test for it. */
async function refuseLostFailures(inbox: Inbox, day: Day, job: JobOptions): Promise<void> {
  const runsOf = async (rows: Day['rows']): Promise<CheckedRun[]> => {
    const { runSheet } = await sheetOf(inbox, { ...day, rows }, job);
    return (await checkLogs(logsOf(inbox, day), { ...optionsOf(inbox, day, job), runSheet })).runs;
  };
  const failed = (await runsOf(undefined)).filter(({ stands }) => stands.judgement.verdict === 'failed');
  const kept = failed.length > 0 ? (await runsOf(day.rows)).flatMap(({ attempts }) => attempts) : [];
  const lost = failed.find(
    ({ stands }) => !kept.some(({ fromS, toS }) => fromS <= stands.toS && stands.fromS <= toS),
  );
  if (lost)
    throw new InputError(
      `${shortId(lost.test)} has failed at ${momentText(lost.stands.start)}, and no row has that attempt any more. Give it a row again. If it was no attempt, withdraw the run after you have recorded it.`,
    );
}

/** Stores the day's runs in the campaign, and empties the inbox. */
export async function recordDay(
  inbox: Inbox,
  job: JobOptions = {},
): Promise<Pick<CheckOutcome, 'runIds' | 'missingRows'>> {
  const day = inbox.read();
  if (day.rows) await refuseLostFailures(inbox, day, job);
  const { runSheet, rows } = await sheetOf(inbox, day, job);
  const handedIn = day.rows && day.files.find(({ role }) => role === 'run sheet');
  if (rows.some(({ row }) => row.isGuess))
    throw new InputError('Some rows are only proposals. Accept or remove each of them first.');
  if (runSheet === undefined) throw new InputError('The day has no run to record.');
  const { runIds, missingRows } = await checkLogs(logsOf(inbox, day), {
    ...optionsOf(inbox, day, job),
    runSheet,
    originalSheet: handedIn && inbox.pathOf(handedIn.name),
    dryRun: false,
  });
  if (runIds.length === 0) throw new InputError('No row gives a run, so nothing was recorded.');
  inbox.clear();
  return { runIds, missingRows };
}
