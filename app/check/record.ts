// Stores what a check has found in a campaign.
import { heldAt } from '../../campaign/timing.js';
import type { Campaign, NewRun, StoredRun } from '../../campaign/index.js';
import { momentText } from '../../core/judge/words.js';
import type { Checked, CheckedAttempt, CheckedRun } from './types.js';

/** `Attempt 1 of 2, from 09:15:20 (rbc.csv:12): aborted.` */
export function describeAttempt(attempt: CheckedAttempt, { attempts, stands }: CheckedRun): string {
  const { judgement, start } = attempt;
  const { verdict, reason = '', course } = judgement;
  const title = `Attempt ${attempts.indexOf(attempt) + 1} of ${attempts.length}, from ${momentText(start)} (${start.at})`;
  if (attempt === stands) return `${title}: ${verdict}, and this one stands.`;
  return course === 'aborted'
    ? `${title}: aborted, with nothing wrong in it.`
    : `${title}: ${verdict}. ${reason}`.trim();
}

/** A row gives one run. Otherwise each attempt is stored, except a pass that a later attempt has outranked. */
function attemptsToStore({ attempts, stands, row }: CheckedRun): CheckedAttempt[] {
  const isOutranked = ({ judgement }: CheckedAttempt): boolean =>
    judgement.verdict === 'passed' && stands.judgement.verdict !== 'passed';
  const others = row ? [] : attempts.filter((one) => one !== stands && !isOutranked(one));
  // The one that stands goes last, since `results.json` gives the latest run.
  return [...others, stands];
}

/** How the logs were read. */
export type Provenance = Pick<NewRun, 'sources' | 'options'>;

function newRunsOf(run: CheckedRun, checked: Checked, provenance: Provenance): NewRun[] {
  const { test, title, line, variant, variants, attempts, row, doubts } = run;
  return attemptsToStore(run).map((attempt) => {
    const listed = attempts.length === 1 ? [] : row ? attempts : [attempt];
    const warnings = [...checked.warnings, ...run.warnings];
    const routineWarnings = listed.flatMap((one, index) =>
      one === attempt || one.judgement.course === 'aborted' ? warnings.length + index : [],
    );
    const { trace, judgement } = attempt;
    return {
      ...{ test, title, line, variant, sheetRow: row, doubts, trace, judgement },
      ...provenance,
      ...(variants.length > 0 && { variants }),
      findings: attempt.findings,
      interventions: attempt.interventions,
      heldAt: heldAt(judgement, checked.origin),
      warnings: [...warnings, ...listed.map((one) => describeAttempt(one, run))],
      ...(routineWarnings.length > 0 && { routineWarnings }),
    };
  });
}

/** The records of each run that was checked. The last of each is the attempt that stands. */
export function recordRuns(campaign: Campaign, checked: Checked, provenance: Provenance): StoredRun[][] {
  const groups = checked.runs.map((run) => newRunsOf(run, checked, provenance));
  const stored = campaign.addAll(groups.flat());
  return groups.map(({ length }) => stored.splice(0, length));
}
