// Two campaigns side by side: the data, and how it is shown in the terminal and on a page.
import type { TestVerdict } from '../core/judge/result.js';
import type { Environment } from '../core/trace/events.js';
import { markup, type Markup } from '../io/markup.js';
import { ONE_SIDED_TELEGRAMS } from '../logs/compare/index.js';
import { shortId } from '../matrix/index.js';
import {
  countsText,
  differenceLines,
  linesTable,
  listOf,
  pageOf,
  scopeSentences,
  type Differences,
} from './comparison.js';

/** What has become of a test from A to B, the most important first. */
export const CHANGES = {
  regression: 'Regression',
  repair: 'Repair',
  'other-verdict': 'Other verdict',
  'only-a': 'Only in A',
  'only-b': 'Only in B',
  'other-logs': 'Same verdict, other logs',
  'not-compared': 'Same verdict, logs not compared',
  same: 'Same',
} as const;
export type Change = keyof typeof CHANGES;

/** How a test stands in one campaign. */
export interface TestSide {
  line: string;
  verdict: TestVerdict;
  reason?: string;
  environments: Environment[];
  /** Whether its runs count toward the campaign's Statement. A rehearsal does not. */
  counts: boolean;
}

/** The runs that decide one variant of a test. */
export interface ComparedVariant {
  variant?: string;
  /** The ids of the runs. */
  runA?: string;
  runB?: string;
  logs?: Differences;
  /** Why there are no `logs`. */
  problem?: string;
}

export interface ComparedTest {
  test: string;
  title: string;
  change: Change;
  a?: TestSide;
  b?: TestSide;
  variants: ComparedVariant[];
}

export interface CampaignSide {
  dir: string;
  /** The on-boards that its deciding runs were made with. */
  onBoards: string[];
  headline: string;
  complete: boolean;
}

export interface ComparedCampaigns {
  /** Both have the same tests with the same verdicts and equivalent logs, and neither is damaged. */
  equivalent: boolean;
  a: CampaignSide;
  b: CampaignSide;
  counts: Record<Change, number>;
  /** In the order of `CHANGES`, and within it in that of the specification. */
  tests: ComparedTest[];
  warnings: string[];
}

const PRINTED_A_RUN = 3;
const PAGE_ROWS_A_RUN = 100;

const nameOf = ({ test, a, b }: ComparedTest): string =>
  `${shortId(test)} · ${[...new Set([a?.line, b?.line].filter(Boolean))].join(' / ')}`;

const campaignText = ({ dir, onBoards, headline }: CampaignSide): string =>
  `${dir}${onBoards.length > 0 ? ` (${onBoards.join('; ')})` : ''}. ${headline}.`;

function verdictText(side: TestSide | undefined): string {
  if (!side) return 'no run';
  if (side.counts) return side.verdict;
  return `${side.verdict} (${side.environments.join() === 'simulated' ? 'rehearsal' : 'does not count'})`;
}

const reasonsOf = ({ a, b }: ComparedTest): string[] =>
  [a?.reason && `A: ${a.reason}`, b?.reason && `B: ${b.reason}`].filter((it): it is string => Boolean(it));

function variantText({ variant, logs, problem }: ComparedVariant): string {
  const heading = variant === undefined ? 'Logs' : `Logs of "${variant}"`;
  return logs ? `${heading}: ${countsText(logs)}.` : `${heading} not compared: ${problem}`;
}

function answerOf({ equivalent, counts }: ComparedCampaigns): string {
  const parts = (Object.keys(CHANGES) as Change[]).flatMap((change) =>
    counts[change] > 0 || change === 'regression' || change === 'repair'
      ? `${CHANGES[change]}: ${counts[change]}`
      : [],
  );
  return `${equivalent ? 'Equivalent' : 'Not equivalent'}. ${parts.join('. ')}.`;
}

