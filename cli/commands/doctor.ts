import type { Command } from 'commander';
import { timeoutOption } from '../options.js';

const INDENT = ' '.repeat(9);

async function doctor({ sut, timeout }: { sut: string; timeout?: number }): Promise<void> {
  const { examine } = await import('../../app/doctor/index.js');
  const { printable } = await import('../outcome.js');
  let problems = 0;
  for await (const { state, text, fix } of examine(sut, timeout)) {
    const lines = [...text.split(/\r?\n/), ...(fix === undefined ? [] : [`Fix: ${fix}`])];
    console.log(state.padEnd(INDENT.length) + lines.map(printable).join(`\n${INDENT}`));
    if (state === 'problem') problems++;
  }
  console.log(
    problems === 0
      ? '\nThe adapter keeps the contract, as far as it was tried.'
      : '\nThe adapter needs mending.',
  );
  process.exitCode = problems === 0 ? 0 : 1;
}

export function register(program: Command): void {
  program
    .command('doctor')
    .description('check an adapter against the contract, and say what to fix')
    .requiredOption('--sut <sut>', "a module's path, exec:COMMAND or tcp:HOST:PORT")
    .addOption(timeoutOption())
    .addHelpText(
      'after',
      `
Examples:
  esc doctor --sut ./my-adapter.ts
  esc doctor --sut "exec:python3 adapter.py"

Exit status: 0 no problem was found, 1 one was, 2 bad usage or input.`,
    )
    .action(doctor);
}
