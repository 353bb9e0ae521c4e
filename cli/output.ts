// Every text that the command writes passes through `visible`, whoever writes it. A new command need not think of it.
import { Console } from 'node:console';
import { visible } from '../io/visible.js';

type Write = (chunk: unknown, ...rest: unknown[]) => boolean;

const plainWrites = new WeakMap<object, Write>();

export function guardOutput(): void {
  const { stdout, stderr } = process;
  for (const stream of [stdout, stderr]) {
    const write = stream.write.bind(stream) as Write;
    plainWrites.set(stream, write);
    stream.write = (chunk: unknown, ...rest: unknown[]) =>
      write(typeof chunk === 'string' ? visible(chunk) : chunk, ...rest);
  }
  // On a terminal, the usual console colours numbers and errors with escape sequences.
  Object.assign(console, new Console({ stdout, stderr, colorMode: false }));
}

/** The stream for what must move the cursor: a progress bar, or the editing of a line. Give it no text from a file. */
export function withCursor<Stream extends object>(stream: Stream): Stream {
  const write = plainWrites.get(stream);
  if (!write) return stream;
  return new Proxy(stream, {
    get(target, name): unknown {
      const value: unknown = name === 'write' ? write : Reflect.get(target, name);
      return typeof value === 'function' ? value.bind(target) : value;
    },
  });
}

/** Prints the content of a file. It stays exact if the output goes to a file or to another program. */
export function printFile(content: string | Uint8Array): void {
  process.stdout.write(process.stdout.isTTY || typeof content !== 'string' ? content : Buffer.from(content));
}
