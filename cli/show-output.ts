// What `esc show` prints: a run step by step, or a log as a timeline.
import type { TimelineEntry, TimelineEpisode } from '../app/timeline.js';
import type { Outcome } from '../campaign/outcome.js';
import type { CheckResult, Evidence } from '../core/judge/result.js';
import { momentText } from '../core/judge/words.js';
import { findingLine } from '../reports/findings.js';
import { runView, type StepView } from '../reports/run-view.js';
import { wordsIn } from '../reports/words.js';
import { printable } from './outcome.js';

const INDENT = ' '.repeat(19);

const evidenceLine = (evidence: Evidence): string =>
  `${momentText(evidence)}  ${evidence.text}${evidence.tTrain === undefined ? '' : `, T_TRAIN ${evidence.tTrain}`}  (${evidence.at})`;

function checkLines({ verdict, text, details = [], evidence, nearest, reason }: CheckResult): string[] {
  return [
    `  ${verdict.padEnd(16)} ${text}${details.length > 0 ? `: ${details.join('; ')}` : ''}`,
    ...evidence.map((one) => INDENT + evidenceLine(one)),
    ...(nearest ? [`${INDENT}nearest: ${evidenceLine(nearest)}`] : []),
    ...(reason ? [INDENT + reason] : []),
  ];
}

function stepLines({ step, label, verdict, checks, remarks }: StepView): string[] {
  const isTold = (remark: string): boolean =>
    checks.some(({ reason }) => reason && remark.startsWith(reason));
  return [
    '',
    `${step === label ? `Step ${step}` : label}: ${verdict}`,
    ...checks.flatMap(checkLines),
    ...remarks.filter((remark) => !isTold(remark)).map((remark) => `  ${remark}`),
  ];
}

export function describeSteps(outcome: Outcome): string {
  const view = runView(outcome, { superseded: false, carried: false }, wordsIn('en'));
  return [
    `${view.label}: ${view.verdict}`,
    view.run.title,
    `Run ${view.run.id}`,
    ...view.facts.map(({ label, text, file }) => `${label}: ${file ?? text}`),
    ...view.remarks,
    ...view.findings.map((finding) => findingLine(finding, 'en')),
    ...view.steps.flatMap(stepLines),
  ]
    .map(printable)
    .join('\n');
}

const BEGINNINGS: Record<TimelineEpisode['begins'], string> = {
  log: 'the log begins',
  power: 'the on-board was switched on again',
  mission: 'a new mission begins',
  pause: 'a new mission begins after a pause',
};

function entryLines(entry: TimelineEntry, withVariables: boolean): string[] {
  const { text, packets = [], gist, at } = entry;
  const carried =
    packets.length > 0 ? `, ${packets.length === 1 ? 'packet' : 'packets'} ${packets.join(' ')}` : '';
  return [
    `${momentText(entry).padStart(9)}  ${text}${carried}${gist ? `: ${gist}` : ''}  (${at.replace(/^.*[\\/]/, '')})`,
    ...(withVariables ? entry.variables().map((line) => `             ${line}`) : []),
  ];
}

export function describeEpisode(
  { number, begins, entries }: TimelineEpisode,
  { all = false, variables = false, isNew }: { all?: boolean; variables?: boolean; isNew: boolean },
): string {
  return [
    ...(isNew ? [`--- Episode ${number + 1}: ${BEGINNINGS[begins]}`] : []),
    ...entries.filter(({ isSample }) => all || !isSample).flatMap((entry) => entryLines(entry, variables)),
  ]
    .map(printable)
    .join('\n');
}