/** What was compared and what was not, over all pairs of runs. What holds only for some of them says for how many. */
function scopeOf({ tests }: ComparedCampaigns): string[] {
  const all = tests.flatMap(({ variants }) => variants.flatMap(({ logs }) => logs ?? []));
  const merged = <T extends string>(of: (logs: Differences) => T[]): T[] => {
    const counts = new Map<string, number>();
    for (const text of all.flatMap(of).map((it) => it.replace(/ \(\d+\)$/, '')))
      counts.set(text, (counts.get(text) ?? 0) + 1);
    return [...counts].map(
      ([text, count]) => (count < all.length ? `${text} (in ${count} of ${all.length})` : text) as T,
    );
  };
  const sentences = scopeSentences({
    compared: merged((it) => it.compared),
    leftOut: merged((it) => it.leftOut),
    ignored: merged((it) => it.ignored.filter((text) => text !== ONE_SIDED_TELEGRAMS)),
  });
  const paired = all.some(({ groups }) => groups);
  return paired ? [...sentences, 'Balise groups were paired for each pair of runs.'] : sentences;
}

export function campaignsText(compared: ComparedCampaigns): string {
  const entries = compared.tests.flatMap((test) => {
    if (test.change === 'same') return [];
    const details = test.variants.flatMap((one) => [
      variantText(one),
      ...differenceLines(one.logs?.differences ?? [], PRINTED_A_RUN).map((line) => `  ${line}`),
    ]);
    return [
      `${CHANGES[test.change]}: ${nameOf(test)}: ${verdictText(test.a)} → ${verdictText(test.b)}`,
      ...[...reasonsOf(test), ...details].map((line) => `  ${line}`),
    ];
  });
  // A terminal shows the end, so the regressions are named there again.
  const named = (['regression', 'repair'] as const).flatMap((change) => {
    const names = compared.tests.filter((test) => test.change === change).map(nameOf);
    return names.length > 0 ? `${CHANGES[change]}s: ${names.join(', ')}.` : [];
  });
  return [
    `A  ${campaignText(compared.a)}`,
    `B  ${campaignText(compared.b)}`,
    '',
    ...(entries.length > 0 ? [...entries, ''] : []),
    ...scopeOf(compared),
    ...compared.warnings.map((warning) => `Warning: ${warning}`),
    answerOf(compared),
    ...named,
  ].join('\n');
}

function sectionOf(test: ComparedTest, index: number): Markup | false {
  const variants = test.variants.map(
    (one) =>
      markup`<p>${variantText(one)}</p>${
        one.logs &&
        !one.logs.equivalent &&
        markup`${linesTable(one.logs.a, one.logs.b, one.logs.differences, PAGE_ROWS_A_RUN)}<small>${scopeSentences(one.logs).join(' ')}</small>`
      }`,
  );
  return (
    test.change !== 'same' &&
    markup`<section id="test-${index}"><h2>${nameOf(test)}: ${test.title}</h2>
      <p><strong>${CHANGES[test.change]}</strong>: ${verdictText(test.a)} → ${verdictText(test.b)}</p>
      ${listOf(reasonsOf(test))}${variants}</section>`
  );
}

export function campaignsPage(compared: ComparedCampaigns): string {
  const { a, b, tests, warnings } = compared;
  const verdict = (side: TestSide | undefined): Markup =>
    markup`<td class="${side?.verdict ?? 'none'}">${verdictText(side)}</td>`;
  const rows = tests.map((test, index) => {
    const name = test.change === 'same' ? nameOf(test) : markup`<a href="#test-${index}">${nameOf(test)}</a>`;
    return markup`<tr><td>${name}<small>${test.title}</small></td>${verdict(test.a)}${verdict(test.b)}
      <td class="${test.change}">${CHANGES[test.change]}</td></tr>`;
  });
  return pageOf(
    'Comparison of two campaigns',
    markup`<p><strong>${answerOf(compared)}</strong></p>
      <p>A: ${campaignText(a)}<br>B: ${campaignText(b)}</p>${listOf([...warnings, ...scopeOf(compared)])}
      <table><thead><tr><th>Test</th><th>A</th><th>B</th><th>Finding</th></tr></thead><tbody>${rows}</tbody></table>
      ${tests.map(sectionOf)}`,
  );
}
