// The front matter of the Check Report as plain tables, which each writer lays out in its own way.
import { resultKey, type Result } from '../campaign/outcome.js';
import { entriesOf, groupBy, type Entry } from '../campaign/records.js';
import type { DueStatus, Paperwork, Status, TypeStatus } from '../campaign/status.js';
import { resolveEscType } from '../esc-types/catalogue.js';
import type { StepVerdict, TestVerdict } from '../core/judge/result.js';
import { findTest, shortId, allTests } from '../matrix/index.js';
import { sayStored, sayTitle } from '../steps/wording/index.js';
import { resultReason } from './in-language.js';
import {
  entryHeading,
  entryText,
  environmentWord,
  runLabel,
  signature,
  timeText,
  type RunView,
} from './run-view.js';
import type { Words } from './words.js';

export type Verdict = StepVerdict | TestVerdict | 'open' | 'complete' | 'incomplete';

/** `\n` in a text starts a new line. `run` links to a run of the report, `file` to a file of the folder. */
export type Cell = string | { text: string; verdict?: Verdict; run?: string; file?: string };

export interface Table {
  heading: string;
  /** `width` is relative. */
  columns: { label: string; width: number }[];
  rows: Cell[][];
}

export const textOf = (cell: Cell): string => (typeof cell === 'string' ? cell : cell.text);

export const columns = (...all: [label: string, width: number][]): Table['columns'] =>
  all.map(([label, width]) => ({ label, width }));

const lines = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('\n');

/** The measured verdict stays beside one that a person's word has changed. */
export function verdictCell(verdict: Verdict, words: Words, measured: Verdict = verdict): Cell {
  const aside = measured !== verdict && `${words.measured}: ${words[measured].toLowerCase()}`;
  return { text: lines(words[verdict], aside), verdict };
}

export const titleOf = (test: string, { language }: Words): string =>
  sayTitle({ test, title: findTest(test)?.title ?? '' }, language);

/** The reason of a waiver is a person's own words. */
export const reasonOf = (
  { reason, result, waiver }: Pick<DueStatus, 'reason' | 'result' | 'waiver'>,
  { language }: Words,
): string | undefined =>
  reason === undefined || reason === waiver?.text
    ? reason
    : resultReason(reason, result?.outcomes ?? [], language);

const dueName = ({ test, form }: DueStatus): string => shortId(test) + (form ?? '');

function paperworkLines(paperwork: readonly Paperwork[], words: Words): string[] {
  return [...groupBy(paperwork, ({ needs }) => needs)].map(([needs, items]) => {
    const runs = items.map(({ run }) => `${runLabel(run, words.language)} (${timeText(run.recordedAt)})`);
    return `${needs === 'note' ? words.needsNote : needs === 'answer' ? words.needsAnswer : words.needsAnalysis}: ${runs.join(', ')}`;
  });
}

/** What keeps the whole campaign from being complete, whatever its tests say. */
export function obstacles({ damage, unfilled, paperwork, types }: Status, words: Words): string[] {
  const elsewhere = paperwork.filter((item) => !types.some((type) => type.paperwork.includes(item)));
  return [
    ...(damage.length > 0 ? [`${words.damaged}: ${damage.map(({ path }) => path).join(', ')}`] : []),
    ...(unfilled.length > 0 ? [`${words.unfilled}: ${unfilled.join(', ')}`] : []),
    ...paperworkLines(elsewhere, words),
  ];
}

