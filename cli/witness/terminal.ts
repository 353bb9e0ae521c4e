// The operator's replies, typed or piped.
import { createInterface, type Interface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import type { Answer } from '../../campaign/records.js';
import { InputError } from '../../io/input-error.js';
import { visible } from '../../io/visible.js';
import { withCursor } from '../output.js';

export interface Reply {
  word: Answer | 'note' | 'back' | 'stop' | 'quit';
  text: string;
}

const WORDS: [Reply['word'], RegExp][] = [
  ['not seen', /^(?:not[ -]?seen|unseen|ns|u|non visto)/i],
  ['note', /^not[ea]/i],
  ['yes', /^(?:yes|y|s[iì]|ok)/i],
  ['no', /^(?:no|n)/i],
  ['back', /^(?:back|b)/i],
  ['stop', /^stop/i],
  ['quit', /^(?:quit|q)/i],
];

export const HELP = [
  'Answer yes (y), no (n) or not seen (u); a remark may follow on the same line.',
  'note TEXT adds a remark, back asks the last question again, stop gives the attempt up, quit pauses.',
];

export function replyIn(line: string): Reply | undefined {
  for (const [word, pattern] of WORDS) {
    const rest = line.replace(pattern, '');
    if (rest === line || !/^(?:$|[\s,;:.!])/.test(rest)) continue;
    const text = rest.replace(/^[\s,;:.!]+/, '');
    const isWhole = word === 'note' ? text !== '' : (word !== 'back' && word !== 'quit') || text === '';
    return isWhole ? { word, text } : undefined;
  }
  return undefined;
}

export class Terminal {
  /** A person is typing, and can be asked again. */
  readonly isLive: boolean;
  private readonly reader: Interface;
  private readonly lines: AsyncIterator<string, undefined>;
  private count = 0;
  private isClosed = false;
  private isInterrupted = false;

  constructor(
    input: Readable & { isTTY?: boolean },
    private readonly output: Writable,
  ) {
    this.isLive = input.isTTY === true;
    this.reader = createInterface({
      input,
      crlfDelay: Infinity,
      ...(this.isLive && { output: withCursor(output) }),
    });
    this.lines = this.reader[Symbol.asyncIterator]();
    this.reader.on('SIGINT', () => this.close()).on('close', () => (this.isClosed = true));
  }

  close(): void {
    this.isInterrupted = true;
    this.reader.close();
  }

  say(...lines: string[]): void {
    for (const line of lines) this.output.write(`${line}\n`);
  }

  /** Nothing once the input has ended or been interrupted. */
  async line(prompt: string): Promise<string | undefined> {
    if (this.isLive && !this.isClosed) {
      this.reader.setPrompt(`${visible(prompt)} `);
      this.reader.prompt();
    } else this.output.write(`${prompt} `);
    for (;;) {
      const { value } = await this.lines.next();
      this.count++;
      // `trim` also takes a byte-order mark.
      const line = this.isInterrupted ? undefined : value?.trim();
      if (line === '' && !this.isLive) continue;
      if (line === undefined || !this.isLive) this.say(line ?? '');
      return line;
    }
  }

  /** Piped answers after a bad one would go to the wrong questions, so there it ends the dialogue. */
  refuse(line: string, expected: string): void {
    if (this.isLive) return this.say(`  Expected ${expected}.`);
    const quoted = JSON.stringify(line.slice(0, 60));
    throw new InputError(
      `standard input:${this.count}: expected ${expected}, not ${quoted}. The answers before it are kept.`,
    );
  }

  async reply(prompt: string, words: readonly Reply['word'][]): Promise<Reply> {
    for (;;) {
      const line = await this.line(prompt);
      const reply = line === undefined ? { word: 'quit' as const, text: '' } : replyIn(line);
      if (reply && (reply.word === 'quit' || words.includes(reply.word))) return reply;
      this.refuse(line ?? '', `${words.join(', ').replace('note', 'note TEXT')} or quit`);
    }
  }
}
