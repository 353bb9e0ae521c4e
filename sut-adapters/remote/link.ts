// The calling side of JSON-RPC, for a peer that may do anything. The first thing that goes wrong breaks it for good.
import { LineSplitter, MAX_LINE } from './lines.js';
import type { Wire } from './wire.js';

const QUOTED_CHARACTERS = 400;

/** The adapter answered with an error of its own. */
export class Refusal extends Error {}

export const shortened = (text: string): string =>
  text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text;

interface Waiting {
  method: string;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

function parsed(line: string): Record<string, unknown> | undefined {
  try {
    return (JSON.parse(line) as Record<string, unknown> | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export class Link {
  broken: Error | undefined;
  /** It broke because the process or the connection ended. */
  gone = false;
  /** The characters that have come since the last call. */
  heard = 0;
  private readonly splitter = new LineSplitter();
  /** Runs while a call waits, and is all that keeps this process alive for it. */
  private timer: NodeJS.Timeout | undefined;
  private lastLine = '';
  private id = 0;
  private waiting: Waiting | undefined;
  private ended: Promise<void> | undefined;

  constructor(
    private readonly wire: Wire,
    private timeoutS: number,
  ) {
    this.allow(timeoutS);
    wire.incoming.setEncoding('utf8').on('data', (text: string) => this.hear(text));
    void wire.gone.then((how) => {
      this.gone = !this.broken;
      this.break(new Error(how));
    });
  }

  /** Sets how long each call from now on may take. */
  allow(timeoutS: number): void {
    clearTimeout(this.timer);
    this.timeoutS = timeoutS;
    this.timer = setTimeout(() => this.expire(), timeoutS * 1000).unref();
  }

  call(method: string, params: object): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.broken) return reject(this.broken);
      this.waiting = { method, resolve, reject };
      this.heard = 0;
      this.timer?.refresh().ref();
      this.wire.outgoing.write(`${JSON.stringify({ jsonrpc: '2.0', id: ++this.id, method, params })}\n`);
    });
  }

  /** The sentences that tell what the adapter last wrote. */
  lastWords(): string {
    const line = this.splitter.rest.trim() || this.lastLine;
    const printed = this.wire.printed().trim();
    return [line && `Its last output: ${shortened(line)}`, printed && `It printed: ${printed}`]
      .filter(Boolean)
      .join('\n');
  }

  end(gently: boolean): Promise<void> {
    this.break(new Error('it was stopped'));
    return (this.ended ??= this.wire.cut(gently));
  }

  private break(error: Error): void {
    this.broken ??= error;
    clearTimeout(this.timer);
    this.waiting?.reject(this.broken);
    this.waiting = undefined;
  }

  private expire(): void {
    const { waiting } = this;
    // If it is this process that was held up, the answer is waiting to be read.
    setImmediate(() => {
      if (!waiting || waiting !== this.waiting) return;
      const hint = this.splitter.rest ? 'its line has no end' : 'it hangs, or has not flushed its output';
      this.break(new Error(`no answer to "${waiting.method}" came within ${this.timeoutS} s: ${hint}`));
    });
  }

  private hear(text: string): void {
    if (this.broken) return;
    for (const line of this.splitter.add(text)) if (!this.broken) this.take(line);
    this.heard += text.length;
    if (Math.max(this.heard, this.splitter.rest.length) > MAX_LINE)
      this.break(new Error('it floods the bench: more than 1 MiB came for one call'));
  }

  private take(line: string): void {
    this.lastLine = line;
    const message = parsed(line);
    const { waiting } = this;
    if (message?.jsonrpc !== '2.0')
      return this.break(new Error('it wrote a line that is no JSON-RPC 2.0 message'));
    // A later version may give notifications a meaning.
    if (message.id === undefined && typeof message.method === 'string') return;
    if (message.error) {
      const { message: text } = message.error as { message?: unknown };
      return this.break(new Refusal(typeof text === 'string' ? shortened(text) : 'an error with no message'));
    }
    if (!waiting || message.id !== this.id)
      return this.break(new Error('it answered a call that was not made'));
    if (!('result' in message)) return this.break(new Error('its answer has neither "result" nor "error"'));
    this.waiting = undefined;
    this.timer?.unref();
    waiting.resolve(message.result);
  }
}
