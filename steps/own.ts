// Given, When and Then for a user's own sentences. Each joins the vocabulary, so the words that may stand around any
// sentence work for it too. See docs/adapters.md.
import { CucumberExpression, ParameterTypeRegistry, RegularExpression } from '@cucumber/cucumber-expressions';
import { messageOf } from '../io/input-error.js';
import { action, preparation, type BenchControls } from './own-actions.js';
import { claimOf, type Expectation } from './own-expectations.js';
import type { Meaning } from '../simulator/script.js';
import { WordingError, type Sentence } from './sentence.js';
import { SENTENCES } from './vocabulary.js';

const parameterTypes = new ParameterTypeRegistry();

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
  SENTENCES.push({
    pattern: `(${bare(expression.regexp)})`,
    column,
    own: true,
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
