import { connect } from 'node:net';
import type { Readable, Writable } from 'node:stream';

/** A way to an adapter: the pipes of a process, or a connection. It does not keep this process alive. */
export interface Wire {
  incoming: Readable;
  outgoing: Writable;
  /** Settles when the other end is gone, with how it went. */
  gone: Promise<string>;
  /** The end of what the adapter has printed besides its messages. */
  printed(): string;
  /** Leaves nothing behind. `gently` lets the adapter end by itself first. */
  cut(gently: boolean): Promise<void>;
}

export function socketWire(host: string, port: number): Wire {
  const socket = connect({ host, port, noDelay: true }).unref();
  let connected = false;
  socket.on('connect', () => (connected = true));
  const gone = new Promise<string>((resolve) => {
    socket.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const what = connected ? 'the connection was lost' : `port ${port} of ${host} cannot be reached`;
      resolve(`${what} (${code ?? message})`);
    });
    socket.on('close', () => resolve('it closed the connection'));
  });
  return {
    incoming: socket,
    outgoing: socket,
    gone,
    printed: () => '',
    async cut() {
      socket.ref().destroy();
      await gone;
    },
  };
}
