import type { Command } from 'commander';

interface Options {
  line?: string;
  escType?: string;
  json?: boolean;
}

async function list({ line, escType, json }: Options): Promise<void> {
  const { resolveEscType } = await import('../../esc-types/catalogue.js');
  const { resolveLine, shortId, TESTS } = await import('../../matrix/index.js');
  const chosen =
    line === undefined
      ? escType === undefined
        ? undefined
        : resolveEscType(escType).lines
      : [resolveLine(line)];
  const tests = TESTS.map(({ id, section, title, lines }) => ({
    test: id,
    section,
    title,
    lines: [...lines.keys()].filter((one) => chosen?.includes(one) ?? true),
  })).filter(({ lines }) => lines.length > 0);
  if (json) return console.log(JSON.stringify({ tests }, null, 2));
  for (const { test, section, title, lines } of tests) {
    console.log(
      `${shortId(test).padEnd(16)} §${section.padEnd(6)} ${title}${line === undefined ? `\n${' '.repeat(25)}${lines.join(' ')}` : ''}`,
    );
  }
  console.log(
    `\n${tests.length} tests. The lines are derived from the tests' text, and are not RFI's Allegato 3.`,
  );
}

export function register(program: Command): void {
  program
    .command('list')
    .description('list the tests, and the lines that they apply to')
    .option('--line <case>', 'only the tests of one line')
    .option('--esc-type <id>', 'only the tests of one ESC Type')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  esc list\n  esc list --line NOPD\n  esc list --esc-type RFI_B2_L2AV_AF_01 --json',
    )
    .action(list);
}
