import type { Outcome, StepOutcome } from '../campaign/outcome.js';
import { copyOf } from '../campaign/evidence.js';
import { inOrderOfRun } from '../campaign/order.js';
import { attemptKey, groupBy, type StoredRun } from '../campaign/records.js';
import { CAMPAIGN_FORMAT } from '../campaign/settings.js';
import { isSameLog, timingText } from '../campaign/timing.js';
import type { Evidence } from '../core/judge/result.js';
import { formOf, shortId } from '../matrix/index.js';
import { findingsJson } from './findings.js';
import { inOrder, type Report } from './model.js';

function stepJson(
  { step, verdict, measured, why, reason, blame, evidence, witness, checks }: StepOutcome,
  run: StoredRun,
): object {
  const withCopy = (it: Evidence): Evidence => {
    const copy = copyOf(it.at, run);
    return copy === it.at ? it : Object.assign({}, it, { copy });
  };
  const nearest = checks.find((check) => check.nearest)?.nearest;
  return {
    ...{ step, verdict, reason, why: witness ? undefined : why, blame },
    ...{ evidence: evidence.map(withCopy), nearest: nearest && withCopy(nearest) },
    ...(witness && { measured, witness: { by: witness.by, at: witness.recordedAt, text: witness.text } }),
  };
}

function runJson(outcome: Outcome, attempts: number, excluded: string | undefined): object {
  const { run, verdict, reason, initial, steps, entries } = outcome;
  const { id, test, line, variant, title, environment, onBoard, seed, recordedAt, log, sources, warnings } =
    run;
  return {
    ...{ test, line, variant, verdict, reason, log, id, title, form: formOf(test, line) },
    ...{ measured: run.judgement.verdict, environment, counts: excluded === undefined, excluded },
    ...{ onBoard, seed, recordedAt, attempts, sources, warnings },
    notes: entries.filter(({ kind }) => kind === 'note' || kind === 'analysis'),
    answers: entries.filter(({ kind }) => kind === 'answer' || kind === 'remark' || kind === 'join'),
    watch: run.watch,
    ...findingsJson(run),
    ...{ course: run.judgement.course, sheetRow: run.sheetRow, options: run.options },
    ...{ runAt: timingText(outcome.timing), withdrawal: outcome.withdrawal },
    ...(outcome.doubts.length > 0 && { doubts: outcome.doubts }),
    ...(outcome.questions.length > 0 && { questions: outcome.questions }),
    initial: stepJson(initial, run),
    steps: steps.map((step) => stepJson(step, run)),
  };
}

/** A check stores the failure that stands after the other attempts in its log. It stays in front until one of them passes. */
function latestOf(all: readonly Outcome[]): Outcome | undefined {
  const kept = all.filter(({ withdrawal }) => !withdrawal);
  const [lastRun, lastStored] = [inOrderOfRun(kept).at(-1), kept.at(-1)];
  if (!lastRun || !lastStored) return all.at(-1);
  const isHidden =
    lastStored.verdict === 'failed' && lastRun.verdict !== 'passed' && isSameLog(lastStored.run, lastRun.run);
  return isHidden ? lastStored : lastRun;
}

/** The latest run of each test, line and variant. Scripts rely on this shape: add to it, and change nothing. */
export function resultsJson({ status, results, notRun, stamp, cautions }: Report): string {
  const attempts = groupBy(status.outcomes, ({ run }) => attemptKey(run));
  const latest = [...attempts.values()].flatMap((all) => latestOf(all) ?? []).sort(inOrder);
  const document = {
    format: CAMPAIGN_FORMAT,
    complete: status.complete,
    madeFrom: stamp,
    cautions,
    escTypes: status.types.map(({ escType, complete, dues }) => ({
      escType,
      complete,
      missing: dues.filter(({ settled }) => !settled).map(({ test }) => shortId(test)),
    })),
    tests: [...results.values()].map(({ test, line, verdict, reason }) => ({ test, line, verdict, reason })),
    notRun,
    runs: latest.map((it) =>
      runJson(it, attempts.get(attemptKey(it.run))?.length ?? 1, status.excluded.get(it.run.id)),
    ),
  };
  return `${JSON.stringify(document, null, 1)}\n`;
}
