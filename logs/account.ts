import { InputError } from '../io/input-error.js';
import { visibleLine } from '../io/visible.js';

/** Rows that gave no event, for one reason. */
export interface Skipped {
  reason: string;
  count: number;
  /** The line numbers of the first few such rows. */
  lines: number[];
  /** For a log in several files, the file that has these lines. */
  part?: string;
  /** They may have held a message or an event, so a verdict without them is in doubt. */
  unreadable: boolean;
}

/** A row that should hold a message or an event cannot be read. The error's message has no file name or line. */
export class RowError extends Error {
  override readonly name = 'RowError';
}

const MAX_LINES = 5;
const MAX_REASONS = 40;

/** A piece of a user's file, short and printable enough to stand in a message. */
export function quote(text: string): string {
  return `"${visibleLine(text.slice(0, 60))}${text.length > 60 ? '…' : ''}"`;
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function describeSkipped({ reason, count, lines, part }: Skipped): string {
  const where = `${count === 1 ? 'line' : 'lines'} ${lines.join(', ')}${part ? ` of ${part}` : ''}${count > lines.length ? ', …' : ''}`;
  return `${plural(count, 'row')} skipped${lines.length > 0 ? ` (${where})` : ''}: ${reason}`;
}

/** Accounts for every row of a log that gives no event, and for every assumption made. */
export class ReadingNotes {
  readonly notes = new Set<string>();
  /** The file that is being read. It differs from `name` in a log of several files, and in a folder or a zip. */
  path: string;
  /** How many skipped rows have a line. The others were read, and then proved to be of another train. */
  skippedLines = 0;
  private readonly reasons = new Map<string, Skipped>();

  constructor(
    readonly name: string,
    private readonly skipsUnreadable: boolean,
  ) {
    this.path = name;
  }

  get skipped(): Skipped[] {
    return [...this.reasons.values()];
  }

  skip(line: number | undefined, reason: string, unreadable = false): void {
    const isRoom = this.reasons.has(reason) || this.reasons.size < MAX_REASONS;
    const key = isRoom ? reason : `further reasons${unreadable ? ' for which a row is unreadable' : ''}`;
    let skipped = this.reasons.get(key);
    if (!skipped) this.reasons.set(key, (skipped = { reason: key, count: 0, lines: [], unreadable }));
    skipped.count++;
    if (line !== undefined) this.skippedLines++;
    if (line === undefined || skipped.lines.length >= MAX_LINES) return;
    if (skipped.lines.length === 0 && this.path !== this.name) skipped.part = this.path;
    if ((skipped.part ?? this.name) === this.path) skipped.lines.push(line);
  }

  /** A missing row could change a verdict, so reading stops unless the user has chosen to go on. */
  unreadable(line: number | undefined, error: unknown): void {
    if (!(error instanceof RowError)) throw error;
    if (!this.skipsUnreadable)
      throw this.error(line, `${error.message} (--skip-unreadable goes on without such rows)`);
    this.skip(line, error.message, true);
  }

  note(text: string): void {
    if (this.notes.size < MAX_REASONS) this.notes.add(text);
  }

  error(line: number | undefined, cause: string): InputError {
    return new InputError(`${this.path}${line === undefined ? '' : `:${line}`}: ${cause}.`);
  }

  warnings(): string[] {
    return [...this.notes, ...this.skipped.map(describeSkipped)].map((text) => `${this.name}: ${text}.`);
  }
}
