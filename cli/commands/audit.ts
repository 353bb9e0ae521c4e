import type { Command } from 'commander';
import { InputError } from '../../io/input-error.js';
import { dataOption } from '../options.js';
import { type ReadFlags, reading, withReadOptions } from '../read-options.js';

interface Flags extends ReadFlags {
  replay?: boolean;
  train?: string;
  json?: boolean;
  list?: boolean;
}

async function audit(paths: string[], { json, list, ...flags }: Flags): Promise<void> {
  const output = await import('../audit-output.js');
  if (list && paths.length > 0) throw new InputError('--list prints the rules, and takes no log.');
  if (list) return console.log(json ? output.rulesJson() : output.rulesText());
  const { auditLogs } = await import('../../app/audit/index.js');
  const outcome = await reading((job) => auditLogs(paths, { ...flags, ...job }));
  console.log(json ? output.auditJson(outcome) : output.auditText(outcome));
  process.exitCode = outcome.findings.length > 0 ? 1 : 0;
}

export function register(program: Command): void {
  const command = program
    .command('audit')
    .description('hold logs against the standard, with or without a test')
    .argument('[log...]', "one log, or several of the same time (the on-board's and the RBC's)")
    .option('--line <case>', 'the line, which gives the system version if the log has no message 32')
    .addOption(dataOption())
    .option('--layout <file>', 'where signals and balise groups lie')
    .option(
      '--replay',
      "also feed the log's inputs to the reference on-board, and report where the two differ",
    )
    .option(
      '--train <name>',
      'for --replay: the train and its braking model, as a file or the name of one of ours',
    )
    .option('--list', 'list the rules, and read no log')
    .option('--json', 'print the result as JSON');
  withReadOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  esc audit rbc.csv --line NOPD
  esc audit rbc.csv recorder.jru --replay --train my-train.yaml
  esc audit --list

Exit status: 0 no finding, 1 at least one, 2 bad usage or input.`,
    )
    .action(audit);
}
