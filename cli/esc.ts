#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError } from '../io/input-error.js';
import { packageVersion } from '../io/package-path.js';
import { refuseEmptyValues } from './empty-values.js';
import { guardOutput } from './output.js';
import { warnOfRepeatedOptions } from './repeated-options.js';

guardOutput();

const BAD_INPUT = 2;
/** A fault of our own must not read as a verdict. */
const INTERNAL_ERROR = 70;

const program = new Command('esc')
  .description("Rehearses, judges and reports RFI's ETCS System Compatibility checks.")
  .version(packageVersion())
  .exitOverride()
  .hook('preAction', (_, command) => refuseEmptyValues(command))
  .addHelpText(
    'after',
    `
Examples:
  esc open campaign
  esc check rbc.csv recorder.jru --run-sheet sheet.xlsx --line NOPD --out campaign
  esc list --line NOPD
  esc run --line NOPD --test MEI_001 --out out
  esc check lab-run.csv --test EOM_001 --line NOPD --out out

Exit status: 0 all passed, 1 a test failed, 2 bad usage or input, 3 none failed but one is inconclusive.`,
  );

/** Each command has a file of its name in `commands/`. The help lists them in this order. */
const COMMANDS = {
  'Work in the browser:': ['open'],
  'Judge the logs of real runs:': ['check', 'audit', 'show', 'inspect', 'compare', 'export', 'decode'],
  'Rehearse on the simulator:': ['list', 'run', 'doctor', 'serve-reference', 'requirements', 'selfcheck'],
  'Plan a campaign:': ['init', 'plan', 'lab-pack', 'matrix', 'extend'],
  'Record what people state:': ['witness', 'answer', 'note', 'analyse', 'waive'],
  'Correct what is on record:': ['withdraw', 'confirm', 'date'],
  'Hand a campaign in:': ['report', 'coverage', 'verify', 'merge'],
};

for (const [heading, names] of Object.entries(COMMANDS)) {
  program.commandsGroup(heading);
  for (const name of names) {
    const command = (await import(`./commands/${name}.js`)) as { register(program: Command): void };
    command.register(program);
  }
}
program.commandsGroup('Help:').helpCommand(true);
warnOfRepeatedOptions(program);

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else {
    console.error(error instanceof InputError ? `esc: ${error.message}` : error);
    process.exitCode = error instanceof InputError ? BAD_INPUT : INTERNAL_ERROR;
  }
}
