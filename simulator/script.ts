// What the simulator plays: a plan for the judge, together with the actions that make its events happen on the bench.
import type { Claim, Plan, PlanStep, Statement } from '../core/judge/plan.js';
import type { Request } from '../core/trace/dmi.js';
import type { Bench, BenchSetup } from './bench/bench.js';

/** What a sentence means: to the judge, and to the bench. With a recorded log only the claim counts. */
export interface Meaning {
  claim?: Claim;
  /** Before the bench is built. */
  configure?(setup: BenchSetup): void;
  /** The requests that this sentence has the driver acknowledge. */
  acknowledges?: (request: Request) => boolean;
  perform?(bench: Bench): void | Promise<void>;
}

export type Instruction = Statement & Meaning;

/** One Gherkin step, in the order in which cucumber meets it. A step marker has no instruction. */
export interface ScriptLine {
  phase: 'background' | 'initial' | 'steps';
  instruction?: Instruction;
  step?: PlanStep<Instruction>;
  /** `file:line` */
  at: string;
}

export type Script = Pick<Plan<Instruction>, 'initial' | 'steps' | 'clues'> & { scriptLines: ScriptLine[] };

export type ScriptedPlan = Plan<Instruction> & Script;
