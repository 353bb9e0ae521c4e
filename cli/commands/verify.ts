import type { Command } from 'commander';

async function verify(dir: string, options: { restoreLineEnds?: boolean }): Promise<void> {
  const { verifyCampaign } = await import('../../app/campaign.js');
  const { counted, damageLines, say } = await import('../campaign-text.js');
  const { isSound, damage, records, files, strayLogs, straySources, staleReports, restored, recordsId } =
    verifyCampaign(dir, options);
  say(
    restored.length > 0 && `Restored the line ends of ${counted(restored.length, 'file')}.`,
    ...damageLines(damage, dir),
    ...strayLogs.map((path) => `${path}: no run names it; a run was cut short, or its record was deleted`),
    ...straySources.map(
      (path) => `${path}: no record names it; if it is a log of this campaign, check it again`,
    ),
    ...staleReports.map(
      (path) =>
        `${path}: out of date, since it was made from other records than the folder holds; "esc report" writes it anew`,
    ),
    damage.length > 0
      ? `${counted(damage.length, 'file')} changed or missing.`
      : `${counted(records, 'record')} and ${counted(files, 'file')} are as they were written.`,
    `A current report names the records ${recordsId}.`,
  );
  process.exitCode = isSound ? 0 : 1;
}

export function register(program: Command): void {
  program
    .command('verify')
    .description('check that a campaign folder is whole, and that its reports are current')
    .argument('<dir>', 'the campaign folder')
    .option('--restore-line-ends', 'mend the files in which git has changed the line ends, and nothing else')
    .addHelpText(
      'after',
      '\nExample:\n  esc verify campaign\n\nExit status: 0 all is intact, 1 a file is changed or missing, or a report is out of date and misleads.',
    )
    .action(verify);
}
