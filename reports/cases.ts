// The report as test cases, for tools that know nothing of ESC.
import { resultReason } from './in-language.js';
import type { Report } from './model.js';
import { evidenceText, testName, type RunView, type StepView } from './run-view.js';
import { answerTable, textOf, titleOf, type Verdict } from './tables.js';

export interface Case {
  /** The test's id, with its variant. */
  name: string;
  title: string;
  /** The line, and the environment where there is a run. */
  suite: string;
  verdict: Verdict;
  message: string;
  view?: RunView;
}

/** Every run of the report, and a case that cannot pass for whatever else is lacking. */
export function casesOf({ runs, results, notRun, status, obstacles, words }: Report): Case[] {
  const ofRuns = runs.map((view): Case => {
    const { line, environment, variant, title, onBoard } = view.run;
    const name =
      view.name +
      (variant ? ` (${variant})` : '') +
      (onBoard.fault ? ` [${words.fault}: ${onBoard.fault}]` : '');
    return {
      name,
      title,
      suite: `${line}.${environment}`,
      verdict: view.verdict,
      message: view.remarks.join('\n'),
      view,
    };
  });
  const title = (test: string): string => titleOf(test, words);
  const partial = [...results.values()]
    .filter(({ verdict, outcomes }) => outcomes.every((outcome) => outcome.verdict !== verdict))
    .map(({ test, line, verdict, reason: stored = '', outcomes }): Case => {
      const reason = resultReason(stored, outcomes, words.language);
      return { name: testName(test, line), title: title(test), suite: line, verdict, message: reason };
    });
  const unrun = notRun.map(({ test, lines, verdict, reason }): Case => {
    return { name: test, title: title(test), suite: lines.join('+') || 'campaign', verdict, message: reason };
  });
  // Skipped tests and missing paperwork would leave an incomplete campaign green.
  const answers = answerTable(status, words).rows.flatMap((row, index): Case[] => {
    const { escType = '', complete = false } = status.types[index] ?? {};
    const message = textOf(row.at(-1) ?? '');
    return complete
      ? []
      : [{ name: escType, title: words.incomplete, suite: 'campaign', verdict: 'inconclusive', message }];
  });
  const blocked = obstacles.map((message): Case => ({
    name: message.split(':')[0] ?? '',
    title: '',
    suite: 'campaign',
    verdict: 'inconclusive',
    message,
  }));
  return [...ofRuns, ...partial, ...unrun, ...answers, ...blocked];
}

export const stepHeading = ({ label, verdict }: StepView, words: Report['words']): string =>
  `${label === words.initial ? label : `${words.step} ${label}`}: ${words[verdict]}`;

/** A step's evidence and remarks, a line each. */
export function stepLines({ evidence, remarks }: StepView): string[] {
  return [...evidence.map((it) => `${evidenceText(it)} (${it.at})`), ...remarks];
}
