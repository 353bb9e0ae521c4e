import type { Command } from 'commander';
import type { DateOptions } from '../../app/correct.js';
import { aboutRun, collect } from '../campaign-options.js';

async function date(dir: string, options: DateOptions): Promise<void> {
  const { dateRun } = await import('../../app/correct.js');
  const { conclude } = await import('../campaign-text.js');
  conclude(await dateRun(dir, options));
}

export function register(program: Command): void {
  aboutRun(program.command('date'))
    .description('say when a run took place, where its log does not show that')
    .option('--on <date>', '2026-03-05, or "2026-03-05 14:02"')
    .option('--after <id>', 'a run that took place before it (repeatable)', collect)
    .requiredOption('--by <name>', 'who states it')
    .option('--text <remark>', 'how it is known')
    .addHelpText(
      'after',
      `
Examples:
  esc date campaign --run 3fa29c01 --on 2026-03-05 --by "Test engineer"
  esc date campaign --run 3fa29c01 --after 77b0e2d4 --by "Test engineer" --text "From the lab's diary."`,
    )
    .action(date);
}
