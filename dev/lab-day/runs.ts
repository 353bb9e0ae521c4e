// The single runs of a made-up lab day: right ones, ones with a wait, ones that are given up, and ones with a fault.
import type { Bench } from '../../simulator/bench/bench.js';
import { runPlan } from '../../simulator/run.js';
import type { ScriptLine } from '../../simulator/script.js';
import type { ScriptedPlan } from '../../simulator/script.js';
import { createFaulty, type Fault } from '../../sut-adapters/faults/index.js';
import { createReference } from '../../sut-adapters/reference/index.js';
import type { Trace } from '../../core/trace/events.js';
import type { Random } from './random.js';

export interface PlayedRun {
  plan: ScriptedPlan;
  kind: 'right' | 'aborted' | 'faulty';
  fault?: Fault;
  /** It counts from the moment when the on-board is switched on. */
  trace: Trace;
  /** When the initial conditions were reached. */
  stepOneS: number;
}

const stepOneOf = ({ events }: Trace): number =>
  events.find((event) => event.kind === 'mark' && event.mark === 'start')?.t ?? 0;

function lineThat(perform: (bench: Bench) => Promise<void>, { phase, step, at }: ScriptLine): ScriptLine {
  return { phase, at, ...(step && { step }), instruction: { text: '', column: 'action', perform } };
}

/** Somebody takes minutes before an action, while the train stands. */
function withWait(plan: ScriptedPlan, random: Random): ScriptedPlan {
  const actions = plan.scriptLines.filter(({ instruction }) => instruction?.claim?.type === 'action');
  const seconds = random.pick([45, 130, 400, 1500]);
  const chosen = new Set(actions.filter(() => random.chance(0.3)));
  const wait = async (bench: Bench): Promise<void> => (bench.standing ? bench.wait(seconds) : undefined);
  return {
    ...plan,
    scriptLines: plan.scriptLines.flatMap((scriptLine) =>
      chosen.has(scriptLine) ? [lineThat(wait, scriptLine), scriptLine] : scriptLine,
    ),
  };
}

/** The crew takes a moment between the preparation and step 1, so that a recorder's samples show the train standing. */
function withPause(plan: ScriptedPlan): ScriptedPlan {
  const last = plan.scriptLines.findLast(({ phase }) => phase === 'background');
  const pause = async (bench: Bench): Promise<void> => (bench.standing ? bench.wait(6) : undefined);
  return {
    ...plan,
    scriptLines: plan.scriptLines.flatMap((scriptLine) =>
      scriptLine === last ? [scriptLine, lineThat(pause, scriptLine)] : scriptLine,
    ),
  };
}

export async function playRight(plan: ScriptedPlan, seed: number, random: Random): Promise<PlayedRun> {
  const paused = random.chance(0.3) ? withWait(withPause(plan), random) : withPause(plan);
  // A wait may let a timer of the line run out, and a seed may make our trackside err. Such a run is no right one.
  for (const [script, ownSeed] of [
    [paused, seed],
    [plan, seed],
    [plan, 0],
  ] as const) {
    const { trace, judgement } = await runPlan(script, { adapter: createReference, seed: ownSeed });
    if (judgement.verdict === 'failed' && script === plan)
      throw new Error(`${plan.test} on ${plan.line}, seed ${ownSeed}: ${judgement.reason}`);
    if (judgement.verdict === 'passed') return { plan, kind: 'right', trace, stepOneS: stepOneOf(trace) };
  }
  throw new Error(`${plan.test} does not pass on ${plan.line}.`);
}

/** The power is cut at some moment of the test. If the train stands by then, the driver may close the desk instead. */
export async function playAborted(plan: ScriptedPlan, seed: number, random: Random): Promise<PlayedRun> {
  const { trace, judgement } = await runPlan(plan, { adapter: createReference, seed });
  const stepOneS = stepOneOf(trace);
  const lastS = Math.max(...judgement.steps.flatMap(({ evidence }) => evidence.map(({ time }) => time)));
  const cutS = stepOneS + random.next() * 0.9 * (lastS - stepOneS);
  const cut = { ...trace, events: trace.events.filter(({ t }) => t <= cutS) };
  if (random.chance(0.6)) return { plan, kind: 'aborted', trace: cut, stepOneS };

  const actions = plan.scriptLines.filter(
    ({ phase, instruction }) => phase === 'steps' && instruction?.claim?.type === 'action',
  );
  const at = actions.length > 1 ? random.pick(actions.slice(1)) : undefined;
  const giveUp = async (bench: Bench): Promise<void> => {
    if (!bench.standing) return;
    await bench.act({ action: 'close desk' });
    await bench.wait(60);
  };
  const scriptLines = at && [
    ...plan.scriptLines.slice(0, plan.scriptLines.indexOf(at)),
    lineThat(giveUp, at),
  ];
  const closed =
    scriptLines && (await runPlan({ ...plan, scriptLines }, { adapter: createReference, seed })).trace;
  const isClosed = closed?.events.some(
    (one) => one.t > stepOneS && 'action' in one && one.action === 'close desk',
  );
  return { plan, kind: 'aborted', trace: closed && isClosed ? closed : cut, stepOneS };
}

/** There is none if the fault does not fail this variant of the test. */
export async function playFaulty(plan: ScriptedPlan, fault: Fault): Promise<PlayedRun | undefined> {
  const { trace, judgement } = await runPlan(plan, { adapter: () => createFaulty(fault) });
  return judgement.verdict === 'failed'
    ? { plan, kind: 'faulty', fault, trace, stepOneS: stepOneOf(trace) }
    : undefined;
}
