import { Option, type Command } from 'commander';
import type { InitOptions } from '../../app/campaign.js';
import { collect } from '../campaign-options.js';

async function init(dir: string, options: InitOptions): Promise<void> {
  const { initCampaign } = await import('../../app/campaign.js');
  const { settingsPath, unfilled } = initCampaign(dir, options);
  console.log(`Wrote ${settingsPath}`);
  if (unfilled.length > 0) console.log(`Fill in: ${unfilled.join(', ')}`);
  console.log(`Next: esc plan ${dir}`);
}

export function register(program: Command): void {
  program
    .command('init')
    .description('make a campaign folder, with a campaign.yaml that says what the Statement is for')
    .argument('<dir>', 'the folder, which may hold runs already')
    .option('--esc-type <id>', 'an ESC Type to obtain (repeatable)', collect)
    .addOption(
      new Option('--statement <kind>', 'the kind of Statement').choices(['ic', 'vehicle']).default('ic'),
    )
    .option('--applicant <name>', 'who asks for the Statement', '')
    .option('--on-board <name>', 'the on-board under test', '')
    .option('--software <version>', 'its software version', '')
    .option('--generic-application <name>', 'its authorised generic application, if it is one', '')
    .option('--vehicle <type>', 'the vehicle type', '')
    .option('--lab <name>', 'where the tests of §6 are run', '')
    .option('--also-sought <id>', 'an ESC Type sought for this on-board in another campaign', collect)
    .option('--revision <letter>', "the revision of RFI's specification, if not the current one")
    .addOption(new Option('--language <code>', 'of the report').choices(['en', 'it']).default('en'))
    .addHelpText(
      'after',
      `
Examples:
  esc init campaign
  esc init campaign --esc-type RFI_B3_L2s_HR_01 --applicant "Acme Rail" --on-board "Acme EVC" --software 4.2.1`,
    )
    .action(init);
}
