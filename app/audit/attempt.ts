// Audits one attempt at a test. The findings stand beside the verdict, and change no step's verdict.
import { auditTrace, type AuditFinding, type Intervention } from '../../core/audit/index.js';
import type { Reason } from '../../core/judge/reasons.js';
import { testVerdict, type CheckResult, type Judgement, type StepResult } from '../../core/judge/result.js';
import { wordsOf } from '../../core/judge/words.js';
import type { Coverage, Trace } from '../../core/trace/events.js';
import { replayTrace } from './replay/index.js';

const OF_THE_DISPLAY = ['replay-display', 'replay-speed', 'replay-target'];
const OWN_ERRORS: Reason['rule'][] = ['undecodable', 'run-ended', 'unsupported-version', 'on-board-lacks'];

type Failure = Pick<CheckResult, 'blame' | 'why' | 'nearest'>;

export interface Audited {
  judgement: Judgement;
  findings: AuditFinding[];
  /** Every brake and trip, with its cause. */
  interventions: Intervention[];
}

/** When the failure was certain. For something that never came, that is the end of the wait. */
function failedAtS({ why, nearest }: Failure): number {
  if (why?.rule === 'missing' && why.limitS !== undefined && why.cause) return why.cause.time + why.limitS;
  return why?.rule === 'missing' || why?.rule === 'skipped' ? Infinity : (nearest?.time ?? Infinity);
}

/** The side whose failure a wrong on-board may have caused. Wrong bits, a bad feature and a blind guess are their own. */
function excusable({ blame, why }: Failure): 'trackside' | 'bench' | undefined {
  if (!why || why.isAfterGuess || OWN_ERRORS.includes(why.rule)) return undefined;
  return blame === 'trackside' || blame === 'bench' ? blame : undefined;
}

/**
 * A trackside that has been told something wrong, or whose train has been tripped, cannot do what the table says. Nor
 * can the bench bring such an on-board to the initial conditions. The step still fails, but nobody is blamed for it.
 */
export function withoutFalseBlame(
  trace: Trace,
  judgement: Judgement,
  known?: readonly AuditFinding[],
): Judgement {
  let findings = known;
  let departures: AuditFinding[] | undefined;
  /** The replay takes time, so it is asked only if no rule has an answer. */
  function breachBefore(t: number, side: 'trackside' | 'bench'): AuditFinding | undefined {
    findings ??= auditTrace(trace).findings;
    const broken = findings.findLast((finding) => finding.side === 'on-board' && finding.time <= t);
    // What the DMI shows can mislead the bench's driver, and never a trackside.
    const misleads = ({ rule }: AuditFinding): boolean => side === 'bench' || !OF_THE_DISPLAY.includes(rule);
    return (
      broken ?? (departures ??= replayTrace(trace).departures).find((one) => one.time <= t && misleads(one))
    );
  }
  /** The reason with the breach that excuses the failure, if there is one. */
  function excuseFor(failure: Failure): Reason | undefined {
    const side = excusable(failure);
    const breach = side && breachBefore(failedAtS(failure), side);
    if (!breach || !failure.why) return undefined;
    const { rule, time, clock } = breach;
    return { ...failure.why, afterBreach: { rule, time, clock, ...(side === 'bench' && { excuses: side }) } };
  }
  function inCheck(check: CheckResult): CheckResult {
    const why = excuseFor(check);
    if (!why) return check;
    const excused = { ...check, why, reason: wordsOf(why, check) };
    delete excused.blame;
    return excused;
  }
  function inStep(step: StepResult): StepResult {
    const checks = step.checks.map(inCheck);
    const { verdict, evidence } = step;
    // A step has a failure of its own, and no failed sentence, where the bench gave up.
    const own = checks.some((one) => one.verdict === 'failed') ? undefined : excuseFor(step);
    if (own) return { step: step.step, verdict, why: own, reason: wordsOf(own), evidence, checks };
    if (checks.every((check, index) => check === step.checks[index])) return step;
    const failed = checks.filter((one) => one.verdict === 'failed');
    const { why, reason, blame } =
      failed.find((one) => one.blame === 'on-board') ?? failed.find((one) => one.blame) ?? failed[0] ?? {};
    return { step: step.step, verdict, why, reason, ...(blame && { blame }), evidence, checks };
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
  return { judgement: withoutFalseBlame(trace, judgement, findings), findings, interventions };
}
