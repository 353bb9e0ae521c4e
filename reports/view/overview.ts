// The Check Report as plain data for a page. The static report and the workbench show the same.
import { resultKey, type Result } from '../../campaign/outcome.js';
import { allLines, findLine, resolveEscType } from '../../esc-types/catalogue.js';
import { allTests, shortId } from '../../matrix/index.js';
import type { Report } from '../model.js';
import { environmentWord, type RunView } from '../run-view.js';
import {
  answerTable,
  declarationsTable,
  notRunTable,
  owedTable,
  reasonOf,
  titleOf,
  type Table,
  type Verdict,
} from '../tables.js';

/** One test on one line. */
export interface GridCell {
  line: string;
  verdict: Verdict;
  reason?: string | undefined;
  /** The run that decides it. */
  run?: string;
  /** It does not count toward a Statement. */
  isOutline?: boolean;
  fault?: string | undefined;
}

export interface GridRow {
  test: string;
  title: string;
  cells: GridCell[];
}

/** Its size does not grow with the number of runs. */
export interface Overview extends Pick<
  Report,
  'language' | 'headline' | 'tally' | 'obstacles' | 'cautions' | 'notices' | 'particulars'
> {
  /** What the tally counts: the tests that are owed, or else every test on every line. */
  tallies: 'owed' | 'lines';
  answer: Table;
  lines: { id: string; name: string }[];
  grid: GridRow[];
}

export interface RunRow {
  id: string;
  test: string;
  line: string;
  variant?: string | undefined;
  label: string;
  title: string;
  verdict: Verdict;
  measured: Verdict;
  environment: string;
  date: string;
  tags: string[];
  isSuperseded: boolean;
  findings: number;
  /** The reason, and what people have written about it. */
  text: string;
}

export interface Lists {
  runs: RunRow[];
  owed: Table;
  notRun: Table;
  declarations: Table;
}

/** Those of `known` that are used, in their order, then the used that are not known. */
const ordered = (known: readonly { id: string }[], used: Set<string>): string[] => [
  ...new Set([...known.map(({ id }) => id).filter((id) => used.has(id)), ...used]),
];

function cellOf({ line, verdict, outcomes }: Result, counting: Set<string>): GridCell {
  const shown = outcomes.find((it) => it.verdict === verdict) ?? outcomes[0];
  const faults = new Set(outcomes.flatMap(({ run }) => run.onBoard.fault ?? []));
  return {
    ...{ line, verdict, fault: [...faults].join(', ') || undefined },
    ...(shown && { run: shown.run.id, isOutline: !counting.has(shown.run.id) }),
  };
}

function gridOf({ results, notRun, runs, status, words }: Report, lines: readonly string[]): GridRow[] {
  const counting = new Set(runs.filter(({ counts }) => counts).map(({ run }) => run.id));
  const titles = new Map(runs.map(({ run }) => [run.test, run.title]));
  const unrun = notRun.filter((it) => it.lines.length > 0);
  const owed = status.dues.filter(({ settled }) => !settled);
  const tests = new Set([...titles.keys(), ...[...unrun, ...status.dues].map(({ test }) => test)]);
  return ordered(allTests(), tests).map((test) => ({
    test: shortId(test),
    title: titles.get(test) ?? titleOf(test, words),
    cells: lines.flatMap((line): GridCell[] => {
      const result = results.get(resultKey({ test, line }));
      if (result)
        return [{ ...cellOf(result, counting), reason: reasonOf({ reason: result.reason, result }, words) }];
      const isHere = (it: { test: string; lines: string[] }): boolean =>
        it.test === test && it.lines.includes(line);
      const lacking = unrun.find(isHere);
      if (lacking) return [{ line, verdict: lacking.verdict, reason: lacking.reason }];
      return owed.some(isHere) ? [{ line, verdict: 'open' }] : [];
    }),
  }));
}

export function overviewOf(report: Report): Overview {
  const { language, headline, tally, obstacles, cautions, notices, particulars, status, results, words } =
    report;
  const ofTypes = status.types.flatMap(({ escType }) => resolveEscType(escType).lines);
  const owed = status.dues.flatMap((due) =>
    due.lines.some((line) => ofTypes.includes(line)) ? [] : due.lines,
  );
  const lines = ordered(
    allLines(),
    new Set([...ofTypes, ...owed, ...[...results.values()].map(({ line }) => line)]),
  );
  return {
    ...{ language, headline, tally, obstacles, cautions, notices, particulars },
    tallies: status.types.length > 0 ? 'owed' : 'lines',
    answer: answerTable(status, words),
    lines: lines.map((id) => ({ id, name: findLine(id)?.name ?? id })),
    grid: gridOf(report, lines),
  };
}

function runRow(view: RunView, { words }: Report): RunRow {
  const { run, label, verdict, date, tags, reason, entries } = view;
  const { title } = run;
  return {
    ...{
      id: run.id,
      test: shortId(run.test),
      line: run.line,
      variant: run.variant,
      label,
      title,
      verdict,
      date,
      tags,
    },
    measured: run.judgement.verdict,
    environment: environmentWord(run.environment, words),
    isSuperseded: view.superseded,
    findings: view.findings.length,
    text: [reason, ...entries.flatMap(({ by, text }) => [by, text])].filter(Boolean).join(' '),
  };
}

export function listsOf(report: Report): Lists {
  const { status, words } = report;
  return {
    runs: report.runs.map((view) => runRow(view, report)),
    owed: owedTable(status, words),
    notRun: notRunTable(report.notRun, words),
    declarations: declarationsTable(status, words),
  };
}
