import { SUBJECTS, type Subject } from './exercised.js';
import { ITEMS, type Coverage, type Item } from './index.js';
import { PROCEDURES } from './procedures.js';

const HEADINGS: Record<Subject, [section: string, item: string]> = {
  messages: ['Messages', 'Message'],
  trackPackets: ['Packets, track to train', 'Packet'],
  trainPackets: ['Packets, train to track', 'Packet'],
  procedures: ['Procedures of Subset-026 chapter 5', 'Procedure'],
  modes: ['Modes', 'Mode'],
};

const label = ({ id, name }: Item): string => `${id} ${name}`.trim();

/** Lined up, so that it reads in a terminal too. */
function table(head: string[], rows: string[][]): string {
  const widths = head.map((_, index) =>
    Math.max(3, ...[head, ...rows].map((row) => row[index]?.length ?? 0)),
  );
  const line = (row: string[]): string =>
    `| ${row.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join(' | ')} |`;
  return [head, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

function section(subject: Subject, { escTypes, unexercised }: Coverage): string[] {
  const [heading, noun] = HEADINGS[subject];
  const lacking = unexercised[subject];
  const rows = ITEMS[subject]
    .filter((item) => !lacking.includes(item))
    .map((item) => [
      label(item),
      ...escTypes.map((type) => String(type[subject].find(({ id }) => id === item.id)?.tests.length ?? '')),
    ]);
  const named = lacking.map((item) => (subject === 'procedures' ? label(item) : item.id));
  return [
    `## ${heading}`,
    ...(rows.length > 0 ? [table([noun, ...escTypes.map((_, index) => String(index + 1))], rows)] : []),
    ...(lacking.length > 0 ? [`In no run: ${named.join(', ')}.`] : []),
  ];
}

export function coverageMarkdown(coverage: Coverage): string {
  const types = coverage.escTypes.map(({ escType, simulated, runs, passed }, index) =>
    [index + 1, escType, runs === 0 ? '' : simulated ? 'simulated' : 'lab or line', runs, passed].map(String),
  );
  const signs = PROCEDURES.map(({ clause, name, sign }) => [
    `${clause} ${name}`,
    sign ?? 'No trace can show it',
  ]);
  return [
    '## ESC Types',
    'Each has a column in the tables below. A cell is the number of its tests that exercised the item.',
    table(['Column', 'ESC Type', 'Environment', 'Runs', 'Passed'], types),
    ...SUBJECTS.flatMap((subject) => section(subject, coverage)),
    '## How a procedure is recognised',
    table(['Procedure', 'Sign in the trace'], signs),
  ].join('\n\n');
}
