// The statements that a person can make in the workbench. Each is the job of the command of the same name.
import type { SchemaObject } from 'ajv';
import { confirmRuns, dateRun, withdraw } from '../../app/correct.js';
import { addAnalysis, addNote, addWaiver, answerQuestions, witnessSteps } from '../../app/declare.js';
import { among, flag, listOf, object, text } from './requests.js';

const signed = { by: text, text };
const aboutRun = { run: { ...text, minLength: 1 }, ...signed };
const questions = listOf({ type: 'integer' });
/** The ids of files that were sent before. */
const attach = listOf(text);

export const DECLARATIONS = {
  note: [addNote, object(aboutRun, { step: text, attach })],
  analyse: [addAnalysis, object({ ...aboutRun, compatibility: flag }, { attach })],
  answer: [answerQuestions, object({ ...aboutRun, wasAttempt: flag, questions })],
  witness: [witnessSteps, object({ ...aboutRun, steps: listOf(text), confirmed: flag }, { attach })],
  withdraw: [withdraw, object(signed, { run: text, undo: flag, lost: text })],
  confirm: [confirmRuns, object(signed, { run: text, all: flag })],
  date: [dateRun, object(aboutRun, { on: text, after: listOf(text) })],
  waive: [
    addWaiver,
    object(
      { test: text, verdict: among('not-executed', 'not-applicable', 'owed'), ...signed },
      { line: text },
    ),
  ],
} satisfies Record<string, [(dir: string, options: never) => Promise<unknown>, SchemaObject]>;

export type Declarations = {
  [Kind in keyof typeof DECLARATIONS]: Parameters<(typeof DECLARATIONS)[Kind][0]>[1];
};
