import type { Command } from 'commander';
import { type ReadFlags, reading, withReadOptions } from '../read-options.js';
import { printFile } from '../output.js';
import { dataOption } from '../options.js';

async function inspect(
  path: string,
  { json, draftMapping, ...flags }: ReadFlags & { json?: boolean; draftMapping?: boolean },
): Promise<void> {
  const app = await import('../../app/read.js');
  if (draftMapping) return printFile(await reading((job) => app.draftMapping(path, { ...flags, ...job })));
  const { describeInspection } = await import('../../logs/inspect.js');
  const found = await reading((job) => app.inspectLog(path, { ...flags, ...job }));
  console.log(json ? JSON.stringify(found, undefined, 2) : describeInspection(found));
}

export function register(program: Command): void {
  const command = program
    .command('inspect')
    .description('say what a log holds, and what was skipped and why')
    .argument('<log>', 'a log in any form that "esc check" reads, or a folder or a zip of logs')
    .option('--line <case>', 'the line, for its system version')
    .addOption(dataOption())
    .option('--json', 'print JSON')
    .option('--draft-mapping', 'print a mapping file to complete');
  withReadOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  esc inspect lab-run.xlsx
  esc inspect supplier.csv --draft-mapping > supplier.yaml`,
    )
    .action(inspect);
}
