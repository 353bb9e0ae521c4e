import type { Command } from 'commander';

async function verify(dir: string): Promise<void> {
  const { existingCampaign } = await import('../../campaign/index.js');
  const { findDamage, keptFiles, staleReports, strayLogs } = await import('../../campaign/verify.js');
  const { counted, say } = await import('../campaign-text.js');
  const campaign = existingCampaign(dir);
  const damage = findDamage(campaign, 'content');
  const records = campaign.runs().length + campaign.entries().length;
  say(
    ...damage.map(({ path, problem }) => `${path}: ${problem}`),
    ...strayLogs(campaign).map(
      (path) => `${path}: no run names it; a run was cut short, or its record was deleted`,
    ),
    ...staleReports(campaign).map(
      (path) => `${path}: older than the campaign's last change; "esc report" writes it anew`,
    ),
    damage.length > 0
      ? `${counted(damage.length, 'file')} changed or missing.`
      : `${counted(records, 'record')} and ${counted(keptFiles(campaign).length, 'file')} are as they were written.`,
  );
  process.exitCode = damage.length > 0 ? 1 : 0;
}

export function register(program: Command): void {
  program
    .command('verify')
    .description("hold a campaign's records and logs against their SHA-256")
    .argument('<dir>', 'the campaign folder')
    .addHelpText(
      'after',
      '\nExample:\n  esc verify campaign\n\nExit status: 0 all is intact, 1 a file is changed or missing.',
    )
    .action(verify);
}
