import type { Meaning } from '../simulator/script.js';
import type { Column } from '../core/judge/result.js';
import type { Baseline } from '../core/trace/events.js';
import { ownName } from '../core/judge/words/places.js';
import type { Wording } from '../core/judge/words/wording.js';

/** What is wrong with a sentence or a row. The compiler adds the file and line. */
export class WordingError extends Error {}

/** A row of a sentence's table that holds on the line. */
export interface TableRow {
  item: string;
  value: string;
  only?: `for ${Baseline}` | 'in rehearsal' | 'on a real site' | undefined;
  /** RFI's row does not ask for it. */
  isAddition?: boolean;
}

export interface Scope {
  line: string;
  rows: TableRow[];
  /** The sentence is an initial condition. */
  isInitial?: boolean;
  /** Returns the name. It throws if no earlier sentence has given that name. */
  known(name: string): string;
}

export type Italian = string | ((args: string[], wording: Wording) => string);

export interface Sentence {
  /** The source of a regular expression, whose groups are the arguments. */
  pattern: string;
  column: Column;
  table?: 'required' | 'optional';
  /** A group that took no part in the match is the empty string. */
  mean(args: string[], scope: Scope): Meaning;
  /**
   * The sentence in Italian. `$1` stands for the first argument. Every sentence of ours has it, and a test sees to that.
   */
  it?: Italian;
}

export const NAME = '"([^"]+)"';
export const NUMBER = '(\\d+(?:\\.\\d+)?)';
export const PLACE = '([^",:]+?)';
export const WORD = '([\\w./+-]+)';

/** `$1` in a text is the first argument. If that is a name of the layout, it becomes the site's own name. */
export const italianOf = (it: Italian, args: string[], wording: Wording): string =>
  typeof it === 'string'
    ? it.replace(/\$(\d)/g, (_, index: string) => ownName(args[Number(index) - 1] ?? '', wording))
    : it(args, wording);

export const withSubject =
  (subject: string, it: Italian): Italian =>
  (args, wording) =>
    `${subject} ${italianOf(it, args, wording)}`;
