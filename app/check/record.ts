// Stores what a check has found in a campaign.
import { heldAt } from '../../campaign/attempt.js';
import type { Campaign, StoredRun } from '../../campaign/index.js';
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

/** `sources` are the paths of the logs and of the run sheet. The last of the result is the attempt that stands. */
export function recordRun(
  campaign: Campaign,
  run: CheckedRun,
  checked: Checked,
  sources: string[],
): StoredRun[] {
  const { test, title, line, variant, variants, attempts, row } = run;
  return attemptsToStore(run).map((attempt) => {
    const listed = row ? attempts : [attempt];
    return campaign.add({
      ...{ test, title, line, variant, sources, sheetRow: row },
      ...(variants.length > 0 && { variants }),
      ...{
        trace: attempt.trace,
        judgement: attempt.judgement,
        findings: attempt.findings,
        interventions: attempt.interventions,
        heldAt: heldAt(attempt.judgement, checked.origin),
      },
      warnings: [
        ...checked.warnings,
        ...run.warnings,
        ...(attempts.length > 1 ? listed.map((one) => describeAttempt(one, run)) : []),
      ],
    });
  });
}
