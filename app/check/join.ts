// Joins the runs of a check with the witness records that were made while they took place.
import { allOutcomes } from '../../campaign/declare.js';
import type { Campaign, StoredRun } from '../../campaign/index.js';
import { joinRecords } from '../../campaign/join.js';
import type { TestVerdict } from '../../core/judge/result.js';

export interface WitnessJoining {
  /** `verdict` and `reason` are those of the run together with the record's answers. */
  joined: { record: string; run: string; how: string; verdict?: TestVerdict; reason?: string }[];
  /** `run` is the attempt that the record may be of. `denial` is what the witness answered with a no. */
  waiting: { record: string; why: string; run?: string; denial?: string }[];
  /** Of the attempt that stands, of any other that has failed, and `inconclusive` for a no that may be about it. */
  verdicts: TestVerdict[];
}

/** The last of `attempts` is the one that stands. `by` states that the log is of the record's attempt. */
export function joinWitnessRecords(
  campaign: Campaign,
  attempts: readonly StoredRun[],
  by?: string,
): WitnessJoining {
  const joining = joinRecords(campaign, attempts, by);
  const outcomes = new Map(allOutcomes(campaign).map((outcome) => [outcome.run.id, outcome]));
  const joined = joining.joins.map(({ record, run, text }) => {
    const { verdict, reason } = outcomes.get(run) ?? {};
    return { record, run, how: text, verdict, reason };
  });
  const waiting = joining.waiting.map(({ record, why, run }) => {
    const outcome = outcomes.get(record.id);
    return {
      record: record.id,
      why,
      run: run?.id,
      denial: outcome?.deviates ? (outcome.reason ?? '') : undefined,
    };
  });
  const own = attempts.map(({ id, judgement }) => outcomes.get(id)?.verdict ?? judgement.verdict);
  const isDoubted = waiting.some(({ run, denial }) => run !== undefined && denial !== undefined);
  const verdicts = [...own.slice(-1), ...own.filter((verdict) => verdict === 'failed')];
  return { joined, waiting, verdicts: isDoubted ? [...verdicts, 'inconclusive'] : verdicts };
}
