import { resultKey } from '../../campaign/outcome.js';
import { findLine, allLines, resolveEscType } from '../../esc-types/catalogue.js';
import { findTest, shortId, allTests } from '../../matrix/index.js';
import { markup, type Markup } from '../../io/markup.js';
import type { Report } from '../model.js';
import type { Verdict } from '../tables.js';

/** A sign as well as a colour, for print and for colour-blind readers. */
const SIGNS: Partial<Record<Verdict, string>> = {
  passed: '✓',
  failed: '✗',
  inconclusive: '?',
  'not-executed': '–',
  'not-applicable': 'n/a',
  open: '·',
};

/** Those of `known` that are used, in their order, then the used that are not known. */
const ordered = (known: readonly { id: string }[], used: Set<string>): string[] => [
  ...new Set([...known.map(({ id }) => id).filter((id) => used.has(id)), ...used]),
];

export function gridLines({ results, status }: Report): string[] {
  const ofTypes = status.types.flatMap(({ escType }) => resolveEscType(escType).lines);
  return ordered(allLines(), new Set([...ofTypes, ...[...results.values()].map(({ line }) => line)]));
}

export function gridHtml(report: Report): Markup {
  const { words, results, notRun, runs, status } = report;
  const lines = gridLines(report);
  const counting = new Set(runs.filter(({ counts }) => counts).map(({ run }) => run.id));
  const titles = new Map(runs.map(({ run }) => [run.test, run.title]));
  const owed = new Set(
    status.dues.flatMap(({ test, lines }) => lines.map((line) => resultKey({ test, line }))),
  );
  const unrun = notRun.filter((it) => it.lines.length > 0);
  const tests = ordered(
    allTests(),
    new Set([...titles.keys(), ...[...unrun, ...status.dues].map(({ test }) => test)]),
  );

  const cell = (test: string, line: string): Markup => {
    const result = results.get(resultKey({ test, line }));
    const shown = result?.outcomes.find(({ verdict }) => verdict === result.verdict) ?? result?.outcomes[0];
    if (result && shown) {
      const { verdict, reason } = result;
      const faults = result.outcomes.flatMap(({ run }) => run.onBoard.fault ?? []);
      const fault = faults.length > 0 ? ` (${words.fault}: ${[...new Set(faults)].join(', ')})` : '';
      const title = `${shortId(test)} · ${line}${fault}: ${words[verdict]}${reason ? `. ${reason}` : ''}`;
      const outline = !counting.has(shown.run.id) && ' outline';
      return markup`<td><a class="mark is-${verdict}${outline}" href="#${shown.run.id}" title="${title}" aria-label="${title}">${SIGNS[verdict]}${fault && '*'}</a>`;
    }
    const lacking = unrun.find((it) => it.test === test && it.lines.includes(line));
    if (!lacking && !owed.has(resultKey({ test, line }))) return markup`<td>`;
    const verdict = lacking?.verdict ?? 'open';
    return markup`<td><span class="mark is-${verdict}" title="${lacking?.reason ?? words.applies}">${SIGNS[verdict]}</span>`;
  };
  const row = (test: string): Markup => markup`
    <tr data-test="${test}"><th><b>${shortId(test)}</b> ${findTest(test)?.title ?? titles.get(test)}
    ${lines.map((line) => cell(test, line))}`;
  const key = Object.entries(SIGNS).map(([verdict, sign]) => {
    const word = verdict === 'open' ? words.applies : words[verdict as Verdict];
    return markup`<span><span class="mark is-${verdict}">${sign}</span> ${word}</span>`;
  });
  return markup`
    <p class="key">${key}<span><span class="mark is-passed outline">✓</span> ${words.hatched}</span>${runs.some(({ run }) => run.onBoard.fault) && markup`<span>* ${words.fault}</span>`}</p>
    <div class="wide tall"><table id="grid" class="${lines.length > 8 ? 'many' : 'few'}">
      <thead><tr><th>${words.test}${lines.map((line) => markup`<th title="${findLine(line)?.name}"><span>${line}</span>`)}
      <tbody>${tests.map(row)}
    </table></div>`;
}
