import type { Command } from 'commander';

async function verify(dir: string): Promise<void> {
  const { verifyCampaign } = await import('../../app/campaign.js');
  const { counted, say } = await import('../campaign-text.js');
  const { damage, records, files, strayLogs, staleReports } = verifyCampaign(dir);
  say(
    ...damage.map(({ path, problem }) => `${path}: ${problem}`),
    ...strayLogs.map((path) => `${path}: no run names it; a run was cut short, or its record was deleted`),
    ...staleReports.map(
      (path) => `${path}: older than the campaign's last change; "esc report" writes it anew`,
    ),
    damage.length > 0
      ? `${counted(damage.length, 'file')} changed or missing.`
      : `${counted(records, 'record')} and ${counted(files, 'file')} are as they were written.`,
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
