import { groupBy } from '../campaign/records.js';
import { spanOf } from '../campaign/timing.js';
import { casesOf, stepHeading, stepLines, type Case } from './cases.js';
import { findingLine } from './findings.js';
import { markup, Markup } from '../io/markup.js';
import type { Report } from './model.js';
import type { Verdict } from './tables.js';

type Problem = 'failure' | 'error' | 'skipped';

const BREAK = new Markup('\n');

// An inconclusive test is an error, since most CI servers show a skipped one as green.
function problemOf(verdict: Verdict): Problem | undefined {
  if (verdict === 'passed') return undefined;
  return verdict === 'failed' ? 'failure' : verdict === 'inconclusive' ? 'error' : 'skipped';
}

/** From the first evidence to the last, in the time of the run. */
function durationS({ view }: Case): number {
  const [firstS, lastS] = (view && spanOf(view.run.judgement)) ?? [0, 0];
  return lastS - firstS;
}

function totals(cases: readonly Case[]): Markup {
  const count = (problem: Problem): number =>
    cases.filter(({ verdict }) => problemOf(verdict) === problem).length;
  const timeS = cases.reduce((sum, it) => sum + durationS(it), 0);
  return markup`tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}" time="${timeS.toFixed(3)}"`;
}

function caseXml(one: Case, { words }: Report): Markup {
  const { name, suite, verdict, message, view } = one;
  const problem = problemOf(verdict);
  const type = problem !== 'skipped' && markup` type="${verdict}"`;
  const output = view && [
    ...view.facts.map(({ label, text, file }) => `${label}: ${file ?? text}`),
    ...view.tags,
    ...view.remarks,
    ...view.findings.map((finding) => findingLine(finding, words.language)),
    ...view.steps.flatMap((step) => [
      stepHeading(step, words),
      ...stepLines(step).map((line) => `  ${line}`),
    ]),
  ];
  return markup`
    <testcase name="${name}" classname="${suite}" time="${durationS(one).toFixed(3)}">
      ${problem && markup`<${problem}${type} message="${words[verdict]}: ${message}"/>`}
      ${output && markup`<system-out>${output.join('\n')}</system-out>`}
    </testcase>${BREAK}`;
}

export function junitReport(report: Report): string {
  const cases = casesOf(report).filter(({ view }) => !view?.superseded && !view?.withdrawal);
  const suites = [...groupBy(cases, ({ suite }) => suite)].map(
    ([suite, own]) => markup`
      <testsuite name="${suite}" ${totals(own)} timestamp="${report.writtenAt.slice(0, 19)}">${BREAK}
        ${own.map((it) => caseXml(it, report))}
      </testsuite>${BREAK}`,
  );
  return markup`
    <?xml version="1.0" encoding="UTF-8"?>${BREAK}
    <!-- ${report.stamp} -->${BREAK}
    <testsuites name="${report.words.title}" ${totals(cases)}>${BREAK}${suites}</testsuites>${BREAK}`.text;
}
