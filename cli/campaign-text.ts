// How the campaign commands speak of a campaign.
import type { CampaignChange } from '../app/report.js';
import type { Outcome } from '../campaign/outcome.js';
import type { Damage } from '../campaign/record-store.js';
import type { Paperwork, Status } from '../campaign/status.js';
import { runLabel } from '../reports/run-view.js';

/** Texts from folders and sheets must not act on the terminal. */
export function say(...lines: (string | false | undefined)[]): void {
  console.log(lines.filter((line) => typeof line === 'string').join('\n'));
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

const PAPERWORK: Record<Paperwork['needs'], [what: string, command: string]> = {
  note: ['an execution note', 'note'],
  analysis: ['a log analysis', 'analyse'],
  answer: ['the answer to an open question', 'answer'],
};

function paperworkLine({ run, needs }: Paperwork, dir: string): string {
  const [what, command] = PAPERWORK[needs];
  return `  ${runLabel(run)} needs ${what}: esc ${command} ${dir} --run ${run.id} ${needs === 'analysis' ? '--draft' : '…'}`;
}

export function damageLines(damage: readonly Damage[], dir: string): string[] {
  const isLost = damage.some(({ path, problem }) => problem === 'missing' && /^(runs|entries)\//.test(path));
  return [
    ...damage.map(({ path, problem, detail }) => `${path}: ${problem}${detail ? ` (${detail})` : ''}`),
    ...(isLost
      ? [
          `A record is missing if it was deleted, or if its command was stopped or is still at work. Restore it, or repeat the command. If you can do neither: esc withdraw ${dir} --lost RECORD …`,
        ]
      : []),
  ];
}

function outrankedLines({ dues }: Status, dir: string): string[] {
  return dues.flatMap(({ result }) => {
    const { pass, failure, why } = result?.outranked.at(-1) ?? {};
    if (!pass || !failure || why !== 'order-unknown') return [];
    return `  ${runLabel(pass.run)} has a failure and a pass in unknown order. If the pass was later: esc date ${dir} --run ${pass.run.id} --after ${failure.run.id} --by NAME`;
  });
}

/** The answer for each ESC Type, and what is lacking besides tests. */
export function statusLines(status: Status, dir: string): string[] {
  const { types, paperwork, damage, unfilled } = status;
  return [
    ...types.map(({ escType, complete, dues }) => {
      const settled = dues.filter((due) => due.settled).length;
      return `${escType}: ${complete ? 'complete' : 'incomplete'}, ${settled} of ${dues.length} tests settled`;
    }),
    ...paperwork.map((item) => paperworkLine(item, dir)),
    ...outrankedLines(status, dir),
    ...damageLines(damage, dir).map((line) => `  ${line}`),
    ...(unfilled.length > 0 ? [`  Still empty in campaign.yaml: ${unfilled.join(', ')}`] : []),
  ];
}

export function describeOutcome({ run, verdict, reason, withdrawal }: Outcome): string {
  if (withdrawal) return `${runLabel(run)}: withdrawn (it was ${verdict})`;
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