function missingOf(type: TypeStatus, status: Status, words: Words): string {
  const listed = (word: string, is: (due: DueStatus) => boolean): string | false => {
    const dues = type.dues.filter(is);
    return dues.length > 0 && `${word} (${dues.length}): ${dues.map(dueName).join(', ')}`;
  };
  const named = (verdict: DueStatus['verdict'], word = words[verdict]): string | false =>
    listed(word, (due) => due.verdict === verdict);
  const missing = lines(
    ...(['failed', 'inconclusive', 'not-executed', 'open'] as const).map((verdict) => named(verdict)),
    ...paperworkLines(type.paperwork, words),
    status.damage.length > 0 && words.damaged,
    status.unfilled.length > 0 && words.unfilled,
  );
  return lines(
    missing || (type.complete ? words.nothing : words.noPass),
    named('not-applicable', words.declaredNotApplicable),
    listed(
      words.byAnalysis,
      ({ verdict, result }) =>
        verdict === 'passed' && result?.outcomes.some(({ deviates }) => deviates) === true,
    ),
    listed(words.carried, ({ verdict, origin }) => verdict === 'passed' && origin !== undefined),
  );
}

export function answerTable(status: Status, words: Words): Table {
  return {
    heading: words.answer,
    columns: columns([words.escType, 26], [words.status, 12], [words.settled, 10], [words.missing, 62]),
    rows: status.types.map((type) => [
      lines(type.escType, resolveEscType(type.escType).eraId),
      verdictCell(type.complete ? 'complete' : 'incomplete', words),
      `${type.dues.filter(({ settled }) => settled).length} / ${type.dues.length}`,
      missingOf(type, status, words),
    ]),
  };
}

function measuredOf({ result, verdict }: DueStatus): Verdict {
  const worse = result?.outcomes.find(({ run }) => run.judgement.verdict !== 'passed');
  return worse?.run.judgement.verdict ?? verdict;
}

export function owedTable({ dues }: Status, words: Words): Table {
  return {
    heading: words.owed,
    columns: columns(
      [words.test, 17],
      [words.subject, 30],
      [words.escType, 24],
      [words.verdict, 17],
      [words.line, 16],
      [words.remarks, 36],
    ),
    rows: dues.map((due) => [
      { text: dueName(due), run: due.result?.outcomes[0]?.run.id },
      titleOf(due.test, words),
      lines(...due.escTypes),
      verdictCell(due.verdict, words, measuredOf(due)),
      due.result?.line ?? due.lines.join(', '),
      lines(
        due.origin &&
          `${due.verdict === 'passed' ? `${words.carried}: ` : ''}${sayStored(due.origin, words.language)}`,
        due.result && due.result.test !== due.test && shortId(due.result.test),
        reasonOf(due, words),
        due.waiver && `(${signature(due.waiver)})`,
      ),
    ]),
  };
}

export function runsTable(runs: readonly RunView[], words: Words): Table {
  return {
    heading: words.testsRun,
    columns: columns(
      [words.test, 26],
      [words.verdict, 17],
      [words.environment, 12],
      [words.runDate, 20],
      [words.remarks, 44],
      [words.log, 42],
    ),
    rows: runs.map(({ run, label, date, verdict, tags, reason }) => [
      { text: label, run: run.id },
      verdictCell(verdict, words, run.judgement.verdict),
      environmentWord(run.environment, words),
      date,
      lines(tags.join(', '), reason),
      run.watch ? '' : lines(...run.sources.flatMap(({ path, role }) => (role ? [] : path))) || run.log,
    ]),
  };
}

/** A test that has no run, with the reason that §4.2.3 asks for. */
export interface NotRun {
  test: string;
  lines: string[];
  verdict: 'open' | 'not-executed' | 'not-applicable';
  reason: string;
}

function notRunOfPlan({ dues, notOwed }: Status, words: Words): NotRun[] {
  const owed = dues.flatMap(({ test, lines, verdict, reason, waiver, result }): NotRun[] => {
    if (waiver && waiver.verdict !== 'owed') {
      return [{ test, lines, verdict: waiver.verdict, reason: `${waiver.text} (${signature(waiver)})` }];
    }
    if (result && verdict !== 'not-executed') return [];
    return [
      {
        test,
        lines,
        verdict: result ? 'not-executed' : 'open',
        reason: reasonOf({ reason, result }, words) ?? words.noReason,
      },
    ];
  });
  const spared = notOwed.flatMap(({ test, why }): NotRun[] =>
    test
      ? [
          {
            test,
            lines: [],
            verdict: 'not-applicable',
            reason: `${words.notOwed}. ${sayStored(why, words.language)}.`,
          },
        ]
      : [],
  );
  return [...owed, ...spared];
}

