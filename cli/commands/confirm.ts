import type { Command } from 'commander';
import type { RunChoice } from '../../campaign/declare.js';
import { aboutRun } from '../campaign-options.js';

async function confirm(
  dir: string,
  options: RunChoice & { all?: boolean; by: string; reason: string },
): Promise<void> {
  const { confirmRuns } = await import('../../app/correct.js');
  const { conclude } = await import('../campaign-text.js');
  conclude(await confirmRuns(dir, { ...options, text: options.reason }));
}

export function register(program: Command): void {
  aboutRun(program.command('confirm'))
    .description(
      'say that a run belongs here, although its log names another on-board, line or system version',
    )
    .option('--all', 'every run that waits for a confirmation')
    .requiredOption('--by <name>', 'who states it')
    .requiredOption('--reason <text>', 'why the log says something else')
    .addHelpText(
      'after',
      '\nExample:\n  esc confirm campaign --all --by "Test engineer" --reason "The recorder gives the name of the board, not of the product."',
    )
    .action(confirm);
}
