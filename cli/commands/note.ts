import type { Command } from 'commander';
import type { NoteOptions } from '../../app/declare.js';
import { aboutRun, collectPaths } from '../campaign-options.js';

async function addNote(dir: string, options: NoteOptions): Promise<void> {
  const { conclude } = await import('../campaign-text.js');
  conclude(await (await import('../../app/declare.js')).addNote(dir, options));
}

export function register(program: Command): void {
  aboutRun(program.command('note'))
    .description('add an execution note (§4.2.3) to the attempt that lacks one, or else to the latest')
    .option('--step <number>', 'the step that it is about')
    .requiredOption('--by <name>', 'who writes it')
    .requiredOption('--text <note>', 'how the run differed from the table')
    .option('--attach <file>', 'a file to keep with it (repeatable)', collectPaths)
    .addHelpText(
      'after',
      '\nExample:\n  esc note campaign --test MEI_001 --step 3 --by "Test engineer" --text "Run at 40 km/h."',
    )
    .action(addNote);
}
