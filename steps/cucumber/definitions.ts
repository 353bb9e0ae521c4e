// The step definitions for cucumber. Cucumber walks through a scenario's lines, and each one plays the same line of the
// compiled plan. The plan holds the meaning of the sentences, and the judge gives the verdict.
import { resolve } from 'node:path';
import { After, Before, defineStep, setDefaultTimeout } from '@cucumber/cucumber';
import { assert } from 'chai';
import { Run, type Finished, type RunOptions } from '../../simulator/run.js';
import type { ScriptedPlan } from '../../simulator/script.js';
import { scenarioOf, type Scenario } from '../plans.js';
import { AFTER, BEFORE, SENTENCES, STEP_MARKER } from '../vocabulary.js';

/** What the step definitions need from whoever starts cucumber. */
export interface Session {
  options: RunOptions;
  /** `line` is the one that cucumber's world parameters name, if any. */
  planFor(scenario: Scenario, line: string | undefined): ScriptedPlan;
  finished?(result: Finished): void;
  /** Cucumber swallows errors, and one of our own must not be taken for a verdict. */
  crashed?(error: unknown): void;
}

interface World {
  parameters: { line?: string };
  session: Session;
  run?: Run;
}

async function guarded<T>({ session }: World, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    session.crashed?.(error);
    throw error;
  }
}

async function play(world: World): Promise<void> {
  const { run } = world;
  if (!run) assert.fail('The bench was not set up.');
  const problem = await guarded(world, () => run.next());
  if (problem !== undefined) assert.fail(problem);
}

/** Sets the bench up before each scenario, and judges the run after it. */
export function defineHooks(session: Session): void {
  // Virtual time has its limits in the bench, and real time in the adapters.
  setDefaultTimeout(-1);

  Before(async function (this: World, { gherkinDocument, pickle }) {
    this.session = session;
    const scenario = scenarioOf(gherkinDocument, pickle, resolve(pickle.uri));
    this.run = await guarded(this, () =>
      Run.open(session.planFor(scenario, this.parameters.line), session.options),
    );
  });

  After(async function (this: World, { result }) {
    const { run } = this;
    if (!run) return;
    const { judgement } = await guarded(this, async () => {
      const finished = await run.finish();
      session.finished?.(finished);
      return finished;
    });
    if (String(result?.status) !== 'FAILED') assert.equal(judgement.verdict, 'passed', judgement.reason);
  });
}

/** The plan has read the arguments already, so cucumber need capture none. */
function whole(pattern: string): RegExp {
  const escapeClassOrGroup = /\\.|\[(?:\\.|[^\]\\])*\]|\((?!\?)/g;
  return new RegExp(`^${pattern.replace(escapeClassOrGroup, (found) => (found === '(' ? '(?:' : found))}$`);
}

function playPlain(this: World): Promise<void> {
  return play(this);
}

// Cucumber counts a function's parameters.
function playWithTable(this: World, table: unknown): Promise<void> {
  if (!table) assert.fail('The table is missing.');
  return play(this);
}

/** For plans that are compiled already, which has refused any sentence that is not in the vocabulary. */
export function defineAnyStep(): void {
  defineStep(/[^:]$/, playPlain);
  defineStep(/:$/, playWithTable);
}

/** One definition for each sentence, so that cucumber itself names a step that is undefined. */
export function defineSentences(): void {
  defineStep(whole(STEP_MARKER), playPlain);
  for (const { pattern, table } of SENTENCES) {
    const framed = `${BEFORE}(?:${pattern})${AFTER}`;
    if (table !== 'required') defineStep(whole(`${framed}(?<!:)`), playPlain);
    if (table) defineStep(whole(`${framed}:`), playWithTable);
  }
}
