import type { Command } from 'commander';

async function mergeFolders(dirs: string[], { out }: { out: string }): Promise<void> {
  const { merge } = await import('../../campaign/merge.js');
  const { conclude, counted, say } = await import('../campaign-text.js');
  const { campaign, runs, entries } = merge(dirs, out);
  say(`Added ${counted(runs, 'run')} and ${counted(entries, 'declaration')} to ${out}.`);
  await conclude(campaign);
}

export function register(program: Command): void {
  program
    .command('merge')
    .description('join campaign folders, such as the shards of one job or the work of two labs')
    .argument('<dirs...>', 'the folders to read')
    .requiredOption('--out <dir>', 'the folder to add them to')
    .addHelpText('after', '\nExample:\n  esc merge shard-1 shard-2 --out campaign')
    .action(mergeFolders);
}
