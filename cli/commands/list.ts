import { type Command, Option } from 'commander';
import type { ListOptions } from '../../app/plan.js';
import { dataOption } from '../options.js';

async function list({ json, ...options }: ListOptions & { json?: boolean }): Promise<void> {
  const { listTests } = await import('../../app/plan.js');
  const { shortId } = await import('../../matrix/index.js');
  const { line, data } = options;
  const { tests, ownLines } = listTests(options);
  if (json) return console.log(JSON.stringify({ tests, ...(data && { ownLines }) }, null, 2));
  for (const { test, section, title, lines } of tests) {
    console.log(
      `${shortId(test).padEnd(16)} §${section.padEnd(6)} ${title}${line === undefined ? `\n${' '.repeat(25)}${lines.join(' ')}` : ''}`,
    );
  }
  console.log(
    `\n${tests.length} tests. The lines are derived from the tests' text, and are not RFI's Allegato 3.`,
  );
  if (ownLines.length > 0)
    console.log(
      `Your own lines: ${ownLines.join(' ')}. The matrix asks for no test there; name any with --test.`,
    );
}

export function register(program: Command): void {
  program
    .command('list')
    .description('list the tests, and the lines that they apply to')
    .option('--line <case>', 'only the tests of one line')
    .addOption(new Option('--esc-type <id>', 'only the tests of one ESC Type').conflicts('line'))
    .addOption(dataOption())
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  esc list\n  esc list --line NOPD\n  esc list --esc-type RFI_B2_L2AV_AF_01 --json',
    )
    .action(list);
}
