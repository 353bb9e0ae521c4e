import { Option, type Command } from 'commander';
import type { RunChoice } from '../../campaign/declare.js';
import type { Campaign } from '../../campaign/index.js';
import { InputError } from '../../io/input-error.js';
import { aboutRun, collect } from '../campaign-options.js';

interface Options extends RunChoice {
  step?: string[];
  by?: string;
  text?: string;
  notSeen?: boolean;
  export?: string;
  import?: string;
  join?: string;
}

async function showOpenSteps(campaign: Campaign, options: Options): Promise<void> {
  const { allOutcomes, latestOf, matching, preferReal } = await import('../../campaign/declare.js');
  const { witnessTable, writeSheet } = await import('../../reports/witness-sheet.js');
  const { textOf } = await import('../../reports/tables.js');
  const { aligned, counted, say } = await import('../campaign-text.js');
  const table = witnessTable(latestOf(preferReal(matching(allOutcomes(campaign), options))));
  if (table.rows.length === 0) return say('No step waits for a witness.');
  if (options.export === undefined) {
    return say(
      ...aligned(
        table.rows.map((row) => row.slice(0, 4).map((cell) => textOf(cell).replace(/:?\n\s*/g, '; '))),
      ),
    );
  }
  await writeSheet(options.export, table);
  say(
    `Wrote ${options.export} with ${counted(table.rows.length, 'step')}.`,
    `Fill in Seen and By, then: esc witness ${campaign.dir} --import ${options.export}`,
  );
}

async function importSheet(campaign: Campaign, path: string, by?: string): Promise<void> {
  const { allOutcomes } = await import('../../campaign/declare.js');
  const { readSheet } = await import('../../reports/witness-sheet.js');
  const { conclude, counted, say } = await import('../campaign-text.js');
  const { declarations, blank, known } = await readSheet(path, allOutcomes(campaign), by);
  for (const declaration of declarations) campaign.enter(declaration, [path]);
  say(`Recorded ${counted(declarations.length, 'step')}; ${known} on record already, ${blank} left blank.`);
  await conclude(
    campaign,
    declarations.flatMap((it) => ('run' in it ? it.run : [])),
  );
}

async function witnessSteps(campaign: Campaign, steps: string[], options: Options): Promise<void> {
  const { chooseRun, witness } = await import('../../campaign/declare.js');
  const { conclude } = await import('../campaign-text.js');
  if (options.by === undefined) throw new InputError('A witness needs a name: add --by NAME.');
  const outcome = chooseRun(campaign, options);
  const says = { by: options.by, confirmed: !options.notSeen, text: options.text };
  for (const declaration of [...new Set(steps)].map((step) => witness(outcome, step, says)))
    campaign.enter(declaration);
  await conclude(campaign, [outcome.run.id]);
}

async function joinRecord(campaign: Campaign, id: string, options: Options): Promise<void> {
  const { chooseRun } = await import('../../campaign/declare.js');
  const { declaredJoin, recordNamed } = await import('../../campaign/join.js');
  const { conclude } = await import('../campaign-text.js');
  if (options.by === undefined || options.run === undefined)
    throw new InputError('--join needs the run of the log with --run, and a name with --by.');
  const { run } = chooseRun(campaign, options);
  campaign.enter(declaredJoin(recordNamed(campaign, id), run, options));
  await conclude(campaign, [run.id]);
}

async function act(dir: string, options: Options): Promise<void> {
  const campaign = (await import('../../campaign/index.js')).existingCampaign(dir);
  if (options.import !== undefined) return importSheet(campaign, options.import, options.by);
  if (options.join !== undefined) return joinRecord(campaign, options.join, options);
  if (options.step) return witnessSteps(campaign, options.step, options);
  if (options.by !== undefined || options.text !== undefined || options.notSeen) {
    throw new InputError('Name what was witnessed with --step.');
  }
  return showOpenSteps(campaign, options);
}

export function register(program: Command): void {
  aboutRun(program.command('witness'))
    .description('vouch for steps that the log could not show; with no --step, list them')
    .option('--step <number>', 'a step, or "initial" for the initial conditions (repeatable)', collect)
    .option('--by <name>', 'who saw it; with --import, for the rows that name nobody')
    .option('--text <remark>', 'what was seen')
    .option('--not-seen', 'it went otherwise than the table says, which fails the step')
    .addOption(
      new Option('--export <file>', 'write the open steps to a .xlsx or .csv sheet').conflicts([
        'step',
        'import',
      ]),
    )
    .addOption(
      new Option('--import <file>', 'record a filled-in sheet').conflicts([
        'step',
        'notSeen',
        'text',
        'test',
        'line',
        'variant',
        'run',
      ]),
    )
    .addOption(
      new Option(
        '--join <record>',
        'state that a record of "esc run --sut witness" is of the attempt named with --run',
      ).conflicts(['step', 'notSeen', 'export', 'import']),
    )
    .addHelpText(
      'after',
      `
Examples:
  esc witness campaign
  esc witness campaign --test MEI_001 --step 3,5 --by "Test engineer"
  esc witness campaign --export sheet.xlsx
  esc witness campaign --import sheet.xlsx
  esc witness campaign --join 3fa9c2d1 --run 77b01e54 --by "Test engineer"`,
    )
    .action(act);
}
