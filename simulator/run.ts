// One scenario on the bench. Actions drive it, and each expectation lets the clock run until the judge can tell.
import { Bench, locate, RunEnded, type BenchSetup } from './bench/bench.js';
import { loadLayout } from '../esc-types/layouts.js';
import { loadProfile } from '../esc-types/profiles.js';
import { loadTrain } from '../esc-types/trains.js';
import { InputError, messageOf } from '../io/input-error.js';
import type { Cause } from '../core/judge/match/cause.js';
import { channelFor } from '../core/judge/match/channels.js';
import { judge } from '../core/judge/index.js';
import { openMatcher } from '../core/judge/match/steps.js';
import { LIMITS } from '../core/judge/rulebook.js';
import { wordsOf } from '../core/judge/words.js';
import { judgeInitial } from '../core/judge/match/initial.js';
import { Observation } from '../core/judge/normalise/observation.js';
import type { Outcome } from '../core/judge/match/outcome.js';
import type { Judgement } from '../core/judge/result.js';
import { StepMatcher } from '../core/judge/match/step-matcher.js';
import type { ScriptLine } from './script.js';
import type { ScriptedPlan } from './script.js';
import type { Instruction } from './script.js';
import type { AdapterFactory, Identity, OnBoardAdapter, Setup } from '../sut-adapters/contract.js';
import { paced } from '../sut-adapters/real-time.js';
import type { TrainDescription } from '../sut-adapters/train.js';
import type { Awaited } from '../core/trace/bench-stop.js';
import type { Request } from '../core/trace/dmi.js';
import { CHANNELS, TRACE_FORMAT, type Baseline, type Trace } from '../core/trace/events.js';
import { neededOf } from './needs.js';
import { createTrackside } from './trackside/index.js';

export interface RunOptions {
  adapter: AdapterFactory;
  seed?: number;
  baseline?: Baseline;
  /** A train's name or file. A feature that needs a certain train overrules it. */
  train?: string;
  /** Folders with the user's own line profiles and layouts. */
  folders?: string[];
}

export interface Finished {
  plan: ScriptedPlan;
  trace: Trace;
  judgement: Judgement;
  /** The trace as the judge has decoded it, which spares a chart the same work. */
  observation: Observation;
}

/** The trace goes on a little, so that a late repeat or a late fault is on record. */
const TAIL_S = 6;

const REPORT_S = 10;

const reasonOf = ({ why, statement, verdict }: Outcome): string => (why ? wordsOf(why, statement) : verdict);

const awaitedIn = ({ statement: { text, details } }: Outcome): Awaited => ({
  for: 'sentence',
  text,
  ...(details && { details }),
});

const trains = new Map<string | undefined, TrainDescription>();

/** Loads all that the plan names. What is wrong with it shows here, before anything runs. */
export function stage(
  plan: ScriptedPlan,
  { train: chosen, folders = [], seed = 0, baseline }: Omit<RunOptions, 'adapter'>,
) {
  const wanted: BenchSetup = { classB: 'working', ...(chosen !== undefined && { train: chosen }) };
  for (const { instruction } of plan.scriptLines) instruction?.configure?.(wanted);
  const { layout, front, classB } = wanted;
  if (layout === undefined || !front) {
    throw new InputError(
      `${plan.scriptLines[0]?.at ?? plan.test}: the background must name the layout and place the train.`,
    );
  }
  const profile = loadProfile(plan.line, folders);
  const suitable = seed === 0 ? undefined : profile.trains;
  const name = wanted.train ?? suitable?.[seed % suitable.length];
  const train = trains.get(name) ?? loadTrain(name);
  trains.set(name, train);
  const setup: Setup = { train, seed, classB, ...(baseline && { baseline }) };
  return { setup, front, profile, layout: loadLayout(layout, folders) };
}

export class Run {
  private readonly observation: Observation;
  private matcher: StepMatcher;
  private started = false;
  private over: boolean;
  private nextLine = 0;

  private constructor(
    private readonly plan: ScriptedPlan,
    private readonly trace: Trace,
    private readonly adapter: OnBoardAdapter | undefined,
    private readonly bench: Bench | undefined,
  ) {
    this.observation = new Observation(trace);
    this.matcher = new StepMatcher(this.observation, this.here());
    this.over = !bench;
    if (bench) bench.attention.isPlanned = (request) => this.isPlanned(request);
  }

  static async open(plan: ScriptedPlan, options: RunOptions): Promise<Run> {
    const { setup, front, profile, layout } = stage(plan, options);
    const trackside = createTrackside(profile, layout);
    const frontM = locate(front, trackside);
    const { test, variant, line } = plan;
    const trace: Trace = {
      header: {
        kind: 'header',
        format: TRACE_FORMAT,
        line,
        systemVersion: profile.systemVersion,
        onBoard: { name: 'unidentified' },
        environment: 'simulated',
        observes: [],
        layout: trackside.survey,
        test,
        ...(variant !== undefined && { variant }),
        seed: setup.seed,
        train: { name: setup.train.name, lengthM: setup.train.lengthM },
      },
      events: [],
    };
    let adapter: OnBoardAdapter | undefined;
    let identity: Identity;
    try {
      adapter = await options.adapter();
      identity = await adapter.open(setup);
      const { shows, clock, ...onBoard } = identity;
      if (clock === 'real') adapter = paced(adapter);
      delete onBoard.parallel;
      delete onBoard.lacks;
      delete onBoard.odometerTolerance;
      trace.header.onBoard = onBoard;
      trace.header.observes = CHANNELS.filter(
        (channel) => (channel !== 'dmi' && channel !== 'class-b') || shows.includes(channel),
      );
    } catch (error) {
      trace.events.push({
        t: 0,
        kind: 'fault',
        side: 'adapter',
        reason: `The adapter did not start: ${messageOf(error)}`,
      });
      return new Run(plan, trace, adapter, undefined);
    }
    const { odometerTolerance } = identity;
    const lacks = identity.lacks && neededOf(identity.lacks, plan, layout);
    if (!lacks)
      return new Run(
        plan,
        trace,
        adapter,
        new Bench(trace, adapter, trackside, { odometerTolerance, ...setup }, frontM),
      );
    trace.events.push({
      t: 0,
      kind: 'fault',
      side: 'bench',
      reason: wordsOf({ rule: 'on-board-lacks', lacks }),
      lacks,
    });
    return new Run(plan, trace, adapter, undefined);
  }

