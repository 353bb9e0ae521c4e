// Which runs count toward a Statement.
import { findLine } from '../esc-types/catalogue.js';
import { findTest, isLineTest } from '../matrix/index.js';
import { impactSince } from '../matrix/revisions.js';
import { doubtText } from './doubts.js';
import { isSameAttempt } from './fingerprint.js';
import type { Outcome } from './outcome.js';
import { groupBy, isRehearsal, type StoredRun } from './records.js';
import { differences, subjectOf, type Settings } from './settings.js';

/** Why a run does not count. */
export interface Exclusion {
  rule:
    | 'rehearsal'
    | 'withdrawn'
    | 'injected-fault'
    | 'not-an-esc-test'
    | 'not-on-the-line'
    | 'older-revision'
    | 'earlier-campaign'
    | 'other-subject'
    | 'unconfirmed'
    | 'checked-again'
    | 'refuted';
  text: string;
}

/** A mistake of the user may be behind these, so a failure that they set aside still needs a person's word. */
export const MAY_BE_ACCIDENT: Exclusion['rule'][] = [
  'not-on-the-line',
  'older-revision',
  'other-subject',
  'unconfirmed',
];

/** Why the run cannot count toward any Statement: it is of a user's own test or line, or is a class B check. */
export function outsideStatements({ test, line }: StoredRun): string | undefined {
  if (!findTest(test)) return "it is none of RFI's ESC tests";
  return findLine(line) ? undefined : `line ${line} belongs to no ESC Type`;
}

function exclusionOf(
  outcome: Outcome,
  settings: Settings | undefined,
  earlier: Set<string>,
): Exclusion | undefined {
  const { run, withdrawal, doubts } = outcome;
  if (isRehearsal(run)) return { rule: 'rehearsal', text: 'a simulated run is a rehearsal' };
  if (withdrawal) return { rule: 'withdrawn', text: `${withdrawal.by} has withdrawn it` };
  const { fault } = run.onBoard;
  if (fault !== undefined)
    return { rule: 'injected-fault', text: `its on-board had the injected fault "${fault}"` };
  const outside = outsideStatements(run);
  if (outside) return { rule: 'not-an-esc-test', text: outside };
  if (isLineTest(run.test) && run.environment !== 'line')
    return { rule: 'not-on-the-line', text: 'a test of §7 counts only when run on the line' };
  const impact = settings && impactSince(run.revision ?? settings.revision, run.test);
  if (impact) return { rule: 'older-revision', text: impact };
  if (earlier.has(run.id)) return { rule: 'earlier-campaign', text: 'it belongs to an earlier campaign' };
  const [difference] = settings && run.subject ? differences(run.subject, subjectOf(settings)) : [];
  if (difference) return { rule: 'other-subject', text: `obtained with ${difference.text}` };
  if (doubts.length === 0) return undefined;
  return { rule: 'unconfirmed', text: `${doubts.map(doubtText).join(', and ')}; "esc confirm" accepts it` };
}

const placeOf = (other: StoredRun, run: StoredRun): string =>
  other.line === run.line ? `variant "${other.variant}"` : `line ${other.line}`;

/**
 * One attempt serves one line and one variant. If you check it again for another, only the later check counts. A check
 * with a failed step always counts, and what a witness has denied in one check cannot be confirmed in another.
 */
function exclusionAmong(outcome: Outcome, ofTest: readonly Outcome[]): Exclusion | undefined {
  const { run, deviates } = outcome;
  if (deviates || outcome.verdict === 'failed') return undefined;
  const isElsewhere = (it: Outcome): boolean => it.run.line !== run.line || it.run.variant !== run.variant;
  if (!ofTest.some(isElsewhere)) return undefined;
  const checks = ofTest.filter((it) => isSameAttempt(it, outcome));
  const last = checks.at(-1);
  if (last && isElsewhere(last))
    return { rule: 'checked-again', text: `the same log was later checked as ${placeOf(last.run, run)}` };
  const refuted = checks.find(
    (it) => isElsewhere(it) && it.steps.some(({ verdict, witness }) => witness && verdict === 'failed'),
  );
  return (
    refuted && {
      rule: 'refuted',
      text: `a witness has refuted the same attempt as ${placeOf(refuted.run, run)}`,
    }
  );
}

/** By the id of the run. `earlier` are the ids of the runs that an extension has brought. */
export function exclusionsOf(
  outcomes: readonly Outcome[],
  settings: Settings | undefined,
  earlier: Set<string>,
): Map<string, Exclusion> {
  const real = outcomes.filter(({ run, withdrawal }) => !isRehearsal(run) && !withdrawal);
  const byTest = groupBy(real, ({ run }) => run.test);
  return new Map(
    outcomes.flatMap((outcome) => {
      const exclusion =
        exclusionOf(outcome, settings, earlier) ??
        exclusionAmong(outcome, byTest.get(outcome.run.test) ?? []);
      return exclusion ? [[outcome.run.id, exclusion] as const] : [];
    }),
  );
}
