import type { Command } from 'commander';
import type { MatrixOptions } from '../../app/plan.js';
import { collectPaths } from '../campaign-options.js';

const output = (): Promise<typeof import('../matrix-output.js')> => import('../matrix-output.js');

export function register(program: Command): void {
  const matrix = program
    .command('matrix')
    .description("show which tests apply to which lines, or import RFI's official matrix")
    .addHelpText(
      'after',
      `
Examples:
  esc matrix types
  esc matrix show --esc-type RFI_B2_L2AV_HR_01
  esc matrix import allegato-3.xlsx --out campaign`,
    );
  matrix
    .command('types')
    .description('list the ESC Types, with their lines and ERA ids')
    .action(async () => (await output()).printTypes());
  matrix
    .command('show')
    .description('print the derived matrix')
    .option('--esc-type <id>', 'only the lines of this ESC Type')
    .action(async ({ escType }: { escType?: string }) => (await output()).printMatrix(escType));
  matrix
    .command('import')
    .description('read the official matrix (Allegato 3) and show how it differs from the derived one')
    .argument('<file>', 'CSV or xlsx: tests in rows, ESC Types or lines in columns, marks or codes in cells')
    .option('--out <dir>', 'the campaign that is to follow it; without this nothing is kept')
    .option('--sheet <name>', 'the sheet of a workbook')
    .option(
      '--mark <text>',
      'a text that only marks a cell, and is no equivalence code (repeatable)',
      collectPaths,
    )
    .option('--code <text>', 'an equivalence code that looks like a word (repeatable)', collectPaths)
    .addHelpText('after', '\nExample:\n  esc matrix import allegato-3.xlsx --sheet Lab --out campaign')
    .action(async (file: string, options: MatrixOptions) => (await output()).printImport(file, options));
}
