import { type Command, Option } from 'commander';
import { InputError } from '../../io/input-error.js';
import { type ReadFlags, reading, withReadOptions } from '../read-options.js';
import { printFile } from '../output.js';
import { dataOption } from '../options.js';

const FORMATS = ['jru', 'jru-hex', 'csv', 'pcap'] as const;
/** The editions of Baseline 2 have no record for much of what a trace holds. */
const EDITIONS = ['3.1.0', '3.3.0', '4.0.0'] as const;

async function exportTrace(
  path: string,
  {
    format,
    out,
    ...flags
  }: ReadFlags & { format: (typeof FORMATS)[number]; out?: string; edition?: (typeof EDITIONS)[number] },
): Promise<void> {
  if ((format === 'jru' || format === 'pcap') && out === undefined && process.stdout.isTTY)
    throw new InputError(`The format ${format} is binary: give --out FILE.`);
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
    .description('write a trace as juridical recorder data, or its air gap as CSV or as a capture')
    .argument('<trace>', 'a trace from a campaign folder, or any other log')
    .addOption(
      new Option('--format <format>', 'Subset-027 as bytes or as hex, a table, or a capture for Wireshark')
        .choices(FORMATS)
        .makeOptionMandatory(),
    )
    .addOption(
      new Option('--edition <edition>', 'of the recorder data to write (default: 3.1.0)').choices(EDITIONS),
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
  esc export trace.jsonl --format pcap --out run.pcap
  esc export decoder-dump.txt --format csv > run.csv`,
    )
    .action(exportTrace);
}
