import type { Meaning } from '../simulator/script.js';
import type { Column } from '../core/judge/result.js';
import type { Baseline } from '../core/trace/events.js';

/** What is wrong with a sentence or a row. The compiler adds the file and line. */
export class WordingError extends Error {}

/** A row of a sentence's table that holds on the line. */
export interface TableRow {
  item: string;
  value: string;
  only?: `for ${Baseline}` | 'in rehearsal' | undefined;
}

export interface Scope {
  line: string;
  rows: TableRow[];
  /** Returns the name. It throws if no earlier sentence has given that name. */
  known(name: string): string;
}

export interface Sentence {
  /** The source of a regular expression, whose groups are the arguments. */
  pattern: string;
  column: Column;
  table?: 'required' | 'optional';
  /** A group that took no part in the match is the empty string. */
  mean(args: string[], scope: Scope): Meaning;
}

export const NAME = '"([^"]+)"';
export const NUMBER = '(\\d+(?:\\.\\d+)?)';
export const PLACE = '([^",:]+?)';
export const WORD = '([\\w./+-]+)';