  /** Plays the scenario's next Gherkin step. Returns why the run cannot go on, if it cannot. */
  async next(): Promise<string | undefined> {
    const { bench } = this;
    const scriptLine = this.plan.scriptLines[this.nextLine++];
    if (this.over || !bench || !scriptLine) return 'The run has ended.';
    let problem: string | undefined;
    try {
      problem = await this.play(scriptLine, bench).catch((error: unknown) => {
        if (error instanceof InputError) bench.fail('bench', `${scriptLine.at}: ${error.message}`);
        throw error;
      });
    } catch (error) {
      if (!(error instanceof RunEnded)) throw error;
      problem = error.message;
    }
    this.over = problem !== undefined;
    return problem;
  }

  async finish(): Promise<Finished> {
    const { plan, trace, bench } = this;
    try {
      if (!this.over) await bench?.wait(TAIL_S);
    } catch (error) {
      if (!(error instanceof RunEnded)) throw error;
    } finally {
      await this.close();
    }
    bench?.markEnd();
    this.observation.catchUp();
    return {
      plan,
      trace,
      judgement: judge(plan, trace, undefined, this.observation),
      observation: this.observation,
    };
  }

  private async close(): Promise<void> {
    try {
      await this.adapter?.close();
    } catch (error) {
      const t = this.bench?.nowS ?? 0;
      this.trace.events.push({
        t,
        kind: 'fault',
        side: 'adapter',
        reason: `The adapter did not close: ${messageOf(error)}`,
      });
    }
  }

  /** The line that is being played counts too. */
  private isPlanned(request: Request): boolean {
    return this.plan.scriptLines.some(
      ({ instruction }, index) => index >= this.nextLine - 1 && instruction?.acknowledges?.(request),
    );
  }

  private here(): Cause {
    return {
      index: this.trace.events.length - 1,
      t: this.bench?.nowS ?? 0,
      timing: 'slow',
      exact: true,
      unshown: [],
    };
  }

  private async play({ phase, instruction, step }: ScriptLine, bench: Bench): Promise<string | undefined> {
    if (phase !== 'background' && !this.started) await this.start(bench);
    if (!instruction || phase === 'initial') return undefined;
    if (this.matcher.exclusion(instruction, step) === undefined) await instruction.perform?.(bench);
    const outcome = await this.settle(instruction, step, bench);
    if (outcome.verdict !== 'failed' && !outcome.ends) return undefined;
    const reason = reasonOf(outcome);
    return phase === 'background' ? bench.fail('bench', reason, awaitedIn(outcome)) : reason;
  }

  private async settle(instruction: Instruction, step: ScriptLine['step'], bench: Bench): Promise<Outcome> {
    const { events } = this.trace;
    const ask = (closed: boolean): Outcome | undefined => {
      this.observation.catchUp();
      return this.matcher.take(instruction, step, { last: events.length - 1, nowS: bench.nowS, closed });
    };
    let outcome: Outcome | undefined;
    let asked = { count: -1, atS: 0 };
    await bench.until(() => {
      if (events.length === asked.count && bench.nowS < asked.atS + 1) return false;
      asked = { count: events.length, atS: bench.nowS };
      return (outcome = ask(false)) !== undefined;
    }, 2 * LIMITS.journey.s);
    return (
      outcome ?? ask(true) ?? { statement: instruction, verdict: 'not-reached', evidence: [], ends: true }
    );
  }

  /** Waits for the table's initial conditions, and marks the start of the test. */
  private async start(bench: Bench): Promise<void> {
    const { observation, plan } = this;
    let conditions: Outcome[] = [];
    // Without the DMI only a position report can show a mode, and outside a session none will come.
    const hopeS = bench.blind ? bench.nowS + REPORT_S : Infinity;
    const reached = (): boolean => {
      observation.catchUp();
      conditions = judgeInitial(plan.initial, observation, observation.seen.length - 1);
      return conditions.every(({ verdict, evidence, statement: { claim } }) => {
        const showable =
          (claim?.type === 'state' || claim?.type === 'occurrence') && channelFor(claim, observation.header);
        return verdict !== 'failed' && (evidence.length > 0 || !showable || bench.nowS > hopeS);
      });
    };
    const confirmed = (): boolean => {
      bench.sample();
      return reached();
    };
    if (!confirmed() && !(await bench.until(() => reached() && confirmed(), LIMITS.journey.s / 2))) {
      const unmet = conditions.find(({ verdict }) => verdict !== 'passed' && verdict !== 'not-applicable');
      bench.fail('bench', unmet ? reasonOf(unmet) : '', unmet && awaitedIn(unmet));
    }
    bench.markStart();
    observation.catchUp();
    this.started = true;
    this.matcher = openMatcher(observation, this.here(), conditions);
  }
}

/** Runs a plan without cucumber, for tools that need only the result. */
export async function runPlan(plan: ScriptedPlan, options: RunOptions): Promise<Finished> {
  const run = await Run.open(plan, options);
  for (let left = plan.scriptLines.length; left > 0 && (await run.next()) === undefined; left--);
  return run.finish();
}
