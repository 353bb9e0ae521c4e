// Lists the faults that pass in a lab's logs because only one of our additions sees them: `npm run additions-sweep`.
// Hold each against RFI's row. If the row asks for what the fault breaks, the mark in the feature is wrong.
import { judge } from '../core/judge/index.js';
import type { Trace } from '../core/trace/events.js';
import { fieldsOtherThan } from '../logs/dmi-fields.js';
import { UNRECORDED_VALUES } from '../logs/recorder/codes.js';
import { RECORDED_FIELDS } from '../logs/recorder/display.js';
import { linesOf, resolveTest } from '../matrix/index.js';
import { runPlan } from '../simulator/run.js';
import type { Instruction, ScriptedPlan, ScriptLine } from '../simulator/script.js';
import { plansFor } from '../steps/plans.js';
import { allFaults, createFaulty } from '../sut-adapters/faults/index.js';

/** The crew of a lab knows only RFI's table, so it does not stop the run where an addition fails. */
function asTheTableHasIt(instruction: Instruction): Instruction {
  const { claim, isAddition, addedRows = [] } = instruction;
  if (!claim || claim.type === 'action') return instruction;
  if (isAddition) return { text: '', column: 'action' };
  const rows = claim.rows.filter((_, index) => !addedRows.includes(index));
  return { ...instruction, claim: { ...claim, rows } };
}

/** A lab's log goes on after the last step, so that the time limit of an addition can run out. */
const TAIL: ScriptLine = {
  ...{ phase: 'steps', at: '' },
  instruction: { text: '', column: 'action', perform: (bench) => bench.wait(40) },
};

const withoutAdditions = (plan: ScriptedPlan): ScriptedPlan => ({
  ...plan,
  scriptLines: [...plan.scriptLines, TAIL].map((one) =>
    one.phase === 'steps' && one.instruction
      ? { ...one, instruction: asTheTableHasIt(one.instruction) }
      : one,
  ),
});

/** Every log that a lab can have: all channels, and of the DMI what a recorder holds. */
const asRecorded = ({ header, events }: Trace): Trace => ({
  header: {
    ...header,
    environment: 'lab',
    dmiLacks: fieldsOtherThan(new Set(RECORDED_FIELDS) as Parameters<typeof fieldsOtherThan>[0]),
    dmiLacksValues: UNRECORDED_VALUES,
  },
  events: events.filter((one) => one.kind !== 'fault' && !(one.kind === 'mark' && one.mark === 'start')),
});

const count = { runs: 0, passed: 0 };
for (const fault of await allFaults()) {
  for (const [name, step] of Object.entries(fault.aims)) {
    const test = resolveTest(name);
    const line = linesOf(test).find((one) => fault.lines?.includes(one) ?? true);
    const verdicts = [];
    for (const plan of line === undefined ? [] : plansFor(test, line)) {
      const { trace } = await runPlan(withoutAdditions(plan), { adapter: () => createFaulty(fault) });
      verdicts.push(judge(plan, asRecorded(trace)).verdict);
    }
    count.runs++;
    if (verdicts.some((verdict) => verdict !== 'passed')) continue;
    count.passed++;
    console.log(`${name} step ${String(step)} on ${line} passes with ${fault.name}`);
  }
}
console.log(`${count.passed} of ${count.runs} pairs of a fault and a test pass.`);
