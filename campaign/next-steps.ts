// What a campaign still needs from people, the most urgent first.
import { shortId } from '../matrix/index.js';
import type { StoredRun } from './records.js';
import type { DueStatus, Paperwork, Status } from './status.js';
import { awaitsWitness } from './witness-questions.js';

export type NextStep =
  | { is: 'settings' | 'mend' | 'hand-in' }
  | { is: Paperwork['needs'] | 'confirm' | 'date' | 'witness' | 'repeat'; runs: StoredRun[] }
  | { is: 'run'; tests: string[] };

const isOrderUnknown = ({ result }: DueStatus): boolean => result?.outranked.at(-1)?.why === 'order-unknown';

export function nextStepsOf(status: Status): NextStep[] {
  const { complete, types, unfilled, damage, paperwork, outcomes, exclusions } = status;
  if (complete) return [{ is: 'hand-in' }];
  const dues = status.dues.filter(({ settled }) => !settled);
  const counting = outcomes.filter(({ run }) => !exclusions.has(run.id));
  const unsettled = new Set(dues.flatMap(({ options }) => options.map(({ test }) => test)));
  const waiting = counting.filter((it) => unsettled.has(it.run.test) && awaitsWitness(it));
  const pending = [...waiting, ...paperwork.filter(({ needs }) => needs !== 'note')].map(({ run }) => run);
  const asked = new Set(pending.map(({ test }) => test));
  // A failure on one line stands, whatever is still asked about another.
  const isToRepeat = ({ result }: DueStatus): boolean =>
    result?.verdict === 'failed' &&
    !pending.some(({ test, line }) => test === result.test && line === result.line);
  const stuck = dues.filter((due) => (!asked.has(due.test) || isToRepeat(due)) && !isOrderUnknown(due));
  const needing = (needs: Paperwork['needs']) =>
    paperwork.flatMap((it) => (it.needs === needs ? it.run : []));
  const withRuns = {
    confirm: outcomes.flatMap(({ run }) => (exclusions.get(run.id)?.rule === 'unconfirmed' ? run : [])),
    answer: needing('answer'),
    date: dues.filter(isOrderUnknown).flatMap(({ result }) => result?.outranked.at(-1)?.pass.run ?? []),
    witness: waiting.map(({ run }) => run),
    note: needing('note'),
    analysis: needing('analysis'),
    repeat: stuck.flatMap(
      ({ result }) => result?.outcomes.flatMap((it) => (it.verdict === 'passed' ? [] : it.run)) ?? [],
    ),
  };
  const toRun = stuck.filter(
    ({ result }) => result?.outcomes.every(({ verdict }) => verdict === 'passed') ?? true,
  );
  return [
    ...(types.length === 0 || unfilled.length > 0 ? [{ is: 'settings' as const }] : []),
    ...(damage.length > 0 ? [{ is: 'mend' as const }] : []),
    ...(Object.keys(withRuns) as (keyof typeof withRuns)[]).flatMap((is) =>
      withRuns[is].length > 0 ? { is, runs: [...new Set(withRuns[is])] } : [],
    ),
    ...(toRun.length > 0
      ? [{ is: 'run' as const, tests: [...new Set(toRun.map(({ test }) => shortId(test)))] }]
      : []),
  ];
}
