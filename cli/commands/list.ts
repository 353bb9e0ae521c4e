import { type Command, Option } from 'commander';
import { dataOption } from '../options.js';

interface Options {
  line?: string;
  escType?: string;
  data?: string[];
  json?: boolean;
}

async function list({ line, escType, data, json }: Options): Promise<void> {
  const { findLine, resolveEscType } = await import('../../esc-types/catalogue.js');
  const { lineNames, profileNamed } = await import('../../esc-types/profiles.js');
  const { shortId, TESTS } = await import('../../matrix/index.js');
  const chosen =
    line === undefined
      ? escType === undefined
        ? undefined
        : resolveEscType(escType).lines
      : [profileNamed(line, data).line];
  const ownLines = lineNames(data).filter((name) => !findLine(name) && (chosen?.includes(name) ?? true));
  const tests = TESTS.map(({ id, section, title, lines }) => ({
    test: id,
    section,
    title,
    lines: [...lines.keys()].filter((one) => chosen?.includes(one) ?? true),
  })).filter(({ lines }) => lines.length > 0);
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
