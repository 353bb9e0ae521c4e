import { isMet, L_TEXT, N_ITER, type Scope, type Step } from './grammar.js';

/** Where values come from: bits, or a list of named variables. */
export interface Source {
  read(step: Step): number;
  readLong(step: Step): string;
  readRest(): string;
}

/** Fills `scope` with the next values of `source`. */
export function readSteps(source: Source, steps: readonly Step[], scope: Scope, outer: Scope): Scope {
  for (const step of steps) {
    switch (step.kind) {
      case 'number':
        scope[step.key] = source.read(step);
        break;
      case 'condition':
        if (isMet(step, scope, outer)) readSteps(source, step.steps, scope, outer);
        break;
      case 'list':
      case 'one-or-more':
        scope[step.key] = readList(source, step, scope);
        break;
      case 'radio-number':
        scope[step.key] = source.readLong(step);
        break;
      case 'text':
        scope[step.key] = readText(source, step);
        break;
      case 'other-data':
        scope[step.key] = source.readRest();
    }
  }
  return scope;
}

function readList(source: Source, { kind, steps }: Step, outer: Scope): Scope[] {
  const elements = kind === 'one-or-more' ? [readSteps(source, steps, {}, outer)] : [];
  for (let left = source.read(N_ITER); left > 0; left--) elements.push(readSteps(source, steps, {}, outer));
  return elements;
}

function readText(source: Source, character: Step): string {
  let text = '';
  // The first 256 code points are ISO 8859-1.
  for (let left = source.read(L_TEXT); left > 0; left--) text += String.fromCharCode(source.read(character));
  return text;
}
