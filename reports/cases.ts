// The report as test cases, for tools that know nothing of ESC.
import { findTest } from '../matrix/index.js';
import type { Report } from './model.js';
import { evidenceText, testName, type RunView, type StepView } from './run-view.js';
import type { Verdict } from './tables.js';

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
    const { line, environment, variant, title } = view.run;
    const name = view.name + (variant ? ` (${variant})` : '');
    return {
      name,
      title,
      suite: `${line}.${environment}`,
      verdict: view.verdict,
      message: view.remarks.join('\n'),
      view,
    };
  });
  const title = (test: string): string => findTest(test)?.title ?? '';
  const partial = [...results.values()]
    .filter(({ verdict, outcomes }) => outcomes.every((outcome) => outcome.verdict !== verdict))
    .map(({ test, line, verdict, reason = '' }): Case => {
      return { name: testName(test, line), title: title(test), suite: line, verdict, message: reason };
    });
  const unrun = notRun.map(({ test, lines, verdict, reason }): Case => {
    return { name: test, title: title(test), suite: lines.join('+') || 'campaign', verdict, message: reason };
  });
  const damaged: Case = {
    name: words.damaged,
    title: '',
    suite: 'campaign',
    verdict: 'inconclusive',
    message: obstacles.join('\n'),
  };
  return [...ofRuns, ...partial, ...unrun, ...(status.damage.length > 0 ? [damaged] : [])];
}

/** A step's evidence and remarks, a line each. */
export function stepLines({ evidence, remarks }: StepView): string[] {
  return [...evidence.map((it) => `${evidenceText(it)} (${it.at})`), ...remarks];
}
