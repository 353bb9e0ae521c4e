// Audits one attempt at a test. The findings stand beside the verdict, and change no step's verdict.
import { auditTrace, type AuditFinding, type Intervention } from '../../core/audit/index.js';
import { testVerdict, type CheckResult, type Judgement, type StepResult } from '../../core/judge/result.js';
import { wordsOf } from '../../core/judge/words.js';
import type { Coverage, Trace } from '../../core/trace/events.js';
import { replayTrace } from './replay/index.js';

const OF_THE_DISPLAY = ['replay-display', 'replay-speed', 'replay-target'];

export interface Audited {
  judgement: Judgement;
  findings: AuditFinding[];
  /** Every brake and trip, with its cause. */
  interventions: Intervention[];
}

/** When the trackside's failure was certain. For something that never came, that is the end of the wait. */
function failedAtS({ why, nearest }: CheckResult): number {
  if (why?.rule === 'missing' && why.limitS !== undefined && why.cause) return why.cause.time + why.limitS;
  return why?.rule === 'missing' || why?.rule === 'skipped' ? Infinity : (nearest?.time ?? Infinity);
}

/**
 * A trackside that has been told something wrong, or whose train has been tripped, cannot do what the table says. Its
 * step still fails, but nobody is blamed for it.
 */
function withoutFalseBlame(judgement: Judgement, trace: Trace, findings: readonly AuditFinding[]): Judgement {
  let departures: AuditFinding[] | undefined;
  /** The replay takes time, so it is asked only if no rule has an answer. What the DMI shows cannot mislead a trackside. */
  function breachBefore(t: number): AuditFinding | undefined {
    const broken = findings.findLast(({ side, time }) => side === 'on-board' && time <= t);
    return (
      broken ??
      (departures ??= replayTrace(trace).departures).find(
        ({ rule, time }) => time <= t && !OF_THE_DISPLAY.includes(rule),
      )
    );
  }
  function inCheck(check: CheckResult): CheckResult {
    const { blame, why, ...rest } = check;
    if (blame !== 'trackside' || !why || why.rule === 'undecodable') return check;
    const breach = breachBefore(failedAtS(check));
    if (!breach) return check;
    const { rule, time, clock } = breach;
    const excused = { ...why, afterBreach: { rule, time, clock } };
    return { ...rest, why: excused, reason: wordsOf(excused, check) };
  }
  function inStep(step: StepResult): StepResult {
    const checks = step.checks.map(inCheck);
    if (checks.every((check, index) => check === step.checks[index])) return step;
    const failed = checks.filter(({ verdict }) => verdict === 'failed');
    const { why, reason, blame } =
      failed.find((one) => one.blame === 'on-board') ?? failed.find((one) => one.blame) ?? failed[0] ?? {};
    return {
      step: step.step,
      verdict: step.verdict,
      why,
      reason,
      ...(blame && { blame }),
      evidence: step.evidence,
      checks,
    };
  }
  const [initial, steps] = [inStep(judgement.initial), judgement.steps.map(inStep)];
  if (initial === judgement.initial && steps.every((step, index) => step === judgement.steps[index]))
    return judgement;
  return {
    ...judgement,
    initial,
    steps,
    reason: judgement.why ? judgement.reason : testVerdict([initial, ...steps]).reason,
  };
}

/** `coverage` is that of the joined logs from which the trace comes. */
export function auditAttempt(trace: Trace, judgement: Judgement, coverage?: Coverage): Audited {
  const { findings, interventions } = auditTrace(trace, coverage);
  return { judgement: withoutFalseBlame(judgement, trace, findings), findings, interventions };
}
