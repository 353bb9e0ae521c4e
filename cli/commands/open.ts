import { spawn } from 'node:child_process';
import { type Command, InvalidArgumentError } from 'commander';

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
  return Number(text);
}

function showInBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [command = 'xdg-open', ...args] = openers[process.platform] ?? [];
  spawn(command, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started. Open the address yourself.'))
    .unref();
}

async function open(
  dir: string,
  options: { port?: number; browser: boolean; sample?: boolean },
): Promise<void> {
  if (options.sample) await (await import('../../app/day/sample.js')).startSample(dir);
  const { serveWorkbench } = await import('../../web/server/index.js');
  const { address } = await serveWorkbench(dir, options.port);
  const page = options.sample ? `${address}#/day` : address;
  console.log(page);
  console.error('The workbench is at this address, on this computer only. Press Ctrl+C to stop it.');
  if (options.browser) showInBrowser(page);
}

export function register(program: Command): void {
  program
    .command('open')
    .description('do a whole campaign in the browser')
    .argument('<dir>', 'the campaign folder, which may be new')
    .option('--port <number>', 'the port to listen on (default: any that is free)', portNumber)
    .option('--no-browser', 'only print the address')
    .option('--sample', 'start a new campaign with the files of the sample day')
    .addHelpText('after', '\nExamples:\n  esc open campaign\n  esc open sample-campaign --sample')
    .action(open);
}
