import type { Command } from 'commander';

async function mergeFolders(dirs: string[], { out }: { out: string }): Promise<void> {
  const { mergeCampaigns } = await import('../../app/campaign.js');
  const { conclude, counted, say } = await import('../campaign-text.js');
  const merged = await mergeCampaigns(dirs, out);
  say(`Added ${counted(merged.runs, 'run')} and ${counted(merged.entries, 'declaration')} to ${out}.`);
  conclude(merged);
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
