// What `esc check` does about the witness records of the tests that it has judged.
import { allOutcomes } from '../../campaign/declare.js';
import type { Campaign, StoredRun } from '../../campaign/index.js';
import { joinRecords } from '../../campaign/join.js';
import type { TestVerdict } from '../../core/judge/result.js';
import { describeOutcome, say } from '../campaign-text.js';

/** The last of `attempts` is the one that stands. Returns its verdict, and that of any other that a person fails. */
export function joinAndTell(campaign: Campaign, attempts: readonly StoredRun[], by?: string): TestVerdict[] {
  const { joins, waiting } = joinRecords(campaign, attempts, by);
  const outcomes = new Map(allOutcomes(campaign).map((outcome) => [outcome.run.id, outcome]));
  for (const { record, run, text } of joins) {
    const outcome = outcomes.get(run);
    say(`Joined with the witness record ${record}. ${text}`, outcome && `  ${describeOutcome(outcome)}`);
  }
  for (const { record, why, run } of waiting) {
    const outcome = outcomes.get(record.id);
    say(
      `Not joined with the witness record ${record.id}: ${why}.`,
      outcome?.deviates && `  It holds a no, which stays on record. ${outcome.reason}`,
      run &&
        `  If they are one attempt: esc witness ${campaign.dir} --join ${record.id.slice(-8)} --run ${run.id.slice(-8)} --by NAME`,
    );
  }
  if (by !== undefined && joins.length + waiting.length === 0) say('No witness record waits for this log.');
  const verdictOf = ({ id, judgement }: StoredRun): TestVerdict =>
    outcomes.get(id)?.verdict ?? judgement.verdict;
  // A no that may be about this very attempt leaves its pass in doubt.
  const isDoubted = waiting.some(({ record, run }) => run && outcomes.get(record.id)?.deviates);
  return [
    ...attempts.slice(-1).map(verdictOf),
    ...attempts.map(verdictOf).filter((verdict) => verdict === 'failed'),
    ...(isDoubted ? ['inconclusive' as const] : []),
  ];
}
