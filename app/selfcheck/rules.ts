// Proves the rules of the audit: each must find a fault that is made for it, in a run in which it is otherwise silent.
import { auditTrace, RULE_IDS, type RuleId } from '../../core/audit/index.js';
import type { Trace } from '../../core/trace/events.js';
import { resolveTest } from '../../matrix/index.js';
import { runPlan } from '../../simulator/run.js';
import { plansFor } from '../../steps/plans.js';
import type { AuditFault } from '../../sut-adapters/faults/audit/fault.js';
import { auditFaults, createFaulty } from '../../sut-adapters/faults/index.js';
import { createReference } from '../../sut-adapters/reference/index.js';
import { LOG_FAULTS, type LogFault } from './log-faults.js';

export type RuleFault = AuditFault | LogFault;

export interface RuleResult {
  rule: RuleId;
  fault: string;
  defect: string;
  test: string;
  line: string;
  /** The rule gave a finding with the fault, and none without it. */
  found: boolean;
}

export const ruleFaults = async (): Promise<RuleFault[]> => [...(await auditFaults()), ...LOG_FAULTS];

async function traceOf({ test, line }: RuleFault['shows'], fault?: AuditFault): Promise<Trace> {
  const [plan] = plansFor(resolveTest(test), line);
  if (!plan) throw new Error(`${test} has no scenario on ${line}.`);
  return (await runPlan(plan, { adapter: () => (fault ? createFaulty(fault) : createReference()) })).trace;
}

const rulesBrokenIn = (trace: Trace): string[] => auditTrace(trace).findings.map(({ rule }) => rule);

export async function proveRules(faults: readonly RuleFault[], signal?: AbortSignal): Promise<RuleResult[]> {
  const rightRuns = new Map<string, { trace: Trace; broken: string[] }>();
  const results: RuleResult[] = [];
  for (const fault of faults) {
    signal?.throwIfAborted();
    const { name, defect, shows } = fault;
    const key = `${shows.test} ${shows.line}`;
    let right = rightRuns.get(key);
    if (!right) {
      const trace = await traceOf(shows);
      rightRuns.set(key, (right = { trace, broken: rulesBrokenIn(trace) }));
    }
    const broken = rulesBrokenIn(
      'edit' in fault ? { ...right.trace, events: fault.edit(right.trace) } : await traceOf(shows, fault),
    );
    for (const rule of RULE_IDS.filter((id) => shows.rules.includes(id))) {
      const found = broken.includes(rule) && !right.broken.includes(rule);
      results.push({ rule, fault: name, defect, test: resolveTest(shows.test), line: shows.line, found });
    }
  }
  return results;
}
