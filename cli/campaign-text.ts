// How the campaign commands speak of a campaign.
import type { CampaignChange } from '../app/report.js';
import type { Outcome } from '../campaign/outcome.js';
import type { Paperwork, Status } from '../campaign/status.js';
import { printable } from '../io/markup.js';
import { runLabel } from '../reports/run-view.js';

/** Texts from folders and sheets must not act on the terminal. */
export function say(...lines: (string | false | undefined)[]): void {
  console.log(printable(lines.filter((line) => typeof line === 'string').join('\n')));
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Rows in columns, indented. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const width = (index: number): number => Math.max(...rows.map((row) => row[index]?.length ?? 0));
  const widths = rows[0]?.map((_, index) => width(index)) ?? [];
  return rows.map((row) =>
    `  ${row.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join('  ')}`.trimEnd(),
  );
}

function paperworkLine({ run, needs }: Paperwork, dir: string): string {
  const [what, command] = needs === 'note' ? ['an execution note', 'note'] : ['a log analysis', 'analyse'];
  return `  ${runLabel(run)} needs ${what}: esc ${command} ${dir} --run ${run.id} …`;
}

/** The answer for each ESC Type, and what is lacking besides tests. */
export function statusLines({ types, paperwork, damage, unfilled }: Status, dir: string): string[] {
  return [
    ...types.map(({ escType, complete, dues }) => {
      const settled = dues.filter((due) => due.settled).length;
      return `${escType}: ${complete ? 'complete' : 'incomplete'}, ${settled} of ${dues.length} tests settled`;
    }),
    ...paperwork.map((item) => paperworkLine(item, dir)),
    ...damage.map(({ path, problem }) => `  ${path}: ${problem}`),
    ...(unfilled.length > 0 ? [`  Still empty in campaign.yaml: ${unfilled.join(', ')}`] : []),
  ];
}

export function describeOutcome({ run, verdict, reason }: Outcome): string {
  const measured = verdict === run.judgement.verdict ? '' : ` (measured: ${run.judgement.verdict})`;
  return `${runLabel(run)}: ${verdict}${measured}${reason ? `. ${reason}` : ''}`;
}

/** Shows where the campaign stands after a change, and the runs that the change was about. */
export function conclude({ dir, status, outcomes, staleReports, reportPath }: CampaignChange): void {
  say(
    ...outcomes.map(describeOutcome),
    ...statusLines(status, dir),
    ...staleReports.map((name) => `${name} is now out of date.`),
    `Report: ${reportPath}`,
  );
}
