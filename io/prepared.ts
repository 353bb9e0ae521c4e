// Answers that the build has worked out for the data that we ship, since parsing and validating it is a fifth of the
// time of one test. Each is filed under the SHA-256 of all that it depends on, so an edited file is simply read anew.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';

const FILE = new URL('prepared.json', import.meta.url);

export class PreparedAnswers {
  private answers: Record<string, string> | undefined;
  private recording = false;

  constructor(private readonly file: string | URL) {}

  /** What `work` gives. `inputs` must determine it. */
  answer<T>(inputs: readonly string[], work: () => T): T {
    const answers = (this.answers ??= this.read());
    const key = createHash('sha256').update(JSON.stringify(inputs)).digest('base64');
    const known = answers[key];
    if (known !== undefined) return JSON.parse(known) as T;
    const value = work();
    const text = this.recording ? JSON.stringify(value) : undefined;
    // JSON has no infinity, which YAML has.
    if (text !== undefined && isDeepStrictEqual(JSON.parse(text), value)) answers[key] = text;
    return value;
  }

  /** Stores the answers that `ask` needs, and no others. */
  async record(ask: () => unknown): Promise<void> {
    this.answers = {};
    this.recording = true;
    try {
      await ask();
    } finally {
      this.recording = false;
    }
    writeFileSync(this.file, JSON.stringify(this.answers));
  }

  private read(): Record<string, string> {
    return existsSync(this.file)
      ? (JSON.parse(readFileSync(this.file, 'utf8')) as Record<string, string>)
      : {};
  }
}

/** Empty where the code runs from its sources. */
export const prepared = new PreparedAnswers(FILE);
