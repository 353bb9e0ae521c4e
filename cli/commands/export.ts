import { type Command, Option } from 'commander';
import { InputError } from '../../io/input-error.js';
import { type ReadFlags, reading, withReadOptions } from '../read-options.js';
import { printFile } from '../output.js';
import { dataOption } from '../options.js';

const FORMATS = ['jru', 'jru-hex', 'csv'] as const;

async function exportTrace(
  path: string,
  { format, out, ...flags }: ReadFlags & { format: (typeof FORMATS)[number]; out?: string },
): Promise<void> {
  if (format === 'jru' && out === undefined && process.stdout.isTTY)
    throw new InputError('Recorder data is binary: give --out FILE.');
  const { exportLog } = await import('../../app/read.js');
  const { writeOutput } = await import('../../io/output-file.js');
  const { content, warnings } = await reading((job) => exportLog(path, format, { ...flags, ...job }));
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  if (out === undefined) printFile(content);
  else writeOutput(out, content, [path]);
}

export function register(program: Command): void {
  const command = program
    .command('export')
    .description('write a trace as juridical recorder data, or its air gap as CSV')
    .argument('<trace>', 'a trace from a campaign folder, or any other log')
    .addOption(
      new Option('--format <format>', 'Subset-027 as bytes or as hex, or a table')
        .choices(FORMATS)
        .makeOptionMandatory(),
    )
    .option('--out <file>', 'the file to write (default: standard output)')
    .option('--line <case>', 'the line, for its system version')
    .addOption(dataOption());
  withReadOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  esc export trace.jsonl --format jru --out run.jru
  esc export decoder-dump.txt --format csv > run.csv`,
    )
    .action(exportTrace);
}
