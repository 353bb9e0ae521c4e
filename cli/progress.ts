import { SingleBar } from 'cli-progress';
import { withCursor } from './output.js';

export interface Progress {
  /** `routine` lines are left out where a bar shows that the work goes on. */
  advance(line?: string, routine?: boolean): void;
  stop(): void;
}

const MANY = 20;

/** A bar for long work on a terminal, and plain lines elsewhere. */
export function progress(total: number, stream: NodeJS.WriteStream = process.stdout): Progress {
  const print = (line: string): void => void stream.write(`${line}\n`);
  if (total < MANY || !stream.isTTY)
    return { advance: (line) => (line === undefined ? undefined : print(line)), stop: () => undefined };
  const screen = withCursor(stream);
  const bar = new SingleBar({ format: '{bar} {value}/{total}', stream: screen, clearOnComplete: true });
  bar.start(total, 0);
  return {
    advance(line, routine) {
      if (line !== undefined && !routine) {
        screen.write('\r\x1b[K');
        print(line);
      }
      bar.increment();
    },
    stop: () => bar.stop(),
  };
}
