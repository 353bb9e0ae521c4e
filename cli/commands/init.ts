import { Option, type Command } from 'commander';
import type { Settings } from '../../campaign/settings.js';
import { collect } from '../campaign-options.js';

interface Options extends Pick<Settings, 'applicant' | 'statement' | 'vehicle' | 'lab' | 'language'> {
  escType?: string[];
  alsoSought?: string[];
  onBoard: string;
  software: string;
  genericApplication: string;
  revision?: string;
}

async function init(dir: string, options: Options): Promise<void> {
  const { openCampaign } = await import('../../campaign/index.js');
  const { createSettings, unfilled } = await import('../../campaign/settings.js');
  const { resolveEscType } = await import('../../esc-types/catalogue.js');
  const { resolveRevision } = await import('../../matrix/revisions.js');
  const { escType = [], alsoSought = [], onBoard, software, genericApplication, revision, ...rest } = options;
  const ids = (names: string[]): string[] => [...new Set(names.map((name) => resolveEscType(name).id))];
  const settings: Settings = {
    ...rest,
    escTypes: ids(escType),
    alsoSought: ids(alsoSought),
    onBoard: { name: onBoard, software, genericApplication },
    revision: resolveRevision(revision),
  };
  openCampaign(dir);
  console.log(`Wrote ${createSettings(dir, settings)}`);
  const empty = unfilled(settings);
  if (empty.length > 0) console.log(`Fill in: ${empty.join(', ')}`);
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
