import { shortId } from '../matrix/index.js';
import type { FaultResult, Selfcheck } from '../app/selfcheck/index.js';

const INDENT = '    ';

const place = ({ test, line, variant }: Omit<FaultResult['missedBy'][number], 'reason'>): string =>
  `${shortId(test)}${variant === undefined ? '' : ` (${variant})`} on ${line}`;

function faultLines({ name, defect, caughtBy, missedBy }: FaultResult): string[] {
  const list = (label: string, aimed: boolean): string[] => {
    const tests = caughtBy
      .filter((one) => one.aimed === aimed)
      .map(({ test, step }) => `${shortId(test)} step ${step}`);
    return tests.length > 0 ? [`${INDENT}${label} ${[...new Set(tests)].join(', ')}`] : [];
  };
  if (caughtBy.length + missedBy.length === 0) return [];
  return [
    `${name}: ${defect}`,
    ...list('caught by', true),
    ...list('also by', false),
    ...missedBy.map((miss) => `${INDENT}MISSED by ${place(miss)}. ${miss.reason}`),
  ];
}

export function selfcheckText(
  { faults, rules, falseAlarms, idleTests, runs }: Selfcheck,
  uncaught: string[],
): string {
  const caught = faults.filter(({ caughtBy }) => caughtBy.length > 0).length;
  const missed = faults.flatMap(({ missedBy }) => missedBy).length;
  return [
    ...faults.flatMap(faultLines),
    ...rules.flatMap(({ rule, fault, defect, found, ...run }) => [
      `${fault}: ${defect}`,
      `${INDENT}${found ? 'found' : 'MISSED'} by the rule ${rule}, in ${place(run)}`,
    ]),
    ...uncaught.map((name) => `UNCAUGHT: no test failed under ${name}.`),
    ...idleTests.map((test) => `IDLE: ${shortId(test)} caught no fault of its own purpose.`),
    ...falseAlarms.map(
      (alarm) =>
        `FALSE ALARM: ${place(alarm)}, seed ${alarm.seed} (${alarm.baseline}, ${alarm.train}): ${alarm.verdict}. ${alarm.reason ?? ''}${alarm.findings ? ` The audit finds ${alarm.findings.join(', ')}.` : ''}`,
    ),
    '',
    `Wrong on-boards: ${caught} of ${faults.length} faults caught in ${runs.wrong} runs, ${missed} missed where they should show.`,
    ...(rules.length > 0
      ? [
          `Rules of the audit: ${rules.filter(({ found }) => found).length} of ${rules.length} found their fault.`,
        ]
      : []),
    `Right on-boards: ${falseAlarms.length} false alarms in ${runs.right} runs.`,
  ].join('\n');
}