/** With no ESC Type named: the other tests of the lines that have a run. */
function notRunOfLines({ entries }: Status, results: ReadonlyMap<string, Result>, words: Words): NotRun[] {
  const used = new Set([...results.values()].flatMap(({ test, line }) => (findTest(test) ? line : [])));
  const waivers = entriesOf(entries, 'waiver');
  return allTests().flatMap(({ id: test, lines: applying }) => {
    const each = [...applying.keys()].flatMap((line): NotRun[] => {
      const waiver = waivers.findLast((it) => it.test === test && (it.line ?? line) === line);
      if (waiver && waiver.verdict !== 'owed') {
        return [
          { test, lines: [line], verdict: waiver.verdict, reason: `${waiver.text} (${signature(waiver)})` },
        ];
      }
      const lacking = used.has(line) && !results.has(resultKey({ test, line }));
      return lacking ? [{ test, lines: [line], verdict: 'not-executed', reason: words.notSelected }] : [];
    });
    return [...groupBy(each, ({ reason }) => reason).values()].flatMap(([first, ...others]) =>
      first ? { ...first, lines: [first, ...others].flatMap(({ lines }) => lines) } : [],
    );
  });
}

export function testsNotRun(status: Status, results: ReadonlyMap<string, Result>, words: Words): NotRun[] {
  return status.types.length > 0 ? notRunOfPlan(status, words) : notRunOfLines(status, results, words);
}

export function notRunTable(notRun: readonly NotRun[], words: Words): Table {
  return {
    heading: words.notRun,
    columns: columns(
      [words.test, 17],
      [words.subject, 34],
      [words.lines, 22],
      [words.verdict, 14],
      [words.reason, 48],
    ),
    rows: notRun.map(({ test, lines, verdict, reason }) => [
      shortId(test),
      titleOf(test, words),
      lines.join(', '),
      verdictCell(verdict, words),
      reason,
    ]),
  };
}

function aboutCell(entry: Entry, { outcomes }: Status, words: Words): Cell {
  if (entry.kind === 'matrix') return entry.matrix.name;
  if (entry.kind === 'loss') return lines(entry.path, entry.about);
  if (entry.kind === 'waiver') return [shortId(entry.test), entry.line].filter(Boolean).join(' · ');
  if (entry.kind === 'extension') {
    const { onBoard, software, genericApplication, vehicle, escTypes, revision } = entry.from;
    const from = [onBoard, software, genericApplication, vehicle, ...escTypes, `rev. ${revision}`];
    const tests = new Set(entry.carried.map(({ test }) => shortId(test)));
    return lines(from.filter(Boolean).join(', '), `${words.carried}: ${[...tests].join(', ')}`);
  }
  const run = outcomes.findLast((it) => it.run.id === entry.run || it.entries.includes(entry))?.run;
  const step = 'step' in entry && entry.step ? `, ${words.step.toLowerCase()} ${entry.step}` : '';
  return { text: (run ? runLabel(run, words.language) : entry.run) + step, run: run?.id };
}

export function declarationsTable(status: Status, words: Words): Table {
  return {
    heading: words.declarations,
    columns: columns(
      [words.time, 20],
      [words.by, 15],
      [words.kind, 26],
      [words.subject, 28],
      [words.text, 48],
    ),
    // An operator's plain yes stands at its step, and here would bury the rest.
    rows: status.entries
      .filter((it) => it.kind !== 'answer' || it.answer === 'no' || it.text)
      .map((entry) => {
        const files = entry.sources.map(({ path }) => path);
        return [
          timeText(entry.recordedAt),
          'by' in entry ? entry.by : '',
          entryHeading(entry, words),
          aboutCell(entry, status, words),
          lines(entryText(entry, words.language), ...files),
        ];
      }),
  };
}
