import { Option, type Command } from 'commander';
import type { LabPackOptions } from '../../app/lab-pack/index.js';
import { LANGUAGES } from '../../core/trace/language.js';
import { collect } from '../campaign-options.js';

async function act(dir: string | undefined, options: LabPackOptions & { out: string }): Promise<void> {
  const { labPack } = await import('../../app/lab-pack/index.js');
  const { ticksOf } = await import('../../reports/lab-pack/model.js');
  const { counted, say } = await import('../campaign-text.js');
  const { procedures, waiting } = await labPack({ ...options, dir });
  const lines = [...new Set(procedures.map(({ line }) => line))].join(', ');
  say(
    procedures.length === 0
      ? `Wrote ${options.out}. No test is left to run.`
      : `Wrote ${options.out} with ${counted(procedures.length, 'run')} on ${lines}, and ${counted(procedures.flatMap(ticksOf).length, 'question')} to tick.`,
    ...(waiting.length > 0
      ? [`These need no repeat, and wait for "esc witness": ${waiting.join(', ')}.`]
      : []),
  );
}

export function register(program: Command): void {
  program
    .command('lab-pack')
    .description(
      'print the order and the procedures of the tests; for a campaign folder, of those that are left',
    )
    .argument('[dir]', 'a campaign folder')
    .requiredOption(
      '--out <file>',
      'a .pdf to print, or an .xlsx form that serves as run sheet and witness sheet',
    )
    .option('--esc-type <id...>', "ESC Types, by RFI's or ERA's id", collect)
    .option('--line <case>', 'the line to run them on (default: the fewest lines that settle all)')
    .addOption(
      new Option('--statement <kind>', 'ic (the default) owes §6; vehicle owes §6 and §7').choices([
        'ic',
        'vehicle',
      ]),
    )
    .option('--also-sought <id>', 'an ESC Type sought for the same on-board in another campaign', collect)
    .option('--event-log', "the trackside's event log will be recorded, so the operators need tick nothing")
    .addOption(new Option('--language <code>', "of the pack, if not the campaign's").choices(LANGUAGES))
    .addHelpText(
      'after',
      `
Examples:
  esc lab-pack --esc-type RFI_B3_L2s_HR_01 --out pack.pdf
  esc lab-pack --esc-type RFI_B3_L2s_HR_01 --line NOPD --language it --out pack.xlsx
  esc lab-pack campaign --out what-is-left.pdf`,
    )
    .action(act);
}
