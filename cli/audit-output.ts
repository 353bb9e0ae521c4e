// What `esc audit` prints.
import type { AuditOutcome } from '../app/audit/index.js';
import type { Assumption, ReplayResult } from '../app/audit/replay/index.js';
import type { Obstacle, RuleOutcome } from '../core/audit/finding.js';
import { RULE_IDS, RULES, SUBJECTS, type Rule, type RuleId } from '../core/audit/rules.js';
import {
  causeText,
  clauseText,
  findingText,
  interventionText,
  obstacleText,
  timeText,
} from '../core/audit/words/index.js';
import { SYSTEM_VERSIONS } from '../core/etcs/versions.js';
import { counted } from './campaign-text.js';
import { findingLine } from './findings-output.js';
import { printable } from './outcome.js';

const INDENT = '  ';
const WIDTH = 110;
/** `--json` has all of them. */
const MAX_INTERVENTIONS = 20;

const ASSUMPTIONS: Record<Assumption, string> = {
  odometry:
    'The distance run is the sum of the recorded speeds, corrected by the linking, and the odometer may be 5 % off.',
  'train-reported':
    'The train is that of message 129. Its braking model is not known, so braking curves are not compared. Give --train.',
  'train-unknown': 'The log has no train data, so speeds, targets and brakes are not compared. Give --train.',
  baseline: 'The on-board is of Baseline 3 Release 2.',
  entries:
    "The driver's identity, the train number and the RBC's number were entered when the DMI asked for them.",
  'national-values': 'The default national values hold until the log gives others.',
  joined:
    'Where the replay began within a mission, it compared only the mode, the level and the end of authority, from the next MA on.',
};

/** Names, in as many lines as they need. */
function wrapped(names: readonly string[], indent: string): string[] {
  const lines: string[] = [];
  for (const name of names) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + name.length < WIDTH) lines[lines.length - 1] = `${last}, ${name}`;
    else lines.push(indent + name);
  }
  return lines;
}

function whyUnjudged({ lacks, unjudged }: RuleOutcome): string {
  if (lacks) return `the log has no channel ${lacks.join(', ')}`;
  const [first] = Object.entries(unjudged).sort((a, b) => b[1] - a[1]);
  return obstacleText((first?.[0] ?? 'channel') as Obstacle);
}

function ruleLines(rules: readonly RuleOutcome[]): string[] {
  const withStatus = (status: RuleOutcome['status']): RuleOutcome[] =>
    rules.filter((one) => one.status === status);
  const ids = (some: RuleOutcome[]): string[] => some.map(({ rule }) => rule);
  const [exercised, idle, unjudged] = [
    withStatus('exercised'),
    withStatus('not-exercised'),
    withStatus('could-not-judge'),
  ];
  const partly = exercised.filter((one) => Object.keys(one.unjudged).length > 0);
  const byReason = (some: RuleOutcome[]): string[] =>
    [...new Set(some.map(whyUnjudged))].flatMap((why) => [
      `${INDENT}Because ${why}:`,
      ...wrapped(ids(some.filter((one) => whyUnjudged(one) === why)), INDENT + INDENT),
    ]);
  const section = (title: string, some: RuleOutcome[], lines: string[]): string[] =>
    some.length > 0 ? [`${title} (${some.length}):`, ...lines] : [];
  return [
    ...section('Rules that were exercised', exercised, wrapped(ids(exercised), INDENT)),
    ...section('Of those, not judged on every occasion', partly, byReason(partly)),
    ...section('Rules for which the log gave no occasion', idle, wrapped(ids(idle), INDENT)),
    ...section('Rules that could not be judged', unjudged, byReason(unjudged)),
  ];
}

function replayLines({
  lacks,
  comparedS,
  totalS,
  restarts,
  assumptions,
  departures,
}: ReplayResult): string[] {
  if (lacks.length > 0)
    return [
      `The log holds too little for a replay: it has no channel ${lacks.join(', ')}. A recorder's download has them.`,
    ];
  if (comparedS === 0)
    return [
      'The log holds too little for a replay: it has neither a start of mission, nor a balise group with an MA after it.',
    ];
  return [
    `The replay compared ${Math.round(comparedS)} s of ${Math.round(totalS)} s.${restarts > 0 ? ` It started again after ${counted(restarts, 'departure')} in mode or level.` : ''}`,
    ...(departures.length > 0
      ? ['A difference from our reference is no proof of a defect: either of the two may be wrong.']
      : []),
    ...assumptions.map((one) => `${INDENT}Assumed: ${ASSUMPTIONS[one]}`),
  ];
}

function interventionLines({ interventions, replay }: AuditOutcome): string[] {
  const lines = interventions.slice(0, MAX_INTERVENTIONS).map((one) => {
    const replayed = replay?.brakes.find(({ event }) => event === one.event);
    const view = !replayed
      ? ''
      : replayed.cause
        ? ` Our reference brakes too, because ${causeText(replayed.cause)}.`
        : ' Our reference does not brake here.';
    return `${INDENT}${timeText(one)}: ${interventionText(one)}${view}`;
  });
  const more = interventions.length > MAX_INTERVENTIONS ? [`${INDENT}--json lists the others.`] : [];
  return lines.length > 0 ? ['Brakes and trips:', ...lines, ...more] : [];
}

export function auditText(outcome: AuditOutcome): string {
  const { findings, rules, replay, warnings } = outcome;
  const exercised = rules.filter(({ status }) => status === 'exercised').length;
  return [
    warnings.map((warning) => `Warning: ${warning}`),
    ruleLines(rules),
    interventionLines(outcome),
    replay ? replayLines(replay) : [],
    findings.map(findingLine),
    [
      `${findings.length > 0 ? counted(findings.length, 'finding') : 'No finding'}. ${exercised} of ${rules.length} rules were exercised.`,
    ],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}

export function auditJson({ findings, rules, interventions, replay, warnings }: AuditOutcome): string {
  return JSON.stringify(
    {
      findings: findings.map((finding) => ({ ...finding, text: findingText(finding) })),
      ...{
        rules,
        interventions,
        replay: replay && { ...replay, departures: replay.departures.length },
        warnings,
      },
    },
    null,
    2,
  );
}

const entryOf = (rule: RuleId): { rule: RuleId } & Rule => {
  const { clause, side, needs, versions = SYSTEM_VERSIONS } = RULES[rule];
  return { rule, clause, side, needs, versions };
};

export const rulesJson = (): string => JSON.stringify({ rules: RULE_IDS.map(entryOf) }, null, 2);

export function rulesText(): string {
  const width = Math.max(...RULE_IDS.map(({ length }) => length));
  return Object.entries(SUBJECTS)
    .flatMap(([subject, rules]) => [
      `${subject.charAt(0).toUpperCase()}${subject.slice(1)}:`,
      ...Object.entries<Rule>(rules).map(([rule, { clause, side, needs, versions }]) =>
        [
          `${INDENT}${rule.padEnd(width)}  ${side.padEnd(9)}  ${clauseText(clause)}`,
          needs.length > 0 && `needs ${needs.join(', ')}`,
          versions && `in versions ${versions.join(', ')}`,
        ]
          .filter(Boolean)
          .join('; '),
      ),
    ])
    .join('\n');
}
