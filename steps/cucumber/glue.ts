// The step definitions for cucumber. Each sentence of the vocabulary plays its line of the script and asserts that the run goes on.
import { resolve } from 'node:path';
import { After, Before, defineStep, setDefaultTimeout } from '@cucumber/cucumber';
import { assert } from 'chai';
import { defaultLineOf, planOf, scenarioOf } from '../plans.js';
import { AFTER, BEFORE, SENTENCES, STEP_MARKER } from '../vocabulary.js';
import { createReference } from '../../sut-adapters/reference/index.js';
import { Run } from '../../simulator/run.js';
import { current, type Session } from './session.js';

interface World {
  parameters: { line?: string };
  session: Session;
  run?: Run;
}

function plainSession({ line }: World['parameters']): Session {
  return {
    options: { adapter: createReference },
    planFor: (scenario) => planOf(scenario, line?.toUpperCase() ?? defaultLineOf(scenario)),
  };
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

// Virtual time has its limits in the bench, and real time in the adapters.
setDefaultTimeout(-1);

Before(async function (this: World, { gherkinDocument, pickle }) {
  this.session = current.session ?? plainSession(this.parameters);
  const scenario = scenarioOf(gherkinDocument, pickle, resolve(pickle.uri));
  this.run = await guarded(this, () => Run.open(this.session.planFor(scenario), this.session.options));
});

After(async function (this: World, { result }) {
  const { run, session } = this;
  if (!run) return;
  const { judgement } = await guarded(this, async () => {
    const finished = await run.finish();
    session.finished?.(finished);
    return finished;
  });
  if (String(result?.status) !== 'FAILED') assert.equal(judgement.verdict, 'passed', judgement.reason);
});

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

if (current.session) {
  // `esc run` has compiled every sentence already, and refused any that is not in the vocabulary.
  defineStep(/[^:]$/, playPlain);
  defineStep(/:$/, playWithTable);
} else {
  defineStep(whole(STEP_MARKER), playPlain);
  for (const { pattern, table } of SENTENCES) {
    const framed = `${BEFORE}(?:${pattern})${AFTER}`;
    if (table !== 'required') defineStep(whole(`${framed}(?<!:)`), playPlain);
    if (table) defineStep(whole(`${framed}:`), playWithTable);
  }
}
