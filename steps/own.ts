// Given, When and Then for a user's own sentences. Each joins its suite's vocabulary, so the words that may stand around any
// sentence work for it too. See docs/guides/own-tests.md.
import { AsyncLocalStorage } from 'node:async_hooks';
import { CucumberExpression, ParameterTypeRegistry, RegularExpression } from '@cucumber/cucumber-expressions';
import { messageOf } from '../io/input-error.js';
import { action, preparation, type BenchControls } from './own-actions.js';
import { claimOf, type Expectation } from './own-expectations.js';
import type { Meaning } from '../simulator/script.js';
import { WordingError, type Sentence } from './sentence.js';

const parameterTypes = new ParameterTypeRegistry();

/** `Given`, `When` and `Then` add to the list of the script that is being loaded, and to no other. */
const collecting = new AsyncLocalStorage<Sentence[]>();
/** Node runs a script only once, so what it defined must be remembered for a later suite that uses it too. */
const defined = new Map<string, Promise<Sentence[]>>();

/** The sentences that are defined while `load` runs. `key` names the script. */
export function definitionsOf(key: string, load: () => unknown): Promise<Sentence[]> {
  const sentences: Sentence[] = [];
  const loading = defined.get(key) ?? collecting.run(sentences, async () => (await load(), sentences));
  defined.set(key, loading);
  return loading;
}

function define(
  words: string | RegExp,
  definition: unknown,
  column: Sentence['column'],
  mean: (text: string, args: unknown[]) => Meaning,
): void {
  if (typeof definition !== 'function') throw new Error(`the step ${String(words)} needs a function`);
  if (words instanceof RegExp && (words.flags !== '' || /\(\?<\w|\\[1-9]/.test(words.source)))
    throw new Error(`the step ${String(words)} may have no flags, named groups or back references`);
  const bare = (regexp: RegExp): string => regexp.source.replace(/^\^|(?<!\\)\$$/g, '');
  const expression =
    words instanceof RegExp
      ? new RegularExpression(new RegExp(`^(?:${bare(words)})$`), parameterTypes)
      : new CucumberExpression(words, parameterTypes);
  collecting.getStore()?.push({
    pattern: `(${bare(expression.regexp)})`,
    column,
    mean: ([text = '']) =>
      mean(text, expression.match(text)?.map((argument) => argument.getValue<unknown>(null)) ?? []),
  });
}

type Work<Args extends unknown[]> = (bench: BenchControls, ...args: Args) => void | Promise<void>;

/** A sentence that prepares the bench or lets time pass. It is never judged, and cannot make a step pass. */
export function Given<Args extends unknown[]>(words: string | RegExp, work: Work<Args>): void {
  define(words, work, 'action', (text, args) => preparation(text, (bench) => work(bench, ...(args as Args))));
}

/** Something that the driver or the operator does. The expectations after it must follow it. */
export function When<Args extends unknown[]>(words: string | RegExp, work: Work<Args>): void {
  define(words, work, 'action', (text, args) => action(text, (bench) => work(bench, ...(args as Args))));
}

/** An expectation. `state` is called once, before the run, and says what the judge is to look for. */
export function Then<Args extends unknown[]>(
  words: string | RegExp,
  state: (...args: Args) => Expectation,
): void {
  define(words, state, 'SSB', (_text, args) => {
    let expectation: unknown;
    try {
      expectation = state(...(args as Args));
    } catch (error) {
      throw new WordingError(`the step's definition threw: ${messageOf(error).replace(/\.$/, '')}`);
    }
    if (expectation instanceof Promise) expectation.catch(() => undefined);
    return { claim: claimOf(expectation) };
  });
}
