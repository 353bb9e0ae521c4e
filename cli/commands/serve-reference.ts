import type { AddressInfo } from 'node:net';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError, messageOf } from '../../io/input-error.js';
import type { OnBoardAdapter } from '../../sut-adapters/contract.js';
import { wholeNumber } from '../options.js';

interface Options {
  port?: number;
  host?: string;
  realTime?: boolean;
}

function port(text: string): number {
  if (wholeNumber(text) > 65535) throw new InvalidArgumentError('It must be from 0 to 65535.');
  return Number(text);
}

/** What to tell the user of an address that other machines can reach. */
export function exposure(address: string): string | undefined {
  if (/^(::ffff:)?127\.|^::1$/.test(address)) return undefined;
  return `Warning: ${address} is not loopback. Whoever can reach it can use this on-board, with no password or encryption.`;
}

async function serveReference({ port, host, realTime }: Options): Promise<void> {
  const { createReference } = await import('../../sut-adapters/reference/index.js');
  const { freeRunning } = await import('../../sut-adapters/real-time.js');
  const { listen, rpcFor, serve } = await import('../../sut-adapters/remote/server.js');
  const create = (): OnBoardAdapter => {
    const adapter = realTime ? freeRunning(createReference()) : createReference();
    return { ...adapter, open: async (setup) => ({ ...(await adapter.open(setup)), parallel: true }) };
  };
  if (port === undefined) {
    if (host !== undefined) throw new InputError('--host needs --port.');
    return serve(rpcFor(create), process.stdin, process.stdout).catch((error: unknown) => {
      process.stdin.destroy();
      throw new InputError(`standard input: ${messageOf(error)}.`);
    });
  }
  // To Node an empty host is every address.
  if (host?.trim() === '') throw new InputError('--host is empty.');
  const server = await listen(create, host ?? '127.0.0.1', port).catch((error: unknown) => {
    throw new InputError(`cannot listen on port ${port}: ${messageOf(error)}.`);
  });
  const { address, family, port: bound } = server.address() as AddressInfo;
  const warning = exposure(address);
  if (warning) console.error(warning);
  console.log(`Listening on tcp:${family === 'IPv6' ? `[${address}]` : address}:${bound}`);
}

export function register(program: Command): void {
  program
    .command('serve-reference')
    .description('put the reference on-board behind the adapter protocol')
    .addOption(
      new Option('--stdio', 'speak on standard input and output (the default)').conflicts(['port', 'host']),
    )
    .option('--port <n>', 'listen on this TCP port; 0 takes a free one', port)
    .option('--host <address>', 'listen on this address instead of loopback')
    .option('--real-time', 'run on the wall clock, like equipment that cannot be stepped')
    .addHelpText(
      'after',
      `
Examples:
  esc run --test MEI_001 --line NOPD --sut "exec:esc serve-reference --stdio" --out out
  esc serve-reference --port 7026`,
    )
    .action(serveReference);
}
